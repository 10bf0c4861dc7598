// The standard interfaces, which a window has as members and the main entry exports.

export * from '../dom';
export * from '../html';
export * from '../forms';
export * from '../css';
export * from '../ranges';
export * from '../sanitizer';
export * from '../traversal';
export * from '../xml';
export * from '../xpath';
export { DOMParser, type DOMParserSupportedType } from '../parse/dom-parser';
export { Location } from './location';
export { Window } from './window';
