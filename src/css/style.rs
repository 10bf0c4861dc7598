//! The part of a computed style that bears on text.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Display {
    None,
    Contents,
    #[default]
    Inline,
    /// One box in a line, with lines of its own inside.
    InlineBlock,
    Block,
    /// The block that the browser puts inside some elements. It asks for no line breaks.
    InnerBlock,
    Table,
    InlineTable,
    RowGroup,
    Row,
    Cell,
    Column,
}

/// Which of an element's children are rendered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Children {
    #[default]
    All,
    None,
    /// None, and they give no text even when asked for it: `content-visibility: hidden`.
    Skipped,
    /// The first `<summary>`, as in a closed `<details>`.
    Summary,
    /// The options of a list box. Those of a drop-down have no boxes.
    Options,
    SvgGraphics,
    /// The first child of a `<switch>` that has no condition.
    SvgChoice,
    SvgText,
    MathElements,
    FirstMathElement,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum WhiteSpace {
    #[default]
    Collapse,
    PreserveBreaks,
    Preserve,
    /// SVG's `xml:space="preserve"`, where each white space character is a space.
    PreserveAsSpaces,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Transform {
    #[default]
    None,
    Uppercase,
    Lowercase,
    Capitalize,
    MathAuto,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Inherited {
    pub invisible: bool,
    pub white_space: WhiteSpace,
    pub transform: Transform,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    pub display: Display,
    pub children: Children,
    pub floats: bool,
    /// Whether the box is placed apart from its siblings, so that their line goes on past it.
    pub positioned: bool,
    /// Whether each child is a block, as in a flex or grid container.
    pub has_items: bool,
    /// Whether the box is never split into lines, like an image or a control.
    pub atomic: bool,
    /// Whether each child is inline, as in ruby.
    pub is_ruby: bool,
    /// Whether the element is MathML, outside which `display: math` means `flow`.
    pub is_mathml: bool,
    /// `content-visibility: hidden`, which only some kinds of box obey.
    pub hides_contents: bool,
    pub inherited: Inherited,
}

impl Style {
    pub fn is_out_of_flow(self) -> bool {
        self.floats || self.positioned
    }

    /// Whether the contents are part of the parent's lines.
    pub fn shares_line(self) -> bool {
        matches!(self.display, Display::Inline | Display::Contents)
    }
}

impl Display {
    /// <https://drafts.csswg.org/css-display-3/#transformations>
    pub fn blockified(self) -> Self {
        match self {
            Self::None | Self::Contents => self,
            Self::Table | Self::InlineTable => Self::Table,
            _ => Self::Block,
        }
    }

    pub fn inlinified(self) -> Self {
        match self {
            Self::Block => Self::InlineBlock,
            Self::Table => Self::InlineTable,
            _ => self,
        }
    }

    /// Whether the children are meant to be parts of a table, with no text between them.
    pub fn is_tabular(self) -> bool {
        matches!(
            self,
            Self::Table | Self::InlineTable | Self::RowGroup | Self::Row
        )
    }
}
