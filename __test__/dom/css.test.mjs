import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CSS, CSSStyleDeclaration, parseHTML } from 'fleetdom';

function styled(text, doctype = '<!doctype html>') {
  const { body } = parseHTML(doctype);
  if (text !== undefined) body.setAttribute('style', text);
  return body;
}

const canonical = (text, doctype) => styled(text, doctype).style.cssText;

test('HTML, SVG and MathML elements have one style object each', () => {
  const document = parseHTML('<p></p><svg></svg><math></math>');
  for (const element of document.body.children) {
    assert.ok(element.style instanceof CSSStyleDeclaration);
    assert.equal(element.style, element.style);
    element.style = 'color:RED';
    assert.equal(element.getAttribute('style'), 'color: red;');
  }
  assert.equal(document.createElementNS('urn:x', 'a').style, undefined);
  assert.throws(() => new CSSStyleDeclaration(), TypeError);
});

test('reading leaves the attribute alone, and semicolons in values end nothing', () => {
  const text =
    "background-image:url(data:image/gif;base64,AAAA);--label:'a;b';DISPLAY : none !important;oops";
  const element = styled(text);
  const { style } = element;
  assert.deepEqual([...style], ['background-image', '--label', 'display']);
  assert.deepEqual([style[2], style[3], style.item(3)], ['display', undefined, '']);
  assert.equal(style.getPropertyPriority('Display'), 'important');
  assert.equal(element.getAttribute('style'), text);
  assert.equal(style.removeProperty('display'), 'none');
  style.marginTop = '4px';
  assert.equal(
    element.getAttribute('style'),
    `background-image: url("data:image/gif;base64,AAAA"); --label: 'a;b'; margin-top: 4px;`,
  );
});

test('the style follows the attribute, in any document', () => {
  const element = styled();
  const { style } = element;
  assert.equal(style.display, '');
  element.setAttribute('style', 'd\\69splay:none');
  assert.equal(style.display, 'none');
  parseHTML('').body.append(element);
  element.getAttributeNode('style').value = 'all:unset';
  assert.equal(style.display, 'unset');
  element.removeAttribute('style');
  assert.equal(style.length, 0);
});

test('elements with the same style do not share changes', () => {
  const [first, second] = [styled('top:0'), styled('top:0')];
  assert.equal(second.style.top, '0px');
  first.style.top = '1px';
  assert.equal(second.style.top, '0px');
});

test('a property answers to each of its names', () => {
  const { style } = styled('-webkit-transform:none;float:left');
  for (const name of ['transform', 'webkitTransform', 'WebkitTransform', '-webkit-transform'])
    assert.equal(style[name], 'none');
  assert.deepEqual([style.cssFloat, style.float, style.parentRule], ['left', 'left', null]);
  assert.equal(style.mozTransform, undefined);
});

test('an assignment that changes nothing does not write', () => {
  const bare = styled();
  bare.style.color = '';
  bare.style.width = '5';
  bare.style.top = '0 !important';
  bare.style.left = '0; top: 0';
  bare.style.setProperty('top', '0', 'urgent');
  bare.style.setProperty('nonsense', '0');
  assert.equal(bare.hasAttribute('style'), false);
  const element = styled('top:0');
  element.style.top = '0px';
  assert.equal(element.getAttribute('style'), 'top:0');
  element.style.top = null;
  assert.equal(element.getAttribute('style'), '');
});

test('a property moves behind the logical twin that would hide it', () => {
  const { style } = styled('margin-top:0;margin-block-start:0;top:0;left:0');
  style.marginTop = style.top = '1px';
  assert.deepEqual([...style], ['margin-block-start', 'top', 'left', 'margin-top']);
});

test('a shorthand does not move a longhand past its logical twin', () => {
  const text = 'top: 0px; right: 0px; bottom: 0px; inset-inline-start: 1px; left: 0px;';
  assert.equal(canonical(text), text);
});

test('only quirks mode takes unitless lengths and hashless colours', () => {
  const text = 'width:5;color:f00;border:1 solid';
  assert.equal(canonical(text), '');
  assert.equal(canonical(text, ''), 'width: 5px; color: rgb(255, 0, 0);');
});

test('a shorthand that is not expanded survives changes to its parts', () => {
  const { style } = styled('offset:url(a) 1px');
  assert.equal(style.offset, 'url("a") 1px');
  style.offsetPath = 'none';
  assert.equal(style.cssText, 'offset: url("a") 1px; offset-path: none;');
});

test('huge and deep values are kept as written', () => {
  const deep = `calc(${'('.repeat(50_000)}1px${')'.repeat(50_001)}`;
  assert.equal(styled(`width:${deep}`).style.width, deep);
  const long = Array(20_000).fill('a').join(',');
  assert.equal(styled(`font-family:${long}`).style.fontFamily, long);
  const data = 'A'.repeat(3_000_000);
  assert.equal(styled(`background:url(${data})`).style.backgroundImage, `url("${data}")`);
});

test('what is written reads back the same, for random input', () => {
  const names = 'background font border margin flex transition width color transform grid-area';
  const words = `0 1px 50% red #abc none auto , / "a" url(a) calc( rgb( min( ) + * 1 1s left top
    bold a solid \\61 linear-gradient( scale( inherit /**/ [ ]`.split(/\s+/);
  let seed = 1;
  const below = (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  const { style } = styled();
  let accepted = 0;
  for (let round = 0; round < 5000; round++) {
    const value = Array.from({ length: 1 + below(4) }, () => words[below(words.length)]);
    style.cssText = `${names.split(' ')[below(10)]}:${value.join(' ')}`;
    const once = style.cssText;
    if (once !== '') accepted++;
    style.cssText = once;
    assert.equal(style.cssText, once);
  }
  assert.ok(accepted > 200);
});

test('CSS.escape', () => {
  const cases = {
    '1a': '\\31 a',
    '-1': '-\\31 ',
    '-': '\\-',
    '--1': '--1',
    'a b.é\0\x01': 'a\\ b\\.é\ufffd\\1 ',
  };
  for (const [given, expected] of Object.entries(cases)) assert.equal(CSS.escape(given), expected);
  assert.throws(() => CSS.escape(), TypeError);
});
