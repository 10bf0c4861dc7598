// What the readers of both versions share. A reader sees all that is around the root element. It
// offers the root to the native parser, and reads it only if that declines.

import { copySlice } from '../../../native/copy-slice';
import { parseElement } from '../../../native/xmldom';
import { NAMESPACE } from '../conventions';
import { ParsedTree, type Position } from '../dom/parsed-tree';
import { LEGACY } from '../dom/slots';
import { HTML_ENTITIES, type EntityMap } from '../entities';
import { ParseError, type Locator } from '../errors';
import { NamespaceScope } from '../namespace-scope';
import type { DOMHandler } from './dom-handler';
import { Lines } from './lines';
import { StartTag, type ElementAttributes, type TagRules } from './start-tag';

export type Namespaces = Readonly<Record<string, string | null | undefined>>;

export type ErrorReporter = Pick<DOMHandler, 'warning' | 'error' | 'fatalError'>;

export interface ReaderOptions {
  handler: DOMHandler;
  errors: ErrorReporter;
  namespaces: Namespaces;
  entities: EntityMap;
  /** Whether the handler is our own, so that nobody misses the events of the root element. */
  ownsHandler: boolean;
}

export interface OpenElement {
  name: string;
  localName: string;
  namespace: string | null;
  declaredPrefixes: string[] | undefined;
  scopeMark: number;
}

/** What a step gives for markup that it cannot read. The `<` then becomes text. */
export const NOT_MARKUP = -1;

/** How many times over a source may be searched in vain. Past that, it is built to waste time. */
const MOST_WASTED_PASSES = 64;
const LEAST_BUDGET = 1 << 22;

export abstract class Reader implements TagRules {
  protected readonly source: string;
  protected readonly handler: DOMHandler;
  protected readonly errors: ErrorReporter;
  protected readonly entities: EntityMap;
  protected readonly open: OpenElement[] = [];
  protected readonly scope: NamespaceScope = new NamespaceScope();
  readonly #namespaces: Namespaces;
  readonly #locator: Locator | undefined;
  readonly #lines: Lines;
  #triesNative: boolean;
  #budget: number;

  constructor(source: string, options: ReaderOptions) {
    this.source = source;
    this.handler = options.handler;
    this.errors = options.errors;
    this.entities = options.entities;
    this.#namespaces = options.namespaces;
    this.#locator = options.handler.locator;
    this.#lines = new Lines(source);
    this.#triesNative = options.ownsHandler;
    this.#budget = LEAST_BUDGET + MOST_WASTED_PASSES * source.length;
    for (const [prefix, namespace] of Object.entries(options.namespaces)) {
      this.scope.declare(prefix, namespace as string);
    }
  }

  abstract decodeValue(source: string): string;
  abstract allowsNoValue(name: string): boolean;
  abstract onMissingValue(): void;
  /** Replaces the references in a text. */
  protected abstract decode(text: string): string;
  /** Whether the native parser would give this version's tree, if it accepts the root. */
  protected abstract suitsNativeParser(): boolean;
  protected abstract hasNoContent(tag: StartTag): boolean;
  /** Reads on from an element's start tag if its content is raw text. Gives where to go on. */
  protected abstract readRawText(element: OpenElement, start: number): number;
  // Each of these three starts at a `<`, and gives where its markup ends.
  protected abstract readEndTag(start: number): number;
  protected abstract readInstruction(start: number): number;
  protected abstract readDeclaration(start: number): number;
  /** Takes the text after the last markup. */
  protected abstract readRest(text: string): void;

  warn(message: string): void {
    this.errors.warning(message);
  }

  reportError(message: string): void {
    this.errors.error(message);
  }

  reportFatalError(message: string): void {
    this.errors.fatalError(message);
  }

  read(): void {
    this.handler.startDocument();
    this.readContent();
    this.handler.endDocument();
  }

  /** A step ends the reading by giving `Infinity`. */
  protected readContent(): void {
    const { source } = this;
    for (let at = 0; at !== Infinity;) {
      const start = source.indexOf('<', at);
      let end = NOT_MARKUP;
      try {
        if (start < 0) return this.readRest(source.slice(at));
        if (start > at) this.readTextBeforeMarkup(at, start);
        at = start;
        end = this.#readMarkup(start);
      } catch (error) {
        if (error instanceof ParseError) throw error;
        this.recoverFrom(error);
        if (start < 0) return;
      }
      if (end === NOT_MARKUP) this.#readText(at, (end = start + 1));
      at = end;
    }
  }

  protected recoverFrom(error: unknown): void {
    this.reportError(`element parse error: ${error}`);
  }

  protected readTextBeforeMarkup(start: number, end: number): void {
    this.#readText(start, end);
  }

