// XML documents in the shapes that publishing tools write.

import { address, pick, prose, repeat, SITE } from './seeded-text.mjs';

/** @typedef {import('./seeded-text.mjs').Random} Random */

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** @type {(random: Random) => Date} */
const date = (random) => new Date(1.7e12 + random(3e7) * 1000);

/** @type {(random: Random, index: number) => string} */
function feedItem(random, index) {
  const paragraph = () =>
    `<p>${prose(random, 30 + random(40))} <a href="${address(random)}">${prose(random, 3)}</a>.</p>`;
  return `
    <item>
      <title>${prose(random, 6 + random(6))}</title>
      <link>${address(random)}?utm_source=rss&amp;utm_medium=feed</link>
      <guid isPermaLink="false">${SITE}/?p=${10_000 + index}</guid>
      <dc:creator><![CDATA[${prose(random, 2)}]]></dc:creator>
      <pubDate>${date(random).toUTCString()}</pubDate>${repeat(1 + random(4), () => `\n      <category>${prose(random, 1)}</category>`)}
      <description>&lt;p&gt;${prose(random, 25 + random(30))}&lt;/p&gt;</description>
      <content:encoded><![CDATA[${repeat(1 + random(3), paragraph, '\n')}]]></content:encoded>
      <media:content url="${address(random)}photo.jpg" type="image/jpeg" width="1200" height="${600 + random(300)}"/>
    </item>`;
}

/** @type {(random: Random) => string} */
export function makeFeed(random) {
  return `${DECLARATION}<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom" xmlns:content="http://purl.org/rss/1.0/modules/content/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:media="http://search.yahoo.com/mrss/">
  <channel>
    <title>${prose(random, 3)}</title>
    <atom:link href="${SITE}/feed/" rel="self" type="application/rss+xml"/>
    <language>en</language>${repeat(120 + random(80), (index) => feedItem(random, index))}
  </channel>
</rss>
`;
}

/** @type {(random: Random) => string} */
export function makeSitemap(random) {
  const alternate = () =>
    `\n    <xhtml:link rel="alternate" hreflang="${pick(random, ['de', 'fr', 'ja'])}" href="${address(random)}"/>`;
  const entry = () => `
  <url>
    <loc>${address(random)}</loc>
    <lastmod>${date(random).toISOString()}</lastmod>
    <changefreq>${pick(random, ['daily', 'weekly', 'monthly'])}</changefreq>
    <priority>0.${1 + random(9)}</priority>${repeat(random(4) === 0 ? 2 : 0, alternate)}
  </url>`;
  return `${DECLARATION}<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9" xmlns:xhtml="http://www.w3.org/1999/xhtml">${repeat(1000 + random(600), entry)}
</urlset>
`;
}

/** @type {(random: Random) => string} */
export function makeSVG(random) {
  const number = () => String(random(100_000) / 100);
  const point = () => `${number()},${number()}`;
  const color = () => `#${random(0x1000000).toString(16).padStart(6, '0')}`;
  const curves = () => repeat(1 + random(8), () => `C${repeat(3, point, ' ')}`);
  const path = () =>
    `<path d="M${point()}${curves()}Z" fill="${color()}" stroke="${color()}" stroke-width="${1 + random(4)}"/>`;
  const shapes = [
    path,
    path,
    path,
    () =>
      `<rect x="${number()}" y="${number()}" width="${number()}" height="${number()}" fill="url(#shade${random(20)})"/>`,
    () => `<circle cx="${number()}" cy="${number()}" r="${random(40)}" style="fill:${color()}"/>`,
    () => `<use xlink:href="#layer${random(20)}" transform="translate(${point()})"/>`,
    () =>
      `<text x="${number()}" y="${number()}" font-size="12"><tspan>${prose(random, 2)}</tspan></text>`,
  ];
  const gradient = (index) => `
    <linearGradient id="shade${index}" gradientUnits="userSpaceOnUse">
      <stop offset="0" stop-color="${color()}"/>
      <stop offset="1" stop-color="${color()}"/>
    </linearGradient>`;
  const layer = (index) => `
  <g id="layer${index}" transform="translate(${point()})">${repeat(4 + random(12), () => `\n    ${shapes[random(shapes.length)]()}`)}
  </g>`;
  return `${DECLARATION}<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 1000 1000">
  <defs>${repeat(20, gradient)}
  </defs>${repeat(150 + random(80), layer)}
</svg>
`;
}
