// What SVG's standards say in prose about the attributes that members reflect. A key is a member,
// or `Interface.member` with the interface less its `SVG` and `Element`.

const UNITS = 'userSpaceOnUse objectBoundingBox';
const CHANNELS = 'R G B A';
const EDGE_MODES = 'duplicate wrap none';

const region = (owner, start, size) => ({
  [`${owner}.x`]: start,
  [`${owner}.y`]: start,
  [`${owner}.width`]: size,
  [`${owner}.height`]: size,
});

/** The text that stands for an absent attribute, where that is not zero or empty. */
export const INITIAL_VALUES = {
  ...region('Filter', '-10%', '120%'),
  ...region('Mask', '-10%', '120%'),
  ...region('FilterPrimitiveStandardAttributes', '0%', '100%'),
  'SVG.width': '100%',
  'SVG.height': '100%',
  'LinearGradient.x1': '0%',
  'LinearGradient.y1': '0%',
  'LinearGradient.x2': '100%',
  'LinearGradient.y2': '0%',
  'RadialGradient.cx': '50%',
  'RadialGradient.cy': '50%',
  'RadialGradient.r': '50%',
  fx: '50%',
  fy: '50%',
  fr: '0%',
  markerWidth: '3',
  markerHeight: '3',
  'FEDropShadow.dx': '2',
  'FEDropShadow.dy': '2',
  'FEDropShadow.stdDeviationX': '2',
  'FEDropShadow.stdDeviationY': '2',
  amplitude: '1',
  diffuseConstant: '1',
  divisor: '1',
  exponent: '1',
  numOctaves: '1',
  orderX: '3',
  orderY: '3',
  slope: '1',
  specularConstant: '1',
  specularExponent: '1',
  surfaceScale: '1',
};

/** The initial keyword, and all of them in the order of their constants. */
export const ENUMERATIONS = {
  clipPathUnits: ['userSpaceOnUse', UNITS],
  filterUnits: ['objectBoundingBox', UNITS],
  gradientUnits: ['objectBoundingBox', UNITS],
  maskContentUnits: ['userSpaceOnUse', UNITS],
  maskUnits: ['objectBoundingBox', UNITS],
  patternContentUnits: ['userSpaceOnUse', UNITS],
  patternUnits: ['objectBoundingBox', UNITS],
  primitiveUnits: ['userSpaceOnUse', UNITS],
  lengthAdjust: ['spacing', 'spacing spacingAndGlyphs'],
  markerUnits: ['strokeWidth', 'userSpaceOnUse strokeWidth'],
  method: ['align', 'align stretch'],
  mode: [
    'normal',
    'normal multiply screen darken lighten overlay color-dodge color-burn hard-light soft-light difference exclusion hue saturation color luminosity',
  ],
  // Any angle is the second, and choosing the second sets an angle of zero.
  orientType: ['0', 'auto 0 auto-start-reverse'],
  spacing: ['exact', 'auto exact'],
  spreadMethod: ['pad', 'pad reflect repeat'],
  stitchTiles: ['noStitch', 'stitch noStitch'],
  xChannelSelector: ['A', CHANNELS],
  yChannelSelector: ['A', CHANNELS],
  'ComponentTransferFunction.type': ['identity', 'identity table discrete linear gamma'],
  'FEColorMatrix.type': ['matrix', 'matrix saturate hueRotate luminanceToAlpha'],
  'FEComposite.operator': ['over', 'over in out atop xor arithmetic'],
  'FEConvolveMatrix.edgeMode': ['duplicate', EDGE_MODES],
  'FEGaussianBlur.edgeMode': ['none', EDGE_MODES],
  'FEMorphology.operator': ['erode', 'erode dilate'],
  'FETurbulence.type': ['turbulence', 'fractalNoise turbulence'],
};

/** The members whose attribute has another name. */
export const ATTRIBUTE_NAMES = {
  animatedPoints: 'points',
  crossOrigin: 'crossorigin',
  in1: 'in',
  orientAngle: 'orient',
  orientType: 'orient',
};

/** The attributes that hold two numbers, whose members end in X and Y. */
export const PAIRS = ['baseFrequency', 'kernelUnitLength', 'order', 'radius', 'stdDeviation'];

/** The classes of lib/html/svg-elements/members.ts, by the interface that gets their members. */
export const MIXINS = {
  SVGAnimationElement: 'SVGAnimationElementMembers',
  SVGFEDropShadowElement: 'SVGBlurMembers',
  SVGFEGaussianBlurElement: 'SVGBlurMembers',
  SVGGeometryElement: 'SVGGeometryElementMembers',
  SVGImageElement: 'SVGImageElementMembers',
  SVGMarkerElement: 'SVGMarkerElementMembers',
  SVGScriptElement: 'SVGScriptElementMembers',
  SVGStyleElement: 'SVGStyleElementMembers',
  SVGSVGElement: 'SVGSVGElementMembers',
  SVGTextContentElement: 'SVGTextContentElementMembers',
};
