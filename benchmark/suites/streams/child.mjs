import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import * as streams from 'fleetdom/stream';
import { serve } from '../../harness/child.mjs';
import { peakMegabytes } from '../../harness/peak-memory.mjs';
import { makeDocuments } from '../../inputs/seeded-text.mjs';
import { makeFeed } from '../../inputs/xml-documents.mjs';

/** As a file stream reads them. */
const CHUNK_BYTES = 64 * 1024;
const HEAD = Buffer.from('<all>');
const TAIL = Buffer.from('</all>');

/**
 * Markup that can be repeated, and has the same tags as HTML and as XML.
 * @returns {{ body: Buffer, tagCount: number }}
 */
function makeBody() {
  const [{ html: feed }] = makeDocuments('feed', makeFeed, 1);
  const markup = feed
    .replace(/<\?xml.*?>|<!\[CDATA\[|\]\]>/g, '')
    .replace(/(<\/?)title>/g, '$1h2>');
  return { body: Buffer.from(markup), tagCount: markup.match(/<[a-z]/gi).length };
}

/**
 * @param {Buffer} body
 * @param {number} repeats
 * @returns {Generator<Buffer>} new buffers, so that a class that keeps them shows it
 */
function* chunksOf(body, repeats) {
  yield HEAD;
  for (let repeat = 0; repeat < repeats; repeat++) {
    for (let at = 0; at < body.length; at += CHUNK_BYTES)
      yield Buffer.from(body.subarray(at, at + CHUNK_BYTES));
  }
  yield TAIL;
}

serve(async ({ name, megabytes }) => {
  const { body, tagCount } = makeBody();
  const repeats = Math.ceil((megabytes * 1e6) / body.length);
  const bytesIn = HEAD.length + repeats * body.length + TAIL.length;
  const stream = new streams[name]({ encoding: 'utf-8' });
  let [tags, bytesOut] = [0, 0];
  stream.on('startTag', (_, raw) => {
    tags++;
    stream.emitRaw?.(raw);
  });
  // It takes its time, so that backpressure has to work.
  const sink = new Writable({
    write(chunk, _, done) {
      bytesOut += chunk.length;
      setImmediate(done);
    },
  });
  await pipeline(Readable.from(chunksOf(body, repeats), { objectMode: false }), stream, sink);
  const isRight = tags === 1 + repeats * tagCount && bytesOut === bytesIn;
  return { megabytes: bytesIn / 1e6, peakMegabytes: peakMegabytes(), isRight };
});
