import { parseURL } from '../dom/algorithms/base-url';
import type { DiagnosticOptions } from '../dom/algorithms/locations';
import { DEFAULT_SETTINGS, type Settings } from '../dom/document-state';
import { encodingCalls, type EncodingHints } from '../native/encoding';
import type { ParseProblem } from '../native/errors';
import { resolveLimits, type Limits } from '../native/limits';
import { DIAGNOSTIC_ERRORS, DIAGNOSTIC_LOCATIONS } from '../native/diagnostics';
import { toDictionary, toDOMString } from '../webidl/conversions';

export type { Limits };

export interface ParseOptions {
  /** The document's absolute URL. `about:blank` by default. */
  url?: string;
  /**
   * An HTTP Content-Type value. For bytes, its charset overrides what the document declares. In XML,
   * an XML type becomes the document's `contentType`.
   */
  contentType?: string | null;
  /** The encoding of bytes. It overrides every other source but a byte-order mark. */
  encoding?: string;
  /** Parses `<noscript>` as text, as a browser that runs scripts does. No script runs. */
  scripting?: boolean;
  /** Records where each node stands in the input, for `sourceLocation`. */
  locations?: boolean;
  /**
   * In HTML, hears of each parse error, in source order, once the input has been parsed.
   *
   * In XML, hears of the error that ends the parse of a document, of entities left out of one,
   * and of each repair that `recover` makes. Without it, an entity that only an external DTD could
   * declare is an error.
   */
  onError?(error: ParseProblem): void;
  /** They also hold for markup put into the document later. `Infinity` lifts one. */
  limits?: Partial<Limits>;
}

export interface ResolvedOptions extends DiagnosticOptions {
  readonly url: string;
  readonly settings: Settings;
  readonly hints?: EncodingHints;
}

const DEFAULT_OPTIONS: ResolvedOptions = {
  url: 'about:blank',
  settings: DEFAULT_SETTINGS,
  diagnosticFlags: 0,
};

function resolveURL(url: string | undefined): string {
  if (url === undefined) return DEFAULT_OPTIONS.url;
  const parsed = parseURL(url);
  if (parsed === null)
    throw new TypeError(`The option url must be an absolute URL, but is '${url}'.`);
  return parsed.href;
}

function resolveEncoding(encoding: string | undefined): string {
  if (encoding === undefined) return '';
  const label = toDOMString(encoding);
  if (encodingCalls.isEncodingLabel(label)) return label;
  throw new TypeError(`The option encoding must name a supported encoding, but is '${label}'.`);
}

export function resolveOptions(
  options: ParseOptions | undefined,
  base: Settings = DEFAULT_SETTINGS,
): ResolvedOptions {
  if (options === undefined && base === DEFAULT_SETTINGS) return DEFAULT_OPTIONS;
  const given = toDictionary(options, 'The options');
  const { scripting = base.scripting, limits, onError } = given;
  if (onError !== undefined && typeof onError !== 'function') {
    throw new TypeError('The option onError must be a function.');
  }
  const url = resolveURL(given.url);
  const contentType = toDOMString(given.contentType ?? '');
  return {
    url,
    onError,
    diagnosticFlags:
      (given.locations ? DIAGNOSTIC_LOCATIONS : 0) | (onError ? DIAGNOSTIC_ERRORS : 0),
    hints: { encoding: resolveEncoding(given.encoding), contentType, url },
    settings: { ...base, scripting: Boolean(scripting), ...resolveLimits(limits) },
  };
}
