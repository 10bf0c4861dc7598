import { closerOf, type Component } from './tokenize';

function escapeCharacter(character: string): string {
  if (character === '\0') return '\ufffd';
  return /[\0-\x1f\x7f\d]/.test(character)
    ? `\\${character.charCodeAt(0).toString(16)} `
    : `\\${character}`;
}

// https://drafts.csswg.org/cssom/#serialize-an-identifier
export function serializeIdentifier(name: string): string {
  return name.replace(/^-$|(?<=^-?)\d|[^\w\x80-\uffff-]/g, escapeCharacter);
}

// https://drafts.csswg.org/cssom/#serialize-a-string
export function serializeString(text: string): string {
  return `"${text.replace(/[\0-\x1f\x7f"\\]/g, escapeCharacter)}"`;
}

const LARGEST_FLOAT = 3.4028234663852886e38;

/** Six significant digits, as Chromium writes them. */
export function serializeNumber(number: number): string {
  if (Number.isInteger(number) && Math.abs(number) < 1e6) return `${number}`;
  const finite = Math.max(-LARGEST_FLOAT, Math.min(number, LARGEST_FLOAT));
  const [digits, exponent] = finite.toExponential(5).split('e');
  if (+exponent >= -4 && +exponent < 6) return `${+finite.toPrecision(6)}`;
  return `${+digits}e${exponent[0]}${exponent.slice(1).padStart(2, '0')}`;
}

/** Joins with spaces, but puts none before a comma. */
export function joinWords(words: readonly string[]): string {
  let text = '';
  for (const word of words) text += text === '' || word === ',' ? word : ` ${word}`;
  return text;
}

/** The fewest values that say the same about two or four sides. */
export function joinSides([top, right = top, bottom = top, left = right]: string[]): string {
  if (left !== right) return `${top} ${right} ${bottom} ${left}`;
  if (bottom !== top) return `${top} ${right} ${bottom}`;
  return right === top ? top : `${top} ${right}`;
}

function serializeComponent(component: Component): string {
  const { type, value, name, children } = component;
  switch (type) {
    case 'ident':
      return serializeIdentifier(value);
    case 'number':
      return serializeNumber(+value) + (name === '%' ? name : serializeIdentifier(name));
    case 'string':
      return serializeString(value);
    case 'url':
      return `url(${serializeString(value)})`;
    case 'hash':
      return `#${value.replace(/[^\w\x80-\uffff-]/g, escapeCharacter)}`;
    case 'function':
      return `${serializeIdentifier(name)}(${serializeComponents(children)})`;
    case 'block':
      return value + serializeComponents(children) + closerOf(component);
    default:
      return value;
  }
}

/** For what no grammar describes. */
export function serializeComponents(components: readonly Component[]): string {
  return joinWords(components.map(serializeComponent));
}
