import assert from 'node:assert/strict';
import { test } from 'node:test';
import { extract, LimitError, ParseError, parseFragment, parseHTML, parseXML } from 'fleetdom';
import { page, seeded } from '../support/index.mjs';

const one = (input, field, options) => extract(input, { field }, options).field;
const ids = (input, selector) => one(input, [{ selector, value: 'id' }]);
const XML = { contentType: 'application/atom+xml; charset=utf-8' };

test('strings, arrays, values and nested schemas, from markup, bytes and nodes alike', () => {
  const markup = '<h1>Caf&eacute; <b>1</b></h1><li><a href=a>A</a><li><a>B</a><li>';
  const schema = {
    text: 'h1',
    inner: { selector: 'h1', value: 'innerHTML' },
    outer: { selector: 'b', value: 'outerHTML' },
    missing: 'h2',
    none: ['h2'],
    absent: { selector: 'h2', value: { a: 'a' } },
    links: [{ selector: 'a', value: 'href' }],
    items: [{ selector: 'li', value: { name: 'a' } }],
  };
  const bytes = new TextEncoder().encode(markup);
  for (const input of [markup, bytes, bytes.buffer, page(markup).body, parseFragment(markup)]) {
    assert.deepEqual(extract(input, schema), {
      text: 'Café 1',
      inner: 'Café <b>1</b>',
      outer: '<b>1</b>',
      missing: null,
      none: [],
      absent: null,
      links: ['a', null],
      items: [{ name: 'A' }, { name: 'B' }, { name: null }],
    });
  }
});

test('renderedText separates blocks and leaves out scripts', () => {
  const markup = '<div>a  b<script>c</script><div>d</div></div>';
  assert.equal(one(markup, { selector: 'div', value: 'renderedText' }), 'a b\nd');
});

test('any text survives, at any position', () => {
  const random = seeded(6);
  const signs = [...'ab"\\\n\t\r\0\x1f\x7fé한\ud7ff🌊\u2028', '\ud83c', '\udf0a', 'x'.repeat(15)];
  const { body } = page();
  for (let round = 0; round < 500; round++) {
    body.replaceChildren(...Array.from({ length: random(30) }, () => random.pick(signs)));
    assert.equal(one(body, ':scope'), body.textContent);
  }
});

test('keys are plain data', () => {
  const schema = JSON.parse('{"__proto__":{"selector":"p","value":{"constructor":"b"}},"\\"":"b"}');
  const result = extract('<p><b>x', schema);
  assert.deepEqual(Object.entries(result), [
    ['__proto__', { constructor: 'x' }],
    ['"', 'x'],
  ]);
  assert.equal(Object.getPrototypeOf(result), Object.prototype);
});

test('a schema that changes is read again', () => {
  const schema = { a: { selector: 'b' } };
  assert.deepEqual(extract('<b>1</b><i>2</i>', schema), { a: '1' });
  schema.a.selector = 'i';
  assert.deepEqual(extract('<b>1</b><i>2</i>', schema), { a: '2' });
});

test('selectors start from the item', () => {
  const item = page(
    '<main><div id=z></div><div id=item class=on><p id=a><b id=b></b></p><b id=c></b></div>' +
      'text<hr id=d><p id=e><b id=f></b></p></main>',
  ).getElementById('item');
  for (const [selector, expected] of Object.entries({
    b: 'b c',
    div: '',
    'div b': 'b c',
    'main b': '',
    ':is(main b)': '',
    '#z + div b': '',
    '> b': 'c',
    '> * > b': 'b',
    '> p + b': 'c',
    ':scope': 'item',
    ':scope.off': '',
    ':scope.on > p': 'a',
    ':scope div b': '',
    ':scope:nth-child(2)': 'item',
    '+ *': 'd',
    '+ p': '',
    '~ *': 'd e',
    ':scope ~ p b': 'f',
    '~ p b, b, > b, :scope': 'item b c f',
    'p:has(> b)': 'a',
  })) {
    assert.equal(ids(item, selector).join(' '), expected, selector);
    assert.equal(one(item, { selector, value: 'id' }) ?? '', expected.split(' ')[0], selector);
  }
  assert.equal(one('<html lang=cy>', { selector: ':scope', value: 'lang' }), 'cy');
  assert.deepEqual(ids(parseFragment('<p id=a><b id=b></b></p>'), '> *'), ['a']);
});

