import type { SourceRange, StartTagLocation } from './locations';

export interface XMLToken {
  /** With the option `locations`. What comes from an entity stands where its reference does. */
  sourceCodeLocation?: SourceRange;
}

export interface XMLAttribute {
  /** As written, with any prefix. */
  name: string;
  value: string;
  prefix: string | null;
  localName: string;
  namespaceURI: string | null;
}

export interface XMLEndTag extends XMLToken {
  /** As written, with any prefix. */
  tagName: string;
  prefix: string | null;
  localName: string;
  namespaceURI: string | null;
}

export interface XMLStartTag extends XMLEndTag {
  /** In the order written, namespace declarations included, then the doctype's defaults. */
  attrs: XMLAttribute[];
  /** Whether it ends with `/>`. An `endTag` event follows all the same. */
  selfClosing: boolean;
  sourceCodeLocation?: StartTagLocation;
}

/** A whole run of text, a CDATA section or a comment. */
export interface XMLText extends XMLToken {
  text: string;
}

export interface XMLProcessingInstruction extends XMLToken {
  target: string;
  data: string;
}

export interface XMLDoctype extends XMLToken {
  name: string;
  /** Empty if there is none. */
  publicId: string;
  /** Empty if there is none. */
  systemId: string;
}
