// The stream classes beside their peers. Each gets a page as one string.

import { once } from 'node:events';
import { loadPages } from '../../../__test__/support/pages.mjs';
import { makeDocuments } from '../../inputs/seeded-text.mjs';
import { makeFeed, makeSitemap, makeSVG } from '../../inputs/xml-documents.mjs';

/** @typedef {import('./index.mjs').Task} Task */

const OURS = { name: 'fleetdom', module: 'fleetdom/stream' };

/** @type {(name: string, task: Task) => import('./index.mjs').Candidate} */
const peer = (name, task) => ({ name, module: name, task });

/** @type {(attrs: { name: string, value: string }[]) => { value: string } | undefined} */
const hrefIn = (attrs) => attrs.find(({ name }) => name === 'href');

/** @type {Task} */
function listTags({ SAXParser }, html, emit) {
  // parse5's always reads `<noscript>` as text.
  const parser = new SAXParser({ scripting: true });
  parser.on('startTag', ({ tagName, attrs }) => {
    emit(tagName);
    if (tagName === 'a') emit(hrefIn(attrs)?.value);
  });
  return once(parser.end(html), 'finish');
}

/** @type {Task} */
function listTagsWithHtmlparser2({ Parser }, html, emit) {
  new Parser({
    onopentag(name, attributes) {
      emit(name);
      if (name === 'a') emit(attributes.href);
    },
  }).end(html);
}

/** @type {import('./index.mjs').Comparison} */
export const sax = {
  name: 'sax',
  title: "SAX: each tag's name, each link's href",
  loadInputs: loadPages,
  candidates: [
    { ...OURS, task: listTags },
    peer('htmlparser2', listTagsWithHtmlparser2),
    peer('parse5-sax-parser', listTags),
  ],
  reference: 'parse5-sax-parser',
  ratios: [
    { of: 'fleetdom', to: 'htmlparser2', target: 2 },
    { of: 'fleetdom', to: 'parse5-sax-parser' },
  ],
};

/** @type {Task} */
async function rewriteLinks({ RewritingStream }, html, emit) {
  const rewriter = new RewritingStream({ scripting: true });
  rewriter.on('startTag', (tag, raw) => {
    const href = tag.tagName === 'a' && hrefIn(tag.attrs);
    if (!href) return rewriter.emitRaw(raw);
    href.value = `/out?to=${href.value}`;
    rewriter.emitStartTag(tag);
  });
  let output = '';
  rewriter.on('data', (chunk) => (output += chunk));
  await once(rewriter.end(html), 'end');
  // Reading a character joins the pieces.
  emit(output.at(-1));
  return output;
}

/** @type {import('./index.mjs').Comparison} */
export const rewrite = {
  name: 'rewrite',
  title: "Rewriting each link's href",
  loadInputs: loadPages,
  candidates: [{ ...OURS, task: rewriteLinks }, peer('parse5-html-rewriting-stream', rewriteLinks)],
  reference: 'parse5-html-rewriting-stream',
  // parse5 writes a carriage return in an attribute bare, so that the next reader loses it.
  describe: (output) => output.replaceAll('&#13;', '\r'),
  ratios: [{ of: 'fleetdom', to: 'parse5-html-rewriting-stream', target: 8 }],
};

/** @type {Task} */
function readXML({ XMLSAXParser }, xml, emit) {
  const parser = new XMLSAXParser();
  parser.on('startTag', ({ namespaceURI, localName, attrs }) => {
    emit(namespaceURI ?? '');
    emit(localName);
    for (const { value } of attrs) emit(value);
  });
  parser.on('text', ({ text }) => emit(text));
  parser.on('cdata', ({ text }) => emit(text));
  return once(parser.end(xml), 'finish');
}

/** @type {Task} */
function readXMLWithSaxes({ SaxesParser }, xml, emit) {
  const parser = new SaxesParser({ xmlns: true, position: false });
  let depth = 0;
  parser.on('opentag', ({ uri, local, attributes }) => {
    depth++;
    emit(uri);
    emit(local);
    for (const name in attributes) emit(attributes[name].value);
  });
  parser.on('closetag', () => depth--);
  // saxes also reports the white space around the root.
  parser.on('text', (text) => depth > 0 && emit(text));
  parser.on('cdata', emit);
  parser.write(xml).close();
}

/** @type {import('./index.mjs').Comparison} */
export const xmlSAX = {
  name: 'xml-sax',
  title: 'XML SAX: names, attribute values and text',
  loadInputs: (limit) =>
    Object.entries({ feed: makeFeed, sitemap: makeSitemap, svg: makeSVG }).flatMap(([kind, make]) =>
      makeDocuments(kind, make, limit),
    ),
  candidates: [{ ...OURS, task: readXML }, peer('saxes', readXMLWithSaxes)],
  reference: 'saxes',
  ratios: [{ of: 'fleetdom', to: 'saxes' }],
};
