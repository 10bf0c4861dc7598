// Stores the library as this Node's V8 compiles it, for lib/load.cts. It runs the library first,
// so that the cache also holds the functions that every program calls.

const { readFileSync, writeFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { dirname, join } = require('node:path');
const { Script } = require('node:vm');

const filename = join(__dirname, '../dist/library.js');
const script = new Script(
  `(function(exports,require,__dirname){${readFileSync(filename, 'latin1')}\n})`,
  { filename },
);
const library = {};
script.runInThisContext()(library, createRequire(filename), dirname(filename));
new library.DOMParser().parseFromString('<p>', 'text/html').querySelectorAll('p');
writeFileSync(`${filename}.v8-${process.versions.v8.split('-')[0]}`, script.createCachedData());
