// This folder is bundled on its own, so it imports nothing from the rest of lib/.

export {
  type Block,
  isSupported,
  namesOf,
  parseBlock,
  withoutProperty,
  withProperty,
} from './block';
export { blockSource, isSelfContained } from './block-source';
export { serializeFamilyName } from './canonical';
export { isInitialValue } from './descriptors';
export { parseRuleBlock, withRuleDeclaration } from './dialects';
export { parseFeatureValues } from './font-feature-values';
export { mayDeclare, propertyNames } from './properties';
export { isImportant, propertyValue, serializeBlock } from './read-block';
export { serializeIdentifier, serializeString } from './serialize';
export { tokenValues } from './tokenize';

// For lib/css/computed.
export { isExemptFromAll } from './block';
export { EDGE_PERCENTAGES, splitPosition } from './canonical';
export { hexColor, hslToRGB, hwbToRGB } from './colors';
export { classifyValue, type Declaration, isLegacyBreak, toLegacyBreak } from './declaration';
export { matchType } from './match';
export { matchMath } from './math';
export { findProperty, isCustom, isWideKeyword, readTable } from './properties';
export { joinWords, serializeComponents, serializeNumber } from './serialize';
export { shorthandFor } from './shorthands';
export { splitLayers } from './shorthands/shorthand';
export { closerOf, type Component, isDelim, splitAt, tokenize } from './tokenize';
export { toCanonicalUnit } from './units';
