// The length of a shape's outline, which its attributes give with no layout.

import type { DOMPoint } from '../../css/geometry';
import { loadGeometry } from '../../css/load-geometry';
import { getAttributeValue } from '../../dom/algorithms/attributes';
import type { Element } from '../../dom/element';
import { sameObject } from '../../dom/rare-data';
import { ID, STORE } from '../../dom/slots';
import { domException } from '../../webidl/exceptions';
import { parseNumbers, toFloat } from './numbers';
import { measure, parsePath, pointAtDistance, type Segment } from './path';
import { LENGTH } from './units';

/** `null` for an attribute that is absent, `auto` or not valid. */
function lengthOf(element: Element, name: string): number | null {
  const length = LENGTH.parse(getAttributeValue(element, name) ?? '');
  return length && length.number * LENGTH.sizeOf(length.unit, { element, name });
}

function radiiOf(element: Element): number[] {
  const [rx, ry] = ['rx', 'ry']
    .map((name) => lengthOf(element, name))
    .map((r) => (r !== null && r >= 0 ? r : null));
  return [rx ?? ry ?? 0, ry ?? rx ?? 0];
}

// https://svgwg.org/svg2-draft/shapes.html#TermEquivalentPath
function equivalentPath(element: Element): string {
  const lengths = (names: string): number[] =>
    names.split(' ').map((name) => lengthOf(element, name) ?? 0);
  const { local } = element[STORE].nameOf(element[ID]);
  if (local === 'path') return getAttributeValue(element, 'd') ?? '';
  if (local === 'line') return `M${lengths('x1 y1 x2 y2').join(' ')}`;
  if (local === 'polyline' || local === 'polygon') {
    const numbers = parseNumbers(getAttributeValue(element, 'points') ?? '') ?? [];
    return `M${numbers.slice(0, numbers.length & ~1).join(' ')}${local === 'polygon' ? 'Z' : ''}`;
  }
  if (local === 'rect') {
    const [x, y, width, height] = lengths('x y width height');
    if (width <= 0 || height <= 0) return '';
    const radii = radiiOf(element);
    const [rx, ry] = radii.includes(0)
      ? [0, 0]
      : [Math.min(radii[0], width / 2), Math.min(radii[1], height / 2)];
    const corner = (dx: number, dy: number): string => `a${rx} ${ry} 0 0 1 ${dx * rx} ${dy * ry}`;
    const [across, down] = [width - 2 * rx, height - 2 * ry];
    return `M${x + rx} ${y}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}`;
  }
  const [cx, cy] = lengths('cx cy');
  const [rx, ry] = local === 'circle' ? lengths('r r') : radiiOf(element);
  const half = (direction: number): string => `a${rx} ${ry} 0 0 1 ${direction * 2 * rx} 0`;
  return rx > 0 && ry > 0 ? `M${cx + rx} ${cy}${half(-1)}${half(1)}` : '';
}

interface Outline {
  text?: string;
  segments: Segment[];
  /** The distance from the start of the path to the end of each segment. */
  ends: number[];
}

/** Kept, because programs ask for many points along one path. */
function outlineOf(element: Element): Outline {
  const outline = sameObject<Outline>(element, 'outline', () => ({ segments: [], ends: [] }));
  const text = equivalentPath(element);
  if (text === outline.text) return outline;
  const segments = parsePath(text);
  let total = 0;
  return Object.assign(outline, {
    text,
    segments,
    ends: segments.map((one) => (total += measure(one))),
  });
}

export function totalLengthOf(element: Element): number {
  return Math.fround(outlineOf(element).ends.at(-1) ?? 0);
}

// https://svgwg.org/svg2-draft/types.html#__svg__SVGGeometryElement__getPointAtLength
export function pointAlong(element: Element, given: unknown): DOMPoint {
  const wanted = toFloat(given);
  const { segments, ends } = outlineOf(element);
  if (segments.length === 0)
    throw domException('InvalidStateError', "The element's path is empty.");
  const distance = Math.min(wanted, ends.at(-1)!);
  let [index, last] = [0, ends.length - 1];
  while (index < last) {
    const middle = (index + last) >> 1;
    if (ends[middle] < distance) index = middle + 1;
    else last = middle;
  }
  const before = ends[index - 1] ?? 0;
  const point = pointAtDistance(segments[index], distance - before, ends[index] - before);
  return new (loadGeometry().DOMPoint)(...point.map(Math.fround));
}
