import type { Document } from '../dom/document';

/** The size of a window in CSS pixels, which media queries and viewport units refer to. */
export interface Viewport {
  width: number;
  height: number;
}

const DEFAULT_VIEWPORT: Viewport = { width: 1024, height: 768 };
const viewports = new WeakMap<Document, Viewport>();
const watchers = new WeakMap<Document, (() => void)[]>();

export function viewportOf(document: Document): Readonly<Viewport> {
  return viewports.get(document) ?? DEFAULT_VIEWPORT;
}

export function setViewport(document: Document, viewport: Viewport): void {
  viewports.set(document, viewport);
  for (const watcher of watchers.get(document) ?? []) watcher();
}

/** Calls a function after each `setViewport`, for as long as the document lives. */
export function watchViewport(document: Document, watcher: () => void): void {
  if (!watchers.has(document)) watchers.set(document, []);
  watchers.get(document)!.push(watcher);
}
