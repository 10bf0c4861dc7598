// Input and queries that would take too long, or too much memory, if nothing limited them.

import { attributes, nest, numbered, times } from './markup.mjs';

/**
 * @typedef {object} HostileCase
 * @property {string} name
 * @property {() => string | Buffer} write the input
 * @property {'parseHTML' | 'parseXML' | 'recoverXML' | 'querySelector' | 'evaluate' | 'extract' | 'command'} [use]
 *   `parseHTML` by default
 * @property {string} [query] the selector or the XPath expression that runs on the input
 * @property {boolean} [isHarmless] it ends with a document, and not with a `LimitError`
 * @property {boolean} [isHuge] it is nearly as long as an input may be, and a trial run skips it
 */

const MILLION = 1_000_000;
const DEEP = '<span>'.repeat(11_000);
const bolds = (count) => times(count, (at) => `<b id=${at}>`);
const HUGE = 127 * 2 ** 20;
const filled = (piece) => piece.repeat(HUGE / Buffer.byteLength(piece));
const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const DENSE = LETTERS.map((letter) => ` ${letter}`).join('');
const DENSE_XML = LETTERS.map((letter) => ` ${letter}=""`).join('');
const withSubset = (subset, content = '') => `<!DOCTYPE r [${subset}]><r>${content}</r>`;
const SIBLINGS = '<a>1</a>'.repeat(50_000);
const LONG_TEXTS = '<div>'.repeat(10_000).replaceAll('>', `>${'text '.repeat(100)}`);

/** @type {(name: string, write: () => string, more?: Partial<HostileCase>) => HostileCase} */
const huge = (name, write, more) => ({ name: `127 MiB of ${name}`, write, isHuge: true, ...more });
const [XML, RECOVERY, COMMAND] = ['parseXML', 'recoverXML', 'command'].map((use) => ({ use }));
const HARMLESS = { isHarmless: true };

/** @type {(name: string, markup: string, query: string) => HostileCase} */
const xpath = (name, markup, query) => ({ name, write: () => markup, use: 'evaluate', query });

