// Loaded into every Node process of an example. It exits, since an error could be caught.

const dns = require('node:dns');
const { writeSync } = require('node:fs');
const { Socket } = require('node:net');

function refuse() {
  writeSync(2, 'An example must not use the network.\n');
  process.exit(1);
}

Socket.prototype.connect = dns.lookup = dns.promises.lookup = refuse;
