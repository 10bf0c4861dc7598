import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  createWindow,
  HTMLButtonElement,
  HTMLElement,
  HTMLSelectElement,
  HTMLUnknownElement,
  parseFragment,
  XMLSerializer,
} from 'fleetdom';
import { receiveDocument, transferDocument } from 'fleetdom/worker';
import {
  assertSound,
  page,
  scheduleCollection,
  storeOf,
  throwsDOM,
  withinReads,
  XHTML,
} from '../support/index.mjs';

const open = (body) => createWindow(page(body));

/** A window in which `x-a` is defined, and the list that its reactions go to. */
function withLog(body) {
  const window = open(body);
  const log = [];
  class Logging extends HTMLElement {
    static observedAttributes = ['title', 'style', 'aria-owns'];
    constructor() {
      super();
      log.push('constructed');
    }
    connectedCallback() {
      log.push('connected');
    }
    disconnectedCallback() {
      log.push('disconnected');
    }
    attributeChangedCallback(name, _, value) {
      log.push(`${name}=${value}`);
    }
  }
  window.customElements.define('x-a', Logging);
  return { document: window.document, log, Logging };
}

test('an upgrade keeps the object, and the object lasts through a collection', async () => {
  const { document, customElements } = open('<x-a></x-a>');
  const element = document.body.firstChild;
  const defined = customElements.whenDefined('x-a');
  class A extends HTMLElement {
    #secret = 7;
    get secret() {
      return this.#secret;
    }
  }
  assert.equal(element.matches(':defined'), false);
  customElements.define('x-a', A);
  assert.deepEqual([await defined, customElements.getName(A)], [A, 'x-a']);
  const detached = document.createElement('div');
  detached.innerHTML = '<p><x-a></x-a></p>';
  const before = storeOf(document);
  scheduleCollection(document);
  document.body.append(document.createElement('p'), detached);
  assert.notEqual(storeOf(document), before);
  const found = [...document.querySelectorAll('x-a:defined')];
  assert.equal(found[0], element);
  assert.deepEqual(
    found.map(({ secret }) => secret),
    [7, 7],
  );
  assertSound(document);
});

test('an upgraded element is found, compared and written as it was before', () => {
  const { document, customElements } = open('<x-a></x-a><x-a></x-a><button is=x-b></button>');
  const { body } = document;
  const observe = () => [
    body.innerHTML,
    new XMLSerializer().serializeToString(body),
    body.getElementsByTagNameNS(XHTML, 'x-a').length,
    body.querySelectorAll('x-a:nth-of-type(2), button:enabled').length,
    document.evaluate('count(//x-a | //button)', document).numberValue,
    Array.from(body.children, (child) => [child.namespaceURI, child.tagName]),
  ];
  const [before, copy] = [observe(), body.cloneNode(true)];
  customElements.define('x-a', class extends HTMLElement {});
  customElements.define('x-b', class extends HTMLButtonElement {}, { extends: 'button' });
  body.firstChild.attachInternals().states.add('on');
  assert.deepEqual(observe(), before);
  assert.ok(body.isEqualNode(copy));
});

test('each way to make an element from markup or from a copy runs its constructor', () => {
  const { document, log, Logging } = withLog('<p></p><template><x-a></x-a></template>');
  const [paragraph, { content }] = document.body.children;
  const detached = document.createElement('p');
  for (const make of [
    () => document.importNode(content, true),
    () => document.createRange().createContextualFragment('<x-a>'),
    () => parseFragment('<x-a>', paragraph),
    () => (detached.setHTMLUnsafe('<x-a>'), detached),
    () => detached.cloneNode(true),
  ]) {
    assert.ok(make().firstChild instanceof Logging);
    assert.deepEqual(log.splice(0), ['constructed']);
  }
  assert.equal(content.cloneNode(true).querySelector(':defined'), null);
  document.write('<x-a title=t></x-a>');
  assert.deepEqual(log, ['constructed', 'title=t', 'connected']);
});

