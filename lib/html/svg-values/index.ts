// https://svgwg.org/svg2-draft/types.html

export {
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
} from './animated';
export { SVGPreserveAspectRatio } from './aspect-ratio';
export {
  SVGLengthList,
  SVGNumberList,
  SVGPointList,
  SVGStringList,
  SVGTransformList,
} from './lists';
export { formatNumbers, toFloat } from './numbers';
export {
  createAngle,
  createLength,
  createNumber,
  SVGAngle,
  SVGLength,
  SVGNumber,
  SVGUnitTypes,
  textOfAngle,
} from './quantities';
export { reflectSVGAttribute } from './reflect';
export { pointAlong, totalLengthOf } from './shapes';
export { createTransform, SVGTransform } from './transform';
