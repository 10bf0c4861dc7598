// The interfaces that only a window has as values. The main entry exports their types.

export type {
  DOMMatrix,
  DOMMatrixReadOnly,
  DOMPoint,
  DOMPointReadOnly,
  DOMQuad,
  DOMRect,
  DOMRectList,
  DOMRectReadOnly,
} from '../css/geometry';
export type { DOMMatrix2DInit, DOMMatrixInit } from '../css/geometry/matrix-init';
export type { DOMPointInit } from '../css/geometry/point';
export type { DOMQuadInit } from '../css/geometry/quad';
export type { DOMRectInit } from '../css/geometry/rect';
export type { ScrollIntoViewOptions, ScrollOptions, ScrollToOptions } from '../css/scrolling';
export type {
  CSSConditionRule,
  CSSContainerRule,
  CSSCounterStyleRule,
  CSSFontFaceDescriptors,
  CSSFontFaceRule,
  CSSFontFeatureValuesMap,
  CSSFontFeatureValuesRule,
  CSSFontPaletteValuesRule,
  CSSFunctionDeclarations,
  CSSFunctionDescriptors,
  CSSFunctionRule,
  CSSGroupingRule,
  CSSImportRule,
  CSSKeyframeRule,
  CSSKeyframesRule,
  CSSLayerBlockRule,
  CSSLayerStatementRule,
  CSSMarginRule,
  CSSMediaRule,
  CSSNamespaceRule,
  CSSNestedDeclarations,
  CSSPageDescriptors,
  CSSPageRule,
  CSSPositionTryDescriptors,
  CSSPositionTryRule,
  CSSPropertyRule,
  CSSRule,
  CSSRuleList,
  CSSScopeRule,
  CSSStartingStyleRule,
  CSSStyleRule,
  CSSStyleSheet,
  CSSSupportsRule,
  CSSViewTransitionRule,
  MediaList,
  MediaQueryList,
  MediaQueryListEvent,
  StyleSheet,
  StyleSheetList,
} from '../css/sheets/interfaces';
export type {
  MediaQueryListEventInit,
  MediaQueryListEventMap,
} from '../css/sheets/media-query-list';
export type { CSSStyleSheetInit } from '../css/sheets/style-sheet';
export type {
  CustomElementRegistry,
  CustomStateSet,
  ElementInternals,
} from '../html/custom-elements';
export type {
  AnimationEvent,
  AnimationEventInit,
  ClipboardEvent,
  ClipboardEventInit,
  CloseEvent,
  CloseEventInit,
  CommandEvent,
  CommandEventInit,
  FormDataEvent,
  FormDataEventInit,
  PageTransitionEvent,
  PageTransitionEventInit,
  PopStateEvent,
  PopStateEventInit,
  PromiseRejectionEvent,
  PromiseRejectionEventInit,
  TransitionEvent,
  TransitionEventInit,
} from '../html/events/page-events';
export type { Touch, TouchEvent, TouchEventInit, TouchInit, TouchList } from '../html/events/touch';
export type { FileList } from '../html/forms/file-list';
export type { ShowPopoverOptions, TogglePopoverOptions } from '../html/top-layer-members';
export type { CheckVisibilityOptions } from './computed-style';
export type { DataTransfer, DataTransferItem, DataTransferItemList, FileReader } from './files';
export type { FileReaderEventMap } from './files/file-reader';
export type { FormData } from './form-data';
export type {
  BarProp,
  History,
  IdleDeadline,
  MimeTypeArray,
  Navigator,
  PluginArray,
  Screen,
  Storage,
} from './scope';
export type { FrameRequestCallback, IdleRequestCallback, IdleRequestOptions } from './scope/frames';
export type { WindowPostMessageOptions } from './scope/messaging';
export type * from '../html/generated/svg-interfaces';
export type { SVGBoundingBoxOptions, SVGGraphicsElement } from '../html/svg-graphics-element';
export type {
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
} from '../html/svg-values';
