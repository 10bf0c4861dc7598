//! Generated tag soup, cut into random chunks, against stock html5ever.
//!
//! Each vocabulary leaves out one ingredient of each case where html5ever departs from the
//! standard. `__test__/chromium/soup.test.mjs` mixes them all.

use super::{dump, html5lib_tree};
use fastrand::Rng;

struct Vocabulary {
    /// A name that ends in `!` is only ever opened.
    tags: &'static str,
    contexts: &'static [&'static str],
}

const VOCABULARIES: [Vocabulary; 7] = [
    Vocabulary {
        tags: "address applet area article base basefont bgsound br button caption center code dd \
            details dialog dl dt embed fieldset form frameset h3 h4 head hr html iframe img input \
            keygen label li link main menu meta nobr noembed noscript object ol optgroup option p \
            param pre rp rt ruby s script select source span summary table td textarea th title tr \
            body a b",
        contexts: &[
            "body", "button", "li", "p", "object", "option", "a", "h3", "noscript",
        ],
    },
    Vocabulary {
        tags: "table tr td td a b b b b object p li body",
        contexts: &["div"],
    },
    Vocabulary {
        tags: "html head body frameset frame noframes title style script noscript meta p div span \
            pre listing textarea xmp iframe plaintext br image hr h1 h2 ul li dd dt form button \
            object ruby rt rb select option optgroup input x-y DIV",
        contexts: &[
            "div", "html", "head", "textarea", "script", "style", "frameset",
        ],
    },
    Vocabulary {
        tags: "a b i font nobr em p div span table tbody thead tr td th caption colgroup col \
            select option input form marquee li",
        contexts: &["div", "td", "tr", "tbody", "colgroup", "caption"],
    },
    Vocabulary {
        tags: "template table tbody tfoot tr td col colgroup caption div p script head body pre",
        contexts: &["template", "table"],
    },
    Vocabulary {
        tags: "svg math path clipPath mglyph a font b p div span li br table tr td script style \
            image select frameset",
        contexts: &[],
    },
    Vocabulary {
        tags: "svg! math! foreignObject! desc! title! mi! mtext! mglyph! b! p div table td br",
        contexts: &[],
    },
];

const ATTRIBUTES: &[&str] = &[
    " id=a",
    " ID='b'",
    " class=\"x y\"",
    " type=hidden",
    " type=\"HIDDEN\"",
    " color=red",
    " viewbox='0 1'",
    " xlink:href=#u",
    " definitionurl",
    " data-é=\"&amp;&copy=&not;\r\n\0\"",
    " =x",
    " a\"b",
    "/",
    " / c = d",
    " xmlns=n",
    " data-a-rather-long-attribute-name=1",
];

const TEXTS: &[&str] = &[
    "x",
    "two words",
    " ",
    "\n",
    "\r\n",
    "\r",
    "\t\x0C",
    "\0",
    "é🌊",
    "&amp;",
    "&notin",
    "&notit;",
    "&#x80;",
    "&#10;",
    "&#0",
    "&",
    "&#",
    "<",
    "< ",
    "x</>",
    "<!--",
    "-->",
    "--!>",
    "<!-->",
    "<!x>",
    "<?xml v?>",
    "</ c>",
    "<![CDATA[",
    "]]>",
    "]",
    "-",
    ">",
    "\"",
    "'",
    "a line of text that is longer than one vector register, and then some more",
];

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

fn generate(random: &mut Rng, tags: &[&str]) -> String {
    let doctypes = [
        "",
        "<!DOCTYPE html>",
        "<!doctype html PUBLIC '-//W3C//DTD HTML 3.2//'>",
    ];
    let mut soup = pick(random, &doctypes).to_owned();
    // Mostly well-nested soup switches between the fast path and html5ever's tree builder.
    let (mut open, tidiness) = (Vec::new(), random.u8(..=10));
    for _ in 0..random.usize(1..60) {
        match random.u8(..10) {
            0..5 => {
                let name = pick(random, tags);
                open.push(name);
                soup.extend(["<", name.trim_end_matches('!')]);
                while random.u8(..4) == 0 {
                    soup += pick(random, ATTRIBUTES);
                }
                soup += ">";
            }
            5..8 => {
                let innermost = open.pop().filter(|_| random.u8(..10) < tidiness);
                let name = innermost.unwrap_or_else(|| pick(random, tags));
                if !name.ends_with('!') {
                    soup.extend(["</", name, ">"]);
                }
            }
            _ => soup += pick(random, TEXTS),
        }
    }
    soup
}

#[test]
fn random_chunks_give_the_tree_of_stock_html5ever() {
    let mut random = Rng::with_seed(4);
    for round in 0..35_000 {
        let vocabulary = &VOCABULARIES[round % VOCABULARIES.len()];
        let tags: Vec<_> = vocabulary.tags.split_whitespace().collect();
        let soup = generate(&mut random, &tags);
        let context = random
            .choice(vocabulary.contexts)
            .copied()
            .filter(|_| random.u8(..4) == 0);
        let scripting = random.bool();

        let longest = random.usize(1..80);
        let mut rest = soup.as_bytes();
        let chunks = std::iter::from_fn(|| {
            let size = random.usize(..=longest).min(rest.len());
            (!rest.is_empty()).then(|| rest.split_off(..size).unwrap())
        });
        let ours = html5lib_tree::parse(chunks, context, scripting);
        let theirs = dump::by_html5ever(&soup, context, scripting);
        assert!(
            ours == theirs,
            "{soup:?} in {context:?} gives\n{ours}instead of\n{theirs}"
        );
    }
}

/// Random soup seldom gets inside a cell, so these start in one.
#[test]
fn cells_that_are_left_open_give_the_tree_of_stock_html5ever() {
    let pieces: Vec<_> =
        "<td>|<td>|<th>|<tr>|<tr>|</td>|</th>|</tr>|<font>|<b>|</b>|<a>|<p>|<li>|x|x| \
        |<table><tr><td>|</table>|<select>|<option>|<button>|<object>|<h1>|<tbody>|<br>"
            .split('|')
            .collect();
    let mut random = Rng::with_seed(5);
    for _ in 0..5000 {
        let mut soup = pick(&mut random, &["<table><td>", "<p><i></p><table><tr><td>"]).to_owned();
        (0..random.usize(..25)).for_each(|_| soup += pick(&mut random, &pieces));
        let context = random.choice([None, None, Some("select")]).unwrap();
        let ours = html5lib_tree::parse(std::iter::once(soup.as_bytes()), context, false);
        let theirs = dump::by_html5ever(&soup, context, false);
        assert_eq!(ours, theirs, "{soup:?} in {context:?}");
    }
}
