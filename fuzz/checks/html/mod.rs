//! HTML gives the tokens and the tree of stock html5ever, however it is cut and observed.

mod departures;
mod stream;
mod tokens;

use super::super::dump;
use super::input::{cut, first_line, random_for, string, wtf8_of};
use fleetdom::html::{self, Context, DiagnosticOptions, Diagnostics, Options, Parser};
use fleetdom::limits::Limits;
use fleetdom::serialize::{HtmlOptions, write_html, write_pretty_html};
use fleetdom::tree::{Arena, Head, NodeId, Ns, Span};

const NOTHING: &[u8] = b"";

/// A first line such as `@td` makes the rest a fragment for that element.
pub fn check(input: &[u8]) {
    let (context, markup) = match first_line(input) {
        ([b'@', name @ ..], rest) if name.iter().all(u8::is_ascii_lowercase) => {
            (Some(string(name)), rest)
        }
        _ => (None, input),
    };
    let (context, random) = (context.as_deref(), &mut random_for(input));
    let scripting = random.bool();

    // html5ever drops a byte-order mark, which here is the decoder's job.
    let soup = string(markup).replace('\u{FEFF}', "\u{FEFE}");
    // It also takes a processing instruction for a comment.
    let soup = soup.replace("<?", "<!?");
    tokens::check(&soup, random);
    if !departures::may_show(&soup, context) {
        let (arena, _) = parse(&[soup.as_bytes()], context, scripting, false);
        let ours = dump::of_tree(arena.tree());
        let theirs = dump::by_html5ever(&soup, context, scripting);
        assert!(ours == theirs, "it gives\n{ours}instead of\n{theirs}");
    }

    let text = &wtf8_of(markup);
    let (plain, _) = parse(&[text], context, scripting, false);
    let (chunked, _) = parse(&cut(text, random), context, scripting, false);
    let (observed, diagnostics) = parse(&[text], context, scripting, true);
    let (both, chunked_diagnostics) = parse(&cut(text, random), context, scripting, true);
    let expected = dump::of_tree(plain.tree());
    for arena in [chunked, observed, both] {
        assert_eq!(dump::of_tree(arena.tree()), expected);
    }
    let (diagnostics, chunked_diagnostics) = (diagnostics.unwrap(), chunked_diagnostics.unwrap());
    assert_eq!(chunked_diagnostics.token_errors, diagnostics.token_errors);
    assert_eq!(chunked_diagnostics.tree_errors, diagnostics.tree_errors);
    let records = |diagnostics: Box<Diagnostics>| diagnostics.locations.unwrap().records;
    assert_eq!(records(chunked_diagnostics), records(diagnostics));

    let (tree, output) = (plain.tree(), &mut Vec::new());
    write_html(tree, NodeId::FIRST, HtmlOptions::default(), output);
    write_pretty_html(tree, NodeId::FIRST, scripting, output);
    check_shallow(text, random.usize(1..40));
    stream::check(text, random);
}

fn parse(
    chunks: &[&[u8]],
    context: Option<&str>,
    scripting: bool,
    is_observed: bool,
) -> (Arena, Option<Box<Diagnostics>>) {
    let mut owner = Arena::default();
    let element = context.map(|name| {
        let head = Head::element(Ns::Html, owner.intern(name.as_bytes()));
        owner.add_element(head, Span::default())
    });
    let context = element.map(|element| Context {
        tree: owner.tree(),
        element,
        quirks: false,
    });
    let options = Options {
        scripting,
        diagnostics: DiagnosticOptions {
            locations: is_observed,
            errors: is_observed,
        },
        ..Options::default()
    };
    let mut parser = Parser::new(Arena::default(), options, context);
    let (&last, earlier) = chunks.split_last().unwrap_or((&NOTHING, &[]));
    earlier.iter().for_each(|chunk| parser.feed(chunk));
    let (arena, outcome) = parser.finish(last);
    (arena, outcome.unwrap())
}

/// With shadow roots attached, and limits that may stop the parse anywhere.
fn check_shallow(text: &[u8], limit: usize) {
    let options = Options {
        limits: Limits {
            max_depth: limit,
            max_attributes: limit,
            ..Limits::NONE
        },
        ..Options::default()
    };
    let mut arena = Arena::default();
    if html::parse_sanitized(&mut arena, text, options, None, None).is_ok() {
        arena.tree().check().unwrap();
    }
}
