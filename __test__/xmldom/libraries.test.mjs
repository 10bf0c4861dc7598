// mammoth and xpath, unchanged, give on fleetdom/xmldom what they give on xmldom.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as ours from 'fleetdom/xmldom';
import { loadLibrary, skip, xmldom8, xmldom9 } from './peers.mjs';

const WORD = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"';
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const run = (text, style = '') =>
  `<w:r><w:rPr>${style}</w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;
const cell = (text) => `<w:tc><w:p>${run(text)}</w:p></w:tc>`;
const BODY = `<w:p><w:pPr><w:pStyle w:val="Heading1"/></w:pPr>${run('Tides &amp; ferries')}</w:p>
  <w:p>${run('High ')}${run('water', '<w:b/>')}<w:hyperlink r:id="link">${run(' é😀')}</w:hyperlink></w:p>
  <w:tbl><w:tr>${cell('06:03')}${cell('&lt;4 m')}</w:tr></w:tbl><w:unknown/>`;

function wordFile(body) {
  const zip = new (loadLibrary('jszip'))();
  const add = (path, xml) =>
    zip.file(path, `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n${xml}`);
  add(
    'word/document.xml',
    `<w:document ${WORD} xmlns:r="${RELATIONSHIPS}"><w:body>${body}</w:body></w:document>`,
  );
  add(
    'word/styles.xml',
    `<w:styles ${WORD}><w:style w:type="paragraph" w:styleId="Heading1"><w:name w:val="Heading 1"/></w:style></w:styles>`,
  );
  add(
    'word/_rels/document.xml.rels',
    `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
      <Relationship Id="link" Type="${RELATIONSHIPS}/hyperlink" Target="/ferry?a&amp;b"/></Relationships>`,
  );
  return zip.generateAsync({ type: 'nodebuffer' });
}

test('mammoth converts a Word file, and refuses a damaged one', { skip }, async () => {
  const [real, here] = [loadLibrary('mammoth'), loadLibrary('mammoth', ours)];
  const buffer = await wordFile(BODY);
  const expected = await real.convertToHtml({ buffer });
  assert.match(
    expected.value,
    /^<h1>Tides &amp; ferries<\/h1>.*<strong>water.*href="\/ferry\?a&amp;b".*<table>/,
  );
  assert.equal(JSON.stringify(await here.convertToHtml({ buffer })), JSON.stringify(expected));

  const damaged = { buffer: await wordFile(BODY.replace('&amp;', '&nbsp;')) };
  const { message } = await real.convertToHtml(damaged).then(assert.fail, (error) => error);
  await assert.rejects(async () => here.convertToHtml(damaged), { message });
});

const FEED = `<?xml version="1.0"?><!-- top -->
<feed xmlns="urn:feed" xmlns:m="urn:media" xml:lang="en">
${Array.from({ length: 20 }, (_, n) => `  <entry id="e${n}" m:size="${n * 3}"><title>T${n}<![CDATA[&]]></title><?p ${n}?><m:clip/></entry>`).join('\n')}
  <plain xmlns="">text<!--c-->more</plain>
</feed>`;
const EXPRESSIONS = [
  '/node()',
  '//f:entry[@m:size > 40]/f:title',
  '//m:clip[1]/ancestor::*/@*',
  'count(//text())',
  'sum(//@m:size)',
  '//f:entry[18] | //f:entry[2]/@id | //f:entry[2]/f:title | /*',
  'string(//plain)',
  '//f:entry[last()]/preceding-sibling::*[3]',
  '//processing-instruction("p")[. = 7]/following::m:clip',
  '//comment()',
  'name(//*[lang("en")][last()])',
  'id("e3")',
  'namespace-uri(//plain)',
  'count(//f:entry[1]/namespace::*)',
  'normalize-space(/)',
];

for (const [version, peer, mimeType] of [
  ['0.8', xmldom8, undefined],
  ['0.9', xmldom9, 'text/xml'],
]) {
  test(`xpath selects what it does on xmldom ${version}`, { skip }, () => {
    const select = loadLibrary('xpath').useNamespaces({ f: 'urn:feed', m: 'urn:media' });
    for (const expression of EXPRESSIONS) {
      const [actual, expected] = [ours, peer].map(({ DOMParser }) =>
        [select(expression, new DOMParser().parseFromString(FEED, mimeType))].flat().map(String),
      );
      assert.ok(expected.length > 0, expression);
      assert.deepEqual(actual, expected, expression);
    }
  });
}