function nestedEntities(innermost) {
  const levels = times(12, (at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`);
  return `<!DOCTYPE a [<!ENTITY e0 "${innermost}">${levels}]><a>&e12;</a>`;
}

/** @type {HostileCase[]} */
export const hostileCases = [
  { name: 'A million nested `<div>`', write: () => '<div>'.repeat(MILLION) },
  { name: '200,000 attributes on one tag', write: () => `<p${attributes(200_000)}>` },
  {
    name: '5,000 distinct `<b>` reopened by 50,000 paragraphs',
    write: () => `<p>${bolds(5000)}${'<p>x'.repeat(50_000)}`,
  },
  {
    name: 'A `<b>` of 4,000 attributes reopened by 50,000 paragraphs',
    write: () => `<p><b${attributes(4000)}>${'<p>x'.repeat(50_000)}`,
  },
  {
    name: 'A million stray end tags, 11,000 deep',
    write: () => DEEP + '</x>'.repeat(MILLION),
    isHarmless: true,
  },
  {
    name: 'A million distinct stray end tags, 11,000 deep',
    write: () => DEEP + times(MILLION, (at) => `</x${at}>`),
  },
  { name: 'Nested XML entities of text', write: () => nestedEntities('lol'), use: 'parseXML' },
  {
    name: 'Nested XML entities of elements',
    write: () => nestedEntities('<b/>'.repeat(100)),
    use: 'parseXML',
  },
  {
    name: '`:has()` and `:not()` nested 100,000 deep',
    write: () => '',
    use: 'querySelector',
    query: nest(':has(:not(', 50_000, 'p', '))'),
  },
  {
    name: 'A list of 50,000 selectors, on 50,000 siblings',
    write: () => SIBLINGS,
    use: 'querySelector',
    query: Array(50_000).fill('b ~ a').join(),
  },
  xpath('`//a[. != preceding::a]` on as many', SIBLINGS, '//a[. != preceding::a]'),
  xpath(
    'XPath predicates nested 20 deep',
    SIBLINGS,
    `//a${nest('[../a[position() > 0]', 20, '', ']')}`,
  ),
  xpath('`translate()` of 10,000 nested texts', LONG_TEXTS, '//div[translate(., "é", "e") = "x"]'),
  xpath('`//div = //div` on those', LONG_TEXTS, '//div = //div'),
  xpath('`concat()` of 10,000 copies of a page', LONG_TEXTS, `concat(.${', .'.repeat(10_000)})`),
  {
    name: 'A schema that reads 10,000 nested texts',
    write: () => LONG_TEXTS,
    use: 'extract',
    query: 'div',
  },
  huge('`<br>`', () => filled('<br>')),
  huge('`<a>`', () => filled('<a>')),
  huge('`<a>` with distinct ids', () => numbered(HUGE, (at) => `<a id=${at}>`)),
  huge('`<b><p></b></p>`', () => filled('<b><p></b></p>')),
  huge('`</body>x`', () => filled('</body>x')),
  huge('`<body>`', () => filled('<body>')),
  huge('content misplaced in a table', () => `<table>${filled('x<br>')}`),
  huge('stray end tags, 20 deep', () => '<span>'.repeat(20) + filled('</x><hr>')),
  huge('dense attributes', () => filled(`<p${DENSE}>`)),
  huge('repeated attributes', () => filled(`<p${' a'.repeat(1000)}>`), HARMLESS),
  huge('distinct markers', () => numbered(HUGE, (at) => `<?marker name="${at}">`)),
  huge('NUL', () => filled('\0')),
  huge('unknown references', () => filled('&abcdef'), HARMLESS),
  huge('XML elements', () => `<r>${filled('<a/>')}</r>`, XML),
  huge(
    '900,000 XML names',
    () => `<r>${numbered(HUGE, (at) => `<a${(at * 7919) % 900_000}/>`)}</r>`,
    XML,
  ),
  huge('XML attributes', () => `<r>${filled(`<a${DENSE_XML}/>`)}</r>`, XML),
  huge('distinct entities', () => withSubset(numbered(HUGE, (at) => `<!ENTITY e${at} "">`)), XML),
  huge('one entity, declared again', () => withSubset(filled('<!ENTITY e "">')), {
    ...XML,
    ...HARMLESS,
  }),
  huge('references to an empty entity', () => withSubset('<!ENTITY e "">', filled('&e;')), XML),
  huge('the same in the DTD', () => withSubset(`<!ENTITY % e "">${filled('%e;')}`), XML),
  huge('`&`, with `recover`', () => `<r>${filled('&')}</r>`, RECOVERY),
  huge('stray end tags, with `recover`', () => `<r>${filled('</x>')}</r>`, RECOVERY),
  huge('unclosed `<br>`, with `recover`', () => `<r>${filled('<br>')}</r>`, RECOVERY),
  huge('bare attributes, with `recover`', () => `<r>${filled(`<a${DENSE}/>`)}</r>`, RECOVERY),
  huge(
    'invalid bytes, with `recover`',
    () =>
      Buffer.concat([
        Buffer.from('<?xml version="1.0" encoding="shift_jis"?><r>'),
        Buffer.alloc(HUGE, 0xff),
      ]),
    RECOVERY,
  ),
  {
    name: '100 MB of attributes and then a `&`, with `recover`',
    write: () => `<r>${`<a${DENSE_XML}/>`.repeat(750_000)}&</r>`,
    isHuge: true,
    ...RECOVERY,
  },
  huge('`<td>`, for `fleetdom query`', () => filled('<td>'), COMMAND),
  huge('`<td></td>x`, for the same', () => filled('<td></td>x'), COMMAND),
  huge('`<a>`, for the same', () => filled('<a>'), COMMAND),
];
