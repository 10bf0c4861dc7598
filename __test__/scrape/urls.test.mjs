// Rust parses URLs for `extract` and `<input type=url>`, and Node's `URL` does for `a.href`.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { extract, parseHTML } from 'fleetdom';
import { page, seeded } from '../support/index.mjs';

const STARTS = [
  '',
  '',
  '',
  '/',
  '//',
  'http:',
  'HTTP://',
  'https://',
  'ws://',
  'file:',
  'file://',
  'file:///',
  'x:',
  'x:/',
  'x://',
];
const PARTS = [
  ...'a.b localhost C| c: .. %2e %41 0x7f 1 256 :80 :65536 [::1] u:p@ é ß'.split(' '),
  ...'////\\\\..?#:@ \t\x01^|%\'"`{[+',
];
const BASES = [
  'https://u@example.com:8/a/b?q#f',
  'http://example.com/c:/',
  'file:///C:/a/b',
  'file://host/a//b?q',
  'x://host',
  'x:/a/b',
  'x:opaque?q',
];

function randomURLs(seed, length) {
  const random = seeded(seed);
  const parts = () => Array.from({ length: random(7) }, () => random.pick(PARTS)).join('');
  return Array.from({ length }, () => random.pick(STARTS) + parts());
}

/** Each link as `[from extract, from a.href]`. */
function resolveBothWays(hrefs, url) {
  const markup = hrefs.map((href) => `<a href="${href.replaceAll('"', '&quot;')}"></a>`).join('');
  const document = parseHTML(markup, { url });
  const { links } = extract(document, { links: [{ selector: 'a', value: 'href' }] });
  return Array.from(document.links, (link, index) => [links[index], link.href]);
}

/**
 * Node 20 gets two kinds of `..` wrong. It gives `x:/..` an empty path, and in `file:///c:d/..` it
 * keeps `c:d` as if that were a drive letter.
 */
function meetsNodeBug(input, href) {
  if (!/(\.|%2e){2}/.test(input.replaceAll('\t', '')) || !URL.canParse(href)) return false;
  const { protocol, pathname } = new URL(href);
  return pathname === '' || (protocol === 'file:' && /^\/[a-z]:[^/]/i.test(pathname));
}

test('extract resolves a link as a.href does', () => {
  for (const [seed, base] of BASES.entries()) {
    const hrefs = randomURLs(seed, 2000);
    for (const [index, [extracted, href]] of resolveBothWays(hrefs, base).entries()) {
      if (meetsNodeBug(hrefs[index], href)) continue;
      assert.equal(extracted, href, `${JSON.stringify(hrefs[index])} against ${base}`);
    }
  }
});

test("both give the URL Standard's answers", () => {
  for (const [href, base, expected] of [
    ['file:///C|/x', 'https://a.b/', 'file:///C:/x'],
    ['C|/x', 'file://host/a', 'file://host/C:/x'],
    ['/x', 'file:///C:/a/b', 'file:///C:/x'],
    ['../../..', 'file:///C:/a/b', 'file:///C:/'],
    ['file:////host/share', 'https://a.b/', 'file:////host/share'],
    ['..', 'https://a.b/c:/', 'https://a.b/'],
    ['///c.d/e', 'https://a.b/', 'https://c.d/e'],
    ['\\a', 'x://host/b/c', 'x://host/b/\\a'],
    ['..//a', 'x:/b', 'x:/.//a'],
    ['mailto:a ?subject=b c', 'https://a.b/', 'mailto:a%20?subject=b%20c'],
    ['x://@', 'https://a.b/', 'x://@'],
  ]) {
    assert.deepEqual(resolveBothWays([href], base), [[expected, expected]], href);
  }
});

test('extract has the right answer where Node 20 does not', () => {
  const hrefs = ['x:/..', 'x://host/..', 'file:///c:d/..'];
  const resolved = resolveBothWays(hrefs, 'https://a.b/');
  assert.deepEqual(
    resolved.map(([extracted]) => extracted),
    ['x:/', 'x://host/', 'file:///'],
  );
});

test('<input type=url> takes what the URL parser takes', () => {
  const input = page('<input type=url>').body.firstChild;
  const isValid = (value) => {
    input.value = value;
    assert.equal(input.matches(':valid'), !input.validity.typeMismatch, value);
    return !input.validity.typeMismatch;
  };
  for (const value of randomURLs(16, 3000))
    assert.equal(isValid(value), input.value === '' || URL.canParse(value), JSON.stringify(value));
  for (const value of [
    'http://é.fr',
    'http://１.２.３.４',
    '\x01http://a',
    'http://a\u00ad',
    'http://XN--a.com',
  ])
    assert.ok(isValid(value), value);
  for (const value of [
    'http://a\u00a0b',
    'http://%ff',
    'http://a／b',
    'http://a.１',
    'http://\u00ad',
  ])
    assert.ok(!isValid(value), value);
});
