import './members';

export type { ParseHTMLUnsafeOptions, SetHTMLOptions, SetHTMLUnsafeOptions } from './members';
export { Sanitizer } from './sanitizer';
export type * from './types';
