import type { Document } from '../dom/document';
import { requireArguments, toDOMString } from '../webidl/conversions';
import { defineInterface } from '../webidl/interface';
import { resolveOptions, type ParseOptions, type ResolvedOptions } from './options';
import { parseHTMLDocument } from './parse-html';
import { parseXMLOrErrorDocument } from './parse-xml';

export type DOMParserSupportedType =
  | 'application/xhtml+xml'
  | 'application/xml'
  | 'image/svg+xml'
  | 'text/html'
  | 'text/xml';

const TYPES: readonly string[] = [
  'text/html',
  'text/xml',
  'application/xml',
  'application/xhtml+xml',
  'image/svg+xml',
] satisfies DOMParserSupportedType[];

const OPTIONS = Symbol('options');

export class DOMParser {
  /** @internal */
  declare [OPTIONS]: ResolvedOptions;

  constructor(options: ParseOptions | undefined = undefined) {
    this[OPTIONS] = resolveOptions(options);
  }

  // https://html.spec.whatwg.org/#dom-domparser-parsefromstring
  parseFromString(string: string, type: DOMParserSupportedType): Document {
    requireArguments(arguments.length, 2, 'parseFromString');
    const [markup, mimeType] = [toDOMString(string), toDOMString(type)];
    if (mimeType === 'text/html') return parseHTMLDocument(markup, this[OPTIONS]);
    if (!TYPES.includes(mimeType)) {
      throw new TypeError(`'${mimeType}' is not a type that DOMParser takes: ${TYPES.join(', ')}.`);
    }
    return parseXMLOrErrorDocument(markup, mimeType, this[OPTIONS]);
  }
}

defineInterface(DOMParser);
