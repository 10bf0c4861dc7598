//! Each kind of error, and input that is damaged at random.

use super::parse;
use fleetdom::limits::Exceeded;
use fleetdom::xml::Error;

/// The code, and a document in which `«` and `»` mark what the error points at.
const MALFORMED: &[(&str, &str)] = &[
    ("missing-root", " <!---->«»"),
    ("multiple-roots", "<a/>«<»b/>"),
    ("content-outside-root", "«é»<a/>"),
    ("content-outside-root", "<a/>«&»amp;"),
    ("unclosed-element", "<a><b/>«»"),
    ("mismatched-end-tag", "<a>\r\n\r\n«</ab>»"),
    ("unexpected-end-tag", "<a/>«<»/a>"),
    ("unexpected-character", "<a b=«1»/>"),
    ("unexpected-character", "<a b='1'«c»='2'/>"),
    (
        "unexpected-character",
        "<!DOCTYPE a [<!ELEMENT a (b,c«|»d)>]><a/>",
    ),
    ("unexpected-end", "<a>«<![CDATA[x]]</a>»"),
    ("unexpected-end", "<a b=«'1/>»"),
    ("invalid-name", "<«1a»/>"),
    ("invalid-name", "<a «b:c:d»=''/>"),
    ("invalid-name", "<«a×»/>"),
    ("invalid-character", "<a>\r\n«\u{1B}»</b>"),
    ("invalid-character", "<a/><!--«\u{FFFF}»-->"),
    ("invalid-character", "<a>«&#xD83C;»</a>"),
    ("invalid-character", "<a>«&#99999999999999999999;»</a>"),
    ("invalid-comment", "<a><!-- «--» --></a>"),
    ("invalid-reference", "<a>«&#»X41;</a>"),
    (
        "invalid-reference",
        "<!DOCTYPE a [<!ENTITY e SYSTEM 'e'>]><a b='«&e;»'/>",
    ),
    ("bare-ampersand", "<a href='?a=1«&»b=2'/>"),
    ("bare-less-than", "<a>1 «<» 2</a>"),
    ("bare-less-than", "<a b='«<»'/>"),
    ("cdata-end-in-text", "<a>]«]]>»</a>"),
    ("duplicate-attribute", "<a b='' «b»=''/>"),
    (
        "duplicate-attribute",
        "<a xmlns:p='u' xmlns:q='u' p:b='' «q:b»=''/>",
    ),
    ("undeclared-prefix", "<a><b xmlns:p='u'/><«p:c»/></a>"),
    ("invalid-namespace", "<a «xmlns:p»=''/>"),
    ("invalid-namespace", "<«xmlns:a»/>"),
    ("undeclared-entity", "<a>«&nbsp;»</a>"),
    (
        "recursive-entity",
        "<!DOCTYPE a [<!ENTITY e '&f;'><!ENTITY f '&e;'>]><a>«&e;»</a>",
    ),
    (
        "unclosed-element",
        "<!DOCTYPE a [<!ENTITY e '<b>'>]><a>«&e;»</b></a>",
    ),
    (
        "unexpected-end-tag",
        "<!DOCTYPE a [<!ENTITY e '</a>'>]><a>«&e;»",
    ),
    ("misplaced-declaration", "\n«<?xml» version='1.0'?><a/>"),
    ("misplaced-doctype", "«<!doctype» html><a/>"),
    ("invalid-declaration", "<?xml version='«2.0»'?><a/>"),
    (
        "encoding-mismatch",
        "<?xml version='1.0' encoding='«UTF-16»'?><a/>",
    ),
    (
        "unknown-encoding",
        "<?xml version='1.0' encoding='«EBCDIC»'?><a/>",
    ),
];

#[test]
fn each_error_has_its_code_and_points_at_its_cause() {
    for &(code, marked) in MALFORMED {
        let range = marked.find('«').unwrap()..marked.find('»').unwrap() - '«'.len_utf8();
        match parse(marked.replace(['«', '»'], "").as_bytes()) {
            Err(Error::Malformed(problem)) => {
                assert_eq!((problem.code, problem.range), (code, range), "{marked}");
            }
            other => panic!("{marked} gave {:?}", other.err()),
        }
    }
}

#[test]
fn long_chains_and_deep_groups_use_no_stack() {
    const COUNT: usize = 30_000;
    let chain: String = (0..COUNT)
        .map(|n| format!("<!ENTITY e{} '&e{n};'><!ENTITY % p{0} '&#37;p{n};'>", n + 1))
        .collect();
    let groups = format!("{}b{}", "(".repeat(COUNT), ")".repeat(COUNT));
    let document = format!(
        "<!DOCTYPE a [<!ENTITY % p0 '<!ENTITY e0 \"x\">'>{chain}%p{COUNT};<!ELEMENT a {groups}>]>\
         <a b='&e{COUNT};'>&e{COUNT};</a>"
    );
    let arena = parse(document.as_bytes()).unwrap();
    assert_eq!(
        super::canonical::canonical(arena.tree()),
        "<a b=\"x\">x</a>"
    );
}

#[test]
fn entities_that_expand_to_nothing_still_count() {
    let levels: String = (0..40)
        .map(|n| format!("<!ENTITY e{} '&e{n};&e{n};'>", n + 1))
        .collect();
    let document = format!("<!DOCTYPE a [<!ENTITY e0 ''>{levels}]><a>&e40;</a>");
    let expected = Error::Exceeded(Exceeded::EntityExpansion);
    assert_eq!(parse(document.as_bytes()).err(), Some(expected));
}

#[test]
fn damaged_documents_give_a_sound_tree_or_an_error_inside_the_text() {
    let whole = "<?xml version='1.0'?>\r\n<!DOCTYPE a PUBLIC 'p' 's' [<!ELEMENT a (b|(c,d)*)+>\
        <!ENTITY % p '<!ENTITY e \"<b c=&#39;&f;&#39;/>\">'>%p;<!ENTITY f 'é&#x41;'><?q r?>\
        <!NOTATION n PUBLIC 'n'><!ATTLIST a g (h|i) ' h ' xmlns:p CDATA #FIXED 'u'>]>\
        <a p:j=\"&lt;\"><![CDATA[]]]>&e;&f;<!--k--><template xmlns='http://www.w3.org/1999/xhtml'>\
        <l>\n</l>\n</template></a>";
    parse(whole.as_bytes()).unwrap();
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..30_000 {
        let mut characters: Vec<char> = whole.chars().collect();
        for _ in 0..random.usize(1..4) {
            let [at, other] = [(); 2].map(|()| random.usize(..characters.len()));
            match random.u8(..8) {
                0 => characters.truncate(at + 4),
                1..4 => drop(characters.remove(at)),
                _ => characters.insert(at, characters[other]),
            }
        }
        let text = String::from_iter(characters);
        if let Err(Error::Malformed(problem)) = parse(text.as_bytes()) {
            assert!(
                text.get(problem.range.clone()).is_some(),
                "{text}: {problem:?}"
            );
        }
    }
}
