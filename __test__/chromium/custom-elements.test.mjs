import assert from 'node:assert/strict';
import { browserTest, inBoth } from '../support/browser.mjs';
import { seeded } from '../support/index.mjs';

/** Defines elements at random moments between random edits, and notes every reaction. */
function reactAtRandom(dom, seed, makeRandom) {
  const random = makeRandom(seed);
  const frame = dom.document?.body.appendChild(dom.document.createElement('iframe'));
  const { document, customElements, HTMLElement, HTMLDivElement } =
    frame?.contentWindow ?? dom.createWindow();
  const other = document.implementation.createHTMLDocument();
  const log = [];
  const numbers = new Map();
  const number = (node) => numbers.get(node) ?? numbers.set(node, numbers.size).get(node);
  const note = (element, ...facts) =>
    log.push(`${element.localName} ${number(element)} ${facts} ${element.isConnected}`);

  const logging = (Base) =>
    class extends Base {
      static observedAttributes = ['title', 'class', 'style', 'data-a'];
      constructor() {
        super();
        note(this, 'constructed', this.childNodes.length);
      }
      connectedCallback() {
        note(this, 'connected');
      }
      disconnectedCallback() {
        note(this, 'disconnected');
      }
      adoptedCallback(from, to) {
        note(this, 'adopted', from === document, to === document);
      }
      attributeChangedCallback(...values) {
        note(this, ...values);
      }
    };
  class WithShadow extends logging(HTMLElement) {
    constructor() {
      super();
      this.attachShadow({ mode: 'open' }).innerHTML = '<x-a title=inner></x-a>';
    }
    connectedMoveCallback() {
      note(this, 'moved');
    }
  }
  // `x-a` is defined first. Unlike the standard, Chromium upgrades one that is in a shadow tree
  // even in a document with no window.
  const definitions = [
    ['x-a', logging(HTMLElement)],
    ['x-b', WithShadow],
    ['x-c', logging(HTMLDivElement), { extends: 'div' }],
  ];

  const MARKUP = '<x-a title=a><x-b class=b>t</x-b></x-a><div is=x-c><x-a></x-a></div>';
  document.body.innerHTML = MARKUP;
  const template = document.createElement('template');
  const elements = [...document.body.querySelectorAll('*')];
  const roots = [document.body, document.body, other.body, template.content];
  const keep = (node) => elements.push(node);
  const rangeOver = (parent) => {
    const range = document.createRange();
    range.selectNodeContents(parent);
    return range;
  };
  const edits = [
    () => definitions.length > 0 && customElements.define(...definitions.shift()),
    () => keep(document.createElement(random.pick(['x-a', 'x-b']))),
    () => keep(document.createElement('div', { is: 'x-c' })),
    (_, element) => keep(element.cloneNode(true)),
    (_, element) => keep(document.importNode(element, true)),
    (_, element) => random.pick([document, other]).adoptNode(element),
    (_, element) => customElements.upgrade(element),
    (parent, element) => parent.appendChild(element),
    (parent, element) => parent.appendChild(element),
    (parent, element) => parent.moveBefore(element, null),
    (parent, element) => parent.replaceChildren(element),
    (_, element) => element.remove(),
    (_, element) => (element.innerHTML = MARKUP),
    (_, element) => element.setHTMLUnsafe(MARKUP),
    (_, element) => element.insertAdjacentHTML('afterbegin', MARKUP),
    (_, element) => (element.textContent = ''),
    (_, element) => rangeOver(element).extractContents(),
    (_, element) => rangeOver(element).cloneContents(),
    (_, element) => (element.title = random(3)),
    (_, element) => element.removeAttribute('title'),
    (_, element) => element.classList.toggle('b'),
    (_, element) => (element.dataset.a = random(3)),
    (_, element) => element.setAttribute('style', `order: ${random(3)}`),
  ];
  for (let step = 0; step < 80; step++) {
    const edit = random(edits.length);
    const [parent, element] = [random.pick(random(2) ? roots : elements), random.pick(elements)];
    log.push(`edit ${edit}`);
    try {
      edits[edit](parent, element);
    } catch (error) {
      log.push(error.name);
    }
    log.push(elements.map((each) => Number(each.matches(':defined'))).join(''));
  }
  return [...log];
}

browserTest('reactions come in the same order after random edits', async () => {
  for (let seed = 1; seed <= 20; seed++)
    assert.deepEqual(...(await inBoth(reactAtRandom, seed, seeded)), `seed ${seed}`);
});

/** After each edit, notes what the callbacks were last told and what the forms say. */
function associateAtRandom(dom, seed, makeRandom) {
  const random = makeRandom(seed);
  const frame = dom.document?.body.appendChild(dom.document.createElement('iframe'));
  const { document, customElements, HTMLElement } = frame?.contentWindow ?? dom.createWindow();
  document.body.innerHTML = `<form id=f><x-a id=a></x-a></form><form id=g></form><x-a form=g></x-a>
    <fieldset disabled><legend><x-a></x-a></legend><legend></legend></fieldset>
    <label for=a></label>`;
  class Control extends HTMLElement {
    static formAssociated = true;
    internals = this.attachInternals();
    told = { form: null, disabled: false, resets: 0 };
    formAssociatedCallback(form) {
      this.told.form = form;
    }
    formDisabledCallback(disabled) {
      this.told.disabled = disabled;
    }
    formResetCallback() {
      this.told.resets++;
    }
  }
  customElements.define('x-a', Control);
  const all = [...document.body.querySelectorAll('*')];
  const [controls, forms] = ['x-a', 'form'].map((name) =>
    all.filter((it) => it.localName === name),
  );
  const fieldset = document.querySelector('fieldset');
  const edits = [
    () => random.pick([document.body, ...all]).append(random.pick(all)),
    () => random.pick([document.body, fieldset, ...forms]).prepend(random.pick(all)),
    () => random.pick([fieldset, ...controls]).toggleAttribute('disabled'),
    () => random.pick(controls).toggleAttribute('readonly'),
    () => random.pick(controls).setAttribute('form', random.pick(['f', 'g'])),
    () => random.pick(controls).removeAttribute('form'),
    () => (random.pick(forms).id = random.pick(['f', 'g', 'h'])),
    () => random.pick(controls).internals.setValidity({ tooLong: random(2) === 0 }, 'Too long'),
    () => random.pick(forms).reset(),
  ];
  const log = [];
  for (let step = 0; step < 60; step++) {
    const edit = random(edits.length);
    try {
      edits[edit]();
    } catch (error) {
      log.push(error.name);
    }
    for (const control of controls) {
      const { internals, told } = control;
      const owners = [told.form, internals.form].map((form) => forms.indexOf(form));
      // Unlike the standard, Chromium counts an element that is not validated as `:valid`.
      const selectors = [':disabled', ':enabled', internals.willValidate ? ':valid' : ':invalid'];
      const states = selectors.filter((selector) => control.matches(selector));
      const facts = [told.disabled, told.resets, internals.willValidate, internals.labels.length];
      log.push(`edit ${edit}: ${[owners, states, facts]}`);
    }
    log.push(
      `${forms.map((form) => [form.length, form.checkValidity()])} ${fieldset.elements.length}`,
    );
  }
  return log;
}

browserTest('form-associated elements agree after random edits', async () => {
  for (let seed = 1; seed <= 12; seed++)
    assert.deepEqual(...(await inBoth(associateAtRandom, seed, seeded)), `seed ${seed}`);
});
