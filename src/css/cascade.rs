//! Works out a node's style from its parent's.
//!
//! <https://drafts.csswg.org/css-cascade-4/#cascading>

use super::slots::{Slots, is_host_or_slot};
use super::style::{Children, Display, Style};
use super::{declarations, defaults};
use crate::tree::{Kind, NameId, NodeId, Ns, QuirksMode, Tree, known};
use std::iter::successors;

pub struct Cascade<'a> {
    pub tree: Tree<'a>,
    pub is_html: bool,
    pub scripting: bool,
    pub quirks: bool,
    pub popover: Option<NameId>,
    slots: Slots<'a>,
    cascaded: Option<Cascaded<'a>>,
}

/// For each element, the declarations that have won among its style sheets and `style` attribute.
#[derive(Clone, Copy)]
pub struct Cascaded<'a> {
    /// By node id, a place in `declarations`.
    pub places: &'a [u32],
    pub declarations: &'a [&'a [u8]],
}

impl<'a> Cascaded<'a> {
    fn of(self, id: NodeId) -> Option<&'a [u8]> {
        let place = *self.places.get(id.index())?;
        self.declarations.get(place as usize).copied()
    }
}

impl<'a> Cascade<'a> {
    /// Also gives the ancestors of `node` from the top, then `node`, with their styles. The path
    /// ends early at one that is not rendered or that skips its contents.
    pub fn down_to(
        tree: Tree<'a>,
        node: NodeId,
        is_html: bool,
        scripting: bool,
        cascaded: Option<Cascaded<'a>>,
    ) -> (Self, Vec<(NodeId, Style)>) {
        let shadow_host = |id| tree.shadow_options(id).and_then(|_| tree.host(id));
        let mut path: Vec<_> = successors(Some(node), |&id| tree.parent(id).or(shadow_host(id)))
            .map(|id| (id, Style::default()))
            .collect();
        path.reverse();
        let top = tree.node(path[0].0);
        let mut cascade = Self {
            tree,
            is_html,
            scripting,
            quirks: top.head.is(Kind::Document) && top.data.start == QuirksMode::Quirks as u32,
            popover: tree.find_name(b"popover"),
            slots: Slots::default(),
            cascaded,
        };
        let mut parent = Style {
            display: Display::Block,
            ..Style::default()
        };
        for depth in 0..path.len() {
            let (id, style) = &mut path[depth];
            if tree.kind(*id) == Kind::Fragment && depth > 0 {
                parent.display = Display::Contents;
                cascade.slots.unread_roots.push(*id);
            } else if !matches!(tree.kind(*id), Kind::Document | Kind::Fragment) {
                parent = cascade.style(*id, &parent);
            }
            *style = parent;
            if parent.display == Display::None || parent.children == Children::Skipped {
                path.truncate(depth + 1);
                break;
            }
        }
        (cascade, path)
    }

    /// The style of any child node. Rendered text is inline.
    pub fn style(&mut self, id: NodeId, parent: &Style) -> Style {
        let mut style = Style {
            inherited: parent.inherited,
            ..Style::default()
        };
        if !self.is_among(id, parent.children) || !self.is_slotted(id) {
            style.display = Display::None;
            if parent.children == Children::Summary {
                style.children = Children::Skipped;
            }
        } else if self.tree.is_element(id) {
            self.style_element(id, parent, &mut style);
        }
        style
    }

    fn is_slotted(&mut self, id: NodeId) -> bool {
        let tree = self.tree;
        let Some(parent) = tree.parent(id).filter(|&id| is_host_or_slot(tree, id)) else {
            return true;
        };
        let mut slots = std::mem::take(&mut self.slots);
        let renders = slots.renders(tree, parent, id, &|id| {
            let mut style = Style::default();
            self.style_element(id, &Style::default(), &mut style);
            style.display == Display::None && tree.head(id).ns() != Ns::Svg
        });
        self.slots = slots;
        renders
    }

