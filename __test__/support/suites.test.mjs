import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { folderWith } from './cli.mjs';
import { casesInCatalogue } from './suites.mjs';

const runWith = (args, env) =>
  spawnSync(process.execPath, args, {
    cwd: fileURLToPath(new URL('.', import.meta.url)),
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });

test('a catalogue gives only the cases that apply', () => {
  const files = {
    'xmlconf.xml': `<!DOCTYPE TESTSUITE [ <!ENTITY own SYSTEM "a/b/list.xml"> ]>
      <TESTSUITE><TESTCASES xml:base="wrong/">&own;</TESTCASES></TESTSUITE>`,
    'a/b/list.xml': `<TESTCASES>
      <TEST TYPE="valid" URI="1.xml" OUTPUT="out/1.xml" ENTITIES="none">It's kept.</TEST>
      <TEST
        TYPE = 'not-wf' URI='2.xml' EDITION="4 5" RECOMMENDATION="NS1.0"/>
      <TEST TYPE="invalid" URI="3.xml" VERSION="1.0"/>
      <!-- <TEST TYPE="valid" URI="comment.xml"/> -->
      <TEST TYPE="error" URI="optional.xml"/>
      <TEST TYPE="valid" URI="version.xml" VERSION="1.1"/>
      <TEST TYPE="valid" URI="edition.xml" EDITION="1 2 3 4"/>
      <TEST TYPE="valid" URI="colons.xml" NAMESPACE="no"/>
      <TEST TYPE="valid" URI="external.xml" ENTITIES="general"/>
      <TEST TYPE="valid" URI="later.xml" RECOMMENDATION="NS1.1"/>
      </TESTCASES>`,
  };
  assert.deepEqual(
    casesInCatalogue((file) => files[file]),
    [
      { file: 'a/b/1.xml', wellFormed: true, canonical: 'a/b/out/1.xml' },
      { file: 'a/b/2.xml', wellFormed: false },
      { file: 'a/b/3.xml', wellFormed: true },
    ],
  );
});

test('the first step of CI names the suite that is absent', () => {
  const check = (files) => runWith(['require-suites.mjs'], { FLEETDOM_SUITES: folderWith(files) });
  const { status, stderr } = check({ 'html5lib-tests/LICENSE': '' });
  assert.equal(status, 1);
  assert.deepEqual(stderr.match(/^\S+(?= is not in )/gm), ['xmlconf']);
  assert.equal(check({ 'html5lib/LICENSE': '', 'xmlconf/xmlconf.xml': '' }).status, 0);
});

test('a test skips without its suite, but fails in CI', () => {
  const script = `import { needing, xmlCases } from './suites.mjs';
    if (!needing('xmlconf').skip) xmlCases();`;
  const run = (CI) =>
    runWith(['--input-type=module', '-e', script], { FLEETDOM_SUITES: folderWith(), CI });
  assert.equal(run('').status, 0);
  assert.match(run('true').stderr, /AssertionError.*: xmlconf is not in /);
});
