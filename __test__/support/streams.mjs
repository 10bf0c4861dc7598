import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

export const EVENTS = ['startTag', 'endTag', 'text', 'comment', 'doctype'];

/** Cuts a string or a buffer into chunks whose lengths `next` gives. */
export function cutBy(input, next) {
  const chunks = [];
  for (let at = 0; at < input.length; at += chunks.at(-1).length) {
    chunks.push(input.slice(at, at + next()));
  }
  return chunks;
}

/** A string or bytes in chunks of 1 to `longest`, cut anywhere. */
export const cut = (input, random, longest) => cutBy(input, () => 1 + random(longest));

/** Pipes the chunks through a stream, and returns all that comes out: a string or a Buffer. */
export async function run(stream, chunks) {
  const output = [];
  await pipeline(Readable.from(chunks), stream, async (source) => {
    for await (const chunk of source) output.push(chunk);
  });
  return Buffer.isBuffer(output[0]) ? Buffer.concat(output) : output.join('');
}

/** Each event as its token with a `type`, and with `raw` from a rewriter. */
export async function eventsOf(stream, chunks) {
  const events = [];
  for (const type of EVENTS) stream.on(type, (token, raw) => events.push({ type, ...token, raw }));
  await run(stream, chunks);
  return events;
}

/** Makes a rewriter write each token anew. */
export function reemitting(rewriter) {
  for (const type of EVENTS) {
    rewriter.on(type, (token) => rewriter[`emit${type[0].toUpperCase()}${type.slice(1)}`](token));
  }
  return rewriter;
}
