// Random style sheets and trees, for comparing the cascade with Chromium's.

const TAGS = ['div', 'div', 'span', 'section', 'b', 'code', 'h1', 'x-y', 'ul', 'small'];
const HOSTS = ['div', 'span', 'section', 'x-y'];
const SIMPLE =
  `.a .b .c .a .b #i #j [t] [t=u] * div span b x-y :first-child :last-child :nth-child(2n) :empty
  :not(.a) :is(.b,#i) :where(.c,div) :has(>.a) :dir(rtl) :nth-last-child(odd) :hover .a.b div.c`.split(
    /\s+/,
  );
const IN_SHADOW = [
  ':host',
  ':host',
  ':host(.a)',
  ':host > *',
  ':host(.b) .a',
  ':host-context(.c)',
  ':is(:host, .a)',
  '::slotted(*)',
  '::slotted(.a)',
  'slot[name]::slotted(span)',
  '::slotted(*)::before',
  ':host::part(p)',
  ':host::after',
  'slot',
];
const PARTS = ['::part(p)', '.a::part(q)', '::part(p q)', '::part(r)', '::part(p)::before'];
const WIDE = ['inherit', 'initial', 'unset', 'revert', 'revert-layer'];
const VALUES = Object.entries({
  color:
    'red|#00f8|currentcolor|var(--c)|var(--c, green)|hsl(20 50% 50%)|12px|light-dark(red, blue)',
  'color-scheme': 'dark|light dark',
  'background-color': 'teal|currentcolor|var(--c)|transparent',
  background: 'none|red|var(--c) no-repeat',
  display: 'block|inline|flex|inline-grid|contents|none|table-cell|inline-block|list-item|blocky',
  position: 'absolute|relative',
  float: 'left|none',
  visibility: 'hidden|visible',
  direction: 'rtl|ltr',
  'writing-mode': 'vertical-rl|vertical-lr|horizontal-tb',
  'font-size': '2em|50%|20px|1.5rem|larger|small|var(--l)|calc(1em + 2px)|2vw',
  'font-weight': 'bold|bolder|lighter|300',
  'font-family': 'monospace|serif',
  font: 'italic 10px/2 a|var(--l) b',
  'line-height': '1.5|150%|2em|normal',
  margin: '1px 2em|auto|var(--l) 3px|5%',
  'margin-left': '7px|var(--l)|calc(var(--n) * 1em)|var(--n)px',
  'margin-inline-start': '9px|1rem',
  'margin-block': '4px 5px',
  width: '50%|3em|calc(10% + 1em)',
  'inline-size': '11px',
  border: 'thick solid|1px dashed var(--c)|none',
  'border-top-width': '0.25em|thin',
  overflow: 'hidden|visible scroll',
  content: '"a"|attr(t)|none',
  '--c': 'blue|var(--d)|var(--d, gold)|4px',
  '--d': 'purple|var(--c)|',
  '--l': '1em|10px|calc(var(--n) * 2px)|red',
  '--n': '2|0.5',
}).map(([name, values]) => [name, values.split('|')]);

export const READ =
  `color background-color background-repeat display position float visibility direction font-size
  font-weight font-family font-style line-height margin margin-inline-start width height border-top border-left-width
  overflow content --c --d --l --n`.split(/\s+/);

const several = (count, make) => Array.from({ length: count }, make);

function declarations(random) {
  return several(1 + random(3), () => {
    const [name, values] = random(60) === 0 ? ['all', WIDE.slice(1)] : random.pick(VALUES);
    // Chromium never inherits `content`, and takes `dir` for a hint, which `revert` rolls back.
    const isWide = random(7) === 0 && !/^(?:all|content|direction)$/.test(name);
    const value = random.pick(isWide ? WIDE : values);
    return `${name}: ${value}${random(7) === 0 ? ' !important' : ''};`;
  }).join(' ');
}

function selector(random, isInShadow) {
  if (isInShadow && random(2) === 0) return random.pick(IN_SHADOW);
  if (random(12) === 0) return random.pick(PARTS);
  let text = random.pick(SIMPLE);
  while (random(3) === 0)
    text += random.pick([' ', ' ', ' > ', ' + ', ' ~ ', ', ']) + random.pick(SIMPLE);
  return text + (random(10) === 0 ? random.pick(['::before', ':after']) : '');
}

function rule(random, isInShadow, depth = 0) {
  const inside = () => several(1 + random(2), () => rule(random, isInShadow, depth + 1)).join(' ');
  const simple = () => random.pick(SIMPLE);
  switch (depth < 2 ? random(14) : -1) {
    case 0:
    case 1:
      return `@layer ${random.pick(['a', 'b', 'a.b', 'c', ''])} { ${inside()} }`;
    case 2:
      return random.pick(['@layer c, b, a;', '@layer a.c, a.b;']);
    case 3:
      return `@media ${random.pick(['print', 'screen', '(min-width: 1000px)', '(width < 600px)'])} { ${inside()} }`;
    case 4:
      return `@supports ${random.pick(['(display: grid)', '(display: gird)', 'not (a: b)'])} { ${inside()} }`;
    case 5: {
      const nested = random.pick(['&.a', '> *', '.b &', '& &', simple(), '@media screen']);
      return `${simple()}, ${simple()} { ${declarations(random)} ${nested} { ${declarations(random)} } ${declarations(random)} }`;
    }
    case 6:
      return `@scope (${random.pick(['.a', '.b', 'div', '[t]', ':host'])}) ${random(2) ? '' : `to (${simple()})`} { :scope { ${declarations(random)} } ${inside()} }`;
    default:
      return `${selector(random, isInShadow)} { ${declarations(random)} }`;
  }
}

function sheet(random, count, isInShadow) {
  return `<style>${several(count, () => rule(random, isInShadow)).join('\n')}</style>`;
}

function element(random, depth, isInShadow) {
  const tag = isInShadow && random(3) === 0 ? 'slot' : random.pick(TAGS);
  const attributes = several(random(4), () =>
    random.pick([
      'class=a',
      'class=b',
      'class="a b c"',
      'class=c',
      'id=i',
      't=u',
      'dir=rtl',
      'slot=s',
      'name=s',
      'part=p',
      'part="p q"',
      'exportparts="p: r, q"',
      `style='${declarations(random)}'`,
    ]),
  );
  const children = (inShadow) =>
    several(depth < 3 ? random(4) : 0, () => element(random, depth + 1, inShadow)).join('');
  const shadow =
    HOSTS.includes(tag) && depth < 3 && random(4) === 0
      ? `<template shadowrootmode=open>${sheet(random, 5, true)}${children(true)}<slot></slot></template>`
      : '';
  return `<${tag} ${attributes.join(' ')}>${shadow}${children(isInShadow)}</${tag}>`;
}

export function randomPage(random) {
  return `${sheet(random, 10, false)}${sheet(random, 6, false)}<body>${several(3, () => element(random, 0, false)).join('')}`;
}
