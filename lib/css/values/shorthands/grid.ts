// https://drafts.csswg.org/css-grid-2/#explicit-grid-shorthand

import { matchProperty } from '../match';
import { serializeComponents } from '../serialize';
import { type Component, splitAt, tokenize } from '../tokenize';
import { type Shorthand, splitWords } from './shorthand';

function parse(longhand: string, components: readonly Component[]): string | undefined {
  return matchProperty(longhand, components, { unitlessLengths: false, hashlessColors: false })
    ?.text;
}

const allOrNone = (values: (string | undefined)[]): string[] | undefined =>
  values.includes(undefined) ? undefined : (values as string[]);

/** The rows of `[a] "x" 1px [b] [c] "y"` are `[a] 1px [b c] auto`. */
function rowsBeside(components: readonly Component[]): Component[] {
  const words = components.map((component, at) => {
    if (component.type !== 'string') return serializeComponents([component]);
    return /^(?:ident|number|function)$/.test(components[at + 1]?.type) ? '' : 'auto';
  });
  return tokenize(words.join(' ').replaceAll('] [', ' '));
}

/** Gives the rows, the columns and the areas of a valid value. */
function expandTemplate(components: readonly Component[]): string[] | undefined {
  const [rows, columns = tokenize('none')] = splitAt(components, '/');
  const strings = rows.filter(({ type }) => type === 'string');
  return allOrNone([
    parse('grid-template-rows', strings.length > 0 ? rowsBeside(rows) : rows),
    parse('grid-template-columns', columns),
    strings.length > 0 ? parse('grid-template-areas', strings) : 'none',
  ]);
}

function joinTemplate([rows, columns, areas]: string[]): string {
  if (areas === 'none')
    return rows === 'none' && columns === 'none' ? 'none' : `${rows} / ${columns}`;
  const [strings, words] = [splitWords(areas), splitWords(rows)];
  const sizeCount = words.filter((word) => word[0] !== '[').length;
  if (rows === 'none' || sizeCount !== strings.length || /repeat\(|subgrid/.test(rows + columns))
    return '';
  const text = words
    .map((word) => (word[0] === '[' ? word : `${strings.shift()} ${word}`.replace(/ auto$/, '')))
    .join(' ');
  return columns === 'none' ? text : `${text} / ${columns}`;
}

export const GRID_TEMPLATE: Shorthand = {
  expand: ({ components }) =>
    parse('grid-template', components) ? expandTemplate(components) : undefined,
  join: joinTemplate,
};

// https://drafts.csswg.org/css-grid-2/#grid-shorthand
export const GRID: Shorthand = {
  expand({ components }) {
    if (!parse('grid', components)) return undefined;
    const halves = splitAt(components, '/');
    const flowing = halves.findIndex((half) => half.some(({ name }) => name === 'auto-flow'));
    if (flowing < 0) return expandTemplate(components)?.concat('row', 'auto', 'auto');
    const sizes = halves[flowing].filter(({ name }) => name !== 'auto-flow' && name !== 'dense');
    const isDense = halves[flowing].length - sizes.length === 2;
    const implicit = sizes.length > 0 ? parse('grid-auto-rows', sizes) : 'auto';
    const explicit = parse('grid-template-rows', halves[1 - flowing]);
    return allOrNone(
      flowing === 0
        ? ['none', explicit, 'none', isDense ? 'dense' : 'row', implicit, 'auto']
        : [explicit, 'none', 'none', isDense ? 'column dense' : 'column', 'auto', implicit],
    );
  },
  join(values) {
    const [rows, columns, areas, flow, autoRows, autoColumns] = values;
    if (flow === 'row' && autoRows === 'auto' && autoColumns === 'auto')
      return joinTemplate(values);
    const flowing = (sizes: string): string =>
      `auto-flow${flow.endsWith('dense') ? ' dense' : ''}${sizes === 'auto' ? '' : ` ${sizes}`}`;
    if (areas !== 'none') return '';
    if (flow.startsWith('column'))
      return columns === 'none' && autoRows === 'auto' ? `${rows} / ${flowing(autoColumns)}` : '';
    return rows === 'none' && autoColumns === 'auto' ? `${flowing(autoRows)} / ${columns}` : '';
  },
};
