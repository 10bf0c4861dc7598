import type { DOMMatrix, DOMRect } from '../css/geometry';
import { loadGeometry } from '../css/load-geometry';
import { defineInterface } from '../webidl/interface';
import { defineSVGAttributes } from './svg-attributes';
import { SVGElement } from './svg-element';
import type { SVGAnimatedTransformList, SVGStringList } from './svg-values';

export interface SVGBoundingBoxOptions {
  clipped?: boolean;
  fill?: boolean;
  markers?: boolean;
  stroke?: boolean;
}

/** Nothing is rendered, so its box is empty and no transform is in effect, as in Chromium. */
export class SVGGraphicsElement extends SVGElement {
  declare readonly transform: SVGAnimatedTransformList;
  declare readonly requiredExtensions: SVGStringList;
  declare readonly systemLanguage: SVGStringList;

  getBBox(_options: SVGBoundingBoxOptions = {}): DOMRect {
    return new (loadGeometry().DOMRect)();
  }

  getCTM(): DOMMatrix | null {
    return new (loadGeometry().DOMMatrix)();
  }

  getScreenCTM(): DOMMatrix | null {
    return new (loadGeometry().DOMMatrix)();
  }
}

defineInterface(SVGGraphicsElement);
defineSVGAttributes(SVGGraphicsElement, [
  ['transform', 'TransformList', 'transform'],
  ['requiredExtensions', 'StringList', 'requiredExtensions'],
  ['systemLanguage', 'StringList', 'systemLanguage'],
]);
