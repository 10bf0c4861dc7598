import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fleetdom from 'fleetdom';
import { browserTest, inBoth } from '../support/browser.mjs';
import {
  page,
  scheduleCollection,
  seeded,
  texts,
  throwsDOM,
  withinReads,
} from '../support/index.mjs';

const { parseHTML } = fleetdom;

test('URLs follow the url option and the first base element with an href', () => {
  const document = parseHTML('<base target=x><a href=c></a><img src=/i><form></form>', {
    url: 'https://u:p@site.test/a/b#top',
  });
  const [base, a, img, form] = document.querySelectorAll('base, a, img, form');
  assert.deepEqual(
    [a.href, img.src, form.action],
    ['https://u:p@site.test/a/c', 'https://u:p@site.test/i', document.URL],
  );
  base.href = '//other.test/x/';
  assert.deepEqual(
    [`${a}`, img.src, base.href],
    ['https://other.test/x/c', 'https://other.test/i', 'https://other.test/x/'],
  );
  base.href = 'javascript:1';
  assert.equal(a.href, 'https://u:p@site.test/a/c');
  base.href = '/y/';
  scheduleCollection(document);
  document.createElement('p');
  assert.equal(a.pathname, '/y/c');
  base.remove();
  assert.equal(a.pathname, '/a/c');
  assert.equal(document.domain, 'site.test');
});

test('with no base, only absolute URLs and fragments resolve', () => {
  const { links } = page(
    '<a href=/p></a><a href=p#f></a><a href=#f></a><a href=HTTP://A.test></a>',
  );
  assert.deepEqual(Array.from(links, String), ['/p', 'p#f', 'about:blank#f', 'http://a.test/']);
  assert.deepEqual([links[0].protocol, links[0].host], [':', '']);
});

test('href agrees with the URL parser on random links', () => {
  const random = seeded(7);
  const starts = ['', '/', '/', 'http://a.test/', 'https://', 'http://a'];
  const pieces = [...'///..?#aaZ1-_~:@%\'" \\^|`{é\n', '%2e', '%2E', 'xn--', '0x', 'b.c', ':80'];
  for (const url of ['https://u@site.test:8/a/b?q#f', 'file:///C:/a', 'x://h/p']) {
    const a = parseHTML('', { url }).createElement('a');
    for (let round = 0; round < 4000; round++) {
      const href =
        random.pick(starts) + Array.from({ length: random(7) }, () => random.pick(pieces)).join('');
      let expected = href;
      try {
        const parsed = new URL(href, url);
        // Node 20 leaves a caret in a path, which the standard now escapes.
        if (href.includes('^')) parsed.pathname = parsed.pathname.replaceAll('^', '%5E');
        expected = parsed.href;
      } catch {
        // An invalid URL is given back as it stands.
      }
      a.setAttribute('href', href);
      assert.equal(a.href, expected, href);
    }
  }
});

test('a link has the parts of its URL, and setting one rewrites href', () => {
  const a = page('<a href="http://h.test/p">').links[0];
  Object.assign(a, {
    protocol: 'https',
    username: 'u',
    password: 'p',
    port: 8,
    pathname: 'a b',
    search: 'q',
    hash: 'f',
  });
  assert.equal(a.getAttribute('href'), 'https://u:p@h.test:8/a%20b?q#f');
  assert.equal(a.origin, 'https://h.test:8');
  a.href = 'MAILTO:x';
  Object.assign(a, { host: 'h', pathname: 'y', port: 1 });
  assert.equal(a.getAttribute('href'), 'MAILTO:x');
  a.relList = 'noopener x';
  assert.deepEqual(
    [a.rel, a.relList.length, a.relList.supports('NoOpener')],
    ['noopener x', 2, true],
  );
  assert.equal(a.relList, a.relList);
});

