import assert from 'node:assert/strict';
import { test } from 'node:test';
import { HTMLFormControlsCollection, HTMLOptionsCollection, Option, RadioNodeList } from 'fleetdom';
import {
  assertSound,
  page,
  scheduleCollection,
  seeded,
  texts,
  throwsDOM,
  withinReads,
} from '../support/index.mjs';

const ids = (nodes) => Array.from(nodes, (node) => node.id).join(' ');
const first = (html) => page(html).body.firstChild;
const input = (attributes) => first(`<input ${attributes}>`);

test('a form lists the controls that it owns', () => {
  const document = page(`<input id=a form=f><form id=f><input id=b type=image><input id=c form=x>
    <fieldset id=d><legend></legend><input id=e name=r type=radio value=1><input id=g name=r type=radio></fieldset></form>`);
  const form = document.querySelector('form');
  const { elements } = form;
  assert.ok(elements instanceof HTMLFormControlsCollection);
  assert.equal(ids(elements), 'a d e g');
  assert.equal(ids(elements.d.elements), 'e g');
  assert.equal(document.querySelector('legend').form, form);
  const radios = elements.r;
  assert.ok(radios instanceof RadioNodeList);
  radios.value = 'on';
  assert.equal(ids(document.querySelectorAll(':checked')), 'g');
  form.id = 'x';
  assert.equal(ids(elements), 'c d e g');
  elements.g.name = 's';
  assert.deepEqual([radios.length, radios.value, elements.r.id], [1, '', 'e']);
});

test('the parser gives a form the controls before its end tag', () => {
  const document =
    page(`<table><form id=f><input id=a><tr><td><input id=b required><input id=c form=x>
    <template><form></form><input></template><select id=d></select></td></tr></form></table><input id=e>`);
  const form = document.querySelector('form');
  assertSound(document);
  assert.ok(form.matches(':invalid'));
  assert.equal(ids(form.elements), 'a b d');
  assert.equal(document.querySelector('template').content.lastChild.form, null);
  assert.equal(document.body.cloneNode(true).querySelector('form').length, 0);
  document.body.append(form.elements.b);
  assert.equal(ids(form.elements), 'a d');
  document.body.append(document.querySelector('table'));
  assert.equal(ids(form.elements), 'd');
});

test('what the parser gave a form outlasts collections and moves', () => {
  const table = first('<table><form><tr><td><input id=a></table>');
  scheduleCollection(table);
  table.append('');
  page().body.append(table);
  assert.equal(ids(table.firstChild.elements), 'a');
  assertSound(table);
});

test('forms and selects have indexed and named properties', () => {
  const form = first(
    '<form><input name=action><select name=s><option>a</select><img name=i></form>',
  );
  const select = form.children[1];
  assert.deepEqual(
    [...form].map((each) => each.name),
    ['action', 's'],
  );
  assert.ok(form.s === select && form.i === form.lastChild && select.parentNode === form);
  assert.equal(typeof form.action, 'string');
  select[1] = select[0].cloneNode(true);
  assert.deepEqual([Object.keys(select), select[2], form.x], [['0', '1'], undefined, undefined]);
  page().body.append(form);
  assert.ok(select.form === form && form.getRootNode().contains(select));
});

test('selectors see the edits between calls', () => {
  const select = first(`<select>${'<option>'.repeat(60)}</select>`);
  const check = (selected) =>
    [...select.children].forEach((option, index) => {
      assert.equal(option.matches(':nth-child(odd)'), index % 2 === 0);
      assert.equal(option.matches(':checked'), index === selected);
    });
  check(0);
  select.firstChild.remove();
  check(0);
  select.children[5].setAttribute('selected', '');
  check(5);
  select.selectedIndex = 7;
  check(7);
});

test('an input has a value mode by type', () => {
  const field = input('value=" a&#10;b "');
  assert.equal(field.value, ' ab ');
  field.value = ' x ';
  field.defaultValue = 'y';
  field.type = 'url';
  assert.deepEqual([field.value, field.defaultValue], ['x', 'y']);
  field.type = 'hidden';
  assert.equal(field.getAttribute('value'), 'x');
  field.type = 'file';
  assert.equal(field.value, '');
  throwsDOM('InvalidStateError', () => (field.value = 'x'));
  assert.equal(input('type=checkbox').value, 'on');
});

test('values are sanitized', () => {
  for (const [attributes, value] of [
    ['type=number value=1e', ''],
    ['type=range', '50'],
    ['type=range min=0 max=1 step=0.1 value=0.25', '0.3'],
    ['type=range min=5 max=1', '5'],
    ['type=color value=Red', '#ff0000'],
    ['type=color value="rgb(1, 2, 100%)"', '#0102ff'],
    ['type=color value=x', '#000000'],
    ['type=datetime-local value="2024-01-02 03:04:00"', '2024-01-02T03:04'],
    ['type=email multiple value=" a@b , c@d"', 'a@b,c@d'],
  ])
    assert.equal(input(attributes).value, value, attributes);
});

