// Seeded documents, and a plain copy of a tree to compare.

const NAMES = ['a', 'b', 'ab', 'p:a', 'q:b', 'é', 'br', 'script', 'title', 'template', 'Div'];
const ATTRIBUTES = ['id', 'class', 'a', 'p:a', 'q:c', 'xml:lang', 'checked', '__proto__'];
const NAMESPACES = ['urn:1', 'urn:2', 'http://www.w3.org/1999/xhtml', 'http://www.w3.org/2000/svg'];
const VALUES = ['', 'x', 'x y', ' a\tb\n', '&amp;&#10;&#x9;', '>', '😀', '&quot;'];
const TEXTS = [
  'x',
  ' ',
  '\n  ',
  '\r\n',
  '\r',
  '\u0085',
  '\u2028',
  '&lt;&gt;',
  '&#13;',
  '&#x1F600;',
  '😀é',
  ' >',
  ']] ',
  '<![CDATA[]]>',
  '<![CDATA[<&]]]>',
  '<!---->',
  '<!-- a-b\n-->',
  '<?t?>',
  '<?t  a ? b ?>',
];
const PROLOGS = [
  '',
  '',
  '\n',
  '<?xml version="1.0"?>\n',
  `<?xml version='1.1' encoding="UTF-8" standalone="no" ?>`,
  '<!-- c --> <?t d?>',
  '<!DOCTYPE html>',
  `<!DOCTYPE a SYSTEM 'a.dtd'>\n`,
  '<!DOCTYPE a PUBLIC "-//A//EN" "a.dtd">',
  `<!DOCTYPE a [\n<!ENTITY e "v&#38;"><!ENTITY % p SYSTEM "p">%p;<!-- c --><?t d?><!ELEMENT a (b|c)*>
  <!ATTLIST a k (x|y) "x" l IDREFS #IMPLIED><!NOTATION n PUBLIC "n">]>`,
];
const DAMAGE = [
  ...'<>&"\'=/ \n;!?-[]:\0\u0080\uFFFD\uD800',
  '&e;',
  '&nbsp;',
  '&amp',
  '&#xZ;',
  '&#0;',
  '&1;',
  '</a>',
  '</A>',
  '<a>',
  '<b/>',
  '<br>',
  ' a=b',
  ' checked',
  ' a="1" a="2"',
  ' xmlns=""',
  ' xmlns:p=""',
  '<z:z/>',
  '<xmlns/>',
  ' xmlns:xml="u"',
  ']]>',
  '<!--',
  '--',
  '<![CDATA[',
  '<?xml ?>',
  '<!DOCTYPE a>',
  '<!doctype a system "x">',
];

function element(random, depth) {
  const name = random.pick(NAMES);
  const attributes = new Map(
    depth === 0
      ? [
          ['xmlns:p', 'urn:1'],
          ['xmlns:q', 'urn:2'],
        ]
      : [],
  );
  for (let count = random(4); count > 0; count--) {
    if (random(4) > 0) attributes.set(random.pick(ATTRIBUTES), random.pick(VALUES));
    else attributes.set(random.pick(['xmlns', 'xmlns:p', 'xmlns:r']), random.pick(NAMESPACES));
  }
  const parts = Array.from(attributes, ([key, value]) => {
    const quote = random.pick(`""'`);
    return `${random.pick([' ', ' ', '\n'])}${key}${random.pick(['=', '=', ' = '])}${quote}${value}${quote}`;
  });
  const start = `<${name}${parts.join('')}`;
  if (depth > 0 && random(4) === 0) return `${start}${random.pick(['/>', ' />'])}`;
  const content = Array.from({ length: random(5) }, () =>
    depth < 3 && random(2) === 0 ? element(random, depth + 1) : random.pick(TEXTS),
  );
  return `${start}>${content.join('')}</${name}>`;
}

export function generateDocument(random) {
  return (
    random.pick(PROLOGS) + element(random, 0) + random.pick(['', '\n', ' <!--e-->\n', '<?e?>'])
  );
}

export function damage(random, source) {
  for (let count = 1 + random(2); count > 0; count--) {
    const at = random(source.length + 1);
    const inserted = random(4) === 0 ? '' : random.pick(DAMAGE);
    source =
      source.slice(0, at) + inserted + source.slice(at + random.pick([0, 0, 1, 3, random(200)]));
  }
  return source;
}

const FIELDS = [
  'nodeType',
  'nodeName',
  'localName',
  'prefix',
  'namespaceURI',
  'nodeValue',
  'tagName',
  'publicId',
  'systemId',
];

export function describeTree(node, hasPositions) {
  const fields = hasPositions ? [...FIELDS, 'lineNumber', 'columnNumber'] : FIELDS;
  const children = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  const below = [...Array.from(node.attributes ?? []), ...children];
  return [
    fields.map((field) => JSON.stringify(node[field])).join(),
    ...below.flatMap((each) => describeTree(each, hasPositions).map((line) => ` ${line}`)),
  ];
}
