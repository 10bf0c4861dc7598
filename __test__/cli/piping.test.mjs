// What one `query` prints is read whole by the next command.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { extract, parseHTML, serialize } from 'fleetdom';
import { loadPages } from '../support/pages.mjs';
import { fleetdom, folderWith } from '../support/cli.mjs';

function run(args, input, cwd) {
  const { status, stdout, stderr } = fleetdom(args, { input, cwd });
  assert.deepEqual([status, stderr], [0, '']);
  return stdout;
}

const query = (input, ...args) => run(['query', ...args], input);
const parseLines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const linesOf = (items) => items.map((item) => `${item}\n`).join('');

/** The markup of the matches in each input, from one run of the command. */
function matchesIn(inputs, ...args) {
  const cwd = folderWith({ ...inputs });
  const found = inputs.map(() => []);
  const output = run(['query', '--html', '--json', ...args, ...Object.keys(inputs)], '', cwd);
  for (const { source, markup } of parseLines(output)) found[source].push(markup);
  return found;
}

const documentsOf = (inputs) => matchesIn(inputs, '--xpath', '/').flat();

test('printed elements of any kind, alone or mixed, are read back as they were', () => {
  const elements = [
    '<tr id="r"><td>a</td><th>b</th></tr>',
    '<td colspan="2"><table><tbody><tr><td>inner</td></tr></tbody></table>after</td>',
    '<td><script>"</td><tr>"</script><textarea>&lt;/td&gt;</textarea><!--</td>--></td>',
    '<td><svg><title>t</title><style>a&gt;b{}</style></svg></td>',
    '<td><template><td>t</td></template></td>',
    '<th>h</th>',
    '<thead><tr><th>h</th></tr></thead>',
    '<tbody></tbody>',
    '<tfoot class="f"></tfoot>',
    '<caption>c <b>d</b></caption>',
    '<colgroup span="2"><col></colgroup>',
    '<col width="5">',
    '<frame src="f">',
    '<option value="1">o</option>',
    '<optgroup label="g"><option>o</option></optgroup>',
    '<h1>Title</h1>',
    '<li>i<ul><li>j</li></ul></li>',
    '<title>a &lt;td&gt;</title>',
    '<meta name="n">',
    '<noscript><img src="i"></noscript>',
    '<form id="a"><div><form id="b"></form></div></form>',
    '<linearGradient gradientUnits="u"><stop></stop></linearGradient>',
    '<symbol viewBox="0 0 1 1"><path d="M0"></path></symbol>',
    '<image href="i"></image>',
    '<foreignObject><p>p</p></foreignObject>',
    '<defs><style>a&gt;b{}</style></defs>',
  ];
  const lists = elements.flatMap((first) => [[first], ...elements.map((next) => [first, next])]);
  const inputs = lists.map(linesOf);
  assert.deepEqual(matchesIn(inputs, 'head > *, body > *'), lists);
});

test('several heads, bodies and framesets stay apart, with their attributes', () => {
  const head = '<head profile="p"><title>T</title></head>';
  const body = '<body class="b"><p>x</p></body>';
  const frameset = '<frameset rows="*"><frame src="f"></frameset>';
  const lists = [
    [head, head],
    ['<head></head>', '<head></head>'],
    [body, '<body></body>'],
    [head, body, head, body],
    [body, '<td>c</td>'],
    ['<p>x</p>', head],
    [frameset, frameset],
    [frameset, '<frame src="f">'],
    ['<p>x</p>', frameset, '<p>y</p>'],
  ];
  assert.deepEqual(matchesIn(lists.map(linesOf), 'html > *'), lists);
});

test('fragments written by hand may leave out end tags, and close SVG tags with a slash', () => {
  const bodies = {
    '<TR><td>a<td>b<tr><td>c': '<tr><td>a</td><td>b</td></tr><tr><td>c</td></tr>',
    '<th>a<td>b<tr><td>c': '<th>a</th><td>b</td><tr><td>c</td></tr>',
    '<!--c-->text<td>a</td>more': '<!--c-->text<td>a</td>more',
    'cut</td></tr><tr><td>a</td></tr></table>': 'cut<tr><td>a</td></tr>',
    '<path d=a /><path d=b />': '<path d="a"></path><path d="b"></path>',
    '<g><title/><g/></g><td>': '<g><title></title><g></g></g><td></td>',
    '<mspace/><mi>x</mi>': '<mspace></mspace><mi>x</mi>',
    '<text><b>x</b></text><td>': '<text><b>x</b></text><td></td>',
  };
  assert.deepEqual(
    matchesIn(Object.keys(bodies), 'body').flat(),
    Object.values(bodies).map((inner) => `<body>${inner}</body>`),
  );
  assert.equal(query('<path/><path/>', '--xpath', 'count(//body/svg:path)'), '2\n');
});

