// The grammars of the descriptors that Chromium has, by at-rule. lib/css/values/descriptors.ts has
// the few that no grammar describes.

const METRIC = 'normal | <percentage [0,∞]>';

export const DESCRIPTORS = {
  'font-face': {
    'ascent-override': METRIC,
    'descent-override': METRIC,
    'font-display': 'auto | block | swap | fallback | optional',
    'font-family': '<named-family>',
    'font-feature-settings': "<'font-feature-settings'>",
    'font-stretch': "auto | <'font-stretch'> | <percentage [0,∞]>{2}",
    'font-style': 'auto | normal | italic | oblique <angle [-90,90]>{0,2}',
    'font-variant': '[ normal | small-caps ]#',
    'font-variation-settings': "<'font-variation-settings'>",
    'font-weight': 'auto | normal | bold | <number [1,1000]>{1,2}',
    'line-gap-override': METRIC,
    'size-adjust': '<percentage [0,∞]>',
    src: '<url> [ format( <font-format> ) ]? [ tech( <font-tech># ) ]? | local( <local-font> )',
  },
  'counter-style': {
    'additive-symbols': '[ <integer [0,∞]> && <counter-symbol> ]#',
    fallback: '<counter-style-name>',
    negative: '<counter-symbol>{1,2}',
    pad: '<integer [0,∞]> && <counter-symbol>',
    prefix: '<counter-symbol>',
    range: 'auto | [ [ <integer> | infinite ]{2} ]#',
    'speak-as': 'auto | bullets | numbers | words | spell-out | <counter-style-name>',
    suffix: '<counter-symbol>',
    symbols: '<counter-symbol>+',
    system: `cyclic | numeric | alphabetic | symbolic | additive | fixed <integer>? |
      extends <counter-style-name>`,
  },
  'font-palette-values': {
    'base-palette': 'light | dark | <integer [0,∞]>',
    'font-family': '<named-family>#',
    'override-colors': '[ <integer [0,∞]> <color> ]#',
  },
  page: {
    'page-margin-safety': 'none | clamp | add',
    'page-orientation': 'upright | rotate-left | rotate-right',
    size: '<length [0,∞]>{1,2} | auto | [ <page-size> || [ portrait | landscape ] ]',
  },
  'view-transition': { navigation: 'auto | none', types: 'none | <custom-ident>+' },
};

/** The types that only descriptors use. */
export const DESCRIPTOR_TYPES = {
  'counter-symbol': '<string> | <custom-ident>',
  'local-font': '<string> | <family-words>',
  'named-family': '<string> | <family-words>',
};
