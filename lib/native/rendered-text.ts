import { native } from './binding';
import type { StoreReader } from './store-reader';

export function renderedTextOf(
  store: StoreReader,
  root: number,
  isHTML: boolean,
  scripting: boolean,
): string {
  return native.renderedText(store.buffer, root, isHTML, scripting);
}
