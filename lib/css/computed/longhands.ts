import { LONGHANDS } from './generated/recorded';
import { byName, syntax } from './syntax';

/** Where the initial value that was recorded has already been resolved against other properties. */
const UNRESOLVED = byName({
  'border-*-width column-rule-width row-rule-width outline-width': '3px',
  'font-size': 'medium',
  'min-width min-height caret-color': 'auto',
});

const rows = syntax.readTable(LONGHANDS);

export function isInherited(longhand: string): boolean {
  return rows.get(longhand)?.[0] === 'i';
}

export function initialValue(longhand: string): string {
  const row = rows.get(longhand) ?? '';
  return UNRESOLVED.get(longhand) ?? row.slice(row.indexOf(';') + 1);
}
