// User-interface libraries, unpatched. Each scenario of ui/ must give the result that it gives on jsdom.

import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

/** A part of each result, so that two runs cannot agree by both doing nothing. */
const FACTS = {
  jquery: { submitted: 'boat=Tern&berth=b&extras=water' },
  react: { todos: ['Mend the net', 'Paint the hull'] },
  vue: { summary: 'Tern, berth b, with water' },
  lit: { changes: [2, 3] },
  tiptap: { text: 'Tides\n\nHigh water at six\n\nBring rope' },
  axe: {
    rules: [
      'aria-required-attr',
      'button-name',
      'heading-order',
      'image-alt',
      'label',
      'link-name',
      'list',
      'region',
      'tabindex',
    ],
  },
  d3: { ticks: ['0', '2', '4', '6'] },
};

async function resultsOn(dom) {
  const script = fileURLToPath(new URL('run-scenarios.mjs', import.meta.url));
  const args = [script, dom, ...Object.keys(FACTS)];
  return JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
}

const [ours, theirs] = await Promise.all(['fleetdom', 'jsdom'].map(resultsOn));

for (const [name, facts] of Object.entries(FACTS)) {
  test(`${name} gives the result that it gives on jsdom`, () => {
    assert.deepEqual([ours[name].errors, theirs[name].errors], [[], []]);
    assert.deepEqual(ours[name].result, theirs[name].result);
    for (const key in facts) assert.deepEqual(ours[name].result[key], facts[key]);
  });
}
