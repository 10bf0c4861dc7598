// What N-API leaves to each runtime: whether new memory is cleared, and what counts as a buffer.

const assert = require('node:assert');
const { parseHTML } = require('fleetdom');
const { receiveDocument, transferDocument } = require('fleetdom/worker');

for (let at = 0; at < 20_000; at++) new Uint8Array(600 + (at % 4000)).fill('Z'.charCodeAt(0));
globalThis.Bun?.gc(true);
for (let count = 0; count < 100; count++) {
  const document = parseHTML('<p>'.repeat(count % 30), { locations: true });
  // This makes the store grow.
  if (count % 2) document.body.innerHTML = '<i></i>'.repeat(count);
  for (const buffer of transferDocument(document).message.buffers) {
    assert.ok(!Buffer.from(buffer).includes('ZZZZZZZZ'), 'a buffer holds old contents of the heap');
  }
}

const { message } = transferDocument(parseHTML(''));
const shared = new Uint8Array(new SharedArrayBuffer(message.buffers[0].byteLength));
shared.set(new Uint8Array(message.buffers[0]));
const buffers = [shared.buffer, ...message.buffers.slice(1)];
assert.throws(() => receiveDocument({ ...message, buffers }), /buffers are missing/);
if (!process.versions.bun && !process.versions.deno) {
  const binary = require(Object.keys(require.cache).find((path) => path.endsWith('.node')));
  assert.throws(() => binary.validateStore(shared.buffer), /expected an ArrayBuffer/);
}
Object.defineProperty(shared, 'buffer', { value: new ArrayBuffer(8) });
assert.throws(() => parseHTML(shared), /unshared memory/);

const resizable = new ArrayBuffer(8, { maxByteLength: 8 });
const view = new Uint8Array(resizable, 0, 8);
resizable.resize(4);
assert.throws(() => parseHTML(view), /too short/);
console.log('sound');
