import assert from 'node:assert/strict';
import { once } from 'node:events';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { test } from 'node:test';
import { Worker } from 'node:worker_threads';
import {
  DocumentParser,
  DOMParser,
  extract,
  LimitError,
  parseFragment,
  parseHTML,
  parseHTMLAsync,
  parseXML,
  parseXMLAsync,
  XPathEvaluator,
} from 'fleetdom';
import { extractMany } from 'fleetdom/batch';
import { RewritingStream, SAXParser, XMLSAXParser } from 'fleetdom/stream';
import { fleetdom, folderWith } from '../support/cli.mjs';
import { assertSound } from '../support/index.mjs';

const times = (count, write) => Array.from({ length: count }, (_, at) => write(at)).join('');
const attributes = (count) => times(count, (at) => ` a${at}=""`);
const nest = (open, depth, inner, close) => open.repeat(depth) + inner + close.repeat(depth);

/** The error names its option, and the next parse is unharmed. */
const past = (limit) => (error) => {
  assert.ok(error instanceof LimitError, error);
  assert.equal(error.limit, limit);
  assert.ok(error.message.includes(`limits.${limit}`), error.message);
  assert.equal(parseHTML('<p><b>1<p>2').body.innerHTML, '<p><b>1</b></p><p><b>2</b></p>');
  return true;
};

function inChunks(markup, options) {
  const parser = new DocumentParser(options);
  for (let at = 0; at < markup.length; at += 1000) parser.write(markup.slice(at, at + 1000));
  return parser.end();
}

async function inBatch(content, options, schema = {}) {
  for await (const { error } of extractMany({ source: '', content }, schema, options)) {
    if (error) throw new LimitError(/limit (\w+), which is \d/.exec(error.message)[1], 1);
  }
}

const through = (Stream) => (markup, options) =>
  pipeline(Readable.from([markup]), new Stream(options).resume());
const XML = { contentType: 'text/xml' };

const HTML_PATHS = [
  parseHTML,
  parseHTMLAsync,
  inChunks,
  inBatch,
  (markup, options) => parseHTML(Buffer.from(markup), { ...options, locations: true }),
  (markup, options) => new DOMParser(options).parseFromString(markup, 'text/html'),
  (markup, options) => parseFragment(markup, 'div', options),
  (markup, options) => extract(markup, {}, options),
  (markup, options) => (parseHTML('', options).body.innerHTML = markup),
  (markup, options) => parseHTML('', options).body.insertAdjacentHTML('beforeend', markup),
  (markup, options) => parseHTML('', options).body.setHTML(markup),
];

const XML_PATHS = [
  parseXML,
  parseXMLAsync,
  (markup, options) => new DOMParser(options).parseFromString(markup, 'text/xml'),
  (markup, options) => extract(markup, {}, { ...options, ...XML }),
  (markup, options) => inBatch(markup, { ...options, syntax: 'xml' }),
];
const xmlFragment = (markup, options) => (parseXML('<a/>', options).firstChild.innerHTML = markup);

/** On each path, the markup is over the limit at `low`, and within it at `high`. */
async function assertBetween(paths, markup, limit, low, high) {
  for (const parse of paths) {
    await assert.rejects(async () => parse(markup, { limits: { [limit]: low } }), past(limit));
    await parse(markup, { limits: { [limit]: high } });
  }
}

test('maxAttributes holds on every path', async () => {
  const streams = [SAXParser, RewritingStream, XMLSAXParser].map(through);
  const paths = [...HTML_PATHS, ...XML_PATHS, xmlFragment, ...streams];
  await assertBetween(paths, `<a${attributes(3)}/>`, 'maxAttributes', 2, 3);
});

test('maxAttributes counts repeats, merged tags and defaults', async () => {
  for (const markup of ['<p a a a>', '</p a b c>', '<html a><html b><html a><html c>']) {
    await assertBetween([parseHTML], markup, 'maxAttributes', 2, 3);
  }
  const xml = '<!DOCTYPE a [<!ATTLIST a b CDATA "" c CDATA "">]><a d=""/>';
  await assertBetween([parseXML], xml, 'maxAttributes', 2, 3);
  const lifted = { limits: { maxAttributes: Infinity } };
  assert.throws(() => parseHTML(`<p${' a'.repeat(2 ** 20 + 1)}>`, lifted), /can be no higher/);
});

