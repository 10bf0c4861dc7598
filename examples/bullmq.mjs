// Runs a batch over a BullMQ queue, and prints a line for each page.
// Usage: node examples/bullmq.mjs REDIS_URL INPUT...

import { extractMany, startWorker } from 'fleetdom/bullmq';

const [queue, ...inputs] = process.argv.slice(2);
if (inputs.length === 0) {
  console.error('Usage: node examples/bullmq.mjs REDIS_URL INPUT...');
  process.exit(2);
}

// One worker runs here. Any number of others may join, with `fleetdom worker --queue REDIS_URL`.
const worker = await startWorker({ queue, onError: (error) => console.error(error.message) });

const schema = { title: 'title', links: [{ selector: 'a[href]', value: 'href' }] };
try {
  for await (const { source, data, error } of extractMany(inputs, schema, { queue })) {
    if (error) console.error(`${source}: ${error.message}`);
    else console.log(`${source}: ${data.title} (${data.links.length} links)`);
  }
} finally {
  await worker.close();
}