    fn is_among(&self, id: NodeId, children: Children) -> bool {
        let tree = self.tree;
        let head = tree.head(id);
        let is_in = |ns| head.is(Kind::Element) && head.ns() == ns;
        match children {
            Children::All => head.is(Kind::Element) || head.kind().is_text(),
            Children::None | Children::Skipped => false,
            Children::Summary => self.is_first(id, known::SUMMARY, known::DETAILS),
            Children::Options => head.is(Kind::Element),
            Children::SvgGraphics => is_in(Ns::Svg),
            Children::SvgChoice => {
                defaults::is_svg_choice(tree, id)
                    && !self
                        .earlier_siblings(id)
                        .any(|id| defaults::is_svg_choice(tree, id))
            }
            Children::SvgText => is_in(Ns::Svg) || head.kind().is_text(),
            Children::MathElements => is_in(Ns::MathMl),
            Children::FirstMathElement => {
                is_in(Ns::MathMl) && !self.earlier_siblings(id).any(|id| tree.is_element(id))
            }
        }
    }

    fn earlier_siblings(&self, id: NodeId) -> impl Iterator<Item = NodeId> + 'a {
        let tree = self.tree;
        successors(tree.previous_sibling(id), move |&id| {
            tree.previous_sibling(id)
        })
    }

    /// Whether a node is the first `name` child of a `parent` element.
    fn is_first(&self, id: NodeId, name: NameId, parent: NameId) -> bool {
        let tree = self.tree;
        tree.html_name(id) == name
            && (tree.parent(id)).is_some_and(|id| tree.html_name(id) == parent)
            && !(self.earlier_siblings(id)).any(|id| tree.html_name(id) == name)
    }

    fn style_element(&self, id: NodeId, parent: &Style, style: &mut Style) {
        let tree = self.tree;
        let (ns, name) = (tree.head(id).ns(), tree.html_name(id));
        match ns {
            Ns::Html => defaults::apply_html(self, id, name, style),
            Ns::Svg => defaults::apply_svg(tree, id, parent.children, style),
            Ns::MathMl => defaults::apply_mathml(tree, id, style),
            Ns::Other => {}
        }
        let default = *style;
        let source = match self.cascaded {
            Some(cascaded) => cascaded.of(id),
            None => tree.attribute(id, known::STYLE).filter(|_| ns != Ns::Other),
        };
        if let Some(source) = source {
            declarations::apply(source, parent, style);
        }
        let is_inside_svg = matches!(
            parent.children,
            Children::SvgGraphics | Children::SvgChoice | Children::SvgText
        );
        let is_replaced = default.atomic && default.children != Children::All
            || matches!(name, known::BR | known::WBR | known::CANVAS | known::OBJECT);
        if style.display == Display::None
            || (ns == Ns::Svg && default.display == Display::None)
            || (style.display == Display::Contents && is_replaced)
            || defaults::is_never_rendered(self, id, name)
        {
            (style.display, style.children) = (Display::None, Children::None);
            return;
        }
        if is_inside_svg || matches!(name, known::BR | known::WBR) {
            *style = Style {
                inherited: style.inherited,
                ..default
            };
            if default.display == Display::None {
                style.display = Display::Inline;
            }
            return;
        }
        if style.display == Display::Contents {
            (style.floats, style.positioned) = (false, false);
            style.has_items = parent.has_items;
        }
        // A `<details>` draws its first `<summary>`, and a `<fieldset>` its first `<legend>`, above
        // the rest of its contents.
        style.positioned |= self.is_first(id, known::SUMMARY, known::DETAILS)
            || self.is_first(id, known::LEGEND, known::FIELDSET);
        let is_top = (tree.parent(id)).is_none_or(|parent| tree.kind(parent) == Kind::Document);
        if style.is_out_of_flow() || parent.has_items || is_top || name == known::LEGEND {
            style.display = style.display.blockified();
        } else if style.display == Display::Inline && (style.atomic || ns == Ns::Svg) {
            style.display = Display::InlineBlock;
        }
        if parent.is_ruby && parent.shares_line() && !style.is_out_of_flow() {
            style.display = style.display.inlinified();
            style.is_ruby |= style.shares_line();
        }
        if matches!(name, known::DETAILS | known::MARQUEE) {
            style.has_items = false;
            if style.shares_line() {
                style.display = Display::InnerBlock;
            }
        }
        let can_skip = matches!(
            style.display,
            Display::Block | Display::InlineBlock | Display::Cell
        );
        if parent.children == Children::Options && name != known::OPTION {
            style.children = Children::Options;
        } else if style.hides_contents && can_skip {
            style.children = Children::Skipped;
        }
    }
}
