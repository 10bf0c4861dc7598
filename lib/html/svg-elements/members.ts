// The members of SVG elements that do more than give an object for an attribute.

import type { DOMMatrix, DOMPoint, DOMRect, DOMRectReadOnly } from '../../css/geometry';
import type { DOMMatrix2DInit } from '../../css/geometry/matrix-init';
import type { DOMPointInit } from '../../css/geometry/point';
import { loadGeometry } from '../../css/load-geometry';
import { getAttributeValue, setAttributeValue } from '../../dom/algorithms/attributes';
import type { SVGElementTagNameMap } from '../../dom/forward-types';
import { findInTree } from '../../dom/lists/id-index';
import { isElement, parentOf, toElement } from '../../dom/node-checks';
import { createStaticNodeList, type NodeListOf } from '../../dom/node-list';
import { toDOMString, toNullableString } from '../../webidl/conversions';
import { domException } from '../../webidl/exceptions';
import type { Interface } from '../../webidl/interface';
import { loadSVGValues } from '../load-svg-values';
import { keywordOf } from '../reflection/keywords';
import type { StyleElementMembers } from '../style-sheet-members';
import { hrefOfSVG } from '../svg-animated-string';
import { SVGElement } from '../svg-element';
import type { SVGAngle, SVGLength, SVGNumber, SVGTransform } from '../svg-values';

type Drawn = SVGElementTagNameMap[
  | 'circle'
  | 'ellipse'
  | 'image'
  | 'line'
  | 'path'
  | 'polygon'
  | 'polyline'
  | 'rect'
  | 'text'
  | 'use'];

export abstract class SVGSVGElementMembers extends SVGElement {
  createSVGNumber(): SVGNumber {
    return loadSVGValues().createNumber();
  }

  createSVGLength(): SVGLength {
    return loadSVGValues().createLength();
  }

  createSVGAngle(): SVGAngle {
    return loadSVGValues().createAngle();
  }

  createSVGPoint(): DOMPoint {
    return new (loadGeometry().DOMPoint)();
  }

  createSVGMatrix(): DOMMatrix {
    return new (loadGeometry().DOMMatrix)();
  }

  createSVGRect(): DOMRect {
    return new (loadGeometry().DOMRect)();
  }

  createSVGTransform(): SVGTransform {
    return loadSVGValues().createTransform({});
  }

  createSVGTransformFromMatrix(matrix: DOMMatrix2DInit = {}): SVGTransform {
    return loadSVGValues().createTransform(matrix);
  }

  // Only what is rendered intersects a rectangle or lies in it.

  getIntersectionList(
    _rect: DOMRectReadOnly,
    _referenceElement: SVGElement | null,
  ): NodeListOf<Drawn> {
    return createStaticNodeList([]);
  }

  getEnclosureList(
    _rect: DOMRectReadOnly,
    _referenceElement: SVGElement | null,
  ): NodeListOf<Drawn> {
    return createStaticNodeList([]);
  }

  checkIntersection(element: SVGElement, _rect: DOMRectReadOnly): boolean {
    toElement(element, 'checkIntersection');
    return false;
  }

  checkEnclosure(element: SVGElement, _rect: DOMRectReadOnly): boolean {
    toElement(element, 'checkEnclosure');
    return false;
  }

  // The standard has these four do nothing.

  suspendRedraw(_maxWaitMilliseconds: number): number {
    return 1;
  }

  unsuspendRedraw(_suspendHandleID: number): void {}

  unsuspendRedrawAll(): void {}

  forceRedraw(): void {}
}

export abstract class SVGGeometryElementMembers extends SVGElement {
  getTotalLength(): number {
    return loadSVGValues().totalLengthOf(this);
  }

  getPointAtLength(distance: number): DOMPoint {
    return loadSVGValues().pointAlong(this, distance);
  }

  // What is not rendered has no fill and no stroke.

  isPointInFill(_point: DOMPointInit = {}): boolean {
    return false;
  }

  isPointInStroke(_point: DOMPointInit = {}): boolean {
    return false;
  }
}

function noSuchCharacter(): never {
  throw domException('IndexSizeError', 'Text that is not rendered has no characters to address.');
}

