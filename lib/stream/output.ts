import type { Chunk } from './chunks';

/** What a rewriter gives out: each batch's source, kept or dropped in order, and new markup. */
export interface Output {
  /** Hears of each piece of input before it is tokenized. */
  receive(piece: Chunk): void;
  /** Starts on the source of a batch. `encoding` is '' for strings, and while it is open. */
  enter(source: string, encoding: string): void;
  keepUpTo(offset: number): void;
  dropUpTo(offset: number): void;
  /** `allowsReferences` tells whether a character reference would be understood in the markup. */
  write(markup: string, allowsReferences: boolean): void;
  /** Keeps all input that no batch has covered. `pending` is the text of it that is known. */
  keepRest(pending: string): void;
  /** What has been kept and written since the last call. */
  take(): Chunk;
}

export class TextOutput implements Output {
  #source = '';
  /** The source between these two is kept. It joins the text as one slice, however many tokens. */
  #keptStart = 0;
  #offset = 0;
  #text = '';

  receive(): void {}

  enter(source: string): void {
    this.#joinKept();
    this.#source = source;
    this.#keptStart = this.#offset = 0;
  }

  keepUpTo(offset: number): void {
    this.#offset = offset;
  }

  dropUpTo(offset: number): void {
    if (offset === this.#offset) return;
    this.#joinKept();
    this.#keptStart = this.#offset = offset;
  }

  write(markup: string): void {
    this.#joinKept();
    this.#text += markup;
  }

  keepRest(pending: string): void {
    this.write(pending);
  }

  take(): string {
    this.#joinKept();
    const text = this.#text;
    this.#text = '';
    return text;
  }

  #joinKept(): void {
    if (this.#offset === this.#keptStart) return;
    this.#text += this.#source.slice(this.#keptStart, this.#offset);
    this.#keptStart = this.#offset;
  }
}
