import { makeDocuments } from '../seeded-text.mjs';
import { makeFeed, makeSitemap, makeSVG } from '../xml-documents.mjs';

/** @typedef {import('./workload.mjs').Task} Task */

/** @type {Task} */
function parseWithDOM({ DOMParser }, xml) {
  return new DOMParser().parseFromString(xml, 'application/xml');
}

/** @type {Task} */
function parseWithLibxml({ XmlDocument }, xml) {
  // No collector frees its memory in time, so this is part of the cost.
  XmlDocument.fromString(xml).dispose();
  return true;
}

/** @type {Task} */
function describeWithDOM({ DOMParser }, xml, emit) {
  const document = new DOMParser().parseFromString(xml, 'application/xml');
  for (const element of Array.from(document.getElementsByTagName('*'))) {
    emit(`${element.namespaceURI ?? ''} ${element.localName}`);
    for (const { name, namespaceURI, localName, value } of Array.from(element.attributes)) {
      if (!name.startsWith('xmlns')) emit(`${namespaceURI ?? ''} ${localName}=${value}`);
    }
    emit(element.textContent);
  }
}

/** @type {Task} */
function describeWithLibxml({ XmlDocument }, xml, emit) {
  const document = XmlDocument.fromString(xml);
  for (const element of document.find('//*')) {
    emit(`${element.namespaceUri} ${element.name}`);
    for (const { namespaceUri, name, value } of element.attrs) {
      emit(`${namespaceUri} ${name}=${value}`);
    }
    emit(element.content);
  }
  document.dispose();
}

/**
 * Builds the whole tree, which is checked by each element's name, attributes and text.
 * @param {string} name
 * @param {Parameters<typeof makeDocuments>[1]} make
 * @returns {import('./workload.mjs').Workload}
 */
function parsing(name, make) {
  return {
    name,
    target: 3,
    loadInputs: (limit) => makeDocuments(name, make, limit),
    tasks: {
      fleetdom: parseWithDOM,
      'libxml2-wasm': parseWithLibxml,
      '@xmldom/xmldom': parseWithDOM,
    },
    checkedTasks: {
      fleetdom: describeWithDOM,
      'libxml2-wasm': describeWithLibxml,
      '@xmldom/xmldom': describeWithDOM,
    },
    reference: describeWithDOM,
  };
}

export const feed = parsing('feed', makeFeed);
export const sitemap = parsing('sitemap', makeSitemap);
export const svg = parsing('svg', makeSVG);
