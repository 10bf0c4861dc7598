// CSS Syntax's tokens, nested into component values. Whitespace and comments are left out.

export interface Component {
  /** A `number` has a unit if it is a dimension or a percentage. `bad` spoils a declaration. */
  type: 'ident' | 'function' | 'block' | 'number' | 'string' | 'url' | 'hash' | 'delim' | 'bad';
  /** Unescaped. For a number it is the digits, and for a block the opening bracket. */
  value: string;
  /** In lower case: the name of an ident or a function, or the unit of a number. */
  name: string;
  children: readonly Component[];
  start: number;
  end: number;
}

const ESCAPE = String.raw`\\(?:[\da-fA-F]{1,6}[ \t\n]?|[^\n]|$)`;
const NAME_REST = String.raw`[\w\x80-\uffff-]*(?:${ESCAPE}[\w\x80-\uffff-]*)*`;
const NAME = String.raw`(?:--|-?(?:[a-zA-Z_\x80-\uffff]|${ESCAPE}))${NAME_REST}`;
const URL_RUN = String.raw`[^\0- "'()\\\x7f]*`;
const stringIn = (quote: string): string =>
  String.raw`${quote}([^${quote}\\\n]*(?:(?:${ESCAPE}|\\\n)[^${quote}\\\n]*)*)(${quote}|$)?`;

const IDENT = new RegExp(NAME, 'y');
const NUMBER = new RegExp(String.raw`([+-]?(?:\d*\.\d+|\d+)(?:[eE][+-]?\d+)?)(%|${NAME})?`, 'y');
const HASH = new RegExp(`#(${NAME_REST})`, 'y');
const STRINGS: Record<string, RegExp> = {
  '"': new RegExp(stringIn('"'), 'y'),
  "'": new RegExp(stringIn("'"), 'y'),
};
const QUOTE_AHEAD = /[ \t\n]*["']/y;
const URL_VALUE = new RegExp(String.raw`[ \t\n]*(${URL_RUN}(?:${ESCAPE}${URL_RUN})*)[ \t\n]*`, 'y');
const BAD_URL_REST = /[^)\\]*(?:\\[^]?[^)\\]*)*\)?/y;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
const NO_CHILDREN: readonly Component[] = [];

export function lowercase(text: string): string {
  return /[^\0-\x7f]/.test(text)
    ? text.replace(/[A-Z]/g, (letter) => letter.toLowerCase())
    : text.toLowerCase();
}

// https://drafts.csswg.org/css-syntax-3/#input-preprocessing
/** The text that `tokenize` takes, and that its offsets count in. */
export function preprocess(text: string): string {
  return text.replace(/\r\n?|[\f\0]/g, (found) => (found === '\0' ? '\ufffd' : '\n'));
}

function unescape(text: string, atEnd = '\ufffd'): string {
  if (!text.includes('\\')) return text;
  return text.replace(
    /\\(?:([\da-f]{1,6})[ \t\n]?|([^])|$)/gi,
    (_, hex?: string, other?: string) => {
      if (hex === undefined) return other === '\n' ? '' : (other ?? atEnd);
      const code = parseInt(hex, 16);
      const isScalar = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
      return isScalar ? String.fromCodePoint(code) : '\ufffd';
    },
  );
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function token(
  type: Component['type'],
  value: string,
  start: number,
  end: number,
  name = '',
): Component {
  return { type, value, name, children: NO_CHILDREN, start, end };
}

// https://drafts.csswg.org/css-syntax-3/#consume-url-token
function readURL(text: string, start: number, inside: number): Component {
  const found = matchAt(URL_VALUE, text, inside)!;
  const end = inside + found[0].length;
  if (end === text.length) return token('url', unescape(found[1]), start, end);
  if (text[end] === ')') return token('url', unescape(found[1]), start, end + 1);
  return token('bad', '', start, end + matchAt(BAD_URL_REST, text, end)![0].length);
}

// https://drafts.csswg.org/css-syntax-3/#consume-token
function readToken(text: string, at: number): Component {
  const first = text[at];
  let found = matchAt(IDENT, text, at);
  if (found !== null) {
    const end = at + found[0].length;
    const value = unescape(found[0]);
    const name = lowercase(value);
    if (text[end] !== '(') return token('ident', value, at, end, name);
    if (name === 'url' && !matchAt(QUOTE_AHEAD, text, end + 1)) return readURL(text, at, end + 1);
    return token('function', value, at, end + 1, name);
  }
  if ((found = matchAt(NUMBER, text, at)) !== null)
    return token('number', found[1], at, at + found[0].length, lowercase(unescape(found[2] ?? '')));
  if (first === '"' || first === "'") {
    found = matchAt(STRINGS[first], text, at)!;
    const type = found[2] === undefined && at + found[0].length < text.length ? 'bad' : 'string';
    return token(type, unescape(found[1], ''), at, at + found[0].length);
  }
  if (first === '#' && (found = matchAt(HASH, text, at)!)[1] !== '')
    return token('hash', unescape(found[1]), at, at + found[0].length);
  const type = '([{'.includes(first) ? 'block' : ')]}'.includes(first) ? 'bad' : 'delim';
  return token(type, first, at, at + 1);
}

export function closerOf(component: Component): string {
  return component.type === 'function' ? ')' : CLOSERS[component.value];
}

export function tokenize(text: string): Component[] {
  const top: Component[] = [];
  const open: Component[] = [];
  for (let at = 0; at < text.length;) {
    const first = text[at];
    const parent = open.at(-1);
    if (first === ' ' || first === '\n' || first === '\t') {
      at++;
    } else if (first === '/' && text[at + 1] === '*') {
      const close = text.indexOf('*/', at + 2);
      at = close < 0 ? text.length : close + 2;
    } else if (parent !== undefined && first === closerOf(parent)) {
      open.pop()!.end = ++at;
    } else {
      const next = readToken(text, at);
      at = next.end;
      ((parent?.children ?? top) as Component[]).push(next);
      if (next.type === 'function' || next.type === 'block') {
        next.children = [];
        next.end = text.length;
        open.push(next);
      }
    }
  }
  return top;
}

export function isDelim(component: Component | undefined, value: string): boolean {
  return component?.type === 'delim' && component.value === value;
}

export function splitAt(components: readonly Component[], delim: string): Component[][] {
  const groups: Component[][] = [[]];
  for (const component of components) {
    if (isDelim(component, delim)) groups.push([]);
    else groups.at(-1)!.push(component);
  }
  return groups;
}

/** The unescaped values of a list of names or strings. */
export function tokenValues(text: string): string[] {
  return tokenize(text).map(({ value }) => value);
}
