// Reads a start tag with xmldom's leniency and its messages. An `Error` that is thrown here makes
// the reader take the tag's `<` as text.

import type { Locator } from '../errors';
import { isQualifiedName } from '../grammar';

export interface TagAttribute extends Locator {
  qName: string;
  localName: string;
  uri: string | null;
  value: string;
  /** Where the value starts in the source, with its quote. */
  offset: number;
}

/** A tag's attributes, with the methods of SAX's `Attributes`. */
export class ElementAttributes {
  [index: number]: TagAttribute;
  length = 0;

  getQName(index: number): string {
    return this[index].qName;
  }

  getLocalName(index: number): string {
    return this[index].localName;
  }

  getURI(index: number): string | null {
    return this[index].uri;
  }

  getValue(index: number): string {
    return this[index].value;
  }

  getLocator(index: number): Locator {
    return this[index];
  }
}

/** What a tag's reading leaves to the version of xmldom. */
export interface TagRules {
  warn(message: string): void;
  reportError(message: string): void;
  reportFatalError(message: string): void;
  /** The value of an attribute, from its source. */
  decodeValue(source: string): string;
  /** Whether `<a name>` needs no warning. */
  allowsNoValue(name: string): boolean;
  /** Called for `<a name=>`. If it returns, the attribute is dropped. */
  onMissingValue(): void;
}

const [QUOTE, APOSTROPHE, SLASH, LESS_THAN, EQUALS, GREATER_THAN] = Array.from(`"'/<=>`, (it) =>
  it.charCodeAt(0),
);

/** xmldom takes every control character for a space, and U+0080 too. */
const isSpace = (unit: number): boolean => unit <= 0x20 || unit === 0x80;
const isQuote = (unit: number): boolean => unit === QUOTE || unit === APOSTROPHE;

export class StartTag {
  name = '';
  isSelfClosing = false;
  readonly attributes: ElementAttributes = new ElementAttributes();
  /** How far the reading has come. After it, this is at the `>` or at the end of the source. */
  at: number;
  readonly #source: string;
  readonly #rules: TagRules;
  #names: Set<string> | undefined;
  /** The name of an attribute whose closing quote came just before. */
  #justQuoted: string | null = null;

  constructor(source: string, start: number, rules: TagRules) {
    this.#source = source;
    this.at = start + 1;
    this.#rules = rules;
  }

  read(): void {
    this.#readName();
    let isAfterSlash = false;
    while (this.at < this.#source.length) {
      const unit = this.#peek();
      if (unit === GREATER_THAN) return;
      if (unit === SLASH || isSpace(unit)) {
        if (unit === SLASH) isAfterSlash = this.isSelfClosing = true;
        this.#justQuoted = null;
        this.at++;
        continue;
      }
      this.#refuseStray(unit);
      if (isAfterSlash)
        throw new Error("elements closed character '/' and '>' must be connected to");
      if (this.#justQuoted !== null)
        this.#rules.warn(`attribute space is required"${this.#justQuoted}"!!`);
      this.#justQuoted = null;
      this.#readAttribute();
    }
    if (this.name !== '') this.#rules.reportError('unexpected end of input');
  }

  #peek(): number {
    return this.#source.charCodeAt(this.at);
  }

  #isAtEnd(): boolean {
    return this.at >= this.#source.length;
  }

  #refuseStray(unit: number): void {
    if (unit === EQUALS) throw new Error('attribute equal must after attrName');
    if (isQuote(unit)) throw new Error('attribute value must after "="');
  }

  /** Takes the text up to a space, a quote, `=` or `>`. A tag's name also ends at `/` and `<`. */
  #takeWord(isTagName: boolean): string {
    const source = this.#source;
    const start = this.at;
    let at = start;
    for (; at < source.length; at++) {
      const unit = source.charCodeAt(at);
      if (isSpace(unit) || isQuote(unit) || unit === EQUALS || unit === GREATER_THAN) break;
      if (isTagName && (unit === SLASH || unit === LESS_THAN)) break;
    }
    this.at = at;
    return source.slice(start, at);
  }

  #readName(): void {
    const name = this.#takeWord(true);
    if (this.#peek() === LESS_THAN) throw new Error(`unexpected < in tag name: ${name}`);
    this.#refuseStray(this.#peek());
    if (isQualifiedName(name)) {
      this.name = name;
      return;
    }
    if (this.#isAtEnd()) this.#rules.reportError('unexpected end of input');
    throw new Error(`invalid tagName:${name}`);
  }

  /** In `<a b=c/>`, the slash closes the element. */
  #withoutClosingSlash(word: string): string {
    if (this.#peek() !== GREATER_THAN || !word.endsWith('/')) return word;
    this.isSelfClosing = true;
    return word.slice(0, -1);
  }

  #readAttribute(): void {
    const start = this.at;
    const name = this.#withoutClosingSlash(this.#takeWord(false));
    if (isQuote(this.#peek())) {
      this.#rules.warn('attribute value must after "="');
      return this.#readQuotedValue(name);
    }
    for (; isSpace(this.#peek()) || this.#peek() === SLASH; this.at++) {
      if (this.#peek() === SLASH) this.isSelfClosing = true;
    }
    if (this.#isAtEnd()) return;
    if (this.#peek() === EQUALS) return this.#readValue(name);
    this.#refuseStray(this.#peek());
    if (!this.#rules.allowsNoValue(name)) {
      const variant = this.#peek() === GREATER_THAN ? '' : '2';
      this.#rules.warn(`attribute "${name}" missed value!! "${name}" instead${variant}!!`);
    }
    this.#add(name, name, start);
  }

  #readValue(name: string): void {
    do this.at++;
    while (isSpace(this.#peek()));
    if (isQuote(this.#peek())) return this.#readQuotedValue(name);
    if (this.#peek() === GREATER_THAN) return this.#rules.onMissingValue();
    if (this.#peek() === SLASH) throw new Error("attribute invalid close char('/')");
    const start = this.at;
    const value = this.#withoutClosingSlash(this.#takeWord(false));
    if (this.#isAtEnd()) return;
    if (isQuote(this.#peek())) {
      this.#add(name, value, start);
      this.#rules.warn(`attribute "${name}" missed start quot(${this.#source[this.at++]})!!`);
      this.#justQuoted = name;
      return;
    }
    this.#refuseStray(this.#peek());
    this.#rules.warn(
      `attribute "${value}" missed quot(")${this.#peek() === GREATER_THAN ? '!' : '!!'}`,
    );
    this.#add(name, value, start);
  }

  #readQuotedValue(name: string): void {
    const start = this.at;
    const quote = this.#source[start];
    const end = this.#source.indexOf(quote, start + 1);
    this.at = end < 0 ? this.#source.length : end + 1;
    if (end < 0) throw new Error(`attribute value no end '${quote}' match`);
    this.#add(name, this.#source.slice(start + 1, end), start);
    this.#justQuoted = name;
  }

  #add(qName: string, source: string, offset: number): void {
    const { attributes } = this;
    if (attributes.length > 0) {
      this.#names ??= new Set([attributes[0].qName]);
      if (this.#names.has(qName)) this.#rules.reportFatalError(`Attribute ${qName} redefined`);
      this.#names.add(qName);
    }
    const value = this.#rules.decodeValue(source);
    if (!isQualifiedName(qName)) throw new Error(`invalid attribute:${qName}`);
    const localName = qName.slice(qName.indexOf(':') + 1);
    attributes[attributes.length++] = {
      qName,
      localName,
      uri: undefined as never,
      value,
      offset,
      lineNumber: 0,
      columnNumber: 0,
    };
  }
}
