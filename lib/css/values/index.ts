// This folder is bundled on its own, so it imports nothing from the rest of lib/.

export { type Block, namesOf, parseBlock, withoutProperty, withProperty } from './block';
export { mayDeclare, propertyNames } from './properties';
export { isImportant, propertyValue, serializeBlock } from './read-block';
export { serializeIdentifier } from './serialize';
