import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, linkSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import {
  fleetdom,
  folderWith,
  onTerminal,
  startOnTerminal,
  WITHOUT_TERMINAL,
} from '../support/cli.mjs';
import { archiveOf, launch, numberedPages, recordsOf, until, watch } from '../support/runs.mjs';

const POSIX = { skip: process.platform === 'win32' && 'it needs POSIX files' };
const SCHEMA = '{\r\n  "título": "h1"\r\n}\r\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const cwd = folderWith({
  'site/a.html': '<h1>A</h1><a href=/x title="m@n">x</a><a href=y><b>y</b></a>',
  'site/b.html.gz': gzipSync('<h1>B</h1>'),
  'site/deep/c.html': '<h1>C</h1>',
  'crawl.warc': archiveOf(['<h1>W</h1>']),
  'schema.json': SCHEMA,
  'marked.json': `\ufeff${SCHEMA}`,
  'little.json': utf16(`\ufeff${SCHEMA}`),
  'big.json': utf16(`\ufeff${SCHEMA}`).swap16(),
  'unmarked.json': utf16(SCHEMA),
  'latin.json': Buffer.from(SCHEMA, 'latin1'),
  'empty-field.json': '{\r\n  "a":\r\n}',
  'bare.json': '{\n  "a": "h1",\n  "b": [h2]\n}',
  'short.json': '{\n  "a": "h1"',
  'twice.json': '{ "a": "h1", "a": "h2" }',
  'wrong.json': '{ "price": "p[" }',
  ...numberedPages(40),
});
const extract = (args, input) => fleetdom(['extract', ...args], { cwd, input });
const titles = (args, input) =>
  recordsOf(extract(['-f', 't=h1', ...args], input).stdout).map(({ data }) => data?.t);

test('files, folders, globs and archives give records in input order', () => {
  const inputs = ['site/deep/c.html', 'site', 'gone.html', 'site/*.html', 'crawl.warc'];
  const { status, stdout, stderr } = extract(['-f', 't=h1', ...inputs]);
  const records = recordsOf(stdout);
  assert.deepEqual(
    records.map(({ data, error }) => data?.t ?? error.code),
    ['C', 'A', 'B', 'C', 'ENOENT', 'A', 'W'],
  );
  assert.deepEqual(records[0], { source: 'site/deep/c.html', data: { t: 'C' } });
  assert.match(stderr, /^7 documents, 7 records, 1 error in [\d.]+s\n$/);
  assert.equal(status, 1);
  const quiet = extract(['-qf', 't=h1', 'site']);
  assert.deepEqual([quiet.status, quiet.stderr], [0, '']);
});

test('stdin is a list or a page', () => {
  const list = 'site/deep/c.html\r\n\r\nsite/a.html';
  assert.deepEqual(titles([], list), ['C', 'A']);
  assert.deepEqual(titles([], utf16(`\ufeff${list}`)), ['C', 'A']);
  assert.deepEqual(titles([], 'site/a.html\0no\nsuch\0site/[a].html'), ['A', undefined, undefined]);
  assert.deepEqual(titles(['crawl.warc', '-', 'site/a.html'], 'site/deep\n'), ['W', 'C', 'A']);
  assert.deepEqual(titles([], ''), []);
  const page = '\n <!doctype html>\n<h1>P</h1>\n';
  for (const form of [page, `\ufeff${page}`, utf16(`\ufeff${page}`), gzipSync(page)]) {
    assert.deepEqual(titles([], form), ['P']);
  }
  assert.deepEqual(titles([], archiveOf([page, page])), ['P', 'P']);
  assert.deepEqual(titles(['--stdin', 'page'], `text\n${page}`), ['P']);
  assert.deepEqual(titles(['--stdin', 'list'], '<h1>\nsite/a.html'), [undefined, 'A']);
});

test('an archive on stdin gives records before it has ended', async (t) => {
  const pages = Array.from({ length: 30 }, (_, at) => `<h1>${at}</h1>${' '.repeat(200_000)}`);
  const run = launch(t, ['extract', '-f', 't=h1']);
  run.child.stdin.write(archiveOf(pages));
  await until(() => run.seen.stdout !== '');
  run.child.stdin.end(archiveOf(['<h1>30']));
  const { status, stdout } = await run.ended;
  assert.deepEqual(
    recordsOf(stdout).map(({ source, data }) => source + data.t),
    Array.from({ length: 31 }, (_, at) => `-${at}`),
  );
  assert.equal(status, 0);
});

