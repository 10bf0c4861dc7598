import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DocumentParser, parseFragment, parseHTML, parseXML, serialize } from 'fleetdom';
import { RewritingStream } from 'fleetdom/stream';
import iconv from 'iconv-lite';
import { browserTest, inLoadedPage } from '../support/browser.mjs';
import { cutBy, eventsOf, run } from '../support/streams.mjs';

const TEXTS = {
  'windows-1252': 'Le café où l’on déjeune coûte 12 € à côté de la forêt, très tôt.',
  Shift_JIS: '今日の満潮は午後三時ごろです。港の近くでは波にご注意ください。',
  GBK: '今天的满潮时间是下午三点左右，请在港口附近注意海浪和天气的变化。',
  'KOI8-R': 'Сегодня полная вода ожидается около трёх часов дня, будьте осторожны в порту.',
};
const PADDING = `<!--${'-='.repeat(600)}-->`;
const latin1 = (text) => Buffer.from(text, 'latin1');
const encodingOf = (text, options) => parseHTML(latin1(text), options).characterSet;

function byteByByte(bytes, options) {
  const parser = new DocumentParser(options);
  for (const byte of bytes) parser.write(Uint8Array.of(byte));
  return parser.end();
}

const DECLARATIONS = [
  () => '',
  (label) => `<meta charset=${label}>`,
  (label) => `<META HTTP-EQUIV="Content-Type" CONTENT="text/html; CHARSET=${label}">`,
  (label) => `<?xml version="1.0" encoding="${label}"?>`,
  (label) => `${PADDING}<meta charset="${label}">`,
];

test('a page gives the same text however it was saved', () => {
  for (const [legacy, text] of Object.entries(TEXTS)) {
    const forms = [legacy, 'UTF-8', 'UTF-16LE', 'UTF-16BE'].flatMap((name) =>
      name === legacy ? [[name, false]] : [true, false].map((addBOM) => [name, addBOM]),
    );
    for (const [name, addBOM] of forms) {
      for (const declare of DECLARATIONS) {
        const markup = `${declare(name)}\r\n<P TITLE="${text}">${text}\r\n${text}</P>`;
        const bytes = iconv.encode(markup, name, { addBOM });
        for (const document of [parseHTML(bytes), byteByByte(bytes)]) {
          const { title, textContent } = document.querySelector('p');
          assert.deepEqual([title, textContent], [text, `${text}\n${text}`], markup);
          // Detection cannot tell KOI8-R from KOI8-U, which holds all its letters.
          const detected = name === 'KOI8-R' && declare('') === '' ? 'KOI8-U' : name;
          assert.equal(document.characterSet, detected);
        }
      }
    }
  }
});

test('the sources of an encoding count in their order', () => {
  const late = `${PADDING}<meta charset=euc-kr>\xc3\xa9`;
  const declared = `<?xml encoding='koi8-r'?>${late}`;
  const early = `<?xml encoding='koi8-r'?><meta charset=big5>${late}`;
  const contentType = 'text/html; charset="gbk"';
  assert.equal(encodingOf('\xc3\xa9'), 'UTF-8');
  assert.equal(encodingOf(late), 'EUC-KR');
  assert.equal(encodingOf(declared), 'KOI8-R');
  assert.equal(encodingOf(early), 'Big5');
  assert.equal(encodingOf(early, { contentType }), 'GBK');
  assert.equal(encodingOf(early, { contentType, encoding: ' Latin2 ' }), 'ISO-8859-2');
  assert.equal(encodingOf(`\xef\xbb\xbf${early}`, { contentType, encoding: 'latin2' }), 'UTF-8');
  assert.equal(parseHTML(early, { encoding: 'latin2' }).characterSet, 'UTF-8');
});

test('only a real meta element declares, and some labels mean another encoding', () => {
  for (const decoy of ['<script>"<meta charset=gbk>"</script>', '<a b="<meta charset=gbk>">']) {
    assert.equal(encodingOf(`${PADDING}${decoy}`), 'UTF-8');
    assert.equal(encodingOf(`${PADDING}${decoy}<p><mEtA/charset=&#98;ig5>`), 'Big5');
  }
  assert.equal(encodingOf('<meta content="text/html; charset=gbk">'), 'UTF-8');
  assert.equal(encodingOf('<meta charset=utf-16>\xff'), 'UTF-8');
  assert.equal(encodingOf('<meta charset=x-user-defined>'), 'windows-1252');
  assert.equal(encodingOf('', { encoding: 'x-user-defined' }), 'x-user-defined');
  assert.equal(parseHTML(latin1('<meta charset=hz-gb-2312>a')).body.textContent, '\uFFFD');
});

test('an unknown label is an error as an option, and is passed over in a page or header', () => {
  for (const parse of [parseHTML, parseXML]) {
    assert.throws(() => parse(latin1('<a/>'), { encoding: 'utf-9' }), /TypeError.*'utf-9'/);
  }
  const page = '<meta charset=utf-9><meta charset=gbk>';
  assert.equal(encodingOf(page, { contentType: 'text/html; charset=utf-9' }), 'GBK');
  assert.equal(encodingOf(page, { contentType: null }), 'GBK');
});

test('faulty UTF-8 gets replacement characters, and a cut download stays UTF-8', () => {
  const text = (bytes, options) => parseHTML(latin1(bytes), options).body.textContent;
  assert.equal(text('a\xff\xed\xa0\x80\xc3\xa9', { encoding: 'utf-8' }), `a${'\uFFFD'.repeat(4)}é`);
  assert.equal(text('caf\xc3\xa9 \xe2\x82'), 'café \uFFFD');
  assert.equal(text('<p>un caf\xe9'), 'un café');
});

