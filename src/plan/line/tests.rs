//! Times, days and entries as people type them.

use proptest::prelude::*;

use super::EntryLine;
use crate::assert_has;
use crate::testing::hostile::hostile;
use crate::testing::plans::{clock, days, label, span};
use crate::testing::seeded;
use crate::time::{Clock, Days};

fn read(line: &str, clock: Clock) -> Result<String, String> {
    let EntryLine { label, span, days } = EntryLine::parse(line, clock)?;
    Ok(format!("{}|{label}|{days}", Clock::Hours24.spell(span)))
}

#[test]
fn spans() {
    let table: &[(&[&str], &str)] = &[
        (&["9-10", "9 - 10", "9–10", "9 to 10", "9h-10h", "9am-10am", "9+1h", "540 600"], "09:00-10:00"),
        (&["9:30-10", "930-10", "0930-1000", "9.30-10", "9h30-10", "9:30 AM - 10 am"], "09:30-10:00"),
        (&["9+90m", "9+1h30", "9 + 90m"], "09:00-10:30"),
        (&["9:30 PM to 10:30 PM"], "21:30-22:30"),
        (&["noon-1pm", "12-1", "12pm-1pm", "noon-1"], "12:00-13:00"),
        (&["9pm-midnight", "21-24:00", "9-midnight", "9pm-12am", "1260 1440"], "21:00-24:00"),
        (&["midnight-6", "12am-6am", "0-6", "24:00-06:00"], "00:00-06:00"),
        (&["23-5", "11pm-5am", "1380 300"], "23:00-05:00"),
        (&["9pm-5am"], "21:00-05:00"),
        (&["09:00-05:00", "09-5"], "09:00-05:00"),
        (&["12:00-10:00"], "12:00-10:00"),
        (&["9-5", "9am-5", "9-5pm", "9:00-5:00"], "09:00-17:00"),
        (&["8:30-4"], "08:30-16:00"),
        (&["2-4pm"], "14:00-16:00"),
        (&["11-1pm"], "11:00-13:00"),
        (&["0-24", "00:00-24:00", "0 1440"], "00:00+24h"),
        (&["06:00+24h"], "06:00+24h"),
        (&["540-600"], "05:40-06:00"),
    ];
    for (lines, span) in table {
        for line in *lines {
            assert_eq!(read(line, Clock::Hours24), Ok(format!("{span}||daily")), "{line}");
        }
    }
}

#[test]
fn numbers_are_minutes_while_the_clock_shows_minutes() {
    assert_eq!(read("540-600", Clock::Minutes).unwrap(), "09:00-10:00||daily");
    assert_eq!(read("gym 9:00-10:00", Clock::Minutes).unwrap(), "09:00-10:00|gym|daily");
}

#[test]
fn sets_of_days() {
    for (text, days) in [
        ("mon,wed", "mon,wed"),
        ("Mon, Wed", "mon,wed"),
        ("mon-fri", "mon-fri"),
        ("fri-mon", "mon,fri-sun"),
        ("Monday", "mon"),
        ("weekdays", "mon-fri"),
        ("weekends", "sat,sun"),
        ("daily", "daily"),
        ("mon-sun", "daily"),
    ] {
        assert_eq!(text.parse::<Days>().unwrap().to_string(), days);
        assert_eq!(read(&format!("9-10 {text}"), Clock::Hours24), Ok(format!("09:00-10:00||{days}")));
    }
}

#[test]
fn labels_stand_before_or_after() {
    for (line, entry) in [
        ("gym 630-730 mon,wed", "06:30-07:30|gym|mon,wed"),
        ("630-730 mon,wed gym", "06:30-07:30|gym|mon,wed"),
        ("9-5 work from home", "09:00-17:00|work from home|daily"),
        ("room 101 9-10", "09:00-10:00|room 101|daily"),
        ("drop-off 8-8:30", "08:00-08:30|drop-off|daily"),
        ("Sunday school 10-11 sun", "10:00-11:00|Sunday school|sun"),
        ("\"9-5 club\" 18-19", "18:00-19:00|9-5 club|daily"),
    ] {
        assert_eq!(read(line, Clock::Hours24).as_deref(), Ok(entry));
    }
}

#[test]
fn mistakes_are_named() {
    for (line, message) in [
        ("9-9", "it ends when it starts"),
        ("gym", "expected a time like"),
        ("9-25", "\"25\" is not a time"),
        ("9:60-10", "\"9:60\" is not a time"),
        ("13pm-2", "\"13pm\" is not a time"),
        ("9+25h", "longer than a day"),
        ("540 1441", "a day ends at 1440"),
        ("gym 9-10 mno", "unknown day \"mno\"; did you mean \"mon\"?"),
        ("9-10 mon,wde", "unknown day \"wde\"; did you mean \"wed\"?"),
        ("9-10 11-12", "two times"),
        (&format!("{} 9-10", "x".repeat(201)), "at most 200 characters"),
    ] {
        assert_has!(read(line, Clock::Hours24).unwrap_err(), message);
    }
}

proptest! {
    #![proptest_config(seeded(5000))]

    #[test]
    fn what_the_editor_writes_reads_back(label in label(), span in span(1, 1440), days in days(), clock in clock()) {
        let entry = EntryLine { label, span, days };
        prop_assert_eq!(EntryLine::parse(&entry.spell(clock), clock), Ok(entry));
    }

    /// Whole hours are where midnight, noon and 24 hours lie.
    #[test]
    fn round_spans_read_back(span in span(60, 1440), clock in clock()) {
        prop_assert_eq!(EntryLine::parse(&clock.spell(span), clock).map(|entry| entry.span), Ok(span));
    }
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn any_line_is_refused_or_reads_back(text in hostile(&["gym 630-730 mon,wed", "9:30 PM to 10.30pm", "\"a\" 9+1h30", "540 600"]), clock in clock()) {
        if let Ok(entry) = EntryLine::parse(&String::from_utf8_lossy(&text), clock) {
            prop_assert_eq!(EntryLine::parse(&entry.spell(clock), clock), Ok(entry));
        }
    }
}
