// Forward declarations of the types that lib/dom names and that later folders define. For example,
// `document.documentElement` is typed as an HTMLElement, which extends this folder's Element. The
// later folders fill these interfaces in with `declare module`, so lib/dom imports none of them.

/**
 * `Forward['HTMLElement']` is the type HTMLElement. Each entry has the name of its type, which is
 * how scripts/bundle-types.mjs writes it in index.d.ts.
 */
export interface Forward {}

// lib/html/generated/tag-name-maps.ts gives these an entry for each tag.
export interface HTMLElementTagNameMap {}
export interface HTMLElementDeprecatedTagNameMap {}
export interface SVGElementTagNameMap {}
export interface MathMLElementTagNameMap {}
