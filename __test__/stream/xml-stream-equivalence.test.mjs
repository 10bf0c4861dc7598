// XMLSAXParser, in chunks cut anywhere, against parseXML.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import iconv from 'iconv-lite';
import { seeded } from '../support/index.mjs';
import { cut } from '../support/streams.mjs';
import { needing, readXMLSuiteFile, xmlCases } from '../support/suites.mjs';
import { asInTree, parseWhole, stream } from '../support/xml-stream.mjs';

/** Compares the stream in one chunk with parseXML, and in small chunks with that. */
async function compare(input, random, options = {}) {
  const problems = [[], [], []];
  const optionsFor = (run) => ({
    ...options,
    ...(options.onError && { onError: (problem) => problems[run].push(problem) }),
  });
  const label = JSON.stringify(String(input).slice(0, 2000));
  const whole = parseWhole(input, optionsFor(0));
  const single = await stream([input], optionsFor(1));
  const longest = random.pick([1, 3, 40]);
  const chunks = cut(input, random, longest);
  assert.deepEqual(await stream(chunks, optionsFor(2)), single, label);
  assert.deepEqual(problems[2], problems[1], label);
  // parseXML decodes everything first, so a stream may meet another error before the bad bytes.
  const [first, decoding] = [single.error, whole.error];
  if (/bytes here/.test(decoding?.message) && first?.line === decoding.line) {
    if (first.column < decoding.column) return single;
  }
  assert.deepEqual(single.error, whole.error, label);
  if (whole.error) assert.deepEqual(problems[1].at(-1), problems[0].at(-1), label);
  else assert.deepEqual([asInTree(single.events), problems[1]], [whole.events, problems[0]], label);
  return single;
}

const escape = (text) =>
  text.replace(
    /[&<>"\t\n\r]/g,
    (sign) =>
      `&${{ '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' }[sign] ?? `#${sign.charCodeAt(0)}`};`,
  );

function canonical({ type, tagName, attrs, text, target, data }) {
  if (type === 'startTag') {
    return `<${tagName}${attrs.map(({ name, value }) => ` ${name}="${escape(value)}"`).join('')}>`;
  }
  if (type === 'endTag') return `</${tagName}>`;
  if (type === 'processingInstruction') return `<?${target} ${data}?>`;
  return type === 'text' || type === 'cdata' ? escape(text) : '';
}

const withSuite = needing('xmlconf');

test('each conformance case is judged and read in chunks as it is whole', withSuite, async () => {
  const random = seeded(1);
  for (const { file, wellFormed, canonical: output } of xmlCases()) {
    const bytes = readXMLSuiteFile(file);
    const { events, error } = await compare(bytes, random, { locations: true });
    assert.equal(error?.code, wellFormed ? undefined : 'ERR_XML_PARSE', file);
    // Instructions in the internal subset belong to the canonical form, but are no events.
    if (!output || /<!DOCTYPE[^>]*\[.*<\?.*\]>/s.test(bytes)) continue;
    const expected = String(readXMLSuiteFile(output)).replace(/<!DOCTYPE.*?\]>\n/s, '');
    assert.equal(asInTree(events).map(canonical).join(''), expected, file);
  }
});

const PROLOGS = ['', '\uFEFF', '\r\n', '<?xml version="1.0"\r\n?>\r', '<?xml-style a?><!-- > -->'];
const DOCTYPE = `<!DOCTYPE r SYSTEM 'a>[' [<!-- ']> --><?p "]>?>\r\n<!ENTITY t "é]>&#38;amp;">
  <!ENTITY % p '<!ENTITY m "x<p:b c=&#39;&t;&#39;>&t;</p:b><!--y-->z">'>%p;
  <!ATTLIST b d NMTOKEN ' e ' xmlns:q CDATA 'urn:default'>] >`;
const TEXTS = ['a', ' ', '\r\n', '\r', '\n', 'é', '€', '😀', ']', ']] ', '?', '- ', 'long enough'];
const REFERENCES = ['&amp;', '&#13;', '&#x1F600;', '&t;', '&gone;', '> '];