test('maxTreeSize holds on every path that builds a tree', async () => {
  const paths = [...HTML_PATHS, ...XML_PATHS, xmlFragment];
  await assertBetween(paths, `<p>${'<br/>'.repeat(1000)}</p>`, 'maxTreeSize', 30_000, 100_000);
  for (const parse of [parseHTML, parseXML]) {
    const located = (markup, options) => parse(markup, { ...options, locations: true });
    await assertBetween([located], `<p>${'<br/>'.repeat(1000)}</p>`, 'maxTreeSize', 50_000, 1e5);
  }
});

test('maxNodesPerByte holds on every path', async () => {
  const reopened = `<p><b title=${'x'.repeat(32_000)}>${'<p>x'.repeat(400)}`;
  await assertBetween(HTML_PATHS, reopened, 'maxNodesPerByte', 1, 2);
  const entities = `<!DOCTYPE a [<!ENTITY e "${'<b/>x'.repeat(300)}">]><a>${'&e;'.repeat(500)}</a>`;
  await assertBetween(XML_PATHS, entities, 'maxNodesPerByte', 1, 2);
  const defaults = times(600, (at) => ` a${at} CDATA ""`);
  const defaulted = `<!DOCTYPE a [<!ATTLIST b${defaults}>]><a>${'<b/>'.repeat(500)}</a>`;
  await assertBetween([parseXML], defaulted, 'maxNodesPerByte', 1, 2);
});

const DISTINCT_BOLDS = times(1000, (at) => `<b id=${at}>`);

test('maxStepsPerByte holds on every path, and harmless input saves up no steps', async () => {
  const markup = `<b${attributes(2000)}><table>${'</b>'.repeat(60)}</table>`;
  await assertBetween(HTML_PATHS, markup, 'maxStepsPerByte', 1, 8);
  const padded = 'x'.repeat(2 ** 24) + markup;
  await assertBetween([parseHTML], padded, 'maxStepsPerByte', 1, 8);
});

test('a parse has a bound on all its steps, which maxTreeSize raises too', async () => {
  const markup = '</body>x'.repeat(200_000);
  await assertBetween(
    [parseHTML, parseHTMLAsync, inChunks, inBatch],
    markup,
    'maxStepsPerByte',
    1,
    4,
  );
  const limits = { maxStepsPerByte: 1, maxTreeSize: 2 ** 30 };
  assert.equal(parseHTML(markup, { limits }).body.textContent.length, 200_000);
});

test('repairs, escapes, rare names and runs of a fragment count toward that bound', async () => {
  const recover = (markup, options) => parseXML(markup, { ...options, recover: true });
  for (const piece of ['&', '</x>', 'x\0']) {
    await assertBetween([recover], `<a>${piece.repeat(70_000)}</a>`, 'maxStepsPerByte', 1, 2);
  }
  const invalid = Buffer.from(
    `<?xml version="1.0" encoding="shift_jis"?><a>${'\xFF'.repeat(70_000)}`,
    'latin1',
  );
  await assertBetween([recover], invalid, 'maxStepsPerByte', 1, 2);
  await assertBetween([recover], `<a>${'<b/>'.repeat(300_000)}&</a>`, 'maxStepsPerByte', 1, 2);
  await assertBetween([parseHTML], '&'.repeat(1_500_000), 'maxStepsPerByte', 1, 2);
  const names = `<a>${times(130_000, (at) => `<a${at}></a${at}>`)}</a>`;
  await assertBetween([parseHTML], '<?marker?>'.repeat(30_000), 'maxStepsPerByte', 1, 2);
  await assertBetween([parseHTML, parseXML], names, 'maxStepsPerByte', 1, 8);
  const runs = join(folderWith({ 'a.html': '<td></td>x'.repeat(15_000) }), 'a.html');
  const query = (limit) => fleetdom(['query', `--limit=maxStepsPerByte=${limit}`, 'td', runs]);
  assert.match(query(1).stderr, /the limit maxStepsPerByte/);
  assert.equal(query(2).status, 0);
});

test('a reference counts as expansion even if its entity is empty', async () => {
  for (const markup of [
    `<!DOCTYPE a [<!ENTITY e "">]><a>${'&e;'.repeat(5)}</a>`,
    `<!DOCTYPE a [<!ENTITY e SYSTEM "e">]><a>${'&e;'.repeat(5)}</a>`,
    `<!DOCTYPE a [<!ENTITY % e "">${'%e;'.repeat(5)}]><a/>`,
  ]) {
    await assertBetween([parseXML], markup, 'maxEntityExpansion', 9, 10);
  }
});

