import { once } from 'node:events';
import { createServer } from 'node:http';

/** Starts a server that does not keep the process alive, and gives its URL. */
export async function listen(respond) {
  const server = createServer(respond);
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}
