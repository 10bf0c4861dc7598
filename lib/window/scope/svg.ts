// SVG's interfaces, as members of a window.

import { loadSVGValues } from '../../html/load-svg-values';
import { svgInterface } from '../../html/svg-elements';
import type {
  SVGAngle,
  SVGAnimatedAngle,
  SVGAnimatedBoolean,
  SVGAnimatedEnumeration,
  SVGAnimatedInteger,
  SVGAnimatedLength,
  SVGAnimatedLengthList,
  SVGAnimatedNumber,
  SVGAnimatedNumberList,
  SVGAnimatedPreserveAspectRatio,
  SVGAnimatedRect,
  SVGAnimatedTransformList,
  SVGLength,
  SVGLengthList,
  SVGNumber,
  SVGNumberList,
  SVGPointList,
  SVGPreserveAspectRatio,
  SVGStringList,
  SVGTransform,
  SVGTransformList,
  SVGUnitTypes,
} from '../../html/svg-values';
import type {
  AngleConstants,
  AspectRatioConstants,
  LengthConstants,
  TransformConstants,
  UnitConstants,
} from '../../html/svg-values/generated/constants';
import { SVG_ELEMENT_INTERFACES, type SVGElementInterfaces } from '../generated/svg-interfaces';
import { addWindowInterfaces } from '../lazy-members';

export interface SVGInterfaces extends SVGElementInterfaces {
  SVGAngle: typeof SVGAngle & AngleConstants;
  SVGAnimatedAngle: typeof SVGAnimatedAngle;
  SVGAnimatedBoolean: typeof SVGAnimatedBoolean;
  SVGAnimatedEnumeration: typeof SVGAnimatedEnumeration;
  SVGAnimatedInteger: typeof SVGAnimatedInteger;
  SVGAnimatedLength: typeof SVGAnimatedLength;
  SVGAnimatedLengthList: typeof SVGAnimatedLengthList;
  SVGAnimatedNumber: typeof SVGAnimatedNumber;
  SVGAnimatedNumberList: typeof SVGAnimatedNumberList;
  SVGAnimatedPreserveAspectRatio: typeof SVGAnimatedPreserveAspectRatio;
  SVGAnimatedRect: typeof SVGAnimatedRect;
  SVGAnimatedTransformList: typeof SVGAnimatedTransformList;
  SVGLength: typeof SVGLength & LengthConstants;
  SVGLengthList: typeof SVGLengthList;
  SVGNumber: typeof SVGNumber;
  SVGNumberList: typeof SVGNumberList;
  SVGPointList: typeof SVGPointList;
  SVGPreserveAspectRatio: typeof SVGPreserveAspectRatio & AspectRatioConstants;
  SVGStringList: typeof SVGStringList;
  SVGTransform: typeof SVGTransform & TransformConstants;
  SVGTransformList: typeof SVGTransformList;
  SVGUnitTypes: typeof SVGUnitTypes & UnitConstants;
}

export function addSVGInterfaces(): void {
  for (const name of SVG_ELEMENT_INTERFACES.split(' '))
    addWindowInterfaces(name, () => ({ [name]: svgInterface(name) }));
  addWindowInterfaces(
    `SVGAngle SVGAnimatedAngle SVGAnimatedBoolean SVGAnimatedEnumeration SVGAnimatedInteger
      SVGAnimatedLength SVGAnimatedLengthList SVGAnimatedNumber SVGAnimatedNumberList
      SVGAnimatedPreserveAspectRatio SVGAnimatedRect SVGAnimatedTransformList SVGLength
      SVGLengthList SVGNumber SVGNumberList SVGPointList SVGPreserveAspectRatio SVGStringList
      SVGTransform SVGTransformList SVGUnitTypes`,
    loadSVGValues,
  );
}
