//! What keys do to a plan and its selection.

use std::time::Duration;

use ratatui::style::Modifier;

use super::driver::{Driver, Pace};
use crate::assert_has;
use crate::testing::{EXAMPLE, HALF_DAYS, TODDLER, WEEK, date, plan, setting, solve};

/// On what holds in every week, where no edit asks for its dates.
fn every_week(text: &str) -> Driver {
    let mut driver = Driver::open("home.toml", text);
    driver.press("=");
    driver
}

#[test]
fn a_new_or_edited_entry_becomes_the_selected_one() {
    let mut driver = every_week(EXAMPLE);
    assert_eq!(driver.press("aswim 1330-14<Enter>").selection(), "13:30–14:00 swim");
    assert_eq!(driver.press("e5-6am<Enter>").selection(), "05:00–06:00 swim");
    assert_eq!(driver.press("e<Down>dip<Enter>").selection(), "05:00–06:00 dip");
    assert_eq!(driver.press("y21-22<Enter>").selection(), "21:00–22:00 dip");
    assert_eq!(driver.plan().entries().len(), 7);
}

#[test]
fn an_entry_can_be_made_by_the_fields_alone() {
    let mut driver = every_week(EXAMPLE);
    driver.press("a<Down>yoga<Down>n<Down>b<Down>18:00-22:00<Down>1h<Enter>");
    assert_eq!(driver.selection(), "18:00–22:00 yoga 1h");
    assert_has!(driver.press("s").folder.read("home.toml"), "who = \"Ben\"\nlabel = \"yoga\"");
}

#[test]
fn enter_asks_what_is_in_doubt_and_enter_again_takes_the_likelier() {
    let mut driver = Driver::open("home.toml", TODDLER);
    driver
        .press("adentist thu 2-3<Enter>")
        .shows("Which hours? │ │ ▸ 14:00–15:00")
        .press("<Enter>")
        .shows("Once, or every week?");
    assert_eq!(driver.press("<Enter>").selection(), "14:00–15:00 dentist 7 Jan");
    assert_eq!(
        driver.press("afeed 2-3 daily on duty<Enter><Down><Enter>").selection(),
        "02:00–03:00 feed, on duty"
    );
    assert_eq!(
        driver.press("aworking late friday<Enter>5-8pm<Enter><Enter><Enter>").plan().entries().len(),
        plan(TODDLER).entries().len() + 3
    );
}

#[test]
fn the_selection_moves_within_and_between_lists() {
    let mut driver = every_week(EXAMPLE);
    for (keys, selected) in [
        ("j", "08:30–13:00 work"),
        ("Gj", "19:00–21:00 choir"),
        ("lj", "23:00–06:00 sleep"),
        ("<Tab><Tab>k", "08:30–13:00 work"),
    ] {
        assert_has!(driver.press(keys).selection(), selected);
    }
}

#[test]
fn one_key_moves_resizes_or_hands_over_across_midnight_too() {
    let mut driver =
        every_week("activity = [{ who = 'Cameron', time = '0-1' }, { who = 'Cameron', time = '9-10' }]");
    for (keys, selected) in [
        ("H", "23:45–00:45"),
        ("+", "23:45–01:00"),
        (".-", "23:45–24:00"),
        ("-", "23:45–24:00"),
        (".<S-Left>", "23:44–23:59"),
        (".L", "23:49–00:04"),
        ("m", "23:49–00:04"),
    ] {
        assert_eq!(driver.press(keys).selection(), selected, "{keys}");
    }
    driver.shows("Handed over").shows("Jamie");
}

#[test]
fn undo_and_redo_restore_the_selection() {
    let mut driver = every_week(EXAMPLE);
    assert_eq!(driver.press("jd").selection(), "19:00–21:00 choir");
    assert_has!(driver.press("lu").selection(), "08:30–13:00 work");
    assert_eq!(driver.plan(), plan(EXAMPLE));
    assert_eq!(driver.press("g<C-r>").selection(), "19:00–21:00 choir");
}

#[test]
fn an_edit_or_a_deletion_in_a_real_week_asks_for_which_dates() {
    let starts = |driver: &mut Driver| {
        ["2027-01-04", "2027-01-05", "2027-01-12"].map(|day| {
            let plan = driver.plan();
            let work = plan.entries().iter().filter(|entry| {
                entry.role == plan.entries()[1].role.counted(true) && entry.repeat.starts_on(date(day))
            });
            Vec::from_iter(work.map(|entry| entry.span.start().0 / 60))
        })
    };
    for (keys, hours) in [
        ("et10-17<Enter>", [&[9][..], &[10], &[9]]),
        ("ef10-17<Enter>", [&[9], &[10], &[10]]),
        ("ee10-17<Enter>", [&[10], &[10], &[10]]),
        ("dt", [&[9], &[], &[9]]),
        ("df", [&[9], &[], &[]]),
    ] {
        let mut driver = Driver::open("home.toml", TODDLER);
        assert_eq!(starts(driver.press("<Tab>j").press(keys)), hours, "{keys}");
        assert_eq!(driver.press("u").plan(), plan(TODDLER));
    }
}

#[test]
fn typing_shows_what_enter_would_give_and_esc_drops_it() {
    let mut driver = every_week(EXAMPLE);
    driver.press("adentist 2-3pm").shows("It clashes with Ben's work").press("<Esc>").shows("4 exchanges");
    driver.press("agym 9-25<Enter>").shows("gym 9-25").shows("\"25\" is not a time");
    assert_eq!(driver.plan(), plan(EXAMPLE));
}

