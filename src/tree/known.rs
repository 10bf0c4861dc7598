//! Names with the same id in every tree: those that code tests for, and those that pages use most.

use super::NameId;

macro_rules! known_names {
    ($($constant:ident = $text:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($constant,)* }
        $(pub const $constant: NameId = NameId(Position::$constant as u32);)*
        pub const TEXTS: &[&str] = &[$($text,)*];
        pub const CONSTANTS: &[&str] = &[$(stringify!($constant),)*];
    };
}

pub const COUNT: usize = TEXTS.len();

known_names! {
    // The empty name also stands for "no namespace" and "no name".
    EMPTY = "",

    HTML_NAMESPACE = "http://www.w3.org/1999/xhtml",
    SVG_NAMESPACE = "http://www.w3.org/2000/svg",
    MATHML_NAMESPACE = "http://www.w3.org/1998/Math/MathML",
    XLINK_NAMESPACE = "http://www.w3.org/1999/xlink",
    XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace",
    XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/",

    // HTML elements
    A = "a", ABBR = "abbr", ACRONYM = "acronym", ADDRESS = "address",
    APPLET = "applet", AREA = "area", ARTICLE = "article", ASIDE = "aside",
    AUDIO = "audio", B = "b", BASE = "base", BASEFONT = "basefont", BDI = "bdi",
    BDO = "bdo", BGSOUND = "bgsound", BIG = "big", BLINK = "blink",
    BLOCKQUOTE = "blockquote", BODY = "body", BR = "br", BUTTON = "button",
    CANVAS = "canvas", CAPTION = "caption", CENTER = "center", CITE = "cite",
    CODE = "code", COL = "col", COLGROUP = "colgroup", DATA = "data",
    DATALIST = "datalist", DD = "dd", DEL = "del", DETAILS = "details", DFN = "dfn",
    DIALOG = "dialog", DIR = "dir", DIV = "div", DL = "dl", DT = "dt", EM = "em",
    EMBED = "embed", FIELDSET = "fieldset", FIGCAPTION = "figcaption",
    FIGURE = "figure", FONT = "font", FOOTER = "footer", FORM = "form",
    FRAME = "frame", FRAMESET = "frameset", H1 = "h1", H2 = "h2", H3 = "h3", H4 = "h4",
    H5 = "h5", H6 = "h6", HEAD = "head", HEADER = "header", HGROUP = "hgroup",
    HR = "hr", HTML = "html", I = "i", IFRAME = "iframe", IMAGE = "image", IMG = "img",
    INPUT = "input", INS = "ins", KBD = "kbd", KEYGEN = "keygen", LABEL = "label",
    LEGEND = "legend", LI = "li", LINK = "link", LISTING = "listing", MAIN = "main",
    MAP = "map", MARK = "mark", MARQUEE = "marquee", MENU = "menu", META = "meta",
    METER = "meter", NAV = "nav", NOBR = "nobr", NOEMBED = "noembed",
    NOFRAMES = "noframes", NOSCRIPT = "noscript", OBJECT = "object", OL = "ol",
    OPTGROUP = "optgroup", OPTION = "option", OUTPUT = "output", P = "p",
    PARAM = "param", PICTURE = "picture", PLAINTEXT = "plaintext", PRE = "pre",
    PROGRESS = "progress", Q = "q", RB = "rb", RP = "rp", RT = "rt", RTC = "rtc",
    RUBY = "ruby", S = "s", SAMP = "samp", SCRIPT = "script", SEARCH = "search",
    SECTION = "section", SELECT = "select", SELECTEDCONTENT = "selectedcontent",
    SLOT = "slot", SMALL = "small", SOURCE = "source", SPAN = "span",
    STRIKE = "strike", STRONG = "strong", STYLE = "style", SUB = "sub",
    SUMMARY = "summary", SUP = "sup", TABLE = "table", TBODY = "tbody", TD = "td",
    TEMPLATE = "template", TEXTAREA = "textarea", TFOOT = "tfoot", TH = "th",
    THEAD = "thead", TIME = "time", TITLE = "title", TR = "tr", TRACK = "track",
    TT = "tt", U = "u", UL = "ul", VAR = "var", VIDEO = "video", WBR = "wbr", XMP = "xmp",

    // SVG and MathML elements, as the tokenizer spells them
    ANNOTATION_XML = "annotation-xml", CIRCLE = "circle", DEFS = "defs",
    DESC = "desc", ELLIPSE = "ellipse", FOREIGNOBJECT = "foreignobject", G = "g",
    LINE = "line", MALIGNMARK = "malignmark", MATH = "math", MGLYPH = "mglyph",
    MI = "mi", MN = "mn", MO = "mo", MS = "ms", MTEXT = "mtext", PATH = "path",
    POLYGON = "polygon", POLYLINE = "polyline", RECT = "rect", STOP = "stop",
    SVG = "svg", SYMBOL = "symbol", TEXT = "text", USE = "use",

    // Attributes
    ACCEPT = "accept", ACCESSKEY = "accesskey", ACTION = "action", ALIGN = "align",
    ALLOW = "allow", ALLOWFULLSCREEN = "allowfullscreen", ALT = "alt",
    ARIA_CONTROLS = "aria-controls", ARIA_DESCRIBEDBY = "aria-describedby",
    ARIA_EXPANDED = "aria-expanded", ARIA_HIDDEN = "aria-hidden",
    ARIA_LABEL = "aria-label", ARIA_LABELLEDBY = "aria-labelledby", AS = "as",
    ASYNC = "async", AUTOCOMPLETE = "autocomplete", AUTOFOCUS = "autofocus",
    BACKGROUND = "background", BGCOLOR = "bgcolor", BORDER = "border",
    CELLPADDING = "cellpadding", CELLSPACING = "cellspacing", CHARSET = "charset",
    CHECKED = "checked", CLASS = "class", CLEAR = "clear", COLOR = "color",
    COLS = "cols", COLSPAN = "colspan", COMMAND = "command",
    COMMANDFOR = "commandfor", CONTENT = "content",
    CONTENTEDITABLE = "contenteditable", COORDS = "coords",
    CROSSORIGIN = "crossorigin", D = "d", DATETIME = "datetime",
    DECODING = "decoding", DEFER = "defer", DISABLED = "disabled",
    DOWNLOAD = "download", ENCODING = "encoding", ENCTYPE = "enctype",
    FACE = "face", FILL = "fill", FOR = "for", FRAMEBORDER = "frameborder",
    HEADERS = "headers", HEIGHT = "height", HIDDEN = "hidden", HREF = "href",
    HREFLANG = "hreflang", HSPACE = "hspace", HTTP_EQUIV = "http-equiv", ID = "id",
    INTEGRITY = "integrity", IS = "is", ITEMPROP = "itemprop",
    ITEMSCOPE = "itemscope", ITEMTYPE = "itemtype", LANG = "lang",
    LANGUAGE = "language", LIST = "list", LOADING = "loading",
    MARGINHEIGHT = "marginheight", MARGINWIDTH = "marginwidth", MAX = "max",
    MAXLENGTH = "maxlength", MEDIA = "media", METHOD = "method", MIN = "min",
    MINLENGTH = "minlength", MULTIPLE = "multiple", MUTED = "muted",
    NAME = "name", NONCE = "nonce",
    NOVALIDATE = "novalidate", NOWRAP = "nowrap", ONBLUR = "onblur",
    ONCHANGE = "onchange", ONCLICK = "onclick", ONERROR = "onerror",
    ONFOCUS = "onfocus", ONLOAD = "onload", ONMOUSEDOWN = "onmousedown",
    ONMOUSEOUT = "onmouseout", ONMOUSEOVER = "onmouseover", ONSUBMIT = "onsubmit",
    OPEN = "open", PATTERN = "pattern", PLACEHOLDER = "placeholder",
    PROPERTY = "property", READONLY = "readonly",
    REFERRERPOLICY = "referrerpolicy", REL = "rel", REQUIRED = "required",
    ROLE = "role", ROWS = "rows", ROWSPAN = "rowspan", SCOPE = "scope",
    SCROLLING = "scrolling", SELECTED = "selected",
    SHADOWROOTMODE = "shadowrootmode", SHAPE = "shape", SIZE = "size",
    SIZES = "sizes", SRC = "src", SRCSET = "srcset", STEP = "step", STROKE = "stroke",
    TABINDEX = "tabindex", TARGET = "target", TRANSFORM = "transform",
    TYPE = "type", USEMAP = "usemap", VALIGN = "valign", VALUE = "value",
    VIEWBOX = "viewbox", VSPACE = "vspace", WIDTH = "width", XMLNS = "xmlns",
}
