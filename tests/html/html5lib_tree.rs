use super::{dump, suites};
use fleetdom::html::{Context, Options, Parser};
use fleetdom::tree::{Arena, Head, Ns, Span};
use std::collections::HashMap;

/// Parses chunks as a document, or for a context such as `td` or `svg path`, and dumps the tree.
pub fn parse<'a>(
    chunks: impl Iterator<Item = &'a [u8]>,
    context: Option<&str>,
    scripting: bool,
) -> String {
    dump::of_tree(build(chunks, context, scripting).tree())
}

pub fn build<'a>(
    chunks: impl Iterator<Item = &'a [u8]>,
    context: Option<&str>,
    scripting: bool,
) -> Arena {
    let mut owner = Arena::default();
    let element = context.map(|context| {
        let (ns, name) = match context.split_once(' ') {
            Some(("svg", name)) => (Ns::Svg, name),
            Some((_, name)) => (Ns::MathMl, name),
            None => (Ns::Html, context),
        };
        let name = owner.intern(name.as_bytes());
        owner.add_element(Head::element(ns, name), Span::default())
    });
    let context = element.map(|element| Context {
        tree: owner.tree(),
        element,
        quirks: false,
    });
    let options = Options {
        scripting,
        ..Options::default()
    };
    let mut parser = Parser::new(Arena::default(), options, context);
    chunks.for_each(|chunk| parser.feed(chunk));
    let (arena, outcome) = parser.finish(b"");
    outcome.unwrap();
    arena
}

fn sections(case: &str) -> HashMap<&str, String> {
    const HEADINGS: [&str; 6] = [
        "#errors",
        "#new-errors",
        "#document",
        "#document-fragment",
        "#script-on",
        "#script-off",
    ];
    let mut sections = HashMap::from([("#data", String::new())]);
    let mut heading = "#data";
    for line in case.split('\n') {
        if HEADINGS.contains(&line) {
            heading = line;
            sections.insert(line, String::new());
        } else {
            sections.get_mut(heading).unwrap().extend([line, "\n"]);
        }
    }
    sections
}

#[test]
#[cfg_attr(absent_suite = "html5lib", ignore = "no html5lib; set FLEETDOM_SUITES")]
fn every_case_passes_whole_and_byte_by_byte() {
    let files = suites::html5lib_files("tree-construction", "dat");
    let (mut cases, mut failures) = (0, Vec::new());
    for path in files {
        let file = format!("\n{}", std::fs::read_to_string(&path).unwrap());
        for (position, case) in file.split("\n#data\n").skip(1).enumerate() {
            let sections = sections(case);
            let input = sections["#data"].strip_suffix('\n').unwrap_or_default();
            let context = sections.get("#document-fragment").map(|name| name.trim());
            let expected = sections["#document"].trim_end();
            let wrong = [("#script-on", false), ("#script-off", true)]
                .into_iter()
                .filter(|(only_other, _)| !sections.contains_key(only_other))
                .map(|(_, scripting)| {
                    let run = |size| parse(input.as_bytes().chunks(size), context, scripting);
                    assert_eq!(run(1), run(usize::MAX), "{input:?} byte by byte");
                    run(usize::MAX)
                })
                .find(|actual| actual.trim_end() != expected);
            cases += 1;
            if let Some(actual) = wrong {
                let name = format!(
                    "{} case {}",
                    path.file_name().unwrap().display(),
                    position + 1
                );
                failures.push((
                    name,
                    format!("{input:?} in {context:?}\n{expected}\ngot\n{actual}"),
                ));
            }
        }
    }
    assert!(cases > 1700, "only {cases} cases were found");
    println!("{cases} cases, {} outdated", failures.len());
    suites::assert_only_outdated_fail(failures, include_str!("outdated_tree.txt"));
}
