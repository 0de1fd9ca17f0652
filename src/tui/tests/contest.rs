//! A contest file in the editor.

use super::driver::Driver;
use crate::assert_has;
use crate::testing::SAMPLE;

#[test]
fn the_header_has_the_terms_of_the_proof() {
    let screen = Driver::open("a.in", SAMPLE).press(":5<Enter>").screen();
    assert_has!(screen, "2 forced + 2 × 2 gaps given up");
    assert_has!(screen, "Room for own gaps: Cameron 220, 1 of 3 fit · Jamie 680, 2 of 2 fit");
    assert!(!screen.contains("night") && !screen.contains("break"), "{screen}");
}

#[test]
fn why_concludes_in_its_first_row_and_no_gap_has_a_cut_number() {
    let mut driver = Driver::open("a.in", SAMPLE);
    driver.press(":5<Enter>w");
    assert_has!(driver.row("Gaps"), "Cameron 400: +2");
    for width in 40..130 {
        driver.size = (width, 12);
        assert_has!(driver.screen(), "6 exchanges: 2 forced + 2 × 2");
        let row = driver.row("Gaps");
        let numbers = row.split(|character: char| !character.is_ascii_digit());
        assert!(
            numbers.into_iter().all(|number| ["", "2", "80", "100", "300", "400"].contains(&number)),
            "{row}"
        );
    }
}

#[test]
fn an_overlap_within_one_parent_is_flagged_when_it_is_made() {
    let mut driver = Driver::open("a.in", SAMPLE);
    assert_has!(driver.press("a570 630<Enter>").screen(), "Cameron's 570-630 overlaps Cameron's 540-600");
    assert!(!driver.press("LL").screen().contains("overlaps"));
}

#[test]
fn a_case_is_added_saved_and_taken_back() {
    let text = "9\r\n".to_owned() + &"1 0\r\n0 10\r\n".repeat(9) + "the end\r\n";
    let mut driver = Driver::open("a.in", &text);
    assert_has!(driver.press("N").screen(), "case 10 of 10 · a.in*");
    let added = text.replacen('9', "11", 1).replace("the end", "0 0\r\n1 0\r\n540 600\r\nthe end");
    assert_eq!(driver.press("Na540 600<Enter>s").folder.read("a.in"), added);
    assert_has!(driver.press("uuu").screen(), "case 1 of 9 · a.in*");
    assert_eq!(driver.press("s").folder.read("a.in"), text);
    assert_eq!(driver.press("<C-r><C-r><C-r>s").folder.read("a.in"), added);
}

#[test]
fn the_open_case_is_exported_alone() {
    let mut driver = Driver::open("a.in", SAMPLE);
    assert_eq!(driver.press("]x<Folder>one.in<Enter>").folder.read("one.in"), "1\n2 0\n900 1260\n180 540\n");
    assert_has!(driver.screen(), "case 2 of 5 · a.in\n");
    assert_has!(driver.press("agym 1-2<Enter>x<Folder>two.in<Enter>").screen(), "it has labels");
}
