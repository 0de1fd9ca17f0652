//! Calendars and pages.

use std::collections::BTreeSet;

use icalendar::parser::{read_calendar, unfold};
use jiff::SignedDuration;
use jiff::civil::{DateTime, date};
use jiff::tz::TimeZone;

use crate::assert_has;
use crate::support::{EXAMPLE, Folder, Outcome, TODDLER, WEEK, json_lines, pipe};

/// Central Europe, spelled out so that the machine needs no time zone database.
const ZONE: &str = "CET-1CEST,M3.5.0,M10.5.0/3";
const MARKUP: &str = r#"version = 3
parents = ["A;n,a\\ <&>", "Ben\u001b[2J\nEND:VEVENT ééééééééééééééééééééééééééééééééééééééééé"]
[[activity]]
who = "a;n,a\\ <&>"
label = "</text><b>\u009b"
time = "8-18""#;

#[derive(Debug, PartialEq)]
struct Event {
    summary: String,
    start: DateTime,
    end: DateTime,
}

fn export(plan: &str, arguments: &str) -> String {
    let folder = Folder::new();
    let mut command = folder.command(&format!("schedule --format ics {arguments}"));
    Outcome::of(command.env("TZ", ZONE), plan.as_bytes()).success()
}

fn values(calendar: &str, name: &str) -> Vec<String> {
    let text = unfold(calendar);
    let events = read_calendar(&text).unwrap().components;
    events.iter().map(|event| event.find_prop(name).unwrap().val.to_string()).collect()
}

/// In local time.
fn events(calendar: &str) -> Vec<Event> {
    let local = |utc: String| {
        let instant = TimeZone::UTC.to_timestamp(DateTime::strptime("%Y%m%dT%H%M%SZ", utc).unwrap());
        TimeZone::posix(ZONE).unwrap().to_datetime(instant.unwrap())
    };
    let times = values(calendar, "DTSTART").into_iter().zip(values(calendar, "DTEND"));
    let events = values(calendar, "SUMMARY").into_iter().zip(times);
    events.map(|(summary, (start, end))| Event { summary, start: local(start), end: local(end) }).collect()
}

#[test]
fn a_calendar_across_a_clock_change_has_the_schedules_own_times() {
    let shifts = json_lines(&pipe(WEEK, "schedule --format json").success()).remove(0)["shifts"].take();
    for monday in [date(2027, 3, 22), date(2027, 10, 25)] {
        let mut expected: Vec<Event> = Vec::new();
        for (week, shift) in
            (-1..4).flat_map(|week| shifts.as_array().unwrap().iter().map(move |shift| (week, shift)))
        {
            let at = |key: &str| {
                monday.at(0, 0, 0, 0)
                    + SignedDuration::from_mins(week * 7 * 1440 + shift[key].as_i64().unwrap())
            };
            let Some(summary) = shift["who"].as_str().map(|who| format!("{who} on duty")) else { continue };
            match expected.last_mut() {
                Some(last) if last.summary == summary && last.end == at("start") => last.end = at("end"),
                _ => expected.push(Event { summary, start: at("start"), end: at("end") }),
            }
        }
        let from = monday + SignedDuration::from_hours(48);
        expected
            .retain(|event| (from..from + SignedDuration::from_hours(14 * 24)).contains(&event.start.date()));
        let mut shifts = events(&export(WEEK, &format!("--from {from} --weeks 2")));
        shifts.retain(|event| event.summary.ends_with("on duty"));
        assert_eq!(shifts, expected);
    }
}

#[test]
fn an_exchange_in_the_skipped_hour_leaves_no_gap() {
    let events = events(&export(
        "version = 3\nactivity = [{ who = 'Jamie', time = '02:30-14:30' }]",
        "--from 2027-03-27 --weeks 1",
    ));
    assert!(events.windows(2).all(|pair| pair[0].end == pair[1].start));
    assert_eq!(events[2].start, date(2027, 3, 28).at(3, 0, 0, 0));
}

