// Every reflected member against Chromium, over a spread of attribute values and assigned values.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import * as fleetdom from 'fleetdom';
import { browserTest, inBoth } from '../support/browser.mjs';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

const TAGS = JSON.parse(read('../../node_modules/@webref/elements/html.json')).elements.map(
  ({ name }) => name,
);

const ATTRIBUTE_VALUES = [
  '',
  ' ',
  'x',
  ' a  B ',
  '\0',
  '\ud800',
  '0',
  '-0',
  '1',
  '-1',
  '+7',
  ' \t12px',
  '\v3',
  '1.9',
  '.5',
  '1e2',
  '50%',
  '1001',
  '65535',
  '2147483647',
  '2147483648',
  '-2147483648',
  '-2147483649',
  '99999999999999999999',
  'true',
  'FALSE',
  'yes',
  'No',
  'on',
  'OFF',
  'auto',
  'none',
  'RTL',
  'POST',
  'dialog',
  'text/PLAIN',
  'lazy',
  'use-credentials',
  'Origin',
  'high',
  'async',
  'rowgroup',
  'captions',
  'metadata',
  'hint',
  'show',
  'closed',
  'manual',
  'any',
  'font',
  'until-found',
  'plaintext-only',
  'words',
  'numeric',
  'send',
  'reset',
  'chec\u212Abox',
  'datetime-local',
  'show-modal',
  '--Custom',
  '../b?c#d',
  '//other.test',
  'HTTP://u:p@Z.test:81/é?é#é',
  'http://[',
  'mailto:a@b',
  'Section-A  billing work TEL-local webauthn',
  'work name',
  'shipping cc-exp',
  'webauthn',
  'off webauthn',
];

const ASSIGNED_VALUES = [
  'null',
  'undefined',
  'true',
  'false',
  '0',
  '1',
  '-1',
  '2.7',
  'NaN',
  'Infinity',
  '70000',
  '2147483648',
  '4294967297',
  '""',
  '"x"',
  '"Auto"',
  '"7"',
  '"\\ud800"',
  '"until-found"',
  '"inherit"',
  '[]',
  '({ toString: () => "s" })',
  '1n',
  'Symbol()',
];

/** Where Chromium departs from the standard. */
const CHROMIUM_DEPARTS = [
  // It keeps lone surrogates in some USVStrings.
  /\.(href|src|srcset|imageSrcset|ping|cite|longDesc|lowsrc|formAction|codeBase|data|poster) .et "\\ud800"/,
  // It repairs what the URL parser rejects, and strips an action before it asks if that is empty.
  /^base\.href (absent|get)|[aA]ction get "(http:\/\/\[| )"/,
  // It has a third state, 'auto'.
  /^(img|iframe)\.loading (absent|get "(?!lazy))/,
  /^img\.(width|height) get "2147483648"/,
  /^marquee\.loop (set|get "\\u000b)/,
  /^script\.referrerPolicy set (null|undefined)/,
  // It writes a negative value as 0, where the IDL reflects the number as given.
  /^progress\.value set -1$/,
];

/** The members that write an attribute, with its name, for one element of each interface. */
function reflectedMembers() {
  const document = fleetdom.parseHTML('');
  const seen = new Set([fleetdom.Node.prototype]);
  const found = [];
  for (const tag of ['div', ...TAGS]) {
    let prototype = Object.getPrototypeOf(document.createElement(tag));
    for (; !seen.has(prototype); prototype = Object.getPrototypeOf(prototype)) {
      seen.add(prototype);
      for (const [member, { set }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
        if (set === undefined || member === 'style') continue;
        const attribute = ['1', 'true', null, []].reduce((name, value) => {
          const element = document.createElement(tag);
          try {
            if (name === undefined) element[member] = value;
          } catch {
            // The member wants another type of value.
          }
          return name ?? element.getAttributeNames()[0];
        }, undefined);
        if (attribute !== undefined) found.push([tag, member, attribute]);
      }
    }
  }
  return found;
}

function observe(dom, { members, attributeValues, assignedValues }) {
  const html = '<!doctype html><base href="https://example.test/a/b?q">';
  const document = new dom.DOMParser().parseFromString(html, 'text/html');
  const show = (value) => (typeof value === 'object' && value !== null ? `object ${value}` : value);
  const assigned = assignedValues.map((source) => new Function(`return ${source}`)());
  return members.map(([tag, member, attribute]) => {
    if (!(member in document.createElement(tag))) return null;
    const results = { absent: show(document.createElement(tag)[member]) };
    for (const value of attributeValues) {
      const element = document.createElement(tag);
      element.setAttribute(attribute, value);
      results[`get ${JSON.stringify(value)}`] = show(element[member]);
    }
    assigned.forEach((value, index) => {
      const element = document.createElement(tag);
      let outcome;
      try {
        element[member] = value;
        outcome = element.getAttribute(attribute);
      } catch (error) {
        outcome = `throws ${error.name}`;
      }
      results[`set ${assignedValues[index]}`] = outcome;
    });
    return results;
  });
}

browserTest('reflected members read and write as in Chromium', async () => {
  const members = reflectedMembers();
  const [ours, theirs] = await inBoth(observe, {
    members,
    attributeValues: ATTRIBUTE_VALUES,
    assignedValues: ASSIGNED_VALUES,
  });
  assert.ok(theirs.filter(Boolean).length > 400);
  const isExcused = (step) => CHROMIUM_DEPARTS.some((pattern) => pattern.test(step));
  const differences = members.flatMap(([tag, member], index) =>
    Object.entries(theirs[index] ?? {})
      .filter(
        ([step, value]) => ours[index][step] !== value && !isExcused(`${tag}.${member} ${step}`),
      )
      .map(
        ([step, value]) =>
          `${tag}.${member} ${step}: ${JSON.stringify([ours[index][step], value])}`,
      ),
  );
  assert.deepEqual(differences, []);
});

browserTest('each tag name has the interface that it has in Chromium', async () => {
  const names = [
    ...TAGS,
    'x-y',
    'x-é',
    'é-x',
    'font-face',
    'annotation-xml',
    'image',
    'foo',
    'svg',
  ];
  const [ours, theirs] = await inBoth((dom, tags) => {
    const document = new dom.DOMParser().parseFromString('', 'text/html');
    return tags.map((tag) => `${tag} ${document.createElement(tag).constructor.name}`);
  }, names);
  assert.deepEqual(ours, theirs);
});
