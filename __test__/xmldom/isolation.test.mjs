// Using fleetdom/xmldom changes nothing for the standard entry.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as standard from 'fleetdom';

/** Every property of every exported class and its prototypes, symbols included. */
function surface() {
  const objects = new Set([globalThis]);
  for (const value of Object.values(standard)) {
    for (const start of [value, value?.prototype]) {
      for (let at = start; Object(at) === at; at = Object.getPrototypeOf(at)) objects.add(at);
    }
  }
  return Array.from(objects, (object) =>
    object === globalThis ? Reflect.ownKeys(object) : Object.getOwnPropertyDescriptors(object),
  );
}

function behaviour() {
  const source =
    '<?xml version="1.0"?>\n<a b="1" xmlns="http://www.w3.org/1999/xhtml"><template><c/></template></a>';
  const document = standard.parseXML(source);
  const root = document.documentElement;
  assert.throws(() => document.appendChild(document.createTextNode(' ')), {
    name: 'HierarchyRequestError',
  });
  return [
    document.childNodes.length,
    String(root),
    root.getAttributeNames(),
    root.getAttribute('absent'),
    'lineNumber' in root,
    root.firstChild.childNodes.length,
    standard.serialize(document),
    new standard.DOMParser().parseFromString('<a>', 'text/xml').documentElement.tagName,
  ];
}

test('the standard classes and their documents stay as they were', async () => {
  const before = { behaviour: behaviour(), surface: surface() };
  assert.ok(before.surface.length > 100);
  const xmldom = await import('fleetdom/xmldom');
  for (const type of [undefined, 'text/xml', 'text/html']) {
    const document = new xmldom.DOMParser().parseFromString('<a b="1" xmlns="u"><c/></a>', type);
    assert.match(String(document), /^<a b="1" xmlns="u">/);
    assert.ok(!(document instanceof standard.Node));
  }
  assert.deepEqual({ behaviour: behaviour(), surface: surface() }, before);
});
