// Model-written cases after public bug reports against other DOMs. `script` is a function body that
// is given the parsed `input` and the package's exports; `expected` was recorded from Chromium 156.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import * as fleetdom from 'fleetdom';

const cases = JSON.parse(readFileSync(new URL('browser-cases.json', import.meta.url), 'utf8'));

for (const { id, type, input, script, expected } of cases) {
  test(id, () => {
    const document = new fleetdom.DOMParser().parseFromString(input, type);
    const actual = new Function('doc', 'dom', script)(document, fleetdom);
    assert.deepEqual(JSON.parse(JSON.stringify(actual)), expected);
  });
}
