import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/**
 * @typedef {object} Library
 * @property {string} name
 * @property {string} [packageName] where it differs from `name`
 * @property {() => any} load the `require` or `import`, and nothing else
 * @property {(exports: any) => any} [setUp] makes what workloads receive; by default the exports
 * @property {(api: any, html: string) => unknown} firstUse forces whatever is loaded lazily
 * @property {number} [stride] it is so slow that an abridged run gives it only every nth input
 */

const require = createRequire(import.meta.url);

export const SUBJECT = 'fleetdom';

/** @type {Library['firstUse']} */
const useDOMParser = ({ DOMParser }, html) => new DOMParser().parseFromString(html, 'text/html');

/** @type {Library['firstUse']} */
const useParse = ({ parse }, html) => parse(html);

/** @type {Library['firstUse']} */
const useLoad = ({ load }, html) => load(html);

/** @type {Library[]} */
export const libraries = [
  { name: SUBJECT, load: () => require('fleetdom'), firstUse: useDOMParser },
  { name: 'domparser-rs', load: () => require('domparser-rs'), firstUse: useDOMParser },
  { name: 'node-html-parser', load: () => require('node-html-parser'), firstUse: useParse },
  { name: 'linkedom', load: () => require('linkedom'), firstUse: useDOMParser },
  { name: 'cheerio', load: () => require('cheerio'), firstUse: useLoad },
  {
    // Cheerio's documented fast way: htmlparser2 in place of parse5.
    name: 'cheerio/slim',
    packageName: 'cheerio',
    load: () => require('cheerio/slim'),
    firstUse: useLoad,
  },
  { name: 'parse5', load: () => import('parse5'), firstUse: useParse },
  {
    name: 'jsdom',
    stride: 4,
    load: () => require('jsdom'),
    // One window's DOMParser spares jsdom the cost of a window per page.
    setUp: ({ JSDOM, VirtualConsole }) =>
      new JSDOM('', { virtualConsole: new VirtualConsole() }).window,
    firstUse: useDOMParser,
  },
  {
    name: 'libxml2-wasm',
    load: () => import('libxml2-wasm'),
    firstUse: ({ XmlDocument }, xml) => XmlDocument.fromString(xml).dispose(),
  },
  { name: '@xmldom/xmldom', load: () => require('@xmldom/xmldom'), firstUse: useDOMParser },
];

/**
 * @param {string} name
 * @returns {Library}
 */
export function libraryNamed(name) {
  const library = libraries.find((candidate) => candidate.name === name);
  if (!library) throw new Error(`Unknown library: ${name}`);
  return library;
}

/**
 * @template Input
 * @param {Input[]} inputs
 * @param {string} name
 * @param {boolean} isAbridged
 * @returns {Input[]} those that the library is given
 */
export function shareOf(inputs, name, isAbridged) {
  const { stride = 1 } = libraryNamed(name);
  return isAbridged ? inputs.filter((_, index) => index % stride === 0) : inputs;
}

/**
 * @param {string} name
 * @returns {Promise<any>} what the library's workloads receive
 */
export async function openLibrary(name) {
  const { load, setUp } = libraryNamed(name);
  const exports = await load();
  return setUp ? setUp(exports) : exports;
}

/**
 * @param {string} name that of a library, or of any installed package
 * @returns {string}
 */
export function versionOf(name) {
  const packageName = libraries.find((library) => library.name === name)?.packageName ?? name;
  // Read by path, because not every package exports its manifest.
  const root = name === SUBJECT ? '../..' : `../../node_modules/${packageName}`;
  return JSON.parse(readFileSync(new URL(`${root}/package.json`, import.meta.url), 'utf8')).version;
}
