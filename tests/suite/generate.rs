//! `handover generate`.

use crate::support::{generated, pipe};

#[test]
fn a_seed_always_gives_the_same_file() {
    insta::assert_snapshot!(
        pipe("", "generate --cases 12 --seed 7 --size small").success().replace('\n', ", ")
    );
    assert_eq!(pipe("", "generate").success(), generated("--seed 1 --size large --cases 100"));
    assert_ne!(generated("--seed 1"), generated("--seed 2"));
}
