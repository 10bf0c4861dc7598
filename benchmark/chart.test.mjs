import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { parseXML } from 'fleetdom';
import { folderWith } from '../__test__/support/cli.mjs';

function run(script, args, cwd) {
  const path = fileURLToPath(new URL(`./${script}`, import.meta.url));
  return spawnSync(process.execPath, [path, ...args], { cwd, encoding: 'utf8' });
}

test('the chart shows the rates that the benchmark wrote', () => {
  const cwd = folderWith();
  const flags = '--libraries fleetdom,parse5 --workloads parse --pages 1 --rounds 1';
  const benchmark = run('run.mjs', [...flags.split(' '), '--json', 'run.json'], cwd);
  assert.equal(benchmark.status, 0, benchmark.stderr);
  assert.equal(run('chart.mjs', ['run.json', 'chart.svg'], cwd).stderr, '');

  const [{ libraries }] = JSON.parse(readFileSync(join(cwd, 'run.json'), 'utf8')).speed;
  const bars = [...parseXML(readFileSync(join(cwd, 'chart.svg'))).querySelectorAll('g > rect')].map(
    (bar) => ({
      library: bar.previousSibling.textContent,
      width: Number(bar.getAttribute('width')),
      label: Number(bar.nextSibling.textContent),
    }),
  );
  assert.deepEqual(bars.map(({ library }) => library).toSorted(), ['fleetdom', 'parse5']);
  const scale = bars[0].width / libraries[bars[0].library].megabytesPerSecond;
  for (const { library, width, label } of bars) {
    const rate = libraries[library].megabytesPerSecond;
    assert.ok(Math.abs(label - rate) <= 0.5, `${library} is labelled ${label} for ${rate}`);
    assert.ok(Math.abs(width - rate * scale) <= 1, `${library} is ${width} wide for ${rate}`);
  }
});

test('a run without speeds gives no chart', () => {
  const cwd = folderWith({ 'run.json': '{"load":{}}' });
  const { status, stderr } = run('chart.mjs', ['run.json', 'chart.svg'], cwd);
  assert.deepEqual([status, stderr], [1, 'Cannot draw run.json: the run did not measure speed\n']);
  assert.ok(!existsSync(join(cwd, 'chart.svg')));
});

test('the benchmark has help', () => {
  assert.match(run('run.mjs', ['--help']).stdout, /^Usage: npm run benchmark/);
});
