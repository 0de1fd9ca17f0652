//! Calendars as programs write them, and as nobody should.

use jiff::tz::TimeZone;
use proptest::prelude::*;

use super::windows_zones;
use crate::assert_has;
use crate::testing::hostile::hostile;
use crate::testing::{OUTLOOK, calendar_in_berlin, date, seeded};
use crate::time::{Clock, Dates};

/// `events` has `|` for a line end and `||` between events.
fn calendar(head: &str, events: &str) -> String {
    let events: String =
        events.split("||").map(|event| format!("BEGIN:VEVENT|{event}|END:VEVENT|")).collect();
    format!("BEGIN:VCALENDAR|{head}|{events}END:VCALENDAR|").replace('|', "\r\n")
}

/// Each instance in some days from Monday 4 January 2027, in Berlin.
fn found(text: impl AsRef<[u8]>, days: i32) -> Vec<String> {
    let (calendar, first) = (calendar_in_berlin(text.as_ref()).unwrap(), date("2027-01-04"));
    assert_eq!(calendar.warnings("a.ics", first, true).len(), 0);
    let instances = calendar.instances(Dates { first, last: first.plus(days - 1) }, "", 1000).into_iter();
    let shown = instances.map(|instance| {
        let day = first.plus(instance.period.start.day()).day_and_month();
        format!("{day} {} {}", Clock::Hours24.spell(instance.period.span()), instance.title).trim().to_owned()
    });
    shown.collect()
}

#[test]
fn rules_give_their_dates() {
    for (start, rule, dates) in [
        ("20270104", "FREQ=DAILY;INTERVAL=9;COUNT=3", "4 Jan, 13 Jan, 22 Jan"),
        ("20270105", "FREQ=WEEKLY;BYDAY=TH;COUNT=2", "5 Jan, 7 Jan"),
        ("20270104", "FREQ=WEEKLY;INTERVAL=2;BYDAY=SU,MO;WKST=SU;COUNT=3", "4 Jan, 17 Jan, 18 Jan"),
        ("20270104", "FREQ=WEEKLY;INTERVAL=2;BYDAY=SU,MO;COUNT=3", "4 Jan, 10 Jan, 18 Jan"),
        ("20270104", "FREQ=WEEKLY;BYDAY=MO,WE,FR;BYSETPOS=-1;UNTIL=20270115", "4 Jan, 8 Jan, 15 Jan"),
        ("20270104", "FREQ=DAILY;UNTIL=20270105T080000Z", "4 Jan, 5 Jan"),
        ("20270104", "FREQ=DAILY;UNTIL=20270105T075959Z", "4 Jan"),
        ("20261031", "FREQ=MONTHLY", "31 Jan, 31 Mar"),
        ("20261031", "FREQ=MONTHLY;BYMONTHDAY=-1", "31 Jan, 28 Feb, 31 Mar"),
        ("20261110", "FREQ=MONTHLY;INTERVAL=2;BYDAY=2TU,-1FR", "12 Jan, 29 Jan, 9 Mar, 26 Mar"),
        ("20261231", "FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1", "29 Jan, 26 Feb, 31 Mar"),
        ("19990214", "FREQ=YEARLY", "14 Feb"),
        ("20260108", "FREQ=YEARLY;BYWEEKNO=2", "14 Jan"),
        ("20250106", "FREQ=YEARLY;BYWEEKNO=1,-41;BYDAY=MO,SU", "4 Jan, 10 Jan, 22 Mar, 28 Mar"),
        ("20250106", "FREQ=YEARLY;BYWEEKNO=1;BYDAY=MO;WKST=FR", "4 Jan"),
        ("20250106", "FREQ=YEARLY;BYWEEKNO=2;BYDAY=SU;WKST=SU", "10 Jan"),
        ("20251229", "FREQ=YEARLY;INTERVAL=2;BYWEEKNO=1;BYDAY=MO", ""),
        ("20260406", "FREQ=WEEKLY;BYMONTH=4;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=1", "1 Apr"),
        (
            "20260306",
            "FREQ=WEEKLY;BYMONTH=3;BYDAY=MO,WE,FR;BYSETPOS=-1",
            "5 Mar, 12 Mar, 19 Mar, 26 Mar, 31 Mar",
        ),
        ("19990214", "FREQ=YEARLY;INTERVAL=3", ""),
        ("20200101", "FREQ=YEARLY;BYDAY=6MO", "8 Feb"),
        ("20200101", "FREQ=YEARLY;BYMONTH=1,2;BYDAY=MO;BYSETPOS=5,-1", "1 Feb, 22 Feb"),
        ("00010101", "FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30", ""),
        ("20000101", "FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30;COUNT=4000000000", ""),
        ("00010101", "FREQ=MONTHLY;BYMONTH=3;BYHOUR=9", "1 Mar"),
    ] {
        let found = found(calendar("", &format!("DTSTART:{start}T090000|DURATION:PT1H|RRULE:{rule}")), 90);
        assert_eq!(found.join(", ").replace(" 09:00-10:00", ""), dates, "{rule}");
    }
}

