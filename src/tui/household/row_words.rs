//! One row of a list: an entry, a calendar or one of its events. It is all words, so that it needs no legend.

use itertools::chain;
use ratatui::macros::line;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::row::Row;
use crate::household::agenda::Event;
use crate::household::plan::{Entry, Role};
use crate::household::report::Report;
use crate::text::{fit, pad};
use crate::time::{DAY, Date, Day, Days, Minute, Minutes};
use crate::tui::widgets::theme::Theme;

/// A label is cut this short before the days give way.
const SHORTEST_LABEL: usize = 8;

/// What does not happen on `day` recedes.
pub fn line(report: Report, row: Row, day: Day, theme: Theme, width: usize) -> Line<'static> {
    let (entry, times) = match row {
        Row::Event(event) if !event.is_busy => (&event.entry, "not busy".into()),
        Row::Entry(entry) | Row::Event(Event { entry, .. }) => (entry, times(report, entry)),
        Row::Calendar(calendar) => {
            let counts = if calendar.counts { ", counts as work" } else { "" };
            return theme
                .strongly(fit(&format!("Calendar {}{counts}", calendar.origin.name()), width))
                .into();
        }
    };
    // A need that follows an activity has no times, and its words take their place.
    let times = pad(&times, times.width().max(report.clock.span_width())) + " ";
    let times = if entry.rest.is_some() { String::new() } else { times };
    let (label, mut when, room) =
        (label(report, entry), when(report, entry), width.saturating_sub(times.width()));
    if room < when.width() + label.width().min(SHORTEST_LABEL) {
        when.clear();
    }
    let (label, mut details) = (fit(&label, room - when.width()), String::new());
    let left = room - when.width() - label.width();
    for detail in details_of(entry).filter(|_| matches!(row, Row::Entry(_))) {
        let lead = if label.is_empty() && details.is_empty() { "" } else { ", " };
        if details.width() + lead.len() + detail.width() <= left {
            details += &format!("{lead}{detail}");
        }
    }
    let style = if report.agenda.touches(entry.id, day.period()) { Style::new() } else { theme.faint() };
    line![Span::styled(times + &label, style), theme.faintly(pad(&details, left) + &when)]
}

/// "09:00–17:00", or for what lasts days and starts on one, "Fri 18:00–Mon 08:30".
fn times(report: Report, Entry { span, repeat, .. }: &Entry) -> String {
    let only_day = repeat.days.iter().next().filter(|_| repeat.days.count() == 1);
    match repeat.date.map(|date| date.weekday()).or(only_day).filter(|_| span.length() > DAY) {
        Some(day) => {
            let when = |minute: Minute| {
                format!("{} {}", day.plus(minute.day()).short_name(), report.clock.time(minute))
            };
            format!("{}–{}", when(span.period().start), when(span.period().end))
        }
        None if span.length() == DAY && !span.is_overnight() => "all day".into(),
        None => report.clock.span(*span),
    }
}

/// An entry's label, with its children's names and a need's length.
fn label(report: Report, entry: &Entry) -> String {
    let names = report.children_of(entry).map_or(String::new(), |names| names + ": ");
    let length = entry.role.need().map_or(String::new(), |need| {
        let in_all = if need.is_a_total { " in all" } else { "" };
        let next_to = entry.rest.as_ref().map_or(String::new(), |_| format!(" {}", report.window(entry)));
        format!(" {}{in_all}{next_to}", need.length(entry.span.length()).in_short())
    });
    format!("{names}{}{length}", report.caption(entry)).trim_start().into()
}

/// The most important first.
fn details_of(entry: &Entry) -> impl Iterator<Item = String> {
    let kind = match entry.role {
        _ if entry.is_in_turns() => Some("in turns".into()),
        Role::Off(_) if !entry.label.is_empty() => Some(format!("no {}", entry.removed())),
        Role::Asleep if !entry.label.is_empty() => Some("asleep".into()),
        Role::Together if !entry.label.is_empty() => Some("together".into()),
        Role::Need(need) => need.times.map(|times| format!("{times}× a week")),
        Role::Duty(_) => Some("on duty".into()),
        _ => (entry.role.counts() && !entry.label.is_work()).then(|| "work".into()),
    };
    let is_uncounted = entry.label.is_work() && !entry.role.counts() && entry.role.busy_parent().is_some();
    let travel = entry.travel;
    chain!(
        kind,
        entry.repeat.every.map(|every| every.in_words()),
        is_uncounted.then(|| "not in the split".into()),
        (travel > Minutes::ZERO).then(|| format!("{} travel", travel.in_short())),
    )
}

/// "Mon–Thu", "7 Jan", "from 4 Jan", "not Tue". Nothing for every day.
fn when(report: Report, Entry { repeat, .. }: &Entry) -> String {
    let due =
        report.week().into_iter().flat_map(|week| week.dates().iter()).filter(|&date| repeat.is_due_on(date));
    let days = |is_skipped| {
        Days::of(due.clone().filter(|&date| repeat.skips(date) == is_skipped).map(Date::weekday))
    };
    let text = match (repeat.date, repeat.from, repeat.until, days(true), days(false)) {
        (.., Some(_), None) => "skipped".into(),
        (.., Some(skipped), _) => format!("not {}", skipped.in_short()),
        (Some(date), ..) => date.day_and_month(),
        (_, Some(first), Some(last), ..) if repeat.every.is_none() && repeat.days == Days::DAILY => {
            let is_one_month = first.civil().first_of_month() == last.civil().first_of_month();
            let start = if is_one_month { first.civil().day().to_string() } else { first.day_and_month() };
            format!("{start}–{}", last.day_and_month())
        }
        (_, Some(from), ..) if report.week().is_none() => format!("from {}", from.day_and_month()),
        (.., Some(until), _, None) => format!("until {}", until.day_and_month()),
        (.., days) if days.unwrap_or(repeat.days) == Days::DAILY => return String::new(),
        (.., days) => days.unwrap_or(repeat.days).in_short(),
    };
    format!(" {text}")
}
