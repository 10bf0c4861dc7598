import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { fleetdom, folderWith } from '../support/cli.mjs';
import {
  archiveOf,
  checkpointOf,
  launch,
  numberedPages,
  sizeOf,
  until,
  withRoomFor,
} from '../support/runs.mjs';

const POSIX = { skip: process.platform === 'win32' && 'it needs signals and ulimit' };
const PAGES = numberedPages(300);
const NAMES = ['gone.html', ...Object.keys(PAGES)];
const ROWS = ['extract', '--each', 'li', '-f', 'text=.'];
// Half of these is more than the engine gives at once.
const ARCHIVED = Object.values(numberedPages(10_000));
const cwd = folderWith({ ...PAGES, 'crawl.warc.gz': gzipSync(archiveOf(ARCHIVED)) });

const list = (names) => `${names.join('\n')}\n`;
const read = (path) => fs.readFileSync(path, 'utf8');
const newOutput = () => join(folderWith(), 'out');
const run = (args, names = NAMES) => fleetdom(args, { cwd, input: list(names) });

/** A run that has saved its place after some inputs, and waits for the names of more. */
async function stalled(t, args, output, count) {
  const running = launch(t, [...args, '-o', output], { cwd });
  running.child.stdin.write(list(NAMES.slice(0, count)));
  await until(() => checkpointOf(output)?.tally.documents === count);
  return running;
}

for (const format of ['ndjson', 'json', 'csv']) {
  const args = [...ROWS, '--format', format];

  test(`${format}: killed, torn, and killed again while resuming`, POSIX, async (t) => {
    const output = newOutput();
    await (await stalled(t, args, output, 100)).stop('SIGKILL');
    fs.appendFileSync(output, '{"source":"pages/00');
    await (await stalled(t, [...args, '--resume'], output, 200)).stop('SIGKILL');
    const { status, stderr } = run([...args, '--resume', '-o', output]);
    assert.equal(read(output), run(args).stdout);
    assert.match(stderr, /^Resuming after 598 records.\n301 documents, 901 records, 1 error in/);
    assert.equal(status, 1);
    assert.ok(!fs.existsSync(`${output}.resume`));
  });

  test(`${format}: a full disk and kills inside an archive`, POSIX, async (t) => {
    const output = newOutput();
    const whole = run([...args, 'crawl.warc.gz']).stdout;
    const resume = [...args, 'crawl.warc.gz', '--resume', '-j', '1', '-o', output];
    const full = withRoomFor(whole.length / 2, resume, { cwd });
    assert.match(`${full.stderr}`, /Add --resume to go on.\nfleetdom: Cannot write .*too large/);
    assert.ok(checkpointOf(output).position.record > 0);

    for (const share of [0.6, 0.8]) {
      const running = launch(t, resume, { cwd });
      await until(() => sizeOf(output) > share * whole.length);
      await running.stop('SIGKILL');
    }
    assert.equal(run(resume).status, 0);
    assert.ok(read(output) === whole);
  });
}

test('Ctrl-C saves the place, and says how to go on', POSIX, async (t) => {
  const output = newOutput();
  const { signal, stderr } = await (await stalled(t, ROWS, output, 10)).stop('SIGINT');
  assert.equal(signal, 'SIGINT');
  assert.equal(stderr, 'Stopped after 10 documents, 28 records, 1 error. Add --resume to go on.\n');
  assert.deepEqual(fs.readdirSync(`${output}.resume`), ['checkpoint']);
  run([...ROWS, '--resume', '-o', output]);
  assert.equal(read(output), run(ROWS).stdout);
});

test('another run, other settings and other inputs are refused', POSIX, async (t) => {
  const output = newOutput();
  const running = await stalled(t, ROWS, output, 50);
  const before = read(output);
  const refuses = (args, message, names) => {
    const { status, stderr } = run([...args, '-o', output], names);
    assert.match(stderr, message);
    assert.equal(status, 2);
    assert.equal(read(output), before);
  };
  const resume = [...ROWS, '--resume'];
  refuses(resume, new RegExp(`Another run is writing .*: process ${running.child.pid}\\.`));
  await running.stop('SIGKILL');

  refuses(ROWS, /holds an unfinished run. Add --resume/);
  refuses([...resume, '-f', 'more=b'], /it had another schema/);
  refuses([...resume, '--format', 'csv'], /it had --format ndjson/);
  refuses([...resume, '--shard', '1/2'], /it had no --shard/);
  refuses(resume, /inputs that it has covered have changed/, NAMES.toSpliced(7, 1));
  refuses(resume, /inputs that it has covered have changed/, NAMES.slice(0, 20));

  const remote = `${output}.resume/lock-7--elsewhere`;
  fs.writeFileSync(remote, '');
  // Under an emulator, the command can take longer to start than a heartbeat stays fresh.
  fs.utimesSync(remote, new Date(), new Date(Date.now() + 600_000));
  refuses(resume, /process 7 on elsewhere/);
  fs.utimesSync(remote, 0, 0);
  const checkpoint = checkpointOf(output);
  fs.writeFileSync(`${output}.resume/checkpoint`, JSON.stringify({ ...checkpoint, version: 2 }));
  refuses(resume, /a later version of fleetdom/);
});

