// The option recover of parseXML and parseXMLAsync.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DOMParser, parseXML, parseXMLAsync, serialize, sourceLocation } from 'fleetdom';
import iconv from 'iconv-lite';
import { ILL_FORMED } from '../support/ill-formed-xml.mjs';

function recover(input, options) {
  const repairs = [];
  const onError = (repair) => repairs.push(repair);
  const document = parseXML(input, { recover: true, onError, ...options });
  const codes = [...new Set(repairs.map(({ code }) => code))].join(' ');
  return { document, repairs, codes, markup: document.documentElement.outerHTML };
}

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const declaring = (label) => `<?xml version="1.0" encoding="${label}"?>`;

for (const [kind, cases] of Object.entries(ILL_FORMED)) {
  test(`recovery: ${kind}`, async () => {
    const recovered = cases.map(([input]) => [input, recover(input)]);
    assert.deepEqual(
      recovered.map(([input, { markup, codes }]) => [input, markup, codes]),
      cases,
    );
    for (const [input, { document, markup }] of recovered) {
      assert.throws(() => parseXML(input), { code: 'ERR_XML_PARSE' });
      assert.equal(parseXML(serialize(document)).documentElement.outerHTML, markup);
      const silent = await parseXMLAsync(Buffer.from(input), { recover: true, locations: true });
      assert.equal(silent.documentElement.outerHTML, markup);
    }
  });
}

test('bytes are read in the encoding that they are in', () => {
  const russian = 'Расписание паромов на остров изменилось';
  const japanese = '島へのフェリーの時刻表が変わりました';
  const encoded = (label, text, actual) =>
    iconv.encode(`${declaring(label)}<t>${text}</t>`, actual);
  for (const [input, text, encoding, codes, options] of [
    [
      encoded('UTF-8', '“Señor” – 5 €', 'cp1252'),
      '“Señor” – 5 €',
      'windows-1252',
      'encoding-mismatch',
    ],
    [encoded('UTF-8', russian, 'cp1251'), russian, 'windows-1251', 'encoding-mismatch'],
    [encoded('UTF-8', japanese, 'sjis'), japanese, 'Shift_JIS', 'encoding-mismatch'],
    [encoded('EUC-JP', japanese, 'utf8'), japanese, 'UTF-8', 'encoding-mismatch'],
    [encoded('UTF-16', 'Fähre', 'utf8'), 'Fähre', 'UTF-8', 'encoding-mismatch'],
    [encoded('UTF-8', 'Fähre', 'utf16'), 'Fähre', 'UTF-16LE', 'encoding-mismatch'],
    [encoded('ferry', 'Fähre', 'utf8'), 'Fähre', 'UTF-8', 'unknown-encoding'],
    [
      encoded('UTF-8', 'Fähre', 'utf8'),
      'Fähre',
      'UTF-8',
      'encoding-mismatch',
      { encoding: 'utf-16' },
    ],
    [
      encoded('koi8-r', 'Да', 'koi8-r'),
      'Да',
      'KOI8-R',
      'encoding-mismatch',
      { contentType: 'text/xml; charset=utf-8' },
    ],
    [bytes('\n', encoded('koi8-r', 'Да', 'koi8-r')), 'Да', 'KOI8-R', 'misplaced-declaration'],
    // https://github.com/Novik/ruTorrent/pull/3170
    [
      bytes('\n', encoded('windows-1251', russian, 'utf8')),
      russian,
      'UTF-8',
      'encoding-mismatch misplaced-declaration',
    ],
    [bytes([0xfe, 0xff], encoded('UTF-8', 'Fähre', 'utf8')), 'Fähre', 'UTF-8', 'encoding-mismatch'],
    [bytes('<t>Паро', [0xd0], '</t>'), 'Паро\ufffd', 'UTF-8', 'invalid-bytes'],
    [bytes('<t>Caf', [0xc3], '</t>'), 'Caf\ufffd', 'UTF-8', 'invalid-bytes'],
    [bytes('<t>Caf', [0xe9], '</t>'), 'Café', 'windows-1252', 'encoding-mismatch'],
    [bytes('<t>', [0xff], ' Föhr, Fähre</t>'), '\ufffd Föhr, Fähre', 'UTF-8', 'invalid-bytes'],
  ]) {
    const { document, codes: found } = recover(input, options);
    assert.deepEqual(
      [document.documentElement.textContent, document.characterSet, found],
      [text, encoding, codes],
    );
  }
});

