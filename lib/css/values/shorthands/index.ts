import { findGrammar } from '../grammar';
import { matchProperty } from '../match';
import type { Property } from '../properties';
import { serializeComponents } from '../serialize';
import { BORDER, BORDER_RADIUS, GRID_LINES, PAIR, SAME_FOR_ALL, SIDES } from './boxes';
import { GRID, GRID_TEMPLATE } from './grid';
import { ANIMATION, BACKGROUND, BACKGROUND_POSITION, TRANSITION } from './layers';
import { MASK } from './mask';
import { BORDER_IMAGE, CONTAINER, FLEX, LIST_STYLE, namedParts } from './named-parts';
import type { Shorthand } from './shorthand';
import { FONT, WHITE_SPACE } from './text';

/** For the other shorthands: the value is checked if there is a grammar, and kept whole. */
const UNEXPANDED: Shorthand = {
  expand: ({ property: { name }, components, quirks }) =>
    findGrammar(`'${name}'`) === undefined
      ? serializeComponents(components)
      : matchProperty(name, components, quirks)?.text,
  join: () => '',
};

const KINDS: [string, Shorthand][] = [
  ['(scroll-)?(margin|padding)(-block|-inline)?|inset(-block|-inline)?', SIDES],
  ['border(-block|-inline)?-(width|style|color)|border-spacing|corner-.*', SIDES],
  ['gap|overflow|overscroll-behavior|interest-delay', SIDES],
  ['place-.*|contain-intrinsic-size', PAIR],
  ['marker|rule-(break|color|style|width|visibility-items)', SAME_FOR_ALL],
  ['border(-top|-right|-bottom|-left|(-block|-inline)(-start|-end)?)?', BORDER],
  ['border-radius', BORDER_RADIUS],
  ['border-image', BORDER_IMAGE],
  ['grid-(area|row|column)', GRID_LINES],
  ['grid-template', GRID_TEMPLATE],
  ['grid', GRID],
  ['mask', MASK],
  ['background', BACKGROUND],
  ['(background|mask)-position', BACKGROUND_POSITION],
  ['transition', TRANSITION],
  ['animation', ANIMATION],
  ['font', FONT],
  ['white-space', WHITE_SPACE],
  ['list-style', LIST_STYLE],
  ['flex', FLEX],
  ['container', CONTAINER],
  ['outline|text-emphasis|-webkit-text-stroke', namedParts('keyword', 'given')],
  ['text-decoration|text-wrap', namedParts('keyword', 'changed')],
  ['flex-flow|columns|column-rule|font-variant', namedParts('value', 'changed')],
];

const found = new Map<Property, Shorthand>();

export function shorthandFor(property: Property): Shorthand {
  let shorthand = found.get(property);
  if (shorthand === undefined) {
    const kind = KINDS.find(([names]) => new RegExp(`^(?:${names})$`).test(property.name));
    found.set(property, (shorthand = kind?.[1] ?? UNEXPANDED));
  }
  return shorthand;
}
