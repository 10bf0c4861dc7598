const PIECES =
  `a .b #c * & > , :hover ::before :is( [d=e] { { { { } } } } ; ; ; : ( ) [ ] "s" ' \\ /* */ !
  top:0 top:0; color:red; --x:1; --y: bogus:1; !important url( <!-- --> @bogus @media @media print
  (color) and not @supports (top:0) @layer @layer x @import @namespace @font-face @keyframes from 50%
  @page @top-left @scope (a) to @container @starting-style`.split(/\s+/);

/** A text made of the pieces of style sheets, most of which is invalid. */
export function sheetSoup(random) {
  const length = 1 + random(24);
  return Array.from({ length }, () => random.pick(PIECES) + random.pick(['', ' ', ' ', '\n'])).join(
    '',
  );
}
