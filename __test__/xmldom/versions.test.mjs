// Which version of xmldom a document follows.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DOMParser, forVersion, ParseError } from 'fleetdom/xmldom';
import { describeTree } from './generate.mjs';
import { skip, xmldom8, xmldom9 } from './peers.mjs';

const ignore = () => {};

test('a call follows 0.8 only if it was written for 0.8', () => {
  const absentAttribute = (options, type) =>
    new DOMParser(options).parseFromString('<a/>', type).documentElement.getAttribute('b');
  assert.equal(absentAttribute(undefined, 'text/xml'), null);
  assert.equal(absentAttribute({ locator: {} }, 'text/xml'), null);
  assert.equal(absentAttribute({ onError: assert.fail }), null);
  assert.equal(
    absentAttribute({ onError: assert.fail, errorHandler: assert.fail }, 'text/xml'),
    null,
  );
  assert.equal(absentAttribute(), '');
  assert.equal(absentAttribute({}, 'application/rss+xml'), '');
  assert.equal(absentAttribute({ errorHandler: assert.fail }, 'text/xml'), '');
  assert.throws(() => absentAttribute({ onError: ignore }, 'xml'), TypeError);
});

test('an errorHandler that takes a context is for 0.9, so a fatal error throws', () => {
  const parser = new DOMParser({ errorHandler: (_level, _message, _context) => {} });
  assert.throws(() => parser.parseFromString('<a/><b/>', 'text/xml'), ParseError);
});

test('forVersion takes only the two versions, and gives the same classes each time', () => {
  assert.throws(() => forVersion('0.7'), RangeError);
  for (const version of ['0.8', '0.9']) {
    const document = new (forVersion(version).DOMParser)().parseFromString('<a/>', 'text/xml');
    assert.ok(document.implementation instanceof forVersion(version).DOMImplementation);
  }
});

const OPTIONS = [
  () => undefined,
  () => ({}),
  () => ({ locator: {} }),
  (report) => ({ onError: (level) => report(level) }),
  (report) => ({ errorHandler: (level, message) => report(level, message) }),
  (report) => ({ errorHandler: (level, _message, _context) => report(level) }),
  (report) => ({ errorHandler: { error: report } }),
];

function outcome(make) {
  const reports = [];
  try {
    const document = make((...parts) => reports.push(parts));
    const absent = document.documentElement.getAttribute('z');
    return { reports, absent, tree: describeTree(document), markup: String(document) };
  } catch ({ message }) {
    return { reports, message };
  }
}

for (const [version, peer] of [
  ['0.8', xmldom8],
  ['0.9', xmldom9],
]) {
  test(
    `forVersion('${version}') answers every kind of call as that version`,
    { skip },
    (context) => {
      for (const method of ['warn', 'error']) context.mock.method(console, method, ignore);
      const compare = (make) =>
        assert.deepEqual(
          outcome((report) => make(forVersion(version), report)),
          outcome((report) => make(peer, report)),
        );
      for (const options of OPTIONS) {
        for (const type of [undefined, 'text/xml', 'text/html', 'application/rss+xml']) {
          for (const source of ['<a/>', '<a><b></a>', '<p:a/>', '<a>&e;</a>']) {
            compare((it, report) =>
              new it.DOMParser(options(report)).parseFromString(source, type),
            );
          }
        }
      }
      for (const name of ['a', 'p:a']) {
        compare((it) => new it.DOMImplementation().createDocument(null, name));
      }
    },
  );
}
