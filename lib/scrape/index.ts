export { extract, type ExtractOptions } from './extract';
export { renderedText } from './rendered-text';
export type { Extracted, Schema } from './schema';
