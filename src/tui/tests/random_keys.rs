//! Any keys, at any size and any pace, cause no panic, and can all be undone.

use std::time::Duration;

use crossterm::event::MouseButton::Left;
use crossterm::event::MouseEventKind::{Down, Drag, ScrollDown, ScrollUp, Up};
use proptest::prelude::*;
use proptest::sample::select;

use super::driver::Driver;
use super::driver::Pace::{Burst, Hasty, Patient};
use crate::contest::Size;
use crate::testing::cases::generated;
use crate::testing::{DATED, EXAMPLE, FAMILY, VERSION_2, WEEK, seeded};
use crate::tui::widgets::theme::Theme;

/// Every key but those that write or leave the file.
const KEYS: &str = "j k g G h l a e d H L < > = D N - + . m u [ ] : z Z c w W E t f n r v A % y 2 0/100 30m 保育園 e\u{301} 👨‍👩‍👧 \
    <Tab> <Tab> <Down> <Down> <Up> <Left> <Right> <C-r> <Enter> <Enter> <Esc> <Esc> <PgDn> <PgUp> <Backspace> <C-w> <C-u> <C-y>";
const LINES: [&str; 16] = [
    "?<Down><PgDn><Esc>",
    "q<Esc>",
    "a 18+30h tomorrow<Enter>",
    "asleep 5h in 21-8<Enter>",
    "agym 1h in 17-21 2x<Enter>",
    "awork 2h total in 9-17<Enter><Enter>",
    "abath 18-19 on duty sat<Enter>",
    "a18-19 in turns<Enter>",
    "aasleep 7-7<Enter><Enter>",
    "aday off tomorrow",
    "a9-5<Enter>",
    "a0-24<Enter>",
    "a保育園 23:59+2m tue<Enter><Enter>",
    "anap 13-15 fri-mÖn",
    "x<Folder>NEW.svg<Enter>",
    "p<Down><Down><Down><Down><Down><Down><Enter>",
];

fn keys() -> impl Strategy<Value = String> {
    let lines = LINES.map(|line| format!("<Esc><Esc><Esc>{line}"));
    select(Vec::from_iter(KEYS.split_whitespace().map(String::from).chain(lines)))
}

proptest! {
    // Shrinking would run the workers for minutes.
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(12) })]
    #[test]
    fn random_keys_never_panic_and_all_undo(
        text in select([EXAMPLE, WEEK, FAMILY, VERSION_2, DATED, &generated(1, Size::Large, 3), &generated(2, Size::Small, 3)].map(String::from).to_vec()),
        // Waiting for the workers is slow, so few keys do.
        steps in proptest::collection::vec((keys(), 0..210_u16, 0..55_u16, select(&[Patient, Hasty, Hasty, Hasty, Hasty, Burst, Burst, Burst, Burst][..])), 200),
    ) {
        let mut driver = Driver::open(if text.contains('=') { "a.toml" } else { "a.in" }, text);
        for (index, (keys, width, height, pace)) in steps.iter().cloned().enumerate() {
            (driver.size, driver.pace) = ((width, height), pace);
            driver.theme = if index % 3 == 0 { Theme::Plain } else { Theme::Colour };
            // The size doubles as a place for the mouse, which keeps the cases small.
            let kinds = [Down(Left), Drag(Left), Drag(Left), Up(Left), ScrollUp, ScrollDown];
            driver.mouse(kinds[usize::from(width) % kinds.len()], (height * 2, width % 24));
            driver.press(&keys.replace("NEW", &index.to_string())).screen();
        }
        (driver.size, driver.pace) = ((80, 24), Burst);
        driver.work(Duration::MAX).press("<Esc><Esc><Esc>").press(&"u".repeat(steps.len())).work(Duration::MAX);
        prop_assert_eq!(driver.editor.unwritten_exports(), [""; 0]);
        prop_assert!(!driver.shows("Nothing to undo").title().contains('*'), "{}", driver.screen());
    }
}