function editTable(dom, steps) {
  const html = '<table><tfoot><tr><td></tfoot><tr><th><td><table><tr></table><thead><tr></table>';
  const document = new dom.DOMParser().parseFromString(html, 'text/html');
  const table = document.querySelector('table');
  const { rows } = table;
  const make = (name) => document.createElement(name);
  // Enough rows that the lists update in place.
  for (let count = 0; count < 70; count++) table.tBodies[0].insertRow();
  let made = 0;
  return steps.map(([action, a, b]) => {
    const child = table.children[a % table.children.length];
    const row = rows[a % rows.length];
    const index = (list) => (b % (list.length + 4)) - 2;
    const actions = [
      () => (table.insertRow(index(rows)).id = made++),
      () => table.deleteRow(index(rows)),
      () => child?.insertRow && (child.insertRow(index(child.rows)).id = made++),
      () => child?.deleteRow?.(index(child.rows)),
      () => row?.insertCell(index(row.cells)).cellIndex,
      () => row?.deleteCell(index(row.cells)),
      () =>
        table[['createCaption', 'createTHead', 'createTFoot', 'createTBody'][b % 4]]().localName,
      () => table[['deleteCaption', 'deleteTHead', 'deleteTFoot'][b % 3]](),
      () =>
        void (table[['caption', 'tHead', 'tFoot'][a % 3]] = make(
          ['caption', 'thead', 'tfoot', 'p'][b % 4],
        )),
      () => child && table.append(child),
      () => row && [table, child, row.previousSibling ?? table][b % 3].append(row),
      () => table.prepend(make('colgroup')),
    ];
    let result;
    try {
      result = actions[action]();
    } catch (error) {
      result = error.name;
    }
    const list = (nodes, key) => Array.from(nodes, (node) => node[key]).join();
    return [
      result,
      list(rows, 'id'),
      list(rows, 'rowIndex'),
      list(table.children, 'localName'),
      row?.cells.length,
    ];
  });
}

browserTest('random table edits agree with Chromium', async () => {
  const random = seeded(3);
  const steps = Array.from({ length: 400 }, () => [random(12), random(1000), random(1000)]);
  const [ours, theirs] = await inBoth(editTable, steps);
  assert.deepEqual(ours, theirs);
});

test('a large table is built, indexed and drained in linear time', () => {
  const table = page('<table>').querySelector('table');
  const count = 4000;
  withinReads(table, 400 * count, () => {
    for (let index = 0; index < count; index++) table.insertRow(-1).insertCell();
    const { rows } = table;
    for (let index = 0; index < count; index++) {
      assert.ok(rows[index].rowIndex === index && rows[index].sectionRowIndex === index);
    }
    while (rows.length > 0) table.deleteRow(0);
  });
  assert.equal(table.innerHTML, '<tbody></tbody>');
});

browserTest('inherited states, text and the document agree with Chromium', async () => {
  const [ours, theirs] = await inBoth((dom) => {
    const document = new dom.DOMParser().parseFromString(
      `<html dir=RTL><body text=red><a name=n></a><a href=x>t<b>u</b></a><map><p><area href=y></map><embed><img>
      <div translate=no spellcheck=false contenteditable writingsuggestions=false><i translate=x><u contenteditable=false translate></u></i></div>
      <form id=f autocapitalize=words autocorrect=off><input><input type=url autocapitalize=off></form><textarea form=f></textarea>
      <details><summary></summary><summary></summary></details><script>1</script>
      <svg class=k><g><svg><symbol><path/></symbol></svg></g><foreignObject><svg></svg></foreignObject></svg>`,
      'text/html',
    );
    const read = (nodes, keys) =>
      Array.from(nodes, (node) =>
        keys
          .split(' ')
          .map((key) => `${node[key]?.localName ?? node[key]}`)
          .join(),
      );
    const lists = 'links images forms scripts embeds plugins anchors applets'.split(' ');
    const written = ['', 'a', '\n', 'a\r\nb\r\rc\n', null].flatMap((text) =>
      ['innerText', 'outerText'].map((member) => {
        const p = document.createElement('p');
        p.append('1', '2', document.createElement('b'), '3', '4');
        p.children[0][member] = text;
        return [p.innerHTML, p.childNodes.length, p.innerText];
      }),
    );
    document.bgColor = 'blue';
    document.querySelector('svg').className.baseVal += ' l';
    return [
      read(
        document.querySelectorAll('body :not(area, svg, svg *)'),
        'localName translate spellcheck writingSuggestions isContentEditable autocapitalize autocorrect draggable tabIndex text async',
      ),
      read(document.querySelectorAll('svg, svg *'), 'localName ownerSVGElement classList'),
      read(document.querySelectorAll('g *'), 'viewportElement'),
      read(
        [document],
        'dir fgColor bgColor linkColor readyState hidden cookie referrer domain designMode activeElement currentScript',
      ),
      lists.map((name) => read(document[name], 'localName')),
      read(document.querySelector('map').areas, 'localName'),
      document.createElement('script').async,
      written,
    ];
  }, null);
  assert.deepEqual(ours, theirs);
});

