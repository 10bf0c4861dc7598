import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';

test('workers are terminated, and the process exits, in the middle of every way of parsing', () => {
  const script = fileURLToPath(new URL('busy-process.cjs', import.meta.url));
  const options = { encoding: 'utf8', timeout: 300_000 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, '1'], options);
  assert.deepEqual({ status, stdout, stderr }, { status: 7, stdout: 'usable\n', stderr: '' });
});

// A worker leaves native code far less room below JavaScript's limit than the main thread does.
test("the deepest expressions fit in what a worker's full stack has left", async () => {
  const code = `
    const { parseHTML, extract } = require('fleetdom');
    const document = parseHTML('<b>'.repeat(600) + '<input pattern="' + '('.repeat(63) + 'a' + ')'.repeat(63) + '" value=a>');
    const nest = (open, core, close, depth) => open.repeat(depth) + core + close.repeat(depth);
    let schema = { b: 'b' };
    for (let depth = 0; depth < 30; depth++) schema = { b: { selector: 'b', value: schema } };
    const calls = [
      () => document.querySelector(nest(':not(', 'b', ')', 31)),
      () => document.querySelector(nest(':nth-child(1 of ', 'b', ')', 31)),
      () => document.querySelector('b > '.repeat(511) + 'b'),
      () => document.querySelector('b:has(' + 'b '.repeat(509) + ')'),
      () => document.querySelector(':valid'),
      () => document.evaluate(nest('(', '1', ')', 99), document),
      () => document.evaluate('//body/' + nest('b[', 'b', ']', 99), document),
      () => document.evaluate(nest('string(', '1', ')', 99), document),
      () => extract(document, schema),
    ];
    const atTheLimit = (call) => {
      try {
        return atTheLimit(call);
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        return call();
      }
    };
    for (const call of calls) atTheLimit(call);`;
  const worker = new Worker(code, { eval: true });
  assert.deepEqual(await once(worker, 'exit'), [0]);
});
