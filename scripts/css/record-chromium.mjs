// Asks the installed Chromium which CSS properties and keywords it has, and rewrites
// chromium-properties.txt. The specifications list many that no browser has, and omit the prefixed
// ones that pages use. Run this to follow a newer Chromium, then scripts/generate-css.mjs.

import { readFileSync, writeFileSync } from 'node:fs';
import { launchChromium } from '../../__test__/support/chromium.mjs';

const UNSPECIFIED_KEYWORDS = `-webkit-box -webkit-inline-box -webkit-flex -webkit-inline-flex
  -webkit-auto -webkit-left -webkit-center -webkit-right -webkit-match-parent -webkit-grab
  -webkit-grabbing -webkit-zoom-in -webkit-zoom-out -webkit-fill-available -webkit-fit-content
  -webkit-min-content -webkit-max-content -webkit-optimize-contrast -webkit-baseline-middle
  -webkit-xxx-large -webkit-isolate -webkit-plaintext -webkit-isolate-override antialiased
  subpixel-antialiased after-white-space read-only read-write read-write-plaintext-only inline-axis
  block-axis horizontal vertical before after logical visual element hand overlay lr lr-tb rl rl-tb
  tb tb-rl optimizespeed optimizequality text-before-edge text-after-edge before-edge after-edge`;

function record(keywords) {
  const styleIn = (html) => new DOMParser().parseFromString(html, 'text/html').body.style;
  const [style, quirky] = [styleIn('<!doctype html>'), styleIn('')];
  const accepts = (name, value, target = style) => {
    target.cssText = '';
    target.setProperty(name, value);
    return target.length > 0;
  };
  const lines = [];
  for (const key of Object.keys(style)) {
    const name = key.replace(/^webkit|[A-Z]/g, (part) => `-${part.toLowerCase()}`);
    if (!accepts(name, 'inherit')) continue;
    const canonical = style.cssText.split(':')[0];
    if (canonical !== name) {
      lines.push(`${name};alias;${canonical}`);
      continue;
    }
    const isQuirk = (value) => !accepts(name, value) && accepts(name, value, quirky);
    const quirks = (isQuirk('7.5') ? 'u' : '') + (isQuirk('f00') ? 'h' : '');
    accepts(name, 'inherit');
    if (style.length > 1) {
      const longhands = [...style].join(' ');
      const sample = ['none', '0', 'normal', 'auto', '1px a'].find((text) => accepts(name, text));
      const asParsed = sample ? [...style].join(' ') : longhands;
      lines.push(
        `${name};shorthand;${quirks};${longhands};${asParsed === longhands ? '' : asParsed}`,
      );
    } else if (accepts(name, 'red')) {
      lines.push(`${name};open;${quirks}`);
    } else {
      const accepted = keywords.flatMap((keyword) => {
        if (!accepts(name, keyword)) return [];
        const text = style.getPropertyValue(name);
        return text === keyword ? keyword : `${keyword}=${text}`;
      });
      lines.push(`${name};closed;${quirks};${accepted.join(',')}`);
    }
  }
  return lines;
}

const css = JSON.parse(readFileSync(new URL(import.meta.resolve('@webref/css/css.json')), 'utf8'));
const syntaxes = [...css.properties, ...css.types].map(({ syntax }) => syntax ?? '').join(' ');
const words = `${syntaxes.replace(/<[^>]*>/g, ' ')} ${UNSPECIFIED_KEYWORDS}`.toLowerCase();
const keywords = new Set(words.match(/-?[a-z][a-z\d-]*/g));
for (const wide of ['initial', 'inherit', 'unset', 'revert', 'revert-layer', 'revert-rule'])
  keywords.delete(wide);

const browser = await launchChromium();
const lines = await (await browser.newPage()).evaluate(record, [...keywords].sort());
await browser.close();
writeFileSync(new URL('chromium-properties.txt', import.meta.url), `${lines.join('\n')}\n`);
