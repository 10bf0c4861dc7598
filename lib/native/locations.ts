// Where the nodes of a store stand in their source, in the records of `src/tree/locations.rs`.

import type { JsLocations as ParsedLocations } from './generated/binding';
import * as L from './generated/layout';

/** A stretch of the input. Lines and columns count from 1, offsets from 0, in UTF-16 units. */
export interface SourceRange {
  startLine: number;
  startCol: number;
  startOffset: number;
  /** The end is just past the last character. */
  endLine: number;
  endCol: number;
  endOffset: number;
}

export interface StartTagLocation extends SourceRange {
  /** By name, which in HTML is in lower case. Absent if the tag has no attributes. */
  attrs?: Record<string, SourceRange>;
}

/** Only an element has tags and attributes. */
export interface SourceLocation extends StartTagLocation {
  startTag?: StartTagLocation;
  endTag?: SourceRange;
}

const POSITION_WORDS = 3;

function withRoom(words: Uint32Array, length: number): Uint32Array {
  if (length <= words.length) return words;
  const grown = new Uint32Array(2 * length);
  grown.set(words);
  return grown;
}

export class LocationTable {
  /** By node id, one more than where its record starts, or 0. */
  private index: Uint32Array;
  private records: Uint32Array;
  private used: number;
  private readonly names: string[];
  private nameNumbers: Map<string, number> | undefined;

  constructor(parsed?: ParsedLocations) {
    this.index = parsed ? new Uint32Array(parsed.index) : new Uint32Array(0);
    this.records = parsed ? new Uint32Array(parsed.records) : new Uint32Array(0);
    this.used = this.records.length;
    this.names = parsed?.names.split(' ').slice(0, -1) ?? [];
  }

  /** No node from this id on has a location. */
  get idLimit(): number {
    return this.index.length;
  }

  /** Whether each record lies inside the table and has known names, for one from elsewhere. */
  get isValid(): boolean {
    const { records, names } = this;
    for (let id = 0; id < this.idLimit; id++) {
      const record = this.recordOf(id);
      if (record < 0) continue;
      if (!(record + records[record + L.LOCATION_LENGTH] <= records.length)) return false;
      for (const at of this.attributeRecords(id)) if (records[at] >= names.length) return false;
    }
    return true;
  }

  /** A copy, in the form that a parse gives. */
  toParsed(): ParsedLocations {
    return {
      index: this.index.slice().buffer,
      records: this.records.slice(0, this.used).buffer,
      names: this.names.map((name) => `${name} `).join(''),
    };
  }

  /** Gives a node the location of one in another table, which it does not keep alive. */
  copy(from: LocationTable, id: number, newId: number): void {
    const record = from.recordOf(id);
    if (record < 0) return;
    const length = from.records[record + L.LOCATION_LENGTH];
    const start = this.used;
    const records = (this.records = withRoom(this.records, (this.used += length)));
    for (let word = 0; word < length; word++) records[start + word] = from.records[record + word];
    for (let at = start + L.LOCATION_ATTRIBUTES; at < this.used; at += L.LOCATION_ATTRIBUTE_WORDS) {
      records[at] = this.numberOf(from.names[records[at]]);
    }
    this.index = withRoom(this.index, newId + 1);
    this.index[newId] = start + 1;
  }

  ofNode(id: number): SourceLocation | null {
    const record = this.recordOf(id);
    if (record < 0) return null;
    const [start, end] = [record + L.LOCATION_START, record + L.LOCATION_END];
    const location: SourceLocation = this.range(start, end);
    if (this.records[record + L.LOCATION_LENGTH] < L.LOCATION_ATTRIBUTES) return location;
    const startTag: StartTagLocation = this.range(start, record + L.LOCATION_START_TAG_END);
    const attrs = this.attributesOf(id);
    if (attrs !== undefined) location.attrs = startTag.attrs = attrs;
    location.startTag = startTag;
    const endTag = record + L.LOCATION_END_TAG_START;
    if (this.records[endTag] !== 0) location.endTag = this.range(endTag, end);
    return location;
  }

  /** The attribute that was written with this name, or else with the other. */
  ofAttribute(id: number, name: string, otherName: string): SourceRange | null {
    let found = -1;
    for (const at of this.attributeRecords(id)) {
      const written = this.names[this.records[at]];
      if (written === name) return this.attributeRange(at);
      if (written === otherName) found = at;
    }
    return found < 0 ? null : this.attributeRange(found);
  }

  private attributesOf(id: number): StartTagLocation['attrs'] {
    let attrs: StartTagLocation['attrs'];
    for (const at of this.attributeRecords(id)) {
      // With no prototype, `__proto__` and `constructor` are names like any other.
      (attrs ??= Object.create(null))[this.names[this.records[at]]] = this.attributeRange(at);
    }
    return attrs;
  }

  private *attributeRecords(id: number): Generator<number> {
    const record = this.recordOf(id);
    if (record < 0) return;
    const end = record + this.records[record + L.LOCATION_LENGTH];
    for (let at = record + L.LOCATION_ATTRIBUTES; at < end; at += L.LOCATION_ATTRIBUTE_WORDS) {
      yield at;
    }
  }

  private attributeRange(at: number): SourceRange {
    return this.range(at + 1, at + 1 + POSITION_WORDS);
  }

  private range(start: number, end: number): SourceRange {
    const { records } = this;
    return {
      startLine: records[start],
      startCol: records[start + 1],
      startOffset: records[start + 2],
      endLine: records[end],
      endCol: records[end + 1],
      endOffset: records[end + 2],
    };
  }

  private recordOf(id: number): number {
    return id < this.index.length ? this.index[id] - 1 : -1;
  }

  private numberOf(name: string): number {
    const numbers = (this.nameNumbers ??= new Map(this.names.map((known, at) => [known, at])));
    if (!numbers.has(name)) numbers.set(name, this.names.push(name) - 1);
    return numbers.get(name)!;
  }
}