test('reactions wait until a member has done all of its work, even if it throws', () => {
  const { document, log } = withLog('<x-a></x-a><x-a></x-a>');
  const [first, second] = document.body.children;
  log.length = 0;
  throwsDOM('HierarchyRequestError', () => document.body.append(first, document));
  assert.deepEqual(log.splice(0), ['disconnected']);
  second.style.order = 1;
  second.ariaOwnsElements = [first];
  assert.deepEqual(log, ['style=order: 1;', 'aria-owns=']);

  const { document: other, customElements } = open('<x-b></x-b><x-b></x-b>');
  const counts = [];
  customElements.define(
    'x-b',
    class extends HTMLElement {
      disconnectedCallback() {
        counts.push(other.body.childNodes.length);
      }
    },
  );
  const range = other.createRange();
  range.selectNodeContents(other.body);
  range.deleteContents();
  assert.deepEqual(counts, [0, 0]);
});

test('a method that was saved before any definition still runs reactions', () => {
  const { appendChild } = HTMLElement.prototype;
  const { document, log, Logging } = withLog();
  appendChild.call(document.body, new Logging());
  assert.deepEqual(log, ['constructed', 'connected']);
  assert.equal(HTMLElement.prototype.appendChild, appendChild);
});

test('one class serves several windows', (t) => {
  const windows = [open(), open()];
  class Inner extends HTMLElement {}
  class Outer extends HTMLElement {
    inner = new Inner();
  }
  for (const { customElements } of windows) {
    customElements.define('x-inner', Inner);
    customElements.define('x-outer', Outer);
  }
  for (const { document } of windows)
    assert.equal(document.createElement('x-outer').inner.ownerDocument, document);
  assert.equal(new Inner().ownerDocument, windows[1].document);
  globalThis.document = windows[0].document;
  t.after(() => delete globalThis.document);
  assert.equal(new Inner().ownerDocument, windows[0].document);
  assert.equal(open().document.createElement('x-inner') instanceof Inner, false);
});

test('what a constructor or a callback throws is reported to the window', () => {
  const window = open('<x-a></x-a>');
  const { document, customElements } = window;
  const errors = [];
  window.addEventListener('error', (event) => {
    errors.push(event.error.name);
    event.preventDefault();
  });
  class Throwing extends HTMLElement {
    field = this.missing();
  }
  customElements.define('x-a', Throwing);
  assert.equal(document.body.firstChild.matches(':defined'), false);
  assert.ok(document.createElement('x-a') instanceof HTMLUnknownElement);
  class Endless extends HTMLElement {
    connectedCallback() {
      this.append(new Endless());
    }
  }
  customElements.define('x-b', Endless);
  const { error } = console;
  console.error = () => errors.push('RangeError');
  try {
    document.body.append(new Endless());
  } finally {
    console.error = error;
  }
  assert.deepEqual([...new Set(errors)], ['TypeError', 'RangeError']);
  const { document: next, log } = withLog();
  next.body.innerHTML = '<x-a></x-a>';
  assert.deepEqual(log, ['constructed', 'connected']);
});

test('constructors and definitions refuse what the standard does', () => {
  const { customElements } = open();
  class Wrong extends HTMLButtonElement {}
  for (const Class of [HTMLElement, HTMLButtonElement, Wrong])
    assert.throws(() => new Class(), TypeError);
  assert.throws(() => customElements.define('x-a', () => {}), TypeError);
  throwsDOM('SyntaxError', () => customElements.define('a', Wrong));
  throwsDOM('NotSupportedError', () => customElements.define('x-a', Wrong, { extends: 'x-b' }));
  customElements.define('x-a', Wrong);
  assert.throws(() => new Wrong(), /must extend HTMLElement/);
  throwsDOM('NotSupportedError', () => customElements.define('x-b', Wrong));
});

test('a customized select keeps its indexed properties, and its `is` value', () => {
  const { document, customElements } = open('<select is=x-a><option>One</select>');
  class Choice extends HTMLSelectElement {}
  customElements.define('x-a', Choice, { extends: 'select' });
  const select = document.body.firstChild;
  select.removeAttribute('is');
  for (const each of [select, select.cloneNode(true)]) {
    assert.ok(each instanceof Choice && each.matches('select:defined'));
    assert.equal(each[0].text, 'One');
  }
  assert.equal(new Choice().outerHTML, '<select is="x-a"></select>');
});

