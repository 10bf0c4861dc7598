import type { CSSRule } from './sheets/css-rule';

/** The declarations behind a CSSStyleDeclaration. Names are in lower case, unless they are custom. */
export interface DeclarationSource {
  readonly length: number;
  /** What `cssText` gives. */
  readonly text: string;
  readonly parentRule: CSSRule | null;
  item(index: number): string | null;
  value(name: string): string;
  isImportant(name: string): boolean;
  /** An empty value removes the property. */
  set(name: string, value: string, important: boolean): void;
  replace(text: string): void;
}
