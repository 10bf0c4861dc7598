// Finds and reads the public test suites, which are not part of the project.
// docs/internals/testing.md says where to get them. tests/suites/ does this for the Rust tests.
// `.ci/run` loads this file before anything is installed, so it imports only Node's own modules.

import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @typedef {'html5lib-tests' | 'xmlconf'} Suite */
/** @typedef {{ file: string, wellFormed: boolean, canonical?: string }} XMLCase */

const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
const ROOT = resolve(PROJECT, process.env.FLEETDOM_SUITES ?? '../shared/data');

/** The names that each suite's folder may have. */
const FOLDERS = { 'html5lib-tests': ['html5lib-tests', 'html5lib'], xmlconf: ['xmlconf'] };

/** @type {(suite: Suite) => string | undefined} */
const find = (suite) => FOLDERS[suite].map((name) => join(ROOT, name)).find(existsSync);

/** @type {(suite: Suite) => string} */
const absenceOf = (suite) => `${suite} is not in ${ROOT}; see docs/internals/testing.md`;

/** @type {(suite: Suite) => string} */
const folderOf = (suite) => find(suite) ?? assert.fail(absenceOf(suite));

/** @returns {string[]} a message for each suite that is absent */
export function absentSuites() {
  return Object.keys(FOLDERS)
    .filter((suite) => !find(suite))
    .map(absenceOf);
}

/**
 * The options of a test that reads a suite. Without the suite it skips, or fails with `CI=true`.
 * @param {Suite} suite
 * @returns {{ skip: string | false }}
 */
export function needing(suite) {
  return { skip: !find(suite) && process.env.CI !== 'true' && absenceOf(suite) };
}

/**
 * The tree construction cases of html5lib-tests. `text` is all that follows a case's `#data` line.
 * @returns {{ name: string, text: string }[]}
 */
export function html5libTreeCases() {
  const folder = join(folderOf('html5lib-tests'), 'tree-construction');
  const files = existsSync(folder) ? readdirSync(folder).filter((it) => it.endsWith('.dat')) : [];
  assert.ok(
    files.length > 0,
    `${folder} has no .dat file; check out the commit that docs/internals/testing.md names`,
  );
  return files.flatMap((file) =>
    `\n${readFileSync(join(folder, file), 'utf8')}`
      .split('\n#data\n')
      .slice(1)
      .map((text, index) => ({ name: `${file} case ${index + 1}`, text })),
  );
}

/** @type {(file: string) => Buffer} */
export const readXMLSuiteFile = (file) => readFileSync(join(folderOf('xmlconf'), file));

/**
 * The cases of the W3C XML conformance suite for XML 1.0, fifth edition, with namespaces and without
 * external entities. The published suite has the catalogue `xmlconf.xml`. A copy that is cut down to
 * these cases may list them in `manifest.json` instead.
 * @returns {XMLCase[]}
 */
export function xmlCases() {
  const readText = (file) => readXMLSuiteFile(file).toString();
  const cases = existsSync(join(folderOf('xmlconf'), 'manifest.json'))
    ? JSON.parse(readText('manifest.json'))
    : casesInCatalogue(readText);
  assert.equal(cases.length, 1718, 'the suite must be xmlts20130923');
  return cases;
}

/**
 * `xmlconf.xml` includes each contributor's catalogue as an external entity. All are read as plain
 * text, so that the parser under test does not choose its cases.
 * @param {(file: string) => string} readText
 * @returns {XMLCase[]}
 */
export function casesInCatalogue(readText) {
  const withoutComments = (file) => readText(file).replace(/<!--.*?-->/gs, '');
  const index = withoutComments('xmlconf.xml');
  const paths = pairsIn(index, /<!ENTITY\s+(\S+)\s+SYSTEM\s+"(.*?)"/g);
  return [...index.matchAll(/&(.+?);/g)].flatMap(([, entity]) => {
    // A case lies beside its catalogue. The `xml:base` of eduni/misc names a wrong folder.
    const beside = (file) => posix.join(posix.dirname(paths[entity]), file);
    return [...withoutComments(paths[entity]).matchAll(/<TEST\s[^>]*/g)]
      .map(([tag]) => pairsIn(tag, /(\w+)\s*=\s*["'](.*?)["']/gs))
      .filter(applies)
      .map(({ URI, TYPE, OUTPUT }) => ({
        file: beside(URI),
        // An `invalid` document breaks only rules of its DTD, which fleetdom does not check.
        wellFormed: TYPE !== 'not-wf',
        ...(OUTPUT && { canonical: beside(OUTPUT) }),
      }));
  });
}

/** @type {(text: string, pattern: RegExp) => Record<string, string>} */
const pairsIn = (text, pattern) =>
  Object.fromEntries(Array.from(text.matchAll(pattern), ([, name, value]) => [name, value]));

/**
 * The suite's `testcases.dtd` defines these attributes. One that is absent rules nothing out.
 * @param {Record<string, string>} test
 */
function applies(test) {
  const allows = (name, wanted) => test[name]?.split(/\s+/).includes(wanted) ?? true;
  return (
    // A parser may accept or refuse a case of the type `error`.
    test.TYPE !== 'error' &&
    allows('VERSION', '1.0') &&
    allows('EDITION', '5') &&
    allows('NAMESPACE', 'yes') &&
    allows('ENTITIES', 'none') &&
    !['XML1.1', 'NS1.1'].includes(test.RECOMMENDATION)
  );
}
