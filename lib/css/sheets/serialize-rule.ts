// A rule's `cssText`. The standards leave much of its white space open, and this is Chromium's.

import type { ParsedRule } from '../../native/sheets';
import { loadValues } from '../load-values';
import { featureValuesOf } from './feature-values';
import type { RuleState } from './rule-state';

/** The rules whose descriptors are written in a fixed order. */
const DESCRIPTOR_ORDERS: Record<string, string> = {
  'counter-style':
    'system symbols additive-symbols negative prefix suffix pad range fallback speak-as',
  'font-palette-values': 'font-family base-palette override-colors',
  'view-transition': 'navigation types',
};

function words(...parts: (string | null | false)[]): string {
  return parts.filter(Boolean).join(' ');
}

export function containerConditionText({ conditions }: ParsedRule<'container'>): string {
  return conditions.map(({ name, query }) => words(name, query)).join(', ');
}

/** A type as a function's signature has it, where only a single component may stand bare. */
function signatureType(type: string): string | false {
  return type !== '*' && (type.includes(' | ') ? `type(${type})` : type);
}

/** All that comes before a rule's block, or before its semicolon. */
export function serializePrelude(data: ParsedRule): string {
  const { serializeFamilyName, serializeIdentifier, serializeString } = loadValues();
  switch (data.kind) {
    case 'style':
    case 'keyframe':
      return data.selector;
    case 'declarations':
      return '';
    case 'media':
      return `@media ${data.queries.join(', ')}`;
    case 'supports':
      return `@supports ${data.condition}`;
    case 'layer':
      return words('@layer', data.name);
    case 'layers':
      return `@layer ${data.names.join(', ')}`;
    case 'scope':
      return words('@scope', data.start && `(${data.start})`, data.end && `to (${data.end})`);
    case 'container':
      return `@container ${containerConditionText(data)}`;
    case 'starting-style':
      return '@starting-style';
    case 'import':
      return words(
        `@import url(${serializeString(data.url)})`,
        data.layer === '' ? 'layer' : data.layer && `layer(${data.layer})`,
        data.supports && `supports(${data.supports})`,
        data.queries.join(', '),
      );
    case 'namespace':
      return words(
        '@namespace',
        serializeIdentifier(data.prefix),
        `url(${serializeString(data.url)})`,
      );
    case 'property':
      return `@property ${serializeIdentifier(data.name)}`;
    case 'function': {
      const parameters = data.parameters.map(
        ({ name, type, defaultValue }) =>
          words(serializeIdentifier(name), signatureType(type)) +
          (defaultValue === null ? '' : `: ${defaultValue}`),
      );
      const returned = signatureType(data.returnType);
      const signature = `${serializeIdentifier(data.name)}(${parameters.join(', ')})`;
      return words('@function', signature, returned && `returns ${returned}`);
    }
    case 'keyframes': {
      const isReserved = /^(?:|none|default|initial|inherit|unset|revert(?:-layer|-rule)?)$/i;
      const name = (isReserved.test(data.name) ? serializeString : serializeIdentifier)(data.name);
      return `@${data.isPrefixed ? '-webkit-' : ''}keyframes ${name}`;
    }
    case 'page':
      return words('@page', data.selector);
    case 'font-feature-values':
      return `@font-feature-values ${data.families.map(serializeFamilyName).join(', ')}`;
    case 'descriptors':
      return words(`@${data.keyword}`, serializeIdentifier(data.name));
  }
}

function serializeDeclarations({ block, dialect }: RuleState): string {
  if (!Object.hasOwn(DESCRIPTOR_ORDERS, dialect)) return loadValues().serializeBlock(block);
  const names = DESCRIPTOR_ORDERS[dialect].split(' ').filter((name) => block.has(name));
  return names.map((name) => `${name}: ${block.get(name)!.value};`).join(' ');
}

function serializeFeatureValues(rule: RuleState<'font-feature-values'>): string[] {
  const { serializeIdentifier } = loadValues();
  return [...featureValuesOf(rule)].map(([keyword, map]) => {
    const entries = [...map].map(
      ([name, all]) => `${serializeIdentifier(name)}: ${all.join(' ')};`,
    );
    return entries.length === 0 ? '' : `@${keyword} { ${entries.join(' ')} }`;
  });
}

function lines(texts: string[]): string {
  return `${texts.map((text) => (text === '' ? '' : `\n  ${text}`)).join('')}\n}`;
}

// https://drafts.csswg.org/cssom/#serialize-a-css-rule
export function serializeRule(rule: RuleState): string {
  const { data } = rule;
  const prelude = serializePrelude(data);
  const inOneLine = (parts: string[]): string =>
    words(prelude, '{', parts.filter(Boolean).join(' '), '}');
  if (data.kind === 'font-feature-values')
    return inOneLine(serializeFeatureValues(rule as RuleState<typeof data.kind>));
  const children = rule.rules.map(serializeRule);
  switch (data.kind) {
    case 'declarations':
      return serializeDeclarations(rule);
    case 'import':
    case 'layers':
    case 'namespace':
      return `${prelude};`;
    case 'style':
      return children.some(Boolean)
        ? `${prelude} {${lines([serializeDeclarations(rule), ...children])}`
        : inOneLine([serializeDeclarations(rule)]);
    case 'descriptors':
    case 'keyframe':
    case 'page':
      return inOneLine([serializeDeclarations(rule), ...children]);
    case 'function':
      return inOneLine(children);
    case 'property':
      return inOneLine([
        `syntax: ${loadValues().serializeString(data.syntax)};`,
        `inherits: ${data.inherits};`,
        data.initialValue ? `initial-value: ${data.initialValue};` : '',
      ]);
    case 'keyframes':
      return `${prelude} { ${lines(children)}`;
    default:
      return `${prelude} {${lines(children)}`;
  }
}