test('outerText needs a parent', () => {
  throwsDOM('NoModificationAllowedError', () => (page().createElement('p').outerText = 'x'));
});

test('a nonce that a program sets stays out of the attribute, and is copied', () => {
  const { body } = page('<p nonce=a>');
  const p = body.firstChild;
  p.nonce = 'b';
  assert.deepEqual(
    [p.nonce, p.getAttribute('nonce'), body.cloneNode(true).firstChild.nonce],
    ['b', 'a', 'b'],
  );
  p.setAttribute('nonce', 'a');
  assert.equal(p.nonce, 'a');
});

test('members that name elements go by ID until they are set', () => {
  const document = page(
    '<button popovertarget=a aria-labelledby="b x a"></button><p id=a>A<p id=b>B',
  );
  const [button, a, b] = document.body.children;
  assert.equal(button.popoverTargetElement, a);
  assert.deepEqual(texts(button.ariaLabelledByElements), ['B', 'A']);
  assert.equal(button.ariaLabelledByElements, button.ariaLabelledByElements);
  button.popoverTargetElement = b;
  assert.deepEqual(
    [button.getAttribute('popovertarget'), button.popoverTargetElement.id],
    ['', 'b'],
  );
  b.remove();
  assert.equal(button.popoverTargetElement, null);
  assert.deepEqual(texts(button.ariaLabelledByElements), ['A']);
  button.setAttribute('popovertarget', 'a');
  assert.equal(button.popoverTargetElement, a);
  assert.throws(() => (button.ariaOwnsElements = [1]), TypeError);
});

test('a dialog opens, and closes with a value', () => {
  const dialog = page('<dialog>').body.firstChild;
  dialog.close('ignored');
  dialog.show();
  assert.deepEqual([dialog.open, dialog.returnValue], [true, '']);
  dialog.close('done');
  assert.deepEqual([dialog.open, dialog.returnValue], [false, 'done']);
});

test('element interfaces have their chain, tag and members before any element exists', () => {
  const { HTMLMediaElement, HTMLVideoElement } = fleetdom;
  assert.equal(Object.getPrototypeOf(HTMLVideoElement), HTMLMediaElement);
  assert.equal(HTMLVideoElement.prototype[Symbol.toStringTag], 'HTMLVideoElement');
  assert.ok(Object.keys(HTMLVideoElement.prototype).includes('poster'));
  assert.throws(() => new HTMLVideoElement(), TypeError);
});

test('a slot lists what is assigned to it', () => {
  const host = page('<div><b slot=s>B</b>text</div>').body.firstChild;
  const root = host.attachShadow({ mode: 'open' });
  root.innerHTML = '<slot name=s></slot>';
  assert.deepEqual(texts(root.firstChild.assignedElements()), ['B']);
});
