// Custom elements and focus.

export const PATHS = [
  'custom-elements',
  'custom-state-pseudo-class',
  'html/interaction/focus',
  'shadow-dom/focus',
];

const custom = (...names) => names.map((name) => `custom-elements/${name}`);
const focus = (...names) => names.map((name) => `html/interaction/focus/${name}`);
const autofocus = (...names) => focus(...names.map((name) => `the-autofocus-attribute/${name}`));
const TAB_ORDER = 'html/interaction/focus/sequential-focus-navigation-and-the-tabindex-attribute';

export const EXPECTED_FAILURES = [
  {
    reason: 'needs scripts or constructors that run in the middle of a parse',
    files: custom(
      'parser/parser-constructs-custom-element-synchronously.html',
      'parser/parser-fallsback-to-unknown-element.html',
      'parser/parser-uses-constructed-element.html',
      'perform-microtask-checkpoint-before-construction.html',
      'throw-on-dynamic-markup-insertion-counter-*',
    ),
    subtests: {
      'custom-elements/microtasks-and-constructors.html': ['*inside the parser*'],
      'custom-elements/parser/parser-constructs-custom-element-in-document-write.html': [
        '*before appending child nodes*',
      ],
      'custom-elements/parser/parser-sets-attributes-and-children.html': [
        '*before calling constructor',
        '*before appending child nodes.',
        '*must enqueue attributeChanged reactions',
      ],
      'custom-elements/parser/parser-uses-registry-of-owner-document.html': ['(harness)'],
    },
  },
  {
    reason: 'needs script execution, from elements or from handler attributes',
    files: focus('processing-model/legend-focusable.html'),
  },
  {
    reason: 'needs a realm for each window, with an HTMLElement of its own',
    subtests: { 'custom-elements/htmlconstructor/newtarget.html': ['*derives the fallback*'] },
  },
  {
    reason: 'needs a frame that navigates, or a form that is sent to one',
    files: custom('form-associated/ElementInternals-setFormValue.html'),
    subtests: {
      'custom-elements/custom-element-registry/per-global.html': ['(harness)', 'Navigating *'],
      'custom-elements/form-associated/form-disabled-callback.html': ['*should not submit*'],
    },
  },
  {
    reason: 'needs frames or another window',
    files: [
      ...focus(
        'document-level-focus-apis/document-has-system-focus.html',
        'processing-model/preventScroll.html',
      ),
      ...autofocus(
        'document-with-fragment-*',
        'focusable-area-in-top-document.html',
        '*-origin-autofocus.html',
        'skip-another-top-level-browsing-context.html',
        'skip-not-fully-active.html',
        'supported-elements.html',
        'update-the-rendering.html',
      ),
    ],
    subtests: { [`${TAB_ORDER}/tabindex-getter-frame.html`]: ['(harness)', 'connected frame *'] },
  },
  {
    reason: 'needs the autofocus attribute to focus an element that is inserted',
    files: [
      ...autofocus(
        'autofocus-on-stable-document.html',
        'first*',
        'no-autofocus-on-changing-input-type.html',
        'queue-non-focusable.html',
        'skip-non-focusable.html',
        'spin-by-blocking-style-sheet.html',
      ),
      'shadow-dom/focus/focus-pseudo-matches-on-shadow-host.html',
    ],
  },
  {
    reason: 'needs real input',
    files: [
      ...focus('focus-0*', 'focus-input-type-switch.html', 'focus-keyboard-js.html'),
      ...['negative', 'order', 'positive', 'zero'].map(
        (name) => `${TAB_ORDER}/focus-tabindex-${name}.html`,
      ),
      'shadow-dom/focus/click-focus-delegatesFocus-tabindex-*',
      'shadow-dom/focus/focus-tabindex-order-*',
    ],
  },
  {
    reason: 'needs layout or editing commands',
    files: focus('processing-model/textarea-scroll-selection.html'),
    subtests: { 'custom-elements/reactions/Document.html': ['execCommand *'] },
  },
  {
    reason: 'needs fetch',
    files: ['custom-state-pseudo-class/idlharness.window.js'],
  },
  {
    reason: 'overtaken by the standard, which also reads connectedMoveCallback',
    subtests: {
      'custom-elements/CustomElementRegistry.html': [
        '*must get callbacks of the constructor prototype',
        '*while converting a callback value*',
        '*when "attributeChangedCallback" is present',
        '*four additional callbacks*',
        '*while getting additional formAssociated callbacks*',
      ],
    },
  },
  {
    reason: 'overtaken by the standard, which now allows more names',
    subtests: {
      'custom-elements/custom-element-registry/define.html': [
        /named a-a[\u{D7}\u{3000}\u{F0000}] should throw/u,
      ],
    },
  },
  {
    reason: 'overtaken by the standard, where a state is any string and is matched by :state()',
    subtests: {
      'custom-elements/state/tentative/ElementInternals-states.html': ['*: Exceptions'],
      'custom-elements/state/tentative/state-pseudo-class.html': [/^:--foo (?!parsing failures)/],
    },
  },
  {
    reason: 'overtaken by the standard, where the member is ariaErrorMessageElements',
    subtests: {
      'custom-elements/form-associated/ElementInternals-accessibility.html': [
        'ariaErrorMessageElement is *',
      ],
    },
  },
  {
    reason: 'overtaken by the standard, where an element may be its own validation anchor',
    subtests: {
      'custom-elements/form-associated/ElementInternals-validation.html': ['"anchor" *'],
    },
  },
  {
    reason: 'overtaken by the standard, where focus is fixed up in the next frame and not at once',
    subtests: {
      'html/interaction/focus/processing-model/focus-fixup-rule-one-no-dialogs.html': [
        /^(?!Removing the active element)/,
      ],
    },
  },
  {
    reason:
      'overtaken by the standard, which seeks a delegate in the shadow tree, not the flat tree',
    subtests: {
      'shadow-dom/focus/focus-method-delegatesFocus.html': [
        '*#slottedToFirstSlot, #slottedToSecondSlot, #belowSlots  with tabindex=0',
        '*another host with no delegatesFocus and a focusable child',
      ],
    },
  },
];