#[test]
fn instances_are_moved_cancelled_and_added() {
    let series =
        "UID:a|SUMMARY:a|DTSTART:20261228T090000|DTEND:20261228T100000|RRULE:FREQ=WEEKLY;BYDAY=MO,WE";
    let other = |rest: &str| format!("||UID:a|SUMMARY:b|RECURRENCE-ID{rest}");
    for (more, expected) in [
        ("|EXDATE:20270104T080000Z".into(), "6 Jan 09:00-10:00 a"),
        (
            "|EXDATE;VALUE=DATE:20270104,20270106|RDATE;VALUE=PERIOD:20270109T120000/PT2H".into(),
            "9 Jan 12:00-14:00 a",
        ),
        (
            "|RRULE:FREQ=DAILY;BYDAY=WE,SU|EXDATE:20270104T090000".into(),
            "6 Jan 09:00-10:00 a, 10 Jan 09:00-10:00 a",
        ),
        (other(":20270104T080000Z|DTSTART:20270104T090000|STATUS:CANCELLED"), "6 Jan 09:00-10:00 a"),
        (other(":20270104T090000|DTSTART:20270112T090000|DURATION:PT1H"), "6 Jan 09:00-10:00 a"),
        (
            other(":20261230T090000|DTSTART:20270105T110000|DURATION:PT1H"),
            "4 Jan 09:00-10:00 a, 5 Jan 11:00-12:00 b, 6 Jan 09:00-10:00 a",
        ),
        (
            other(";RANGE=THISANDFUTURE:20261230T090000|DTSTART:20261231T130000|DURATION:PT2H"),
            "5 Jan 13:00-15:00 b, 7 Jan 13:00-15:00 b",
        ),
        (
            "||UID:a|SEQUENCE:1|DTSTART:20261228T090000|DURATION:PT1H|RRULE:FREQ=WEEKLY;BYDAY=FR".into(),
            "8 Jan 09:00-10:00",
        ),
    ] {
        assert_eq!(found(calendar("", &format!("{series}{more}")), 7).join(", "), expected, "{more}");
    }
    let days = "UID:a|DTSTART;VALUE=DATE:20270104|RRULE:FREQ=DAILY;COUNT=2||UID:a|RECURRENCE-ID:20270104T230000Z|DTSTART;VALUE=DATE:20270108";
    assert_eq!(found(calendar("", days), 7), ["4 Jan 00:00+24h", "8 Jan 00:00+24h"]);
}

#[test]
fn what_keeps_nobody_busy_is_left_out() {
    let event = |more| {
        found(
            calendar(
                "X-WR-CALNAME:ola@example.org",
                &format!("DTSTART:20270104T090010|DTEND:20270104T095901|{more}"),
            ),
            7,
        )
    };
    for more in [
        "STATUS:CANCELLED",
        "TRANSP:TRANSPARENT",
        "X-MICROSOFT-CDO-BUSYSTATUS:FREE",
        "UID:1@handover",
        "DTEND:20270104T090010",
        "ATTENDEE;CN=\"Ola: me\";PARTSTAT=DECLINED:mailto:OLA@example.org",
    ] {
        assert_eq!(event(more), [""; 0], "{more}");
    }
    for more in [
        "STATUS:TENTATIVE",
        "DTEND:20270104T095910",
        "ATTENDEE;PARTSTAT=DECLINED:mailto:other@example.org",
        "BEGIN:VALARM|SUMMARY:ring|DURATION:PT5M|END:VALARM",
        "DESCRIPTION:one|End: of the day|begin: early",
    ] {
        assert_eq!(event(more), ["4 Jan 09:00-10:00"], "{more}");
    }
}

#[test]
fn whole_days_stay_whole_whatever_their_seconds() {
    assert_eq!(found(calendar("", "DTSTART:20270104T090030|DURATION:P1D"), 7), ["4 Jan 09:00+24h"]);
}

