import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import {
  BINARY,
  fleetdom,
  folderWith,
  onTerminal,
  startFleetdom,
  WITHOUT_TERMINAL,
} from '../support/cli.mjs';

const DRIVING = '\x1b]0;title\x07\x9b2J\u202e';
const ESCAPED = String.raw`\u001b]0;title\u0007\u009b2J\u202e`;
const cwd = folderWith({
  'page.html': '<!doctype html><h1>Title</h1><article><a href="a">A</a><img src="b"></article>',
  'feed.xml': '<rss><item><title>One</title></item></rss>',
  'driving.html': `<p>a\tb\n${DRIVING}&#13;c</p>`,
  'long.html': '<p>text</span>'.repeat(100_000),
});
const terminal = { skip: WITHOUT_TERMINAL };

test(
  'the binary runs by itself, and tells its version',
  { skip: process.platform === 'win32' },
  () => {
    const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url)));
    assert.equal(`${spawnSync(BINARY, ['--version']).stdout}`, `fleetdom ${version}\n`);
  },
);

test('the help lists commands, and each has its own with examples', () => {
  const { status, stdout } = fleetdom(['--help']);
  assert.equal(status, 0);
  assert.deepEqual(fleetdom([]), { status: 2, stdout: '', stderr: stdout });
  const names = /Commands:\n(.*?)\n\n/s.exec(stdout)[1].match(/(?<=^ {2})\w+/gm);
  assert.ok(names.includes('query') && names.includes('check'));
  for (const name of names) {
    const help = fleetdom([name, '-h']).stdout;
    assert.match(help, new RegExp(`^Usage:\n  fleetdom ${name} .*Options:.*Examples:`, 's'));
    assert.doesNotMatch(help.split('Examples:')[0], /.{81}/);
  }
  assert.equal(fleetdom(['help', 'query']).stdout, fleetdom(['query', '--help']).stdout);
});

test('the examples of query and check run', { skip: process.platform === 'win32' }, () => {
  for (const name of ['query', 'check']) {
    const lines = fleetdom([name, '-h'])
      .stdout.split('Examples:')[1]
      .match(/(?<=^ {2}fleetdom).*/gm);
    for (const line of lines) {
      const ran = spawnSync(`"${BINARY}"${line}`, { cwd, shell: true, encoding: 'utf8' });
      assert.deepEqual(
        [ran.status, ran.stderr, ran.stdout !== ''],
        [0, '', name === 'query'],
        line,
      );
    }
  }
});

test('wrong usage gets its cause, a pointer to the help and status 2', () => {
  for (const [line, cause] of [
    ['qeury', "no command 'qeury'. Did you mean query?"],
    ['constructor', 'The commands are query'],
    ['--verison', 'Did you mean --version?'],
    ['query', 'needs a selector'],
    ['query a --atribute href', 'Did you mean --attribute?'],
    ['query a -z', 'no option -z.'],
    ['query a -a', '-a needs a value'],
    ['query a -o --text', '-o needs a value'],
    ['query a --text=no', 'takes no value'],
    ['query a -o x -o y', 'only once'],
    ['query a - -', 'Stdin can be read only once'],
    ['query a[', "'a[' is not a valid selector"],
    ['query a -r >>', "'>>' is not a valid selector"],
    ['query //a', 'add --xpath'],
    ['query --xpath //a[', 'not a valid XPath'],
    ['query --xpath //a --namespace n', 'PREFIX=URL'],
    ['query a -b example.com', 'absolute URL'],
    ['check --xml --html', 'not both'],
    ['check --encoding utf-9', "'utf-9' is not an encoding"],
    ['check --limit maxdepth=3', 'Did you mean maxDepth?'],
    ['check --limit maxTokenSize=3', 'no limit called maxTokenSize'],
    ['check --limit maxDepth=0', 'positive integer'],
    ['check --limit maxDepth', 'positive integer'],
    ['check --max-errors few', 'whole number'],
  ]) {
    const { status, stdout, stderr } = fleetdom(line.split(' '), { cwd });
    assert.deepEqual([status, stdout], [2, ''], line);
    assert.match(stderr, /^fleetdom: .*\nRun 'fleetdom .*--help' for usage\.\n$/);
    assert.ok(stderr.includes(cause), stderr);
  }
});

