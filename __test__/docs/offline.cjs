// Loaded into every Node process of an example. An example may connect only to a server that it
// started itself, or to the Redis that its test started. This exits, since an error could be caught.

const dns = require('node:dns');
const { writeSync } = require('node:fs');
const { Server, Socket } = require('node:net');

const LOOPBACK = '127.0.0.1';
const { REDIS_URL } = process.env;
const ownPorts = new Set(REDIS_URL ? [Number(new URL(REDIS_URL).port)] : []);

function refuse() {
  writeSync(2, 'An example must not use the network.\n');
  process.exit(1);
}

const { listen } = Server.prototype;
Server.prototype.listen = function (...args) {
  this.once('listening', () => ownPorts.add(this.address().port));
  return listen.apply(this, args);
};

const { connect } = Socket.prototype;
Socket.prototype.connect = function (...args) {
  // `net.connect` passes its arguments on as one array.
  const [{ host, port, path }] = args.flat();
  if (path || host !== LOOPBACK || !ownPorts.has(Number(port))) refuse();
  return connect.apply(this, args);
};

// `listen` looks up even a numeric address, which asks no name server.
const { lookup } = dns;
dns.lookup = (host, ...rest) => (host === LOOPBACK ? lookup(host, ...rest) : refuse());
dns.promises.lookup = refuse;
