import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { DocumentParser, DOMParser, parseFragment, parseHTML, parseHTMLAsync } from 'fleetdom';
import { html5libTreeCases, needing } from '../support/suites.mjs';

function errorsOf(parse) {
  const errors = [];
  parse({ onError: (error) => errors.push(error) });
  return errors;
}

const errorsIn = (html) => errorsOf((options) => parseHTML(html, options));

/** Each error as its code and the text that it covers. */
function summary(html) {
  const spell = (error) => `${error.code} ${html.slice(error.startOffset, error.endOffset)}`.trim();
  return errorsIn(html).map(spell);
}

test('an error has a code, a message and a place', () => {
  assert.deepEqual(errorsIn('<!doctype html>\r\n<div>😀<span>\n</div>'), [
    {
      code: 'closing-of-element-with-open-child-elements',
      message: '<span> from line 2 needs its end tag before this point.',
      startLine: 3,
      startCol: 1,
      startOffset: 31,
      endLine: 3,
      endCol: 7,
      endOffset: 37,
    },
  ]);
});

test('errors of tree construction', () => {
  const unclosed = 'closing-of-element-with-open-child-elements';
  const stray = 'end-tag-without-matching-open-element';
  for (const [html, ...expected] of [
    ['</span></p></br>', `${stray} </span>`, `${stray} </p>`, `${stray} </br>`],
    ['<b><i></b></i>', `${unclosed} </b>`, `${stray} </i>`],
    ['<b><p></b></p>', `${unclosed} </b>`],
    ['<a>1<a>2</a>', `${unclosed} <a>`],
    ['<div></body></html>', `${unclosed} </body>`],
    ['<div><p>', 'open-elements-left-after-eof'],
    ['<title>a', 'eof-in-element-that-can-contain-only-text'],
    ['<div/></div>', 'non-void-html-element-start-tag-with-trailing-solidus <div/>'],
    ['<table> a<tr><p>b</table>', 'misplaced-table-content a', 'misplaced-table-content <p>'],
    ['<table><td></table>', 'misplaced-table-content <td>'],
    ['<body><td><body>', 'misplaced-start-tag <td>', 'misplaced-start-tag <body>'],
    ['<head><head>', 'misplaced-start-tag-for-head-element <head>'],
    ['<head></head><meta>', 'abandoned-head-element-child <meta>'],
    ['<noscript><img>', 'disallowed-content-in-noscript-in-head <img>'],
    ['<body></body><br><br>', 'content-after-body <br>'],
    ['<frameset>a</frameset>', 'misplaced-text a'],
    ['<!doctype html>', 'misplaced-doctype <!doctype html>'],
  ]) {
    assert.deepEqual(summary(`<!doctype html>${html}`), expected, html);
  }
  assert.deepEqual(summary('<!--c--> a'), ['missing-doctype']);
  assert.deepEqual(summary('<!doctype a>'), ['non-conforming-doctype <!doctype a>']);
});

test('processing instructions have the codes of the standard', () => {
  assert.deepEqual(summary('<!doctype html><?ok?><?1><?a:b><?xml ?><?a'), [
    'invalid-first-character-of-processing-instruction-target',
    'invalid-processing-instruction-target',
    'disallowed-processing-instruction-target',
    'eof-in-processing-instruction',
  ]);
});

test('conforming markup has no errors, whatever it leaves out', () => {
  for (const html of [
    '<html></head></body></html>\n<!--c-->',
    '<title>a&amp;b</title><noscript><link></noscript><p>a<p>b<ul><li>c<li><p>d</ul>',
    '<table><caption>a<col><thead><tr><th>b<tbody><tr><td><p>c<td>d<tfoot></table>',
    '<table> <script></script><template><tr><td></template> <tr></tbody></table>',
    '<dl><dt>a<dd>b</dl><ruby>a<rp>(<rt>b<rp>)</ruby><select><optgroup><option>a<hr></select>',
    '<svg><clipPath/><foreignObject><p>a</p></foreignObject><![CDATA[<]]></svg><br/><math/>',
    '<head><?marker name="a"?></head><body><template for=a><meta></template>',
    '<search><form><a href="?a&copy=1">a & b</a></form></search><pre>\n</pre>',
  ]) {
    assert.deepEqual(summary(`<!DOCTYPE html>${html}`), [], html);
  }
  assert.deepEqual(
    errorsOf((options) => parseFragment('<td>a<td>b', 'tr', options)),
    [],
  );
});

test('every way to parse reports the same errors, and later markup none', async () => {
  const html = '<p a a>&#0;</i>';
  const expected = errorsIn(html);
  assert.equal(expected.length, 4);
  const inChunks = (options) => {
    const parser = new DocumentParser(options);
    for (const character of html) parser.write(character);
    parser.end().body.innerHTML = html;
  };
  assert.deepEqual(errorsOf(inChunks), expected);
  assert.deepEqual(
    errorsOf((options) => new DOMParser(options).parseFromString(html, 'text/html')),
    expected,
  );
  assert.deepEqual(
    errorsOf((options) => parseFragment(html, 'div', options)),
    expected.slice(1),
  );
  const errors = [];
  await parseHTMLAsync(Buffer.from(html), { onError: (error) => errors.push(error) });
  assert.deepEqual(errors, expected);
});

test('the callback may parse, and what it throws ends the parse', () => {
  const onError = ({ code }) => {
    throw new Error(parseHTML(code).body.textContent);
  };
  assert.throws(() => parseHTML('a', { onError }), { message: 'missing-doctype' });
});

test('a name in a message is short and printable', () => {
  const { message } = errorsIn(`<!doctype html></a\x1b$&${'x'.repeat(1000)}>`)[0];
  assert.match(message, /^<\/a\\u\{1b\}\$&x{60}…> matches/);
});

test('millions of errors fit in a small heap', () => {
  const script = `let count = 0;
    require('fleetdom').parseHTML('\\x01'.repeat(3e6), { onError: () => count++ });
    console.log(count);`;
  const cwd = fileURLToPath(new URL('../..', import.meta.url));
  const output = execFileSync(process.execPath, ['--max-old-space-size=32', '-e', script], { cwd });
  assert.equal(Number(output), 3e6 + 1);
});

test("html5lib's documents that have no errors get none", needing('html5lib-tests'), () => {
  // A few cases with no doctype list no errors at all, not even that one.
  const sound = /^(<!doctype[^]*)\n#errors\n#document\n/i;
  const documents = html5libTreeCases().flatMap(({ text }) => sound.exec(text)?.[1] ?? []);
  assert.ok(documents.length > 100);
  for (const html of documents) assert.deepEqual(summary(html), [], html);
});
