// The attributes that `query -b` and `query -B` resolve.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fleetdom } from '../support/cli.mjs';

const BASE = 'https://example.com/a/';

function query(input, ...args) {
  const { status, stdout, stderr } = fleetdom(['query', ...args], { input });
  assert.deepEqual([status, stderr], [0, '']);
  return stdout;
}

/** Each case is an element, an attribute and its value. XHTML lets any element stand anywhere. */
function resolved(cases, base = BASE) {
  const escape = (value) => value.replace(/["&<\n\t]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const tags = cases.map(([element, name, value]) => `<${element} ${name}="${escape(value)}"/>`);
  const input = `<div xmlns="http://www.w3.org/1999/xhtml">${tags.join('')}</div>`;
  const lines = query(input, '--xml', '--json', ':root > *', '-b', base).trimEnd().split('\n');
  return lines.map((line, at) => JSON.parse(line).attributes[cases[at][1]]);
}

function assertResolves(element, name, values, base) {
  const cases = Object.keys(values).map((value) => [element, name, value]);
  assert.deepEqual(resolved(cases, base), Object.values(values));
}

const casesOf = (table, value) =>
  Object.entries(table).flatMap(([name, elements]) =>
    elements.split(' ').map((element) => [element, name, value]),
  );

test('each attribute that holds a URL is resolved on the elements that have it', () => {
  const cases = casesOf(
    {
      action: 'form',
      archive: 'object',
      background: 'body table thead tbody tfoot tr td th',
      cite: 'blockquote del ins q',
      classid: 'object',
      codebase: 'applet object',
      data: 'object',
      formaction: 'button input',
      href: 'a area base link x-link',
      imagesrcset: 'link',
      itemid: 'div x-item',
      longdesc: 'frame iframe img',
      lowsrc: 'img',
      manifest: 'html',
      ping: 'a area',
      poster: 'video',
      profile: 'head',
      src: 'audio embed frame iframe img input script source track video amp-img',
      srcset: 'img source',
    },
    'x',
  );
  assert.deepEqual(resolved(cases), Array(cases.length).fill(`${BASE}x`));
});

test('what is no URL stays as it is', () => {
  const others = {
    action: 'div button',
    background: 'div',
    cite: 'p',
    content: 'meta',
    data: 'div',
    'data-src': 'img',
    itemprop: 'div',
    itemtype: 'div',
    poster: 'audio',
    srcset: 'link',
    usemap: 'img object',
    value: 'input param',
  };
  const cases = [
    ...casesOf(others, '0;x'),
    ...casesOf({ action: 'form', formaction: 'button', poster: 'video', srcset: 'img' }, ''),
    ['object codebase="lib/"', 'archive', 'x.jar'],
    ['object', 'classid', 'clsid:D27CDB6E-AE6D'],
  ];
  assert.deepEqual(
    resolved(cases),
    cases.map(([, , value]) => value),
  );
});

test('a list keeps its separators and descriptors', () => {
  assertResolves('img', 'srcset', {
    's.jpg, l.jpg 2x': `${BASE}s.jpg, ${BASE}l.jpg 2x`,
    's.jpg 480w,l.jpg 960w': `${BASE}s.jpg 480w,${BASE}l.jpg 960w`,
    'f_auto,w_9/s.jpg 1x,\n\tc?at=1,2 2x': `${BASE}f_auto,w_9/s.jpg 1x,\n\t${BASE}c?at=1,2 2x`,
    'data:image/gif;base64,R0lG 1x, l 2x': `data:image/gif;base64,R0lG 1x, ${BASE}l 2x`,
    's f(a, b), //cdn.test/l,': `${BASE}s f(a, b), https://cdn.test/l,`,
    'http://[ 1x, é 2x': `http://[ 1x, ${BASE}%C3%A9 2x`,
  });
  assertResolves('a', 'ping', { ' p  /q,r': ` ${BASE}p  https://example.com/q,r` });
});

test('a refresh keeps its delay and its quotes', () => {
  const meta = 'meta http-equiv="Refresh"';
  assertResolves(meta, 'content', {
    '5; url=next': `5; url=${BASE}next`,
    "0;URL = 'next' x": `0;URL = '${BASE}next' x`,
    '.5,"next': `.5,"${BASE}next`,
    '0 next': `0 ${BASE}next`,
    '0; urn': `0; ${BASE}urn`,
    30: '30',
    '30; url=': '30; url=',
    'url=next': 'url=next',
    '5s; url=next': '5s; url=next',
  });
  assertResolves(
    meta,
    'content',
    { "0;url='n'": "0;url='http://a.test/%27/n'" },
    "http://a.test/'/",
  );
});

test('SVG links are resolved, but not references within the image', () => {
  const svg = '<svg><use xlink:href="s.svg#i"/><use xlink:href="#i"/></svg>';
  const links = ['use', '-a', 'xlink:href', '-b', BASE];
  assert.equal(query(svg, ...links), `${BASE}s.svg#i\n#i\n`);
  assert.equal(query(query(svg, 'use'), ...links), `${BASE}s.svg#i\n#i\n`);
  const xml = '<r xmlns:l="http://www.w3.org/1999/xlink" l:href="x"/>';
  assert.equal(query(xml, '--xml', 'r', '-a', 'l:href', '-b', BASE), `${BASE}x\n`);
});

test('<base> applies to the links before it, but not to itself or the manifest', () => {
  const page = '<html manifest=m><link imagesrcset=i><base href=sub/><form action=f>';
  assert.equal(
    query(page, '--xpath', '//@*', '-B', '-b', BASE),
    ['m', 'sub/i', 'sub/', 'sub/f'].map((path) => `${BASE}${path}\n`).join(''),
  );
});
