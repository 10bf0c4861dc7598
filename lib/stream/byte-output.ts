// The output of a RewritingStream that is given bytes. It stays in the input's encoding, so that
// `<meta charset>` and the Content-Type remain true, and untouched markup is copied byte for byte.

import { encodeMarkup } from '../native/html-stream';
import type { Chunk } from './chunks';
import { type Output, TextOutput } from './output';

const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;
const ESCAPE = 0x1b;
const NO_BYTES = Buffer.alloc(0);
const BYTE_ORDER_MARKS: Record<string, Buffer | undefined> = {
  'UTF-8': Buffer.of(0xef, 0xbb, 0xbf),
  'UTF-16LE': Buffer.of(0xff, 0xfe),
  'UTF-16BE': Buffer.of(0xfe, 0xff),
};
/**
 * A switch to ASCII right before another escape sequence. ISO-2022-JP forbids that, and joining two
 * separately encoded texts can produce it.
 */
const IDLE_SWITCH = /\x1b\(B(?=\x1b[$(])/g;
const SWITCH_TO_ASCII = '\x1b(B';

function isBracket(unit: number): boolean {
  return unit === LESS_THAN || unit === GREATER_THAN;
}

function encode(markup: string, encoding: string, allowsReferences: boolean): Buffer {
  if (encoding === 'UTF-8') return Buffer.from(markup);
  if (encoding === 'UTF-16LE') return Buffer.from(markup, 'utf16le');
  if (encoding === 'UTF-16BE') return Buffer.from(markup, 'utf16le').swap16();
  const bytes = encodeMarkup(encoding, markup, allowsReferences);
  if (typeof bytes !== 'number') return bytes;
  const character = `U+${bytes.toString(16).toUpperCase().padStart(4, '0')}`;
  const cause = encoding
    ? `the page's encoding, ${encoding}, lacks it`
    : 'the page has not shown its encoding (pass the option encoding)';
  throw new RangeError(
    `Cannot emit ${character}: ${cause}, and no character reference can stand for it here.`,
  );
}

export class ByteOutput implements Output {
  /** The fast path while the input is valid UTF-8, where encoding the text gives the same bytes. */
  #plain: TextOutput | null = new TextOutput();
  #encoding = '';
  #isAtStart = true;
  /** The input from `#position` on is neither kept nor dropped yet, and `#later` follows it. */
  #bytes: Buffer = NO_BYTES;
  #position = 0;
  #later: Buffer[] = [];
  /** In ISO-2022-JP, whether the bytes at `#position` stand for other characters than in ASCII. */
  #isShifted = false;
  #source = '';
  #offset = 0;
  /** The source from `#offset` to here is kept, and its bytes are not yet among the parts. */
  #keptEnd = 0;
  #parts: Buffer[] = [];
  #hasKeptRest = false;

  receive(piece: Chunk): void {
    // The writer may reuse its buffer.
    this.#later.push(Buffer.from(piece as Buffer));
  }

  enter(source: string, encoding: string): void {
    this.#collect();
    this.#gather();
    this.#source = source;
    this.#offset = this.#keptEnd = 0;
    this.#encoding = encoding;
    if (this.#isAtStart) this.#keepByteOrderMark();
    if ((encoding !== '' && encoding !== 'UTF-8') || source.includes('\ufffd')) this.#plain = null;
    if (this.#plain === null) return;
    this.#plain.enter(source);
    this.#position += Buffer.byteLength(source);
  }

  keepUpTo(offset: number): void {
    if (this.#plain !== null) this.#plain.keepUpTo(offset);
    else this.#keptEnd = offset;
  }

  dropUpTo(offset: number): void {
    if (this.#plain !== null) return this.#plain.dropUpTo(offset);
    if (offset === this.#keptEnd) return;
    this.#collect();
    this.#moveTo((this.#keptEnd = offset));
  }

  write(markup: string, allowsReferences: boolean): void {
    const encoding = this.#encoding;
    if (this.#plain === null) {
      this.#collect();
      this.#parts.push(encode(markup, encoding, allowsReferences));
    } else if (encoding === 'UTF-8' || Buffer.byteLength(markup) === markup.length) {
      this.#plain.write(markup);
    } else this.#plain.write(encode(markup, encoding, allowsReferences).toString());
  }

  keepRest(): void {
    this.#collect();
    this.#gather();
    this.#parts.push(this.#bytes);
    this.#bytes = NO_BYTES;
    this.#hasKeptRest = true;
  }

  take(): Buffer {
    this.#collect();
    const parts = this.#parts.splice(0);
    const bytes = parts.length === 1 ? parts[0] : Buffer.concat(parts);
    if (this.#encoding !== 'ISO-2022-JP') return bytes;
    const text = bytes.toString('latin1').replace(IDLE_SWITCH, '');
    if (this.#hasKeptRest || !text.endsWith(SWITCH_TO_ASCII)) return Buffer.from(text, 'latin1');
    // What a listener emits after a wait may make this switch an idle one.
    this.#parts.push(Buffer.from(SWITCH_TO_ASCII));
    return Buffer.from(text.slice(0, -SWITCH_TO_ASCII.length), 'latin1');
  }

  #gather(): void {
    const rest = this.#bytes.subarray(this.#position);
    const later = this.#later.splice(0);
    const isOnePiece = rest.length === 0 && later.length === 1;
    this.#bytes = isOnePiece ? later[0] : Buffer.concat([rest, ...later]);
    this.#position = 0;
  }

  #keepByteOrderMark(): void {
    this.#isAtStart = false;
    const mark = BYTE_ORDER_MARKS[this.#encoding];
    if (!mark?.equals(this.#bytes.subarray(0, mark.length))) return;
    this.#parts.push(this.#bytes.subarray(0, mark.length));
    this.#position = mark.length;
  }

  /** Adds what has been kept to the parts. */
  #collect(): void {
    const text = this.#plain?.take();
    if (text) this.#parts.push(Buffer.from(text));
    const start = this.#position;
    this.#moveTo(this.#keptEnd);
    if (this.#position > start) this.#parts.push(this.#bytes.subarray(start, this.#position));
  }

  #moveTo(offset: number): void {
    if (offset === this.#offset) return;
    if (this.#encoding.startsWith('UTF-16')) this.#position += 2 * (offset - this.#offset);
    else this.#followBrackets(offset);
    this.#offset = offset;
  }

  /**
   * Finds the byte position of an offset in the decoded text. Tokens start and end only at `<` and
   * `>`. Outside UTF-16 and ISO-2022-JP's shifts, each of those is one byte that is never part of
   * another character, so it is enough to count them on both sides.
   */
  #followBrackets(offset: number): void {
    const source = this.#source;
    let count = 0;
    for (let at = this.#offset; at < offset; at++) if (isBracket(source.charCodeAt(at))) count++;
    for (; count > 0; count--) this.#position = this.#findBracket() + 1;
    if (source.charCodeAt(offset - 1) !== GREATER_THAN) this.#position = this.#findBracket();
  }

  #findBracket(): number {
    const bytes = this.#bytes;
    let at = this.#position;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (isBracket(byte) && !this.#isShifted) break;
      if (byte === ESCAPE && this.#encoding === 'ISO-2022-JP') {
        // The rest of a switch may be yet to come.
        if (at + 3 > bytes.length) break;
        const name = bytes.toString('latin1', at + 1, at + 3);
        if (['$@', '$B', '(I'].includes(name)) this.#isShifted = true;
        else if (['(B', '(J'].includes(name)) this.#isShifted = false;
      }
    }
    return at;
  }
}
