// The entry `fleetdom/parse5`.

export { treeAdapter, type AdapterTypeMap } from './tree-adapter';
