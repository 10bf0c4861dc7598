import type { Locator } from '../errors';

/** Turns offsets into lines and columns. The offsets come in order. */
export class Lines {
  readonly #source: string;
  readonly #lineBreak = /\r\n?|\n/g;
  #number = 0;
  #start = 0;
  #end = 0;

  constructor(source: string) {
    this.#source = source;
  }

  locate(offset: number, locator: Locator): void {
    while (offset >= this.#end) {
      this.#number++;
      this.#start = this.#end;
      this.#end = this.#lineBreak.test(this.#source) ? this.#lineBreak.lastIndex : Infinity;
    }
    locator.lineNumber = this.#number;
    locator.columnNumber = offset - this.#start + 1;
  }
}
