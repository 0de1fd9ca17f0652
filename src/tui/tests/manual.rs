//! Follows the README, the tutorials and the how-to pages key by key, and draws the tutorials' pictures.

use super::driver::Driver;
use super::picture::svg;
use crate::testing::{FAMILY, Folder, assert_is_current};
use crate::time::Now;
use crate::tui::Launch;

/// A page of the manual, with the editor that its reader has open.
struct Reader {
    page: &'static str,
    driver: Driver,
}

impl Reader {
    /// Types a line that the page gives.
    #[track_caller]
    fn types(&mut self, line: &str) -> &mut Driver {
        assert!(self.page.contains(&format!("`{line}`")), "the page does not give {line:?}");
        self.driver.press(line)
    }

    /// Adds it with Enter alone, and sees how it was read.
    #[track_caller]
    fn adds(&mut self, line: &str, reading: &str) -> &mut Driver {
        self.driver.press("a");
        self.types(line);
        for _ in 0..4 {
            if !self.driver.press("<Enter>").words().contains("Esc back") {
                break;
            }
        }
        self.driver.shows(&format!("Added {reading}"))
    }

    fn turns_to(self, page: &'static str) -> Self {
        Self { page, ..self }
    }
}

fn draw(driver: &mut Driver, name: &str) {
    assert_is_current(&format!("assets/{name}.svg"), &svg(&[driver.buffer()]));
}

#[test]
fn the_readmes_lines_work_in_order_on_any_day_of_the_week() {
    let page = include_str!("../../../README.md");
    let rows = page.split_once("| You type |").unwrap().1.lines().skip(2).take_while(|row| !row.is_empty());
    let lines: Vec<_> = rows.map(|row| row.split('`').nth(1).unwrap()).collect();
    for day in 4..11 {
        let (folder, now) =
            (Folder::with("home.toml", FAMILY), jiff::civil::datetime(2027, 1, day, 20, 0, 0, 0));
        let path = folder.path("home.toml");
        let driver =
            Driver::launch_at(folder, &Launch { path: Some(&path), ..Launch::default() }, Now::Fixed(now));
        let mut reader = Reader { page, driver };
        reader.adds(lines[0], "gym 1h within 17:00–21:00 for Maya, 2× a week");
        reader.adds(lines[1], "dentist 08:00–09:00 for Theo, Saturday 16 January");
        reader
            .adds(lines[2], "sick all day for Leo, Tuesday 12 January")
            .press("t")
            .shows("off work")
            .press("<Enter>");
        reader.adds(lines[3], "away all day for Maya, 16–17 Jan");
        assert_eq!(lines.len(), 4);
    }
}

/// The tutorial's family, once they have agreed and saved.
fn family() -> Reader {
    let page = include_str!("../../../docs/family.md");
    let mut reader = Reader { page, driver: Driver::open_in(Folder::new(), "home.toml") };
    reader.driver.size = (100, 30);
    let covers = ["school 8:45-3:15, 10m travel", "nursery 8:15-4, open 7:30-18, 15m travel"];
    for answer in ["Lena", "7:30-2:30 mon-thu", "Omar", "9:30-5", "Mia, Leo"].into_iter().chain(covers) {
        reader.types(answer).press("<Enter>");
    }
    draw(&mut reader.driver, "family-start");
    reader.driver.press("<Enter><Enter>").shows("This is your week");
    reader.adds("dinner 17:30-18:30 together", "dinner 17:30–18:30, every day");
    reader.adds("Lena swim 1h in 19-22 twice a week", "swim 1h within 19:00–22:00 for Lena").press("a");
    draw(reader.types("Omar football 7-9 wed").press("<Enter>"), "family-question");
    reader.driver.press("<Enter><Enter>").shows("Added football 19:00–21:00 for Omar, Wednesday");
    assert!(!reader.driver.press("As:5 jan<Enter>").schedule().has_clash());
    reader
}

