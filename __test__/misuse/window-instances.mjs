// An instance of each interface that only a window has, and that cannot simply be constructed.

import { HTMLElement } from 'fleetdom';

const SHEET = `@layer b; @import "b.css" print; @namespace b "b"; main { top: 0; b { top: 0 } top: 1px }
@media print { b { top: 0 } } @supports (top: 0) { b { top: 0 } } @container b (width > 0) {}
@layer c {} @scope (b) {} @starting-style {} @keyframes b { from { top: 0 } }
@font-face { font-family: b } @font-feature-values b { @styleset { b: 1 } }
@font-palette-values --b { font-family: b } @page { margin: 0; @top-left { color: red } }
@property --b { syntax: "*"; inherits: true } @counter-style b { system: cyclic; symbols: b }
@function --b() { result: 1 } @position-try --b { top: 0 } @view-transition { navigation: auto }`;

const SHAPES = `<rect transform="scale(2)" width=1 height=1 systemLanguage=b /><polygon points="1 1"/>
<text x=1 rotate=1>b</text><marker viewBox="0 0 1 1" /><feConvolveMatrix />`;

/** The interfaces that an instance of a narrower one stands for. */
const STAND_INS = {
  CSSConditionRule: 'CSSMediaRule',
  CSSGroupingRule: 'CSSMediaRule',
  CSSRule: 'CSSStyleRule',
  StyleSheet: 'CSSStyleSheet',
  SVGAnimationElement: 'SVGSetElement',
  SVGComponentTransferFunctionElement: 'SVGFEFuncAElement',
  SVGGeometryElement: 'SVGRectElement',
  SVGGradientElement: 'SVGLinearGradientElement',
  SVGGraphicsElement: 'SVGRectElement',
  SVGTextContentElement: 'SVGTextElement',
  SVGTextPositioningElement: 'SVGTextElement',
};

/** The parser gives a tag its right case. */
function svgElement(s, tag) {
  const svg = s.get('SVGElement');
  if (svg.childElementCount === 1) svg.insertAdjacentHTML('beforeend', SHAPES);
  if (!svg.querySelector(tag)) svg.insertAdjacentHTML('beforeend', `<${tag} />`);
  return svg.querySelector(tag);
}

const rulesIn = ({ cssRules = [] }) => [...cssRules].flatMap((rule) => [rule, ...rulesIn(rule)]);

const INSTANCES = {
  BarProp: (s) => s.get('Window').menubar,
  CSSFontFaceDescriptors: (s) => s.get('CSSFontFaceRule').style,
  CSSFontFeatureValuesMap: (s) => s.get('CSSFontFeatureValuesRule').styleset,
  CSSFunctionDescriptors: (s) => s.get('CSSFunctionDeclarations').style,
  CSSPageDescriptors: (s) => s.get('CSSPageRule').style,
  CSSPositionTryDescriptors: (s) => s.get('CSSPositionTryRule').style,
  CSSRuleList: (s) => s.get('CSSStyleSheet').cssRules,
  CSSStyleSheet: (s) => Object.assign(s.get('HTMLStyleElement'), { textContent: SHEET }).sheet,
  CustomElementRegistry: (s) => s.get('Window').customElements,
  CustomStateSet: (s) => s.get('ElementInternals').states,
  DOMRectList: (s) => s.element.getClientRects(),
  DataTransferItem: (s) => s.get('DataTransferItemList').add('b', 'text/plain'),
  DataTransferItemList: (s) => s.get('DataTransfer').items,
  ElementInternals(s) {
    class Control extends HTMLElement {
      static formAssociated = true;
    }
    s.get('CustomElementRegistry').define('x-control', Control);
    const control = s.get('HTMLFormElement').appendChild(s.document.createElement('x-control'));
    control.append(s.document.createElement('b'));
    return control.attachInternals();
  },
  FileList: (s) => s.get('DataTransfer').files,
  FormDataEvent: (s, Class) => new Class('b', { formData: s.get('FormData') }),
  History: (s) => s.get('Window').history,
  MediaList: (s) => s.get('CSSMediaRule').media,
  MediaQueryList: (s) => s.get('Window').matchMedia('print'),
  MimeTypeArray: (s) => s.get('Navigator').mimeTypes,
  Navigator: (s) => s.get('Window').navigator,
  PluginArray: (s) => s.get('Navigator').plugins,
  PromiseRejectionEvent: (s, Class) => new Class('b', { promise: Promise.resolve() }),
  SVGAngle: (s) => s.get('SVGAnimatedAngle').baseVal,
  SVGAnimatedAngle: (s) => s.get('SVGMarkerElement').orientAngle,
  SVGAnimatedBoolean: (s) => s.get('SVGFEConvolveMatrixElement').preserveAlpha,
  SVGAnimatedEnumeration: (s) => s.get('SVGMarkerElement').markerUnits,
  SVGAnimatedInteger: (s) => s.get('SVGFEConvolveMatrixElement').targetX,
  SVGAnimatedLength: (s) => s.get('SVGRectElement').width,
  SVGAnimatedLengthList: (s) => s.get('SVGTextElement').x,
  SVGAnimatedNumber: (s) => s.get('SVGRectElement').pathLength,
  SVGAnimatedNumberList: (s) => s.get('SVGTextElement').rotate,
  SVGAnimatedPreserveAspectRatio: (s) => s.get('SVGMarkerElement').preserveAspectRatio,
  SVGAnimatedRect: (s) => s.get('SVGMarkerElement').viewBox,
  SVGAnimatedTransformList: (s) => s.get('SVGRectElement').transform,
  SVGLength: (s) => s.get('SVGAnimatedLength').baseVal,
  SVGLengthList: (s) => s.get('SVGAnimatedLengthList').baseVal,
  SVGNumber: (s) => s.get('SVGNumberList')[0],
  SVGNumberList: (s) => s.get('SVGAnimatedNumberList').baseVal,
  SVGPointList: (s) => s.get('SVGPolygonElement').points,
  SVGPreserveAspectRatio: (s) => s.get('SVGAnimatedPreserveAspectRatio').baseVal,
  SVGStringList: (s) => s.get('SVGRectElement').systemLanguage,
  SVGTransform: (s) => s.get('SVGTransformList')[0],
  SVGTransformList: (s) => s.get('SVGAnimatedTransformList').baseVal,
  Screen: (s) => s.get('Window').screen,
  Storage: (s) => s.get('Window').localStorage,
  StyleSheetList: (s) => s.document.styleSheets,
  Touch: (s, Class) => new Class({ identifier: 1, target: s.element }),
  TouchEvent: (s, Class) => new Class('b', { touches: [s.get('Touch')] }),
  TouchList: (s) => s.get('TouchEvent').touches,
};

export function makeWindowInstance(s, name) {
  const Class = s.get('Window')[name];
  if (name in STAND_INS) return s.get(STAND_INS[name]);
  if (name in INSTANCES) return INSTANCES[name](s, Class);
  if (name.startsWith('CSS'))
    return rulesIn(s.get('CSSStyleSheet')).find((rule) => rule instanceof Class);
  const tag = /^SVG(.+)Element$/.exec(name)?.[1];
  if (tag !== undefined) return svgElement(s, tag.toLowerCase());
  return name.endsWith('Event') ? new Class('b') : new Class();
}