// https://svgwg.org/svg2-draft/text.html#TermAddressableCharacter
export abstract class SVGTextContentElementMembers extends SVGElement {
  getNumberOfChars(): number {
    return 0;
  }

  getComputedTextLength(): number {
    return 0;
  }

  getCharNumAtPosition(_point: DOMPointInit = {}): number {
    return -1;
  }

  getSubStringLength(_charnum: number, _nchars: number): number {
    return noSuchCharacter();
  }

  getStartPositionOfChar(_charnum: number): DOMPoint {
    return noSuchCharacter();
  }

  getEndPositionOfChar(_charnum: number): DOMPoint {
    return noSuchCharacter();
  }

  getExtentOfChar(_charnum: number): DOMRect {
    return noSuchCharacter();
  }

  getRotationOfChar(_charnum: number): number {
    return noSuchCharacter();
  }

  selectSubString(_charnum: number, _nchars: number): void {
    noSuchCharacter();
  }
}

export abstract class SVGMarkerElementMembers extends SVGElement {
  setOrientToAuto(): void {
    setAttributeValue(this, 'orient', 'auto');
  }

  setOrientToAngle(angle: SVGAngle): void {
    setAttributeValue(this, 'orient', loadSVGValues().textOfAngle(angle));
  }
}

export abstract class SVGBlurMembers extends SVGElement {
  setStdDeviation(stdDeviationX: number, stdDeviationY: number): void {
    const { formatNumbers, toFloat } = loadSVGValues();
    setAttributeValue(
      this,
      'stdDeviation',
      formatNumbers([stdDeviationX, stdDeviationY].map(toFloat)),
    );
  }
}

export abstract class SVGImageElementMembers extends SVGElement {
  get crossOrigin(): string | null {
    const keyword = keywordOf(this, 'crossorigin');
    return keyword === null || keyword === 'use-credentials' ? keyword : 'anonymous';
  }

  set crossOrigin(value: string | null) {
    setAttributeValue(this, 'crossorigin', toNullableString(value));
  }
}

export abstract class SVGScriptElementMembers extends SVGElement {
  get type(): string {
    return getAttributeValue(this, 'type') ?? '';
  }

  set type(value: string) {
    setAttributeValue(this, 'type', toDOMString(value));
  }
}

export interface SVGStyleElementMembers extends Pick<StyleElementMembers, 'sheet' | 'disabled'> {}

export abstract class SVGStyleElementMembers extends SVGElement {
  get type(): string {
    return getAttributeValue(this, 'type') ?? '';
  }

  set type(value: string) {
    setAttributeValue(this, 'type', toDOMString(value));
  }

  get media(): string {
    return getAttributeValue(this, 'media') ?? '';
  }

  set media(value: string) {
    setAttributeValue(this, 'media', toDOMString(value));
  }

  get title(): string {
    return getAttributeValue(this, 'title') ?? '';
  }

  set title(value: string) {
    setAttributeValue(this, 'title', toDOMString(value));
  }
}

export abstract class SVGAnimationElementMembers extends SVGElement {
  // https://svgwg.org/specs/animations/#TargetElement
  get targetElement(): SVGElement | null {
    const href = hrefOfSVG(this);
    const target = href
      ? href[0] === '#'
        ? findInTree(this, href.slice(1))
        : null
      : parentOf(this);
    return target !== null && isElement(target) && target instanceof SVGElement ? target : null;
  }
}

export function mixinOf(name: string): Interface | undefined {
  return {
    SVGAnimationElement: SVGAnimationElementMembers,
    SVGFEDropShadowElement: SVGBlurMembers,
    SVGFEGaussianBlurElement: SVGBlurMembers,
    SVGGeometryElement: SVGGeometryElementMembers,
    SVGImageElement: SVGImageElementMembers,
    SVGMarkerElement: SVGMarkerElementMembers,
    SVGScriptElement: SVGScriptElementMembers,
    SVGStyleElement: SVGStyleElementMembers,
    SVGSVGElement: SVGSVGElementMembers,
    SVGTextContentElement: SVGTextContentElementMembers,
  }[name];
}
