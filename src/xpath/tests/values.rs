use super::Page;

#[test]
fn numbers_are_written_in_full() {
    Page::new("").check(&[
        ("1 div 3", "0.3333333333333333"),
        ("12345678", "12345678"),
        (
            "1000000 * 1000000 * 1000000 * 1000",
            "1000000000000000000000",
        ),
        ("0.0000001", "0.0000001"),
        ("-0", "0"),
        ("1 div -0", "-Infinity"),
        ("0 div 0", "NaN"),
        ("-5 mod 2", "-1"),
    ]);
}

#[test]
fn only_plain_decimals_are_numbers() {
    let mut page = Page::new("");
    page.check(&[("number(' -.5\n')", "-0.5"), ("number('1.')", "1")]);
    for text in [
        "", ".", "-", "+1", "1e3", "0x1", "- 1", "1 1", "inf", "\u{C}1",
    ] {
        assert_eq!(page.text(&format!("number('{text}')")), "NaN", "{text}");
    }
}

#[test]
fn halves_round_up() {
    Page::new("").check(&[
        ("round(2.5)", "3"),
        ("round(-2.5)", "-2"),
        ("1 div round(-0.5)", "-Infinity"),
        ("round(0.49999999999999994)", "0"),
        ("round(4503599627370497)", "4503599627370497"),
        ("round(1 div 0)", "Infinity"),
    ]);
}

#[test]
fn strings_are_cut_by_utf16_units() {
    Page::new("").check(&[
        ("string-length('é🌊')", "3"),
        ("substring('é🌊z', 2, 2)", "🌊"),
        ("substring('abcde', 1.5, 2.6)", "bcd"),
        ("substring('abcde', 0, 3)", "ab"),
        ("substring('abcde', -1 div 0)", "abcde"),
        ("substring('abcde', -1 div 0, 1 div 0)", ""),
        ("substring('abcde', 4, -1)", ""),
        (
            "concat(substring('🌊', 1, 1), substring('🌊', 2)) = '🌊'",
            "true",
        ),
        ("contains('🌊', substring('🌊', 2))", "true"),
        ("translate('abca', 'aab', 'xy')", "xcx"),
        ("translate('aéb', 'éa', 'ü')", "üb"),
    ]);
}

#[test]
fn a_set_compares_by_any_of_its_nodes() {
    Page::new("<i>1</i><i>2</i><b>2.0</b><u>x</u>").check(&[
        ("//i = 2 and //i != 2", "true"),
        ("//i = //b", "false"),
        ("//i >= //b", "true"),
        ("//i > //b", "false"),
        ("//b != //b", "false"),
        ("//none != //i", "false"),
        ("//none = false()", "true"),
        ("//u < 1 or //u >= 1", "false"),
        ("count(//i[number() = //b])", "1"),
        ("count(//i[number() != //u])", "2"),
        ("count(//i[number() < //b])", "1"),
        ("3 > 2 > 1", "false"),
        ("1 = 2 = 0", "true"),
    ]);
}