test('a folder as stdin is not taken for an empty list', POSIX, () => {
  const stdio = [openSync(cwd), 'pipe', 'pipe'];
  const { status, stderr } = fleetdom(['extract', '-f', 't=h1'], { stdio });
  assert.match(stderr, /^fleetdom: Cannot read stdin: .*directory\.\n$/);
  assert.equal(status, 1);
});

test('the summary counts the files that a folder left out', () => {
  const folder = folderWith({ 'a.html': '', 'b.php': '', 'c/d': '', '.hidden': '' });
  assert.match(extract(['-f', 't=h1', folder]).stderr, /^Left out 2 files .*\n1 document,/);
  assert.match(extract(['-f', 't=h1', `${folder}/**`]).stderr, /^3 documents,/);
});

test('inline fields', () => {
  const fields = [
    'text=a[title="m@n"]',
    'links[]=a@href',
    'html = a + a @innerHTML',
    'path=//a/@title',
    'none=h6',
  ];
  const args = [...fields.flatMap((field) => ['-f', field]), '--url', 'http://pages.test/d/'];
  assert.deepEqual(JSON.parse(extract([...args, 'site/a.html']).stdout).data, {
    text: 'x',
    links: ['http://pages.test/x', 'http://pages.test/d/y'],
    html: '<b>y</b>',
    path: 'm@n',
    none: null,
  });
  const rows = extract(['--each', 'a', '-f', 'to=@href', '-f', 'text=.', 'site/a.html']);
  assert.deepEqual(
    recordsOf(rows.stdout).map(({ data }) => data),
    [
      { to: '/x', text: 'x' },
      { to: 'y', text: 'y' },
    ],
  );
});

test('a schema is read as editors save it', () => {
  for (const name of ['schema', 'marked', 'little', 'big', 'unmarked']) {
    const { stdout } = extract(['--schema', `${name}.json`, 'site/a.html']);
    assert.deepEqual(JSON.parse(stdout).data, { título: 'A' }, name);
  }
});

test('wrong usage is named, with status 2', () => {
  const cases = [
    ['', /Say what to extract/],
    ['-s empty-field.json', /unexpected "}" at line 3, column 1/],
    ['-s bare.json', /unexpected "h" at line 3, column 9/],
    ['-s short.json', /unexpected end of file at line 2/],
    ['-s latin.json', /neither UTF-8 nor UTF-16/],
    ['-s gone.json', /Cannot read the schema gone.json: no such file/],
    ['-s wrong.json', /price/],
    ['-s twice.json', /"a" is given twice/],
    ['-f a=h1 --each p[', /Invalid --each/],
    ['-f a=h1 --url /a', /--url needs an absolute URL/],
    ['-f a=h1 --limit maxTokenSize=1', /The limits are .*maxDecompressedSize/],
    ['-s schema.json -f a=b', /not both/],
    ['-f h1', /NAME=SELECTOR/],
    ['-f a=h1 -f a[]=h2', /a is given twice/],
    ['-f a=h1 --format xml', /ndjson, json, csv/],
    ['-f a=h1 --shard 0/2', /from 1 to N/],
    ['-f a=h1 --jobs 0', /positive integer/],
    ['-f a=h1 --limit maxDepth=deep', /--limit maxDepth=VALUE needs/],
    ['-f a=h1 --resume', /needs --output/],
    ['-f a=h1 -o site', /is a folder/],
    ['-f a=h1 -o nowhere/out', /Cannot write .*nowhere.out: no such file/],
  ];
  for (const [args, message] of cases) {
    const { status, stdout, stderr } = extract([...args.split(' ').filter(Boolean), 'site']);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /^ +at /m);
    assert.deepEqual([status, stdout], [2, ''], args);
  }
});

test('JSON is an array of the same records', () => {
  const args = ['-f', 't=h1', 'site', 'gone.html'];
  const array = JSON.parse(extract([...args, '--format', 'json']).stdout);
  assert.deepEqual(array, recordsOf(extract(args).stdout));
  assert.deepEqual(JSON.parse(extract(['-f', 't=h1', '--format', 'json'], '').stdout), []);
});

