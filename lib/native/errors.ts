import type { LimitName as NativeLimitName, NativeError } from './generated/binding';
import { ceilingOf, type Limits } from './limits';
import type { SourceRange } from './locations';

/** The limits that an option can raise, and those that it cannot. */
export type LimitName = keyof Limits | 'distinctNames' | 'documentSize' | 'resultSize';

/** Keyed by Rust's names, so that the compiler finds a limit that only one side has. */
const DESCRIPTIONS: Record<NativeLimitName, string> = {
  maxInputSize: 'The input is too long',
  maxTreeSize: 'The parsed tree takes too much memory',
  maxDepth: 'Elements are nested too deeply',
  maxAttributes: 'An element has too many attributes',
  maxNodesPerByte: 'The input makes too many nodes for its size',
  maxStepsPerByte: 'The input takes too many steps',
  maxStepsPerNode:
    'A selector or an XPath expression takes too much work for the size of its document',
  maxEntityExpansion: 'Entities and attribute defaults add too much text',
  maxTokenSize: 'A tag, comment or run of text in a stream is too long',
  maxSelectorDepth: 'A selector is nested too deeply',
  maxXPathDepth: 'An XPath expression is nested too deeply',
  distinctNames: 'A document cannot hold more than about a million distinct names',
  documentSize: 'A document cannot take more than 2 GiB',
  resultSize: 'What a schema extracts from one document cannot take more than 256 MiB as JSON',
};

function remedy(limit: LimitName, value: number): string {
  return value < ceilingOf(limit)
    ? `: the limit is ${value}. Raise it with the option limits.${limit}`
    : `: the limit is ${value}, and limits.${limit} can be no higher`;
}

/** Thrown when input passes a limit. The process stays usable, and no document is changed. */
export class LimitError extends RangeError {
  readonly code = 'ERR_LIMIT_EXCEEDED' as const;
  readonly limit: LimitName;

  /** `value` is the setting of a limit that an option can raise. */
  constructor(limit: LimitName, value?: number) {
    super(`${DESCRIPTIONS[limit]}${value === undefined ? '' : remedy(limit, value)}.`);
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

type LimitValues = Partial<Record<LimitName, number>>;

export function limitError(limit: LimitName, limits?: LimitValues): LimitError {
  return new LimitError(limit, limits?.[limit]);
}

/** The public form of an error from a native call that may pass a limit. */
export function fromNative(error: unknown, limits?: LimitValues): unknown {
  const fields = error as NativeError;
  if (fields.code === 'IllegalInvocation') return new TypeError('Illegal invocation');
  return fields.code === 'LimitExceeded' ? limitError(fields.limit, limits) : error;
}

/** The `reason` of an error from a native call, if the error has this code. */
export function reasonOf(
  error: unknown,
  code: Extract<NativeError, { reason: string }>['code'],
): string | undefined {
  const fields = error as NativeError;
  return fields.code === code ? fields.reason : undefined;
}

/** The code that a batch's record would have for an unreadable input, such as `EISDIR`. */
export function failureKindOf(error: unknown): string | undefined {
  const fields = error as NativeError;
  return fields.code === 'UnreadableInput' ? fields.kind : undefined;
}

/** The public form of an error from a native call that takes a selector or an XPath expression. */
export function fromExpression(
  error: unknown,
  kind: 'selector' | 'xpath',
  text: string,
  maxDepth: number,
  maxStepsPerNode?: number,
): unknown {
  const cause = reasonOf(error, kind === 'xpath' ? 'InvalidXPath' : 'InvalidSelector');
  if (cause === undefined)
    return fromNative(error, {
      maxSelectorDepth: maxDepth,
      maxXPathDepth: maxDepth,
      maxStepsPerNode,
    });
  const shown = text.length > 200 ? `${text.slice(0, 200)}…` : text;
  const noun = kind === 'xpath' ? 'XPath expression' : kind;
  return new DOMException(`'${shown}' is not a valid ${noun}: ${cause}.`, 'SyntaxError');
}