test('each search of error recovery counts its steps', () => {
  const deep = '<span>'.repeat(3000);
  for (const markup of [
    deep + '</x><hr></y><pre></pre>'.repeat(3000),
    deep + '<body a>'.repeat(5000),
    `<template>${deep}${'<li></li>'.repeat(3000)}`,
    `<svg>${'<g>'.repeat(3000)}${'</x><g/>'.repeat(3000)}`,
    DISTINCT_BOLDS,
    `<table>${'<td><object></td>'.repeat(5000)}`,
    '<template><td></template>'.repeat(5000),
    `${deep}<?marker name="a">${'<template for=a><i><?marker name="a"></i></template>'.repeat(4000)}`,
  ]) {
    const limits = { maxStepsPerByte: 1 };
    assert.throws(() => parseHTML(markup, { limits }), past('maxStepsPerByte'), markup.slice(-40));
  }
});

test('these shapes take few steps, however deep or long', () => {
  const limits = { maxStepsPerByte: 1, maxTreeSize: Infinity };
  const count = (markup, selector) =>
    parseHTML(markup, { limits }).querySelectorAll(selector).length;
  assert.equal(count('<span>'.repeat(11_000) + '</x></b>y</li>'.repeat(20_000), 'span'), 11_000);
  assert.equal(count(`<svg>${'<g>'.repeat(11_000)}${'</x>y'.repeat(20_000)}`, 'g'), 11_000);
  assert.equal(count('<div>'.repeat(11_000) + '</p>'.repeat(20_000), 'p'), 20_000);
  assert.equal(count('<span>'.repeat(11_000) + '</x><p></p>'.repeat(20_000), 'p'), 20_000);
  assert.equal(count('<div>'.repeat(11_997) + '<br><svg></svg>'.repeat(5000), 'svg'), 5000);
  assert.equal(count(`${'<ul><li>'.repeat(5000)}</x>`, 'li'), 5000);
  assert.equal(count(`<template>${'<div>'.repeat(11_000)}`, 'template'), 1);
  const patch = '<template for=a><i></i></template>';
  const marker = '<?marker name="a">';
  assert.equal(count(`<body>${marker.repeat(10_000)}${patch.repeat(10_000)}`, 'i'), 10_000);
  assert.equal(count(`<body>${(marker + marker + patch).repeat(10_000)}`, 'i'), 10_000);
  assert.equal(count(`<p>${marker.repeat(2)}<div>${patch.repeat(10_000)}`, 'template'), 10_000);
});

test('cells that are left open take no steps of error recovery', () => {
  const markup = `<table>${'<tr><td><font>a<td><p><b>c</td>'.repeat(60_000)}`;
  const document = parseHTML(markup, { limits: { maxStepsPerByte: 1 } });
  assert.equal(document.querySelectorAll('tr > td').length, 120_000);
});

test('a patch takes the first marker in the tree, wherever later ones land', () => {
  const marker = (name) => `<?marker name="${name}">`;
  const patch = (name, markup) => `<template for=${name}>${markup}</template>`;
  const start = `<body>${marker('b')}[${marker('a').repeat(3)}]${patch('a', 1)}`;
  const text = (rest) => parseHTML(start + rest).body.textContent;
  assert.equal(text(patch('a', 2)), '[12]');
  assert.equal(text(patch('b', marker('a')) + patch('a', 2)), '2[1]');
  assert.equal(text(patch('a', `${marker('a')}2`) + patch('a', 3)), '[132]');
});

test('hostile pages end in a LimitError under the default limits', () => {
  const mirrors = ['<select><option><template>', '</template></option><selectedcontent></select>'];
  for (const [limit, markup] of [
    ['maxDepth', '<div>'.repeat(1_000_000)],
    ['maxAttributes', `<p${attributes(200_000)}>`],
    ['maxNodesPerByte', `<p>${DISTINCT_BOLDS}${'<p>x'.repeat(50_000)}`],
    ['maxNodesPerByte', `<p><b${attributes(4000)}>${'<p>x'.repeat(4000)}`],
    ['maxNodesPerByte', nest(mirrors[0], 40, 'x', mirrors[1])],
  ]) {
    assert.throws(() => parseHTML(markup), past(limit));
  }
});

test('maxDepth is exact after many returns to just below it', async () => {
  const markup = `${'<div>'.repeat(20)}${'<svg><g></g></svg>'.repeat(50)}<svg><g><g>`;
  await assertBetween([parseHTML], markup, 'maxDepth', 24, 25);
  await assertBetween(
    [(input, options) => parseFragment(input, 'div', options)],
    markup,
    'maxDepth',
    22,
    23,
  );
});

