// What a window has of this part. lib/window/style-sheets.ts lists the same names.

export { CSSConditionRule, CSSGroupingRule, CSSRule } from './css-rule';
export { CSSRuleList } from './css-rule-list';
export { MediaList } from './media-list';
export { MediaQueryList, MediaQueryListEvent } from './media-query-list';
export { CSSCounterStyleRule } from './rules/counter-style';
export {
  CSSFontFaceDescriptors,
  CSSFontFaceRule,
  CSSFontFeatureValuesMap,
  CSSFontFeatureValuesRule,
  CSSFontPaletteValuesRule,
} from './rules/fonts';
export {
  CSSContainerRule,
  CSSLayerBlockRule,
  CSSMediaRule,
  CSSScopeRule,
  CSSStartingStyleRule,
  CSSSupportsRule,
} from './rules/groups';
export { CSSKeyframeRule, CSSKeyframesRule } from './rules/keyframes';
export {
  CSSMarginRule,
  CSSPageDescriptors,
  CSSPageRule,
  CSSPositionTryDescriptors,
  CSSPositionTryRule,
  CSSViewTransitionRule,
} from './rules/presentation';
export {
  CSSFunctionDeclarations,
  CSSFunctionDescriptors,
  CSSFunctionRule,
  CSSPropertyRule,
} from './rules/registrations';
export { CSSImportRule, CSSLayerStatementRule, CSSNamespaceRule } from './rules/statements';
export { CSSNestedDeclarations, CSSStyleRule } from './rules/styles';
export { CSSStyleSheet, StyleSheet } from './style-sheet';
export { StyleSheetList } from './style-sheet-list';
