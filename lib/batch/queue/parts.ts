// Cuts a batch into the parts that become jobs, and tracks how many inputs are done.

import { createHash } from 'node:crypto';
import type { Position } from '../engine';
import { inputsChanged } from '../run';
import type { Item } from './items';

const MAX_PART_INPUTS = 64;
const MAX_PART_BYTES = 8 << 20;

export interface Part {
  readonly items: readonly Item[];
  /** The engine's position in `items`, if an earlier job did some of them. */
  readonly from?: Position;
  /** How many of `items` lie before `from`. */
  readonly finished: number;
}

/** A position between two documents of a queued batch. It is plain JSON. */
export interface QueuePosition {
  /** How many inputs lie before the current part. */
  readonly done: number;
  /** Of their names. */
  readonly digest: string;
  readonly within?: Pick<Part, 'from' | 'finished'>;
}

export class InputCursor {
  readonly #names = createHash('sha256');
  done = 0;

  pass(items: readonly Item[]): void {
    this.#names.update(items.map(({ source }) => `${source}\0`).join(''));
    this.done += items.length;
  }

  /** The position at the start of the next part, or inside `part`. */
  at(part?: Part): QueuePosition {
    return {
      done: this.done,
      digest: this.#names.copy().digest('hex').slice(0, 32),
      within: part && { from: part.from, finished: part.finished },
    };
  }
}

/** Parts in input order, starting at `from`, up to which `cursor` is moved. */
export async function* cutIntoParts(
  listing: AsyncIterable<Item[]>,
  cursor: InputCursor,
  from: QueuePosition | undefined,
  onPassed: (bytes: number) => void,
): AsyncGenerator<Part, void> {
  const start = from ?? cursor.at();
  let { within } = start;
  let hasArrived = false;
  const arrive = (): void => {
    if (!hasArrived && cursor.at().digest !== start.digest) throw inputsChanged();
    hasArrived = true;
  };
  let items: Item[] = [];
  let bytes = 0;
  const cut = (): Part => {
    const part = { items, finished: 0, ...within };
    [items, bytes, within] = [[], 0, undefined];
    return part;
  };

  for await (const listed of listing) {
    for (const item of listed) {
      if (!hasArrived && cursor.done < start.done) {
        cursor.pass([item]);
        onPassed(item.size);
        continue;
      }
      arrive();
      const isFull = within
        ? items.length > within.finished
        : items.length === MAX_PART_INPUTS || bytes + item.size > MAX_PART_BYTES;
      if (isFull && items.length > 0) yield cut();
      items.push(item);
      bytes += item.size;
    }
    // The next names may be slow to come.
    if (items.length > (within?.finished ?? 0)) yield cut();
  }
  arrive();
  if (items.length < (within?.finished ?? 0)) throw inputsChanged();
  if (items.length > 0) yield cut();
}

/** A part for each input that is left, to find the one that made a job fail. */
export function splitPart({ items, from, finished }: Part): Part[] {
  return [
    { items: items.slice(0, finished + 1), from, finished },
    ...items.slice(finished + 1).map((item) => ({ items: [item], finished: 0 })),
  ];
}
