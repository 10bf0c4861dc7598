// Reads the manual's pages, as far as the tests need.

import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const FENCED = /^( *)(`{3,}|~{3,})(.*)\n([^]*?)^ *\2$/gm;

function blocksOf(text) {
  return [...text.matchAll(FENCED)].map(({ 1: indent, 3: language, 4: code, index }) => ({
    language,
    code: code.replace(new RegExp(`^${indent}`, 'gm'), ''),
    line: text.slice(0, index).split('\n').length,
  }));
}

/** The anchors that GitHub gives the headings. */
function anchorsOf(prose) {
  const anchors = new Set();
  for (const [, heading] of prose.matchAll(/^#+ (.+)$/gm)) {
    const name = heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-');
    let anchor = name;
    for (let count = 1; anchors.has(anchor); count++) anchor = `${name}-${count}`;
    anchors.add(anchor);
  }
  return anchors;
}

/** The targets of links and images that have no scheme. */
function linksOf(prose) {
  return [...prose.replace(/`[^`\n]*`/g, '').matchAll(/\]\(([^)\s]+)|^\[.+\]: (\S+)/gm)]
    .map(([, inline, defined]) => inline ?? defined)
    .filter((target) => !URL.canParse(target));
}

function readPage(path) {
  const text = readFileSync(inProject(path), 'utf8').replaceAll('\r\n', '\n');
  const prose = text.replace(FENCED, '');
  return { path, prose, blocks: blocksOf(text), anchors: anchorsOf(prose), links: linksOf(prose) };
}

export const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(inProject('docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name.replaceAll('\\', '/')}`),
].map(readPage);

/**
 * What an example says that it prints: the comments right below a line of code and, in a script,
 * those at the end of one. A comment at the top or after an empty line is an explanation.
 */
export function statedOutput({ language, code }) {
  const below = language === 'sh' ? /^#(?: |$)(.*)/ : /^\s*\/\/(?: |$)(.*)/;
  let output = '';
  let followsCode = false;
  for (const line of code.split('\n')) {
    const comment = below.exec(line);
    if (!comment) followsCode = line !== '';
    const stated = comment ?? (language !== 'sh' && /[;,{}] \/\/ (.*)/.exec(line));
    if (stated && followsCode) output += `${stated[1]}\n`;
  }
  return output;
}
