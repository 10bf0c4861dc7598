import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DOMParser, LimitError, parseFragment, parseHTML, serialize } from 'fleetdom';
import { assertSound, page, SVG, throwsDOM } from '../support/index.mjs';

const bodyOf = (html) => page(html).body.innerHTML;

test('DOMParser converts its input and checks its type', () => {
  const parser = new DOMParser();
  assert.equal(parser.parseFromString(null, 'text/html').body.textContent, 'null');
  for (const type of ['text/plain', 'TEXT/HTML', '', undefined]) {
    assert.throws(() => parser.parseFromString('', type), TypeError);
  }
  assert.throws(() => parser.parseFromString(''), TypeError);
});

test('wrong input and options are refused by name', () => {
  assert.throws(() => parseHTML(undefined), /needs a string.* but got undefined/);
  assert.throws(() => parseHTML('', { url: '/relative' }), /url must be an absolute URL/);
  assert.throws(() => parseHTML('', { limits: { depth: 3 } }), /no limit called depth/);
  assert.throws(() => parseHTML('', { limits: { maxDepth: -1 } }), /limits\.maxDepth must be/);
  assert.throws(() => parseFragment('', {}), TypeError);
});

test('the url option is the base of a <base>', () => {
  const document = parseHTML('<base href=../b/><p>', { url: 'https://example.org/a/c/d' });
  assert.equal(document.URL, 'https://example.org/a/c/d');
  assert.equal(document.body.baseURI, 'https://example.org/a/b/');
  assert.equal(parseHTML('').URL, 'about:blank');
});

test('scripting decides how noscript parses and serializes', () => {
  const html = '<body><noscript><b>&amp;</b></noscript>';
  assert.equal(parseHTML(html).querySelector('noscript').firstChild.nodeName, 'B');
  const noscript = parseHTML(html, { scripting: true }).querySelector('noscript');
  assert.equal(noscript.firstChild.data, '<b>&amp;</b>');
  assert.equal(noscript.innerHTML, '<b>&amp;</b>');
});

test('the doctype decides quirks mode', () => {
  const modes = {
    '': 'BackCompat',
    '<!doctype html>': 'CSS1Compat',
    '<!doctype html PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN" "u">': 'CSS1Compat',
    '<!doctype html PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN" "">': 'BackCompat',
    '<!doctype html PUBLIC "+//Silmaril//dtd html Pro v0r11 19970101//">': 'BackCompat',
  };
  for (const [doctype, mode] of Object.entries(modes))
    assert.equal(parseHTML(doctype).compatMode, mode, doctype);
});

test('processing instructions are nodes, but for XML declarations and bad targets', () => {
  const { childNodes } = page('<?Tide  at="6"?><?x><?xml v?><?a.b>').body;
  assert.deepEqual(
    Array.from(childNodes, (node) => [node.nodeName, node.data]),
    [
      ['Tide', 'at="6"'],
      ['x', ''],
      ['#comment', '?xml v?'],
      ['#comment', '?a.b'],
    ],
  );
});

test("where html5ever's tree builder departs from the standard, the standard holds", () => {
  const documents = {
    '<span><search></span>x': '<span><search>x</search></span>',
    '<span><isindex></span>x': '<span><isindex></isindex></span>x',
    '<span><svg><desc><i></span>x': '<span><svg><desc><i>x</i></desc></svg></span>',
    '<li><math><mi><li>x': '<li><math><mi><li>x</li></mi></math></li>',
    '<p><math><annotation-xml encoding=text/html><p>x':
      '<p><math><annotation-xml encoding="text/html"><p>x</p></annotation-xml></math></p>',
    '<table> <!doctype>x': 'x<table> </table>',
    '<template><thead><tbody>': '<template><thead></thead><tbody></tbody></template>',
    '<template><table><form id=f>': '<template><table><form id="f"></form></table></template>',
    '<template><tr><b></tr> ': '<template><tr></tr><b></b> </template>',
  };
  for (const [html, expected] of Object.entries(documents)) assert.equal(bodyOf(html), expected);
  const fragments = [
    ['table', '<thead><tr><td>a<tbody>', '<thead><tr><td>a</td></tr></thead><tbody></tbody>'],
    ['select', '<input><option>a', '<option>a</option>'],
    ['template', '<form><form>', '<form><form></form></form>'],
  ];
  for (const [context, html, expected] of fragments)
    assert.equal(serialize(parseFragment(html, context)), expected);
});

test('a repeated body tag adds only its own attributes', () => {
  assert.equal(
    page('<table><a href=u><tr>x<body class=c>').body.cloneNode().outerHTML,
    '<body class="c"></body>',
  );
  assertSound(parseHTML('<body a=1><table><b><tr>x<body a=1>'));
});

test('a reopened formatting element keeps the order of its own attributes', () => {
  assert.equal(
    bodyOf('<b x y></b><p><b y x></p>t'),
    '<b x="" y=""></b><p><b y="" x=""></b></p><b y="" x="">t</b>',
  );
});

test('<template for> patches its marker or its range', () => {
  assert.equal(
    bodyOf('<p>a<?marker name="m">c</p><template for=m><b>b</b></template>'),
    '<p>a<b>b</b>c</p>',
  );
  assert.equal(
    bodyOf('<p><?start name="r">old<?end>!</p><template for=r><i>new'),
    '<p><i>new</i>!</p>',
  );
  assert.equal(bodyOf('<template for=none>x</template>'), '<template for="none">x</template>');
});

test('only the first open details of a name stays open', () => {
  const { body } = page(
    '<details name=a></details>' +
      '<details name=a open></details><details open></details>'.repeat(2),
  );
  assert.deepEqual(
    Array.from(body.children, (details) => details.open),
    [false, true, true, false, true],
  );
});

