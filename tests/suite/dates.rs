//! Real weeks and calendars, from the command line.

use serde_json::json;

use crate::assert_has;
use crate::support::{DATED, Folder, OUTLOOK, Outcome, TODDLER, json_lines, pipe};

fn household(calendar: &str) -> Folder {
    let folder = Folder::with("plans/home.toml", DATED);
    folder.write("plans/work.ics", calendar);
    folder
}

#[test]
fn json_has_a_line_a_week() {
    let output = household(OUTLOOK)
        .run("schedule plans/home.toml --format json --from 2027-01-07 --weeks 2")
        .success();
    let [first, second] = &json_lines(&output)[..] else { panic!("{output}") };
    assert_eq!((&first["week"], &second["week"]), (&json!("2027-01-04"), &json!("2027-01-11")));
    assert_eq!(first["changed"], json!(["2027-01-04", "2027-01-07"]));
    assert_eq!(
        second["busy"],
        json!([{ "who": "Ola", "label": "Planning, weekly", "start": 840, "end": 900 }])
    );
    assert_eq!(first["shifts"].as_array().unwrap().last().unwrap()["end"], 10_080);
}

#[test]
fn text_says_how_a_week_differs_and_that_the_usual_one_has_no_dates() {
    let folder = household(OUTLOOK);
    insta::assert_snapshot!(folder.run("schedule plans/home.toml --from 2027-01-04").success());
    for command in ["schedule", "explain"] {
        assert_has!(folder.run(&format!("{command} plans/home.toml")).success(), "This is a usual week");
    }
    assert_has!(pipe(TODDLER, "schedule --from today").success(), "Every day is as usual.");
}

#[test]
fn explain_offers_to_move_a_one_off_out_of_a_clash() {
    let plan = format!(
        "{TODDLER}\n[[activity]]\nwho = 'Maya'\nlabel = 'dentist'\ntime = '16:00-17:00'\ndate = 2027-01-05"
    );
    let outcome = pipe(&plan, "explain --from 2027-01-04 --format json");
    let fix = &json_lines(&outcome.stdout)[0]["fixes"][0];
    assert_eq!(
        (outcome.code, &fix["start"], &fix["by"], &fix["clash"]),
        (1, &json!(960), &json!(-60), &json!(0))
    );
    assert_eq!(pipe(&plan, "schedule --from 2027-01-11").code, 0);
    for (from, code, clashes) in [("2027-01-05", 1, 1), ("2027-01-06", 0, 0)] {
        let export = pipe(&plan, &format!("schedule --format ics --from {from}"));
        assert_eq!(
            (export.code, export.stdout.matches("SUMMARY:Nobody has the child").count()),
            (code, clashes)
        );
    }
}

#[test]
fn the_page_has_its_dates_and_calendar_text_stays_text() {
    let folder = household(&OUTLOOK.replace("Client dinner", "</text>&\x1b[2J\\nEND:VEVENT"));
    let print = |format| {
        folder.run(&format!("schedule plans/home.toml --from 2027-01-04 --format {format}")).success()
    };
    let page = print("svg");
    for part in ["Rosa and Ola: 4–10 Jan 2027", ">7 Jan •<", ">10 Jan<", "&lt;/text&gt;&amp;"] {
        assert_has!(page, part);
    }
    assert!(["svg", "text", "json", "ics"].into_iter().all(|format| !print(format).contains('\x1b')));
    assert_has!(
        folder.run("schedule plans/home.toml --from 2027-01-04 --weeks 2 --format svg").refusal(),
        "one week"
    );
}

#[test]
fn a_calendar_that_cannot_be_read_is_refused() {
    let refusal =
        |folder: Folder| folder.run("schedule plans/home.toml --from 2027-01-04 --weeks 3").refusal();
    assert_has!(refusal(Folder::with("plans/home.toml", DATED)), "plans/work.ics: ");
    assert_has!(refusal(household(&OUTLOOK[..400])), "plans/work.ics: the calendar is cut off");
    let folder = Folder::with("plans/home.toml", DATED);
    folder.write("plans/work.ics/inside", "");
    assert_has!(refusal(folder), "this folder has no .ics files");
    let folder = household("");
    std::fs::File::create(folder.path("plans/work.ics")).unwrap().set_len((64 << 20) + 1).unwrap();
    assert_has!(refusal(folder), "limit of 64 MiB");
    let events = "BEGIN:VEVENT\nDTSTART:20270120T090000\nDURATION:PT1H\nEND:VEVENT\n".repeat(2001);
    assert_has!(
        refusal(household(&format!("BEGIN:VCALENDAR\n{events}END:VCALENDAR"))),
        "limit of 2,000 a week"
    );
}

#[test]
fn an_event_that_cannot_be_read_is_a_warning() {
    let outcome = household(&OUTLOOK.replace("20270107T170000Z", "soon"))
        .run("schedule plans/home.toml --from 2027-01-04");
    assert_eq!(outcome.code, 0);
    assert_has!(outcome.stderr, "warning: plans/work.ics:14: the event \"Client dinner\" is left out");
}

