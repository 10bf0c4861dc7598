// Trees as text, to compare with html5lib's and between platforms.

import { createHash } from 'node:crypto';
import { DocumentParser, parseHTML, parseXML, renderedText, XMLSerializer } from 'fleetdom';
import { listPages, readPage } from '../support/pages.mjs';

const PREFIXES = {
  'http://www.w3.org/2000/svg': 'svg ',
  'http://www.w3.org/1998/Math/MathML': 'math ',
  'http://www.w3.org/1999/xlink': 'xlink ',
  'http://www.w3.org/XML/1998/namespace': 'xml ',
  'http://www.w3.org/2000/xmlns/': 'xmlns ',
};
const nameOf = (node) => `${PREFIXES[node.namespaceURI] ?? ''}${node.localName}`;

function lineOf(node) {
  if (node.nodeType === node.ELEMENT_NODE) return `<${nameOf(node)}>`;
  if (node.nodeType === node.TEXT_NODE) return `"${node.data}"`;
  if (node.nodeType === node.COMMENT_NODE) return `<!-- ${node.data} -->`;
  if (node.nodeType === node.PROCESSING_INSTRUCTION_NODE) return `<?${node.target} ${node.data}?>`;
  if (node.nodeType === node.DOCUMENT_FRAGMENT_NODE) return 'content';
  const ids = node.publicId || node.systemId ? ` "${node.publicId}" "${node.systemId}"` : '';
  return `<!DOCTYPE ${node.name}${ids}>`;
}

/** A node's descendants in html5lib's format. */
export function dump(root) {
  const [lines, pending] = [[], []];
  const addChildren = (parent, indent) => {
    for (let child = parent.lastChild; child; child = child.previousSibling)
      pending.push([child, indent]);
    if (parent.localName === 'template' && parent.content) pending.push([parent.content, indent]);
  };
  addChildren(root, '| ');
  while (pending.length > 0) {
    const [node, indent] = pending.pop();
    lines.push(indent + lineOf(node));
    const attributes = Array.from(node.attributes ?? [], (it) => [nameOf(it), it.value]);
    attributes.sort(([a], [b]) => (a < b ? -1 : 1));
    for (const [name, value] of attributes) lines.push(`${indent}  ${name}="${value}"`);
    addChildren(node, `${indent}  `);
  }
  return lines.join('\n');
}

function inChunks(bytes, size) {
  const parser = new DocumentParser({ encoding: 'utf-8' });
  for (let at = 0; at < bytes.length; at += size) parser.write(bytes.subarray(at, at + size));
  return parser.end();
}

/** For each real page, what every part of the binary that has vector code makes of it. */
export function digestsOfPages() {
  const digestOf = (text) => createHash('sha1').update(text, 'utf16le').digest('hex');
  const entries = listPages().map((name) => {
    const html = readPage(name);
    const [document, bytes] = [parseHTML(html), Buffer.from(html)];
    const xml = new XMLSerializer().serializeToString(document);
    const results = {
      tree: dump(document),
      fromBytes: parseHTML(bytes).documentElement.outerHTML,
      inChunks: inChunks(bytes, 4099).documentElement.outerHTML,
      asXML: parseXML(xml, { recover: true }).documentElement.outerHTML,
      text: renderedText(document.body),
    };
    return [
      name,
      Object.fromEntries(Object.entries(results).map(([way, it]) => [way, digestOf(it)])),
    ];
  });
  return Object.fromEntries(entries);
}
