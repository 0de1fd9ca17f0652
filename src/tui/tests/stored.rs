//! Plans that each release saved open, take an edit and are saved with nothing lost.

use super::driver::Driver;
use crate::assert_has;
use crate::household::agenda::Agenda;
use crate::testing::{Folder, OUTLOOK, SAVED_BY_0_1_0, SAVED_BY_0_2_0, VERSION_3, VERSION_4, date, plan};
use crate::time::Now;
use crate::tui::Launch;

/// A Wednesday, the day after the agreed plans were saved.
const NEXT_DAY: Now = Now::Fixed(jiff::civil::datetime(2027, 1, 13, 9, 0, 0, 0));

fn with_an_errand(stored: &str) -> String {
    let folder = Folder::with("home.toml", stored);
    folder.write("work.ics", OUTLOOK);
    let path = folder.path("home.toml");
    let mut driver = Driver::launch_at(folder, &Launch { path: Some(&path), ..Launch::default() }, NEXT_DAY);
    assert_eq!(driver.folder.read("home.toml"), stored, "opening changes no file");
    driver.press("avet 16:00-17:00 22 jan<Enter>s").folder.read("home.toml")
}

#[test]
fn every_entry_comment_and_setting_stays() {
    for stored in [SAVED_BY_0_1_0, SAVED_BY_0_2_0, VERSION_3, VERSION_4] {
        let saved = with_an_errand(stored);
        let mut lines = saved.lines();
        let own = stored.lines().take_while(|&line| line != "[agreed]");
        for line in own.filter(|line| !line.starts_with("version =")) {
            assert!(lines.any(|kept| kept == line), "{line:?} is gone from:\n{saved}");
        }
        let (before, after) = (plan(stored), plan(&saved));
        let (errand, others) = after.entries().split_last().unwrap();
        assert_eq!((others, errand.label.raw()), (before.entries(), "vet"));
        assert_eq!((after.calendars, after.exports), (before.calendars, before.exports));
        assert_eq!(after.settings.rules, before.settings.rules);
    }
}

#[test]
fn an_agreed_plan_keeps_its_week_its_past_and_its_balance() {
    let saved = with_an_errand(VERSION_3);
    let kept = ["mon", "tue", "wed", "thu", "fri", "sat", "sun", "2027-01-12", "balance", "# handover keeps"];
    for start in kept {
        assert_has!(saved, VERSION_3.lines().find(|line| line.starts_with(start)).unwrap());
    }
    assert_has!(saved, "saved = \"2027-01-13T09:00\"");
}

#[test]
fn a_rota_keeps_each_of_its_weeks_and_what_its_past_dates_added() {
    let saved = with_an_errand(VERSION_4);
    let (_, agreed) = VERSION_4.split_once("[agreed]").unwrap();
    let (weeks, _) = agreed.split_once("saved =").unwrap();
    assert_has!(saved, weeks);
    let is_past = |line: &&str| {
        ["2027-01-0", "2027-01-10", "2027-01-11", "added_2027-01-04", "balance"]
            .iter()
            .any(|key| line.starts_with(key))
    };
    assert_eq!(agreed.lines().filter(is_past).count(), 10);
    assert!(saved.lines().filter(is_past).eq(agreed.lines().filter(is_past)), "{saved}");
}

/// The usual week would be searched for again if its fingerprint were worked out in another way.
#[test]
fn the_weeks_that_0_4_0_agreed_to_still_count_as_unedited() {
    let plan = plan(VERSION_4);
    for week in date("2027-01-04").week().onwards(2) {
        assert!(Agenda::usual(&plan, week).was_agreed_as(plan.agreed.as_ref().unwrap().week_for(week)));
    }
}
