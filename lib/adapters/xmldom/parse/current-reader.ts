// The reader with the rules and the messages of xmldom 0.9.

import { HTML_RAW_TEXT_ELEMENTS, isHTMLMimeType, isHTMLVoidElement } from '../conventions';
import type { Element } from '../dom/element';
import { DOMException } from '../errors';
import { hasForbiddenCharacter, matchAt, QUALIFIED_NAME, sticky } from '../grammar';
import {
  DoctypeFault,
  DoctypeReader,
  endOfComment,
  matchInstruction,
  XML_DECLARATION,
} from './declarations';
import { NOT_MARKUP, Reader, type OpenElement } from './reader';
import { characterOf, withSpaces } from './references';
import type { StartTag } from './start-tag';

const LEADING_NAME = sticky(QUALIFIED_NAME);
const NOT_SPACE = /[^ \t\n\r]/;
const LINE_BREAK = /[\n\r\u2028\u2029]/;
const CDATA_START = '<![CDATA[';

export class CurrentReader extends Reader {
  readonly #isHTML = isHTMLMimeType(this.handler.mimeType);
  /** The raw text elements that have no more end tags. */
  readonly #neverClosed = new Set<string>();

  decodeValue(source: string): string {
    if (!this.#isHTML && source.includes('<')) {
      this.reportFatalError("Unescaped '<' not allowed in attributes values");
    }
    return this.decode(withSpaces(source));
  }

  allowsNoValue(): boolean {
    return this.#isHTML;
  }

