// Every member of every interface, found by reflection, with arguments that suit it.

import * as dom from 'fleetdom';
import { parseHTML } from 'fleetdom';
import { treeAdapter } from 'fleetdom/parse5';
import { XHTML } from '../support/index.mjs';

const listener = () => {};
const create = (s, tag) => s.document.createElement(tag);
const filtered = (s) => [s.element, 1, listener];
const onePoint = (s) => [s.child, 1];
const markupOptions = () => ['<b>b</b>', { sanitizer: { elements: ['b', { name: 'i' }] } }];
const parseOptions = () => ({ url: 'https://example.com/', limits: { maxDepth: 9 } });

const LIST_ITEMS = {
  SVGLengthList: (s) => s.get('SVGLength'),
  SVGNumberList: (s) => s.get('SVGNumber'),
  SVGPointList: (s) => s.get('DOMPoint'),
  SVGStringList: () => 'b',
  SVGTransformList: (s) => s.get('SVGTransform'),
};

/** By `Interface.member` or by `member`. Any other gets a '1' for each required argument. */
const ARGUMENTS = Object.entries({
  'after append before prepend replaceChildren replaceWith': (s) => ['b', s.fresh, 'c'],
  'appendChild insertNode surroundContents adoptNode assign': (s) => [s.fresh],
  'insertBefore replaceChild': (s) => [s.fresh, s.child],
  'removeChild contains isEqualNode isSameNode compareDocumentPosition': (s) => [s.child],
  'setStartBefore setStartAfter setEndBefore setEndAfter selectNode': (s) => [s.child],
  'selectNodeContents intersectsNode selectAllChildren containsNode currentNode': (s) => [s.child],
  'serializeToString createNSResolver renderedText sourceLocation': (s) => [s.child],
  'setStart setEnd isPointInRange comparePoint setPosition extend Selection.collapse': onePoint,
  'createNodeIterator createTreeWalker': filtered,
  'addEventListener removeEventListener': () => ['b', listener, { capture: true }],
  'setAttributeNode setAttributeNodeNS setNamedItem setNamedItemNS': (s) => [
    s.document.createAttribute('title'),
  ],
  'getAttribute hasAttribute removeAttribute toggleAttribute getAttributeNode': () => ['title'],
  'getNamedItem removeNamedItem createAttribute': () => ['title'],
  'getAttributeNS hasAttributeNS removeAttributeNS getAttributeNodeNS': () => ['', 'title'],
  'getNamedItemNS removeNamedItemNS createAttributeNS': () => ['', 'title'],
  'closest matches webkitMatchesSelector querySelector querySelectorAll': () => ['main, b'],
  'getElementById getElementsByName getElementsByTagName getElementsByClassName': () => ['b'],
  'namedItem DOMTokenList.contains DOMTokenList.add DOMTokenList.remove toggle': () => ['b'],
  'createElementNS getElementsByTagNameNS createDocument': () => [XHTML, 'b'],
  'getPropertyValue getPropertyPriority removeProperty': () => ['color'],
  'setHTML setHTMLUnsafe Document.parseHTML parseHTMLUnsafe': markupOptions,
  'innerHTML outerHTML createContextualFragment write writeln': () => ['<b>b</b>'],
  'setAttribute createProcessingInstruction replace': () => ['b', 'c'],
  'insertRow insertCell HTMLSelectElement.remove stepUp stepDown': () => ['1'],
  'addRange removeRange': (s) => [s.get('Range')],
  'HTMLSelectElement.add HTMLOptionsCollection.add': (s) => [create(s, 'option'), '0'],
  'tHead ': (s) => [create(s, 'thead')],
  'tFoot ': (s) => [create(s, 'tfoot')],
  'caption ': (s) => [create(s, 'caption')],
  'body ': (s) => [create(s, 'body')],
  'Document.append Document.prepend Document.replaceChildren': () => [new dom.Comment()],
  'DocumentType.before DocumentType.after DocumentType.replaceWith': () => [new dom.Comment()],
  'deleteCell getRangeAt': () => [0],
  'valueAsDate ': () => [null],
  'contentEditable ': () => ['true'],
  'cssText style': () => ['top: 0'],
  'attachShadow ': () => [{ mode: 'open', clonable: true }],
  'compareBoundaryPoints ': (s) => [0, s.get('Range')],
  'createElement ': () => ['b', { is: 'x-y' }],
  'createEvent ': () => ['Event'],
  'createExpression ': () => ['//a:b', () => XHTML],
  'evaluate ': (s) => ['.//a:b', s.element, () => XHTML, 7],
  'XPathExpression.evaluate ': (s) => [s.element, 7],
  'dispatchEvent ': () => [new dom.Event('b')],
  'forEach ': () => [listener],
  'getHTML ': (s) => [{ shadowRoots: [s.get('ShadowRoot')] }],
  'getRootNode assignedNodes assignedElements': () => [{ composed: true, flatten: true }],
  'importNode ': (s) => [s.child, { selfOnly: false }],
  'insertAdjacentElement ': (s) => ['afterend', s.fresh],
  'insertAdjacentHTML insertAdjacentText': () => ['afterend', '<b>b</b>'],
  'moveBefore ': (s) => [s.child, s.text],
  'observe ': (s) => [s.element, { attributeFilter: ['b'] }],
  'parseFromString ': () => ['<b>b</b>', 'text/html'],
  'removeAttributeNode ': (s) => [s.get('Attr')],
  'requestSubmit ': (s) => [s.get('HTMLButtonElement')],
  'setAttributeNS ': () => ['', 'title', 'c'],
  'setBaseAndExtent ': (s) => [s.text, 1, s.child, 1],
  'setProperty ': () => ['top', '0', 'important'],
  'setRangeText ': () => ['b', 1, 2, 'end'],
  'getComputedStyle upgrade': (s) => [s.element],
  'focus checkVisibility': () => [{ focusVisible: false, opacityProperty: true }],
  'setTimeout requestAnimationFrame requestIdleCallback getAsString': () => [listener],
  'queueMicrotask addListener removeListener': () => [listener],
  'postMessage ': () => ['b', '*'],
  'pushState replaceState': () => ['b', '', '#b'],
  'Location.assign Location.replace Location.href': () => ['#b'],
  'Location.protocol ': () => ['https'],
  'adoptedStyleSheets ': (s) => [[new (s.get('Window').CSSStyleSheet)()]],
  'insertRule ': () => ['b { top: 0 }', 0],
  'CSSStyleSheet.insertRule ': () => ['b { top: 0 }', 3],
  'addRule ': () => ['b', 'top: 0'],
  'deleteRule removeRule getItem removeItem': () => [0],
  'deleteMedium ': () => ['print'],
  'define ': () => ['x-y', class extends dom.HTMLElement {}],
  'getName ': () => [class extends dom.HTMLElement {}],
  'setValidity ': () => [{ customError: true }, 'b'],
  'readAsArrayBuffer readAsBinaryString readAsDataURL readAsText': () => [new Blob(['b'])],
  'DataTransferItemList.add ': () => ['b', 'text/html'],
  'fromFloat32Array ': () => [new Float32Array(6)],
  'fromFloat64Array ': () => [new Float64Array(6)],
  'setMatrixValue ': () => ['scale(2)'],
  'keyText ': () => ['to'],
  'setOrientToAngle ': (s) => [s.get('SVGAngle')],
  'checkIntersection checkEnclosure': (s) => [s.get('SVGRectElement'), s.get('DOMRect')],
  'showModal ': (s) => (s.get('Window'), []),
  'showPopover hidePopover togglePopover': (s) => (
    s.get('Window'),
    (s.element.popover = 'auto'),
    []
  ),
  'Document.location ': (s) => (s.get('Window'), ['#b']),
  'setDragImage ': (s) => [s.child, 0, 0],
  'files ': (s) => [s.get('FileList')],
  'new.FormData ': (s) => [s.get('HTMLFormElement'), s.get('HTMLButtonElement')],
  ...Object.fromEntries(
    Object.entries(LIST_ITEMS).flatMap(([list, item]) => [
      [`${list}.initialize ${list}.appendItem`, (s) => [item(s)]],
      [`${list}.insertItemBefore ${list}.replaceItem`, (s) => [item(s), 0]],
    ]),
  ),

  'createWindow ': (s) => [s.document],
  'extract ': (s) => [s.element, { b: [{ selector: 'b', value: 'id' }] }, parseOptions()],
  'parseFragment ': (s) => ['<b>b</b>', s.element, { ...parseOptions(), onError: listener }],
  'parseHTML parseXML': () => ['<b>b</b>', { ...parseOptions(), onError: listener }],
  'serialize ': (s) => [s.element, { pretty: true }],
  'new.DOMParser new.DocumentParser': () => [parseOptions()],
  'new.Text new.Comment new.Option new.Image new.Audio': () => ['1', '1'],
  'new.ProcessingInstruction ': () => ['b', 'c'],
  'new.MutationObserver ': () => [listener],
  'new.StaticRange ': ({ text }) => [
    { startContainer: text, startOffset: 0, endContainer: text, endOffset: 1 },
  ],
}).flatMap(([names, make]) =>
  names
    .trim()
    .split(' ')
    .map((name) => [name, make]),
);
const argumentsByName = new Map(ARGUMENTS);

