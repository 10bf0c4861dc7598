import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loops } from '../support/loops.mjs';
import { assertSound, page, storeOf, withinReads } from '../support/index.mjs';

test('a store that is edited for long stays small, and held nodes stay valid', () => {
  const document = page('<main></main><template><p>inert</p></template>');
  const [main, template] = document.body.children;
  const inert = template.content.firstChild;
  const held = [];
  let largest = 0;
  for (let round = 0; round < 40_000; round++) {
    main.innerHTML = `<p class=row><b>${round}</b> of some more text</p>`;
    main.append(document.createElement('hr'));
    if (round % 1000 === 0) held.push([round, main.querySelector('b')]);
    largest = Math.max(largest, storeOf(document).buffer.byteLength);
  }
  assert.ok(largest < 2 << 20, `the store grew to ${largest} bytes`);
  for (const [round, bold] of held) {
    assert.equal(bold.parentNode.outerHTML, `<p class="row"><b>${round}</b> of some more text</p>`);
    assert.equal(bold.ownerDocument, document);
    main.append(bold);
    assert.equal(main.lastChild, bold);
  }
  assert.ok(template.content.firstChild === inert && inert.ownerDocument !== document);
  assertSound(document, ...held.map(([, bold]) => bold));
});

test('a tree 200,000 deep is built, cloned, compared, searched and serialized', () => {
  const document = page();
  let [outermost, innermost] = [document.createElement('b'), document.body];
  for (let level = 0; level < 200_000; level++) {
    innermost = innermost.appendChild(document.createElement('i'));
    const wrapper = document.createElement('b');
    wrapper.append(outermost);
    outermost = wrapper;
  }
  innermost.append('x');
  const copy = document.body.cloneNode(true);
  assert.ok(copy.isEqualNode(document.body));
  assert.equal(copy.innerHTML.length, 200_000 * '<i></i>'.length + 1);
  assert.equal(outermost.querySelectorAll('b b').length, 200_000);
  assert.equal(document.body.compareDocumentPosition(innermost), 20);
  assertSound(document, outermost);
});

for (const { name, prepare } of loops) {
  test(`the work is linear: ${name}`, () => {
    const [document, size] = [page(), 3000];
    assert.equal(withinReads(document, 200 * size, prepare(document, size)), size);
  });
}
