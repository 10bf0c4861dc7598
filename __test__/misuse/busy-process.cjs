// Ends workers, and then itself, while each way of parsing is under way. Usage: node FILE ROUNDS

const { once } = require('node:events');
const { isMainThread, parentPort, Worker, workerData } = require('node:worker_threads');
const { DocumentParser, parseHTML, parseHTMLAsync, parseXMLAsync } = require('fleetdom');

const PAGE = `<a>${'<b c="d">text</b>'.repeat(3000)}</a>`;

function* pages() {
  for (;;) yield { source: 'page', content: PAGE };
}

/** None ends. Each calls `tell` once it is at work. */
const WAYS = {
  sync(tell) {
    for (tell(); ;) {
      // The edit makes Rust call back for a larger store.
      parseHTML(PAGE).body.insertAdjacentHTML('beforeend', PAGE);
      new DocumentParser().write(PAGE);
    }
  },
  async(tell) {
    const loop = async (parse) => {
      for (;;) tell(await parse(PAGE, { signal: new AbortController().signal }));
    };
    for (let count = 0; count < 4; count++) [parseHTMLAsync, parseXMLAsync].forEach(loop);
  },
  async stream(tell) {
    const streams = Object.values(require('fleetdom/stream')).map((Stream) => new Stream());
    for (const stream of streams) stream.on('text', tell).resume().write('<all>');
    for (;;) await Promise.all(streams.map((it) => new Promise((done) => it.write(PAGE, done))));
  },
  async batch(tell) {
    const { extractMany } = require('fleetdom/batch');
    for await (const _ of extractMany(pages(), { b: ['b'] }, { jobs: 2 })) tell();
  },
};

function start(way) {
  return new Promise((resolve) => WAYS[way](resolve));
}

async function startWorker(way) {
  const worker = new Worker(__filename, { workerData: way });
  await once(worker, 'message');
  return worker;
}

async function main(rounds) {
  for (let round = 0; round < rounds; round++) {
    const end = async (way) => {
      const worker = await startWorker(way);
      await new Promise((resolve) => setTimeout(resolve, round % 7));
      await worker.terminate();
    };
    await Promise.all(Object.keys(WAYS).map(end));
  }
  await startWorker('batch');
  await Promise.all(['async', 'batch'].map(start));
  console.log(parseHTML('<p>usable').body.textContent);
  process.exit(7);
}

if (isMainThread) {
  main(Number(process.argv[2]));
} else {
  let hasTold = false;
  WAYS[workerData](() => hasTold || ((hasTold = true), parentPort.postMessage(null)));
}
