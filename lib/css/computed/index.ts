// Computed styles. Rust finds the declaration blocks that apply to an element (`engine.ts`), and a
// `Style` works out each property from them when it is first read.
//
// Start at `document-styles.ts`, which gives each element its `Style`, and then `style.ts`.

export { computedStyleOf, computedValue } from './declarations';
export { textStylesAround } from './text-styles';
export { checkVisibility, isRendered } from './visibility';
