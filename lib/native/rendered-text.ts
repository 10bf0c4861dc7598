import { native as binding } from './binding';
import type { StoreReader } from './store-reader';

/** The call of `src/bindings/rendered_text.rs`. */
interface RenderedTextCalls {
  renderedText(store: ArrayBuffer, root: number, isHTML: boolean, scripting: boolean): string;
}

const native = binding as unknown as RenderedTextCalls;

export function renderedTextOf(
  store: StoreReader,
  root: number,
  isHTML: boolean,
  scripting: boolean,
): string {
  return native.renderedText(store.buffer, root, isHTML, scripting);
}
