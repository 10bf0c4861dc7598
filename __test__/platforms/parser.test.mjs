// The parser of one platform's binary. `npm run test:platforms` runs this on each.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { parseFragment, parseHTML } from 'fleetdom';
import { SVG, XHTML } from '../support/index.mjs';
import { html5libTreeCases, needing } from '../support/suites.mjs';
import { digestsOfPages, dump } from './trees.mjs';

const withSuite = needing('html5lib-tests');
const NAMESPACES = { svg: SVG, math: 'http://www.w3.org/1998/Math/MathML' };
const HEADING = /^(#(?:errors|new-errors|document|document-fragment|script-on|script-off))\n/m;

function parse(input, context, scripting) {
  if (context === undefined) return parseHTML(input, { scripting });
  const [name, prefix] = context.trim().split(' ').toReversed();
  const owner = parseHTML('<!doctype html>', { scripting });
  return parseFragment(input, owner.createElementNS(NAMESPACES[prefix] ?? XHTML, name), {
    scripting,
  });
}

test("html5lib's trees, but for the cases that are older than the standard", withSuite, () => {
  const [wrong, cases] = [new Set(), html5libTreeCases()];
  for (const { name, text } of cases) {
    const [data, ...rest] = text.split(HEADING);
    const section = (heading) =>
      rest.includes(heading) ? rest[rest.indexOf(heading) + 1] : undefined;
    for (const scripting of [false, true]) {
      if (rest.includes(scripting ? '#script-off' : '#script-on')) continue;
      const tree = parse(data.replace(/\n$/, ''), section('#document-fragment'), scripting);
      if (dump(tree).trimEnd() !== section('#document').trimEnd()) wrong.add(name);
    }
  }
  assert.ok(cases.length > 1700);
  const outdated = readFileSync('tests/html/outdated_tree.txt', 'utf8').match(/^\S+ case \d+/gm);
  assert.deepEqual(wrong, new Set(outdated));
});

test("the real pages give what they give on the host's own CPU", () => {
  const reference = JSON.parse(readFileSync(process.env.FLEETDOM_REFERENCE, 'utf8'));
  assert.ok(Object.keys(reference).length > 250);
  assert.deepEqual(digestsOfPages(), reference);
});

test('a mark is found at every offset of a vector', () => {
  for (let length = 0; length < 140; length++) {
    const run = 'x'.repeat(length);
    const { body } = parseHTML(
      `<p a="${run}&lt;\0" b='${run}"'>${run}&amp;\r\né<!--${run}-->${run}`,
    );
    const expected = `<p a="${run}&lt;\ufffd" b="${run}&quot;">${run}&amp;\né<!--${run}-->${run}</p>`;
    assert.equal(body.innerHTML, expected);
  }
});
