//! Today comes first: each parent's jobs, and what the everyday changes take.

use super::driver::Driver;
use crate::assert_has;
use crate::testing::{FAMILY, Folder, TODDLER};

#[test]
fn the_screen_opens_with_the_jobs_of_today_and_tomorrow_and_a_lane_for_each_child() {
    let mut driver = Driver::open("home.toml", FAMILY);
    driver.shows("Today Maya 15:15 pick up Mia from school · 16:00 pick up Leo from nursery");
    driver.shows("Theo 08:15 drop Leo 08:45 drop Mia 18:30 bedtime on call Tomorrow Maya");
    assert_has!(driver.row("Mia "), "school");
    assert_has!(driver.row("Leo "), "nursery");
    driver.size = (120, 35);
    driver.shows("08:15 drop Leo at nursery · 08:45 drop Mia at school · 18:30 bedtime · on call tonight");
}

#[test]
fn a_run_is_handed_over_whole_or_not_at_all() {
    let mut driver = Driver::open("home.toml", FAMILY.replace("09:30-17:00", "09:30-15:30"));
    driver.size = (120, 35);
    driver.press("rm").shows("Not changed: Theo is busy then");
    driver.press("jm").shows("Theo now has");
    assert_has!(driver.row("Theo"), "16:00 pick up Leo");
}

#[test]
fn whoever_has_stayed_home_less_is_offered_first() {
    for (earlier, fairer) in [("Maya", "Theo"), ("Theo", "Maya")] {
        let text =
            format!("{TODDLER}\n[[off]]\ndate = 2026-11-03\n[[off]]\nwho = '{earlier}'\ndate = 2026-11-03\n");
        let mut driver = Driver::open("home.toml", text);
        driver.size = (130, 35);
        driver.press("akid sick tomorrow<Enter>t").shows("last twelve months");
        assert_has!(driver.selection(), format!("{fairer} takes"));
    }
}

#[test]
fn a_parent_in_the_middle_of_a_trip_is_not_offered_first() {
    for (away, at_home) in [("Maya", "Theo"), ("Theo", "Maya")] {
        let trip = format!("[[activity]]\nwho = '{away}'\ntime = '06:00+60h'\ndate = 2027-01-05");
        let mut driver = Driver::open("home.toml", format!("{TODDLER}\n{trip}\n"));
        driver.size = (130, 35);
        assert_has!(driver.press("akid sick tomorrow<Enter>t").selection(), format!("{at_home} takes"));
    }
}

#[test]
fn one_form_starts_a_family() {
    let mut driver = Driver::open_in(Folder::new(), "home.toml");
    let typed =
        ["Ana", "7:30-2:30", "Ben", "9:30-5:30", "Mia, Leo", "school 8:45-3:15", "nursery 8-4", "7pm", ""];
    typed.iter().for_each(|text| _ = driver.press(text).press("<Enter>"));
    driver.shows("This is your week").shows("Ana 15:15 pick up Mia");
    assert!(!driver.schedule().has_clash());
    assert_has!(driver.press("s").folder.read("home.toml"), "children = [\"Mia\", \"Leo\"]");
}

/// Each is typed into an agreed plan, just opened, and ends with the save.
#[test]
fn the_everyday_changes_take_few_keys() {
    for (keys, words) in [
        ("rGm", "now has"),
        ("akid sick tomorrow<Enter>t<Enter>", "off work"),
        ("aaway 8-10 jan<Enter>", "Added"),
        ("adentist 5pm thu<Enter><Enter>", "Thursday 7 January"),
        ("ef9-5 tue-fri<Enter>", "Changed to"),
    ] {
        let mut driver = Driver::open("home.toml", TODDLER);
        driver.size = (160, 35);
        driver.press("As").press(keys).shows(words).press("s").shows("Saved");
    }
}

#[test]
fn the_clashes_of_a_holiday_can_be_shared_in_one_step() {
    let mut driver = Driver::open("home.toml", TODDLER);
    driver.size = (160, 35);
    assert!(driver.press("ano daycare 11-14 jan<Enter>").schedule().has_clash());
    driver.press("t").shows("Each day, in turns: Maya takes time off work on Mon, Wed, and Theo");
    assert!(!driver.press("<Enter>").schedule().has_clash());
}

#[test]
fn a_clash_that_comes_every_week_has_a_way_out_for_its_date() {
    let mut driver = Driver::open("home.toml", format!("{TODDLER}\n[[off]]\ndays = 'wed'\n"));
    assert!(!driver.press("t").shows("Wed 6 Jan: ").press("<Enter>").schedule().has_clash());
}

#[test]
fn what_concerns_several_people_is_read_and_said_once() {
    let cover = |child, label, more| {
        format!("[[cover]]\nchild = '{child}'\nlabel = '{label}'\ntime = '9-15'\n{more}\n")
    };
    let covers =
        [cover("Ada", "school", ""), cover("Bo", "school", ""), cover("Cy", "preschool", "travel = '10m'")];
    let mut driver =
        Driver::open("home.toml", format!("children = ['Ada', 'Bo', 'Cy']\n{}", covers.concat()));
    driver.size = (200, 45);
    driver.shows("can't pick up Ada and Bo from school at 15:00 and pick up Cy from preschool");
    driver
        .press("agrandad has Cy 15-18 thursdays<Enter>")
        .shows("Added grandad 15:00–18:00 for Cy, Thursday");
    driver.press("aCameron and Jamie wedding 2pm-11pm 6 march<Enter>").shows("Add it once for each of you");
}

#[test]
fn covers_with_too_long_a_name_for_their_bar_keep_its_start() {
    let plan = "[[cover]]\nlabel = 'breakfast club'\ntime = '08:00-09:00'\n\
                [[cover]]\nlabel = 'primary school'\ntime = '09:00-13:00'\n\
                [[cover]]\nlabel = 'after school club'\ntime = '13:00-15:00'\n";
    assert_has!(Driver::open("home.toml", plan).row("Wed"), "breakfast club,…");
}
