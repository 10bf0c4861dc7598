import { canonicalMediaQueries } from '../../native/sheets';
import {
  requireArguments,
  soleString,
  toStringOrEmpty,
  toUnsignedLong,
} from '../../webidl/conversions';
import { domException, illegalConstructor } from '../../webidl/exceptions';
import { defineArrayIteration, defineInterface } from '../../webidl/interface';
import { createPlatformObject, SOURCE } from '../../webidl/platform-object';

/** The serialized queries of a sheet or a rule. */
export class MediaState {
  queries: string[];
  private readonly onChange: (queries: string[]) => void;
  private list: MediaList | null = null;

  constructor(queries: string[], onChange: (queries: string[]) => void) {
    this.queries = queries;
    this.onChange = onChange;
  }

  get object(): MediaList {
    return (this.list ??= createPlatformObject(MediaList.prototype, this));
  }

  get length(): number {
    return this.queries.length;
  }

  item(index: number): string | null {
    return this.queries[index] ?? null;
  }

  set(queries: string[]): void {
    this.queries = queries;
    this.onChange(queries);
  }
}

export interface MediaList {
  [index: number]: string;
  [Symbol.iterator](): ArrayIterator<string>;
}

// https://drafts.csswg.org/cssom/#the-medialist-interface
export class MediaList {
  /** @internal */
  declare readonly [SOURCE]: MediaState;

  constructor() {
    illegalConstructor();
  }

  get mediaText(): string {
    return this[SOURCE].queries.join(', ');
  }

  set mediaText(value: string) {
    this[SOURCE].set(canonicalMediaQueries(toStringOrEmpty(value)));
  }

  get length(): number {
    return this[SOURCE].length;
  }

  item(index: number): string | null {
    requireArguments(arguments.length, 1, 'item');
    return this[SOURCE].item(toUnsignedLong(index));
  }

  appendMedium(medium: string): void {
    const added = canonicalMediaQueries(soleString(arguments.length, medium, 'appendMedium'));
    const { queries } = this[SOURCE];
    if (added.length === 1 && !queries.includes(added[0])) this[SOURCE].set(queries.concat(added));
  }

  deleteMedium(medium: string): void {
    const text = soleString(arguments.length, medium, 'deleteMedium');
    const removed = canonicalMediaQueries(text);
    const { queries } = this[SOURCE];
    if (removed.length !== 1) return;
    if (!queries.includes(removed[0]))
      throw domException('NotFoundError', `The list has no media query '${text}'.`);
    this[SOURCE].set(queries.filter((query) => query !== removed[0]));
  }

  toString(): string {
    return this[SOURCE].queries.join(', ');
  }
}

defineInterface(MediaList);
defineArrayIteration(MediaList, false);
