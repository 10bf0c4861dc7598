import { native } from './binding';
import type { StoreReader } from './store-reader';

export function serializeXML(
  store: StoreReader,
  root: number,
  outer: boolean,
  inHTMLDocument: boolean,
): string {
  return native.serializeXml(store.buffer, root, outer, inHTMLDocument);
}

export function serializePrettyXML(store: StoreReader, root: number): string {
  return native.serializePrettyXml(store.buffer, root);
}

export function escapeXMLAttribute(value: string): string {
  return native.escapeXmlAttribute(value);
}
