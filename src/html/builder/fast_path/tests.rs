use crate::html::{DiagnosticOptions, Options, Parser};
use crate::limits::Exceeded;
use crate::serialize::{HtmlOptions, write_html};
use crate::tree::{Arena, NodeId};

const PIECES: &str = "<div>|</div>|<P>|</p>|<b|<a |</a>|</b >|<li>|<x-y|</x-y>|<table><tr>|<td>|</td>\
    |</table>|<br/>|<pre>|<svg>|</svg>|<title>|</title>|<input type=\"hidden\"|<!--c-->|</>|<?p>|<|</|>|>|>\
    |/|=|\"|'| id=\"a\"| ID=\"b&amp;\r\n\"| data-x=\"&copy=1&copy\"| c='d'| e=f| g| g\0=\"\0\"| =\"h\"\
    | a-name-of-thirty-one-characters=\"\"|<a-name-that-is-longer-than-a-block>| | |\n  |\r\n|\r|\0\
    |text|é|&lt;|&notit;|&#32;|&#|a run of text that is longer than one block";

fn parse(input: &[u8], chunk_length: usize, options: Options) -> Result<(String, usize), Exceeded> {
    let mut parser = Parser::new(Arena::default(), options, None);
    input
        .chunks(chunk_length)
        .for_each(|chunk| parser.feed(chunk));
    let (arena, outcome) = parser.finish(&[]);
    outcome?;
    let (tree, mut markup) = (arena.tree(), Vec::new());
    write_html(tree, NodeId::FIRST, HtmlOptions::default(), &mut markup);
    let count = tree.descendants(NodeId::FIRST).count();
    Ok((String::from_utf8(markup).unwrap(), count))
}

#[test]
fn the_scanner_builds_what_the_tokenizer_does() {
    let pieces: Vec<_> = PIECES.split('|').collect();
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..3_000 {
        let mut input = String::from("<body><i>");
        (0..random.usize(..60)).for_each(|_| input += random.choice(&pieces).unwrap());
        // Enough for short texts to be shared.
        input += &" ".repeat(4096 * random.usize(..2));
        let mut options = Options::default();
        options.limits.max_attributes = random.usize(2..12);
        let chunk_length = random.choice([70, 200, usize::MAX]).unwrap();
        let by_scanner = parse(input.as_bytes(), chunk_length, options);
        // An observer sees every token, so there is no scanner.
        options.diagnostics = DiagnosticOptions {
            locations: true,
            errors: false,
        };
        assert_eq!(
            by_scanner,
            parse(input.as_bytes(), usize::MAX, options),
            "{input:?}"
        );
    }
}

#[test]
fn equal_short_texts_share_a_span() {
    let input = "<p>a</p>\r\n <p>b</p>\r\n ".repeat(500);
    let (arena, _) =
        Parser::new(Arena::default(), Options::default(), None).finish(input.as_bytes());
    assert!(arena.text.len() < 50, "{}", arena.text.len());
}
