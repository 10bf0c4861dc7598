import assert from 'node:assert/strict';
import { browserTest, inBoth } from '../support/browser.mjs';
import { seeded } from '../support/index.mjs';

/** Edits some forms at random, and describes every control after each edit. */
function editForms(dom, { seed, steps }, seeded) {
  const random = seeded(seed);
  const { pick } = random;
  // Chromium resets forms only in a document with a window.
  const document = dom.document ?? new dom.DOMParser().parseFromString('', 'text/html');
  const maybe = (text) => (random(3) === 0 ? text : '');
  const types = 'text email url number range date time checkbox hidden color'.split(' ');
  const values = ['', '3', '7.5', '-1', ' a@b ', 'x:y', '2024-02-29', '10:30', 'a\nb', '#AB12cd'];
  const some = (make) => Array.from({ length: random(4) }, make).join('');
  const option = () =>
    `<option ${maybe('selected')} ${maybe('disabled')}>${pick(['', 'a', ' b '])}</option>`;
  const common = () =>
    `${maybe('required')} ${maybe(`id=${pick('xy')}`)} ${maybe(maybe('form=f'))}`;
  const radio = () =>
    `<input type=radio name=${pick('rs')} ${maybe('checked')} ${maybe('required')}>`;
  const control = () =>
    pick([
      radio,
      radio,
      () => `<input type=checkbox name=c ${maybe('checked')} ${common()}>`,
      () =>
        `<input class=typed type=${pick(types)} placeholder=p ${maybe(`value="${pick(values)}"`)} ${common()}>`,
      () =>
        `<select ${maybe(maybe('multiple'))} ${common()}>${some(option)}<optgroup>${some(option)}</optgroup></select>`,
      () => `<textarea placeholder=p ${common()}>${maybe('text')}</textarea>`,
      () => `<label ${maybe(`for=${pick('xy')}`)}>${maybe(radio())}</label>`,
    ])();
  const controls = () => some(control) + some(control);
  document.body.innerHTML = `<form id=f>${controls()}<fieldset>${controls()}</fieldset></form><form id=g>${controls()}</form><div>${controls()}</div>`;

  const all = (selector) => [...document.body.querySelectorAll(selector)];
  const on = (selector, edit) => () => {
    const element = pick(all(selector));
    if (element) edit(element);
  };
  const place = () => pick(all('form, fieldset, div'));
  const CONTROLS = 'input, select, textarea';
  const edits = {
    check: on('[type=radio], [type=checkbox]', (input) => (input.checked = random(3) > 0)),
    click: on('[type=radio], [type=checkbox]', (input) => input.click()),
    mix: on('[type=checkbox]', (input) => (input.indeterminate = random(2) > 0)),
    checkByDefault: on('[name=c]', (input) => input.toggleAttribute('checked')),
    regroup: on('[type=radio]', (input) => (input.name = pick('rs'))),
    type: on(
      '.typed:not([type=range], [type=color]), textarea',
      (input) => (input.value = pick(values)),
    ),
    retype: on('.typed:not([type=range], [type=color])', (input) =>
      Object.assign(input, { value: pick(values), type: pick(types.slice(0, 4)) }),
    ),
    limit: on('.typed:not([type=range])', (input) =>
      input.setAttribute(pick(['min', 'max']), pick(['2', '5'])),
    ),
    setDefault: on('textarea', (area) => (area.defaultValue = pick(values))),
    select: on('option', (each) => (each.selected = true)),
    pickIndex: on('select', (select) => (select.selectedIndex = random(4) - 1)),
    pickValue: on('select', (select) => (select.value = pick(['a', 'b', 'c']))),
    addOption: on('select, optgroup', (parent) =>
      parent.insertAdjacentHTML(
        pick(['afterbegin', 'beforeend']),
        `<option ${maybe('selected')}>c`,
      ),
    ),
    // Chromium does not validate a select again when its last option goes.
    removeOption: on('select:not([required]) option', (each) => each.remove()),
    complain: on(CONTROLS, (each) => each.setCustomValidity(maybe('no'))),
    require: on(CONTROLS, (each) => each.toggleAttribute('required')),
    disable: on('fieldset, input', (each) => each.toggleAttribute('disabled')),
    reassign: on(CONTROLS, (each) => each.setAttribute('form', pick('fgx'))),
    move: on(CONTROLS, (each) => place().append(each)),
    copy: on('input, textarea', (each) => place().prepend(each.cloneNode(true))),
    add: () => place().insertAdjacentHTML('beforeend', control()),
    remove: on(CONTROLS, (each) => each.remove()),
    reset: on('form', (form) => form.reset()),
  };

  // Against the standard, Chromium's `:checked` leaves out an indeterminate checkbox.
  const PSEUDO_CLASSES = ['checked', 'indeterminate', 'placeholder-shown', 'valid', 'invalid'];
  const describe = () => {
    const elements = all('*');
    const at = (element) => elements.indexOf(element);
    return elements.map((each) => {
      const { value, checked, selected, selectedIndex, index, willValidate, validity } = each;
      return JSON.stringify({
        tag: each.cloneNode().outerHTML,
        state: { value, checked, selected, selectedIndex, index, willValidate },
        problems:
          willValidate &&
          [
            'valueMissing',
            'typeMismatch',
            'rangeUnderflow',
            'rangeOverflow',
            'stepMismatch',
            'customError',
          ].filter((name) => validity[name]),
        related: [each.form, each.control].map(at),
        lists: [each.elements, each.labels, each.selectedOptions].map((list) =>
          [...(list ?? [])].map(at),
        ),
        matches: PSEUDO_CLASSES.filter((name) =>
          each.matches(`:${name}${name === 'checked' ? ':not(:indeterminate)' : ''}`),
        ),
      });
    });
  };

  const history = [['parse', describe()]];
  for (let step = 0; step < steps; step++) {
    const name = pick(Object.keys(edits));
    edits[name]();
    history.push([name, describe()]);
  }
  return history;
}

browserTest('random edits of forms agree with Chromium', async () => {
  for (let seed = 1; seed <= Number(process.env.FLEETDOM_SEEDS ?? 20); seed++) {
    const [ours, theirs] = await inBoth(editForms, { seed, steps: 40 }, seeded);
    for (const [step, [edit, state]] of theirs.entries())
      assert.deepEqual(ours[step][1], state, `seed ${seed}, step ${step}: ${edit}`);
  }
});
