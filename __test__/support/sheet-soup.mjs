const PRELUDES = `a|.b>#c|&:hover|>d|e::before|:is(f,:g)|[h=i]|@media print|@media (color) and (j)|
  @supports (top:0)|@layer|@layer x|@scope (a) to (b)|@container (width>0)|@starting-style|@font-face|
  @keyframes k|from|@import "a"|@namespace "b"|@bogus`.split(/\|\s*/);
const DECLARATIONS = ['top:0', 'color: red', '--x:1', '--y:', 'bogus:1', '*zoom:1', 'a:hover'];
const NOISE = `{ } } } ; : , ( ) [ ] "s" ' \\ /* */ ! url( <!-- --> and not`.split(' ');

/** A text made of the pieces of style sheets, with syntax errors among them. */
export function sheetSoup(random) {
  const pieces = [
    () => `${random.pick(PRELUDES)}{`,
    () => `${random.pick(PRELUDES)}{`,
    () => `${random.pick(PRELUDES)};`,
    () => `${random.pick(DECLARATIONS)};`,
    () => `${random.pick(DECLARATIONS)}}`,
    () => '}',
    () => random.pick(NOISE),
  ];
  const piece = () => random.pick(pieces)() + random.pick(['', ' ', '\n']);
  return Array.from({ length: 1 + random(14) }, piece).join('');
}