#[test]
fn a_series_keeps_its_own_clock_across_both_zones_changes() {
    let times: Vec<_> = found(OUTLOOK, 90).into_iter().filter(|instance| instance.contains("Mar")).collect();
    let expected = ["8 Mar 15:00-16:00", "15 Mar 14:00-15:00", "22 Mar 14:00-15:00", "29 Mar 15:00-16:00"];
    assert_eq!(times, expected.map(|times| format!("{times} Planning, weekly")));
}

#[test]
#[ignore = "needs a time zone database"]
fn public_data_has_every_zone_that_is_named() {
    assert!(windows_zones::rows().count() > 130);
    windows_zones::rows().for_each(|[.., iana]| assert!(TimeZone::get(iana).is_ok(), "{iana}"));
    for zone in [
        "asia/TOKYO",
        "Tokyo Standard Time",
        "\"(UTC+09:00) Osaka, Sapporo\"",
        "(GMT+09:00) Seoul",
        "/mozilla.org/1/Asia/Tokyo",
    ] {
        let event = format!("DTSTART;TZID={zone}:20270104T170000|DURATION:PT1H");
        assert_eq!(found(calendar("", &event), 7), ["4 Jan 09:00-10:00"], "{zone}");
    }
    assert_eq!(
        found(calendar("X-WR-TIMEZONE:Asia/Tokyo", "DTSTART:20270104T170000|DURATION:PT1H"), 7),
        ["4 Jan 09:00-10:00"]
    );
}

#[test]
fn text_survives_folds_and_old_encodings() {
    let text = calendar("", "DTSTART:20270104T090000|DURATION:PT1H|SUMMARY:B?ro");
    for letter in [&b"\xc3\r\n \xbc"[..], b"\xfc", b"\r\n\t\xc3\xbc"] {
        let (before, after) = text.split_once('?').unwrap();
        assert_eq!(
            found([before.as_bytes(), letter, after.as_bytes()].concat().repeat(2), 7),
            ["4 Jan 09:00-10:00 Büro"; 2]
        );
    }
}

#[test]
fn an_event_that_cannot_be_read_is_named_with_its_line() {
    for (lines, cause) in [
        ("DTSTART:20270132T090000", "its DTSTART is \"20270132T090000\""),
        ("DTSTART;TZID=Atlantis:20270104T090000", "its time zone \"Atlantis\" is unknown"),
        ("DTSTART:20270104T090000|RRULE:FREQ=SECONDLY", "\"FREQ=SECONDLY\""),
        ("DTSTART:20270104T090000|RRULE:FREQ=YEARLY;BYYEARDAY=2", "\"BYYEARDAY=2\""),
        ("DTSTART:20270104T090000|DTEND:20270102T080000", "ends before it starts"),
    ] {
        let text = calendar("", &format!("SUMMARY:Review|{lines}"));
        let calendar = calendar_in_berlin(text.as_bytes()).unwrap();
        let warning = calendar.warnings("a.ics", date("2027-01-04"), true).remove(0).1;
        assert_has!(warning, "a.ics:3: the event \"Review\" is left out");
        assert_has!(warning, cause);
    }
}

#[test]
fn a_file_that_is_no_whole_calendar_is_refused_and_not_quoted() {
    for (text, cause) in [(&OUTLOOK[..OUTLOOK.len() - 20], "cut off"), ("secret: 1", "not a calendar")] {
        let message = calendar_in_berlin(text.as_bytes()).err().unwrap().message;
        assert!(message.contains(cause) && !message.contains("secret"), "{message}");
    }
}

const RULES: &str = "BEGIN:VCALENDAR\nBEGIN:VEVENT\nUID:a\nDTSTART:20261231T230000Z\nDURATION:P1DT2H\n\
    RRULE:FREQ=MONTHLY;INTERVAL=1;BYDAY=MO,-1TU;BYSETPOS=1,-1;COUNT=24\nRDATE:20270105T090000/PT1H\nEXDATE:20270104\nEND:VEVENT\n\
    BEGIN:VEVENT\nUID:a\nRECURRENCE-ID;RANGE=THISANDFUTURE:20270125T230000Z\nDTSTART:99991231T235959Z\nEND:VEVENT\n\
    BEGIN:VFREEBUSY\nFREEBUSY:00000101T000000Z/P9999999W\nEND:VFREEBUSY\nEND:VCALENDAR\n";