test('stepping and stepMismatch agree on whether a value is on a step', () => {
  for (const [attributes, value, mismatches, up] of [
    ['step=1', '2.99999999', false, '4'],
    ['step=1', '2.9999999', true, '3'],
    ['step=0.1', '0.3', false, '0.4'],
    ['step=0.01', '10000000.03', false, '10000000.04'],
    ['step=1 max=2.99999999', '2', false, '2'],
  ]) {
    const field = input(`type=number ${attributes}`);
    field.value = value;
    assert.equal(field.validity.stepMismatch, mismatches, value);
    field.stepUp();
    assert.deepEqual([field.value, field.validity.valid], [up, true], value);
  }
});

test('numbers, dates and steps', () => {
  for (const [type, value, number, next] of [
    ['number step=0.1', '0.2', 0.2, '0.3'],
    ['date', '2024-02-28', Date.UTC(2024, 1, 28), '2024-02-29'],
    ['month', '1969-12', -1, '1970-01'],
    ['week', '2020-W53', Date.UTC(2020, 11, 28), '2021-W01'],
    ['time step=0.5', '00:00:59', 59_000, '00:00:59.5'],
  ]) {
    const field = input(`type=${type}`);
    field.valueAsNumber = number;
    assert.deepEqual([field.value, field.valueAsNumber], [value, number]);
    field.stepUp();
    assert.equal(field.value, next);
  }
  const month = input('type=month min=2024-01');
  month.valueAsDate = new Date('2024-03-15');
  month.stepDown(5);
  assert.deepEqual(month.valueAsDate, new Date('2024-01-01'));
  throwsDOM('InvalidStateError', () => input('').stepUp());
  assert.throws(() => (month.valueAsDate = 0), TypeError);
});

test('a select and its options', () => {
  const select = first(
    '<select><option>a<optgroup><option value=v id=b> b  c </optgroup></select>',
  );
  const { options, selectedOptions } = select;
  assert.ok(options instanceof HTMLOptionsCollection);
  select.value = 'v';
  assert.deepEqual([select.selectedIndex, options.b.text, options.b.index], [1, 'b c', 1]);
  select.add(options[0].cloneNode(true), 0);
  assert.equal(select.selectedIndex, 2);
  options[2] = null;
  assert.deepEqual([...selectedOptions], [options[0]]);
  options[3] = options[0].cloneNode(true);
  assert.deepEqual(texts(options), ['a', 'a', '', 'a']);
  select.selectedIndex = -1;
  assert.equal(select.querySelector(':checked'), null);
  select.length = 1;
  assert.deepEqual([options.length, select.value], [1, 'a']);
  throwsDOM('NotFoundError', () => select.add(options[0], select));
  select.remove();
  assert.equal(select.parentNode, null);
});

test('Option makes an option, whose selectedness it sets apart from the default', () => {
  const select = first('<select><option>a</select>');
  select.append(new Option('b', 'v', false, true), new Option('c', undefined, true));
  assert.equal(
    select.innerHTML,
    '<option>a</option><option value="v">b</option><option selected="">c</option>',
  );
  assert.equal(select.value, 'v');
});

test('selectedcontent shows the selected option', () => {
  const select = first(
    '<select><button><selectedcontent></selectedcontent></button><option>a<option><b>b</b></select>',
  );
  select.selectedIndex = 1;
  assert.equal(select.querySelector('selectedcontent').innerHTML, '<b>b</b>');
});

test('what scripts set outlasts collections and moves, and reset undoes it', () => {
  const form =
    first(`<form><input id=a placeholder=p required><input id=b type=radio name=r checked>
    <input id=c type=radio name=r><input id=d type=checkbox><textarea id=e placeholder=p>x</textarea>
    <select><option id=f>f<option id=g>g</select><output id=h>old</output></form>`);
  const { a, c, d, e, h } = form.elements;
  const state = (root) =>
    [':checked', ':indeterminate', ':placeholder-shown', ':invalid'].map((selector) =>
      ids(root.querySelectorAll(selector)),
    );
  a.value = 'typed';
  c.checked = d.indeterminate = form.querySelector('#g').selected = true;
  d.setCustomValidity('no');
  e.value = '';
  h.value = 'new';
  scheduleCollection(form);
  form.append('');
  assert.deepEqual(state(form), ['c g', 'd', 'e', 'd']);
  page().body.append(form);
  assert.deepEqual(state(form), ['c g', 'd', 'e', 'd']);
  const copy = page().importNode(form, true);
  assert.deepEqual(state(copy), ['c f', 'd', 'e', '']);
  assert.equal(copy.firstChild.value, 'typed');
  form.reset();
  assert.deepEqual(state(form), ['b f', 'd', 'a', 'a d']);
  assert.deepEqual([a.value, e.value, h.value], ['', 'x', 'old']);
  assertSound(form, copy);
});

