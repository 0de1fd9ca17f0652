//! Opening, saving and exporting from the editor.

use super::driver::Driver;
use crate::assert_has;
use crate::household::report::{Report, svg};
use crate::testing::{EXAMPLE, Folder, SAMPLE, VERSION_2, as_people_save, plan, unstamped};

#[test]
fn a_save_is_utf_8_and_keeps_the_line_ends_and_the_other_cases() {
    let text = format!("{SAMPLE}kept below\n");
    let line_ends = ["\r\n", "\r", "\n", "\r\n", "\n"];
    for ((form, bytes), line_end) in as_people_save(&text).into_iter().zip(line_ends) {
        let mut driver = Driver::open("a.in", bytes);
        assert_has!(driver.screen(), "ignoring what follows");
        let expected = text.replace("540 600", "555 615").replace('\n', line_end);
        assert_eq!(driver.press("L]Lus").folder.read("a.in"), expected, "{form}");
    }
}

#[test]
fn an_edit_undone_after_a_save_leaves_no_trace() {
    let mut driver = Driver::open("a.toml", EXAMPLE);
    assert_has!(driver.press("desu").screen(), "a.toml*");
    assert_eq!(unstamped(&driver.press("s").folder.read("a.toml")), unstamped(EXAMPLE));
}

#[test]
fn a_case_that_is_not_valid_is_not_saved_and_not_lost() {
    let mut driver = Driver::open("sample.in", SAMPLE);
    driver.press("L]a1 2<Enter>]s").shows("Not written: case 2: Cameron is busy for 721 minutes");
    assert!(!driver.press("qy").has_quit);
    assert_eq!(driver.folder.read("sample.in"), SAMPLE);
    assert!(driver.press("uqy").has_quit);
    assert_eq!(driver.folder.read("sample.in"), SAMPLE.replace("540 600", "555 615"));
}

#[test]
fn a_file_with_an_overlap_opens_on_that_case_to_be_mended() {
    let mut driver = Driver::open("a.in", "2\n0 0\n1 1\n480 540\n530 600\n");
    assert_has!(driver.screen(), "case 2 of 2");
    assert_has!(driver.screen(), "a.in:5: Jamie's 530-600 overlaps");
    assert_eq!(driver.press("-s").folder.read("a.in"), "2\n0 0\n1 1\n480 525\n530 600\n");
}

#[test]
fn a_new_file_is_written_only_when_saved() {
    for (name, text) in [
        (
            "new.toml",
            "parents = [\"Cameron\", \"Jamie\"]\n\n[[activity]]\nwho = \"Cameron\"\ntime = \"23:00-05:00\"\ndays = \"mon-fri\"\ncounts = true\n",
        ),
        ("new.in", "1\n2 0\n1380 1440\n0 300\n"),
    ] {
        let mut driver = Driver::open_in(Folder::new(), name);
        assert!(driver.press("<Esc>a23:00-05:00<Enter><Enter><Esc>").folder.names().is_empty());
        assert_eq!(unstamped(&driver.press("s").folder.read(name)), text);
    }
}

#[test]
fn opening_a_bad_file_keeps_the_typed_path_and_the_open_day() {
    let mut driver = Driver::open("home.toml", EXAMPLE);
    driver.folder.write("bad.in", "1\n1 0\n5 5\n");
    driver.size = (250, 24);
    let screen = driver.press("o<Folder>b<Tab><Enter>").screen();
    assert_has!(screen, "bad.in:3: the activity 5-5 has no length");
    assert_has!(screen, format!("› {}", driver.folder.path("bad.in").display()));
    assert_eq!(driver.plan(), plan(EXAMPLE));
}

#[test]
fn opening_with_unsaved_edits_asks_first() {
    let mut driver = Driver::open("home.toml", EXAMPLE);
    driver.folder.write("sample.in", SAMPLE);
    assert_has!(driver.press("deo<Folder>sample.in<Enter>").screen(), "Save them before opening sample.in?");
    assert_has!(driver.press("y").screen(), "case 1 of 5");
    assert!(!driver.folder.read("home.toml").contains("gym"));
}

#[test]
fn writing_over_another_file_asks_first() {
    let mut driver = Driver::open("home.toml", EXAMPLE);
    driver.folder.write("other.toml", "# theirs");
    assert_has!(driver.press("S<Folder>other.toml<Enter>").screen(), "other.toml exists. Overwrite it?");
    assert_eq!(driver.press("n").folder.read("other.toml"), "# theirs");
    assert_eq!(
        unstamped(&driver.press("S<Folder>other.toml<Enter>y").folder.read("other.toml")),
        unstamped(EXAMPLE)
    );
}

#[test]
fn a_plan_of_a_higher_version_is_never_overwritten() {
    let mut driver = Driver::open("home.toml", EXAMPLE);
    driver.folder.write("home.toml", "version = 99");
    driver.size = (250, 24);
    assert_has!(driver.press("des").screen(), "this plan is version 99");
    assert_eq!(driver.folder.read("home.toml"), "version = 99");
}

#[test]
fn an_export_is_what_the_command_prints() {
    let mut driver = Driver::open("home.toml", EXAMPLE);
    driver.press("=x<Folder>fridge.svg<Enter>x<Enter>");

    assert_eq!(
        driver.folder.read("fridge.svg"),
        svg::page(Report::new(&crate::testing::solution(plan(EXAMPLE))))
    );
    assert_has!(driver.folder.read("home-ana.ics"), "SUMMARY:Ana on duty");
}

#[test]
fn a_calendar_can_be_for_one_parent_and_tells_of_a_clash() {
    let plan = "activity = [{ who = 'Cameron', time = '9-11' }, { who = 'Jamie', time = '10-17' }]";
    let mut driver = Driver::open("home.toml", plan);
    driver.size = (250, 24);
    assert_has!(driver.press("x<Folder>a.ics for Jaime<Enter>").screen(), "did you mean \"Jamie\"?");
    assert_has!(
        driver.press("<Esc>x<Folder>a.svg for Jamie<Enter>").screen(),
        "Only a calendar can be for one parent"
    );
    let screen = driver.press("<Esc>x<Folder>a.ics for jamie<Enter>").screen();
    assert_has!(screen, "from today for Jamie. It has times when nobody has the child");
    let calendar = driver.folder.read("a.ics");
    assert!(calendar.contains("Jamie on duty") && !calendar.contains("Cameron on duty"));
    driver.press("x<Folder>plan for Jamie.ics<Enter>");
    assert_has!(driver.folder.read("plan for Jamie.ics"), "Cameron on duty");
}

#[test]
fn a_file_keeps_its_kind_and_one_case_can_be_exported() {
    let mut driver = Driver::open("sample.in", SAMPLE);
    driver.press("]LS<Folder>home.toml<Enter>").shows("That name is for another kind of file");
    driver.press("<Esc>x<Folder>one.in<Enter>").shows("this case alone");
    assert_eq!(driver.folder.read("one.in"), "1\n2 0\n900 1260\n195 555\n");
    assert_eq!(driver.folder.read("sample.in"), SAMPLE);
}

#[test]
fn a_plan_with_needs_is_edited_and_saved_without_loss() {
    let mut driver = Driver::open("a.toml", VERSION_2);
    assert_eq!(
        unstamped(&driver.press("=jLe<Enter>s").folder.read("a.toml")),
        unstamped(VERSION_2).replace("17:00-21:30", "17:15-21:45")
    );
}