#[test]
fn a_damaged_calendar_gives_the_same_minutes_for_a_week_as_for_its_days() {
    let with_events = std::cell::Cell::new(0);
    proptest!(seeded(3000), |(bytes in hostile(&[OUTLOOK, RULES]))| {
        let Ok(calendar) = calendar_in_berlin(&bytes) else { return Ok(()) };
        let busy = |dates| calendar.instances(dates, "", 1000).iter().map(|own| own.period.length().0).sum::<i32>();
        for week in ["0001-01-01", "2027-01-04", "9999-12-27"].map(|monday| date(monday).week().dates()) {
            with_events.set(with_events.get() + usize::from(busy(week) > 0));
            prop_assert_eq!(busy(week), week.iter().map(|day| busy(Dates { first: day, last: day })).sum::<i32>());
        }
    });
    assert!(with_events.get() > 1000, "{}", with_events.get());
}

#[test]
fn the_hours_of_a_duration_are_exact_and_its_days_are_on_the_clock() {
    for (lines, last) in [
        ("DURATION:PT12H|RRULE:FREQ=WEEKLY", "27 Mar 19:00-08:00"),
        ("DURATION:PT12H|RDATE:20270327T190000", "27 Mar 19:00-08:00"),
        ("DURATION:P1D|RRULE:FREQ=WEEKLY", "27 Mar 19:00+24h"),
        ("DTEND:20270321T070000|RRULE:FREQ=WEEKLY", "27 Mar 19:00-07:00"),
    ] {
        let all = found(calendar("", &format!("DTSTART:20270320T190000|{lines}")), 84);
        assert_eq!(all.last().unwrap(), last, "{lines}");
    }
}

#[test]
fn a_series_of_whole_days_lasts_until_midnight_in_the_zone_of_its_file() {
    let zone = "BEGIN:VTIMEZONE|TZID:East|BEGIN:STANDARD|DTSTART:16010101T000000|TZOFFSETTO:+0900|END:STANDARD|END:VTIMEZONE";
    for (until, days) in [("20270105T150000Z", 3), ("20270105T145959Z", 2)] {
        let event = format!("DTSTART;VALUE=DATE:20270104|RRULE:FREQ=DAILY;UNTIL={until}");
        assert_eq!(found(calendar(zone, &event), 7).len(), days, "{until}");
    }
}

#[test]
fn a_title_can_cancel_a_meeting() {
    for (title, count) in [("Canceled: review", 0), ("Annulé : revue", 0), ("Cancelled orders: review", 1)] {
        let event = format!("SUMMARY:{title}|STATUS:CONFIRMED|DTSTART:20270104T090000|DURATION:PT1H");
        assert_eq!(found(calendar("", &event), 1).len(), count, "{title}");
    }
}

fn warnings(events: &str, knows_email: bool) -> Vec<String> {
    let calendar = calendar_in_berlin(calendar("", events).as_bytes()).unwrap();
    calendar.warnings("a.ics", date("2027-01-04"), knows_email).into_iter().map(|(_, text)| text).collect()
}

#[test]
fn a_time_from_midnight_to_midnight_is_all_day() {
    for (lines, is_all_day) in [
        ("DTSTART:20270105T000000|DTEND:20270106T000000", true),
        ("DTSTART:20270105T000000|DURATION:P3D|TRANSP:TRANSPARENT", true),
        ("DTSTART:20270104T230000Z|DTEND:20270105T230000Z", true),
        ("DTSTART:20261222T000000|DTEND:20261223T000000|RRULE:FREQ=WEEKLY", true),
        ("DTSTART:20270105T070000|DTEND:20270106T070000", false),
        ("DTSTART:20270105T000000|DTEND:20270105T080000", false),
        ("DTSTART:20270105T000000Z|DTEND:20270106T000000Z", false),
    ] {
        let calendar = calendar_in_berlin(calendar("", lines).as_bytes()).unwrap();
        let instances = calendar.instances(date("2027-01-04").week().dates(), "", 10);
        assert_eq!(Vec::from_iter(instances.iter().map(|found| found.is_all_day)), [is_all_day], "{lines}");
    }
}

#[test]
fn travel_is_busy_time_before_an_event() {
    let event = |start| format!("DTSTART:{start}|DURATION:PT1H|X-APPLE-TRAVEL-DURATION;VALUE=DURATION:PT45M");
    assert_eq!(found(calendar("", &event("20261229T140000|RRULE:FREQ=WEEKLY")), 7), ["5 Jan 13:15-15:00"]);
    assert_eq!(found(calendar("", &event("20270111T001500")), 7), ["10 Jan 23:30-24:00"]);
    assert_has!(warnings(&event("20270105T140000").replace("PT45M", "soon"), true)[0], "travel time");
}

