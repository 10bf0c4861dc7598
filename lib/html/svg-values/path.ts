// https://svgwg.org/svg2-draft/paths.html#PathData

import { Scanner } from './numbers';

export type Point = readonly [x: number, y: number];

export interface Segment {
  /** The point at a parameter from 0 to 1. */
  at(t: number): Point;
  isStraight: boolean;
}

function bezier(...controls: Point[]): Segment {
  function along(axis: 0 | 1, t: number): number {
    const values = controls.map((point) => point[axis]);
    for (let count = values.length - 1; count > 0; count--)
      for (let at = 0; at < count; at++) values[at] += (values[at + 1] - values[at]) * t;
    return values[0];
  }
  return { at: (t) => [along(0, t), along(1, t)], isStraight: controls.length <= 2 };
}

// https://svgwg.org/svg2-draft/implnote.html#ArcConversionEndpointToCenter
function arc(
  from: Point,
  [radiusX, radiusY, degrees, isLarge, sweeps]: number[],
  to: Point,
): Segment {
  const [halfX, halfY] = [(from[0] - to[0]) / 2, (from[1] - to[1]) / 2];
  if (radiusX === 0 || radiusY === 0 || (halfX === 0 && halfY === 0)) return bezier(from, to);
  const [sine, cosine] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
  const [x, y] = [cosine * halfX + sine * halfY, cosine * halfY - sine * halfX];
  const growth = Math.max(1, Math.hypot(x / radiusX, y / radiusY));
  const [rx, ry] = [Math.abs(radiusX) * growth, Math.abs(radiusY) * growth];
  // From here on the ellipse is a unit circle, and the chord's midpoint is the origin.
  const [u, v] = [x / rx, y / ry];
  const reach = Math.sqrt(Math.max(0, 1 / (u * u + v * v) - 1)) * (isLarge === sweeps ? -1 : 1);
  const [centreU, centreV] = [reach * v, -reach * u];
  const start = Math.atan2(v - centreV, u - centreU);
  let turn = Math.atan2(-v - centreV, -u - centreU) - start;
  if (sweeps ? turn < 0 : turn > 0) turn += sweeps ? 2 * Math.PI : -2 * Math.PI;
  return {
    isStraight: false,
    at(t) {
      const dx = rx * (centreU + Math.cos(start + turn * t));
      const dy = ry * (centreV + Math.sin(start + turn * t));
      return [from[0] - halfX + cosine * dx - sine * dy, from[1] - halfY + sine * dx + cosine * dy];
    },
  };
}

/** Each command's arguments: a coordinate, another number, or a flag. */
const ARGUMENTS: Record<string, string> = {
  M: 'xy',
  L: 'xy',
  H: 'x',
  V: 'y',
  C: 'xyxyxy',
  S: 'xyxy',
  Q: 'xyxy',
  T: 'xy',
  A: 'nnnffxy',
  Z: '',
};

/** The segments up to the first error. A move is one of no length. */
export function parsePath(text: string): Segment[] {
  const [scanner, segments] = [new Scanner(text), [] as Segment[]];
  let [letter, previous] = ['', ''];
  let [current, start, control]: Point[] = [
    [0, 0],
    [0, 0],
    [0, 0],
  ];
  while (!scanner.isAtEnd) {
    // Further numbers repeat a command, but those after a move draw lines.
    const repeated = { M: 'L', m: 'l', Z: '', z: '' }[letter] ?? letter;
    letter = scanner.take(/[mlhvcsqtaz]/iy) ?? repeated;
    const command = letter.toUpperCase();
    if (command === '' || (previous === '' && command !== 'M')) break;
    const origin = letter === command ? [0, 0] : current;
    const values = Array.from(ARGUMENTS[command], (kind) =>
      kind === 'f'
        ? Number(scanner.take(/[01]/y) ?? NaN)
        : scanner.takeNumber() + (origin['xy'.indexOf(kind)] ?? 0),
    );
    if (values.some(Number.isNaN)) break;
    if (command === 'H') values.push(current[1]);
    if (command === 'V') values.unshift(current[0]);
    const radii = values.splice(0, command === 'A' ? 5 : 0);
    const points = Array.from({ length: values.length / 2 }, (_, at): Point => [
      values[2 * at],
      values[2 * at + 1],
    ]);
    if (command === 'S' || command === 'T') {
      const isSmooth = (command === 'S' ? 'CS' : 'QT').includes(previous);
      points.unshift(
        isSmooth ? [2 * current[0] - control[0], 2 * current[1] - control[1]] : current,
      );
    }
    if (command === 'Z') points.push(start);
    const end = points.at(-1)!;
    if (command === 'M') current = start = end;
    segments.push(command === 'A' ? arc(current, radii, end) : bezier(current, ...points));
    [control, current, previous] = [points.at(-2) ?? end, end, command];
  }
  return segments;
}

const CHORDS = 64;

/** The length from the start to a parameter. */
export function measure({ at, isStraight }: Segment, end: number = 1): number {
  const count = isStraight ? 2 : CHORDS;
  const points = Array.from({ length: count + 1 }, (_, step) => at((end * step) / count));
  function polyline(stride: number): number {
    let length = 0;
    for (let step = stride; step <= count; step += stride)
      length += Math.hypot(
        points[step][0] - points[step - stride][0],
        points[step][1] - points[step - stride][1],
      );
    return length;
  }
  // The error of a polyline falls with the square of its chords' length, so two of them cancel it.
  return (4 * polyline(1) - polyline(2)) / 3;
}

export function pointAtDistance(segment: Segment, distance: number, length: number): Point {
  if (segment.isStraight || distance <= 0 || distance >= length)
    return segment.at(length === 0 ? 0 : Math.min(Math.max(distance / length, 0), 1));
  let t = 0.5;
  for (let step = 0.25; step > 1e-8; step /= 2) t += measure(segment, t) < distance ? step : -step;
  return segment.at(t);
}
