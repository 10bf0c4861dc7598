//! Parses input that is a list of elements rather than a page, as the output of `query` is.
//!
//! The document parser drops a `<tr>` outside a table. `outline.rs` scans for such elements. If
//! there are any, [`parse`] reads each run of top-level elements as a fragment instead, in the
//! context that `parent.rs` chooses.
//!
//! <https://html.spec.whatwg.org/multipage/parsing.html#parsing-html-fragments>

mod outline;
mod parent;
#[cfg(test)]
mod tests;

pub use outline::Outline;
pub use parent::is_svg_name;

use crate::html::{Context, Options, Parser, StepsLeft};
use crate::limits::{Exceeded, Weight};
use crate::tree::{Arena, Head, Kind, NameId, NodeId, Ns, QuirksMode, Span, Tree, known};
use parent::Parent;

/// The cost of setting up a parser for one run, and of copying its result.
const STEPS_PER_RUN: u64 = 600;

/// Builds a document whose body holds the top-level nodes of `input`. If those include a `head`,
/// `body` or `frameset`, the root element holds them instead.
pub fn parse(
    arena: &mut Arena,
    input: &[u8],
    outline: &Outline,
    options: Options,
    mut steps_left: StepsLeft,
) -> Result<(), Exceeded> {
    steps_left.spend(STEPS_PER_RUN * outline.runs.len() as u64)?;
    arena.clear();
    let document = arena.add_node(Head::of(Kind::Document), Span::default());
    arena.node_mut(document).data.start = QuirksMode::Quirks as u32;
    let mut holder = append_element(arena, document, known::HTML);
    if outline.runs.iter().all(|run| run.parent != Parent::Html) {
        append_element(arena, holder, known::HEAD);
        holder = append_element(arena, holder, known::BODY);
    }

    let mut parser = RunParser::new(options, steps_left);
    let ends = outline.runs.iter().skip(1).map(|next| next.start);
    for (run, end) in outline.runs.iter().zip(ends.chain([input.len()])) {
        let fragment = arena.absorb(parser.parse(&input[run.start..end], run.parent)?);
        arena.move_children(fragment, holder, None);
        let copied = Weight::of_copied_text(parser.attribute_bytes.saturating_sub(end));
        arena.check_weight(copied, options.limits.heaviest_tree(end))?;
    }
    Ok(())
}

/// Whether the bytes are UTF-8 in the form that `query` prints. Pure ASCII does not count, since it
/// is no evidence against the encoding that the input declares.
pub fn is_utf8_query_output(
    bytes: &[u8],
    scripting: bool,
    steps_left: &mut StepsLeft,
) -> Result<bool, Exceeded> {
    Ok(!bytes.is_ascii()
        && simdutf8::basic::from_utf8(bytes).is_ok()
        && Outline::of(bytes, scripting, steps_left)?.is_some_and(|it| it.is_query_output))
}

fn append_element(arena: &mut Arena, parent: NodeId, name: NameId) -> NodeId {
    let element = arena.add_node(Head::element(Ns::Html, name), Span::default());
    arena.append(parent, element);
    element
}

/// Parses the runs of one input. They share one set of limits, so that splitting the input into
/// runs does not raise them.
struct RunParser {
    options: Options,
    context: Arena,
    fragment: Arena,
    steps_left: StepsLeft,
    attribute_bytes: usize,
}

impl RunParser {
    fn new(options: Options, steps_left: StepsLeft) -> Self {
        Self {
            options,
            context: Arena::default(),
            fragment: Arena::default(),
            steps_left,
            attribute_bytes: 0,
        }
    }

    fn parse(&mut self, input: &[u8], parent: Parent) -> Result<Tree<'_>, Exceeded> {
        let (ns, name) = parent.context();
        self.context.clear();
        let element = (self.context).add_element(Head::element(ns, name), Span::default());
        let context = Context {
            tree: self.context.tree(),
            element,
            quirks: true,
        };
        let arena = std::mem::take(&mut self.fragment);
        let mut parser = Parser::new(arena, self.options, Some(context));
        parser.feed_within(input, &mut self.steps_left);
        let outcome;
        (self.fragment, outcome) = parser.finish(b"");
        outcome?;
        if parent == Parent::Html {
            self.remove_implied_sibling(input);
        }
        let values = self.fragment.attributes.iter().map(|it| it.value.len);
        self.attribute_bytes += values.map(|length| length as usize).sum::<usize>();
        Ok(self.fragment.tree())
    }

    /// The parser gives a lone `<head>` a body, and a lone `<body>` or `<frameset>` a head.
    fn remove_implied_sibling(&mut self, input: &[u8]) {
        let tree = self.fragment.tree();
        let implied = match input[1..].first() {
            Some(b'h' | b'H') => tree.last_child(NodeId::FIRST),
            _ => tree.first_child(NodeId::FIRST),
        };
        if let Some(id) = implied.filter(|&id| tree.first_child(id).is_none()) {
            self.fragment.detach(id);
        }
    }
}