  /** Counts a search that led nowhere, and that the next `<` may start again. */
  protected waste(length: number): void {
    if ((this.#budget -= length) >= 0) return;
    const message = 'too much malformed markup to recover from';
    this.reportFatalError(message);
    throw new ParseError(message, this.#locator);
  }

  /** The end of the first `closer` from an offset on, or `NOT_MARKUP`. */
  protected findEnd(closer: string, from: number): number {
    const at = this.source.indexOf(closer, from);
    if (at >= 0) return at + closer.length;
    this.waste(this.source.length - from);
    return NOT_MARKUP;
  }

  protected closeElement(element: OpenElement, name: string): void {
    this.scope.restore(element.scopeMark);
    this.handler.endElement(element.namespace, element.localName, name);
    element.declaredPrefixes?.forEach((prefix) => this.handler.endPrefixMapping(prefix));
  }

  #locate(offset: number): void {
    if (this.#locator) this.#lines.locate(offset, this.#locator);
  }

  #readText(start: number, end: number): void {
    const text = this.decode(this.source.slice(start, end));
    this.#locate(start);
    this.handler.characters(text, 0, text.length);
  }

  #readMarkup(start: number): number {
    const next = this.source[start + 1];
    // xmldom's locator stays where it is at an end tag.
    if (next === '/') return this.readEndTag(start);
    this.#locate(start);
    if (next === '?') return this.readInstruction(start);
    if (next === '!') return this.readDeclaration(start);
    return (this.#triesNative && this.#readRootNatively(start)) || this.#readElement(start);
  }

  /** Gives where the root ends, or 0 if it was not read. */
  #readRootNatively(start: number): number {
    this.#triesNative = false;
    const { handler } = this;
    const isLegacy = handler.doc[LEGACY];
    const bindings = Object.entries(this.#namespaces).filter(
      ([, namespace]) => namespace !== (isLegacy ? undefined : null),
    );
    if (!bindings.every(isOrdinaryBinding) || !this.suitsNativeParser()) return 0;
    const origin = this.#locator ? ({ ...this.#locator } as Position) : null;
    const hasHTMLEntities = this.entities === HTML_ENTITIES;
    const parsed = parseElement(
      this.source.slice(start),
      bindings,
      hasHTMLEntities,
      origin !== null,
    );
    if (parsed === null) return 0;
    const tree = new ParsedTree(parsed, origin, isLegacy);
    handler.doc.appendChild(tree.readRoot(handler.doc));
    handler.currentElement = handler.doc;
    if (this.#locator) tree.locateLast(this.#locator);
    return start + parsed.length;
  }

  #readElement(start: number): number {
    const tag = new StartTag(this.source, start, this);
    const scopeMark = this.scope.mark;
    let element: OpenElement;
    let isEmpty: boolean;
    try {
      tag.read();
      isEmpty = tag.isSelfClosing || this.hasNoContent(tag);
      element = this.#startElement(tag, scopeMark);
    } catch (error) {
      this.scope.restore(scopeMark);
      this.waste(tag.at - start);
      throw error;
    }
    if (isEmpty) {
      this.closeElement(element, tag.name);
      return tag.at + 1;
    }
    this.open.push(element);
    return this.readRawText(element, tag.at + 1);
  }

  #startElement({ name, attributes }: StartTag, scopeMark: number): OpenElement {
    const declaredPrefixes = this.#resolveAttributes(attributes);
    const colon = name.indexOf(':');
    const localName = name.slice(colon + 1);
    const namespace = this.scope.namespaceOf(colon < 0 ? '' : name.slice(0, colon)) as string;
    const locator = this.#locator;
    for (let index = 0; locator && index < attributes.length; index++) {
      this.#lines.locate(attributes[index].offset, attributes[index]);
    }
    this.handler.startElement(namespace, localName, name, attributes);
    if (attributes.length > 0) this.#locate(attributes[attributes.length - 1].offset);
    return { name, localName, namespace, declaredPrefixes, scopeMark };
  }

  /** Gives the prefixes that the attributes declare. Of two for one prefix, the first counts. */
  #resolveAttributes(attributes: ElementAttributes): string[] | undefined {
    let declared: string[] | undefined;
    for (let index = attributes.length - 1; index >= 0; index--) {
      const attribute = attributes[index];
      if (attribute.qName !== 'xmlns' && !attribute.qName.startsWith('xmlns:')) continue;
      const prefix = attribute.qName.slice('xmlns:'.length);
      attribute.uri = NAMESPACE.XMLNS;
      this.scope.declare(prefix, copySlice(attribute.value, 0, attribute.value.length));
      (declared ??= []).push(prefix);
      this.handler.startPrefixMapping(prefix, attribute.value);
    }
    for (let index = 0; index < attributes.length; index++) {
      const attribute = attributes[index];
      const { qName, localName } = attribute;
      if (qName === localName || attribute.uri) continue;
      attribute.uri = this.scope.namespaceOf(qName.slice(0, -localName.length - 1)) as string;
    }
    return declared;
  }
}

/** Whether XML would allow a binding of the option `xmlns` as a declaration. */
function isOrdinaryBinding(binding: [string, unknown]): binding is [string, string] {
  const [prefix, namespace] = binding;
  if (typeof namespace !== 'string' || namespace === '' || namespace === NAMESPACE.XMLNS)
    return false;
  return (prefix === 'xml') === (namespace === NAMESPACE.XML);
}
