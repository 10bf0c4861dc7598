// These add members to the interfaces, and choose interfaces for elements.
import './generated/listener-overloads';
import './generated/reflections';
import './generated/tag-name-maps';
import './activation';
import './custom-element-members';
import './document-members';
import './document-tree-accessors';
import './document-writing';
import './element-css-inline-style';
import './element-interfaces';
import './element-markup';
import './element-members';
import './event-members';
import './focus-members';
import './geometry-members';
import './hyperlink';
import './media-members';
import './style-sheet-members';
import './svg-interfaces';
import './tables/row-members';
import './tables/table-members';
import './text-members';
import './top-layer-members';

export type {
  CustomElementConstructor,
  ElementDefinitionOptions,
  ValidityStateFlags,
} from './custom-elements';
export type { FocusOptions } from './focus-members';
export type { DocumentReadyState, DocumentVisibilityState } from './document-members';
export { DOMStringMap } from './dom-string-map';
export { Audio, Image } from './element-constructors';
export * from './generated/interfaces';
export { HTMLElement } from './html-element';
export { MathMLElement } from './mathml-element';
export { SVGAElement } from './svg-a-element';
export { SVGAnimatedString } from './svg-animated-string';
export { SVGElement } from './svg-element';
