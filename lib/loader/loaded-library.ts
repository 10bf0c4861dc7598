import { version } from '../../package.json';

/**
 * The key under which the global object of a test environment holds its copy of the library. A test
 * that imports fleetdom gets that copy, so that its nodes can go into the global `document`.
 */
export const LOADED_LIBRARY: symbol = Symbol.for(`fleetdom@${version}`);
