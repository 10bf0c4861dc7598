// The standard interfaces, which a window has as members and the main entry exports.

export * from '../dom';
export * from '../html';
export * from '../html/forms';
export * from '../css';
export * from '../dom/ranges';
export * from '../html/sanitizer';
export * from '../dom/traversal';
export * from '../dom/xml';
export * from '../dom/xpath';
export { DOMParser, type DOMParserSupportedType } from '../parse/dom-parser';
export { Location } from './location';
export { Window } from './window';
