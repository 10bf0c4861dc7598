//! The markup for which html5ever departs from the standard, as docs/internals/html-parser.md lists it.

const INTEGRATION_POINTS: &str = "foreignobject desc title mi mo mn ms mtext annotation-xml";
const TABLE_PARTS: &str = "table caption colgroup col thead tbody tfoot tr td th";

/// Whether all the ingredients of some departure are there.
pub fn may_show(soup: &str, context: Option<&str>) -> bool {
    let soup = soup.to_ascii_lowercase();
    let tags = soup.split('<').skip(1);
    let mut names: Vec<_> = (tags.filter_map(|tag| {
        let (name, _) = tag.split_at(tag.find(['\t', '\n', '\x0C', '\r', ' ', '>']).unwrap_or(0));
        name.split('/').next()
    }))
    .collect();
    names.extend(context);
    let has = |any: &str| any.split(' ').any(|name| names.contains(&name));
    let has_late_doctype = soup.rfind("<!doctype").is_some_and(|at| at > 0);
    let has_empty_identifier = ["''", "\"\""].iter().any(|it| soup.contains(it));

    has("search isindex selectedcontent")
        || has("details") && soup.contains("name")
        || has("svg math") && has(INTEGRATION_POINTS) && asks_for_special(&soup, has)
        || has("template") && (has("form") || has(TABLE_PARTS) && has_text_or_thead(&soup))
        || has("template") && (soup.contains("for") || soup.contains("shadowrootmode"))
        || has("thead") && context.is_some()
        || context == Some("select") && has("input")
        || has_late_doctype && has(TABLE_PARTS)
        || has("table")
            && soup.contains("<!doctype")
            && (has_empty_identifier || soup.contains("silmaril"))
}

/// Only an end tag, a list item or a formatting element asks whether an element is special.
fn asks_for_special(soup: &str, has: impl Fn(&str) -> bool) -> bool {
    soup.contains("</") || has("li dd dt a nobr annotation-xml")
}

fn has_text_or_thead(soup: &str) -> bool {
    soup.contains("<thead") || soup.contains(|it: char| it.is_ascii_whitespace() || it == '&')
}
