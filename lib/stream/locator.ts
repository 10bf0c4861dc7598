import type { StartTagLocation } from '../index';

/** A regular expression would take longer on a page with CRLF. */
function hasLoneCR(text: string): boolean {
  for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1)) {
    if (text.charCodeAt(at + 1) !== 0x0a) return true;
  }
  return false;
}

/** Turns offsets into lines and columns. Offsets must only rise, so each line is scanned once. */
export class Locator {
  /** With LF for each lone CR. */
  #source = '';
  #base = 0;
  #line = 1;
  /** These two count from the start of the batch. */
  #lineStart = 0;
  #nextBreak = 0;

  /** No CRLF is split between two batches. */
  enter(source: string): void {
    const { length } = this.#source;
    this.#moveTo(length);
    this.#base += length;
    this.#lineStart -= length;
    this.#source = hasLoneCR(source) ? source.replace(/\r(?!\n)/g, '\n') : source;
    this.#findBreak(0);
  }

  locate(start: number, end: number): StartTagLocation {
    this.#moveTo(start);
    const startLine = this.#line;
    const startCol = start - this.#lineStart + 1;
    this.#moveTo(end);
    return {
      startLine,
      startCol,
      startOffset: this.#base + start,
      endLine: this.#line,
      endCol: end - this.#lineStart + 1,
      endOffset: this.#base + end,
    };
  }

  /** A start tag's location, which `close` completes once its attributes are located. */
  open(start: number, attrs: StartTagLocation['attrs']): StartTagLocation {
    this.#moveTo(start);
    return {
      startLine: this.#line,
      startCol: start - this.#lineStart + 1,
      startOffset: this.#base + start,
      endLine: 0,
      endCol: 0,
      endOffset: 0,
      attrs,
    };
  }

  close(location: StartTagLocation, end: number): StartTagLocation {
    this.#moveTo(end);
    location.endLine = this.#line;
    location.endCol = end - this.#lineStart + 1;
    location.endOffset = this.#base + end;
    return location;
  }

  #moveTo(offset: number): void {
    while (this.#nextBreak < offset) {
      this.#line++;
      this.#lineStart = this.#nextBreak + 1;
      this.#findBreak(this.#nextBreak + 1);
    }
  }

  #findBreak(from: number): void {
    const found = this.#source.indexOf('\n', from);
    this.#nextBreak = found < 0 ? this.#source.length : found;
  }
}
