// The computed values that another property, or the kind of element, can overrule.

import { initialValue } from '../longhands';
import type { Cascaded, Style } from '../style';
import { byName } from '../syntax';
import { adjustDisplay, HTML_NAMESPACE, isOutOfFlow } from './display';

/** `undefined` leaves the value as it is. */
type Adjust = (value: string, style: Style, cascaded: Cascaded | undefined) => string | undefined;

function isHTML({ subject }: Style, name: string): boolean {
  return subject.name === name && subject.namespace === HTML_NAMESPACE;
}

// https://drafts.csswg.org/css-overflow-3/#overflow-control
/** One axis cannot scroll while the other is `visible`. */
const overflowBeside =
  (other: string): Adjust =>
  (value, style) => {
    if (value !== 'visible') return undefined;
    const specified = style.cascaded(other)?.value ?? '';
    const beside = specified === 'inherit' ? style.inherited(other) : specified;
    return /^(?:auto|hidden|overlay|scroll)$/.test(beside) ? 'auto' : undefined;
  };

export const ADJUSTMENTS: ReadonlyMap<string, Adjust> = byName<Adjust>({
  display: adjustDisplay,
  // https://drafts.csswg.org/css2/#dis-pos-flo
  float: (value, style) => (value !== 'none' && isOutOfFlow(style) ? 'none' : undefined),
  // https://drafts.csswg.org/css-pseudo-4/#first-letter-styling
  position: (_, { subject }) => (subject.name.startsWith('::first-l') ? 'static' : undefined),
  'overflow-x': overflowBeside('overflow-y'),
  'overflow-y': overflowBeside('overflow-x'),
  'text-align'(value, style, cascaded) {
    // https://html.spec.whatwg.org/multipage/rendering.html#tables-2
    if (isHTML(style, 'th') && cascaded === undefined && value === initialValue('text-align'))
      return 'center';
    // The alignment of `<center>` and of `align` attributes stops at a table.
    return isHTML(style, 'table') && value.startsWith('-webkit-') ? 'start' : undefined;
  },
  // https://drafts.csswg.org/css-align-3/#valdef-justify-items-legacy
  'justify-items'(value, style, cascaded) {
    if (value !== 'legacy' && cascaded !== undefined) return undefined;
    const parent = style.inherited('justify-items');
    return parent.startsWith('legacy') ? parent : 'normal';
  },
});
