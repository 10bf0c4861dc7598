// Compares index.d.ts with lib.dom.d.ts, and with what exists at run time.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fleetdom from 'fleetdom';
import { readTypes } from '../../scripts/types/program.mjs';
import { describer } from './types/describe.mjs';

const types = readTypes();
const { ours, theirs, values, instanceType, staticType, membersOf } = types;

/** Where we differ from lib.dom.d.ts on purpose. `()` is the constructor, `[]` the index. */
const EXCEPTIONS = [
  [/^DOMParser\(\)$/, 'It takes options.'],
  [/\.(parse|set)HTMLUnsafe$/, 'The standard now gives it options.'],
  [/^ProcessingInstruction\(\)$/, 'The standard now gives it arguments.'],
  [/Document\.createEvent$/, 'It lists only the names that do not throw.'],
  [/^Location\.|(Document|^Window)\.location$/, 'Read-only, since nothing navigates.'],
  [/^MessageEvent(Init)?\.source$/, 'There is no ServiceWorker.'],
  [/Document\.open$/, 'It opens no window.'],
  [/^Window\[\]$/, 'There are no frames.'],
  [/^CSSStyleDeclaration\.parentRule$/, 'Always null, and there is no CSSRule.'],
  [
    /^(SVGA?Element\.className|BeforeUnloadEvent\.returnValue)$/,
    'lib.dom.d.ts overrides it with `any`.',
  ],
  [/^HTMLMapElement\.areas$|^HTMLSelectElement\[\]$/, 'Narrower, as the standard has them.'],
  [/^HTML(Input|Select|TextArea)Element\.autocomplete$/, 'AutoFill lacks some field names.'],
  [/^(MessageEvent\.initMessageEvent|HTMLSelectElement\.remove)$/, 'Two overloads are one.'],
];

function differences() {
  const { member, shape } = describer(types);
  const found = [];
  let count = 0;
  function compare(name, own, lib) {
    count++;
    if (own !== lib) found.push({ name, own, lib });
  }
  for (const [name, symbol] of ours) {
    const sides = values.includes(name) ? [instanceType, staticType] : [instanceType];
    for (const side of sides) {
      const [own, lib] = [side(symbol), side(theirs(name))];
      if (!own || !lib) continue;
      compare(name + (side === staticType ? '()' : '[]'), shape(own), shape(lib));
      const twins = membersOf(lib);
      for (const [key, one] of membersOf(own))
        if (twins.has(key)) compare(`${name}.${key}`, member(one), member(twins.get(key)));
    }
  }
  return { found, count };
}

test('each member has the signature that lib.dom.d.ts gives it', () => {
  const { found, count } = differences();
  assert.ok(count > 20_000, `only ${count} members were compared`);
  const unexplained = found.filter(({ name }) => !EXCEPTIONS.some(([names]) => names.test(name)));
  assert.deepEqual(unexplained.slice(0, 10), []);
  const stale = EXCEPTIONS.filter(([names]) => !found.some(({ name }) => names.test(name)));
  assert.deepEqual(stale, []);
});

test('the values that are declared are those that are exported', () => {
  assert.deepEqual(values.toSorted(), Object.keys(fleetdom).sort());
});

/** The public names of an object and its prototypes. */
function namesOf(object) {
  const names = new Set(Symbol.iterator in object ? ['@@iterator'] : []);
  const ends = [null, Object.prototype, Function.prototype, RangeError, RangeError.prototype];
  for (let level = object; !ends.includes(level); level = Object.getPrototypeOf(level))
    for (const name of Object.getOwnPropertyNames(level)) names.add(name);
  const builtIn = typeof object === 'function' ? ['length', 'name', 'prototype'] : ['constructor'];
  for (const name of builtIn) names.delete(name);
  return names;
}

test('the members that are declared are those that exist', () => {
  const window = fleetdom.createWindow();
  const { style } = window.document.body;
  const instances = { CSSStyleDeclaration: style, Location: window.location, Window: window };
  const problems = [];
  for (const name of values.filter((one) => !one.endsWith('Error'))) {
    const value = fleetdom[name];
    const sides = [[staticType, value]];
    if (/^[A-Z]/.test(name) && value.prototype && instanceType(ours.get(name)))
      sides.push([instanceType, instances[name] ?? value.prototype]);
    for (const [side, object] of sides) {
      const declared = membersOf(side(ours.get(name)));
      const actual = namesOf(object);
      // Each event has its own.
      if (object instanceof fleetdom.Event || object === fleetdom.Event.prototype)
        actual.add('isTrusted');
      // `#private` only marks a class that has private fields.
      declared.delete('#private');
      for (const key of declared.keys())
        if (!actual.has(key) && !(object === style && key in style))
          problems.push(`${name}.${key} does not exist`);
      // As in lib.dom.d.ts, a style's dashed and capitalized aliases are left undeclared.
      for (const key of actual)
        if (!declared.has(key) && !(object === style && /-|^[A-Z]/.test(key)))
          problems.push(`${name}.${key} is not declared`);
    }
  }
  assert.deepEqual(problems, []);
});