#[test]
fn the_familys_tutorial_ends_with_a_swap_and_jobs_on_a_phone() {
    let mut reader = family();
    reader
        .driver
        .press("r<Down><Down>m")
        .shows("Lena now has 18:30–19:30 on Tue 5 Jan")
        .press("<Esc>x<Folder>");
    reader.types("lena.ics for Lena, jobs only").press("<Enter>").shows("Each save now updates it");
    assert!(reader.driver.press("s").folder.read("lena.ics").contains("SUMMARY:Pick up Leo from nursery"));
}

#[test]
fn the_page_on_a_sick_day_leads_out_of_the_clash() {
    let mut reader = family().turns_to(include_str!("../../../docs/how-to/sick-day.md"));
    assert!(reader.adds("Leo sick tomorrow", "sick all day for Leo").schedule().has_clash());
    assert!(!reader.driver.press("t").shows("last twelve months").press("<Enter>").schedule().has_clash());
    reader.driver.press("u");
    assert!(!reader.adds("Leo grandma 9-3 tomorrow", "grandma 09:00–15:00 for Leo").schedule().has_clash());
    reader.adds("Leo sick until friday", "sick all day for Leo, 5–8 Jan");
    reader.adds("Lena sick today", "sick all day for Lena, Tuesday 5 January");
}

#[test]
fn the_page_on_holidays_adds_what_it_says() {
    let mut reader = family().turns_to(include_str!("../../../docs/how-to/holidays.md"));
    assert!(reader.adds("Mia half term 15-19 feb", "half term all day for Mia").schedule().has_clash());
    assert!(
        !reader
            .adds("Mia holiday club 9-3 15-19 feb", "holiday club 09:00–15:00 for Mia")
            .schedule()
            .has_clash()
    );
    reader.adds("Omar annual leave 22-26 feb", "time off from work all day for Omar, 22–26 Feb");
    assert!(!reader.adds("bank holiday 29 march", "bank holiday all day").schedule().has_clash());
    reader.adds("nursery closed 12 march", "time off from nursery all day");
    reader.adds("Lena away 23-24 jan", "away all day for Lena, 23–24 Jan").press("t").shows("Call it even");
}

#[test]
fn the_page_on_a_new_job_changes_only_the_later_weeks() {
    let mut reader = family().turns_to(include_str!("../../../docs/how-to/new-job.md"));
    let before = reader.driver.schedule().shifts;
    reader.driver.press(":");
    reader.types("1 mar").press("<Enter>gef");
    reader
        .types("10-6 mon-thu")
        .press("<Enter>")
        .shows("work 10:00–18:00 for Omar, Monday to Thursday, from Monday 1 March");
    assert_eq!(reader.driver.press(":5 jan<Enter>").schedule().shifts, before);
    reader.adds(
        "Lena late shift 2-10pm fri every other week from 8 jan",
        "late shift 14:00–22:00 for Lena, Friday, every 2 weeks",
    );
    reader.adds(
        "Lena night shift 9pm-7am every 8 days from 10 jan",
        "night shift 21:00–07:00 for Lena, every 8 days",
    );
    reader.adds("Lena sleep 6h after night shift", "sleep 6h after night shift for Lena");
}

/// The compiled solution has the bug of the tutorial's, so that this needs no Python.
#[cfg(unix)]
#[test]
fn the_learners_tutorial_finds_the_case_and_shows_why() {
    let program = [crate::testing::learner().into(), "exact-fit-refused".into()];
    let mut driver = Driver::launch(Folder::new(), &Launch { program: &program, ..Launch::default() });
    driver.size = (100, 28);
    driver
        .comes_to_show("✓ Right")
        .press("f")
        .comes_to_show("✗ Wrong: you gave 4")
        .shows("have an exact fit");
    draw(&mut driver, "learn-wrong");
    driver.press("w").shows("120 of Jamie's").press("ww").shows("600 minutes. It fits exactly");
    draw(&mut driver, "learn-why");
}