test('texts that share their bytes change one by one', () => {
  assert.equal(page('a</x>b</x>a</x>c').body.textContent, 'abac');
  assert.equal(page('a</x>a</x>c').body.textContent, 'aac');
  const { body } = page('<i>ab</i><i>ab</i><i>ab</x>c</i><i>ab</i>');
  body.lastChild.firstChild.appendData('d');
  body.firstChild.firstChild.data = 'xy';
  assert.deepEqual(
    Array.from(body.children, (i) => i.textContent),
    ['xy', 'ab', 'abc', 'abd'],
  );
});

test('selectedcontent shows the selected option', () => {
  const html =
    '<select><button><selectedcontent></selectedcontent></button><option>a<option selected><i>b</i></select>';
  assert.equal(page(html).querySelector('selectedcontent').innerHTML, '<i>b</i>');
});

test('parseFragment takes a name or an element as its context', () => {
  assert.equal(serialize(parseFragment('<td>a')), '<td>a</td>');
  assert.equal(serialize(parseFragment('<td>a', 'div')), 'a');
  assert.equal(serialize(parseFragment('<td>a', 'TBODY')), '<tr><td>a</td></tr>');
  assert.equal(parseFragment('<circle/>', 'svg').firstChild.namespaceURI, SVG);
  assert.equal(
    parseFragment('', 'template', { url: 'https://example.org/' }).baseURI,
    'https://example.org/',
  );
  throwsDOM('InvalidCharacterError', () => parseFragment('', '<p>'));

  const form = page('<form></form>').querySelector('form');
  const fragment = parseFragment('<form><input>', form);
  assert.equal(serialize(fragment), '<input>');
  assert.equal(fragment.ownerDocument, form.ownerDocument);
  assert.equal(form.firstChild, null);
  assertSound(fragment);
});

test('lone surrogates survive, and joined halves are a pair', () => {
  const { body } = page('<p a\ud83c="\udf0a">\ud83c</x>\udf0a\ud83c');
  assert.equal(body.innerHTML, '<p a\ud83c="\udf0a">🌊\ud83c</p>');
  assert.ok(body.firstChild.firstChild.isEqualNode(body.ownerDocument.createTextNode('🌊\ud83c')));
});

test('serialize writes any node', () => {
  const document = parseHTML(
    '<!doctype html><!--c--><title>&lt;</title><p title="<&quot;">a&nbsp;<br>',
  );
  assert.equal(
    serialize(document),
    '<!DOCTYPE html><!--c--><html><head><title>&lt;</title></head><body><p title="&lt;&quot;">a&nbsp;<br></p></body></html>',
  );
  assert.equal(serialize(document.querySelector('p').firstChild), 'a&nbsp;');
  assert.equal(
    serialize(page('<template><i>a</i>b</template>').body.firstChild.content),
    '<i>a</i>b',
  );
  assert.throws(() => serialize('<p>'), TypeError);
});

test('pretty output breaks lines only beside blocks', () => {
  const document = parseHTML(
    '<!doctype html><title>t</title><div> a <b>b</b><p>c <i>d</i></p><pre> e\n<p>f</pre></div>',
  );
  assert.deepEqual(serialize(document, { pretty: true }).split('\n'), [
    '<!DOCTYPE html>',
    '<html>',
    '  <head>',
    '    <title>t</title>',
    '  </head>',
    '  <body>',
    '    <div>',
    '      a <b>b</b>',
    '      <p>c <i>d</i></p>',
    '      <pre> e',
    '<p>f</p></pre>',
    '    </div>',
    '  </body>',
    '</html>',
  ]);
});

function throwsLimit(limit, action) {
  assert.throws(action, (error) => {
    assert.ok(error instanceof LimitError && error instanceof RangeError);
    assert.deepEqual(
      [error.name, error.code, error.limit],
      ['LimitError', 'ERR_LIMIT_EXCEEDED', limit],
    );
    return true;
  });
}

test('10,000 levels parse by default, and far more are refused', () => {
  const html = `${'<div>'.repeat(10_000)}x${'</div>'.repeat(10_000)}`;
  assert.equal(bodyOf(html), html);
  throwsLimit('maxDepth', () => parseHTML('<div>'.repeat(1_000_000)));
  assert.throws(() => parseHTML('<b>'.repeat(20_000)), /the limit is 12000.*limits\.maxDepth/);
  assert.equal(
    parseHTML('<span>'.repeat(20_000), { limits: { maxDepth: Infinity } }).querySelectorAll('span')
      .length,
    20_000,
  );
});

test('limits are exact, and hold for markup added later', () => {
  const limits = { maxDepth: 4, maxInputSize: 30 };
  const { body } = parseHTML('<p></p><p><i>x', { limits });
  throwsLimit('maxDepth', () => parseHTML('<p><i><i></i></i></p>', { limits }));
  parseHTML('x'.repeat(30), { limits });
  throwsLimit('maxInputSize', () =>
    new DOMParser({ limits }).parseFromString('x'.repeat(31), 'text/html'),
  );
  throwsLimit('maxInputSize', () => (body.innerHTML = 'x'.repeat(31)));
  throwsLimit('maxDepth', () => (body.innerHTML = '<i>'.repeat(5)));
  assert.equal(body.innerHTML, '<p></p><p><i>x</i></p>');
});

test('too many distinct names are refused', () => {
  const html = Array.from({ length: 1_050_000 }, (_, n) => `</x${n}>`).join('');
  throwsLimit('distinctNames', () => parseHTML(html));
});
