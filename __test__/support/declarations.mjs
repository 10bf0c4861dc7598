// Random `style` attributes, for the properties that change an element's text.

const words = (text) => text.split(/\s+/);

/** The keywords of each property, with some that only other browsers or later standards know. */
const KEYWORDS = {
  display: words(`none none contents block block inline inline flow flow-root table flex grid ruby
    math list-item run-in inline-block inline-flex inline-grid inline-table -webkit-box
    -webkit-inline-box -webkit-flex -webkit-inline-flex table-caption table-cell table-row
    table-row-group ruby-text ruby-base`),
  float: words('none left right inline-start inline-end'),
  position: words('static relative sticky absolute fixed'),
  'content-visibility': words('visible auto hidden'),
  visibility: words('visible hidden collapse'),
  'text-transform': words(
    'none uppercase lowercase capitalize math-auto full-width full-size-kana',
  ),
  'white-space-collapse': words('collapse preserve preserve-breaks break-spaces preserve-spaces'),
  'white-space': words(`normal pre pre-wrap pre-line wrap nowrap collapse preserve preserve-breaks
    break-spaces preserve-spaces discard`),
  all: ['none'],
};
const WIDE_KEYWORDS = words('initial inherit unset revert revert-layer revert-rule');
const INVALID = [
  '',
  '0',
  '"none"',
  'none,',
  'block\\ flow',
  'x(;)',
  'var(x)',
  'var(--x) !',
  'var(--x y)',
];
const SUBSTITUTIONS = ['var(--x)', 'a VAR(--x, [b])', 'f(env(x))'];
const BEFORE = [' ', '/*;*/', '@x {}', '@x;', '@x "{"', '@ {}', 'a{}', 'a:";', 'a:(;);', '}'];
const AFTER = ['!important', '!important', ' ! IMPORTANT ', '!important x', '!', '/**/'];

export const LONGHANDS = Object.keys(KEYWORDS).filter((name) => !/^(all|white-space)$/.test(name));

export function randomStyle(random, { substitutions }) {
  const sometimes = (choices) => (random(5) === 0 ? random.pick(choices) : '');
  const valueOf = (name) => {
    const kind = random(12);
    if (kind === 0) return random.pick(substitutions && random(2) ? SUBSTITUTIONS : INVALID);
    const keyword = () => random.pick(kind < 3 || !random(20) ? WIDE_KEYWORDS : KEYWORDS[name]);
    return Array.from({ length: random.pick([1, 1, 1, 2, 2, 3]) }, keyword).join(' ');
  };
  // Declarations compete only if they are for the same property.
  const main = random.pick(['display', 'display', ...Object.keys(KEYWORDS)]);
  const declaration = () => {
    const name = random(3) ? main : random.pick(['all', ...Object.keys(KEYWORDS)]);
    const text = `${name}:${valueOf(name)}`;
    return sometimes(BEFORE) + (random(8) ? text : text.toUpperCase()) + sometimes(AFTER);
  };
  return Array.from({ length: 1 + random(4) }, declaration).join(';');
}

/** Markup in whose text each of those properties shows, for the one element with `id=it`. */
export function markupWith(style) {
  const attribute = `id=it style="${style.replaceAll('"', '&quot;')}"`;
  const content = ' bB  c\nd <b>e</b><i style="display:block">f</i> ';
  return [
    `<div>a <span ${attribute}>${content}</span> g</div>`,
    `<pre style="text-transform:uppercase">a <div ${attribute}>${content}</div> g</pre>`,
    `<div style="visibility:hidden">a <div ${attribute}>${content}</div> g</div>`,
  ];
}