test('a selector that starts with a combinator finds what it does after the item’s id', () => {
  const random = seeded(7);
  const compounds = ['div', 'span', '*', '*', ':nth-child(odd)', ':has(span)'];
  const chain = () =>
    Array.from(
      { length: 1 + random(3) },
      () => `${random.pick('>+~~ ')} ${random.pick(compounds)}`,
    );
  let matches = 0;
  for (let round = 0; round < 300; round++) {
    let count = 0;
    const tree = (depth) =>
      Array.from({ length: depth && random(7) }, () => {
        const tag = random.pick(['div', 'span']);
        return `<${tag} id=n${count++}>${tree(depth - 1)}</${tag}>`;
      }).join(' ');
    const document = page(tree(3));
    const list = Array.from({ length: 1 + random(2) }, () => chain().join(' '));
    const after = (start) => list.map((rest) => `${start} ${rest}`).join();
    const query = { selector: after(':scope'), value: 'id' };
    const expected = Array.from(document.querySelectorAll('[id]'), ({ id }) => {
      const all = Array.from(document.querySelectorAll(after(`#${id}`)), (found) => found.id);
      matches += all.length;
      return { all, first: all[0] ?? null };
    });
    const value = { all: [query], first: query };
    assert.deepEqual(one(document, [{ selector: '[id]', value }]), expected, query.selector);
  }
  assert.ok(matches > 1000);
});

test('XPath starts from the item, and gives any of its types', () => {
  const value = {
    attribute: { xpath: 'a/@href' },
    resolved: { xpath: 'a', value: 'href' },
    texts: [{ xpath: './/text()' }],
    noMarkup: { xpath: 'a/@href', value: 'outerHTML' },
    string: { xpath: 'concat(name(), //h1)' },
    number: { xpath: 'a div 4' },
    notANumber: { xpath: 'number(b)' },
    boolean: { xpath: 'a = 2' },
    attributes: [{ xpath: '@*', value: { name: { xpath: 'name()' }, child: 'a' } }],
  };
  const markup = '<h1>!</h1><p id=x>n<a href=b>2</a>';
  assert.deepEqual(one(markup, { xpath: '//p', value }, { url: 'https://example.com/a' }), {
    attribute: 'b',
    resolved: 'https://example.com/b',
    texts: ['n', '2'],
    noMarkup: null,
    string: 'p!',
    number: 0.5,
    notANumber: null,
    boolean: true,
    attributes: [{ name: 'id', child: null }],
  });
});

test('namespaced XML is read by the names that it uses', () => {
  const feed = `<feed xmlns="http://www.w3.org/2005/Atom"><entry xmlns:m="urn:m" xml:lang="en">
    <m:title m:Kind="k">M</m:title><title>T</title><link href="/1"/></entry></feed>`;
  const schema = {
    titles: ['entry > title'],
    prefixed: { selector: 'm\\:title[m\\:Kind]', value: 'm:Kind' },
    wrongCase: { selector: 'm\\:title', value: 'm:kind' },
    plainPath: [{ xpath: '/feed/entry/title' }],
    prefixedPath: { xpath: '//m:title/@m:Kind' },
    unusedPrefix: { xpath: '//other:title' },
    language: { xpath: '//@xml:lang' },
    markup: { selector: 'link', value: 'outerHTML' },
  };
  for (const input of [feed, Buffer.from(feed), parseXML(feed)]) {
    assert.deepEqual(extract(input, schema, XML), {
      titles: ['M', 'T'],
      prefixed: 'k',
      wrongCase: null,
      plainPath: ['T'],
      prefixedPath: 'k',
      unusedPrefix: null,
      language: 'en',
      markup: '<link xmlns="http://www.w3.org/2005/Atom" href="/1"/>',
    });
  }
});

test('attribute names follow getAttribute', () => {
  const markup = '<p data-x=1 hidden><svg viewbox=2><a xlink:href=3>';
  const document = page(markup);
  for (const selector of ['p', 'svg', 'a']) {
    for (const value of ['DATA-X', 'hidden', 'viewBox', 'viewbox', 'xlink:href', 'href']) {
      const expected = document.querySelector(selector).getAttribute(value);
      assert.equal(one(markup, { selector, value }), expected);
    }
  }
});

test('href and src resolve as the members do, but only with a URL', () => {
  const links = [{ selector: 'a', value: 'href' }];
  const url = 'https://user@example.com:8/a/b?q#f';
  const random = seeded(8);
  const parts = ['http://', 'https://', 'a.b', 'xn--', '0x1', '%2e', '..', ...'//.#?:@ Aé€1%~\\'];
  const drawn = Array.from({ length: 2000 }, () =>
    Array.from({ length: random(6) }, () => random.pick(parts)).join(''),
  );
  const hrefs = ['///a.b/c', ...drawn];
  const anchors = hrefs.map((href) => `<a href="${href}"></a>`).join('');
  for (const base of ['', '<base><base href=../c/>', '<base href=data:,>', '<base href=//[>']) {
    for (const input of [base + anchors, Buffer.from(`<meta charset=gbk>${base}${anchors}`)]) {
      const document = parseHTML(input, { url });
      const expected = Array.from(document.links, (link) => link.href);
      assert.deepEqual(one(input, links, { url }), expected);
      assert.deepEqual(one(document.body, links), expected);
      assert.deepEqual(one(parseHTML(input), links, { url }), expected);
    }
  }
  assert.deepEqual(one(anchors, links), hrefs);
  assert.equal(
    one('<img src=/i>', { selector: 'img', value: 'SRC' }, { url }),
    new URL('/i', url).href,
  );
});