test('pages, and inputs that lose nothing, are parsed as a browser parses them', () => {
  const inputs = [
    '',
    '<p>x',
    '<title>T</title>\n<p>x</p>\n',
    '<head id=h></head>\n<body id=b><p>x</p></body>\n',
    '<p><div></div></p>\n',
    '<path d="M0"></path>\n',
    '<image src=i>',
    '<div><td>x</td></div>',
    '<form><form><input></form>',
    '<noscript><link></noscript>',
    '<frameset></frameset><noframes>x</noframes>',
    '<!doctype html><tr><td>x</td></tr>',
    '<!-- saved --> <HTML><td>x</td>',
    '<td>x</td><html><body>y',
    '<script></script><noscript><img></noscript><!doctype html><p>x',
    '<title>T</title><noscript><img></noscript><body><td>x',
  ];
  assert.deepEqual(
    documentsOf(inputs),
    inputs.map((input) => serialize(parseHTML(input))),
  );
  assert.deepEqual(extract('<td>x</td>', { cell: 'td' }), { cell: null });
});

test('indented output and extract take part in a pipe', () => {
  const page = '<h1>T</h1><table><tr id=a><td><p>1<p>2<td>3<tr id=b><td>4<td>5</table>';
  const rows = query(page, '-p', 'h1, tr');
  assert.equal(query(rows, '-t', 'h1, tr + tr > td, p'), 'T\n1\n2\n4\n5\n');
  const records = run(['extract', '-q', '--each', 'tr', '-f', 'last=td:last-child'], rows);
  assert.deepEqual(
    parseLines(records).map(({ data }) => data.last),
    ['3', '5'],
  );
});

test('printed UTF-8 outranks the charset that its page declared', () => {
  const page = Buffer.from('<meta charset=koi8-r><title>\xe4</title>', 'latin1');
  const head = query(page, 'head');
  assert.equal(query(head, '-t', 'title'), 'Д\n');
  assert.equal(query(head, '-t', 'title', '--encoding', 'koi8-r'), 'п■\n');
  assert.equal(query(`<!doctype html>${head}`, '-t', 'title'), 'п■\n');
});

test('a match from XML declares the namespaces that it inherits', () => {
  const feed =
    '<feed xmlns="urn:a" xmlns:m="urn:m"><entry m:id="1"><m:url>u</m:url></entry></feed>';
  const names = ['--namespace', 'a=urn:a', '--namespace', 'n=urn:m'];
  for (const flags of [[], ['-p']]) {
    const entry = query(feed, 'entry', ...flags);
    assert.equal(query(entry, '--xml', '--xpath', '/a:entry[@n:id]/n:url', '-t', ...names), 'u\n');
  }
});

test('the limits count all of the fragments together', () => {
  const limitOf = (input, ...flags) =>
    /limit (\w+)/.exec(fleetdom(['query', 'q', ...flags], { input }).stderr)?.[1];
  assert.equal(limitOf(`<td>${'<i>'.repeat(20)}`, '--limit', 'maxDepth=10'), 'maxDepth');
  const flags = ['--limit', 'maxTreeSize=20000'];
  assert.equal(limitOf('<td></td><p></p>'.repeat(10), ...flags), undefined);
  assert.equal(limitOf('<td></td><p></p>'.repeat(1000), ...flags), 'maxTreeSize');
  // Each stray end tag searches all of the open elements.
  const strays = Array.from({ length: 400 }, (_, at) => `</x${at}>`).join('');
  const slow = `<td>${'<span>'.repeat(400)}${strays}</td><hr>`;
  assert.equal(limitOf(slow, '--limit', 'maxStepsPerByte=1'), undefined);
  assert.equal(limitOf(slow.repeat(100), '--limit', 'maxStepsPerByte=1'), 'maxStepsPerByte');
});

test('on real pages, printed elements come back unchanged', () => {
  const selectors = ['td', 'h1, tr, th', 'tbody, thead, caption', 'noscript', 'form, option'];
  const lists = loadPages(20).flatMap(({ html }) => {
    const document = parseHTML(html);
    return selectors.map((it) => Array.from(document.querySelectorAll(it), (e) => e.outerHTML));
  });
  assert.ok(lists.flat().length > 500);
  assert.deepEqual(matchesIn(lists.map(linesOf), 'head > *, body > *'), lists);
});
