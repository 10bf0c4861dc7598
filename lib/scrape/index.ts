export { extract, type ExtractOptions } from './extract';
export { renderedText, type RenderedTextOptions } from './rendered-text';
export type { Extracted, Schema } from './schema';
