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

/** The declarations that take the place of each element's `style` attribute. */
export interface TextStyles {
  /** By node id, a line of `declarations`. */
  readonly places: Uint32Array<ArrayBuffer>;
  readonly declarations: string;
}

export function renderedTextWithStyles(
  store: StoreReader,
  root: number,
  isHTML: boolean,
  scripting: boolean,
  { places, declarations }: TextStyles,
): string {
  return native.renderedTextWithStyles(
    store.buffer,
    root,
    isHTML,
    scripting,
    places.buffer,
    declarations,
  );
}
