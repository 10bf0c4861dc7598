// Reads the words and text of `src/xml/stream/batch.rs`, which describes each record. A test
// there checks these numbers.

import { copySlice, SHORTEST_VIEW } from './copy-slice';
import type { XmlBatch } from './generated/binding';
import type { SourceRange } from './locations';

export const enum RecordKind {
  StartTag = 0,
  EndTag = 1,
  Text = 2,
  TextStart = 3,
  Cdata = 4,
  Comment = 5,
  Instruction = 6,
  Doctype = 7,
  Name = 8,
  Namespace = 9,
  Renumber = 10,
  Skipped = 11,
  Malformed = 12,
  Exceeded = 13,
  Repaired = 14,
}

/** A line, a column and an offset. */
export type SourcePosition = readonly [number, number, number];

export class BatchCursor {
  private readonly words: Uint32Array;
  private readonly text: string;
  private at = 1;
  private textAt = 0;

  constructor({ words, text }: XmlBatch) {
    this.words = new Uint32Array(words);
    this.text = text;
  }

  get hasMore(): boolean {
    return this.at <= this.words[0];
  }

  word(): number {
    return this.words[this.at++];
  }

  seesLongString(): boolean {
    return this.words[this.at] - this.textAt >= SHORTEST_VIEW;
  }

  skipString(): void {
    this.textAt = this.word();
  }

  string(): string {
    const start = this.textAt;
    return copySlice(this.text, start, (this.textAt = this.word()));
  }

  position(): SourcePosition {
    return [this.wideNumber(), this.wideNumber(), this.wideNumber()];
  }

  location(start: SourcePosition = this.position()): SourceRange {
    return {
      startLine: start[0],
      startCol: start[1],
      startOffset: start[2],
      endLine: this.wideNumber(),
      endCol: this.wideNumber(),
      endOffset: this.wideNumber(),
    };
  }

  private wideNumber(): number {
    const low = this.word();
    const high = this.word();
    return high === 0 ? low : high * 2 ** 32 + low;
  }
}
