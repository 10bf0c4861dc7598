// XMLSAXParser with recover, in chunks cut anywhere, against parseXML.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { XMLSAXParser } from 'fleetdom/stream';
import iconv from 'iconv-lite';
import { ILL_FORMED } from '../support/ill-formed-xml.mjs';
import { seeded } from '../support/index.mjs';
import { cut } from '../support/streams.mjs';
import { asInTree, listen, parseWhole, stream } from '../support/xml-stream.mjs';

async function recover(chunks, options) {
  const repairs = [];
  const onError = (repair) => repairs.push(repair);
  return { ...(await stream(chunks, { recover: true, onError, ...options })), repairs };
}

const asSet = (repairs) => repairs.map((repair) => JSON.stringify(repair)).toSorted();

async function compare(input, random) {
  const single = await recover([input], { locations: true });
  assert.deepEqual(await recover(cut(input, random, 3), { locations: true }), single);
  const repairs = [];
  const { events } = parseWhole(input, { recover: true, onError: (it) => repairs.push(it) });
  assert.deepEqual(
    asInTree(single.events),
    events.filter(({ tagName }) => tagName !== 'roots'),
  );
  assert.deepEqual(asSet(single.repairs), asSet(repairs));
}

test('the events and the repairs are those of the tree, in any chunks', async () => {
  const random = seeded(1);
  for (const [input] of Object.values(ILL_FORMED).flat()) {
    await compare(input, random);
    await compare(Buffer.from(input.replaceAll('\n', '\r\n')), random);
  }
});

test('bytes are decoded as for the tree', async () => {
  const random = seeded(2);
  const text = '<?xml version="1.0" encoding="UTF-8"?>\r\n<t>Расписание паромов\r\n& цены</t>';
  for (const encoding of ['cp1251', 'utf16']) await compare(iconv.encode(text, encoding), random);
  await compare(Buffer.from(text).with(text.indexOf('Р') + 1, 0x20), random);
});

test('events do not wait for the end of the input', () => {
  const parser = new XMLSAXParser({ recover: true });
  const events = listen(parser);
  parser.write(Buffer.from('<rss><channel><item><title>Fähre & co<br></title></item>'));
  assert.equal(events.at(-1).tagName, 'item');
  assert.equal(events.at(-1).type, 'endTag');
  parser.destroy();
});

test('a well-formed feed gives each event as soon as a strict stream does', async () => {
  const parsers = [new XMLSAXParser(), new XMLSAXParser({ recover: true })];
  const [strict, recovered] = parsers.map((parser) => listen(parser));
  for (const chunk of [
    '<?xml version="1.0"?><rss xmlns:m="urn:m"><channel>',
    '<item>',
    '<title>Fähre &amp; Kai&#8217;s [1]</title>',
    '<link>/a</link><m:image url="/a?b&amp;c"/>',
    '<description><![CDATA[<p>a[0]]]>',
    '</description></item>',
    '<item><title>',
  ]) {
    for (const parser of parsers)
      await new Promise((done) => parser.write(Buffer.from(chunk), done));
    assert.deepEqual(recovered, strict);
  }
  assert.equal(recovered.at(-1).tagName, 'title');
  for (const parser of parsers) parser.destroy();
});

test('past the lookahead, the items of a feed are still ended, and other elements nest', async () => {
  const unclosed = (name) => `<${name}><title>${'a '.repeat(500)}</title>`.repeat(1500);
  const options = { limits: { maxDepth: 100 } };
  const feed = await recover([`<rss><channel>${unclosed('item')}</channel></rss>`], options);
  assert.deepEqual([feed.error, feed.repairs.length], [undefined, 1500]);
  const other = await recover([`<rows>${unclosed('row')}</rows>`], options);
  assert.equal(other.error.limit, 'maxDepth');
});

test('a stream with no element, or with too long a token, still fails', async () => {
  assert.match((await recover(['Not found'])).error.message, /no root element/);
  const { error } = await recover(['<t><!--', ...Array(9).fill('a'.repeat(50))], {
    limits: { maxTokenSize: 100 },
  });
  assert.equal(error.limit, 'maxTokenSize');
});