test('a node shows its live state and its mode', () => {
  const document = page('<input id=a type=checkbox checked><input id=b type=checkbox class=C>');
  for (const input of document.querySelectorAll('input')) input.checked = !input.checked;
  assert.deepEqual(ids(document, ':checked'), ['b']);
  assert.deepEqual(ids(document, '.c'), []);
  assert.deepEqual(ids('<p id=a class=C>', '.c'), ['a']);
});

test('bad input throws what a parse would', () => {
  assert.throws(
    () => extract('<a>\n</b>', {}, XML),
    (error) => error instanceof ParseError && error.line === 2,
  );
  for (const limit of ['maxDepth', 'maxInputSize']) {
    const run = () => extract('<div>'.repeat(9), {}, { limits: { [limit]: 5 } });
    assert.throws(run, { name: 'LimitError', limit });
  }
  for (const input of [null, 1, page('a').body.firstChild]) {
    assert.throws(() => extract(input, {}), /^TypeError: extract needs markup/);
  }
  assert.throws(() => extract('', {}, { onError() {} }), /neither locations nor onError/);
});

test('nested matches cannot fill the memory', () => {
  const markup = '<div>'.repeat(1000) + 'x'.repeat(300_000);
  assert.throws(
    () => one(markup, [{ selector: 'div', value: 'outerHTML' }]),
    (error) => error instanceof LimitError && error.limit === 'resultSize',
  );
});

test('fields that look beyond their row take linear time on 100,000 rows', () => {
  const markup = `<table>${'<tr><td>a<td>b'.repeat(99_999)}<tr class=sum><td>c</table><h1>t</h1>`;
  const rows = one(
    markup,
    [
      {
        selector: 'tr',
        value: {
          cell: { selector: 'td:nth-child(2)', value: 'renderedText' },
          odd: ':scope:nth-child(odd)',
          even: 'tr:nth-child(even) td',
          next: '+ tr td',
          sums: ['~ .sum > td'],
          never: '~ tr b',
          isBeforeSum: ':scope:has(~ .sum)',
          index: { xpath: 'count(preceding-sibling::tr)' },
          title: { xpath: '//h1' },
        },
      },
    ],
    { limits: { maxStepsPerNode: 16 } },
  );
  assert.deepEqual(rows[50_000], {
    cell: 'b',
    odd: 'ab',
    even: null,
    next: 'a',
    sums: ['c'],
    never: null,
    isBeforeSum: 'ab',
    index: 50_000,
    title: 't',
  });
});

test('a wrong schema is refused, with the field and the cause', () => {
  const cycle = { selector: 'p' };
  cycle.value = { again: cycle };
  const nested = (depth) => (depth ? { selector: 'p', value: { a: nested(depth - 1) } } : 'p');
  for (const [field, cause] of [
    [null, /got null/],
    [1, /got a number/],
    [undefined, /cannot hold undefined/],
    [/p/, /plain object, but got RegExp/],
    [[], /one entry, but has 0/],
    [['a', 'b'], /one entry, but has 2/],
    [[['a']], /got an array/],
    [{}, /needs a selector or an xpath/],
    [{ title: 'h1' }, /unknown key "title"/],
    [{ selector: 'p', xpath: 'p' }, /both/],
    [{ selector: ['p'] }, /selector must be a string/],
    [{ selector: 'p', value: ['a'] }, /value must be a string or a schema/],
    [{ selector: 'p', value: () => 1 }, /cannot hold a function/],
    [{ selector: 'p', value: 'textcontent' }, /must be spelled "textContent"/],
    [{ selector: 'p', value: 'innerText' }, /use "renderedText"/],
    [{ selector: 'p', value: 'tagName' }, /name\(\)/],
    [{ selector: 'p', value: '' }, /not an attribute's name/],
    ['', /not a valid selector/],
    ['p >', /not a valid selector/],
    ['p:contains(a)', /not a valid selector/],
    ['p::before', /pseudo-element/],
    ['main :scope', /only at the start/],
    [':not(:scope)', /only at the start/],
    [{ xpath: '//p[' }, /not valid XPath/],
    [[{ xpath: 'count(p)' }], /gives no nodes, which an array needs/],
    [{ xpath: '1', value: 'id' }, /gives no nodes, which value needs/],
    [cycle, /\.again: it contains itself/],
    [nested(31), /more than 32 deep/],
    [nested(1000), /too deep/],
  ]) {
    const schema = { rows: [{ selector: 'absent', value: { 'a b': field } }] };
    assert.throws(() => extract('', schema), /^TypeError: Invalid schema at rows\."a b"/);
    assert.throws(() => extract('', schema), cause);
  }
  for (const schema of [null, 'p', ['p']]) {
    assert.throws(() => extract('', schema), /^TypeError: Invalid schema: it must be an object/);
  }
  assert.equal(one('', nested(31)), null);
  assert.equal(one('<p>a', { selector: 'p', value: undefined }), 'a');
});