test('patches cannot nest past maxDepth', async () => {
  const deeper = '<template for=a><div><?marker name="a"></div></template>';
  await assertBetween(
    [parseHTML],
    `<body><?marker name="a">${deeper.repeat(8)}`,
    'maxDepth',
    9,
    10,
  );
});

test('a document stays as it was when its new markup passes a limit', () => {
  const document = parseHTML('<p>kept', { limits: { maxAttributes: 1 } });
  assert.throws(() => (document.body.innerHTML = '<i>x</i><b c d>'), past('maxAttributes'));
  assert.equal(document.body.innerHTML, '<p>kept</p>');
  assertSound(document);
});

test('schema items that nest count their steps', async () => {
  const markup = '<div>'.repeat(1000) + '<i></i>'.repeat(3000);
  for (const value of [{ title: 'h1' }, 'textContent']) {
    const run = (input, options) => extract(input, { all: [{ selector: 'div', value }] }, options);
    await assertBetween([run], markup, 'maxStepsPerByte', 1, 4);
  }
  const rendered = { all: [{ selector: 'div', value: 'renderedText' }] };
  const document = parseHTML(markup, { limits: { maxStepsPerByte: 1 } });
  assert.throws(() => extract(document, rendered), past('maxStepsPerByte'));
});

const selectorOf = (depth) => nest(':is(', depth, 'p', ')');
const xpathOf = (depth) => nest('(', depth, '//*[local-name()]', ')');
const inDocument = (use) => (text, options) => use(parseHTML('<p>', options), text);
const inSchema = (key) => [
  (text, options) => extract('<p>', { a: { [key]: text } }, options),
  inDocument((document, text) => extract(document, { a: { [key]: text } })),
  (text, options) => extractMany([], { a: { [key]: text } }, options).next(),
];

test('maxSelectorDepth is that of the document, whatever is cached', async () => {
  const paths = [
    ...['querySelector', 'querySelectorAll', 'matches', 'closest'].map((method) =>
      inDocument((document, text) => document.body[method](text)),
    ),
    ...inSchema('selector'),
    (each, options) => extractMany([], {}, { ...options, each }).next(),
  ];
  await assertBetween(paths, selectorOf(90), 'maxSelectorDepth', 89, 90);
  const document = parseHTML('<p>');
  assert.equal(document.querySelector(selectorOf(32)).localName, 'p');
  for (const open of [':is(', ':not(', ':has(', ':not(:has(']) {
    for (const depth of [33, 50_000]) {
      const selector = nest(open, depth, 'p', ')');
      assert.throws(() => document.querySelector(selector), past('maxSelectorDepth'));
    }
  }
});

test('maxXPathDepth is that of the document, whatever is cached', async () => {
  const paths = [
    inDocument((document, text) => document.evaluate(text, document)),
    inDocument((document, text) => document.createExpression(text).evaluate(document)),
    inDocument((document, text) => new XPathEvaluator().evaluate(`${text}|x:y`, document, String)),
    ...inSchema('xpath'),
  ];
  await assertBetween(paths, xpathOf(120), 'maxXPathDepth', 120, 121);
  assert.throws(() => new XPathEvaluator().createExpression(xpathOf(100)), past('maxXPathDepth'));
});

const LINKS = `<div>${'<a>1</a>'.repeat(1000)}</div>`;
const onLinks = (use) => (text, options) => use(parseHTML(LINKS, options), text);
const schemasOnLinks = (key) => [
  (text, options) => extract(LINKS, { a: { [key]: text } }, options),
  onLinks((document, text) => extract(document, { a: { [key]: text } })),
  (text, options) => inBatch(LINKS, options, { a: { [key]: text } }),
];

test('maxStepsPerNode holds for XPath on every path', async () => {
  const paths = [
    onLinks((document, text) => document.evaluate(text, document)),
    onLinks((document, text) => new XPathEvaluator().createExpression(text).evaluate(document)),
    ...schemasOnLinks('xpath'),
  ];
  await assertBetween(paths, '//a[. != preceding::a]', 'maxStepsPerNode', 1, 4);
  const document = parseHTML(LINKS, { limits: { maxStepsPerNode: 2 } });
  const exponential = `//a${nest('[../a[position() > 0]', 40, '', ']')}`;
  assert.throws(() => document.evaluate(exponential, document), /the limit is 2\. Raise/);
  assert.equal(document.evaluate('count(//a)', document).numberValue, 1000);
});

test('maxStepsPerNode bounds the memory of an expression', async () => {
  const count = (markup, options) => {
    const document = parseHTML(markup, options);
    assert.equal(document.evaluate('string-length(concat(., ., ., .))', document).numberValue, 8e5);
  };
  await assertBetween([count], 'x'.repeat(200_000), 'maxStepsPerNode', 1, 2);
});

