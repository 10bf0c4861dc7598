import type { SourceRange } from '../../native/locations';
import { printable, type Paint } from '../terminal';
import { widthOf } from './width';

/** The columns that an excerpt may take, so that with its gutter it fits in 80 and does not wrap. */
const WIDTH = 76;
/** Of a long line, how many of them come before the error. */
const LEAD = 40;
const CUT = '...';
const TAB = '    ';

const shown = (text: string): string => printable(text.replaceAll('\t', TAB));

/** How many of the characters fit in `columns`. */
function countFitting(characters: string[], columns: number): number {
  const over = characters.findIndex((character) => (columns -= widthOf(character)) < 0);
  return over < 0 ? characters.length : over;
}

/** The line where a range starts, and carets under the range. Only what is near it is read. */
export function excerpt(text: string, range: SourceRange, paint: Paint): string {
  const { startLine, startCol, startOffset, endOffset } = range;
  const number = String(startLine);
  const room = WIDTH - number.length;
  // More than can be shown, so that a surrogate pair that is split here is cut off below.
  const reach = 4 * WIDTH;
  const head = text.slice(startOffset - Math.min(startCol - 1, reach), startOffset);
  const [tail] = text.slice(startOffset, startOffset + reach).split(/[\r\n]/, 1);

  const before = Array.from(head, shown).reverse();
  const leadRoom = Math.max(LEAD, room - widthOf(shown(tail)) - 1);
  const isHeadWhole = countFitting(before, leadRoom) === before.length && startCol <= reach;
  const kept = isHeadWhole ? before : before.slice(0, countFitting(before, leadRoom - CUT.length));
  const lead = (isHeadWhole ? '' : CUT) + kept.reverse().join('');

  const after = Array.from(tail, shown);
  const restRoom = room - widthOf(lead);
  const isTailWhole = countFitting(after, restRoom) === after.length && tail.length < reach;
  const rest = isTailWhole ? after : after.slice(0, countFitting(after, restRoom - CUT.length));
  const covered = rest.slice(0, Array.from(tail.slice(0, endOffset - startOffset)).length);
  const carets = '^'.repeat(Math.max(1, widthOf(covered.join(''))));

  return (
    `${paint('dim', ` ${number} |`)} ${lead}${rest.join('')}${isTailWhole ? '' : CUT}\n` +
    `${paint('dim', ` ${' '.repeat(number.length)} |`)} ${' '.repeat(widthOf(lead))}${paint('red', carets)}\n`
  );
}
