// What the HTML Standard says of reflected attributes in prose, so that its IDL does not tell.
// A key is `Interface.member`, or a member of any interface. Kinds are those of lib/html/reflection.

/** In the keywords, `a=b` makes `a` another spelling of `b`. */
const oneOf = (keywords, missing = '', invalid = missing) => ({
  kind: 'enumerated',
  args: [keywords, missing, invalid],
});
const kind = (name, ...args) => ({ kind: name, args });

const FORM_ENCODED = 'application/x-www-form-urlencoded';
const ENCTYPES = `${FORM_ENCODED} multipart/form-data text/plain`;
const METHODS = 'get post dialog';

export const PROSE = {
  as: oneOf(
    'fetch font image script style track json text audioworklet paintworklet serviceworker sharedworker worker',
  ),
  autocomplete: kind('autofill'),
  blocking: kind('tokens', 'render'),
  closedBy: oneOf('any closerequest none', 'none'),
  colorSpace: oneOf('limited-srgb display-p3', 'limited-srgb'),
  command: kind('command'),
  crossOrigin: oneOf('anonymous use-credentials', null, 'anonymous'),
  decoding: oneOf('sync async auto', 'auto'),
  dir: oneOf('ltr rtl auto'),
  encoding: { ...oneOf(ENCTYPES, FORM_ENCODED), attribute: 'enctype' },
  enctype: oneOf(ENCTYPES, FORM_ENCODED),
  enterKeyHint: oneOf('enter done go next previous search send'),
  fetchPriority: oneOf('high low auto', 'auto'),
  formAction: kind('action'),
  formEnctype: oneOf(ENCTYPES, '', FORM_ENCODED),
  formMethod: oneOf(METHODS, '', 'get'),
  inputMode: oneOf('none text tel url email numeric decimal search'),
  kind: oneOf('subtitles captions descriptions chapters metadata', 'subtitles', 'metadata'),
  loading: oneOf('lazy eager', 'eager'),
  method: oneOf(METHODS, 'get'),
  popover: oneOf('auto =auto manual hint', null, 'manual'),
  popoverTargetAction: oneOf('toggle show hide', 'toggle'),
  preload: oneOf('none metadata auto =auto', 'metadata'),
  referrerPolicy: oneOf(
    'no-referrer no-referrer-when-downgrade same-origin origin strict-origin origin-when-cross-origin strict-origin-when-cross-origin unsafe-url',
  ),
  relList: kind('tokens', 'noreferrer noopener opener'),
  sandbox: kind(
    'tokens',
    'allow-downloads allow-forms allow-modals allow-orientation-lock allow-pointer-lock allow-popups allow-popups-to-escape-sandbox allow-presentation allow-same-origin allow-scripts allow-top-navigation allow-top-navigation-by-user-activation allow-top-navigation-to-custom-protocols',
  ),
  scope: oneOf('row col rowgroup colgroup'),
  shadowRootMode: oneOf('open closed'),
  shadowRootSlotAssignment: oneOf('named manual', 'named'),
  srcdoc: kind('string'),
  'HTMLBaseElement.href': kind('baseHref'),
  'HTMLButtonElement.type': kind('buttonType'),
  'HTMLCanvasElement.height': kind('unsigned', 150),
  'HTMLCanvasElement.width': kind('unsigned', 300),
  'HTMLFormElement.action': kind('action'),
  'HTMLFormElement.autocomplete': oneOf('on off', 'on'),
  'HTMLImageElement.height': kind('unsigned'),
  'HTMLImageElement.width': kind('unsigned'),
  'HTMLInputElement.height': kind('imageButtonSize'),
  'HTMLInputElement.size': kind('positive', 20),
  'HTMLInputElement.type': oneOf(
    'hidden text search tel url email password date month week time datetime-local number range color checkbox radio file submit image reset button',
    'text',
  ),
  'HTMLInputElement.width': kind('imageButtonSize'),
  'HTMLLinkElement.relList': kind(
    'tokens',
    'alternate dns-prefetch expect icon manifest modulepreload next pingback preconnect prefetch preload search stylesheet',
  ),
  'HTMLMarqueeElement.loop': kind('loopCount'),
};

/** The classes in lib/html that hold an interface's other members, as `file#Class`. */
export const MIXINS = {
  HTMLAnchorElement: ['hyperlink#HTMLHyperlinkElementUtils', 'text-members#AnchorText'],
  HTMLAreaElement: ['hyperlink#HTMLHyperlinkElementUtils'],
  HTMLDialogElement: ['top-layer-members#DialogMembers'],
  HTMLFrameElement: ['element-members#FrameMembers'],
  HTMLIFrameElement: ['element-members#FrameMembers'],
  HTMLImageElement: ['element-members#ImageMembers'],
  HTMLMapElement: ['element-members#MapMembers'],
  HTMLObjectElement: ['element-members#FrameMembers'],
  HTMLScriptElement: ['element-members#ScriptMembers', 'text-members#ChildText'],
  HTMLSlotElement: ['../dom/slot-members#SlotMembers'],
  HTMLTableCellElement: ['tables/row-members#CellMembers'],
  HTMLTableElement: ['tables/table-members#TableMembers'],
  HTMLTableRowElement: ['tables/row-members#RowMembers'],
  HTMLTableSectionElement: ['tables/row-members#SectionMembers'],
  HTMLTemplateElement: ['element-members#TemplateMembers'],
  HTMLTitleElement: ['text-members#ChildText'],
};

/** Elements of the interfaces that real pages have most of. */
export const FREQUENT_TAGS =
  'a b br button div form h1 img input label li link meta option p span table tbody td time tr ul source iframe style';
