// Reads a table out of a page whose end tags are mostly missing, as a browser would.

import { readFileSync } from 'node:fs';
import { DOMParser } from 'fleetdom';

const page = readFileSync(new URL('tides.html', import.meta.url), 'utf8');
const document = new DOMParser().parseFromString(page, 'text/html');

const rows = document.querySelectorAll('#tides > tbody > tr:has(td):not(.closed)');
console.log(document.title);
console.table(
  Array.from(rows, (row) => ({
    harbour: row.children[0].textContent,
    highWater: row.children[1].textContent,
    link: row.querySelector('a').getAttribute('href'),
  })),
);
