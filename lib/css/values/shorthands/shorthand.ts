import type { Part } from '../part';
import type { Quirks } from '../primitives';
import type { Property } from '../properties';
import { serializeComponents } from '../serialize';
import { type Component, splitAt, tokenize } from '../tokenize';

export interface Value {
  readonly property: Property;
  readonly components: readonly Component[];
  readonly quirks: Quirks;
}

/** Both directions list the longhands' values in the order of `property.longhands`. */
export interface Shorthand {
  /** Gives `undefined` for an invalid value, and a string for one that must be kept whole. */
  expand(value: Value): string[] | string | undefined;
  /** Gives an empty string if no value of the shorthand says the same. */
  join(values: string[], property: Property): string;
  /** Whether the longhands that a value leaves out become `initial`. */
  readonly leavesInitial?: boolean;
}

/** The items of a comma-separated value. */
export function splitLayers(text: string): string[] {
  if (!text.includes(',')) return [text];
  return splitAt(tokenize(text), ',').map((layer) =>
    layer.length === 0 ? '' : text.slice(layer[0].start, layer.at(-1)!.end),
  );
}

export function splitWords(text: string): string[] {
  return tokenize(text).map((component) => serializeComponents([component]));
}

export function layersOf({ parts }: Part): Part[] {
  return parts.filter(({ text }) => text !== ',');
}

/** From a list of longhand values for each layer, to a list of layers for each longhand. */
export function joinLayers(layers: string[][]): string[] {
  return layers[0].map((_, index) => layers.map((layer) => layer[index]).join(', '));
}
