import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join, posix, relative, resolve, sep } from 'node:path';
import { SKIPPED_FOLDERS } from './expectations.mjs';

export const CONTENT_TYPES = {
  '.htm': 'text/html',
  '.html': 'text/html',
  '.svg': 'image/svg+xml',
  '.xht': 'application/xhtml+xml',
  '.xhtml': 'application/xhtml+xml',
  '.xml': 'application/xml',
};

const [HOST, PORT] = ['web-platform.test', '8000'];
const NOT_A_TEST = /\/(resources|support|crashtests|unfinished)\/|-(crash|manual|ref)\.[^/]+$/;
const SCRIPT_TEST = /\.(any|window)\.js$/;

/** The `// META: key=value` lines of a script test. */
function metadata(source, key) {
  const lines = source.matchAll(new RegExp(`^// *META: *${key}=(.*)$`, 'gm'));
  return Array.from(lines, ([, value]) => value.trim());
}

/** The page that the suite's own server makes for a script test. */
function pageAround(path, source) {
  const scripts = [
    '/resources/testharness.js',
    '/resources/testharnessreport.js',
    ...metadata(source, 'script'),
  ];
  return [
    '<!doctype html><meta charset=utf-8>',
    ...metadata(source, 'title').map((title) => `<title>${title}</title>`),
    '<script>self.GLOBAL = { isWindow: () => true, isWorker: () => false,',
    'isShadowRealm: () => false };</script>',
    ...scripts.map((src) => `<script src="${src}"></script>`),
    `<div id=log></div><script src="/${path}"></script>`,
  ].join('\n');
}

function readPage(root, path) {
  const contentType = CONTENT_TYPES[extname(path)];
  if (NOT_A_TEST.test(path) || !(contentType || SCRIPT_TEST.test(path))) return null;
  if (SKIPPED_FOLDERS.some((folder) => path.startsWith(folder))) return null;
  let source = readFileSync(join(root, path), 'utf8');
  if (path.includes('.sub.')) {
    source = source.replaceAll('{{host}}', HOST).replaceAll('{{ports[http][0]}}', PORT);
  }
  if (contentType) {
    if (!source.includes('/resources/testharness.js')) return null;
    const tags = source.matchAll(/<meta\s+name=["']?variant["']?\s+content=["']([^"']*)/g);
    return { contentType, markup: source, variants: Array.from(tags, ([, query]) => query) };
  }
  const [globals = 'window'] = metadata(source, 'global');
  if (!globals.includes('window')) return null;
  const variants = metadata(source, 'variant');
  return { contentType: 'text/html', markup: pageAround(path, source), variants };
}

function filesAt(root, path) {
  const isFolder = existsSync(join(root, path)) && statSync(join(root, path)).isDirectory();
  const folder = isFolder ? path : posix.dirname(path);
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { recursive: true })
    .map((name) => posix.join(folder, name.replaceAll(sep, '/')))
    .filter((file) => file.startsWith(path.replace(/\*$/, '')))
    .sort();
}

/** One test for each variant of each file that reports through testharness.js. */
export function findTests(root, paths) {
  const tests = new Map();
  for (const given of paths) {
    const group = relative(root, resolve(root, given)).replaceAll(sep, '/');
    const files = filesAt(root, group);
    if (files.length === 0) throw new Error(`Nothing in ${root} matches '${given}'.`);
    for (const path of files) {
      const { variants, ...page } = readPage(root, path) ?? {};
      if (!variants) continue;
      for (const query of variants.length > 0 ? variants : ['']) {
        const id = path + query;
        tests.set(id, { id, url: `http://${HOST}:${PORT}/${id}`, path, group, ...page });
      }
    }
  }
  return [...tests.values()];
}