#[test]
fn handover_now_sets_the_date_and_the_time() {
    let run = |now: &str, arguments: &str| {
        let plan = b"activity = [{ who = 'Cameron', time = '9-13' }]";
        Outcome::of(Folder::new().command(arguments).env("HANDOVER_NOW", now), plan)
    };
    for now in ["2031-03-05T10:00", "2031-03-05 10:00:30", "2031-03-05"] {
        assert_has!(run(now, "schedule --format json --from today").success(), "\"week\":\"2031-03-03\"");
    }
    let calendar = run("2031-03-05T10:00", "schedule --format ics").success();
    assert_has!(calendar, "DTSTAMP:20310305T100000Z\r\nDTSTART:20310305T");
    for now in ["tomorrow", "2031-02-30T10:00", "2031-03-05T10:00+01:00", "2031-03-05T25:00"] {
        assert_has!(run(now, "solve").refusal(), "HANDOVER_NOW: expected a local time like");
    }
}

#[test]
fn a_calendar_may_be_a_folder_of_files_or_of_none_but_no_empty_file() {
    let folder = Folder::with("home.toml", "calendar = [{ who = 'Jamie', path = 'work' }]");
    let run = || folder.run("schedule home.toml --format json --from 2027-01-04");
    let busy = || json_lines(&run().success())[0]["busy"].as_array().unwrap().len();
    folder.write("work", "");
    assert_has!(run().refusal(), "work: the file is empty");
    std::fs::remove_file(folder.path("work")).unwrap();
    folder.write("work/displayname", "Work");
    assert_eq!(busy(), 0);
    folder.write("work/other/a.ics", "");
    assert_has!(run().refusal(), "work: this folder has no .ics files");
    for day in [5, 6] {
        let event = format!("BEGIN:VEVENT\nDTSTART:2027010{day}T090000\nDURATION:PT1H\nEND:VEVENT");
        folder.write(&format!("work/{day}.ics"), format!("BEGIN:VCALENDAR\n{event}\nEND:VCALENDAR"));
    }
    assert_eq!(busy(), 2);
    folder.write("work/7.ics", "BEGIN:VCALENDAR");
    assert_has!(run().refusal(), "work: 7.ics: the calendar is cut off");
}

#[test]
fn a_move_is_offered_once_and_only_if_it_makes_no_clash_in_another_week() {
    for clinic in ["days = 'tue', skip = 2027-01-05", "date = 2027-06-01", "from = 2027-01-12, every = '7d'"]
    {
        let plan = format!(
            "activity = [{{ who = 'Cameron', label = 'choir', time = '10:00-12:00', days = 'tue' }},\n\
             {{ who = 'Jamie', label = 'clinic', time = '12:00-14:00', {clinic} }},\n\
             {{ who = 'Jamie', label = 'dentist', time = '08:00-10:30', date = 2027-01-05 }}]"
        );
        let offers = pipe(plan, "explain --from 2027-01-04").stdout;
        assert_eq!(offers.matches("Move Jamie's dentist 30m earlier").count(), 1, "{offers}");
        assert!(!offers.contains("Move Cameron's choir"), "{offers}");
    }
}

#[test]
fn time_off_spares_the_cover_that_was_arranged_for_it() {
    let cover = "cover = [
        { label = 'school', time = '09:00-15:00', days = 'mon-fri', from = 2026-09-01, until = 2027-07-16 },
        { label = 'club', time = '15:00-17:00', days = 'mon' },
        { label = 'camp', time = '10:00-12:00', days = 'mon-tue', from = 2027-02-13, until = 2027-02-21 },
        { label = 'grandma', time = '13:00-14:00', date = 2027-02-17 }]";
    for (of, hours) in [("", 5), ("of = ['school', 'camp']", 3), ("of = 'club'", 30)] {
        let plan = format!("{cover}\n[[off]]\nfrom = 2027-02-15\nuntil = 2027-02-19\n{of}");
        let week = json_lines(&pipe(&plan, "schedule --format json --from 2027-02-15").success()).remove(0);
        let covered = week["shifts"].as_array().unwrap().iter().filter(|shift| shift["who"].is_null());
        let minutes: u64 =
            covered.map(|shift| shift["end"].as_u64().unwrap() - shift["start"].as_u64().unwrap()).sum();
        assert_eq!(minutes, hours * 60, "{of}");
    }
}

#[test]
fn cover_that_takes_two_parts_of_a_date_is_named_once() {
    let plan = "cover = [{ label = 'school', time = '09:00-15:00', travel = '10m' }, { label = 'club', time = '09:00-16:00', date = 2027-01-05 }]\n\
        off = [{ date = 2027-01-05 }]";
    let text = Folder::with("home.toml", plan).run("schedule home.toml --from 2027-01-04").success();
    assert_has!(text, "club has 09:00–09:10 and 14:50–16:00");
}
