// A signature must not depend on whether the native parser or the lenient reader took a document.
// This puts odd characters in each place of the syntax, and compares both with xmldom.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as ours from 'fleetdom/xmldom';
import { describeTree } from './generate.mjs';
import { skip, xmldom8, xmldom9 } from './peers.mjs';

const PIECES = [
  ...'\t\n \x7f\x80\x85\xa0\xb7\u1680\u2003\u200c\u2028\u2029\u3000\ufeff\ufdd0:-?>=',
  ...'xml xmlns ]] &#9; &#13; &#x85; &#0065; &Tab; &LT; &amp;lt; &nvlt; &constructor;'.split(' '),
  ...'&#0; &#xD800; &#x10FFFF; &#x110000; &#x4010000; &#99999999999;'.split(' '),
];
const PLACES = [
  '<a>x§y<![CDATA[]]>§</a>',
  '<a b=" § x  " xml:id=" § x"/>',
  '<a xmlns="§" xmlns:p="§"><p:b p:c=""/></a>',
  '<a xmlns:p="u" xmlns:q="u§" p:x="1" q:x="2"/>',
  '<a><?t §x§?></a>',
  '<a><?t§x y?></a>',
  '<a><!--§--><![CDATA[§]]></a>',
  '<a><b§>t</b§>u</a>',
  '<a b§="1"/>',
];

class Handler extends ours.__DOMHandler {}

/** With `viaReader`, the handler is the program's own, which keeps the native parser out. */
const VERSIONS = {
  0.8: {
    peer: xmldom8,
    options: { errorHandler: {} },
    viaReader: () => ({ domBuilder: new Handler() }),
  },
  0.9: { peer: xmldom9, options: { onError() {} }, viaReader: () => ({ domHandler: Handler }) },
};

function outcome(library, options, source, type) {
  try {
    const document = new library.DOMParser({ ...options }).parseFromString(source, type);
    return { source, tree: describeTree(document), markup: String(document) };
  } catch ({ message }) {
    return { source, message };
  }
}

for (const [version, { peer, options, viaReader }] of Object.entries(VERSIONS)) {
  test(`both routes read odd characters as xmldom ${version}`, { skip }, () => {
    for (const source of PLACES.flatMap((it) => PIECES.map((piece) => it.replaceAll('§', piece)))) {
      for (const type of ['text/xml', version === '0.8' ? 'text/html' : 'application/xhtml+xml']) {
        const expected = outcome(peer, options, source, type);
        assert.deepEqual(outcome(ours, options, source, type), expected);
        assert.deepEqual(outcome(ours, { ...options, ...viaReader() }, source, type), expected);
      }
    }
  });
}
