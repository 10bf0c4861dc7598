import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseHTML, parseXML, serialize, XMLSerializer } from 'fleetdom';
import { page, SVG, XHTML } from '../support/index.mjs';

const XMLNS = 'http://www.w3.org/2000/xmlns/';

const toXML = (node) => new XMLSerializer().serializeToString(node);
const emptyXML = () => page().implementation.createDocument(null, '');

/** Makes elements of one namespace in a new XML document. */
function builder(namespace = null) {
  const document = emptyXML();
  return (name, ...children) => {
    const element = document.createElementNS(namespace, name);
    (element.content ?? element).append(...children);
    return element;
  };
}

test('serializeToString takes only a node', () => {
  assert.equal(String(new XMLSerializer()), '[object XMLSerializer]');
  for (const value of [undefined, null, '<a/>', {}]) assert.throws(() => toXML(value), TypeError);
});

test('each kind of node is written', () => {
  const document = emptyXML();
  const text = '<&>"\'\t\n\r\u00a0\ud800';
  const attribute = Object.assign(document.createAttribute('a'), { value: text });
  const fragment = document.createDocumentFragment();
  fragment.append('a', document.createElement('b'));
  assert.equal(toXML(document), '');
  assert.equal(toXML(fragment), 'a<b/>');
  assert.equal(toXML(attribute), "&lt;&amp;&gt;&quot;'&#9;&#10;&#13;\u00a0\ud800");
  assert.equal(toXML(document.createTextNode(text)), '&lt;&amp;&gt;"\'\t\n\r\u00a0\ud800');
  assert.equal(toXML(document.createCDATASection('<&')), '<![CDATA[<&]]>');
  assert.equal(toXML(document.createComment('<&')), '<!--<&-->');
  assert.equal(toXML(document.createProcessingInstruction('a', '')), '<?a ?>');
});

test('a doctype keeps its identifiers', () => {
  const { implementation } = page();
  const doctype = (...ids) => toXML(implementation.createDocumentType('a', ...ids));
  assert.equal(doctype('', ''), '<!DOCTYPE a>');
  assert.equal(doctype('p', ''), '<!DOCTYPE a PUBLIC "p">');
  assert.equal(doctype('', 's'), '<!DOCTYPE a SYSTEM "s">');
  assert.equal(doctype('p', 's'), '<!DOCTYPE a PUBLIC "p" "s">');
  assert.equal(toXML(parseHTML('<!doctype>').doctype), '');
});

test('a document keeps its XML declaration', () => {
  const source = `<?xml version = '1.0'\r\n encoding='utf-8' ?>\n<a/>`;
  const declaration = '<?xml version="1.0" encoding="utf-8"?>';
  for (const document of [parseXML(source), parseXML(Buffer.from(`\ufeff${source}`))]) {
    assert.equal(serialize(document), `${declaration}<a/>`);
    assert.equal(serialize(document, { pretty: true }), `${declaration}\n<a/>`);
    assert.equal(serialize(document.documentElement), '<a/>');
  }
});

test('HTML becomes XHTML', () => {
  const { body } = page(
    '<br><p></p><template><i></i></template><script>a<b</script><svg><use xlink:href=a /></svg>',
  );
  assert.equal(
    toXML(body),
    `<body xmlns="${XHTML}"><br /><p></p><template><i></i></template><script>a&lt;b</script>` +
      `<svg xmlns="${SVG}"><use xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="a"/></svg>` +
      '</body>',
  );
  body.firstChild.append('a');
  assert.equal(toXML(body.firstChild), `<br xmlns="${XHTML}">a</br>`);
});

test('prefixes are reused, hidden, restored and generated', () => {
  const make = builder();
  const [root, hiding, after] = [make('r'), make('a'), make('b')];
  root.setAttributeNS(XMLNS, 'xmlns:p', 'u');
  root.setAttributeNS(XMLNS, 'xmlns:ns1', 'w');
  hiding.setAttributeNS(XMLNS, 'xmlns:p', 'v');
  for (const element of [hiding, after]) element.setAttributeNS('u', 'x', '');
  root.append(hiding, after);
  assert.equal(
    toXML(root),
    '<r xmlns:p="u" xmlns:ns1="w"><a xmlns:p="v" xmlns:ns2="u" ns2:x=""/><b p:x=""/></r>',
  );
});

test('the markup of an XML document is XML', () => {
  const make = builder(XHTML);
  const div = make('div', make('br'), '\u00a0');
  const br = `<br xmlns="${XHTML}" />`;
  assert.equal(div.innerHTML, `${br}\u00a0`);
  assert.equal(div.outerHTML, `<div xmlns="${XHTML}"><br />\u00a0</div>`);
  assert.equal(serialize(div), div.outerHTML);
  assert.equal(make('template', make('br')).innerHTML, br);
  div.attachShadow({ mode: 'open' }).append(make('br'));
  assert.equal(div.shadowRoot.innerHTML, br);
  assert.equal(page().adoptNode(div).outerHTML, '<div><br>&nbsp;</div>');
});

test("markup put into an XML document's html element sees its prefixes", () => {
  const root = parseXML(`<html xmlns="${XHTML}" xmlns:p="u"/>`).documentElement;
  root.insertAdjacentHTML('beforeend', '<p:a/>');
  assert.equal(root.innerHTML, '<p:a xmlns:p="u"/>');
});

test('pretty XML breaks lines only where no text is', () => {
  const make = builder();
  const kept = make('kept', make('a'));
  kept.setAttributeNS('http://www.w3.org/XML/1998/namespace', 'xml:space', 'preserve');
  const mixed = make('mixed', 'a', make('b', make('c')));
  const root = make('r', '\n', make('list', make('a', ' '), ' ', make('a')), mixed, kept);
  const document = root.ownerDocument;
  document.append(document.createComment('c'), root);
  assert.deepEqual(serialize(document, { pretty: true }).split('\n'), [
    '<!--c-->',
    '<r>',
    '  <list>',
    '    <a> </a>',
    '    <a/>',
    '  </list>',
    '  <mixed>a<b><c/></b></mixed>',
    '  <kept xml:space="preserve"><a/></kept>',
    '</r>',
  ]);
  assert.equal(serialize(root.firstChild, { pretty: true }), '\n');
});

test('pretty XML adds no space that would show in XHTML or SVG', () => {
  const [html, svg] = [builder(XHTML), builder(SVG)];
  assert.equal(
    serialize(html('div', html('p', html('b'), html('i'))), { pretty: true }),
    `<div xmlns="${XHTML}">\n  <p><b></b><i></i></p>\n</div>`,
  );
  assert.equal(
    serialize(svg('g', svg('text', svg('tspan'), svg('tspan'))), { pretty: true }),
    `<g xmlns="${SVG}">\n  <text><tspan/><tspan/></text>\n</g>`,
  );
});

test('a deep tree with a new prefix at each level is written', () => {
  const document = emptyXML();
  const depth = 50_000;
  let root = document.createElement('leaf');
  for (let level = 0; level < depth; level++) {
    const parent = document.createElementNS(`u${level}`, `p${level}:a`);
    parent.append(root);
    root = parent;
  }
  const markup = toXML(root);
  assert.ok(markup.includes('<p0:a xmlns:p0="u0"><leaf/></p0:a></p1:a>'));
  assert.equal(serialize(root, { pretty: true }).split('\n').length, 2 * depth + 1);
});