function randomDocument(random) {
  const some = (most, make) => Array.from({ length: random(most + 1) }, make).join('');
  const text = (extra) => some(4, () => random.pick([...TEXTS, ...extra]));
  const content = (depth) =>
    random.pick([
      () => text([...REFERENCES, '&m;', '"']),
      () => `<![CDATA[${text(['<', '&', ' >'])}]]>`,
      () => `<!--${text(['<a>', "'"])}-->`,
      () => `<?p ${text(['<', ' >'])}?>`,
      () => element(depth + 1),
      () => element(depth + 1),
    ])();
  const element = (depth) => {
    const name = random.pick(['a', 'b', 'p:b', 'é', 'xml:c']);
    const values = ['c', 'd', 'p:c', 'xml:lang'].map((n) => ` ${n} = '${text(REFERENCES)}'`);
    const attributes = [...values, ' xmlns=""', ` xmlns:p="urn:${random(3)}"`];
    const tag = `<${name}${attributes.filter(() => random(4) === 0).join('')}`;
    if (depth > 3 || random(4) === 0) return `${tag}/>`;
    return `${tag}>${some(4, () => content(depth))}</${name}${random.pick(['', '\r\n'])}>`;
  };
  const root = `<r xmlns="urn:r" xmlns:p="urn:p">${some(5, () => content(0))}</r>`;
  return random.pick(PROLOGS) + DOCTYPE + root + random.pick(['', '\r\n', '<!--z--> <?z?>']);
}

test('events equal a walk of the tree, for strings and for bytes', async () => {
  const random = seeded(2);
  for (let round = 0; round < 300; round++) {
    const text = randomDocument(random);
    const input = random.pick([text, Buffer.from(text)]);
    const { error } = await compare(input, random, { onError: true, locations: round % 2 === 0 });
    assert.equal(error, undefined);
  }
});

test('a damaged document gets the error that parseXML gives', async () => {
  const random = seeded(3);
  let failures = 0;
  for (let round = 0; round < 1500; round++) {
    const text = randomDocument(random);
    const at = random(text.length);
    const rest = random.pick(['', text.slice(at), text.slice(at), text.slice(at + 1)]);
    const damaged = text.slice(0, at) + random.pick(['', ...'<>&"\'[]-?/']) + rest;
    if ((await compare(damaged, random, { onError: true, locations: true })).error) failures++;
  }
  assert.ok(failures > 700, `${failures}`);
});

const SAMPLES = {
  'UTF-8': 'Grüße 日本 😀',
  'UTF-16LE': 'Grüße 日本 😀',
  'UTF-16BE': 'Grüße 日本 😀',
  'windows-1252': '“Grüße” €5',
  Shift_JIS: '日本語の表示ソフト',
  GBK: '中文文本',
  'KOI8-R': 'Привет, мир',
};

for (const [encoding, sample] of Object.entries(SAMPLES)) {
  test(`a file saved as ${encoding} gives its text, or a message with the cause`, async () => {
    const random = seeded(4);
    const isUnicode = encoding.startsWith('UTF');
    const declaration = `<?xml version="1.0" encoding="${encoding}"?>\n`;
    const body = `<a>${sample}\n${sample}</a>\n`;
    for (const addBOM of isUnicode ? [false, true] : [false]) {
      for (const lineEnd of ['\n', '\r\n']) {
        const save = (text) => iconv.encode(text.replaceAll('\n', lineEnd), encoding, { addBOM });
        const outcome = async (text, options) => {
          const { events, error } = await compare(save(text), random, options);
          return error?.message ?? events[1].text;
        };
        const expected = `${sample}\n${sample}`;
        const contentType = `text/xml; charset=${encoding}`;
        assert.equal(await outcome(declaration + body), expected);
        assert.equal(await outcome(body, { encoding }), expected);
        assert.equal(await outcome(body, { contentType }), expected);
        assert.match(await outcome(`\n${declaration}${body}`), /line 2.*remove the blank lines/);
        for (const undeclared of [body, `\n${body}`, `<?xml version="1.0"?>${body}`]) {
          if (isUnicode) assert.equal(await outcome(undeclared), expected);
          else assert.match(await outcome(undeclared), /not valid UTF-8.*option encoding/);
        }
      }
    }
  });
}

test('bad bytes, characters and labels are refused as parseXML refuses them', async () => {
  const random = seeded(5);
  for (const [input, message] of [
    [Buffer.from('<a/>\r\n\xE2\x82', 'latin1'), /line 2, column 1.*not valid UTF-8/],
    [Buffer.from('<?xml version="1.0" encoding="UTF-16"?><a/>'), /declares UTF-16/],
    [Buffer.from('\uFEFF<?xml version="1.0" encoding="GBK"?><a/>'), /declares GBK/],
    [Buffer.from('<?xml version="1.0" encoding="EBCDIC"?><a/>'), /EBCDIC is not supported/],
    ['<a>\r\n<b c="\u0001"/></a>', /line 2, column 7.*U\+0001/],
    ['<a b=1 \uFFFF>', /in quotes/],
    ['<a/>\uD83D', /may follow the root/],
    ['', /no root element/],
  ]) {
    assert.match((await compare(input, random, { onError: true })).error.message, message);
  }
});
