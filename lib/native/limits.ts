// The limits on input. Code that does not load the DOM library uses them too.

import type { PackedLimits } from './generated/binding';
import { DEEPEST_QUERY, MOST_ATTRIBUTES } from './generated/layout';

export interface Limits {
  /** The longest input, in UTF-16 units or in bytes. 134,217,728 by default. */
  maxInputSize: number;
  /** The bytes of the tree that one parse makes, with its locations and errors. 268,435,456 by default. */
  maxTreeSize: number;
  /** How many elements may be open at once while parsing. 12,000 by default. */
  maxDepth: number;
  /** How many attributes one tag or parsed element may have. 20,000 by default. */
  maxAttributes: number;
  /** How many nodes and attributes a parse may make for each byte of input. 4 by default. */
  maxNodesPerByte: number;
  /** How many steps of work a parse, or a schema, may take for each byte. 32 by default. */
  maxStepsPerByte: number;
  /** How many steps a selector or an XPath expression may take for each node of its document. 256 by default. */
  maxStepsPerNode: number;
  /** How many bytes XML's entities and attribute defaults may add in all. 16,777,216 by default. */
  maxEntityExpansion: number;
  /** The bytes of one tag, comment or run of text that a stream may hold. 67,108,864 by default. */
  maxTokenSize: number;
  /** How deep parentheses and brackets may nest in a selector. 32 by default, and 255 at most. */
  maxSelectorDepth: number;
  /** How deep parentheses and brackets may nest in XPath. 100 by default, and 255 at most. */
  maxXPathDepth: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  maxInputSize: 128 * 1024 * 1024,
  maxTreeSize: 256 * 1024 * 1024,
  maxDepth: 12_000,
  maxAttributes: 20_000,
  maxNodesPerByte: 4,
  maxStepsPerByte: 32,
  maxStepsPerNode: 256,
  maxEntityExpansion: 16 * 1024 * 1024,
  maxTokenSize: 64 * 1024 * 1024,
  maxSelectorDepth: 32,
  maxXPathDepth: 100,
};

export const LIMIT_NAMES: readonly string[] = Object.keys(DEFAULT_LIMITS);

const CEILINGS: Readonly<Record<string, number>> = {
  maxAttributes: MOST_ATTRIBUTES,
  maxSelectorDepth: DEEPEST_QUERY,
  maxXPathDepth: DEEPEST_QUERY,
};

/** The most that a limit can be. For most, that is what the native side can count to. */
export function ceilingOf(name: string): number {
  return CEILINGS[name] ?? 0xffffffff;
}

/** Checks a `limits` option, and gives the limits that it sets. */
export function resolveLimits(
  limits: Partial<Limits> | null | undefined,
  names: readonly string[] = LIMIT_NAMES,
): Partial<Limits> {
  if (limits === undefined || limits === null) return {};
  if (Object(limits) !== limits) throw new TypeError('The option limits must be an object.');
  const resolved: Record<string, number> = {};
  for (const [name, value] of Object.entries(limits)) {
    if (!names.includes(name)) {
      throw new TypeError(`There is no limit called ${name}. The limits are ${names.join(', ')}.`);
    }
    if (value === undefined) continue;
    if (!(value > 0 && (Number.isInteger(value) || value === Infinity))) {
      throw new TypeError(`The option limits.${name} must be a positive integer or Infinity.`);
    }
    resolved[name] = Math.min(value, ceilingOf(name));
  }
  return resolved;
}

const packed = new ArrayBuffer(4 * LIMIT_NAMES.length);
const words = new Uint32Array(packed);

/** For one call: the buffer is reused. Reading an object's fields would cost more than a small parse. */
export function packLimits(limits: Readonly<Limits>): PackedLimits {
  words[0] = limits.maxInputSize;
  words[1] = limits.maxTreeSize;
  words[2] = limits.maxDepth;
  words[3] = limits.maxAttributes;
  words[4] = limits.maxNodesPerByte;
  words[5] = limits.maxStepsPerByte;
  words[6] = limits.maxEntityExpansion;
  words[7] = limits.maxTokenSize;
  words[8] = limits.maxSelectorDepth;
  words[9] = limits.maxXPathDepth;
  words[10] = limits.maxStepsPerNode;
  return packed;
}
