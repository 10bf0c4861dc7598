import { followViewport, viewportOf } from '../../css/viewport';
import { setDocumentURL } from '../../dom/algorithms/base-url';
import type { Document } from '../../dom/document';
import { STORE } from '../../dom/slots';
import { resolveOptions } from '../../parse/options';
import { toDictionary } from '../../webidl/conversions';
import type { WindowOptions } from '../create-window';

function toSize(value: unknown, name: string): number {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
  throw new TypeError(
    `The option viewport.${name} must be a whole number of pixels, but is ${String(value)}.`,
  );
}

/** Checks every option before it changes the document. */
export function applyOptions(document: Document, options: WindowOptions | undefined): void {
  // `documents.map(createWindow)` passes an index.
  if (typeof options === 'number') return;
  const { url, viewport } = toDictionary(options, 'The options');
  const href = url === undefined ? undefined : resolveOptions({ url }).url;
  if (viewport !== undefined) {
    const before = viewportOf(document);
    const { width = before.width, height = before.height } = toDictionary(
      viewport,
      'The option viewport',
    );
    const size = { width: toSize(width, 'width'), height: toSize(height, 'height') };
    followViewport(document, () => size);
  }
  if (href !== undefined) setDocumentURL(document[STORE].state, href);
}
