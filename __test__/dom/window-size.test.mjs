import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createWindow, parseHTML } from 'fleetdom';

function open() {
  const css = 'p { width: 50vw } @media (width < 600px) { p { display: none } }';
  const window = createWindow(parseHTML(`<style>${css}</style><p>`));
  const [log, narrow] = [[], window.matchMedia('(width < 600px)')];
  window.onresize = () => log.push('resize');
  narrow.onchange = ({ matches, media }) => log.push(`${media} ${matches}`);
  const style = window.getComputedStyle(window.document.querySelector('p'));
  return { window, log, narrow, style };
}

test('resizeTo and resizeBy change the viewport, and fire events for what changed', () => {
  const { window, log, style } = open();
  assert.equal(style.display, 'block');
  window.resizeTo(400, 300);
  assert.deepEqual(log.splice(0), ['resize', '(width < 600px) true']);
  assert.deepEqual(
    [window.innerWidth, window.outerHeight, window.screen.width, style.display, style.width],
    [400, 300, 400, 'none', '200px'],
  );
  window.resizeTo(400, 300);
  window.resizeBy(100, -1000);
  assert.deepEqual([log.splice(0), window.innerHeight], [['resize'], 0]);
  window.resizeBy(100, 0);
  assert.deepEqual(log, ['resize', '(width < 600px) false']);
  assert.throws(() => window.resizeTo(1), TypeError);
});

test("the viewport follows innerWidth, and a test's own resize event reports the change", () => {
  const { window, log, narrow, style } = open();
  window.innerWidth = 500;
  assert.deepEqual([narrow.matches, style.display, log], [true, 'none', []]);
  window.dispatchEvent(new window.Event('resize'));
  assert.deepEqual(log.splice(0), ['resize', '(width < 600px) true']);
  Object.defineProperty(window, 'innerWidth', { value: 800 });
  window.dispatchEvent(new window.Event('resize'));
  assert.deepEqual(log, ['resize', '(width < 600px) false']);
  window.innerWidth = undefined;
  assert.equal(window.screen.width, 1024);
});

test('lists hear of a change in the order in which they were made, while they have listeners', () => {
  const [window, log] = [createWindow(), []];
  const lists = Array.from({ length: 300 }, () => window.matchMedia('(width < 600px)'));
  const listener = ({ target }) => log.push(lists.indexOf(target));
  for (const list of lists.toReversed()) {
    list.addListener(listener);
    if (lists.indexOf(list) % 100 !== 0) list.removeListener(listener);
  }
  window.resizeTo(500, 500);
  lists[1].addEventListener('change', listener);
  window.resizeTo(400, 500);
  assert.deepEqual(log.splice(0), [0, 100, 200]);
  window.resizeTo(700, 500);
  assert.deepEqual(log, [0, 1, 100, 200]);
});