#[test]
fn uids_are_unique_and_stay_the_same() {
    let uids = |arguments| values(&export(EXAMPLE, arguments), "UID").into_iter().collect::<BTreeSet<_>>();
    let all = uids("--from 2027-10-18");
    assert_eq!(all.len(), 4 * 28);
    assert_eq!(all, uids("--from 2027-10-18"));
    assert!(uids("--from 2027-10-27 --weeks 1 --for ana").is_subset(&all));
}

#[test]
fn for_keeps_one_parent() {
    assert_eq!(
        values(&export(EXAMPLE, "--from 2027-01-04 --weeks 1 --for BEN"), "SUMMARY"),
        ["Ben on duty"; 14]
    );
}

#[test]
fn shifts_are_busy_time_only_in_their_parents_own_calendar() {
    for (only, name, kind) in [("", "Ana and Ben", "TRANSPARENT"), ("--for ben", "Ben", "OPAQUE")] {
        let calendar = export(EXAMPLE, only);
        assert_has!(calendar, format!("X-WR-CALNAME:Childcare: {name}\r\n"));
        assert_eq!(BTreeSet::from_iter(values(&calendar, "TRANSP")), [kind.to_owned()].into());
    }
}

#[test]
fn a_clash_is_an_event_for_both_parents() {
    let plan = "activity = [{ who = 'Cameron', label = 'gym', time = '9-11' }, { who = 'Jamie', label = 'work', time = '10-17' }]";
    for (only, beside_it) in
        [("", "to nobody."), ("--for jamie", "to nobody."), ("--for cameron", "From nobody")]
    {
        let calendar =
            pipe(plan, &format!("schedule --format ics --from 2027-01-04 --weeks 1 {only}")).stdout;
        assert_eq!(calendar.matches("SUMMARY:Nobody has the child\r\n").count(), 7);
        assert_has!(calendar, "DESCRIPTION:Both parents are busy: Cameron's gym and Jamie's work.");
        assert_has!(calendar, beside_it);
    }
}

#[test]
fn events_name_errands_and_placed_needs() {
    let plain = "version = 3\nsplit = '100/0'\ncover = [{ label = 'daycare', time = '8-16' }]\n";
    let calendar = export(plain, "--from 2027-01-04 --weeks 1");
    assert_has!(calendar, r"DESCRIPTION:From daycare\, to daycare.");

    let gym = "activity = [{ who = 'Jamie', label = 'gym', time = '15-17', length = '2h' }]";
    let calendar = export(&format!("{plain}{gym}"), "--from 2027-01-04 --weeks 1");
    let at = |hour| date(2027, 1, 4).at(hour, 0, 0, 0);
    let titles: Vec<_> =
        events(&calendar).into_iter().take(4).map(|event| (event.summary, event.start)).collect();
    let expected = [
        ("Drop off at daycare (Cameron)", 8),
        ("Jamie's gym", 15),
        ("Pick up from daycare (Cameron)", 16),
        ("Cameron on duty", 16),
    ];
    assert_eq!(titles, expected.map(|(title, hour)| (title.into(), at(hour))));
    assert_eq!(BTreeSet::from_iter(values(&calendar, "UID")).len(), 28);
}

#[test]
fn covers_in_a_row_are_each_named() {
    let plan = "version = 2\nlongest = '24h'\nsplit = '100/0'
        cover = [{ label = 'club', time = '15-18' }, { label = 'school', time = '8-15' }]";
    assert_has!(export(plan, "--from 2027-01-04"), r"From club\, to school.");
    assert_has!(pipe(plan, "schedule").success(), "08:00–18:00  school, club");
}

#[test]
fn a_calendar_with_no_event_is_refused() {
    let outcome = pipe("version = 3\nsplit = '100/0'", "schedule --format ics --for jamie");
    assert_has!(outcome.refusal(), "there is no shift for Jamie on these dates");
}

