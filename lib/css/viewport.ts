import type { Document } from '../dom/document';

/** The size of a window in CSS pixels, which media queries and viewport units refer to. */
export interface Viewport {
  width: number;
  height: number;
}

const DEFAULT_VIEWPORT: Viewport = { width: 1024, height: 768 };
const viewports = new WeakMap<Document, () => Viewport>();

export function viewportOf(document: Document): Readonly<Viewport> {
  return viewports.get(document)?.() ?? DEFAULT_VIEWPORT;
}

/** `read` is called at each use, since a window's size can change with no notice. */
export function followViewport(document: Document, read: () => Viewport): void {
  viewports.set(document, read);
}
