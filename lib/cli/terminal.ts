// Text from pages and file names must not drive the terminal that shows it.

/** Control characters, line and paragraph separators, and bidirectional embeddings and overrides. */
const UNSAFE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;
const UNSAFE_IN_LINES = new RegExp(`(?![\\t\\n]|\\r\\n)${UNSAFE.source}`, 'gu');

/** As JSON writes it, so that JSON keeps its meaning. */
const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Text that stays on one line and only shows itself. */
export function printable(text: string): string {
  return text.replace(UNSAFE, escape);
}

/** As `printable`, but it keeps tabs and line ends. */
export function printableLines(text: string): string {
  return text.replace(UNSAFE_IN_LINES, escape);
}

const STYLES = { bold: 1, dim: 2, red: 31 } as const;

export type Paint = (style: keyof typeof STYLES, text: string) => string;

/** Colours text for a stream, if that is a terminal and the user has not asked for none. */
export function painterFor(stream: { readonly isTTY?: boolean }): Paint {
  const isColoured = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return (style, text) => (isColoured ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
}

/** Writes one line to stderr. */
export function printNotice(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** Writes one line to stderr, marked as an error. */
export function printError(message: string): void {
  process.stderr.write(`${painterFor(process.stderr)('red', 'fleetdom:')} ${printable(message)}\n`);
}
