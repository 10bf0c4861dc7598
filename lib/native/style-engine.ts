// The calls of `src/css/engine`, which matches style rules and sorts their declaration blocks.

import { native } from './binding';
import { fromNative } from './errors';
import type { StyleEngine } from './generated/binding';
import { LEVEL_SHIFT, ORIGIN_SHIFT } from './generated/cascade';
import type { Limits } from './limits';
import { resultBuffer, toIds } from './results';
import type { VersionedStore } from './versions';

export type { AddedSheet, PropertyRegistration, StyleEngine } from './generated/binding';

export interface StyledStore extends VersionedStore {
  readonly stateVersion: number;
}

/** One block's normal declarations, or its important ones. */
export interface CascadeEntry {
  readonly block: number;
  readonly important: boolean;
  readonly origin: number;
  /** Numbers the origins, trees and layers together, from the lowest precedence. */
  readonly level: number;
}

const HEADER_WORDS = 6;
const WORDS_PER_TREE = 4;

let request = new Int32Array(64);

export function createStyleEngine(): StyleEngine {
  return new native.StyleEngine();
}

/** `trees` has a relation, a rule set, a root and a subject for each, from the innermost. */
export function runCascade(
  engine: StyleEngine,
  store: StyledStore,
  element: number,
  pseudoElement: string,
  trees: readonly number[],
  mode: number,
  limits: Limits,
): number {
  if (request.length < HEADER_WORDS + trees.length) request = new Int32Array(2 * trees.length);
  request[0] = element;
  request[1] = store.serial;
  request[2] = store.treeVersion;
  request[3] = store.attributeVersion;
  request[4] = store.stateVersion;
  request[5] = trees.length / WORDS_PER_TREE;
  for (let at = 0; at < trees.length; at++) request[HEADER_WORDS + at] = trees[at];
  try {
    return engine.cascade(store.buffer, request.buffer, mode, pseudoElement || null);
  } catch (error) {
    throw fromNative(error, limits);
  }
}

/** From the highest precedence. */
export function cascadeEntries(engine: StyleEngine, cascade: number): CascadeEntry[] {
  const words = toIds(engine.entries(cascade, resultBuffer));
  return Array.from({ length: words.length / 2 }, (_, at) => {
    const flags = words[2 * at + 1];
    return {
      block: words[2 * at],
      important: flags % 2 === 1,
      origin: (flags % (1 << LEVEL_SHIFT)) >> ORIGIN_SHIFT,
      level: flags >>> LEVEL_SHIFT,
    };
  });
}

/** `null` if the text is not a pseudo-element. */
export function parsePseudoElement(text: string): string | null {
  return native.parsePseudoElement(text);
}
