// Grammars that replace or add to those of @webref/css: where Chromium reads less than the drafts
// allow, reads an older form, or writes the parts in another order. A quoted name is a property.

const sides = (pattern, syntax) =>
  Object.fromEntries(
    ['top', 'right', 'bottom', 'left'].map((side) => [`'${pattern.replace('*', side)}'`, syntax]),
  );
const each = (names, syntax) => Object.fromEntries(names.split(' ').map((name) => [name, syntax]));

const PREFIXED_GRADIENTS = ['linear', 'radial', 'repeating-linear', 'repeating-radial'];

export const GRAMMARS = {
  color: `<hex-color> | <named-color> | transparent | currentcolor | <system-color> | <rgb()> |
    <rgba()> | <hsl()> | <hsla()> | <hwb()> | <lab()> | <lch()> | <oklab()> | <oklch()> |
    <color()> | <color-mix()> | <contrast-color()> | light-dark( <color> , <color> ) |
    -webkit-link | -webkit-activelink | <relative-color>`,
  image: `<url> | <gradient> | <image-set()> | <-webkit-gradient()> | <unchecked-image> |
    ${PREFIXED_GRADIENTS.map(
      (kind) => `-webkit-${kind}-gradient( <prefixed-${kind.split('-').at(-1)}-gradient> )`,
    ).join(' | ')}`,
  'prefixed-linear-gradient': `[ <angle> | <zero> | [ left | right ] || [ top | bottom ] ]? ,
    <color-stop-list>`,
  'prefixed-radial-gradient': `<position>? , [ [ circle | ellipse ] || [ <radial-extent> | contain |
    cover ] | <length-percentage>{2} ]? , <color-stop-list>`,
  '-webkit-gradient()': `-webkit-gradient( [ linear , <gradient-point> , <gradient-point> |
    radial , <gradient-point> , <number> , <gradient-point> , <number> ] ,
    [ from( <color> ) | to( <color> ) | color-stop( <fraction> , <color> ) ]#? )`,
  'gradient-point': `[ left | center | right | <number> | <percentage> ]
    [ top | center | bottom | <number> | <percentage> ]`,
  ...each('fraction opacity-value', '<number> | <percentage>'),
  ...Object.fromEntries(
    ['scaleX', 'scaleY', 'scaleZ'].map((name) => [`${name}()`, `${name}( <fraction> )`]),
  ),
  'scale()': 'scale( <fraction>#{1,2} )',
  'scale3d()': 'scale3d( <fraction>#{3} )',
  ...Object.fromEntries(
    ['rotate', 'rotateX', 'rotateY', 'rotateZ', 'skewX', 'skewY', 'hue-rotate'].map((name) => [
      `${name}()`,
      `${name}( <angle-or-zero> )`,
    ]),
  ),
  'angle-or-zero': '<angle> | <zero>',
  'line-width': '<length [0,∞]> | thin | medium | thick',
  'box-size': `<length-percentage [0,∞]> | stretch | min-content | max-content | fit-content |
    <calc-size()>`,
  'border-radius': '<length-percentage [0,∞]>{1,2}',
  paint: 'none | <color> | <url> [ none | <color> ]? | context-fill | context-stroke',
  'cursor-image': '[ <url> | <image-set()> | <unchecked-image> ] <number>{2}?',
  'generic-font-family': `serif | sans-serif | cursive | fantasy | monospace | system-ui | math |
    -webkit-body`,
  'feature-tag-value': '<string> [ <integer [0,∞]> | on | off ]?',
  ...sides('border-*-color', '<color>'),
  ...each("'border-block-start-color' 'border-block-end-color'", '<color>'),
  ...each("'border-inline-start-color' 'border-inline-end-color'", '<color>'),
  ...each("'-webkit-tap-highlight-color' 'stop-color'", '<color>'),
  ...each(
    "'-webkit-border-horizontal-spacing' '-webkit-border-vertical-spacing'",
    '<length [0,∞]>',
  ),
  "'-webkit-box-flex'": '<number>',
  "'-webkit-box-ordinal-group'": '<integer [1,∞]>',
  "'background-position-x'": `[ center | [ left | right ] <length-percentage>? |
    <length-percentage> ]#`,
  "'background-position-y'": `[ center | [ top | bottom ] <length-percentage>? |
    <length-percentage> ]#`,
  "'box-shadow'": 'none | <shadow>#',
  "'text-shadow'": 'none | [ <color>? && <length>{2} <length [0,∞]>? ]#',
  "'clip'": 'auto | rect( <clip-edges> )',
  'clip-edges': '[ <length> | auto ]#{4} | [ <length> | auto ]{4}',
  "'display'": `[ block | inline ] || [ flow | flow-root | table | flex | grid | ruby | math ] |
    <display-listitem>`,
  'display-outside': 'block | inline',
  "'text-transform'": 'none | capitalize | uppercase | lowercase | math-auto',
  "'font-family'": '<font-family>#',
  'font-family': '<generic-font-family> | <string> | <family-words>',
  'family-words': '<custom-ident> | <ident> <ident>+',
  "'font-stretch'": '<percentage [0,∞]>',
  "'outline-color'": '<color> | -webkit-focus-ring-color',
  "'vertical-align'": '<length-percentage>',
  "'stroke-width'": '<number [0,∞]> | <length-percentage [0,∞]>',
  "'stroke-dasharray'": '[ <number [0,∞]> | <length-percentage [0,∞]> ]+#',
  "'stroke-dashoffset'": '<number> | <length-percentage>',
  "'transition-duration'": '<time [0,∞]>#',
  "'animation-delay'": '<time>#',
  ...each("'cx' 'cy' 'x' 'y'", '<number> | <length-percentage>'),
  ...each("'r' 'rx' 'ry'", '<number [0,∞]> | <length-percentage [0,∞]>'),
  "'baseline-shift'": '<number> | <length-percentage>',
  ...each(
    "'border-image-outset' '-webkit-mask-box-image-outset'",
    '[ <number [0,∞]> | <length [0,∞]> ]{1,4}',
  ),
  ...each(
    "'border-image-width' '-webkit-mask-box-image-width'",
    '[ <number [0,∞]> | <length-percentage [0,∞]> | auto ]{1,4}',
  ),
  ...each(
    "'-webkit-mask-position-x' '-webkit-perspective-origin-x' '-webkit-transform-origin-x'",
    "<'background-position-x'>",
  ),
  ...each(
    "'-webkit-mask-position-y' '-webkit-perspective-origin-y' '-webkit-transform-origin-y'",
    "<'background-position-y'>",
  ),
  "'-webkit-transform-origin-z'": '<length>',
  "'-webkit-border-image'": "<'border-image'>",
  "'-webkit-box-reflect'":
    "[ above | below | left | right ] <length-percentage>? <'border-image'>?",
  "'-webkit-locale'": '<string>',
  "'column-width'": '<length [0,∞]>',
  "'scale'": '<fraction>{1,3}',
  "'d'": 'path( <string> )',
  'grid-line': `auto | span && [ <integer [1,∞]> || <custom-ident> ] |
    [ <integer [-∞,-1]> | <integer [1,∞]> ] && <custom-ident>? | <custom-ident>`,
  'circle()': 'circle( [ <length-percentage [0,∞]> | <radial-extent> ]? [ at <position> ]? )',
  'inset()': "inset( <insets> [ round <'border-radius'> ]? )",
  insets: '<length-percentage>{1,4}',
  'timeline-range-name': 'cover | contain | entry | exit | entry-crossing | exit-crossing | scroll',
  'size-keyword': 'auto | min-content | max-content | fit-content | stretch | content',
  'image-set-option': '[ <image> | <url-string> ] [ <resolution> || type( <string> ) ]?',
  'url-string': '<string>',
  'linear-color-stop': '<color> <length-percentage>{0,2}',
  ...each("'column-span' 'text-overflow' 'text-align' 'float' 'clear' 'position'", ''),

  // Shorthands name their longhands, so that a match says which part is whose.
  ...Object.fromEntries(
    ' -top -right -bottom -left -block -block-start -block-end -inline -inline-start -inline-end'
      .split(' ')
      .map((side) => [`'border${side}'`, '<line-width> || <line-style> || <color>']),
  ),
  "'border-radius'": '<radii> [ / <radii> ]?',
  radii: '<length-percentage [0,∞]>{1,4}',
  "'background'": '<bg-layer>#? , <final-bg-layer>',
  'bg-layer': `<bg-image> || <bg-position> [ / <bg-size> ]? || <repeat-style> || <attachment> ||
    <visual-box> || <bg-clip>`,
  "'column-rule'": "<'column-rule-width'> || <'column-rule-style'> || <'column-rule-color'>",
  "'columns'": "<'column-width'> || <'column-count'>",
  "'flex'": "none | <'flex-grow'> <'flex-shrink'>? || <'flex-basis'>",
  "'font'": `[ <'font-style'> || <font-variant-css2> || <'font-weight'> || <font-width-css3> ]?
    <'font-size'> [ / <'line-height'> ]? <'font-family'> | <system-font>`,
  'system-font': `caption | icon | menu | message-box | small-caption | status-bar |
    -webkit-control | -webkit-small-control | -webkit-mini-control`,
  "'font-variant'": `<'font-variant-ligatures'> || <'font-variant-caps'> ||
    <'font-variant-alternates'> || <'font-variant-numeric'> || <'font-variant-east-asian'> ||
    <'font-variant-position'> || <'font-variant-emoji'>`,
  "'list-style'": "<'list-style-position'> || <'list-style-image'> || <'list-style-type'>",
  "'outline'": "<'outline-color'> || <'outline-style'> || <'outline-width'>",
  "'-webkit-text-stroke'": "<'-webkit-text-stroke-width'> || <'-webkit-text-stroke-color'>",
  "'white-space'":
    "pre | pre-wrap | pre-line | normal | <'white-space-collapse'> || <'text-wrap-mode'>",
  'single-transition': `<duration> || <easing-function> || <time> || <transition-behavior-value> ||
    <transitioned>`,
  transitioned: 'none | <single-transition-property>',
  'single-animation': `[ auto | <duration> ] || <easing-function> || <time> ||
    <single-animation-iteration-count> || <single-animation-direction> ||
    <single-animation-fill-mode> || <single-animation-play-state> || <animation-name>`,
  duration: '<time [0,∞]>',
  'animation-name': 'none | <keyframes-name>',
};
