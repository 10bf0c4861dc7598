//! `__test__/cli/piping.test.mjs` has the expected trees.

use crate::limits::Limits;
use crate::scrape::page::{Loader, Origin, Settings};
use crate::tree::NodeId;

const NAMES: &str = "tr td th tbody caption col colgroup table frame frameset head body template \
    noscript form p b a select option svg path image foreignObject title script mi math plaintext";

fn random_markup(random: &mut fastrand::Rng) -> String {
    let names: Vec<&str> = NAMES.split(' ').collect();
    let token = |_| match (random.u8(..8), random.choice(&names).unwrap()) {
        (0..3, name) => format!("<{name}>"),
        (3..6, name) => format!("</{name}>"),
        (6, name) => format!("<{name} viewBox=a />"),
        _ => (random.choice(["\n", "é", "\0", "<!--c-->", "<![CDATA[x]]>", "<", "</>"]))
            .unwrap()
            .into(),
    };
    (0..12).map(token).collect()
}

#[test]
fn any_tags_give_a_sound_document() {
    let (mut random, mut loader) = (fastrand::Rng::with_seed(1), Loader::default());
    let settings = Settings::new(Limits::NONE);
    for _ in 0..5000 {
        let markup = random_markup(&mut random);
        let page = loader.load(
            markup.as_bytes(),
            Origin::default(),
            &settings,
            &mut Vec::new(),
        );
        let tree = page.unwrap().tree;
        let roots = (tree.children(NodeId::FIRST)).filter(|&id| tree.is_element(id));
        assert_eq!(roots.count(), 1, "{markup:?}");
        assert_eq!(tree.check(), Ok(()), "{markup:?}");
    }
}
