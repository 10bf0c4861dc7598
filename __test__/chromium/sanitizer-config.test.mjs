// The Sanitizer API's members, configurations and modifiers against Chromium.

import assert from 'node:assert/strict';
import { browserTest, inBoth } from '../support/browser.mjs';
import { seeded, SVG, XHTML } from '../support/index.mjs';

/** Each step's result and the configuration after it, less what Chromium does not have yet. */
function play(dom, cases) {
  return cases.map(({ config, steps }) => {
    const results = [];
    try {
      const sanitizer = new dom.Sanitizer(config);
      for (const [method, argument] of [['get'], ...steps]) {
        // Chromium's only sets the flag, even where that makes the configuration invalid.
        if (method === 'setDataAttributes') {
          const before = sanitizer.get();
          if (!before.attributes || JSON.stringify(before).includes('data-')) {
            results.push(null, results.at(-1));
            continue;
          }
        }
        const result = sanitizer[method](argument);
        const after = JSON.stringify({ ...sanitizer.get(), javascriptURLs: undefined });
        // Chromium's setters return nothing, and its `allowElement` may report a change that is none.
        const isIdle = dom === globalThis && method === 'allowElement' && after === results.at(-1);
        results.push(/^[gs]et/.test(method) ? null : result && !isIdle, after);
      }
    } catch (error) {
      results.push(error.name);
    }
    return results;
  });
}

function describeMembers(dom) {
  const owners = 'Element ShadowRoot DocumentFragment Document CharacterData DocumentType Range';
  return [...owners.split(' '), 'Sanitizer'].flatMap((owner) =>
    [dom[owner], dom[owner].prototype].flatMap((object) =>
      Object.entries(Object.getOwnPropertyDescriptors(object))
        .filter(([name]) => owner === 'Sanitizer' || name.includes('HTML'))
        .filter(([, { enumerable }]) => enumerable)
        .map(([name, { value, writable, configurable }]) =>
          [`${owner}.${name}`, value?.length, writable, configurable].join(),
        )
        .sort(),
    ),
  );
}

// It fails once Chromium ships `appendHTML` or one of its like, which is the time to add them.
browserTest('the members that take markup are those that Chromium ships', async () => {
  const [ours, theirs] = await inBoth(describeMembers, null);
  assert.ok(ours.includes('Element.setHTML,1,true,true'));
  assert.deepEqual(
    ours.filter((member) => !member.startsWith('Sanitizer.setJavascriptURLs,')),
    theirs,
  );
});

function listReads(dom) {
  const reads = [];
  const watched = (values) =>
    new Proxy(values, { get: (_, key) => (reads.push(key), values[key]) });
  const element = dom.Document.parseHTML('').body;
  const sanitizer = { elements: [watched({ name: 'p', attributes: [watched({ name: 'id' })] })] };
  for (const method of ['setHTML', 'setHTMLUnsafe']) element[method]('', watched({ sanitizer }));
  for (const method of ['parseHTML', 'parseHTMLUnsafe']) dom.Document[method]('', watched({}));
  try {
    dom.Sanitizer.prototype.allowElement.call({}, watched({ name: 'p' }));
  } catch (error) {
    reads.push(error.name);
  }
  return reads;
}

browserTest(
  "arguments are read in Chromium's order, and only after `this` is checked",
  async () => {
    const [ours, theirs] = await inBoth(listReads, null);
    assert.deepEqual(ours, theirs);
  },
);

browserTest("the default configuration is Chromium's, with MathML's link", async () => {
  const results = await inBoth(play, [{ steps: [] }]);
  const [ours, theirs] = results.map(([result]) => JSON.parse(result.at(-1)));
  const { name, namespace } = ours.elements.shift();
  assert.deepEqual([name, namespace], ['a', 'http://www.w3.org/1998/Math/MathML']);
  assert.equal(ours.elements.length, 121);
  assert.deepEqual(ours, theirs);
});

browserTest(
  "removeUnsafe removes all that Chromium's does, and only handlers besides",
  async () => {
    const results = await inBoth(play, [{ config: {}, steps: [['removeUnsafe']] }]);
    const [ours, theirs] = results.map(([result]) => JSON.parse(result.at(-1)));
    assert.deepEqual({ ...ours, removeAttributes: [] }, { ...theirs, removeAttributes: [] });
    const names = ours.removeAttributes.map(({ name }) => name);
    assert.ok(theirs.removeAttributes.length > 100);
    for (const { name } of theirs.removeAttributes) assert.ok(names.includes(name), name);
    for (const name of names) assert.match(name, /^on[a-z]+$/);
  },
);

const ELEMENTS = [
  ...'a b p script html svg'.split(' '),
  { name: 'a', namespace: SVG },
  { name: 'svg', namespace: SVG },
  { name: 'b', namespace: XHTML },
  { name: 'p', namespace: '' },
  { name: 'p', namespace: null },
];
const ATTRIBUTES = [
  ...'id href onclick data-a data-b'.split(' '),
  { name: 'id' },
  { name: 'href', namespace: 'urn:a' },
  { name: 'title', namespace: '' },
];
const TARGETS = ['a', 'b', 'B', { target: 'a' }, { target: 'c' }];

function generate(random) {
  const some = (make) => Array.from({ length: random(3) }, make);
  const [element, attribute, target] = [ELEMENTS, ATTRIBUTES, TARGETS].map(
    (choices) => () => random.pick(choices),
  );
  const flag = () => random(2) === 0;
  const members = (odds, makers) =>
    Object.fromEntries(
      Object.entries(makers).flatMap(([key, make]) => (random(odds) === 0 ? [[key, make()]] : [])),
    );
  const attributeLists = {
    attributes: () => some(attribute),
    removeAttributes: () => some(attribute),
  };
  function elementWithAttributes() {
    const name = element();
    return { ...(name.name ? name : { name }), ...members(3, attributeLists) };
  }
  const config = {
    ...members(2, { elements: () => some(elementWithAttributes) }),
    ...members(3, attributeLists),
    ...members(5, {
      removeElements: () => some(element),
      replaceWithChildrenElements: () => some(element),
      processingInstructions: () => some(target),
      removeProcessingInstructions: () => some(target),
      comments: flag,
      dataAttributes: flag,
    }),
  };
  const modifiers = Object.entries({
    allowElement: elementWithAttributes,
    removeElement: element,
    replaceElementWithChildren: element,
    allowAttribute: attribute,
    removeAttribute: attribute,
    allowProcessingInstruction: target,
    removeProcessingInstruction: target,
    setComments: flag,
    setDataAttributes: flag,
  });
  const steps = Array.from({ length: 10 }, () => random.pick(modifiers));
  return { config, steps: steps.map(([method, make]) => [method, make()]) };
}

browserTest('random configurations and modifiers do as in Chromium', async () => {
  const random = seeded(71);
  const cases = Array.from({ length: 3000 }, () => generate(random));
  const [ours, theirs] = await inBoth(play, cases);
  const invalid = ours.filter(([first]) => first === 'TypeError').length;
  assert.ok(invalid > 500 && invalid < 2000, `${invalid} were invalid`);
  const differences = cases.flatMap(({ config, steps }, index) => {
    const at = ours[index].findIndex((result, step) => result !== theirs[index][step]);
    if (at < 0) return [];
    const [before, step] = at < 2 ? [config] : [ours[index][(at & ~1) - 1], steps[(at >> 1) - 1]];
    return JSON.stringify({ before, step, ours: ours[index][at], theirs: theirs[index][at] });
  });
  assert.deepEqual(differences.sort((a, b) => a.length - b.length).slice(0, 8), []);
});
