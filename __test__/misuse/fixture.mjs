// A small world with an instance of every interface, and a way to tell what became of it.

import * as dom from 'fleetdom';
import { makeWindowInstance } from './window-instances.mjs';
import { storeOf } from '../support/index.mjs';

const MARKUP = `<!doctype html PUBLIC "b" "c"><title>t</title><body bgcolor=b>PADDING
<main id=b class="b c" title=b style="color: red" data-b=1>one<b id=c name=b>two</b><!--c--><i>3</i></main>
<section><template shadowrootmode=open><slot></slot><u>in</u></template><em>light</em></section>
<template><p>inert</p></template><a href="https://u:p@example.com:1/b?c#d">a</a>
<table><caption>c<thead><tr><th>h<tbody><tr><td>1<td>2<tr><td>3<tfoot><tr><td>f</table>
<form><fieldset><legend>l</legend><label>l<input name=b value=text></label><input name=r type=radio>
<input name=r type=radio value=b><input type=number value=1 id=n><select><optgroup><option>1<option>2
</select><textarea>text</textarea><output>o</output><button>b</button></fieldset></form>
<svg class=b><a href=b /></svg><math></math>`;

/** The tags that an interface's name does not spell. */
const TAGS = Object.fromEntries(
  `Anchor=a DList=dl Directory=dir Heading=h1 Image=img Media=audio Mod=ins OList=ol Paragraph=p
  Quote=q TableCaption=caption TableCell=td TableCol=col TableRow=tr TableSection=tbody UList=ul`
    .split(/\s+/)
    .map((entry) => entry.split('=')),
);

const INSTANCES = {
  AbstractRange: (s) => s.get('Range'),
  Attr: (s) => s.element.attributes[0],
  CDATASection: (s) =>
    s.element.appendChild(dom.parseXML('<a><![CDATA[cd]]></a>').lastChild.lastChild),
  CSSStyleDeclaration: (s) => s.element.style,
  CharacterData: (s) => s.text,
  Comment: (s) => s.child.nextSibling,
  DOMImplementation: (s) => s.document.implementation,
  DOMStringMap: (s) => s.element.dataset,
  DOMTokenList: (s) => s.element.classList,
  Document: (s) => s.document,
  DocumentFragment: (s) => s.document.querySelector('template').content,
  DocumentType: (s) => s.document.doctype,
  Element: (s) => s.element,
  EventTarget: (s) => s.element,
  HTMLCollection: (s) => s.element.children,
  HTMLElement: (s) => s.element,
  HTMLFormControlsCollection: (s) => s.get('HTMLFormElement').elements,
  HTMLOptionsCollection: (s) => s.get('HTMLSelectElement').options,
  HTMLSlotElement: (s) => s.get('ShadowRoot').firstChild,
  Location: (s) => s.get('Window').location,
  MathMLElement: (s) => s.document.querySelector('math'),
  MutationObserver: () => new dom.MutationObserver(() => {}),
  MutationRecord(s) {
    const observer = s.get('MutationObserver');
    observer.observe(s.child, { childList: true });
    s.child.append('added');
    return observer.takeRecords()[0];
  },
  NamedNodeMap: (s) => s.element.attributes,
  Node: (s) => s.element,
  NodeIterator: (s) => s.document.createNodeIterator(s.element, ~0, s.filter),
  NodeList: (s) => s.element.childNodes,
  ProcessingInstruction: (s) => s.element.appendChild(new dom.ProcessingInstruction('b', 'b="1"')),
  RadioNodeList: (s) => s.get('HTMLFormElement').elements.r,
  Range(s) {
    const range = s.document.createRange();
    range.setStart(s.text, 1);
    range.setEnd(s.element, 2);
    return range;
  },
  SVGAElement: (s) => s.get('SVGElement').firstChild,
  SVGAnimatedString: (s) => s.get('SVGElement').className,
  SVGElement: (s) => s.document.querySelector('svg'),
  Selection(s) {
    const selection = s.get('Window').getSelection();
    selection.addRange(s.get('Range'));
    return selection;
  },
  ShadowRoot: (s) => s.document.querySelector('section').shadowRoot,
  StaticRange: ({ text }) =>
    new dom.StaticRange({ startContainer: text, startOffset: 0, endContainer: text, endOffset: 1 }),
  Text: (s) => s.text,
  TreeWalker(s) {
    const walker = s.document.createTreeWalker(s.element, ~0, s.filter);
    walker.currentNode = s.child;
    return walker;
  },
  ValidityState: (s) => s.get('HTMLInputElement').validity,
  Window: (s) => dom.createWindow(s.document),
  XPathExpression: (s) => s.document.createExpression('.//b'),
  XPathResult: (s) => s.document.evaluate('.//*', s.element, null, 7),
};

function makeInstance(scene, name) {
  if (name in INSTANCES) return INSTANCES[name](scene);
  if (!(name in dom)) return makeWindowInstance(scene, name);
  const { document } = scene;
  const short = /^HTML(.+)Element$/.exec(name)?.[1];
  if (short !== undefined) {
    const tag = TAGS[short] ?? short.toLowerCase();
    return document.querySelector(tag) ?? document.body.appendChild(document.createElement(tag));
  }
  if (!name.endsWith('Event')) return new dom[name]();
  return /Unload|Text/.test(name) ? document.createEvent(name) : new dom[name]('b');
}

export class Scene {
  #instances = new Map();
  /** The filter of the iterator and the walker calls it. */
  onFilter = () => {};
  filter = () => (this.onFilter(), dom.NodeFilter.FILTER_ACCEPT);

  /**
   * A bystander is parsed early and taken out, so its records lie before those of the other nodes.
   * No answer may depend on its size.
   */
  constructor(bystanders = 1) {
    const padding = `<aside>${'<s b=by title=by id=by>bystander</s>'.repeat(bystanders)}</aside>`;
    const markup = MARKUP.replace('PADDING', padding);
    this.document = dom.Document.parseHTMLUnsafe(markup);
    this.bystander = this.document.body.firstChild;
    this.bystander.remove();
    this.isBystanderIntact = () => this.bystander.outerHTML.replaceAll('"', '') === padding;
    this.element = this.document.querySelector('main');
    [this.text, this.child] = [this.element.firstChild, this.element.firstElementChild];
    this.fresh = this.document.createElement('ins');
  }

  get(name) {
    if (!this.#instances.has(name)) this.#instances.set(name, makeInstance(this, name));
    return this.#instances.get(name);
  }

  /** The markup of the trees, which must be sound. */
  state() {
    const nodes = [this.document, this.element, this.fresh];
    for (const store of new Set(nodes.map(storeOf))) {
      const problem = store.check();
      if (problem !== null) throw new Error(`A store is damaged: ${problem}`);
    }
    const { childElementCount, firstChild, lastChild } = this.document;
    if (childElementCount > 1 || firstChild instanceof dom.Text || lastChild instanceof dom.Text)
      throw new Error('The document has children that it cannot have');
    if (!this.isBystanderIntact()) throw new Error('The bystander has changed');
    return nodes.map((node) => dom.serialize(node)).join('\n');
  }
}

/** A text that tells values apart, and is the same for the like values of two scenes. */
export function describe(value) {
  if (Object(value) !== value) return `${typeof value} ${String(value)}`;
  // A promise may be rejected later, which is a refusal too.
  if (value instanceof Promise) value.catch(() => {});
  if (value instanceof dom.Node)
    return `${value.nodeName} ${value.nodeValue} ${dom.serialize(value)}`;
  const type = Object.prototype.toString.call(value);
  return Symbol.iterator in value ? `${type} ${Array.from(value, describe)}` : type;
}
