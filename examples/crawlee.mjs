// Crawls a site with Crawlee, and prints a line of JSON for each page.
// Usage: node examples/crawlee.mjs START_URL

import { Configuration, HttpCrawler, log, LogLevel } from '@crawlee/http';
import { extract, parseHTML } from 'fleetdom';

const [start] = process.argv.slice(2);
if (!start) {
  console.error('Usage: node examples/crawlee.mjs START_URL');
  process.exit(2);
}

const schema = { title: 'title', headings: ['h1, h2'] };
const { origin } = new URL(start);

async function requestHandler({ request, response, body, contentType, addRequests }) {
  const url = request.loadedUrl;
  // Crawlee may have converted the body from the header's charset, and says what it is now.
  // Without a charset in the header the bytes are untouched, and the page's own <meta> decides.
  const hasCharset = /charset=/i.test(response.headers['content-type']);
  const document = parseHTML(body, {
    url,
    encoding: hasCharset ? contentType.encoding : undefined,
  });

  console.log(JSON.stringify({ url, ...extract(document, schema) }));

  const links = [...document.links].filter((link) => link.origin === origin);
  await addRequests(links.map((link) => link.href));
}

log.setLevel(LogLevel.WARNING);
const crawler = new HttpCrawler(
  { requestHandler, maxRequestsPerCrawl: 100 },
  new Configuration({ persistStorage: false }),
);
await crawler.run([start]);