test('a closed pipe ends the run quietly, with the status so far', async () => {
  for (const [args, expected] of [
    [['query', 'p', 'long.html'], 0],
    [['check', '--max-errors', 'Infinity', 'long.html'], 1],
  ]) {
    const child = startFleetdom(args, { cwd });
    child.stdout.once('data', () => child.stdout.destroy());
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    assert.deepEqual([status, stderr], [expected, '']);
  }
});

test('results go on when only stderr is closed', async () => {
  const child = startFleetdom(['query', '-t', 'h1', 'absent', '-', 'page.html'], { cwd });
  child.stderr.destroy();
  child.stdin.end();
  assert.equal(await text(child.stdout), 'Title\n');
});

test('a full disk is reported', { skip: !existsSync('/dev/full') }, () => {
  const stdio = ['ignore', openSync('/dev/full', 'w'), 'pipe'];
  for (const more of [[], ['-o', '/dev/full']]) {
    const { status, stderr } = fleetdom(['query', 'a', 'page.html', ...more], { cwd, stdio });
    assert.equal(status, 1);
    assert.match(stderr, /^fleetdom: Cannot write .*: no space left on device\.\n$/);
  }
});

test('query does not load the DOM library', () => {
  const spy = `process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')))`;
  const env = { ...process.env, NODE_OPTIONS: '--require ./spy.cjs' };
  const loaded = (...args) =>
    fleetdom([...args, join(cwd, 'page.html')], { cwd: folderWith({ 'spy.cjs': spy }), env })
      .stderr;
  assert.match(loaded('check'), /dist.index\.js/);
  assert.doesNotMatch(loaded('query', 'a'), /dist.index\.js|bullmq/);
});

test('a terminal as stdin is refused, not waited for', terminal, () => {
  for (const args of [['query', 'a'], ['check']]) {
    const { status, screen } = onTerminal(args);
    assert.equal(status, 2);
    assert.match(screen, /There is no input/);
  }
});

test('results are exact in a pipe and harmless on a terminal', terminal, () => {
  const args = ['query', '-t', 'p', 'driving.html'];
  const exact = `a\tb\n${DRIVING}\rc`;
  assert.equal(fleetdom(args, { cwd }).stdout, `${exact}\n`);
  for (const more of [[], ['-o', '/dev/tty']]) {
    assert.equal(onTerminal([...args, ...more], { cwd }).screen, `a\tb\n${ESCAPED}\\u000dc\n`);
  }
  const { screen } = onTerminal([...args, '--json'], { cwd });
  assert.match(screen, /^[ -~]*\n$/);
  assert.equal(JSON.parse(screen).text, exact);
});

test('no message passes on control characters', () => {
  for (const [args, input] of [
    [[DRIVING]],
    [['query', `[${DRIVING}`]],
    [['query', 'a', `${DRIVING}\n.html`]],
    [['query', '--xpath', '//a', '--xml'], '<a xmlns="\x9b\u202e"/>'],
    [['check'], `<p${DRIVING}><b${DRIVING}></p${DRIVING}>`],
  ]) {
    const { stdout, stderr } = fleetdom(args, { input });
    assert.match(stdout + stderr, /^[ -~\n]*\\u009b[ -~\n]*$/);
  }
});

test('a terminal gets colour unless NO_COLOR is set', terminal, () => {
  const hasColour = (env) =>
    onTerminal(['check', 'driving.html', 'absent'], { cwd, env }).screen.includes('\x1b');
  assert.deepEqual([{}, { NO_COLOR: '1' }, { TERM: 'dumb' }].map(hasColour), [true, false, false]);
});
