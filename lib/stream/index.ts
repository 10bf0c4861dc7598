// The entry `fleetdom/stream`.

export { XMLSAXParser } from './xml-sax-parser';
export type * from './xml-tokens';