test('maxStepsPerNode holds for selectors on every path', async () => {
  const paths = [
    ...['querySelector', 'querySelectorAll', 'matches', 'closest'].map((method) =>
      onLinks((document, text) => document.body.firstChild[method](text)),
    ),
    ...schemasOnLinks('selector'),
  ];
  const list = Array(600).fill(':has(b)').join();
  await assertBetween(paths, list, 'maxStepsPerNode', 1, Infinity);
  const document = parseHTML(LINKS, { limits: { maxStepsPerNode: 1 } });
  assert.throws(() => document.querySelector(list), /the limit is 1\. Raise/);
});

test('a long substring is found in any case', () => {
  const { body } = parseHTML(`<p title="${'aA'.repeat(50)}Bc">`);
  const finds = (text) => body.querySelector(`[title*="${text}" i]`) !== null;
  assert.deepEqual([`${'A'.repeat(40)}bC`, `${'a'.repeat(40)}c`, 'a'.repeat(200)].map(finds), [
    true,
    false,
    false,
  ]);
});

test('the deepest queries fit the stack of a small worker', async () => {
  const limits = { maxSelectorDepth: Infinity, maxXPathDepth: Infinity };
  const document = parseHTML('', { limits });
  assert.throws(() => document.querySelector(selectorOf(256)), /255, and .* can be no higher/);
  assert.throws(() => document.evaluate(xpathOf(255), document), /255, and .* can be no higher/);

  const selector = nest(':nth-child(1 of i ', 255, 'i', ')');
  const xpath = nest(
    '0 or 1 and 1 = 1 != 1 < 1 + 1 * -self::node()[1][',
    255,
    '.',
    ']/self::* | x',
  );
  const worker = new Worker(
    `const { parentPort, workerData: [limits, selector, xpath] } = require('node:worker_threads');
     const page = require('fleetdom').parseHTML('<i>'.repeat(300), { limits });
     parentPort.postMessage([page.querySelectorAll(selector).length, page.evaluate(xpath, page).resultType]);`,
    { eval: true, workerData: [limits, selector, xpath], resourceLimits: { stackSizeMb: 0.4 } },
  );
  assert.deepEqual(await once(worker, 'message'), [[299, 3]]);
});

test('--limit sets them, and its errors say so', () => {
  const page = join(folderWith({ 'a.html': '<p a b>x</p>' }), 'a.html');
  const advice = (limit) => new RegExp(`Raise it with --limit ${limit}=VALUE`);
  const crowded = fleetdom(['check', '--limit', 'maxAttributes=1', page]);
  assert.equal(crowded.status, 1);
  assert.match(crowded.stderr, advice('maxAttributes'));
  for (const args of [
    ['query', selectorOf(33)],
    ['extract', '--field', `a=${selectorOf(33)}`],
  ]) {
    const { status, stderr } = fleetdom([...args, page]);
    assert.equal(status, 2);
    assert.match(stderr, advice('maxSelectorDepth'));
  }
  const raised = fleetdom(['query', '--text', '--limit=maxSelectorDepth=33', selectorOf(33), page]);
  assert.equal(raised.stdout, 'x\n');
});

test('the command holds its queries to maxStepsPerNode', () => {
  const page = join(folderWith({ 'a.html': LINKS }), 'a.html');
  const list = Array(600).fill(':has(b)').join();
  for (const args of [
    ['--xpath', '//a[. != preceding::a]'],
    [list],
    ['--remove-nodes', list, 'a'],
  ]) {
    const { status, stderr } = fleetdom(['query', '--limit=maxStepsPerNode=1', ...args, page]);
    assert.notEqual(status, 0);
    assert.match(stderr, /Raise it with --limit maxStepsPerNode=VALUE/);
  }
});

test('nodes that take turns at appendData keep their own text', () => {
  const document = parseHTML('');
  const nodes = [document.createTextNode(''), document.createComment('')];
  const expected = nodes.map(() => '');
  for (let turn = 0; turn < 6000; turn++) {
    const [at, more] = [turn % nodes.length, `é${turn}`.repeat(turn % 7)];
    nodes[at].appendData(more);
    expected[at] += more;
    if (turn === 3000) expected.push(nodes[nodes.push(nodes[0].cloneNode()) - 1].data);
  }
  assert.deepEqual(
    nodes.map(({ data }) => data),
    expected,
  );
  assertSound(document);
});
