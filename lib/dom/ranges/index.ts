import './document-ranges';

export { AbstractRange } from './abstract-range';
export { Range } from './range';
export { Selection } from './selection';
export { StaticRange, type StaticRangeInit } from './static-range';
