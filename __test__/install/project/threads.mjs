// The answers travel in a document. Workers load the binary first, run together, and end before the
// main thread loads it.

import { once } from 'node:events';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';

async function runWorker() {
  const worker = new Worker(new URL(import.meta.url));
  const [[message]] = await Promise.all([once(worker, 'message'), once(worker, 'exit')]);
  return message;
}

const messages = isMainThread && (await Promise.all([runWorker(), runWorker()]));
const { parseHTML } = await import('fleetdom');
const { receiveDocument, transferDocument } = await import('fleetdom/worker');

if (isMainThread) {
  messages.push(await runWorker());
  const answers = new Set(messages.map((message) => receiveDocument(message).body.textContent));
  console.log(...answers);
} else {
  const { run } = await import('./imported.mjs');
  const document = parseHTML('');
  document.body.append(await run());
  const { message, transfer } = transferDocument(document);
  parentPort.postMessage(message, transfer);
}
