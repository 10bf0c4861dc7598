// Numbers as SVG's attributes spell them. They have single precision.

export const NUMBER: string = String.raw`[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?`;

// https://webidl.spec.whatwg.org/#js-float
export function toFloat(value: unknown): number {
  const number = Math.fround(value as number);
  if (!Number.isFinite(number)) throw new TypeError(`${String(value)} is not a finite float.`);
  return number;
}

/** With six digits, as in Chromium, so that the float nearest to 0.1 is written as 0.1. */
export function formatNumbers(numbers: readonly number[]): string {
  return numbers.map((number) => Number(number.toPrecision(6))).join(' ');
}

/** Reads a text from left to right, past the white space and the comma after each token. */
export class Scanner {
  private readonly text: string;
  private at = 0;
  private static readonly number = new RegExp(NUMBER, 'y');
  private static readonly separator = /[\t\n\f\r ]*,?[\t\n\f\r ]*/y;

  constructor(text: string) {
    this.text = text.trim();
  }

  get isAtEnd(): boolean {
    return this.at === this.text.length;
  }

  /** `pattern` is sticky. */
  take(pattern: RegExp): string | null {
    pattern.lastIndex = this.at;
    const token = pattern.exec(this.text)?.[0];
    if (token === undefined) return null;
    Scanner.separator.lastIndex = pattern.lastIndex;
    Scanner.separator.test(this.text);
    this.at = Scanner.separator.lastIndex;
    return token;
  }

  /** NaN if no number that a float can hold comes next. */
  takeNumber(): number {
    const start = this.at;
    const number = Math.fround(Number(this.take(Scanner.number) ?? NaN));
    if (Number.isFinite(number)) return number;
    this.at = start;
    return NaN;
  }

  takeNumbers(): number[] {
    const numbers: number[] = [];
    for (let next = this.takeNumber(); !Number.isNaN(next); next = this.takeNumber())
      numbers.push(next);
    return numbers;
  }
}

/** `null` if the text has anything else. */
export function parseNumbers(text: string): number[] | null {
  const scanner = new Scanner(text);
  const numbers = scanner.takeNumbers();
  return scanner.isAtEnd ? numbers : null;
}
