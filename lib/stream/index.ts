// The entry `fleetdom/stream`.

export { RewritingStream } from './rewriting-stream';
export { SAXParser, type SAXParserOptions } from './sax-parser';
export type { Comment, Doctype, EndTag, SaxToken, StartTag, Text } from './tokens';
export { XMLSAXParser } from './xml-sax-parser';
export type * from '../native/xml-tokens';
