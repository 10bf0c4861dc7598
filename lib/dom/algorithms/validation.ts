// The DOM Standard's rules for names.

import * as Known from '../../native/generated/names';
import { domException } from '../../webidl/exceptions';

export const HTML_NAMESPACE: string = Known.TEXTS[Known.HTML_NAMESPACE];
export const SVG_NAMESPACE: string = Known.TEXTS[Known.SVG_NAMESPACE];
export const MATHML_NAMESPACE: string = Known.TEXTS[Known.MATHML_NAMESPACE];
export const XML_NAMESPACE: string = Known.TEXTS[Known.XML_NAMESPACE];
export const XMLNS_NAMESPACE: string = Known.TEXTS[Known.XMLNS_NAMESPACE];

const XML_NAME_START =
  ':A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C\\u200D' +
  '\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';

const PATTERNS = {
  'element name': /^(?:[A-Za-z][^\0\t\n\f\r />]*|[:_\x80-\uffff][\w.:\x80-\uffff-]*)$/,
  'attribute name': /^[^\0\t\n\f\r /=>]+$/,
  'namespace prefix': /^[^\0\t\n\f\r />]+$/,
  'doctype name': /^[^\0\t\n\f\r >]*$/,
  'XML name': new RegExp(
    `^[${XML_NAME_START}][\\u0300-\\u036F${XML_NAME_START}.\\d\\xB7\\u203F\\u2040-]*$`,
    'u',
  ),
};

type NameKind =
  | 'element name'
  | 'attribute name'
  | 'namespace prefix'
  | 'doctype name'
  | 'XML name';

// https://dom.spec.whatwg.org/#namespaces
export function validateName(name: string, kind: NameKind): void {
  if (!PATTERNS[kind].test(name)) {
    throw domException('InvalidCharacterError', `'${name}' is not a valid ${kind}.`);
  }
}

const CUSTOM_NAME = /^[a-z][^\0\t\n\f\r />A-Z]*$/;
const RESERVED_NAME =
  /^(?:annotation-xml|color-profile|font-face(?:-src|-uri|-format|-name)?|missing-glyph)$/;

// https://html.spec.whatwg.org/#valid-custom-element-name
export function isCustomElementName(name: string): boolean {
  return name.includes('-') && CUSTOM_NAME.test(name) && !RESERVED_NAME.test(name);
}

export interface QualifiedName {
  readonly namespace: string | null;
  readonly prefix: string | null;
  readonly local: string;
  readonly qualified: string;
}

export function plainName(name: string): QualifiedName {
  return { namespace: null, prefix: null, local: name, qualified: name };
}

// https://dom.spec.whatwg.org/#validate-and-extract
export function validateAndExtract(
  namespaceOrEmpty: string | null,
  qualified: string,
  kind: 'element name' | 'attribute name',
): QualifiedName {
  const namespace = namespaceOrEmpty || null;
  const colon = qualified.indexOf(':');
  const prefix = colon < 0 ? null : qualified.slice(0, colon);
  const local = qualified.slice(colon + 1);
  if (prefix !== null) validateName(prefix, 'namespace prefix');
  validateName(local, kind);
  if (
    (prefix !== null && namespace === null) ||
    (prefix === 'xml' && namespace !== XML_NAMESPACE) ||
    (qualified === 'xmlns' || prefix === 'xmlns') !== (namespace === XMLNS_NAMESPACE)
  ) {
    const where = namespace === null ? 'no namespace' : `the namespace '${namespace}'`;
    throw domException('NamespaceError', `The name '${qualified}' cannot be in ${where}.`);
  }
  return { namespace, prefix, local, qualified };
}
