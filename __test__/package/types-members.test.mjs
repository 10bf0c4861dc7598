// Compares index.d.ts with lib.dom.d.ts, and with what exists at run time.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fleetdom from 'fleetdom';
import { readTypes } from '../../scripts/types/program.mjs';
import { describer } from './types/describe.mjs';

const types = readTypes();
const { ours, theirs, values, valueSymbols, instanceType, staticType, membersOf } = types;

/** Where we differ from lib.dom.d.ts on purpose. `()` is the constructor, `[]` the index. */
const EXCEPTIONS = [
  [/^DOMParser\(\)$/, 'It takes options.'],
  [/\.(parse|set)HTMLUnsafe$/, 'The standard now gives it options.'],
  [/^ProcessingInstruction\(\)$/, 'The standard now gives it arguments.'],
  [/Document\.createEvent$/, 'It lists only the names that do not throw.'],
  [/^MessageEvent(Init)?\.source$/, 'There is no ServiceWorker.'],
  [/Document\.open$/, 'It opens no window.'],
  [/^Window\[\]$/, 'There are no frames.'],
  [/^CustomElementConstructor\[\]$/, 'Without `any`, only `never[]` admits every constructor.'],
  [
    /^DOMMatrix(ReadOnly)?\.fromFloat(32|64)Array$/,
    'TypeScript 5.6 cannot name the kind of buffer.',
  ],
  [
    /^(DragEvent(Init)?\.dataTransfer|StorageEvent(Init)?\.storageArea|StorageEvent\.initStorageEvent)$/,
    'It takes the plain objects that tests pass.',
  ],
  [/^HTMLCanvasElement\.getContext$/, 'There are no kinds of context.'],
  [/^SVGSVGElement\.getElementById$/, "It is Element's, which has the type of Document's."],
  [
    /^(SVG\w*Element\.className|BeforeUnloadEvent\.returnValue)$/,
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
    const sides = valueSymbols.has(name) ? [instanceType, staticType] : [instanceType];
    for (const side of sides) {
      const own = side(side === staticType ? valueSymbols.get(name) : symbol);
      const lib = side(theirs(name));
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
  for (const [name, symbol] of valueSymbols) {
    if (name.endsWith('Error')) continue;
    const value = fleetdom[name] ?? window[name];
    const sides = [[staticType, value]];
    if (/^[A-Z]/.test(name) && value.prototype && instanceType(ours.get(name)))
      sides.push([instanceType, instances[name] ?? value.prototype]);
    for (const [side, object] of sides) {
      const declared = membersOf(side(side === staticType ? symbol : ours.get(name)));
      const actual = namesOf(object);
      const isStyle = object instanceof fleetdom.CSSStyleDeclaration;
      // Each event has its own.
      if (object instanceof fleetdom.Event || object === fleetdom.Event.prototype)
        actual.add('isTrusted');
      // `#private` only marks a class that has private fields.
      declared.delete('#private');
      for (const key of declared.keys())
        if (!actual.has(key) && !(isStyle && key in object))
          problems.push(`${name}.${key} does not exist`);
      // As in lib.dom.d.ts, a style's dashed and capitalized aliases may be left undeclared, and so
      // may the static members that an interface inherits.
      const isOptional = (key) =>
        isStyle ? /-|^[A-Z]/.test(key) : side === staticType && !Object.hasOwn(object, key);
      for (const key of actual)
        if (!declared.has(key) && !isOptional(key)) problems.push(`${name}.${key} is not declared`);
    }
  }
  assert.deepEqual(problems, []);
});
