import { parseURL } from '../../dom/algorithms/base-url';
import { createTokenList } from '../../dom/dom-token-list';
import { documentStateOf } from '../../dom/node-checks';
import { sameObject } from '../../dom/rare-data';
import { toDOMString, toNullableString, toStringOrEmpty } from '../../webidl/conversions';
import { toUSVString } from '../conversions';
import { resolveURL } from '../urls';
import type { Reflection } from './reflect';

export function string(convert: (value: unknown) => string = toDOMString): Reflection {
  return {
    get: (element, attribute) => attribute.read(element) ?? '',
    set: (element, attribute, value) => attribute.write(element, convert(value)),
  };
}

export function stringOrEmpty(): Reflection {
  return string(toStringOrEmpty);
}

export function wellFormedString(): Reflection {
  return {
    get: (element, attribute) => toUSVString(attribute.read(element) ?? ''),
    set: string(toUSVString).set,
  };
}

export function nullableString(): Reflection {
  return {
    get: (element, attribute) => attribute.read(element),
    set: (element, attribute, value) => attribute.write(element, toNullableString(value)),
  };
}

export function boolean(): Reflection {
  return {
    get: (element, attribute) => attribute.read(element) !== null,
    set: (element, attribute, value) => attribute.write(element, value ? '' : null),
  };
}

export function url(): Reflection {
  return {
    get: (element, attribute) => resolveURL(element, attribute.read(element)),
    set: string(toUSVString).set,
  };
}

// https://html.spec.whatwg.org/#dom-fs-action
/** Where a form is sent, which by default is the document's own URL. */
export function action(): Reflection {
  return {
    get: (element, attribute) =>
      resolveURL(element, attribute.read(element) || null) || documentStateOf(element).url,
    set: string(toUSVString).set,
  };
}

// https://html.spec.whatwg.org/#dom-base-href
/** A base element resolves against the document's URL, and never against a base element. */
export function baseHref(): Reflection {
  return {
    get(element, attribute) {
      const value = attribute.read(element) ?? '';
      return parseURL(value, documentStateOf(element).url)?.href ?? toUSVString(value);
    },
    set: string(toUSVString).set,
  };
}

export function tokens(supported?: string): Reflection {
  return {
    get: (element, { name }) =>
      sameObject(element, `${name} tokens`, () =>
        createTokenList(element, name, supported?.split(' ')),
      ),
    set: string().set,
  };
}
