// Serves the pages in shop/ on this machine, so that the tutorial has a site to fetch from.

import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';

const PAGES = ['/page-1.html', '/page-2.html'];

/** Starts the server, which ends with the process. Resolves to the URL of the first page. */
export async function serveShop() {
  const server = createServer(({ url }, response) => {
    const exists = PAGES.includes(url);
    response.writeHead(exists ? 200 : 404, { 'Content-Type': 'text/html', Connection: 'close' });
    response.end(exists ? readFileSync(new URL(`shop${url}`, import.meta.url)) : 'Not found');
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${server.address().port}${PAGES[0]}`;
}
