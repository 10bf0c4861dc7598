import { native } from './binding';
import { MASK as CONTROL_FLAGS } from './generated/controls';
import * as Kind from './generated/kinds';
import * as L from './generated/layout';
import * as Known from './generated/names';
import { KNOWN_NAME_COUNT, KNOWN_NAMES, Name } from './names';
import { cachedText, cacheText } from './short-texts';

const LONG_DATA = 1024;

/** Reads the records of a store. Node id 0 is no node. */
export class StoreReader {
  declare buffer: ArrayBuffer;
  /** Tells this store from others, for caches that must not keep it alive. */
  declare readonly serial: number;
  declare private words: Int32Array;
  declare private attributesStart: number;
  /** The last long data that was read, so that a loop over one text does not copy it each time. */
  declare private longData: { start: number; length: number; text: string } | null;
  declare private names: Name[] | null;

  constructor(buffer: ArrayBuffer) {
    this.serial = native.nextSerial();
    this.names = null;
    this.longData = null;
    this.view(buffer);
  }

  protected view(buffer: ArrayBuffer): void {
    this.buffer = buffer;
    this.words = new Int32Array(buffer, 0, buffer.byteLength >> 2);
    this.attributesStart = this.nodeCapacity * L.NODE_WORDS;
  }

  /** One more than the highest node id. */
  get nodeCount(): number {
    return this.words[L.HEADER_NODE_COUNT];
  }

  get nodeCapacity(): number {
    return this.words[L.HEADER_NODE_CAPACITY];
  }

  /** Leaves out the name table, which is small. */
  get usedBytes(): number {
    const { words } = this;
    const attributeWords = words[L.HEADER_ATTRIBUTE_COUNT] * L.ATTRIBUTE_WORDS;
    return (
      (this.nodeCount * L.NODE_WORDS + attributeWords) * words.BYTES_PER_ELEMENT +
      words[L.HEADER_TEXT_LENGTH]
    );
  }

  /** A node's kind, namespace, flags and name id in one word. */
  head(id: number): number {
    return this.words[id * L.NODE_WORDS + L.NODE_HEAD];
  }

  kind(id: number): number {
    return this.head(id) & L.KIND_MASK;
  }

  isElement(id: number): boolean {
    return this.kind(id) === Kind.ELEMENT;
  }

  isText(id: number): boolean {
    const kind = this.kind(id);
    return kind === Kind.TEXT || kind === Kind.CDATA;
  }

  isInert(id: number): boolean {
    return (this.head(id) & L.FLAG_INERT) !== 0;
  }

  /** The flags that tell selectors the state of a form control. */
  controlFlags(id: number): number {
    return this.head(id) & CONTROL_FLAGS;
  }

  /** One of the `NS_` constants. */
  ns(id: number): number {
    return this.head(id) & L.NS_MASK;
  }

  isHTML(id: number): boolean {
    return this.ns(id) === L.NS_HTML;
  }

  parent(id: number): number {
    return this.words[id * L.NODE_WORDS + L.NODE_PARENT];
  }

  firstChild(id: number): number {
    return this.words[id * L.NODE_WORDS + L.NODE_FIRST_CHILD];
  }

  lastChild(id: number): number {
    const first = this.firstChild(id);
    return first === 0 ? 0 : this.words[first * L.NODE_WORDS + L.NODE_PREVIOUS];
  }

  nextSibling(id: number): number {
    return this.words[id * L.NODE_WORDS + L.NODE_NEXT];
  }

  previousSibling(id: number): number {
    const previous = this.words[id * L.NODE_WORDS + L.NODE_PREVIOUS];
    return previous !== 0 && this.nextSibling(previous) === id ? previous : 0;
  }

  /** A template's contents or a host's shadow root. */
  hostedFragment(id: number): number {
    return this.head(id) & L.FLAG_HOST ? this.words[id * L.NODE_WORDS + L.NODE_LINK] : 0;
  }

  templateContents(id: number): number {
    return this.htmlName(id) === Known.TEMPLATE ? this.hostedFragment(id) : 0;
  }

  host(id: number): number {
    return this.kind(id) === Kind.FRAGMENT ? this.words[id * L.NODE_WORDS + L.NODE_LINK] : 0;
  }

  /** The form that the parser gave a control outside it. */
  parserForm(id: number): number {
    const isPlainElement = (this.head(id) & (L.KIND_MASK | L.FLAG_HOST)) === Kind.ELEMENT;
    return isPlainElement ? this.words[id * L.NODE_WORDS + L.NODE_LINK] : 0;
  }

  /** That of the document in this store, if there is one. */
  get focusedElement(): number {
    const isDocument = this.kind(L.FIRST_NODE) === Kind.DOCUMENT;
    return isDocument ? this.words[L.FIRST_NODE * L.NODE_WORDS + L.NODE_LINK] : 0;
  }

  /** Whether the parser put a document node in quirks mode. */
  wasParsedInQuirksMode(id: number): boolean {
    return this.dataStart(id) === L.QUIRKS;
  }

  wasParsedInLimitedQuirksMode(id: number): boolean {
    return this.dataStart(id) !== 0 && !this.wasParsedInQuirksMode(id);
  }

  nameId(id: number): number {
    return this.head(id) >>> L.NAME_SHIFT;
  }

