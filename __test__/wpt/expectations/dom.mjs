// The DOM Standard, parsing and serializing, XPath and reflection.

export const PATHS = [
  'dom/nodes',
  'dom/lists',
  'dom/collections',
  'dom/traversal',
  'dom/ranges',
  'dom/events',
  'domparsing',
  'domxpath',
  'html/dom/reflection-*',
];

/** Each test waits for scrolling or for real input. */
export const SKIPPED_FOLDERS = ['dom/events/scrolling/', 'dom/events/non-cancelable-when-passive/'];

const nodes = (...names) => names.map((name) => `dom/nodes/${name}`);
const moves = (...names) => names.map((name) => `dom/nodes/moveBefore/tentative/${name}`);
const events = (...names) => names.map((name) => `dom/events/${name}`);

/** Names that were once invalid, as the suite prints them. */
const QUALIFIED_NAMES = String.raw`\u037Efoo|f}oo|foo}|\\ufffffoo|f\\uffffoo|foo\\uffff|f<oo|fo<o|f:o:o|f::oo|0:a|a:\u037E|a:\u0300|\u0300:a|\u037E:a|prefix::local`;

export const EXPECTED_FAILURES = [
  {
    reason: 'needs frames or another window',
    files: [
      ...nodes(
        'DOMImplementation-createHTMLDocument-with-saved-implementation.html',
        'Document-URL.html',
        'Document-characterSet-normalization-*',
        'Document-contentType/contentType/contenttype_*',
        'Element-getElementsByTagName-change-document-HTMLNess.html',
        'MutationObserver-cross-realm-*',
        'getElementsByClassName-31.htm',
        'query-target-in-load-event.html',
        'remove-and-adopt-thcrash.html',
        'insertion-removing-steps/insertion-removing-steps-iframe.window.js',
      ),
      ...moves('iframe-document-preserve.window.js', 'throws-exception.html'),
      'dom/traversal/TreeWalker-*realm*',
      ...events(
        '*-cross-realm*',
        'Event-dispatch-throwing-multiple-globals.html',
        'EventListener-addEventListener.sub.window.js',
        'EventListener-incumbent-global-*',
        'event-global-is-still-set-*',
      ),
      'domparsing/DOMParser-parseFromString-url-moretests.html',
      'domparsing/innerhtml-05.xhtml',
    ],
    subtests: {
      'dom/nodes/Comment-constructor.html': ['(harness)', '*across globals'],
      'dom/nodes/Text-constructor.html': ['(harness)', '*across globals'],
      'domparsing/DOMParser-parseFromString-url.html': ['(harness)', '*created using *'],
      'domparsing/DOMParser-parseFromString-url-base.html': ['(harness)', '*created using *'],
      'dom/nodes/Node-isEqualNode-xhtml.xhtml': ['(harness)', '*only the internal subsets*'],
      'dom/nodes/Node-isConnected.html': ['Test with iframes'],
      'dom/nodes/Node-parentNode.html': ['(harness)', 'Removed iframe'],
      'dom/nodes/moveBefore/tentative/Node-moveBefore.html': [
        '*cross-document target*',
        '*into a Document*',
      ],
      'dom/events/event-global-extra.window.js': [
        '(harness)',
        '*another global*',
        '*another document',
        '*moving an element post-dispatch',
        '*different global',
      ],
    },
  },
  {
    reason: 'needs script execution, from elements or from handler attributes',
    files: [
      ...nodes(
        'insertion-removing-steps/Node-append*',
        'insertion-removing-steps/insertion-removing-steps-script.window.js',
        'Node-appendChild-cereactions-vs-script.window.js',
        'remove-unscopable.html',
      ),
      ...events('Event-dispatch-single-activation-behavior.html'),
    ],
    subtests: {
      'dom/nodes/MutationObserver-document.html': ['parser *', '* during parsing'],
      'dom/events/Body-FrameSet-Event-Handlers.html': ['Reflect *', 'Forward *'],
      'domparsing/createContextualFragment.html': ['<script>s should be run*'],
    },
  },
  {
    reason: 'needs layout, style sheets or animations',
    files: [
      ...nodes('ProcessingInstruction-escapes-1.xhtml'),
      ...moves(
        'continue-css-*',
        'css-*',
        'modal-dialog.html',
        'moveBefore-shadow-inside.html',
        'preserve-render-blocking-style.html',
      ),
      ...events('EventListener-invoke-legacy.html', 'mouse-event-retarget.html', 'webkit-*'),
    ],
    subtests: { 'dom/events/Event-dispatch-on-disabled-elements.html': ['(harness)', 'CSS *'] },
  },
  {
    reason: 'needs real input',
    files: [
      ...moves('fullscreen-preserve.html', 'pointer-events.html', 'selection-preserve.html'),
      ...events(
        '*-event-document-move.html',
        'Event-dispatch-redispatch.html',
        'handler-count.html',
        'no-focus-events-*',
      ),
    ],
    subtests: { 'dom/events/Event-dispatch-on-disabled-elements.html': ['Real clicks *'] },
  },
  {
    reason: 'needs a browsing context, which navigates and submits forms',
    files: [...moves('nonce.html'), 'domparsing/DOMParser-parseFromString-url*-pushstate.html'],
    subtests: {
      'dom/events/Event-dispatch-click.html': [
        '(harness)',
        'pick the first with activation behavior <a href>',
      ],
    },
  },
  {
    reason:
      'needs a realm for each window: a plain EventTarget belongs to none, so sets no window.event',
    files: events('event-global-set-before-handleEvent-lookup.window.js'),
  },
  {
    reason: 'needs fetch, XMLHttpRequest or image loading',
    files: [
      ...nodes('Document-contentType/contentType/xhr_*'),
      ...moves('relevant-mutations.html'),
      'domparsing/idlharness.window.js',
    ],
    subtests: {
      'dom/events/event-global.html': ['*passed to dispatch (2)'],
      'dom/events/relatedTarget.window.js': [
        'Reset if target *',
        'Retarget a shadow-tree relatedTarget',
      ],
    },
  },
  {
    reason: 'needs a page that is decoded from bytes as windows-1252',
    files: ['domparsing/DOMParser-parseFromString-encoding.html'],
  },
  {
    reason: 'needs a touch screen or a gamepad',
    files: [...events('Event-timestamp-high-resolution.https.html')],
    subtests: {
      'dom/nodes/Document-createEvent.https.html': [
        /^touchevent should be an alias|'touchevent'\) should be init/i,
      ],
    },
  },
  {
    reason:
      "a browser blurs its clock against untrusted scripts; timeStamp is Node's performance.now()",
    files: events('Event-timestamp-safe-resolution.html'),
  },
  {
    reason: 'overtaken by the standard, which now allows more names',
    subtests: {
      'dom/nodes/DOMImplementation-createDocument.html': [
        new RegExp(`^createDocument test: .*,"(${QUALIFIED_NAMES})",null,"INVALID`),
      ],
      'dom/nodes/DOMImplementation-createDocumentType.html': [
        /^createDocumentType\("[^ >]*", "", ""\) should throw/,
      ],
      'dom/nodes/Document-createAttribute.html': [/createAttribute\(".+"\) should throw/],
      'dom/nodes/Document-createElement.html': [
        /^createElement\("(\u0300.*|f.*[}<].*|.*\\uffff.*)"\) in /,
      ],
      'dom/nodes/Document-createElementNS.html': [
        new RegExp(`in \\w+ document: .*,"(${QUALIFIED_NAMES})","INVALID`),
      ],
      'dom/nodes/attributes.html': [/^When qualifiedName does not match the Q?Name production/],
    },
  },
  {
    reason:
      'overtaken by the standard, where replaceChildren ignores the children that it replaces',
    subtests: {
      'dom/nodes/ParentNode-replaceChildren.html': [
        /parent is a document with (another element|another doctype|an element), then/,
      ],
    },
  },
  {
    reason: 'overtaken by the standard, which now parses processing instructions in HTML',
    subtests: {
      'dom/nodes/MutationObserver-characterData.html': [
        'characterData ProcessingInstruction: data mutations',
      ],
    },
  },
  {
    reason: 'expects a plain Document from DOMParser, where Chromium gives an XMLDocument',
    subtests: { 'domparsing/DOMParser-parseFromString-xml.html': ['XMLDocument interface *'] },
  },
  {
    reason: 'expects other prefixes or declarations than Chromium writes',
    subtests: {
      'domparsing/XMLSerializer-serializeToString.html': [
        'Check if redundant xmlns*',
        '*nearest-declared prefix even if*',
        '*prefix of an attribute is NOT preserved*',
        '*does NOT apply the default namespace*',
        'Check if "ns1" is generated even if*',
      ],
    },
  },
  {
    reason: 'expects innerHTML to throw for a tree that is not well-formed, as Chromium never does',
    files: ['domparsing/innerhtml-01.xhtml'],
  },
  {
    reason: "neither in the standard's IDL nor in Chromium",
    subtests: {
      'html/dom/reflection-embedded.html': [
        /^iframe.allowUserMedia: (?!IDL set to true$)/,
        /^iframe.delegateStickyUserActivation: (?!IDL set to null$)/,
      ],
    },
  },
  {
    reason:
      'overtaken by the standard, where setting nonce leaves the attribute alone, as in Chromium',
    subtests: {
      'html/dom/reflection-m*': [
        /^(link|script|style).nonce: IDL set to (?!object "test-valueOf")/,
      ],
    },
  },
  {
    reason: 'expects keywords that Chromium does not know either',
    subtests: {
      'html/dom/reflection-metadata.html': [
        /^link.as: .* to "(audio|document|embed|manifest|object|report|video|xslt)"$/i,
      ],
    },
  },
  {
    reason:
      "expects targets to be cleared where neither the standard's dispatch nor Chromium's does",
    subtests: { 'dom/events/relatedTarget.window.js': ['Reset targets *'] },
  },
];
