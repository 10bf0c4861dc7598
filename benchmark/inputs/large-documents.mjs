// Documents as large as real ones get. The default limits must let each of them through.

import { numbered } from './markup.mjs';

/**
 * @typedef {object} LargeDocument
 * @property {string} name
 * @property {number} megabytes
 * @property {(length: number) => string} write
 * @property {'parseHTML' | 'parseXML' | 'recoverXML'} use
 */

/** @type {(name: string, megabytes: number, start: string, piece: (at: number) => string) => LargeDocument} */
const html = (name, megabytes, start, piece) => ({
  name,
  megabytes,
  write: (length) => `<!doctype html>${start}${numbered(length, piece)}`,
  use: 'parseHTML',
});

/** @type {(length: number, last?: string) => string} */
function sitemap(length, last = '') {
  const entry = (at) =>
    `<url><loc>https://example.com/products/${at}</loc><lastmod>2024-05-01</lastmod></url>\n`;
  const start = '<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">';
  return `${start}${numbered(length, entry)}${last}</urlset>`;
}

/** @type {(length: number) => string} */
function feed(length) {
  const summary =
    '&lt;p&gt;The harbour opens at dawn, and the first boats leave soon after.'.repeat(4);
  const item = (at) =>
    `<item><title>Report ${at}</title><link>https://example.com/${at}</link><description>${summary}</description></item>\n`;
  return `<rss version="2.0"><channel>${numbered(length, item)}</channel></rss>`;
}

/** @type {LargeDocument[]} */
export const largeDocuments = [
  html(
    'A specification on one page',
    15,
    '',
    (at) =>
      `<ol><li><p>Let <var>node</var> be the <a href=#term-${at} id=use-${at}>current node</a>.<li><p>Return <code>null</code>.</ol>\n`,
  ),
  html(
    'An export with unclosed `<td>`, `<font>` and `<p>`',
    60,
    '<table>',
    (at) => `<tr><td><font size=2><p>Order number ${at}<td><font size=2><p>Sent by post in May\n`,
  ),
  html(
    'Paragraphs that each leave a `<font>` open',
    50,
    '',
    (at) =>
      `<p><font face=Arial>Line ${at} of a mailing list's archive, as an old editor saved it.\n`,
  ),
  html(
    'Inline SVG',
    100,
    '<svg viewBox="0 0 999 999">',
    (at) => `<g id=area-${at}><path fill="#cde" d="M${at % 999} 10l24 8 12 30-18 22-26-9z"/></g>\n`,
  ),
  { name: 'A feed', megabytes: 100, write: feed, use: 'parseXML' },
  // The sitemap protocol allows no more than 50 MB.
  { name: 'A sitemap', megabytes: 50, write: sitemap, use: 'parseXML' },
  {
    name: 'A sitemap with a stray `&` at its end, and `recover`',
    megabytes: 50,
    write: (length) => sitemap(length, '<url><loc>https://example.com/?a&b</loc></url>'),
    use: 'recoverXML',
  },
];
