import { extract, parseHTML, type Extracted, type Schema } from 'fleetdom';

type Same<A, B> = [A, B] extends [B, A] ? true : false;

const schema = {
  title: 'h1',
  tags: ['.tag'],
  link: { selector: 'a', value: 'href' },
  links: [{ selector: 'a', value: 'href' }],
  markup: [{ selector: 'p', value: 'outerHTML' }],
  count: { xpath: 'count(//p)' },
  text: { xpath: '//p', value: 'textContent' },
  texts: [{ xpath: '//text()' }],
  author: { selector: '.by', value: { name: { selector: 'b' } } },
  rows: [{ selector: 'tr', value: { cells: ['td'] } }],
} as const satisfies Schema;

interface Expected {
  title: string | null;
  tags: string[];
  link: string | null;
  links: (string | null)[];
  markup: string[];
  count: string | number | boolean | null;
  text: string | null;
  texts: string[];
  author: { name: string | null } | null;
  rows: { cells: string[] }[];
}

true satisfies Same<Extracted<typeof schema>, Expected>;

const inline = extract(parseHTML('').body, { rows: [{ selector: 'tr', value: { a: 'td' } }] });
true satisfies Same<typeof inline, { rows: { a: string | null }[] }>;

const widened = { links: [{ selector: 'a', value: 'href' }] };
extract('', widened).links satisfies (string | null)[];

declare const loaded: Schema;
true satisfies Same<Extracted<typeof loaded>, Record<string, unknown>>;

// @ts-expect-error There is no such field.
void inline.columns;
// @ts-expect-error A schema holds no functions.
extract('', { a: { selector: 'a', value: () => 1 } });
// @ts-expect-error A field has one query.
extract('', { a: { selector: 'a', xpath: 'a' } });
