// The limits on input. Code that does not load the DOM library uses them too.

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

export const DEFAULT_LIMITS: Readonly<Limits> = {
  maxInputSize: 128 * 1024 * 1024,
  maxDepth: 12_000,
  maxEntityExpansion: 16 * 1024 * 1024,
  maxTokenSize: 64 * 1024 * 1024,
};

export const LIMIT_NAMES: readonly string[] = Object.keys(DEFAULT_LIMITS);
/** What the native side can count to. */
const UNLIMITED = 0xffffffff;

/** Checks a `limits` option, and gives the limits that it sets. */
export function resolveLimits(limits: Partial<Limits> | null | undefined): Partial<Limits> {
  if (limits === undefined || limits === null) return {};
  if (Object(limits) !== limits) throw new TypeError('The option limits must be an object.');
  const resolved: Record<string, number> = {};
  for (const [name, value] of Object.entries(limits)) {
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
