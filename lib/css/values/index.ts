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
