import type { SourceRange } from './locations';

/** The limits that an option can raise, and those that it cannot. */
export type LimitName =
  | 'maxInputSize'
  | 'maxDepth'
  | 'maxEntityExpansion'
  | 'maxTokenSize'
  | 'distinctNames'
  | 'documentSize'
  | 'resultSize';

const DESCRIPTIONS: Record<LimitName, string> = {
  maxInputSize: 'The input is too long',
  maxDepth: 'Elements are nested too deeply',
  maxEntityExpansion: 'Entities and attribute defaults add too much text',
  maxTokenSize: 'A tag, comment or run of text in a stream is too long',
  distinctNames: 'A document cannot hold more than about a million distinct names',
  documentSize: 'A document cannot take more than 2 GiB',
  resultSize: 'What a schema extracts from one document cannot take more than 256 MiB as JSON',
};

/** Thrown when input passes a limit. The process stays usable, and no document is changed. */
export class LimitError extends RangeError {
  readonly code = 'ERR_LIMIT_EXCEEDED' as const;
  readonly limit: LimitName;

  /** `value` is the setting of a limit that an option can raise. */
  constructor(limit: LimitName, value?: number) {
    const remedy =
      value === undefined
        ? ''
        : `: the limit is ${value}. Raise it with the option limits.${limit}`;
    super(`${DESCRIPTIONS[limit]}${remedy}.`);
    this.limit = limit;
  }

  override get name(): string {
    return 'LimitError';
  }
}

/** Something wrong with the input. */
export interface ParseProblem extends SourceRange {
  /** The kind of problem, such as `mismatched-end-tag`. */
  code: string;
  message: string;
}

export function describeProblem({ startLine, startCol, message }: ParseProblem): string {
  return `Malformed XML at line ${startLine}, column ${startCol}: ${message}`;
}

/** Thrown for XML that is not well-formed. */
export class ParseError extends Error {
  readonly code = 'ERR_XML_PARSE' as const;
  /** From 1. */
  readonly line: number;
  /** From 1, in UTF-16 units. */
  readonly column: number;

  constructor(problem: ParseProblem) {
    super(describeProblem(problem));
    this.line = problem.startLine;
    this.column = problem.startCol;
  }

  override get name(): string {
    return 'ParseError';
  }
}

/** The public form of an error from a native call that adds to a store. */
export function fromWrite(error: unknown, limits?: Partial<Record<LimitName, number>>): unknown {
  if ((error as Error).message === 'Illegal invocation') return new TypeError('Illegal invocation');
  const limit = /^limit:(\w+)$/.exec((error as Error).message)?.[1] as LimitName | undefined;
  return limit === undefined ? error : new LimitError(limit, limits?.[limit]);
}

/** The public form of an error from a native call that takes a selector. */
export function fromQuery(error: unknown, selector: string): unknown {
  const cause = /^selector:(.*)$/s.exec((error as Error).message)?.[1];
  if (cause === undefined) return error;
  const shown = selector.length > 200 ? `${selector.slice(0, 200)}…` : selector;
  return new DOMException(`'${shown}' is not a valid selector: ${cause}.`, 'SyntaxError');
}