test('states are seen by selectors, and are not copied or transferred', () => {
  const { document, customElements } = open('<x-a></x-a>');
  customElements.define('x-a', class extends HTMLElement {});
  const element = document.body.firstChild;
  const { states } = element.attachInternals();
  states.add('open').add('é').add('a\0b');
  assert.ok(element.matches(':state(open):state(é):not(:state(Open), :state(a), :state(b))'));
  assert.equal(element.cloneNode().matches(':state(open)'), false);
  states.delete('é');
  assert.deepEqual([[...states], element.matches(':state(é)')], [['open', 'a\0b'], false]);
  const received = receiveDocument(transferDocument(document).message);
  assert.equal(received.body.querySelector(':defined, :state(open)'), null);
});

test('a form validates a form-associated element, and focuses its anchor', () => {
  const { document, customElements } = open('<form><x-a name=a></x-a></form>');
  const form = document.forms[0];
  assert.equal(form.elements.length, 0);
  class Control extends HTMLElement {
    static formAssociated = true;
    root = this.attachShadow({ mode: 'closed' });
    internals = this.attachInternals();
  }
  customElements.define('x-a', Control);
  const { internals, root } = form.elements.a;
  root.innerHTML = '<input>';
  assert.throws(() => internals.setValidity({ badInput: true }), TypeError);
  internals.setValidity({ badInput: true }, 'Not a date', root.firstChild);
  assert.deepEqual([internals.validity.badInput, internals.validity.tooLong], [true, false]);
  assert.deepEqual([form.matches(':invalid'), form.reportValidity()], [true, false]);
  assert.equal(internals.shadowRoot.activeElement, root.firstChild);
  internals.setValidity({});
  assert.deepEqual([form.checkValidity(), internals.validationMessage], [true, '']);
});

test('a registry with no definition leaves hooks off, and with one the work is linear', () => {
  const window = open();
  assert.equal(window.customElements.get('x-a'), undefined);
  assert.equal(storeOf(window.document).state.runsHooks, false);
  const { document, log } = withLog();
  withinReads(document, 200 * 3000, () => {
    for (let count = 0; count < 3000; count++) document.body.append(document.createElement('x-a'));
    while (document.body.firstChild) document.body.firstChild.remove();
  });
  assert.equal(log.length, 3 * 3000);
});

test("a custom dialog's reactions see all of its new state, and may close it", () => {
  const { document, customElements, HTMLDialogElement } = open('<dialog is=x-a></dialog><input>');
  const [dialog, input] = document.body.children;
  const log = [];
  class Watching extends HTMLDialogElement {
    static observedAttributes = ['open'];
    attributeChangedCallback() {
      log.push([this.open, this.matches(':modal'), this.returnValue]);
      if (this.title === 'refuses') this.close();
    }
  }
  customElements.define('x-a', Watching, { extends: 'dialog' });
  dialog.showModal();
  dialog.close('done');
  assert.deepEqual(log, [
    [true, true, ''],
    [false, false, 'done'],
  ]);
  dialog.title = 'refuses';
  dialog.showModal();
  input.focus();
  assert.deepEqual([dialog.open, dialog.matches(':modal')], [false, false]);
  assert.equal(document.activeElement, input);
});

test('a listener that runs because `popover` was removed can edit as any other code can', () => {
  const { document, customElements } = open('<p popover></p>');
  const popover = document.body.firstChild;
  popover.showPopover();
  const log = [];
  class Connecting extends HTMLElement {
    connectedCallback() {
      log.push('connected');
    }
  }
  customElements.define('x-a', Connecting);
  popover.addEventListener('beforetoggle', () => {
    scheduleCollection(document);
    document.body.append(document.createElement('x-a'));
    log.push('appended');
  });
  popover.removeAttribute('popover');
  assert.deepEqual([log, popover.matches(':popover-open')], [['connected', 'appended'], false]);
});