#[test]
fn an_end_before_the_start_on_one_date_is_a_night_shift() {
    for (times, minutes) in [
        ("DTSTART:20270104T190000|DTEND:20270104T073000", 1140..1890),
        ("DTSTART:20270104T180000Z|DTEND:20270103T233000Z", 1140..1470),
    ] {
        let calendar = calendar_in_berlin(calendar("", times).as_bytes()).unwrap();
        let period = calendar.instances(date("2027-01-04").week().dates(), "", 10)[0].period;
        assert_eq!(period.start.0..period.end.0, minutes);
        assert_has!(warnings(times, true)[0], "is read as a night shift");
    }
    assert_has!(warnings("DTSTART:20270104T190000|DTEND:20270103T200000", true)[0], "is left out");
}

#[test]
fn a_files_own_zone_goes_before_a_short_name() {
    let zone = "BEGIN:VTIMEZONE|TZID:GMT|BEGIN:STANDARD|DTSTART:19700101T000000|TZOFFSETTO:+0300|END:STANDARD|END:VTIMEZONE";
    assert_eq!(
        found(calendar(zone, "DTSTART;TZID=GMT:20270104T090000|DURATION:PT1H"), 7),
        ["4 Jan 07:00-08:00"]
    );
    assert_eq!(windows_zones::iana_name("(UTC-06:00) Alberta"), Some("America/Edmonton"));
}

#[test]
fn a_moved_instance_of_a_cancelled_series_is_cancelled() {
    let events = "UID:a|DTSTART:20261228T090000|DURATION:PT1H|RRULE:FREQ=WEEKLY|STATUS:CANCELLED||\
        UID:a|RECURRENCE-ID;RANGE=THISANDFUTURE:20270104T090000|DTSTART:20270105T090000|DURATION:PT1H";
    assert_eq!(found(calendar("", events), 14), [""; 0]);
}

#[test]
fn lost_and_declined_events_are_each_warned_of_once_unless_they_are_long_over() {
    let three = |year: u32, lines: &str| {
        let event =
            |day| format!("SUMMARY:a|SEQUENCE:{day}|DTSTART:{year}010{day}T090000|DURATION:PT1H|{lines}");
        [4, 5, 6].map(event).join("||")
    };
    let declined = "ATTENDEE;PARTSTAT=DECLINED:mailto:ola@example.org";
    for (lines, advice) in [("UID:rota", "(like 1 other) has the UID"), (declined, "add email =")] {
        let [only] = &warnings(&three(2027, lines), false)[..] else { panic!("{lines}") };
        assert_has!(only, advice);
        assert_eq!(warnings(&three(2021, lines), false), [""; 0]);
    }
    assert_eq!(warnings(&three(2027, declined), true), [""; 0]);
    for (end, count) in [("", 3), (";UNTIL=20220101", 0), (";COUNT=9", 0), (";UNTIL=20270201", 3)] {
        assert_eq!(warnings(&three(2021, &format!("RRULE:FREQ=HOURLY{end}")), true).len(), count, "{end}");
    }
}

#[test]
fn a_private_event_is_just_busy() {
    let series = "UID:a|SUMMARY:secret|DTSTART:20270104T090000|DURATION:PT1H|RRULE:FREQ=DAILY";
    let moved = "UID:a|SUMMARY:secret|RECURRENCE-ID:20270105T090000|DTSTART:20270105T100000|DURATION:PT1H";
    for (class, title) in
        [("PRIVATE", "busy"), ("confidential", "busy"), ("X-OWN", "busy"), ("PUBLIC", "secret")]
    {
        let expected = [format!("4 Jan 09:00-10:00 {title}"), format!("5 Jan 10:00-11:00 {title}")];
        assert_eq!(found(calendar("", &format!("{series}|CLASS:{class}||{moved}")), 2), expected);
        assert_has!(
            warnings(&format!("SUMMARY:secret|CLASS:{class}"), true)[0],
            format!("\"{title}\" is left out")
        );
    }
}

#[test]
fn an_empty_file_is_refused() {
    assert_has!(calendar_in_berlin(b"\r\n").err().unwrap().message, "the file is empty");
}
