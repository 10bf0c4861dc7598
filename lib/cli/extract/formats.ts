import type { InputError } from '../../batch/types';

/** Turns the engine's NDJSON into the output. What it writes depends on no block's bounds. */
export interface Format {
  readonly head: string;
  /** `before` counts the records that the output already has. */
  body(ndjson: Buffer, before: number): Buffer;
  readonly tail: string;
  /** Whether `body` gives back what it gets. */
  readonly isVerbatim?: boolean;
}

interface ParsedRecord {
  source: string;
  url?: string;
  data?: Record<string, unknown>;
  error?: InputError;
  warnings?: InputError[];
}

const linesOf = (ndjson: Buffer): string[] => ndjson.toString().split('\n').slice(0, -1);

/** Some spreadsheets trim a cell first, and some take the full-width signs too. */
const FORMULA = /^(?:[\t\r\n]|[\s\p{Cc}]*[=+\-@＝＋－＠])/u;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?$/;
/** Where the list separator is a semicolon or a tab, a bare one would start a cell. */
const NEEDS_QUOTES = /[",;\t\r\n]/;

function cell(value: unknown): string {
  if (value === null || value === undefined) return '';
  let text = typeof value === 'string' ? value : JSON.stringify(value);
  if (FORMULA.test(text) && !NEGATIVE_NUMBER.test(text)) text = `'${text}`;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const row = (values: unknown[]): string => `${values.map(cell).join(',')}\r\n`;

const describe = ({ code, message }: InputError): string => `${code}: ${message}`;

function csv(columns: readonly string[], hasWarnings: boolean): Format {
  const free = (name: string): string => (columns.includes(name) ? free(`_${name}`) : name);
  const rowOf = (line: string): string => {
    const { source, url, data, error, warnings }: ParsedRecord = JSON.parse(line);
    const fields = columns.map((name) => data?.[name]);
    const last = hasWarnings ? [warnings?.map(describe).join('\n')] : [];
    return row([source, ...fields, url, error && describe(error), ...last]);
  };
  return {
    head: row([
      free('source'),
      ...columns,
      free('url'),
      free('error'),
      ...(hasWarnings ? [free('warnings')] : []),
    ]),
    body: (ndjson) => Buffer.from(linesOf(ndjson).map(rowOf).join('')),
    tail: '',
  };
}

function json(): Format {
  const body = (ndjson: Buffer, before: number): Buffer => {
    const items = linesOf(ndjson).map((line, index) => `${before + index ? ',' : ''}\n${line}`);
    return Buffer.from(items.join(''));
  };
  return { head: '[', body, tail: '\n]\n' };
}

export const FORMATS: Readonly<
  Record<string, (columns: readonly string[], hasWarnings: boolean) => Format>
> = {
  ndjson: () => ({ head: '', body: (ndjson) => ndjson, tail: '', isVerbatim: true }),
  json,
  csv,
};
