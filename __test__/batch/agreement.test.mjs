// A batch loads pages and words its errors in Rust alone (src/scrape/page), since its threads run no
// JavaScript. The parse functions and `extract` have their own way in. These tests hold them together.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { extract, parseHTML, parseXML } from 'fleetdom';
import { resultsOf } from '../support/batch.mjs';
import { seeded } from '../support/index.mjs';

const SCHEMA = { text: 'b', link: { selector: 'a', value: 'href' } };
const URLS = ['https://example.com/', 'https://example.ru/a/', 'https://example.jp/'];
const LABELS = ['utf-8', 'windows-1252', 'koi8-r', 'shift_jis', 'utf-16le', 'nonsense'];
const TYPES = [
  ['text/html', parseHTML],
  [' TEXT/HTML ', parseHTML],
  ['text/xml', parseXML],
  ['application/xml', parseXML],
  ['Application/Atom+XML', parseXML],
];
/** As Latin-1: ASCII, UTF-8, KOI8-R, Shift_JIS, and what is wrong in XML. */
const TEXTS = ['x', '\r\n', '\xc3\xa9', '\xf0\x9f\x98\x80', '\xe4\xc1', '\x93\xfa', '&', '</i>'];

/** Each has a type, since only a batch guesses the syntax from the content. */
function pageOf(random, body) {
  const [type, parse] = random.pick(TYPES);
  const sometimes = (text) => (random(3) === 0 ? text : '');
  const prolog = sometimes(`<?xml version="1.0" encoding="${random.pick(LABELS)}"?>`);
  const meta = sometimes(`<meta charset="${random.pick(LABELS)}"/>`);
  const markup = `${prolog}<html>${meta}${body}</html>`;
  const content =
    random(8) === 0
      ? Buffer.from(`\ufeff${markup}`, 'utf16le')
      : Buffer.from(random(8) === 0 ? `\xef\xbb\xbf${markup}` : markup, 'latin1');
  const contentType = type + sometimes(`;charset=${random.pick(LABELS)}`);
  return { content, contentType, url: random.pick(URLS), parse };
}

/** The data, or the error as a record would have it. */
function outcomeOf(read) {
  try {
    return read();
  } catch ({ code, message, limit }) {
    if (limit === undefined) return { code, message };
    const [, value] = /the limit is (\d+)/.exec(message);
    return { code, message: `The input passes the limit ${limit}, which is ${value}.` };
  }
}

/** @returns {Promise<object[]>} what the batch gave for each page */
async function assertAgreement(random, pages, options) {
  const inputs = pages.map(({ content, contentType, url }, at) => ({
    source: `${at}`,
    content: random(2) === 0 ? gzipSync(content) : content,
    contentType,
    url,
  }));
  const results = await resultsOf(inputs, options, SCHEMA);
  const outcomes = results.map(({ data, error }) => data ?? error);
  assert.equal(outcomes.length, pages.length);
  pages.forEach(({ content, contentType, url, parse }, at) => {
    const given = { ...options, contentType, url };
    const what = JSON.stringify([content.toString('latin1'), given]);
    const direct = outcomeOf(() => extract(content, SCHEMA, given));
    assert.deepEqual(direct, outcomes[at], what);
    const parsed = outcomeOf(() => extract(parse(content, given), SCHEMA));
    // `parseXML` does not advise `recover`.
    if (parsed.code === 'ERR_XML_PARSE') assert.ok(direct.message.startsWith(parsed.message), what);
    else assert.deepEqual(parsed, direct, what);
  });
  return outcomes;
}

test('a batch, extract and the parse functions read the same bytes alike', async () => {
  const random = seeded(1);
  const text = () => Array.from({ length: random(4) }, () => random.pick(TEXTS)).join('');
  for (const encoding of [undefined, 'koi8-r']) {
    const pages = Array.from({ length: 500 }, () =>
      pageOf(random, `<b>${text()}</b><a href="p?${text()}"/>`),
    );
    const outcomes = await assertAgreement(random, pages, { encoding });
    assert.deepEqual(
      new Set(outcomes.map(({ code }) => code)),
      new Set([undefined, 'ERR_XML_PARSE']),
    );
  }
});

test('a record and a LimitError name the same limit and value', async () => {
  const random = seeded(2);
  const body = () => {
    const attributes = Array.from({ length: random(12) }, (_, at) => ` a${at}=""`).join('');
    const depth = random(12);
    return `<b${attributes}>${'<i>'.repeat(depth)}${'x'.repeat(random(900))}${'</i>'.repeat(depth)}</b>`;
  };
  const RANGES = { maxDepth: 4, maxAttributes: 4, maxInputSize: 400, maxTreeSize: 500 };
  for (const [name, least] of Object.entries(RANGES)) {
    const limits = { [name]: least + random(least) };
    const pages = Array.from({ length: 100 }, () => pageOf(random, body()));
    const outcomes = await assertAgreement(random, pages, { limits });
    assert.ok(
      outcomes.some(({ message }) => message?.includes(name)),
      name,
    );
  }
});