/** The parts that are strings in UTF-8, and the arrays as bytes. */
const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

test('an undeclared page that is UTF-8 but for a few bytes is UTF-8', async () => {
  const footer = latin1('<p>\xa9 Gr\xfc\xdfe aus F\xf6hr');
  for (const bytes of [
    joined('<title>Café</title><!-- ', [0xa9], ' -->'),
    joined('<!-- ', [0xa9], ' --><title>It’s here</title>'),
    joined('<title>Café</title>', [0x93], 'a', [0x94], ' ', [0xa0]),
    joined('<title>Café', [0xff], ' é</title>'),
    joined('<p>満潮は', [0xe5, 0x8d], '後三時'),
    joined('<p>Расписани', [0xd0], '</p>'),
    joined('<p>😀 ', [0xed, 0xa0], ' 😀 ééé'),
    joined('<title>Fähre nach Föhr</title>', footer, [0xe2, 0x82]),
    ...Object.values(TEXTS).map((text) => joined(`<p>${text}`, footer)),
    joined(`<p>${TEXTS['KOI8-R']}<p>`, iconv.encode('Все права', 'windows-1251')),
  ]) {
    const expected = serialize(parseHTML(String(bytes)));
    for (const document of [parseHTML(bytes), byteByByte(bytes)]) {
      assert.deepEqual([document.characterSet, serialize(document)], ['UTF-8', expected]);
    }
    const chunks = cutBy(bytes, () => 3);
    const events = await eventsOf(new RewritingStream(), chunks);
    assert.equal(events.map(({ raw }) => raw).join(''), String(bytes));
    assert.deepEqual(await run(new RewritingStream(), chunks), bytes);
  }
});

test('a legacy page stays one, though some of its bytes are valid UTF-8', () => {
  for (const [name, text] of [
    ['windows-1252', 'Die Fähre »Groß« fährt'],
    ['windows-1252', 'The “CAFÉ” is open'],
    ['windows-1252', `${TEXTS['windows-1252']} CafÃ©`],
    ['GBK', '创建临时目录失败，模式 无效'],
    ['Big5', '使用者的帳戶已經逾期，請重新登入'],
    ['IBM866', 'Рабочий стол слишком большой'],
    ['windows-874', 'แสดงข้อมูลของแพกเกจ'],
  ]) {
    const bytes = iconv.encode(`<title>${text}</title>`, name);
    assert.match(String(bytes), /[^ -~\ufffd]/, text);
    assert.deepEqual([parseHTML(bytes).title, byteByByte(bytes).title], [text, text]);
  }
});

test('a stream looks past a stray byte for text in UTF-8, but not without end', async () => {
  for (const [gap, expected] of [
    [200_000, 'Föhr'],
    [2_000_000, 'FÃ¶hr'],
  ]) {
    const bytes = joined('<!-- ', [0xa9], ` ${' '.repeat(gap)}--><p>Föhr`);
    const chunks = cutBy(bytes, () => 1000);
    assert.equal((await eventsOf(new RewritingStream(), chunks)).at(-1).text, expected);
  }
});

test('the domain of the url option tips detection', () => {
  assert.equal(encodingOf('\xb0\xa1', { url: 'https://example.kr/' }), 'EUC-KR');
  assert.equal(encodingOf('\xb0\xa1', { url: 'https://example.cn/' }), 'GBK');
});

test('any kind of byte array is read, and a fragment takes bytes too', () => {
  const bytes = Uint8Array.from(latin1('xx<td>\xe9</td>yy'));
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  for (const input of [bytes.subarray(2, -2), bytes.buffer.slice(2, -2), shared.subarray(2, -2)]) {
    const fragment = parseFragment(input, 'tr', { encoding: 'koi8-r' });
    assert.equal(serialize(fragment), '<td>И</td>');
    assert.equal(fragment.ownerDocument.characterSet, 'KOI8-R');
  }
  const context = parseXML('<a/>').documentElement;
  assert.equal(serialize(parseFragment(Buffer.from('<b>é</b>'), context)), '<b>é</b>');
  assert.throws(() => parseFragment(latin1('<b>\xe9</b>'), context), /not valid UTF-8/);
  assert.throws(() => parseHTML(new Uint16Array(2)), /but got Uint16Array/);
});

const LINKS = `<base href="https://example.org/表"><a href="表?q=表ソ é€&#x1F600;'#表"></a>
  <a href="?\t表 "></a><a href="#表?表"></a><a href="x:?表"></a>`;

test('a base is in the encoding of the page and a WebSocket URL is not, unlike in Chromium', () => {
  const bytes = iconv.encode('<base href="http://a/?表"><a href="ws://a/?表">', 'sjis');
  const { baseURI, href } = parseHTML(bytes, { encoding: 'sjis' }).links[0];
  assert.deepEqual([baseURI, href], ['http://a/?%95\\', 'ws://a/?%E8%A1%A8']);
});

browserTest('the queries of links are in the encoding of the page, as in Chromium', async () => {
  for (const name of ['shift_jis', 'gbk', 'utf-8', 'utf-16le']) {
    const [bytes, contentType] = [iconv.encode(LINKS, name), `text/html;charset=${name}`];
    assert.deepEqual(
      Array.from(parseHTML(bytes, { contentType }).links, (link) => link.href),
      await inLoadedPage(bytes, contentType, () => Array.from(document.links, (link) => link.href)),
    );
  }
});