#[test]
fn each_part_is_marked_as_it_is_recognised() {
    let mut driver = every_week(EXAMPLE);
    let (column, row) = driver.press("apottery 6-7pm mon whenever").place_of("pottery 6-7pm");
    let buffer = driver.buffer();
    let is_marked = |offset| buffer[(column + offset, row)].modifier.contains(Modifier::UNDERLINED);
    let marks: String = (0..26).map(|offset| if is_marked(offset) { '^' } else { ' ' }).collect();
    assert_eq!(marks, "        ^^^^^ ^^^         ");
}

#[test]
fn a_clash_and_a_missed_split_are_accepted_and_named() {
    let mut driver = every_week(EXAMPLE);
    driver.press("adentist 2-3pm<Enter>").shows("Clash 14:00–15:00: Ana's dentist and Ben's work");
    driver.press("ul++++j++").shows("Ana does 30m more than a fair share");
}

#[test]
fn esc_and_a_quick_key_are_both_handled_and_no_chord_deletes() {
    let mut driver = every_week(EXAMPLE);
    assert_has!(driver.press("ahalf a line<A-j>").selection(), "08:30–13:00 work");
    driver.press("<A-d><A-C-d><A-Delete><A-L><A-m>");
    driver.press("aone two three<A-b><A-b><A-d>2 <A-f><A-Backspace>3<A-C-d><A-u><A-m>").shows("› one 2 3");
    assert_eq!(driver.plan(), plan(EXAMPLE));
}

#[test]
fn the_settings_start_with_what_most_need_and_show_their_result_as_they_are_typed() {
    let mut driver = every_week(EXAMPLE);
    driver.size = (100, 35);
    assert!(!driver.press("p").shows("Time zone").shows("Longest stretch").screen().contains("Quiet"));
    driver.press("Zoë<Down><Down><Down>55/45").shows("Zoë 13h15");
    driver
        .press("<Down><Down><Down><Enter>")
        .shows("Quiet hours")
        .press("<Down><Down><Down>11-5<Enter><Enter>");
    assert_eq!(setting("quiet").get(&driver.plan().settings), "23:00-05:00");
}

#[test]
fn a_need_is_moved_by_its_window_and_resized_by_its_length() {
    let mut driver = every_week(EXAMPLE);
    driver.size = (160, 30);
    assert_has!(driver.press("aswim 1h in 17-19 2x<Enter>L+").selection(), "17:15–19:15 swim 1h15");
    driver.press(".+").shows("from a minute to its whole window");
    driver.press("e3h<Enter>").shows("3h00 is longer than its window of 2h00");
}

#[test]
fn an_edit_shows_at_once_and_its_schedule_follows() {
    let mut driver = every_week(TODDLER);
    assert_has!(driver.burst("LLLL").shows("working it out…").selection(), "09:00–16:30");
    assert_eq!(driver.work(Duration::MAX).schedule(), solve(&driver.plan()));
}

#[test]
fn a_trade_off_is_previewed_applied_and_undone() {
    let mut driver = every_week(HALF_DAYS);
    assert!(
        !driver
            .press("tj")
            .shows("18 exchanges with this change, 14 without")
            .plan()
            .settings
            .rules
            .quiet_first
    );
    assert!(driver.press("<Enter>").plan().settings.rules.quiet_first);
    driver.press("u").shows("14 exchanges a week");
}

#[test]
fn trade_offs_that_were_sought_before_an_edit_are_never_shown() {
    let mut waiting = every_week(HALF_DAYS);
    let (before, after) = (waiting.press("dt").screen(), waiting.press("u").screen());
    assert_ne!(before.split_once("Trade-offs").unwrap().1, after.split_once("Trade-offs").unwrap().1);
    let mut hasty = every_week(HALF_DAYS);
    hasty.pace = Pace::Hasty;
    assert_eq!(hasty.press("dt").burst("u").shows("Looking…").work(Duration::MAX).screen(), after);
}

#[test]
fn the_first_offer_ends_a_clash_at_pick_up_and_none_is_absurd() {
    for text in [TODDLER, WEEK] {
        let mut driver = every_week(text);
        driver
            .press("ameeting 16:00-17:00 tuesdays<Enter>")
            .shows("Clash Tue 16:")
            .press("t")
            .shows("no clash");
        assert!(!driver.press("<Enter>").schedule().has_clash());
    }
    let text = "activity = [{ who = 'Cameron', label = 'swim', time = '06:00-07:00' }, { who = 'Jamie', time = '06:30-19:00' }]";
    assert!(!every_week(text).press("t").shows("Move Jamie's").screen().contains("swim 30m earlier"));
}

#[test]
fn why_says_what_the_fixed_times_make_certain() {
    let text =
        "longest = '4h'\nslack = '24h'\nactivity = [{ who = 'Jamie', label = 'work', time = '09:00-17:00' }]";
    every_week(text).press("w").shows("Cameron has 8h without a break, as Jamie works");
}

#[test]
fn a_preview_that_changes_nothing_does_not_keep_the_plan_from_being_solved() {
    let mut driver = Driver::open("a.toml", WEEK);
    driver.pace = Pace::Burst;
    // The arrow touches the form's first field, and leaves it as it is.
    driver.press("Lp<Left>").work(Duration::MAX);
    driver.press("<Esc>A").work(Duration::MAX).shows("Agreed. An edit now moves");
}
