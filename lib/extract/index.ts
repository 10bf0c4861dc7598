export { extract, type ExtractOptions } from './extract';
export type { Extracted, Schema } from './schema';
