// The constants and small helpers that xmldom exports.

type Table<Value> = Readonly<Record<string, Value>>;

/** A frozen copy with no prototype. `objects` stands in for `Object`, and may lack its methods. */
export function freeze<T extends object>(
  object: T,
  objects: Partial<ObjectConstructor> | null = Object,
): Readonly<T> {
  const descriptors = objects?.getOwnPropertyDescriptors?.(object);
  const copy: T = descriptors ? Object.create(null, descriptors) : object;
  return objects?.freeze ? objects.freeze(copy) : copy;
}

/** `Array.prototype.find` for any list. `arrays` stands in for `Array.prototype`. */
export function find<T>(
  list: ArrayLike<T>,
  predicate: (item: T, index: number, list: ArrayLike<T>) => unknown,
  arrays: Partial<Pick<T[], 'find'>> = Array.prototype,
): T | undefined {
  return (arrays.find ?? Array.prototype.find).call(list, predicate);
}

export function hasOwn(object: object, key: PropertyKey): boolean {
  return Object.hasOwn(object, key);
}

export function assign<T, S>(target: T, source: S): T & S {
  if (typeof target !== 'object' || target === null) throw new TypeError('target is not an object');
  return Object.assign(target, source);
}

/** Adds the `isHTML` of xmldom 0.8, where a loop over the values, as in 0.9, does not meet it. */
function withHTMLTest<const T extends { HTML: string }>(values: T): Readonly<T> {
  const isHTML = (value: unknown): boolean => value === values.HTML;
  return freeze(Object.defineProperty(values, 'isHTML', { value: isHTML }));
}

export const MIME_TYPE: {
  readonly HTML: 'text/html';
  readonly XML_APPLICATION: 'application/xml';
  readonly XML_TEXT: 'text/xml';
  readonly XML_XHTML_APPLICATION: 'application/xhtml+xml';
  readonly XML_SVG_IMAGE: 'image/svg+xml';
} = withHTMLTest({
  HTML: 'text/html',
  XML_APPLICATION: 'application/xml',
  XML_TEXT: 'text/xml',
  XML_XHTML_APPLICATION: 'application/xhtml+xml',
  XML_SVG_IMAGE: 'image/svg+xml',
});
export type MIME_TYPE = (typeof MIME_TYPE)[keyof typeof MIME_TYPE];

export const NAMESPACE: {
  readonly HTML: 'http://www.w3.org/1999/xhtml';
  readonly SVG: 'http://www.w3.org/2000/svg';
  readonly XML: 'http://www.w3.org/XML/1998/namespace';
  readonly XMLNS: 'http://www.w3.org/2000/xmlns/';
} = withHTMLTest({
  HTML: 'http://www.w3.org/1999/xhtml',
  SVG: 'http://www.w3.org/2000/svg',
  XML: 'http://www.w3.org/XML/1998/namespace',
  XMLNS: 'http://www.w3.org/2000/xmlns/',
});
export type NAMESPACE = (typeof NAMESPACE)[keyof typeof NAMESPACE];

const MIME_TYPES = new Set<unknown>(Object.values(MIME_TYPE));

export function isValidMimeType(mimeType: unknown): mimeType is MIME_TYPE {
  return MIME_TYPES.has(mimeType);
}

export function isHTMLMimeType(mimeType: unknown): mimeType is 'text/html' {
  return mimeType === MIME_TYPE.HTML;
}

export function hasDefaultHTMLNamespace(
  mimeType: unknown,
): mimeType is 'text/html' | 'application/xhtml+xml' {
  return mimeType === MIME_TYPE.HTML || mimeType === MIME_TYPE.XML_XHTML_APPLICATION;
}

function tableOf(names: string): Table<true> {
  return freeze(Object.fromEntries(names.split(/\s+/).map((name) => [name, true as const])));
}

export const HTML_BOOLEAN_ATTRIBUTES: Table<true> = tableOf(`allowfullscreen async autofocus
  autoplay checked controls default defer disabled formnovalidate hidden ismap itemscope loop
  multiple muted nomodule novalidate open playsinline readonly required reversed selected`);

export const HTML_VOID_ELEMENTS: Table<true> = tableOf(
  'area base br col embed hr img input link meta param source track wbr',
);

/** The value tells whether the element's text may have character references. */
export const HTML_RAW_TEXT_ELEMENTS: Table<boolean> = freeze({
  script: false,
  style: false,
  textarea: true,
  title: true,
});

export function isHTMLBooleanAttribute(name: string): boolean {
  return name.toLowerCase() in HTML_BOOLEAN_ATTRIBUTES;
}

export function isHTMLVoidElement(tagName: string): boolean {
  return tagName.toLowerCase() in HTML_VOID_ELEMENTS;
}

export function isHTMLRawTextElement(tagName: string): boolean {
  return HTML_RAW_TEXT_ELEMENTS[tagName.toLowerCase()] === false;
}

export function isHTMLEscapableRawTextElement(tagName: string): boolean {
  return HTML_RAW_TEXT_ELEMENTS[tagName.toLowerCase()] === true;
}
