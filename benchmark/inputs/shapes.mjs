// Generated markup that grows within the limits.

import { attributes, nest } from './markup.mjs';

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
