//! The list under a prompt for a path.

use super::driver::Driver;
use crate::assert_has;
use crate::store::samples::SAMPLES;
use crate::testing::{EXAMPLE, Folder, OUTLOOK, SAMPLE, TODDLER, plan};
use crate::tui::Launch;

fn in_a_full_folder() -> Driver {
    let mut driver = Driver::open("home.toml", EXAMPLE);
    let files = [
        ("more/week.toml", TODDLER),
        ("large.in", SAMPLE),
        ("work.ics", OUTLOOK),
        ("notes.md", "Hello"),
        ("try.out", "Case #1: 4"),
    ];
    files.into_iter().for_each(|(name, text)| driver.folder.write(name, text));
    driver.size = (120, 24);
    driver
}

#[test]
fn every_sample_opens() {
    for sample in &SAMPLES {
        let mut driver = Driver::launch(Folder::new(), &Launch::default());

        let about = match sample.name {
            "contest sample" => "Its first case takes 2 exchanges",
            _ => &sample.about()[..50],
        };
        assert_has!(driver.press("o").press(sample.name).screen(), about);
        assert_has!(driver.press("<Enter>").screen(), format!("handover · {}", sample.name));
        driver.press("s").shows("Save as");
    }
}

#[test]
fn it_lists_what_can_be_read_narrows_as_one_types_and_previews_a_first_case() {
    let mut driver = in_a_full_folder();
    let screen = driver.press("o<Folder>").screen();
    ["home.toml", "large.in", "try.out", "more/"].iter().for_each(|name| assert_has!(screen, name));
    assert!(!screen.contains("notes.md"));
    assert_has!(driver.press("<Down>").screen(), "Its first case takes 2 exchanges");
    driver.shows("Cameron 720");
    assert!(!driver.press("ORE").screen().contains("large.in"));
    assert_eq!(driver.press("<Enter><Enter>").plan(), plan(TODDLER));
}

#[cfg(unix)]
#[test]
fn a_link_is_listed_only_if_it_leads_somewhere() {
    let mut driver = in_a_full_folder();
    for (target, name) in [("large.in", "linked.in"), ("gone.in", "broken.in")] {
        std::os::unix::fs::symlink(target, driver.folder.path(name)).unwrap();
    }
    let screen = driver.press("o<Folder>").screen();
    assert_has!(screen, "linked.in");
    assert!(!screen.contains("broken.in"));
}

#[test]
fn attaching_lists_calendars_and_saving_never_takes_a_name_that_was_not_chosen() {
    let mut driver = in_a_full_folder();
    assert!(!driver.press("I<Folder>").screen().contains("large.in"));
    assert_has!(driver.press("wo<Enter>").screen(), "Attached work.ics");
    assert_has!(driver.press("S<Folder>home.tom").screen(), "Enter takes the name above");
    assert_has!(driver.press("<Enter>").folder.read("home.tom"), "work.ics");
    assert_eq!(driver.folder.read("home.toml"), EXAMPLE);
}
