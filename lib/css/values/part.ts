import { joinWords } from './serialize';

/** A piece of a value that matched a grammar. */
export interface Part {
  /** The type or quoted property that it matched, if any. */
  readonly name: string;
  /** In canonical form. */
  readonly text: string;
  readonly parts: readonly Part[];
}

export function textOf(parts: readonly Part[]): string {
  return parts.length === 1 ? parts[0].text : joinWords(parts.map(({ text }) => text));
}

export function textNamed(parts: readonly Part[], name: string): string | undefined {
  return parts.find((part) => part.name === name)?.text;
}

/** The keywords, numbers and functions of a match, without the types that group them. */
export function wordsOf(parts: readonly Part[]): string[] {
  return parts.flatMap((part) =>
    part.name === '' || part.parts.length === 0 ? part.text : wordsOf(part.parts),
  );
}
