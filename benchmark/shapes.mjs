// Generated markup: shapes that grow within the limits, and hostile pages that pass them.

/** @type {(count: number, write: (at: number) => string) => string} */
const times = (count, write) => Array.from({ length: count }, (_, at) => write(at)).join('');
/** @type {(open: string, depth: number, inner: string, close: string) => string} */
const nest = (open, depth, inner, close) => open.repeat(depth) + inner + close.repeat(depth);
/** @type {(count: number) => string} */
const attributes = (count) => times(count, (at) => ` a${at}="${at}"`);

/**
 * @typedef {object} Shape
 * @property {string} name
 * @property {'parseHTML' | 'parseXML'} parser
 * @property {number} size what grows is this large at most, and a tenth of it at least
 * @property {(size: number) => string} write
 * @property {(document: Document) => number} sizeOf must give `size` back
 */

/** The limits keep one nest or one tag too small to measure, so a page has this many. Each grows. */
const COPIES = 50;

/** @type {Omit<Shape, 'parser'>[]} */
const OUTLINES = [
  {
    name: 'wide',
    size: 500_000,
    write: (size) => '<p>cell</p>'.repeat(size),
    sizeOf: (document) => document.querySelector('main').childElementCount,
  },
  {
    name: 'deep',
    size: 10_000,
    // At an instruction, HTML's full tree builder has to catch up with the nest.
    write: (size) => nest('<div>', size, '<?pi?>', '</div>').repeat(COPIES),
    sizeOf: (document) => document.getElementsByTagName('div').length / COPIES,
  },
  {
    name: 'text-heavy',
    size: 500_000,
    write: (size) => 'Forty characters of text &amp; one new line\n'.repeat(size),
    sizeOf: (document) => document.querySelector('main').textContent.length / 40,
  },
  {
    name: 'attribute-heavy',
    size: 15_000,
    write: (size) => `<p${attributes(size)}></p>`.repeat(COPIES),
    sizeOf: (document) => document.querySelector('p:last-child').attributes.length,
  },
];

/** @type {Shape[]} */
export const shapes = ['HTML', 'XML'].flatMap((language) =>
  OUTLINES.map((outline) => ({
    ...outline,
    name: `${language}, ${outline.name}`,
    parser: `parse${language}`,
    write: (size) => `<main>${outline.write(size)}</main>`,
  })),
);

/**
 * @typedef {object} HostileCase
 * @property {string} name
 * @property {() => string} write
 * @property {'parseHTML' | 'parseXML' | 'querySelector'} [use] `parseHTML` by default
 * @property {boolean} [isHarmless] it ends with a document, and not with a `LimitError`
 * @property {boolean} [isHuge] it is nearly as long as an input may be, and a trial run skips it
 */

const MILLION = 1_000_000;
const DEEP = '<span>'.repeat(11_000);
const bolds = (count) => times(count, (at) => `<b id=${at}>`);
const filled = (piece) => piece.repeat((127 * 2 ** 20) / piece.length);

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
    write: () => nest(':has(:not(', 50_000, 'p', '))'),
    use: 'querySelector',
  },
  { name: '127 MiB of `<br>`', write: () => filled('<br>'), isHuge: true },
];
