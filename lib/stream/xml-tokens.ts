/** Lines and columns count from 1, offsets from 0, in UTF-16 units. */
export interface XMLLocation {
  startLine: number;
  startCol: number;
  startOffset: number;
  endLine: number;
  endCol: number;
  endOffset: number;
}

export interface XMLToken {
  /** With the option `locations`. What comes from an entity stands where its reference does. */
  sourceCodeLocation?: XMLLocation;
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
  sourceCodeLocation?: XMLLocation & { attrs?: Record<string, XMLLocation> };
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