  onMissingValue(): void {
    if (!this.#isHTML) this.reportFatalError(`AttValue: ' or " expected`);
  }

  protected decode(text: string): string {
    if (!text.includes('&')) return text;
    return text.replace(/&(#?\w+)(;?)/g, (reference, body: string, semicolon: string) => {
      if (!semicolon && !this.#isHTML) {
        this.reportError('EntityRef: expecting ;');
      } else if (!/^(?:[^#\d]|#\d+$|#x[\dA-Fa-f]+$)/.test(body)) {
        this.reportError(`entity not matching Reference production: ${reference}`);
      } else if (Object.hasOwn(this.entities, body)) {
        return this.entities[body];
      } else if (body[0] === '#') {
        return characterOf(body.slice(1));
      } else {
        this.reportError(`entity not found:${reference}`);
      }
      return reference;
    });
  }

  protected suitsNativeParser(): boolean {
    return !this.#isHTML;
  }

  protected hasNoContent({ name }: StartTag): boolean {
    return this.#isHTML && isHTMLVoidElement(name);
  }

  protected override readContent(): void {
    if (this.source.includes('\uFFFD')) {
      this.warn('Unicode replacement character detected, source encoding issues?');
    }
    super.readContent();
  }

  protected override recoverFrom(error: unknown): void {
    if (error instanceof DOMException) {
      this.errors.fatalError(`Error constructing the DOM: ${error.name}: ${error.message}`, error);
    } else if (error instanceof DoctypeFault) {
      this.reportFatalError(error.message);
    } else {
      super.recoverFrom(error);
    }
  }

  protected override readTextBeforeMarkup(start: number, end: number): void {
    if (!this.#isHTML && this.open.length === 0) {
      const content = this.source.slice(start, end).replace(/[ \t\n\r]+/g, '');
      if (content) this.reportError(`Unexpected content outside root element: '${content}'`);
    }
    super.readTextBeforeMarkup(start, end);
  }

  protected readRest(text: string): void {
    if (!this.#isHTML && this.open.length > 0) {
      this.reportFatalError(`unclosed xml tag(s): ${this.open.map(({ name }) => name).join(', ')}`);
    } else if (/\S/.test(text) && this.handler.doc.documentElement) {
      this.reportError('Extra content at the end of the document');
    }
  }

  protected readRawText({ name }: OpenElement, start: number): number {
    if (!this.#isHTML) return start;
    const kind = name.toLowerCase();
    if (!(kind in HTML_RAW_TEXT_ELEMENTS) || this.#neverClosed.has(kind)) return start;
    const end = matchAt(new RegExp(`</${kind}>`, 'gi'), this.source, start)?.index;
    if (end === undefined) {
      this.#neverClosed.add(kind);
      return start;
    }
    const raw = this.source.slice(start, end);
    const text = HTML_RAW_TEXT_ELEMENTS[kind] ? this.decode(raw) : raw;
    this.handler.characters(text, 0, text.length);
    return end;
  }

  /** Only a handler of the program's own returns from a fatal error. The reading then ends. */
  #fail(message: string): number {
    this.reportFatalError(message);
    return Infinity;
  }

  protected readEndTag(start: number): number {
    const end = this.findEnd('>', start + 2);
    const content = this.source.slice(start + 2, end === NOT_MARKUP ? undefined : end - 1);
    if (content === '') return this.#fail('end tag name missing');
    const element = this.open.at(-1);
    const name =
      end === NOT_MARKUP ? null : content === element?.name ? content : this.#nameInEndTag(content);
    if (name === null) return this.#fail(`end tag name contains invalid characters: "${content}"`);
    const root: Element | null | undefined = this.handler.doc?.documentElement;
    // The missing root is the error to report.
    if (!element && !root) return Infinity;
    const expected = element?.name ?? root!.tagName;
    if (name !== expected && !(this.#isHTML && name.toLowerCase() === expected.toLowerCase())) {
      return this.#fail(`Opening and ending tag mismatch: "${expected}" != "${content}"`);
    }
    // xmldom lets the root's end tag come once more, in silence.
    if (element) this.closeElement(this.open.pop()!, expected);
    else if (this.handler.currentElement) this.handler.endElement(null, expected, expected);
    else throw new Error(`end tag without start tag: ${name}`);
    return end;
  }

  #nameInEndTag(content: string): string | null {
    const name = matchAt(LEADING_NAME, content, 0)?.[0];
    if (name === undefined) return null;
    const rest = content.slice(name.length);
    const stray = rest.search(NOT_SPACE);
    if (stray < 0) return name;
    if (this.#isHTML) {
      this.warn(`end tag name contains invalid trailing characters: "${content}"`);
      return name;
    }
    if (!LINE_BREAK.test(rest.slice(0, stray + 1))) return null;
    this.reportError(`end tag name is followed by a line break and trailing content: "${content}"`);
    return name;
  }

  protected readInstruction(start: number): number {
    const instruction = matchInstruction(this.source, start);
    if (!instruction)
      return this.#fail(`Invalid processing instruction starting at position ${start}`);
    if (instruction.target.toLowerCase() === 'xml') {
      if (start > 0) {
        return this.#fail(
          `processing instruction at position ${start} is an xml declaration which is only at the start of the document`,
        );
      }
      if (!matchAt(XML_DECLARATION, this.source, 0))
        return this.#fail('xml declaration is not well-formed');
    }
    this.handler.processingInstruction(instruction.target, instruction.data);
    return instruction.end;
  }

  protected readDeclaration(start: number): number {
    const kind = this.source[start + 2];
    if (kind === '-') return this.#readComment(start);
    if (kind === '[') return this.#readCDATA(start);
    if (kind === 'D' || (kind === 'd' && this.#isHTML)) return this.#readDoctype(start);
    return this.#fail(`Not well-formed XML starting with "<!" at position ${start}`);
  }

  #readComment(start: number): number {
    const end = endOfComment(this.source, start);
    if (end === 0) return this.#fail(`comment is not well-formed at position ${start}`);
    this.handler.comment(this.source, start + '<!--'.length, end - start - '<!---->'.length);
    return end;
  }

  #readCDATA(start: number): number {
    const { source, handler } = this;
    const dataStart = start + CDATA_START.length;
    const dataEnd = source.startsWith(CDATA_START, start) ? source.indexOf(']]>', dataStart) : -1;
    if (dataEnd < 0 || hasForbiddenCharacter(source.slice(dataStart, dataEnd))) {
      return this.#fail(`Invalid CDATA starting at position ${start}`);
    }
    if (!this.#isHTML && !handler.currentElement) return this.#fail('CDATA outside of element');
    handler.startCDATA();
    handler.characters(source, dataStart, dataEnd - dataStart);
    handler.endCDATA();
    return dataEnd + ']]>'.length;
  }

  #readDoctype(start: number): number {
    if (this.handler.doc?.documentElement) {
      return this.#fail(`Doctype not allowed inside or after documentElement at position ${start}`);
    }
    const reader = new DoctypeReader(this.source, start, this.#isHTML, (message) =>
      this.warn(message),
    );
    const { name, publicId, systemId, internalSubset } = reader.read();
    this.handler.startDTD(name, publicId, systemId, internalSubset);
    this.handler.endDTD();
    return reader.at;
  }
}
