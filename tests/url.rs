//! The URL parser on generated input. `__test__/scrape/urls.test.mjs` compares it with Node's.

use super::html::checks;

const PIECES: &str = "http:,HTTPS:,ws:,file:,a+b:,mailto:,/,/,//,\\,.,..,%2e,%2E,C:,c|,?,#,@,:,:80,\
    :65536,[,],[::1],0x7f.1,localhost,a,b.c,é,ß,🌊, ,\t,\0,%,%41,^,',xn--";

#[test]
fn a_serialized_url_parses_back_to_itself() {
    let pieces: Vec<_> = PIECES.split(',').collect();
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..200_000 {
        let mut input = format!("url\n{}", random.choice(&pieces[..6]).unwrap());
        for _base_and_link in 0..2 {
            (0..random.usize(..8)).for_each(|_| input += random.choice(&pieces).unwrap());
            input.push('\n');
        }
        checks::syntaxes::check(input.as_bytes());
    }
}