function argumentsFor(owner, key, { length }) {
  const listed = argumentsByName.get(`${owner}.${key}`) ?? argumentsByName.get(key);
  if (listed) return listed;
  if (/^(aria.+|.+(Target|For))Element$/.test(key)) return (s) => [s.child];
  if (/^aria.+Elements$/.test(key)) return (s) => [[s.child]];
  return () => Array(length).fill('1');
}

/**
 * @typedef {object} Member
 * @property {string} name
 * @property {string} [owner] the interface of `this`, if it takes one
 * @property {Function} run
 * @property {(scene: import('./fixture.mjs').Scene) => unknown[]} argumentsIn
 */

/** @returns {Generator<Member>} */
function* membersOf(owner, holder, isStatic) {
  for (const [key, { value, get, set }] of Object.entries(
    Object.getOwnPropertyDescriptors(holder),
  )) {
    const base = { name: `${owner}.${key}`, owner: isStatic ? undefined : owner };
    const run = set ?? value;
    if (get) yield { ...base, run: get, argumentsIn: () => [] };
    if (typeof run !== 'function' || key === 'constructor') continue;
    const name = set ? `${base.name} =` : base.name;
    yield { ...base, name, run, argumentsIn: argumentsFor(owner, key, run) };
  }
}

const window = dom.createWindow();

