import { native } from './binding';
import type { StoreReader } from './store-reader';

/** The markup inside a node, with the listed shadow roots and perhaps the serializable ones. */
export function serializeWithShadowRoots(
  store: StoreReader,
  root: number,
  scripting: boolean,
  serializable: boolean,
  listed: number[],
): string {
  const sorted = [...listed].sort((a, b) => a - b);
  return native.serializeWithShadowRoots(store.buffer, root, scripting, serializable, sorted);
}

/** The `name="value"` pairs in a processing instruction's data. Malformed data has none. */
export function parsePseudoAttributes(data: string): Map<string, string> {
  const texts = native.readPseudoAttributes(data);
  const attributes = new Map<string, string>();
  for (let at = 0; at < texts.length; at += 2) attributes.set(texts[at], texts[at + 1]);
  return attributes;
}