test('with no checkpoint to trust, the output is checked and completed', POSIX, async (t) => {
  const whole = run(ROWS).stdout;
  const output = newOutput();
  const resume = [...ROWS, '--resume', '-o', output];
  const damages = [
    () => fs.truncateSync(output, 1000),
    () => fs.writeFileSync(`${output}.resume/checkpoint`, '{"vers'),
    () => fs.rmSync(`${output}.resume`, { recursive: true }),
  ];
  for (const damage of damages) {
    fs.rmSync(output, { force: true });
    await (await stalled(t, ROWS, output, 50)).stop('SIGKILL');
    damage();
    assert.match(run(resume).stderr, /its records are checked/);
    assert.equal(read(output), whole);
  }
  assert.match(run(resume).stderr, /901 records/);
  assert.match(run([...resume, '-f', 'more=b']).stderr, /Cannot resume/);
  assert.match(run(resume, NAMES.slice(0, 5)).stderr, /Cannot resume/);
  assert.equal(read(output), whole);
});

// Never make this fixture again: it stands for the runs that users have on their disks.
test('a checkpoint of version 1 resumes', () => {
  const folder = folderWith();
  fs.cpSync(new URL('../fixtures/resume-v1', import.meta.url), folder, { recursive: true });
  const args = ['extract', '-f', 'title=h1', '--format', 'csv', 'first.html', 'crawl.warc'];
  const { stderr } = fleetdom([...args, '--resume', '-o', 'out.csv'], { cwd: folder });
  assert.match(stderr, /^Resuming after 2 records.\n4 documents/);
  assert.deepEqual(read(join(folder, 'out.csv')).split('\r\n'), [
    'source,title,url,error',
    'first.html,First,,',
    'crawl.warc,One,http://pages.test/0,',
    'crawl.warc,Two,http://pages.test/1,',
    'crawl.warc,Three,http://pages.test/2,',
    '',
  ]);
});

// Nor this one: the release that wrote out.ndjson and its checkpoint also wrote whole.ndjson. Each
// file in it is one that is now read in another way.
test('a run that began by the first rules ends by them', () => {
  const inputs = ['done', 'left', 'others', 'named.har'];
  const args = ['extract', '-f', 'title=title', '-f', 'cell=td', ...inputs];
  const resume = [...args, '--resume', '-o', 'out.ndjson'];
  for (const change of [
    () => {},
    (output) => fs.truncateSync(output, 0),
    (output) => fs.truncateSync(output, 10),
    (output) => fs.rmSync(`${output}.resume`, { recursive: true }),
  ]) {
    const folder = folderWith();
    fs.cpSync(new URL('../fixtures/resume-v1-mixed', import.meta.url), folder, { recursive: true });
    const [output, whole] = [join(folder, 'out.ndjson'), read(join(folder, 'whole.ndjson'))];
    change(output);
    fleetdom(resume, { cwd: folder });
    assert.equal(read(output), whole);
    assert.equal(fleetdom(resume, { cwd: folder }).status, 1);
    assert.equal(read(output), whole);
    assert.match(fleetdom(args, { cwd: folder }).stdout, /done\/b\.mhtml.*Café/);
  }
});

test('it keeps those rules when it is stopped again, and takes no --recover', POSIX, async (t) => {
  const folder = folderWith();
  fs.cpSync(new URL('../fixtures/resume-v1-mixed', import.meta.url), folder, { recursive: true });
  const output = join(folder, 'out.ndjson');
  const resume = ['extract', '-f', 'title=title', '-f', 'cell=td', '--resume', '-o', output];
  const all = { cwd: folder, input: list(['done', 'left', 'others', 'named.har']) };
  assert.match(fleetdom([...resume, '--recover'], all).stderr, /it had no --recover/);
  const running = launch(t, resume, { cwd: folder });
  running.child.stdin.write(list(['done', 'left']));
  await until(() => checkpointOf(output)?.position.input > 2);
  await running.stop('SIGKILL');
  fleetdom(resume, all);
  assert.equal(read(output), read(join(folder, 'whole.ndjson')));
});

test('a run by the first rules has no bound on the steps of XPath', () => {
  const folder = folderWith({
    'a.html': `<p>${Array.from({ length: 16_000 }, (_, at) => `<a>${at}</a>`).join('')}`,
  });
  const xpath = 'count(//a[not(. = preceding::a)])';
  const args = ['extract', '-f', `n=(${xpath})`, 'a.html', '--resume', '-o', 'out'];
  assert.match(fleetdom(args.slice(0, -3), { cwd: folder }).stdout, /maxStepsPerNode/);
  const schema = createHash('sha256')
    .update(JSON.stringify({ n: { xpath: `(${xpath})` } }))
    .digest('hex');
  const checkpoint = JSON.parse(
    read(new URL('../fixtures/resume-v1/out.csv.resume/checkpoint', import.meta.url)),
  );
  checkpoint.settings = { schema: schema.slice(0, 32), format: 'ndjson' };
  fs.mkdirSync(join(folder, 'out.resume'));
  fs.writeFileSync(join(folder, 'out.resume/checkpoint'), JSON.stringify(checkpoint));
  fleetdom(args, { cwd: folder });
  assert.equal(read(join(folder, 'out')), '{"source":"a.html","data":{"n":16000}}\n');
});

test('an archive on stdin resumes, and another is refused', POSIX, async (t) => {
  const output = newOutput();
  const pages = Array.from({ length: 30 }, (_, at) => `<li>${at}</li>${' '.repeat(200_000)}`);
  const resume = [...ROWS, '--resume', '-o', output];
  const running = launch(t, resume);
  running.child.stdin.write(archiveOf(pages.slice(0, 25)));
  await until(() => checkpointOf(output)?.position?.record > 0);
  await running.stop('SIGKILL');
  assert.match(fleetdom(resume, { input: archiveOf(pages.toReversed()) }).stderr, /have changed/);
  const input = archiveOf(pages);
  assert.match(fleetdom(resume, { input }).stderr, /^Resuming after/);
  assert.equal(read(output), fleetdom(ROWS, { input }).stdout);
});