test('CSV has stable columns, and shows errors', () => {
  const fields = ['-f', 't=h1', '-f', 'url[]=a@href'];
  const { stdout } = extract([...fields, '--format=csv', 'gone.html', 'site/a.html', 'crawl.warc']);
  const [head, failed, ...rest] = stdout.split('\r\n');
  assert.equal(head, 'source,t,url,_url,error');
  assert.match(failed, /^gone\.html,,,,"?ENOENT: ./);
  assert.deepEqual(rest, [
    'site/a.html,A,"[""/x"",""y""]",,',
    'crawl.warc,W,[],http://pages.test/0,',
    '',
  ]);
});

test('a CSV cell or header that looks like a formula stays text', () => {
  const cells = {
    '=1+1': "'=1+1",
    '+A1': "'+A1",
    '-1+2': "'-1+2",
    '@SUM(A1,A2)': `"'@SUM(A1,A2)"`,
    ' =1': "' =1",
    '\t1': `"'\t1"`,
    'a;=1': '"a;=1"',
    'say "a"\nb': '"say ""a""\nb"',
    '-1.5': '-1.5',
  };
  const page = Object.keys(cells).map((text) => `<p>${text}</p>`);
  const { stdout } = extract(['--each', 'p', '-f', '@x=.', '--format', 'csv'], page.join(''));
  const rows = Object.values(cells).map((cell) => `'-,${cell},,\r\n`);
  assert.equal(stdout, `source,'@x,url,error\r\n${rows.join('')}`);
});

test('shards split the inputs, and threads change nothing', () => {
  const all = titles(['pages', '--jobs', '1']);
  assert.equal(all.length, 40);
  assert.deepEqual(titles(['pages', '--jobs', '3']), all);
  const shards = [1, 2, 3].map((part) => titles(['pages', '--shard', `${part}/3`]));
  assert.ok(shards.every((shard) => shard.length > 0));
  assert.deepEqual(shards.flat().toSorted(), all.toSorted());
});

test('--output replaces a finished output, and never an input', () => {
  const folder = folderWith({ 'in/a.html': '<h1>A</h1>', 's.json': SCHEMA, out: 'old'.repeat(99) });
  linkSync(join(folder, 'in/a.html'), join(folder, 'link'));
  const run = (args, input) =>
    fleetdom(['extract', '-s', 's.json', '-o', ...args], { cwd: folder, input });
  for (const [args, input] of [
    [['in/a.html', 'in']],
    [['link', 'in/*.html']],
    [['in/a.html'], 'gone.html\n./in/a.html\n'],
    [['s.json', 'in']],
    [['in/new.html', 'in/*']],
    [['in/new.html', 'in']],
  ]) {
    const { status, stderr } = run(args, input);
    assert.match(stderr, /is also (an input|the schema)/, args.join(' '));
    assert.equal(status, 2);
  }
  assert.deepEqual(readdirSync(join(folder, 'in')), ['a.html']);
  assert.equal(readFileSync(join(folder, 'in/a.html'), 'utf8'), '<h1>A</h1>');

  assert.equal(run(['out'], 'in\n').stdout, '');
  const written = readFileSync(join(folder, 'out'), 'utf8');
  assert.equal(written, '{"source":"in/a.html","data":{"título":"A"}}\n');
  assert.ok(!existsSync(join(folder, 'out.resume')));
});

test('a closed pipe ends the run quietly', async (t) => {
  const run = launch(t, ['extract', '-f', 't=h1', 'pages'], { cwd });
  run.child.stdout.destroy();
  const { status, stderr } = await run.ended;
  assert.deepEqual([status, stderr], [0, '']);
});

test('a page cannot drive the terminal', { skip: WITHOUT_TERMINAL }, () => {
  const folder = folderWith({ 'a\x1b[2J.html': '\ufeff<h1>\x1b]0;x\x07\x9b2J</h1>' });
  for (const more of [[], ['--format', 'json'], ['--format', 'csv'], ['-qo', '/dev/tty']]) {
    const { screen } = onTerminal(['extract', '-f', 't=h1', ...more, folder]);
    assert.match(screen, /\\u001b\]0;x\\u0007\\u009b2J/);
    assert.doesNotMatch(screen, /[^\P{Cc}\r\n]/u);
  }
});

test('a terminal shows the progress', { skip: WITHOUT_TERMINAL }, async (t) => {
  // Named pipes hold the run until the screen shows what is expected.
  const folder = folderWith({ a: '<p>x' });
  spawnSync('mkfifo', ['p', 'q'], { cwd: folder });
  const args = ['extract', '-f', 't=p', '-j', '1', '-o', 'out', ...'apaqa'];
  const run = watch(t, startOnTerminal(args, { cwd: folder }));
  for (const [pipe, line] of [
    ['p', /\[#{6}-{14}\] 33% {2}1 document/],
    ['q', /\[#{13}-{7}\] 66% {2}3 documents {2}\d+\/s {2}[\d.]+s left/],
  ]) {
    await until(() => line.test(run.seen.stdout));
    await writeFile(join(folder, pipe), '');
  }
  assert.match((await run.ended).stdout, /\[K5 documents, 5 records, 0 errors in .*\r\n$/);
});
