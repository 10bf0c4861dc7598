// How an element's position and its parent change its `display`.
//
// https://drafts.csswg.org/css-display-3/#transformations

import type { Style } from '../style';

export const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';
export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
const MATHML_NAMESPACE = 'http://www.w3.org/1998/Math/MathML';

const BLOCK_BY_INLINE = new Map([
  ['inline-block', 'block'],
  ['inline-table', 'table'],
  ['inline-flex', 'flex'],
  ['inline-grid', 'grid'],
  ['-webkit-inline-box', '-webkit-box'],
  ['inline list-item', 'list-item'],
  ['inline flow-root list-item', 'flow-root list-item'],
  ['ruby', 'block ruby'],
  ['math', 'block math'],
]);
const INLINE_BY_BLOCK = new Map(Array.from(BLOCK_BY_INLINE, ([inline, block]) => [block, inline]));

// https://drafts.csswg.org/css-display-3/#unbox
const CANNOT_UNBOX =
  /^(?:audio|br|canvas|embed|iframe|img|input|meter|object|progress|select|textarea|video|wbr)$/;

function blockified(display: string): string {
  return (
    BLOCK_BY_INLINE.get(display) ??
    (/^(?:inline|table-.*|ruby-text)$/.test(display) ? 'block' : display)
  );
}

function canUnbox({ subject: { name, namespace }, parent }: Style): boolean {
  if (name.startsWith('::')) return true;
  if (namespace !== SVG_NAMESPACE) return namespace !== HTML_NAMESPACE || !CANNOT_UNBOX.test(name);
  return name === 'svg'
    ? parent?.subject.namespace === SVG_NAMESPACE
    : /^(?:g|tspan|use)$/.test(name);
}

/** For each style with `display: contents`, what `containerOf` gave. */
const containers = new WeakMap<Style, Style>();

/** The nearest ancestor that is not `display: contents`. */
function containerOf(style: Style): Style {
  return style.inherited('display') === 'contents' ? containers.get(style.parent!)! : style.parent!;
}

export function isOutOfFlow(style: Style): boolean {
  return /^(?:absolute|fixed)$/.test(style.computed('position'));
}

const undisplayed = new WeakMap<Style, boolean>();

/** Whether a style or one above it has `display: none`. */
function isUndisplayed(style: Style): boolean {
  const pending: Style[] = [];
  let above: Style | null = style;
  for (; above !== null && !undisplayed.has(above); above = above.parent) pending.push(above);
  let result = above !== null && undisplayed.get(above)!;
  for (const each of pending.reverse())
    undisplayed.set(each, (result ||= each.computed('display') === 'none'));
  return result;
}

export function isFlexOrGridItem(style: Style): boolean {
  return (
    style.parent !== null &&
    !isOutOfFlow(style) &&
    style.computed('display') !== 'contents' &&
    /(?:flex|grid)$/.test(containerOf(style).computed('display')) &&
    !isUndisplayed(style)
  );
}

// https://drafts.csswg.org/css-overflow-4/#continue
function clampsLines(style: Style): boolean {
  return (
    style.computed('-webkit-box-orient') === 'vertical' &&
    style.computed('-webkit-line-clamp') !== 'none'
  );
}

export function adjustDisplay(specified: string, style: Style): string {
  const { parent, subject } = style;
  if (specified === 'none') return specified;
  if (specified === 'contents') {
    if (parent === null) return 'block';
    containers.set(style, containerOf(style));
    return canUnbox(style) ? specified : 'none';
  }
  let display = specified.replace(/^-webkit-(?=.*flex)/, '');
  if (display.endsWith('-box') && clampsLines(style))
    display = display === '-webkit-box' ? 'flow-root' : 'inline-block';
  if (subject.namespace !== MATHML_NAMESPACE && display.endsWith('math'))
    display = display === 'math' ? 'inline' : 'block';
  if (parent === null || isOutOfFlow(style) || style.computed('float') !== 'none')
    return blockified(display);
  const container = containerOf(style);
  if (/(?:flex|grid|math)$/.test(container.computed('display'))) return blockified(display);
  if (container.computed('display').includes('ruby'))
    return display === 'flow-root' ? 'inline-block' : (INLINE_BY_BLOCK.get(display) ?? display);
  // https://drafts.csswg.org/css-writing-modes-4/#block-flow
  const isTurned =
    display === 'inline' &&
    !subject.name.startsWith('::') &&
    style.computed('writing-mode') !== container.computed('writing-mode');
  return isTurned ? 'inline-block' : display;
}
