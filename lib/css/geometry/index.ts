// https://drafts.csswg.org/geometry/

export {
  DOMMatrix,
  DOMMatrix as SVGMatrix,
  DOMMatrix as WebKitCSSMatrix,
  DOMMatrixReadOnly,
} from './matrix';
export { fromMatrix2DInit } from './matrix-init';
export { affine, multiply, toAffine } from './matrix-math';
export { backingOf, createBacked, setBacking } from './numbers';
export { DOMPoint, DOMPoint as SVGPoint, DOMPointReadOnly } from './point';
export { DOMQuad } from './quad';
export {
  createEmptyRectList,
  DOMRect,
  DOMRect as SVGRect,
  DOMRectList,
  DOMRectReadOnly,
} from './rect';