test('each repair has its position, in source order', () => {
  const input = bytes('<t>\r\n😀 & ', [0xff], '\r\n<e a=1>&nbsp;</t>');
  const places = recover(input).repairs.map((it) => [
    it.code,
    it.startLine,
    it.startCol,
    it.startOffset,
    it.endOffset,
  ]);
  assert.deepEqual(places, [
    ['bare-ampersand', 2, 4, 8, 9],
    ['invalid-bytes', 2, 6, 10, 11],
    ['invalid-attribute', 3, 4, 16, 19],
    ['undeclared-entity', 3, 8, 20, 26],
    ['unclosed-element', 3, 14, 26, 26],
  ]);
  assert.equal(recover('<t><e></t>').repairs[0].message, '<e> has no end tag, and ends here');
});

test('an element with no end tag has a location without one', () => {
  const { document } = recover('<t><p>a<p>b</p></t><u/>', { locations: true });
  const [first, second] = [...document.querySelectorAll('p')].map((p) => sourceLocation(p));
  assert.deepEqual([first.startOffset, first.endOffset, first.endTag], [3, 7, undefined]);
  assert.equal(second.endTag.startOffset, 11);
  assert.equal(sourceLocation(document.documentElement), null);
});

test('a file that is cut anywhere gives the start of its tree', () => {
  const feed = `${declaring('UTF-8')}<rss xmlns:m="urn:m"><channel><!-- <item>old</item> -->
    <item><title>Fähre &amp; &#x1F600;</title><link>l</link><source url="u">s</source><m:n a='1'><m:n>x</m:n></m:n>
    <description><![CDATA[<p>a</p>]]><div>b<div>c<br/></div></div></description></item><item><?p d?></item></channel></rss>`;
  const outline = (document) =>
    [...document.querySelectorAll('*')].map((it) => `${it.parentNode.nodeName} > ${it.tagName}`);
  const [input, whole] = [Buffer.from(feed), parseXML(feed)];
  for (let length = feed.indexOf('<rss') + 4; length < input.length; length++) {
    const { document, repairs } = recover(input.subarray(0, length));
    const found = outline(document);
    assert.deepEqual(found, outline(whole).slice(0, found.length));
    const text = document.documentElement.textContent.replace(/[\]\ufffd]$/, '');
    assert.ok(whole.documentElement.textContent.startsWith(text), text);
    assert.ok(repairs.length > 0);
  }
});

test('well-formed XML is left alone', () => {
  const input = '<item><item><br>&#146;</br><p><p/></p>text<title>a<link/></title></item></item>';
  const { document, repairs } = recover(input);
  assert.deepEqual([document.isEqualNode(parseXML(input)), repairs], [true, []]);
});

test('input with no element is still an error', () => {
  for (const input of ['', 'Not found', '{"a": "1 < 2"}', '<?xml version="1.0"?><!-- c -->']) {
    assert.throws(() => recover(input), { code: 'ERR_XML_PARSE', message: /no root element/ });
  }
});

test('DOMParser ignores the option', () => {
  const document = new DOMParser({ recover: true }).parseFromString('<t>&</t>', 'text/xml');
  assert.equal(document.documentElement.localName, 'parsererror');
});

test('limits still throw, and count the repaired tree', () => {
  const bomb = '<!DOCTYPE t [<!ENTITY a "0123456789"><!ENTITY b "&a;&a;&a;&a;">]><t>& &b;&b;</t>';
  for (const [input, limit, value] of [
    [`<t>&${'<a>'.repeat(20)}`, 'maxDepth', 10],
    ['<t a b c>', 'maxAttributes', 2],
    [bomb, 'maxEntityExpansion', 50],
    [`<t>${'&'.repeat(100_000)}</t>`, 'maxTreeSize', 500_000],
  ]) {
    assert.throws(() => recover(input, { limits: { [limit]: value } }), { limit });
  }
  const { document } = recover(`<t>${'<br>'.repeat(50_000)}</t>`);
  assert.equal(document.documentElement.childElementCount, 50_000);
});
