import { loadSheets } from '../css/load-sheets';
import type {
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
import { soleString } from '../webidl/conversions';
import { addWindowInterfaces, addWindowMembers } from './lazy-members';

declare module './window' {
  interface Window {
    CSSConditionRule: typeof CSSConditionRule;
    CSSContainerRule: typeof CSSContainerRule;
    CSSCounterStyleRule: typeof CSSCounterStyleRule;
    CSSFontFaceDescriptors: typeof CSSFontFaceDescriptors;
    CSSFontFaceRule: typeof CSSFontFaceRule;
    CSSFontFeatureValuesMap: typeof CSSFontFeatureValuesMap;
    CSSFontFeatureValuesRule: typeof CSSFontFeatureValuesRule;
    CSSFontPaletteValuesRule: typeof CSSFontPaletteValuesRule;
    CSSFunctionDeclarations: typeof CSSFunctionDeclarations;
    CSSFunctionDescriptors: typeof CSSFunctionDescriptors;
    CSSFunctionRule: typeof CSSFunctionRule;
    CSSGroupingRule: typeof CSSGroupingRule;
    CSSImportRule: typeof CSSImportRule;
    CSSKeyframeRule: typeof CSSKeyframeRule;
    CSSKeyframesRule: typeof CSSKeyframesRule;
    CSSLayerBlockRule: typeof CSSLayerBlockRule;
    CSSLayerStatementRule: typeof CSSLayerStatementRule;
    CSSMarginRule: typeof CSSMarginRule;
    CSSMediaRule: typeof CSSMediaRule;
    CSSNamespaceRule: typeof CSSNamespaceRule;
    CSSNestedDeclarations: typeof CSSNestedDeclarations;
    CSSPageDescriptors: typeof CSSPageDescriptors;
    CSSPageRule: typeof CSSPageRule;
    CSSPositionTryDescriptors: typeof CSSPositionTryDescriptors;
    CSSPositionTryRule: typeof CSSPositionTryRule;
    CSSPropertyRule: typeof CSSPropertyRule;
    CSSRule: typeof CSSRule;
    CSSRuleList: typeof CSSRuleList;
    CSSScopeRule: typeof CSSScopeRule;
    CSSStartingStyleRule: typeof CSSStartingStyleRule;
    CSSStyleRule: typeof CSSStyleRule;
    CSSStyleSheet: typeof CSSStyleSheet;
    CSSSupportsRule: typeof CSSSupportsRule;
    CSSViewTransitionRule: typeof CSSViewTransitionRule;
    MediaList: typeof MediaList;
    MediaQueryList: typeof MediaQueryList;
    MediaQueryListEvent: typeof MediaQueryListEvent;
    StyleSheet: typeof StyleSheet;
    StyleSheetList: typeof StyleSheetList;
    matchMedia(query: string): MediaQueryList;
  }
}

addWindowInterfaces(
  `CSSConditionRule CSSContainerRule CSSCounterStyleRule CSSFontFaceDescriptors CSSFontFaceRule
  CSSFontFeatureValuesMap CSSFontFeatureValuesRule CSSFontPaletteValuesRule
  CSSFunctionDeclarations CSSFunctionDescriptors CSSFunctionRule CSSGroupingRule CSSImportRule
  CSSKeyframeRule CSSKeyframesRule CSSLayerBlockRule CSSLayerStatementRule CSSMarginRule
  CSSMediaRule CSSNamespaceRule CSSNestedDeclarations CSSPageDescriptors CSSPageRule
  CSSPositionTryDescriptors CSSPositionTryRule CSSPropertyRule CSSRule CSSRuleList CSSScopeRule
  CSSStartingStyleRule CSSStyleRule CSSStyleSheet CSSSupportsRule CSSViewTransitionRule MediaList
  MediaQueryList MediaQueryListEvent StyleSheet StyleSheetList`,
  loadSheets,
);

addWindowMembers({
  matchMedia: (window) =>
    function matchMedia(query: string): MediaQueryList {
      const text = soleString(arguments.length, query, 'matchMedia');
      return loadSheets().matchMedia(window.document, text);
    },
});
