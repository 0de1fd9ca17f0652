//! Clicks and the wheel.

use crossterm::event::MouseButton::Left;
use crossterm::event::MouseEventKind::{Down, ScrollDown, ScrollUp};

use super::driver::Driver;
use crate::assert_has;
use crate::testing::{EXAMPLE, SAMPLE, TODDLER, plan};

#[test]
fn a_click_selects_a_row_a_day_or_a_case() {
    let mut driver = Driver::open("week.toml", TODDLER);
    driver.size = (110, 32);
    assert_has!(driver.click_on("swimming").selection(), "10:00–11:30");
    assert_has!(driver.click_on("Fri  ").screen(), "▸Fri");
    assert_eq!(driver.plan(), plan(TODDLER));

    let mut driver = Driver::open("a.in", SAMPLE);
    driver.size = (110, 32);
    assert_has!(driver.click_on("#5").screen(), "case 5 of 5");
}

#[test]
fn the_wheel_does_what_the_arrows_do() {
    let [mut turned, mut pressed] = [(); 2].map(|()| Driver::open("home.toml", EXAMPLE));
    let first = turned.selection();
    assert_ne!(turned.mouse(ScrollDown, (0, 0)).selection(), first);
    assert_eq!(turned.selection(), pressed.press("<Down>").selection());
    assert_eq!(turned.mouse(ScrollUp, (0, 0)).selection(), first);
}

#[test]
fn a_click_on_a_panel_does_not_reach_the_list_beneath_it() {
    let mut driver = Driver::open("home.toml", EXAMPLE);
    let (first, other) = (driver.selection(), driver.place_of("23:00–06:00 sleep"));
    driver.press("w").screen();
    assert_eq!(driver.mouse(Down(Left), other).press("<Esc>").selection(), first);
    driver.screen();
    assert_has!(driver.mouse(Down(Left), other).selection(), "sleep");
}
