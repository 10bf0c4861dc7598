import assert from 'node:assert/strict';
import { closeSync, linkSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { parseHTML, serialize } from 'fleetdom';
import { loadPages } from '../support/pages.mjs';
import { fleetdom, folderWith } from '../support/cli.mjs';

const PAGE = `<!doctype html><nav><a href="/" title="Home">Home</a></nav>
<ul><li class="ad">Ad</li> <li><a href="b?q=é">B &amp; <i>b</i></a> </li><li><a>C</a><!--c--></ul>`;

/** What a query prints, which must succeed with no message. */
function query(args, input = PAGE, cwd = undefined) {
  const { status, stdout, stderr } = fleetdom(['query', ...args], { input, cwd });
  assert.deepEqual([status, stderr], [0, '']);
  return stdout;
}

const records = (...args) =>
  query(...args)
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

test('markup, text and attributes', () => {
  assert.equal(query(['ul a']), '<a href="b?q=é">B &amp; <i>b</i></a>\n<a>C</a>\n');
  assert.equal(query(['i, a', '--text']), 'Home\nB & b\nb\nC\n');
  assert.equal(query(['-tw', 'ul']), 'Ad\nB & \nb\nC\n\n');
  assert.equal(query(['a', '-a', 'TITLE', '--attribute=href']), 'Home\n/\nb?q=é\n');
  assert.equal(query(['table']), '');
  const list = parseHTML(PAGE).querySelector('ul');
  assert.equal(query(['-p', 'ul']), `${serialize(list, { pretty: true })}\n`);
});

test('JSON has the parts that are asked for', () => {
  const source = '-';
  assert.deepEqual(records(['--json', 'nav a']), [
    {
      source,
      name: 'a',
      attributes: { href: '/', title: 'Home' },
      text: 'Home',
      markup: '<a href="/" title="Home">Home</a>',
    },
  ]);
  assert.deepEqual(records(['--json', 'ul a', '-t', '-a', 'href']), [
    { source, attributes: { href: 'b?q=é' }, text: 'B & b' },
    { source, attributes: { href: null }, text: 'C' },
  ]);
  assert.deepEqual(records(['--json', '--xpath', '//@title | //comment()']), [
    { source, name: 'title', text: 'Home' },
    { source, name: '#comment', text: 'c' },
  ]);
  const valueOf = (expression) => records(['--json', '--xpath', expression])[0].value;
  assert.deepEqual(['count(//a)', '1 div 0', '1 = 1', 'name(*)'].map(valueOf), [
    3,
    null,
    true,
    'html',
  ]);
});

test('removal follows selection, and takes the matches within what it removes', () => {
  assert.equal(query(['-t', 'a', '-r', 'nav', '-r', 'i']), 'B & \nC\n');
  assert.equal(query(['-t', 'li:nth-child(-n+2)', '--remove-nodes', '.ad, i']), 'B &  \n');
  assert.equal(query(['--xpath', 'count(//a)', '-r', 'nav']), '2\n');
  assert.equal(query(['a', '-r', 'html']), '');
});

test('links resolve against the base that is asked for', () => {
  const page = '<base href="/sub/"><p><a href="a">A</a><img src="../i"><a href="http://[">B</a>';
  const base = ['-b', 'https://example.com/x/y'];
  assert.equal(
    query(['p', ...base], page),
    '<p><a href="https://example.com/x/a">A</a><img src="https://example.com/i">' +
      '<a href="http://[">B</a></p>\n',
  );
  const link = ['[href=a]', '-a', 'href', '--detect-base'];
  assert.equal(query([...link, ...base], page), 'https://example.com/sub/a\n');
  assert.equal(query(link, page), 'a\n');
  assert.equal(query(link, page.replace('/sub/', 'http://a.test/')), 'http://a.test/a\n');
  assert.equal(query([...link, ...base], '<a href=a>'), 'https://example.com/x/a\n');
  assert.equal(query(['use', '-a', 'href', ...base], '<svg><use href="#icon">'), '#icon\n');
});

test('XPath gives nodes of any kind, or a value', () => {
  const xpath = (expression, ...more) => query(['--xpath', expression, ...more]);
  assert.equal(
    xpath('//i | //@title | //li/a/text() | //comment()'),
    'Home\nB & \n<i>b</i>\nC\n<!--c-->\n',
  );
  assert.equal(xpath('//ul//text()', '-w'), 'Ad\nB & \nb\nC\n');
  assert.equal(xpath('count(//li) div 2'), '1.5\n');
  assert.equal(xpath('/'), `${serialize(parseHTML(PAGE))}\n`);
});

test('XPath prefixes come from the flag or the document', () => {
  const input = '<feed xmlns="urn:atom"><id xmlns:m="urn:media"><m:url>u</m:url></id></feed>';
  assert.equal(query(['--xpath', '//m:url'], input), '<m:url xmlns:m="urn:media">u</m:url>\n');
  assert.equal(query(['-t', '--xpath', '//a:id', '--namespace', 'a=urn:atom'], input), 'u\n');
  const unprefixed = fleetdom(['query', '--xpath', '//id'], { input });
  assert.equal(unprefixed.status, 0);
  assert.match(unprefixed.stderr, /--namespace n=urn:atom/);
  const unbound = fleetdom(['query', '--xpath', '//a:id'], { input });
  assert.equal(unbound.status, 1);
  assert.match(unbound.stderr, /does not declare the prefix a/);
});

test('the name or the content picks the syntax, unless a flag does', () => {
  const markup = '<r><link>L</link></r>';
  const cwd = folderWith({
    'a.xml': markup,
    'a.html': markup,
    'a.xml.gz': gzipSync(markup),
    declared: `<?xml version="1.0"?>${markup}`,
  });
  const links = (...args) => query(['-t', 'link', ...args], gzipSync(markup), cwd);
  assert.equal(links('-f', 'a.xml', 'a.html', 'a.xml.gz', 'declared', '-'), 'L\n\nL\nL\n\n');
  assert.equal(links('--xml', 'a.html', '-'), 'L\nL\n');
  assert.equal(links('--html', 'a.xml'), '\n');
});

test('any encoding comes out as UTF-8', () => {
  assert.equal(query(['-t', 'p'], Buffer.from('\ufeff<p>é😀', 'utf16le')), 'é😀\n');
  const page = Buffer.from('<meta charset=koi8-r><p>\xe4', 'latin1');
  assert.equal(query(['-t', 'p'], page), 'Д\n');
  assert.equal(query(['-t', 'p', '--encoding', 'latin1'], page), 'ä\n');
});

test('a bad input is reported, and the rest go on', () => {
  const cwd = folderWith({
    'good.html': '<p>good',
    'folder/a.txt': '',
    'bad.xml': '<p><q></p>',
    'cut.html.gz': gzipSync(PAGE).subarray(0, 40),
    'crawl.warc': 'WARC/1.1\r\n\r\n<p>',
    'pages.zip': 'PK\x03\x04<p>',
    'deep.html': '<i>'.repeat(20),
    'large.html.gz': gzipSync(' '.repeat(5000)),
  });
  const causes = {
    absent: /no such file/,
    folder: /folder has no page/,
    'crawl.warc': /damaged at its record 1/,
    'pages.zip': /zip file .* cut short/,
    'bad.xml': /Malformed XML at line 1, column \d/,
    'cut.html.gz': /ends too early/,
    'deep.html': /--limit maxDepth=/,
    'large.html.gz': /--limit maxInputSize=/,
    '-': /--limit maxInputSize=/,
    'https://example.com/': /does not fetch/,
  };
  const limits = ['--limit', 'maxDepth=10', '--limit', 'maxInputSize=1000'];
  const args = ['query', '-t', 'p', ...limits, 'good.html', ...Object.keys(causes), 'good.html'];
  const { status, stdout, stderr } = fleetdom(args, { cwd, input: 'x'.repeat(1001) });
  assert.deepEqual([status, stdout], [1, 'good\ngood\n']);
  const lines = stderr.trimEnd().split('\n');
  assert.equal(lines.length, Object.keys(causes).length);
  Object.entries(causes).forEach(([source, cause], index) => {
    assert.ok(lines[index].startsWith(`fleetdom: ${source === '-' ? '<stdin>' : source}: `));
    assert.match(lines[index], cause);
  });
});

test(
  'a folder as stdin is not taken for an empty page',
  { skip: process.platform === 'win32' },
  () => {
    const stdio = [openSync(folderWith()), 'pipe', 'pipe'];
    const { status, stderr } = fleetdom(['query', 'p'], { stdio });
    assert.equal(status, 1);
    assert.match(stderr, /^fleetdom: <stdin>: .*directory\.\n$/);
  },
);

test('--output writes a file, and never over an input', () => {
  const cwd = folderWith({ 'a.html': PAGE, out: 'an earlier result' });
  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  assert.equal(fleetdom(['query', 'i', 'absent', '-o', 'out'], { cwd }).status, 1);
  assert.equal(read('out'), 'an earlier result');
  assert.equal(query(['i', 'a.html', 'a.html', '-o', 'out'], '', cwd), '');
  assert.equal(read('out'), '<i>b</i>\n<i>b</i>\n');
  query(['table', '-o', 'out'], PAGE, cwd);
  assert.equal(read('out'), '');

  linkSync(join(cwd, 'a.html'), join(cwd, 'link.html'));
  const stdio = [openSync(join(cwd, 'a.html')), 'pipe', 'pipe'];
  for (const inputs of [['./a.html'], ['-f', 'link.html'], []]) {
    const { status, stderr } = fleetdom(['query', 'i', ...inputs, '-o', 'a.html'], { cwd, stdio });
    assert.equal(status, 2);
    assert.match(stderr, /would overwrite the input/);
  }
  // Windows cannot remove the folder while one of its files is open.
  closeSync(stdio[0]);
  assert.equal(read('a.html'), PAGE);
  assert.match(
    fleetdom(['query', 'i', 'a.html', '-o', 'no/out'], { cwd }).stderr,
    /^fleetdom: Cannot write no\/out: no such file or directory\.\n$/,
  );
});

test('on real pages, the results are those of the DOM', () => {
  const pages = loadPages(20);
  const cwd = folderWith(Object.fromEntries(pages.map(({ name, html }) => [name, html])));
  const selector = 'h1, p, li > a[href]';
  const expected = pages.flatMap(({ name: source, html }) =>
    Array.from(parseHTML(Buffer.from(html)).querySelectorAll(selector), (element) => ({
      source,
      name: element.localName,
      attributes: Object.fromEntries(Array.from(element.attributes, (a) => [a.name, a.value])),
      text: element.textContent,
      markup: element.outerHTML,
    })),
  );
  assert.ok(expected.length > 1000);
  assert.deepEqual(
    records(['--json', selector, ...pages.map(({ name }) => name)], '', cwd),
    expected,
  );
});
