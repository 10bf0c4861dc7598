import { native as binding } from './binding';
import type { StoreReader } from './store-reader';

/** The calls of `src/bindings/xml_serializer.rs`. */
interface XMLSerializerCalls {
  serializeXml(store: ArrayBuffer, root: number, outer: boolean, inHTMLDocument: boolean): string;
  serializePrettyXml(store: ArrayBuffer, root: number): string;
  escapeXmlAttribute(value: string): string;
}

const native = binding as unknown as XMLSerializerCalls;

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
