import './document-traversal';

export { NodeFilter } from './node-filter';
export { NodeIterator } from './node-iterator';
export { TreeWalker } from './tree-walker';
