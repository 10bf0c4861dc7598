// Tokens as markup. What could not be read back as the same token is refused.

import type { Doctype, StartTag } from './tokens';

const REFERENCES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\u00a0': '&nbsp;',
  // As it stands, it would be read as a line feed.
  '\r': '&#13;',
};
const IN_TEXT = /[&<>\u00a0\r]/g;
const IN_ATTRIBUTE = /[&<>"\u00a0\r]/g;
const TAG_NAME = /^[a-zA-Z][^\t\n\f\r />]*$/;
const ATTRIBUTE_NAME = /^[^\t\n\f\r />][^\t\n\f\r />=]*$/;
const DOCTYPE_NAME = /^[^\t\n\f\r >]*$/;
const ENDS_COMMENT = /^-?>|--!?>/;

// https://html.spec.whatwg.org/#escapingString
/** Faster than `replace` with a function. */
function escape(text: string, characters: RegExp): string {
  let escaped = '';
  let from = 0;
  characters.lastIndex = 0;
  while (characters.test(text)) {
    const at = characters.lastIndex - 1;
    escaped += text.slice(from, at) + REFERENCES[text[at]];
    from = at + 1;
  }
  return from === 0 ? text : escaped + text.slice(from);
}

export function refuse(what: string, text: string, reason: string): never {
  const shown = JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
  throw new TypeError(`Cannot emit the ${what} ${shown}: ${reason}.`);
}

function checkString(what: string, value: string): string {
  if (typeof value === 'string') return value;
  throw new TypeError(`The ${what} to emit must be a string, but is ${typeof value}.`);
}

/** Untyped code gets away with numbers and Buffers in parse5's rewriter, so here too. */
export function toText(what: string, value: string): string {
  const given: unknown = value;
  if (typeof given === 'string') return given;
  return typeof given === 'number' || Buffer.isBuffer(given)
    ? given.toString()
    : checkString(what, value);
}

function checkName(what: string, name: string, pattern: RegExp): string {
  if (pattern.test(checkString(what, name))) return name;
  return refuse(what, name, 'HTML would not read it as one name');
}

export function escapeText(text: string): string {
  return escape(text, IN_TEXT);
}

export function escapeValue(value: string): string {
  return escape(toText('attribute value', value), IN_ATTRIBUTE);
}

export function startTagMarkup({ tagName, attrs, selfClosing }: StartTag): string {
  let markup = '<' + checkName('tag name', tagName, TAG_NAME);
  for (const { name, value, prefix } of attrs) {
    const qualified = prefix ? `${prefix}:${name}` : name;
    const escaped = escapeValue(value);
    markup += ` ${checkName('attribute name', qualified, ATTRIBUTE_NAME)}="${escaped}"`;
  }
  return markup + (selfClosing ? '/>' : '>');
}

export function endTagMarkup(tagName: string): string {
  return `</${checkName('tag name', tagName, TAG_NAME)}>`;
}

export function commentMarkup(text: string): string {
  if (ENDS_COMMENT.test(checkString('comment', text))) {
    refuse('comment', text, 'it would end the comment');
  }
  return `<!--${text}-->`;
}

function quoteId(id: string): string {
  const quote = checkString('doctype id', id).includes('"') ? "'" : '"';
  if (id.includes(quote) || id.includes('>')) refuse('doctype id', id, 'it cannot be quoted');
  return ` ${quote}${id}${quote}`;
}

export function doctypeMarkup({ name, publicId = null, systemId = null }: Doctype): string {
  if (!name && (publicId ?? systemId) !== null) {
    refuse('doctype id', String(publicId ?? systemId), 'the doctype has no name');
  }
  let markup = name ? `<!DOCTYPE ${checkName('doctype name', name, DOCTYPE_NAME)}` : '<!DOCTYPE';
  if (publicId !== null) markup += ` PUBLIC${quoteId(publicId)}`;
  else if (systemId !== null) markup += ' SYSTEM';
  if (systemId !== null) markup += quoteId(systemId);
  return `${markup}>`;
}
