// Rust reads `style` attributes for `renderedText`, and TypeScript for `element.style`.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { renderedText } from 'fleetdom';
import { LONGHANDS, markupWith, randomStyle } from '../support/declarations.mjs';
import { page, seeded } from '../support/index.mjs';

test('the declarations that win in element.style give the rendered text', () => {
  const random = seeded(16);
  for (let round = 0; round < 3000; round++) {
    const style = randomStyle(random, { substitutions: true });
    const document = page(markupWith(style).join(''));
    const text = renderedText(document);
    for (const element of document.querySelectorAll('#it')) {
      const winners = LONGHANDS.map((name) => [name, element.style.getPropertyValue(name)]);
      // An empty value is invalid, so a property with no winner, or with `var()`, keeps its default.
      const plain = winners.map(([name, value]) => `${name}:${value.includes('(') ? '' : value}`);
      element.setAttribute('style', plain.join(';'));
    }
    assert.equal(text, renderedText(document), style);
  }
});

test('a later valid declaration replaces an earlier one', () => {
  for (const [style, expected] of [
    ['display:none;display:flex inline', 'ab cd'],
    ['display:none;display:list-item flow-root', 'a\nb c\nd'],
    ['display:none;display:list-item flex', 'ad'],
    ['display:none;display:block block', 'ad'],
    ['display:none;display:block\\ flow', 'ad'],
    ['display:none;display:var(--x)', 'a\nb c\nd'],
    ['display:none;display:var(x)', 'ad'],
    [`display:none;display:var(--x,${'('.repeat(100_000)}`, 'a\nb c\nd'],
    ['display:none;all:unset', 'ab cd'],
    ['display:none;all:revert', 'a\nb c\nd'],
    ['display:none;all:block', 'ad'],
    ['display:none!important;all:unset', 'ad'],
    ['all:unset!important;display:none', 'ab cd'],
    ['content-visibility:hidden;content-visibility:visible', 'a\nb c\nd'],
    ['content-visibility:auto!important;content-visibility:hidden', 'a\nb c\nd'],
    ['content-visibility:inherit', 'a\nb c\nd'],
    ['white-space:nowrap preserve', 'a\nb  c\nd'],
    ['white-space:pre;white-space-collapse:collapse', 'a\nb c\nd'],
    ['@media print {} display:none', 'ad'],
  ]) {
    const text = renderedText(page(`a<div style="${style}">b  c</div>d`));
    assert.equal(text, expected, style.slice(0, 80));
  }
});

test('content-visibility overrides hidden=until-found, and does not open a <details>', () => {
  const textOf = (markup) => renderedText(page(markup));
  assert.equal(textOf('<div hidden=until-found style="content-visibility:visible">a</div>'), 'a');
  const style = 'content-visibility:hidden;content-visibility:visible';
  assert.equal(textOf(`<details style="${style}"><summary>a</summary>x</details>`), 'a');
});