#[test]
fn an_unknown_time_zone_is_refused() {
    let folder = Folder::with("a.toml", EXAMPLE);
    let outcome =
        Outcome::of(folder.command("schedule a.toml --format ics").env("TZ", "Europe/Nowhere"), b"");
    assert_has!(outcome.refusal(), "unknown time zone \"Europe/Nowhere\"");
}

#[test]
fn a_calendars_bytes_follow_the_standard() {
    let calendar = export(MARKUP, "--from 2027-01-04 --weeks 1");
    assert!(calendar.starts_with("BEGIN:VCALENDAR\r\n") && calendar.ends_with("END:VCALENDAR\r\n"));
    assert!(calendar.split("\r\n").all(|line| line.len() <= 75 && !line.contains(char::is_control)));
    assert_has!(calendar, "é\r\n é");
    assert_has!(calendar, r"SUMMARY:A\;n\,a\\ <&> on duty");
    assert_eq!(events(&calendar).len(), 14);
    assert!(!export("version = 3\nactivity = [{ who = 'Jamie', time = '12-24' }]", "").contains("T24"));
}

#[test]
fn names_and_labels_stay_text() {
    for arguments in ["schedule", "schedule --format json", "schedule --format svg", "explain"] {
        let output = pipe(MARKUP, arguments).success();
        assert!(!output.contains(|c: char| c.is_control() && c != '\n'), "{arguments}");
    }
    let page = pipe(MARKUP, "schedule --format svg").success();
    assert_has!(page, "&lt;/text&gt;&lt;b&gt;");
    assert_has!(page, r"A;n,a\ &lt;&amp;&gt;");
    let json = pipe(MARKUP, "schedule --format json").success();
    let shifts = json_lines(&json).remove(0)["shifts"].take();
    assert!(shifts.as_array().unwrap().iter().any(|shift| shift["who"] == r"A;n,a\ <&>"));
}

#[test]
fn a_page_has_every_day_and_every_exchange() {
    let week = pipe(WEEK, "schedule --format svg").success();
    for text in ["Maya and Theo: the week", "Monday", "Sunday", "daycare", "Grandpa"] {
        assert_has!(week, format!(">{text}<"));
    }
    let times = week.lines().filter_map(|line| line.strip_suffix("</text>")?.rsplit_once('>'));
    assert_eq!(
        times.filter(|(_, text)| text.find(':') == Some(2) && text.len() == 5).count(),
        25,
        "one for each exchange"
    );
    let day = pipe(EXAMPLE, "schedule --format svg").success();
    let text = pipe(EXAMPLE, "schedule").success();
    let times: Vec<_> = text.split_whitespace().filter(|word| word.contains('–')).collect();
    assert_eq!(times.len(), 4);
    times.iter().for_each(|times| assert_has!(day, format!(">{}<", &times[..5])));
}

#[test]
fn a_page_names_short_shifts_turns_and_needs_and_keeps_text_as_it_is() {
    let page = |plan: &str| pipe(plan, "schedule --format svg").stdout;
    let toddler = page(TODDLER);
    for text in [">bedtime: Maya<", ">bedtime: Theo<", ">climbing"] {
        assert_has!(toddler, text);
    }
    let short = page(
        "version = 3\nparents = ['דנה', 'Ben']\nsplit = '0/100'\nactivity = [{ who = 'Ben', label = 'to do:', time = '9:00-9:05', days = 'mon' },
         { who = 'דנה', time = '09:05-10:00' }, { who = 'דנה', time = '08:00-09:00' }, { who = 'דנה', label = 'note:', time = '12-18' },
         { who = 'Ben', time = '10:00-11:00', days = 'tue' }]",
    );
    assert_has!(short, "font-weight=\"bold\" text-anchor=\"middle\">\u{2067}דנה\u{2069}<");
    assert_has!(short, "\u{2067}דנה\u{2069}: 1h05 childcare");
    assert_has!(short, ">note:<");
    assert_has!(short, "more than a fair share");
}