test('validity names each problem, and checking fires invalid', () => {
  const form = first(
    '<form><input type=number min=1 step=2 value=0><input disabled required></form>',
  );
  const [field, barred] = form.elements;
  const { validity } = field;
  assert.deepEqual(
    [validity.rangeUnderflow, validity.stepMismatch, barred.willValidate],
    [true, true, false],
  );
  const targets = [];
  form.addEventListener('invalid', (event) => targets.push(event.target), true);
  assert.equal(form.checkValidity(), false);
  assert.deepEqual(targets, [field]);
  field.value = '3';
  assert.ok(validity.valid && field.matches(':in-range'));
  field.max = '2';
  assert.ok(validity.rangeOverflow && field.matches(':out-of-range:invalid'));
});

test('patterns match as RegExp does', () => {
  const random = seeded(1);
  const pieces =
    String.raw`a a b b . - 1 | * + ? {2} {1,} {0,2} { ^ $ ( ) (a|b) (?:ab*) (?=a) (?!b) (?<=ab) (?<!a)
    (?<n>a) [ ] [ab] [^a] [a-] [a\-] [\w--a] [\w&&[^b]] [0-9] \d \W \s \b \B \. \- \x61 \u{1F600} 😀`.split(
      /\s+/,
    );
  const field = input('');
  const some = (choices, most) =>
    Array.from({ length: 1 + random(most) }, () => random.pick(choices)).join('');
  for (let round = 0; round < 20_000; round++) {
    const [pattern, value] = [some(pieces, 5), some([...'aaabb1- 😀'], 3)];
    let expected = false;
    try {
      expected = !new RegExp(`^(?:${new RegExp(pattern, 'v').source})$`, 'v').test(value);
    } catch {
      // Only the names of groups are not checked.
      if (pattern.split('<n>').length > 2) continue;
    }
    Object.assign(field, { value, pattern });
    assert.equal(field.validity.patternMismatch, expected, `${pattern} on ${value}`);
    assert.equal(field.matches(':invalid'), expected);
  }
});

test('a pattern that would backtrack without end gets an answer', () => {
  const digits = '1'.repeat(5000);
  assert.ok(input(String.raw`pattern="(\d+)*" value=${digits}z`).matches(':invalid'));
  assert.ok(input(String.raw`pattern="(\d+)*z" value=${digits}z`).matches(':valid'));
});

test('labels find their controls, and clicks go through them', () => {
  const form = first(`<form><label id=a for=c></label><label id=b><input id=c type=checkbox></label>
    <input id=d type=radio name=r checked><input id=e type=radio name=r><button type=reset></button></form>`);
  const { c, d, e } = form.elements;
  const events = [];
  for (const type of ['input', 'change', 'reset'])
    form.addEventListener(type, () => events.push(type));
  assert.equal(ids(c.labels), 'a b');
  c.labels[0].click();
  c.click();
  c.labels[1].click();
  assert.deepEqual([c.checked, events.length], [true, 6]);
  e.addEventListener('click', (event) => event.preventDefault());
  e.click();
  assert.deepEqual([d.checked, e.checked, events.length], [true, false, 6]);
  form.querySelector('button').click();
  assert.deepEqual([c.checked, events.at(-1)], [false, 'reset']);
});

test('meters and progress bars keep their numbers in order', () => {
  const { min, max, value, low, high, optimum } = first(
    '<meter min=2 max=10 value=11 low=5 high=3>',
  );
  assert.deepEqual([min, max, value, low, high, optimum], [2, 10, 10, 5, 5, 6]);
  const progress = first('<progress max=4>');
  assert.equal(progress.position, -1);
  progress.value = 1;
  assert.equal(progress.position, 0.25);
});

test("a select's own button is no submit button, unless its type says so", () => {
  const { forms } = page('<form><select><button></button></select><select><button type=submit>');
  const [plain, stated] = forms[0].querySelectorAll('button');
  assert.throws(() => forms[0].requestSubmit(plain), /must be a submit button/);
  assert.doesNotThrow(() => forms[0].requestSubmit(stated));
});

test('index loops over many controls and options take linear time', () => {
  const count = 2000;
  const document = page(
    `<form>${'<input>'.repeat(count)}</form><select>${'<option>'.repeat(count)}`,
  );
  const [form, select] = document.body.children;
  withinReads(document, 200 * count, () => {
    for (let index = 0; index < count; index++) {
      assert.equal(form.elements[index].localName, 'input');
      assert.equal(select.options[index].index, index);
    }
  });
});
