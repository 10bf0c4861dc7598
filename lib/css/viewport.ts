import type { Document } from '../dom/document';

/** The size of a window in CSS pixels, which media queries and viewport units refer to. */
export interface Viewport {
  width: number;
  height: number;
}

const DEFAULT_VIEWPORT: Viewport = { width: 1024, height: 768 };
const viewports = new WeakMap<Document, Viewport>();

export function viewportOf(document: Document): Readonly<Viewport> {
  return viewports.get(document) ?? DEFAULT_VIEWPORT;
}

export function setViewport(document: Document, viewport: Viewport): void {
  viewports.set(document, viewport);
}
