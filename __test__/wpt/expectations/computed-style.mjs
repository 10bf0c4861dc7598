// The cascade, custom properties, shadow trees and getComputedStyle.

export const PATHS = [
  'css/css-cascade',
  'css/css-scoping',
  'css/css-variables',
  'css/cssom/computed-style-*',
  'css/cssom/getComputedStyle-*',
];

/** These wait for an animation to end or a page to reload, or are module scripts about layout. */
export const SKIPPED_FOLDERS = [
  'css/css-variables/variable-animation-',
  'css/css-variables/variable-reference-refresh',
  'css/css-variables/variable-transitions-',
  'css/cssom/getComputedStyle-insets-',
];

export const EXPECTED_FAILURES = [
  {
    reason: 'needs frames or another window',
    files: [
      'css/css-cascade/all-prop-initial-xml.html',
      'css/cssom/computed-style-002.html',
      'css/cssom/computed-style-003.html',
      'css/cssom/computed-style-004.html',
      'css/cssom/getComputedStyle-detached-subtree.html',
      'css/cssom/getComputedStyle-dynamic-subdoc.html',
    ],
  },
  {
    reason: 'needs animations or transitions to run',
    files: [
      ...['003', '006', '007', '008', '009', '010'].map(
        (number) => `css/css-cascade/revert-val-${number}.html`,
      ),
      'css/css-scoping/keyframes-*',
      'css/cssom/getComputedStyle-animations-replaced-into-ib-split.html',
    ],
  },
  {
    reason: 'needs layout',
    files: [
      'css/cssom/getComputedStyle-layout-dependent-*',
      'css/cssom/getComputedStyle-sticky-pos-percent.html',
    ],
    subtests: {
      'css/cssom/computed-style-001.html': ['relative_property_values'],
      'css/cssom/computed-style-005.html': ['absolute_computed_margins', 'relative_computed_*'],
      'css/cssom/getComputedStyle-pseudo.html': [
        'Resolution of width is correct for ::before and ::after pseudo-elements',
        '*of display: contents elements',
      ],
    },
  },
  {
    reason: 'expects white space to stay around a value, which the standard now trims',
    files: ['css/css-variables/variable-definition.html'],
    subtests: { 'css/css-variables/variable-cssText.html': ['target4', 'target5'] },
  },
  {
    reason: 'expects a cycle through a fallback that is not used, which the standard now ignores',
    subtests: {
      'css/css-variables/variable-cycles.html': ['Cycle via fallback'],
      'css/css-variables/variable-substitution-variable-declaration.html': [
        'target7 --varC',
        'target9 --varB',
        'target9 --varC',
      ],
    },
  },
  {
    reason: 'expects properties or forms of values that Chromium does not have',
    files: [
      'css/css-variables/variable-presentation-attribute.html',
      'css/css-variables/variable-substitution-basic.html',
    ],
  },
  {
    reason: 'expects an error where the standard now ignores a second argument with no colon',
    subtests: { 'css/cssom/getComputedStyle-pseudo.html': ['Unknown pseudo-elements throw'] },
  },
  {
    reason: 'the parser of values reads `<!--` as having a `!`, and refuses it',
    subtests: { 'css/css-variables/test_variable_legal_values.html': ['CDO_at_top_level'] },
  },
  {
    reason: 'the selector parser accepts :is() and :where() after ::slotted()',
    subtests: {
      'css/css-scoping/slotted-parsing.html': [
        /^"::slotted\(\*\):(?:is|where)\((?::hover|#id)\)" should be an invalid/,
      ],
    },
  },
];
