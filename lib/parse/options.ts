import { parseURL } from '../dom/algorithms/base-url';
import type { Wishes } from '../dom/algorithms/locations';
import { DEFAULT_SETTINGS, type Settings } from '../dom/document-state';
import { encodingCalls, type EncodingHints } from '../native/encoding';
import type { ParseProblem } from '../native/errors';
import { WANTS_ERRORS, WANTS_LOCATIONS } from '../native/notes';
import { toDictionary, toDOMString } from '../webidl/conversions';

export interface Limits {
  /** The longest input, in UTF-16 units or in bytes. 134,217,728 by default. */
  maxInputSize: number;
  /** How many elements may be open at once while parsing. 12,000 by default. */
  maxDepth: number;
  /** How many bytes XML's entities and attribute defaults may add in all. 16,777,216 by default. */
  maxEntityExpansion: number;
  /** The bytes of one tag, comment or run of text that a stream may hold. 67,108,864 by default. */
  maxTokenSize: number;
}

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
   * In XML, hears of the error that ends the parse of a document, and of entities left out of one.
   * Without it, an entity that only an external DTD could declare is an error.
   */
  onError?(error: ParseProblem): void;
  /** They also hold for markup put into the document later. `Infinity` lifts one. */
  limits?: Partial<Limits>;
}

export interface ResolvedOptions extends Wishes {
  readonly url: string;
  readonly settings: Settings;
  readonly hints?: EncodingHints;
}

const DEFAULT_OPTIONS: ResolvedOptions = {
  url: 'about:blank',
  settings: DEFAULT_SETTINGS,
  wanted: 0,
};
const LIMIT_NAMES: readonly string[] = [
  'maxInputSize',
  'maxDepth',
  'maxEntityExpansion',
  'maxTokenSize',
] satisfies (keyof Limits)[];
/** What the native side can count to. */
const UNLIMITED = 0xffffffff;

function resolveLimits(limits: Partial<Limits> | undefined): Partial<Limits> {
  const resolved: Record<string, number> = {};
  for (const [name, value] of Object.entries(toDictionary(limits, 'The option limits'))) {
    if (!LIMIT_NAMES.includes(name)) {
      throw new TypeError(
        `There is no limit called ${name}. The limits are ${LIMIT_NAMES.join(', ')}.`,
      );
    }
    if (value === undefined) continue;
    if (!(value > 0 && (Number.isInteger(value) || value === Infinity))) {
      throw new TypeError(`The option limits.${name} must be a positive integer or Infinity.`);
    }
    resolved[name] = Math.min(value, UNLIMITED);
  }
  return resolved;
}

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
    wanted: (given.locations ? WANTS_LOCATIONS : 0) | (onError ? WANTS_ERRORS : 0),
    hints: { encoding: resolveEncoding(given.encoding), contentType, url },
    settings: { ...base, scripting: Boolean(scripting), ...resolveLimits(limits) },
  };
}
