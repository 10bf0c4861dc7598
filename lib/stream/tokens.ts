// The tokens of parse5's streams.

import type { StartTagLocation } from '../index';
import { FOREIGN, SELF_CLOSING, type TokenBatch } from '../native/html-stream-batch';
import { asciiLowercase } from '../native/names';
import type { Locator } from './locator';

export interface SaxToken {
  /** `null` unless locations are on. */
  sourceCodeLocation?: StartTagLocation | null;
}

interface Attribute {
  name: string;
  value: string;
  /** Only for `xlink:href`, `xml:lang`, `xmlns` and their like, in SVG and MathML. */
  namespace?: string;
  prefix?: string;
}

export interface StartTag extends SaxToken {
  tagName: string;
  attrs: Attribute[];
  selfClosing: boolean;
}

export interface EndTag extends SaxToken {
  tagName: string;
}

export interface Text extends SaxToken {
  text: string;
}

export interface Comment extends SaxToken {
  text: string;
}

export interface Doctype extends SaxToken {
  name: string | null;
  publicId: string | null;
  systemId: string | null;
}

function splitQualifiedNames(batch: TokenBatch, attrs: Attribute[]): void {
  attrs.forEach((attribute, index) => {
    const namespace = batch.attributeNamespace(index);
    if (namespace === '') return;
    const colon = attribute.name.indexOf(':');
    attribute.prefix = attribute.name.slice(0, Math.max(colon, 0));
    attribute.name = attribute.name.slice(colon + 1);
    attribute.namespace = namespace;
  });
}

function locateStartTag(batch: TokenBatch, attrs: Attribute[], locator: Locator): StartTagLocation {
  if (attrs.length === 0) return locator.locate(batch.start, batch.end);
  const attributeLocations: NonNullable<StartTagLocation['attrs']> = Object.create(null);
  const location = locator.open(batch.start, attributeLocations);
  const isForeign = (batch.flags & FOREIGN) !== 0;
  for (let index = 0; index < attrs.length; index++) {
    const { name } = attrs[index];
    const attributeLocation = locator.locate(
      batch.attributeStart(index),
      batch.attributeEnd(index),
    );
    attributeLocations[isForeign ? asciiLowercase(name) : name] = attributeLocation;
  }
  return locator.close(location, batch.end);
}

export function readStartTag(batch: TokenBatch, locator: Locator | null): StartTag {
  const { attributeCount, flags } = batch;
  // oxlint-disable-next-line unicorn/no-new-array -- `push` would make room for 17.
  const attrs = new Array<Attribute>(attributeCount);
  for (let index = 0; index < attributeCount; index++) {
    attrs[index] = { name: batch.attributeName(index), value: batch.attributeValue(index) };
  }
  const sourceCodeLocation = locator && locateStartTag(batch, attrs, locator);
  if (flags & FOREIGN) splitQualifiedNames(batch, attrs);
  const selfClosing = (flags & SELF_CLOSING) !== 0;
  return { tagName: batch.value, attrs, selfClosing, sourceCodeLocation };
}

export function readEndTag(batch: TokenBatch, locator: Locator | null): EndTag {
  const sourceCodeLocation = locator && locator.locate(batch.start, batch.end);
  return { tagName: batch.value, sourceCodeLocation };
}

export function readText(batch: TokenBatch, locator: Locator | null): Text | Comment {
  const sourceCodeLocation = locator && locator.locate(batch.start, batch.end);
  return { text: batch.text, sourceCodeLocation };
}

export function readDoctype(batch: TokenBatch, locator: Locator | null): Doctype {
  return {
    name: batch.doctypePart(0),
    publicId: batch.doctypePart(1),
    systemId: batch.doctypePart(2),
    sourceCodeLocation: locator && locator.locate(batch.start, batch.end),
  };
}