/** Only a callback is given the first, and the second has only constants. */
const WITHOUT_INSTANCE = /^(IdleDeadline|SVGUnitTypes)$/;

/** The interfaces that are not exported, less Node's own and the second names of others. */
const WINDOW_INTERFACES = Object.getOwnPropertyNames(window)
  .filter((name) => /^[A-Z]/.test(name) && !(name in dom) && !WITHOUT_INSTANCE.test(name))
  .filter((name) => !(name in globalThis) || /^(FormData|Navigator|Storage|CloseEvent)$/.test(name))
  .map((name) => [name, window[name]])
  .filter(([name, value]) => value.name === name);

/** They are its own properties and take no receiver. An interval would keep the process alive. */
function* windowMethods() {
  for (const [key, value] of Object.entries(window)) {
    if (typeof value !== 'function' || key === 'setInterval') continue;
    const argumentsIn = argumentsFor('Window', key, value);
    yield {
      name: `Window.${key}`,
      run: (own, ...values) => own[key](...values),
      argumentsIn: (s) => [s.get('Window'), ...argumentsIn(s)],
    };
  }
}

function* allMembers() {
  yield* windowMethods();
  // The properties of a style are defined on first use.
  parseHTML('').body.style.top = '0';
  for (const [name, value] of [...Object.entries(dom), ...WINDOW_INTERFACES]) {
    if (typeof value !== 'function' || /Async$|Error$|^NodeFilter$/.test(name)) continue;
    if (/^[a-z]/.test(name)) {
      yield { name, run: value, argumentsIn: argumentsFor('', name, value) };
      continue;
    }
    const run = (...values) => new value(...values);
    yield { name: `new ${name}`, run, argumentsIn: argumentsFor('new', name, value) };
    yield* membersOf(name, value, true);
    if (value.prototype.constructor === value) yield* membersOf(name, value.prototype, false);
  }
}

/** Handlers, CSS properties and Node's globals are hundreds of copies of a few functions, so some will do. */
function isRepeat({ name, owner }) {
  if (/\.on(?!click|error|unload)[a-z]+( =)?$/.test(name)) return true;
  const key = /\.([\w-]+) ?=?$/.exec(name)?.[1];
  if (owner === 'Window' && key in globalThis) return key !== 'Array';
  return (
    /^CSS(StyleDeclaration|.+Descriptors)$/.test(owner) &&
    !/^(top|color|css.+|.+Property.*|item|length)$/.test(key)
  );
}

/** @type {Member[]} */
export const members = [...allMembers()].filter((member) => !isRepeat(member));

const adapterArguments = {
  appendChild: (s) => [s.element, s.fresh],
  insertBefore: (s) => [s.element, s.fresh, s.child],
  insertText: (s) => [s.element, 'b'],
  insertTextBefore: (s) => [s.element, 'b', s.child],
  adoptAttributes: (s) => [
    s.element,
    [
      { name: 'b', value: 'c' },
      { name: 'c', value: 'd' },
    ],
  ],
  setDocumentType: (s) => [s.document, 'b', 'c', 'd'],
  setTemplateContent: (s) => [s.get('HTMLTemplateElement'), s.document.createDocumentFragment()],
  setDocumentMode: (s) => [s.document, 'quirks'],
  createElement: () => ['b', XHTML, [{ name: 'b', value: 'c' }]],
  createCommentNode: () => ['b'],
  createTextNode: () => ['b'],
};

for (const [key, run] of Object.entries(treeAdapter)) {
  const argumentsIn = adapterArguments[key] ?? ((s) => [s.element, null]);
  members.push({ name: `treeAdapter.${key}`, run, argumentsIn });
}
