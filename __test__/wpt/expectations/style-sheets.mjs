// The CSSOM and media queries. computed-style.mjs has the CSSOM's tests of getComputedStyle.

export const PATHS = ['css/cssom', 'css/mediaqueries'];

const cssom = (...names) => names.map((name) => `css/cssom/${name}`);
const queries = (...names) => names.map((name) => `css/mediaqueries/${name}`);

export const EXPECTED_FAILURES = [
  {
    reason: 'needs frames or another window',
    files: [
      ...cssom(
        'CSSStyleSheet-modify-after-removal.html',
        'CSSStyleSheet-template-adoption.html',
        'insertRule-across-context.html',
        'style-attr-update-across-documents.html',
      ),
      ...queries('mq-dynamic-empty-children.html', 'test_media_queries.html'),
    ],
    subtests: {
      'css/cssom/CSSStyleSheet-constructable.html': [
        'Stylesheet* constructed on *',
        'Adding non-constructed stylesheet * in different document trees',
        'Importing a shadow host *',
        'Adopting a shadow host* to a different document',
      ],
    },
  },
  {
    reason: 'never starts, because an earlier subtest waits for a frame to load',
    subtests: {
      'css/cssom/CSSStyleSheet-constructable.html': [
        '(harness)',
        'CSSStyleSheet.replaceSync should not trigger any loads from @import rules',
        'CSSStyleSheet.replace allows, but ignores, import rule inside',
        'CSSStyleSheet.replace ignores @import rule but still loads other rules',
        'CSSStyleSheet.replace does not reject on failed imports',
      ],
    },
  },
  {
    reason: 'needs a linked or imported sheet, or another resource, to be fetched',
    files: cssom(
      'CSSStyleSheet-constructable-disallow-import.tentative.html',
      'CSSStyleSheet-constructable-replace-on-regular-sheet.html',
      'HTMLLinkElement-disabled-00*',
      'cssimportrule-parent.html',
      'cssimportrule-sheet-identity.html',
      'idlharness.html',
      'insertRule-charset-no-index.html',
      'stylesheet-same-origin.sub.html',
      'ttwf-cssom-doc-ext-load-*',
    ),
    subtests: {
      'css/cssom/cssimportrule.html': ['Values of CSSImportRule attributes'],
      'css/cssom/style-sheet-interfaces-001.html': ['sheet_property', 'StyleSheet_property_values'],
    },
  },
  {
    reason: 'needs a script from css/css-fonts, which the checkout lacks',
    files: cssom('font-family-serialization-001.html'),
  },
  {
    reason: "a computed URL is resolved against the document's present base URL",
    files: cssom('CSSStyleSheet-constructable-baseURL.tentative.html'),
    subtests: { 'css/cssom/css-style-attr-decl-block.html': ['* after a base URL change'] },
  },
  {
    reason: 'the preferred title is the first in tree order, since insertions are not watched',
    files: cssom('preferred-stylesheet-reversed-order.html'),
  },
  {
    reason: 'overtaken by the standard, where an unknown condition in parentheses is valid',
    subtests: Object.fromEntries(
      queries('dynamic-range.html', 'forced-colors.html', 'navigation-*', 'prefers-*').map(
        (file) => [file, ['Should not be parseable *']],
      ),
    ),
  },
  {
    reason: 'overtaken by the standard, which has CSSFontFaceDescriptors',
    subtests: { 'css/cssom/cssom-fontfacerule-constructors.html': ['The style attribute must *'] },
  },
  {
    reason: 'asks for a media feature that Chromium does not know either',
    subtests: {
      'css/mediaqueries/dynamic-range.html': ['Check that video-* but not both'],
      'css/mediaqueries/navigation-controls.tentative.html': ['Check that none evaluates *'],
      'css/mediaqueries/prefers-reduced-data.html': ['Check that no-preference evaluates *'],
    },
  },
  {
    reason: 'expects declarations that Chromium does not give either',
    files: cssom('flex-serialization.html', 'page-descriptors.html'),
    subtests: {
      'css/cssom/cssstyledeclaration-csstext.html': ["Shorthands aren't serialized if *"],
      'css/cssom/rule-restrictions.html': ['@page'],
      'css/cssom/serialize-values.html': ['outline-color: invert'],
      'css/cssom/shorthand-values.html': [
        /^The serialization of border-top: 1px; border-right: .px; border-bottom: .px; border-left: .px; should/,
        /^The serialization of border: 1px; border-top(?:: 2px|: 1px !important|-color: red); should/,
      ],
    },
  },
];