  nameOf(id: number): Name {
    return this.name(this.nameId(id));
  }

  /** The id of an HTML element's local name, to compare with known names; else `Known.EMPTY`. */
  htmlName(id: number): number {
    if (!this.isHTML(id)) return Known.EMPTY;
    const name = this.nameId(id);
    return name < KNOWN_NAME_COUNT ? name : this.words[this.nameRecord(name) + L.NAME_LOCAL];
  }

  namespaceOf(id: number): string | null {
    switch (this.ns(id)) {
      case L.NS_HTML:
        return Known.TEXTS[Known.HTML_NAMESPACE];
      case L.NS_SVG:
        return Known.TEXTS[Known.SVG_NAMESPACE];
      case L.NS_MATHML:
        return Known.TEXTS[Known.MATHML_NAMESPACE];
      default:
        return this.nameOf(id).namespace;
    }
  }

  name(name: number): Name {
    if (name < KNOWN_NAME_COUNT) return KNOWN_NAMES[name];
    return this.names?.[name - KNOWN_NAME_COUNT] ?? this.readName(name);
  }

  private nameRecord(name: number): number {
    const attributeWords = this.words[L.HEADER_ATTRIBUTE_CAPACITY] * L.ATTRIBUTE_WORDS;
    return this.attributesStart + attributeWords + (name - KNOWN_NAME_COUNT) * L.NAME_WORDS;
  }

  private readName(name: number): Name {
    const record = this.nameRecord(name);
    const { words } = this;
    const qualified = this.text(record + L.NAME_TEXT);
    const local = words[record + L.NAME_LOCAL];
    const namespace = words[record + L.NAME_NAMESPACE];
    return ((this.names ??= [])[name - KNOWN_NAME_COUNT] = new Name(
      qualified,
      local === name ? qualified : this.name(local).qualified,
      namespace === Known.EMPTY ? null : this.name(namespace).qualified,
    ));
  }

  /** The text of the span that starts at a word. */
  private text(span: number): string {
    return this.words[span + L.SPAN_LENGTH] === 0 ? '' : native.readSpan(this.buffer, span);
  }

  protected dataStart(id: number): number {
    return this.words[id * L.NODE_WORDS + L.NODE_DATA + L.SPAN_START];
  }

  private dataLength(id: number): number {
    return this.words[id * L.NODE_WORDS + L.NODE_DATA + L.SPAN_LENGTH];
  }

  /** The data of a text, comment or processing instruction. */
  data(id: number): string {
    const span = id * L.NODE_WORDS + L.NODE_DATA;
    const length = this.dataLength(id);
    const start = this.dataStart(id);
    if (length <= L.LONGEST_SHARED_TEXT) {
      const { serial } = this;
      return cachedText(serial, start, length) ?? cacheText(serial, start, length, this.text(span));
    }
    if (length < LONG_DATA) return this.text(span);
    if (this.longData?.start !== start || this.longData.length !== length) {
      this.longData = { start, length, text: this.text(span) };
    }
    return this.longData.text;
  }

  hasData(id: number): boolean {
    return this.dataLength(id) !== 0;
  }

  descendantText(id: number): string {
    const child = this.firstChild(id);
    if (child === 0) return '';
    if (this.nextSibling(child) === 0 && this.isText(child)) return this.data(child);
    return native.descendantText(this.buffer, id);
  }

  /** 0 for a node that is no element: its span holds text, and would be misread as attributes. */
  attributeCount(id: number): number {
    return this.isElement(id) ? this.dataLength(id) : 0;
  }

  private attributeRecord(id: number, position: number): number {
    return this.attributesStart + (this.dataStart(id) + position) * L.ATTRIBUTE_WORDS;
  }

  attributeNameId(id: number, position: number): number {
    return this.words[this.attributeRecord(id, position) + L.ATTRIBUTE_NAME];
  }

  attributeName(id: number, position: number): Name {
    return this.name(this.attributeNameId(id, position));
  }

  /** A doctype has its public identifier at position 0 and its system identifier at 1. */
  attributeValue(id: number, position: number): string {
    return this.text(this.attributeRecord(id, position) + L.ATTRIBUTE_VALUE);
  }

  /** The position of the attribute with a name id, or -1. */
  findAttribute(id: number, name: number): number {
    for (let position = 0, count = this.attributeCount(id); position < count; position++) {
      if (this.attributeNameId(id, position) === name) return position;
    }
    return -1;
  }

  /** The value of the attribute with a known name and no namespace. */
  attribute(id: number, name: number): string | null {
    const position = this.findAttribute(id, name);
    return position < 0 ? null : this.attributeValue(id, position);
  }

  serializeHTML(id: number, outer: boolean, scripting: boolean): string {
    return native.serializeHtml(this.buffer, id, outer, scripting);
  }

  serializePrettyHTML(id: number, scripting: boolean): string {
    return native.serializePrettyHtml(this.buffer, id, scripting);
  }

  isEqual(id: number, other: StoreReader, otherId: number): boolean {
    return native.isEqual(this.buffer, id, other.buffer, otherId);
  }

  /** Describes the first broken invariant. */
  check(): string | null {
    return native.checkStore(this.buffer);
  }
}
