//! Real weeks in the editor. Today is Tuesday 5 January 2027.

use std::time::Duration;

use super::driver::Driver;
use crate::assert_has;
use crate::testing::{DATED, EXAMPLE, Folder, OUTLOOK, TODDLER, unstamped};

/// Its one event is at 18:00 in any zone.
const DINNER: &str = "BEGIN:VCALENDAR\nBEGIN:VEVENT\nSUMMARY:dinner \x1b[2J\nDTSTART:20270106T180000\nDURATION:PT1H\nEND:VEVENT\n\
    BEGIN:VEVENT\nSUMMARY:Epiphany\nDTSTART:20270106\nEND:VEVENT\nEND:VCALENDAR\n";

fn with_calendar(plan: &str, calendar: &str) -> Driver {
    let folder = Folder::with("home.toml", plan);
    folder.write("work.ics", calendar);
    Driver::open_in(folder, "home.toml")
}

#[test]
fn a_dated_entry_is_previewed_in_full_and_goes_to_its_week() {
    let mut driver = Driver::open("home.toml", TODDLER);
    driver.press("aparty 5-7pm 12 jan").shows("Dates Tue 12 Jan 2027");
    let screen = driver.press("<Enter>j").screen();
    assert_has!(screen, "11–17 Jan 2027");
    assert_has!(screen, "▸Tue 12•");
    assert_has!(screen, "for Maya's party");

    assert_has!(driver.press("s").folder.read("home.toml"), "time = \"17:00-19:00\"\ndate = 2027-01-12\n");
    assert_has!(driver.press("u").screen(), "this week");
}

#[test]
fn a_preview_tells_a_day_of_cover_from_a_closed_one_and_a_start_from_an_end() {
    let mut driver = Driver::open("home.toml", TODDLER);
    driver.size = (200, 30);
    assert_has!(
        driver.press("<Tab><Tab>adaycare closed 12 jan").screen(),
        "No daycare, so one of you has the child"
    );
    assert_has!(driver.press("<C-u>sitter 18-22 12 jan").screen(), "Someone else has the child");
    driver.press("<C-u>away fri 18:00 - sun 14:00");
    driver.shows("Time 18:00+44h");
}

#[test]
fn keys_go_through_the_weeks() {
    let mut driver = with_calendar(DATED, DINNER);
    for (keys, headline) in [
        ("", "this week, 4–10 Jan 2027"),
        (">", "11–17 Jan 2027"),
        ("<<", "28 Dec 2026 – 3 Jan 2027"),
        ("=", "every week"),
        ("=", "this week"),
        ("[[", "28 Dec 2026"),
        (":16 feb<Enter>", "15–21 Feb 2027"),
    ] {
        assert_has!(driver.press(keys).screen().lines().next().unwrap().to_owned(), headline);
    }
    assert_has!(driver.screen(), "▸Tue 16•");
    assert_has!(driver.press(":7/1<Enter>").screen(), "\"7/1\" is ambiguous");
}

#[test]
fn turning_a_week_leaves_the_solving_and_the_reading_to_the_worker() {
    let mut driver = with_calendar(DATED, DINNER);
    driver.folder.write("work.ics", DINNER.replace("dinner", "supper").replace("0106T", "0113T"));
    for key in ">l".chars() {
        driver.editor.handle(crossterm::event::Event::Key(crossterm::event::KeyCode::Char(key).into()));
    }
    let screen = driver.screen();
    assert_has!(screen, "working it out");
    assert!(!screen.contains("supper"));
    assert_has!(driver.work(Duration::MAX).tick().press("G").selection(), "18:00–19:00 supper");
}

#[test]
fn a_date_is_skipped_and_put_back() {
    let mut driver = Driver::open("home.toml", TODDLER);
    assert_has!(driver.press("=D").screen(), "A date is needed for that");
    assert_has!(driver.press("=D").screen(), "Skipped Maya's work on Tue 5 Jan");
    assert_has!(driver.selection(), "not Tue");
    assert_has!(driver.press("]]]D").screen(), "Maya's work is not on Fri 8 Jan");
    assert_has!(driver.press("s").folder.read("home.toml"), "skip = [\"2027-01-05\"]");
    assert_eq!(unstamped(&driver.press("[[[Ds").folder.read("home.toml")), unstamped(TODDLER));
}

#[test]
fn a_calendar_is_attached_listed_and_detached() {
    let mut driver = with_calendar(EXAMPLE, DINNER);
    driver.size = (130, 40);
    assert_has!(driver.press("I<Folder>home.toml<Enter>").screen(), "this is not a calendar");
    assert_has!(driver.press("<Esc>o<Folder>work.ics<Enter>").screen(), "press I there");
    let screen = driver.press("<Esc>I<Folder>work.ics<Enter>").screen();
    assert_has!(screen, "this week");
    assert_has!(screen, "not busy    Epiphany");
    assert_has!(screen, "18:00–19:00 dinner \u{fffd}[2J");
    assert_has!(
        driver.press("s").folder.read("home.toml"),
        "[[calendar]]\nwho = \"Ana\"\npath = \"work.ics\"\n"
    );
    driver.press("Ge").shows("can only be changed there");
    assert!(!driver.press("de").shows("Left out").schedule().has_clash());
    assert_has!(driver.press("s").folder.read("home.toml"), "of = \"dinner");
    assert!(!driver.press("ukkd").screen().contains("dinner"));
    assert_eq!(unstamped(&driver.press("s").folder.read("home.toml")), unstamped(EXAMPLE));
}

#[test]
fn a_plan_saved_to_another_folder_still_finds_its_calendar() {
    let mut driver = with_calendar(DATED, DINNER);
    driver.folder.write("old/note", "");
    driver.press("S<Folder>old/home.toml<Enter>");
    let mut reopened = Driver::open_in(driver.folder, "old/home.toml");
    assert_has!(reopened.press("lG").selection(), "dinner");
}

#[test]
fn a_missing_calendar_is_a_standing_warning_and_stops_an_export() {
    let mut driver = Driver::open("home.toml", DATED);
    driver.size = (200, 40);
    assert_has!(driver.press("j>=").screen(), "Calendar not read: ");
    assert_has!(driver.press("x<Folder>a.ics<Enter>").screen(), "Not written: ");
    driver.folder.write("work.ics", OUTLOOK);
    assert!(!driver.press("=").tick().screen().contains("not read"));
    assert_has!(driver.press("x<Folder>a.ics<Enter>").screen(), "Exported");
    assert_has!(driver.press("x<Folder>a.svg<Enter>").folder.read("a.svg"), "Rosa and Ola: 4–10 Jan 2027");
}

#[test]
fn an_offer_never_moves_a_rota_into_other_weeks() {
    let text = "activity = [\n\
        { who = 'Cameron', label = 'bakery', time = '23:30-05:00', days = 'sat,sun', from = 2027-01-04, every = '2w' },\n\
        { who = 'Jamie', label = 'gig', time = '21:00-00:00', date = 2027-01-09 }]";
    let mut driver = Driver::open("a.toml", text);
    driver.size = (120, 40);
    let screen = driver.press(":2027-01-09<Enter>t").screen();
    assert_has!(screen, "Move Jamie's gig 30m earlier");
    assert!(!screen.contains("bakery 30m later"), "{screen}");
}
