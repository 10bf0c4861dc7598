/** V8 copies a shorter slice, and makes one this long a view that keeps its parent alive. */
export const SHORTEST_VIEW = 13;

/** A slice that does not keep `text` alive. Slicing a joined string copies it first. */
export function copySlice(text: string, start: number, end: number): string {
  const slice = text.slice(start, end);
  return end - start < SHORTEST_VIEW ? slice : (' ' + slice).slice(1);
}
