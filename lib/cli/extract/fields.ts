// Fields on the command line: NAME=SELECTOR, with @VALUE after the selector or [] after the name.

import { UsageError } from '../errors';

const FIELD = /^([^=]+?)(\[\])?\s*=(.*)$/s;
const XPATH = /^(?:\/|\.\.?\/|\.\.?$|\()/;
/** An @ in a quoted string, in brackets or after a backslash is the selector's own. */
const VALUE = /(?<!\\)@([^\s@'"\])]+)$/;

function descriptorOf(text: string): unknown {
  if (XPATH.test(text)) return { xpath: text };
  const match = VALUE.exec(text);
  if (!match) return text;
  const selector = text.slice(0, match.index).trim();
  return selector ? { selector, value: match[1] } : { xpath: '.', value: match[1] };
}

export function schemaOfFields(fields: readonly string[]): unknown {
  const entries = new Map<string, unknown>();
  for (const field of fields) {
    const [, name, isList, text] = FIELD.exec(field.trim()) ?? [];
    if (!text?.trim()) {
      throw new UsageError(`A field is NAME=SELECTOR, such as title=h1, but one is '${field}'.`);
    }
    if (entries.has(name)) throw new UsageError(`The field ${name} is given twice.`);
    const descriptor = descriptorOf(text.trim());
    entries.set(name, isList ? [descriptor] : descriptor);
  }
  return Object.fromEntries(entries);
}
