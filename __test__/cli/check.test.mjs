import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { fleetdom, folderWith } from '../support/cli.mjs';

const DOCTYPE = '<!doctype html>\n';

/** The place of the first error, and its two lines without their gutter. */
function firstError(input, ...args) {
  const { status, stdout } = fleetdom(['check', ...args], { input });
  assert.equal(status, 1);
  const [heading, ...lines] = stdout.split('\n', 3);
  const [line, carets] = lines.map((each) => each.replace(/^.*?\| /, ''));
  return { place: /:(\d+:\d+):/.exec(heading)[1], line, carets };
}

const under = (columns, count) => ' '.repeat(columns) + '^'.repeat(count);

test('errors are printed with their place and line, and counted', () => {
  const cwd = folderWith({
    'good.html': `${DOCTYPE}<p>Fine`,
    'good.xml': '<a/>',
    'bad.html': `${DOCTYPE}<div><span></div>\r\n`,
    'bad.xml.gz': gzipSync('<a>\r\n<b></a>'),
  });
  const clean = fleetdom(['check', 'good.html', 'good.xml'], { cwd });
  assert.deepEqual(clean, { status: 0, stdout: '', stderr: '' });
  const args = ['check', 'bad.html', 'absent', 'good.html', 'bad.xml.gz'];
  const { status, stdout, stderr } = fleetdom(args, { cwd });
  assert.equal(status, 1);
  const lines = stdout.split('\n');
  assert.deepEqual(lines.slice(0, 3), [
    'bad.html:2:12: <span> from line 2 needs its end tag before this point. ' +
      '[closing-of-element-with-open-child-elements]',
    ' 2 | <div><span></div>',
    '   |            ^^^^^^',
  ]);
  assert.match(lines[3], /^bad\.xml\.gz:2:\d: .*\[mismatched-end-tag\]$/);
  assert.equal(lines[4], ' 2 | <b></a>');
  assert.match(stderr, /^fleetdom: absent: .*\n2 errors in 2 of 4 inputs\.\n$/);
  assert.equal(fleetdom(['check', 'good.html', 'absent'], { cwd }).status, 1);
});

test('the caret lines up after tabs, wide and combining characters, and escapes', () => {
  for (const [lead, shown, columns] of [
    ['\ta\t', '    a    ', 9],
    ['日本ｱ한', '日本ｱ한', 7],
    ['😀👨‍👩‍👧❤️', '😀👨‍👩‍👧❤️', 6],
    ['e\u0301\u200b', 'e\u0301\u200b', 1],
    ['\u202e', '\\u202e', 6],
  ]) {
    assert.deepEqual(firstError(`${DOCTYPE}${lead}</x字>`), {
      place: `2:${lead.length + 1}`,
      line: `${shown}</x字>`,
      carets: under(columns, 6),
    });
  }
});

test('a long line is cut around the error', () => {
  for (const [filler, width] of [
    ['a', 1],
    ['😀', 2],
  ]) {
    const half = filler.repeat(500_000);
    const { place, line, carets } = firstError(`${DOCTYPE}${half}</x>${half}`);
    assert.equal(place, `2:${half.length + 1}`);
    const [, before, after] = /^\.\.\.(.+)<\/x>(.+)\.\.\.$/.exec(line);
    assert.equal((before + after).replaceAll(filler, ''), '');
    assert.equal(carets, under(3 + [...before].length * width, 4));
    assert.ok(10 + [...before, ...after].length * width <= 75);
  }
});

test('an error at the very end, or over several lines, has its caret on one line', () => {
  assert.deepEqual(firstError(`${DOCTYPE}<a b`), {
    place: '2:5',
    line: '<a b',
    carets: under(4, 1),
  });
  assert.deepEqual(firstError(`${DOCTYPE}a</x\n>`), {
    place: '2:2',
    line: 'a</x',
    carets: under(1, 3),
  });
  assert.deepEqual(firstError('', '--xml'), { place: '1:1', line: '', carets: '^' });
});

test('the line is shown decoded', () => {
  const expected = { place: '2:2', line: 'Д</x>', carets: under(1, 4) };
  assert.deepEqual(firstError(Buffer.from(`\ufeff${DOCTYPE}Д</x>`, 'utf16le')), expected);
  assert.deepEqual(firstError(`\ufeff${DOCTYPE}Д</x>`), expected);
  const bytes = (head) => Buffer.from(`${head}\n\xe4</x>`, 'latin1');
  assert.deepEqual(firstError(bytes('<!doctype html><meta charset=koi8-r>')), expected);
  assert.deepEqual(firstError(bytes('<!doctype html>'), '--encoding', 'koi8-r'), expected);
  assert.equal(firstError(bytes('<?xml version="1.0" encoding="koi8-r"?><a>')).line, 'Д</x>');
  const undeclared = fleetdom(['check', '--xml'], { input: bytes('<a>') }).stdout;
  assert.match(undeclared, /^<stdin>:2:1: .*--encoding.*\[invalid-bytes\]/);
});

test('errors past --max-errors are only counted', () => {
  const input = DOCTYPE + '</x>'.repeat(1500);
  const { stdout, stderr } = fleetdom(['check'], { input });
  assert.equal(stdout.match(/^<stdin>/gm).length, 1000);
  assert.equal(stderr, '1,500 errors in 1 of 1 input. To see the other 500, raise --max-errors.\n');
  const silent = fleetdom(['check', '--max-errors', '0'], { input });
  assert.deepEqual([silent.status, silent.stdout], [1, '']);
});

test('a limit names the flag that raises it', () => {
  const { status, stderr } = fleetdom(['check', '--limit', 'maxDepth=3'], {
    input: '<i><i><i><i>',
  });
  assert.equal(status, 1);
  assert.match(stderr, /^fleetdom: <stdin>: .* is 3\. Raise it with --limit maxDepth=VALUE\.\n$/);
});
