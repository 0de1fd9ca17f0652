//! The hours that a line may mean, the likeliest first.

use super::presets::{has_any, words_of};
use super::slots::{Context, Kind};
use crate::household::plan::{Children, Role};
use crate::time::{HOUR, Minute, Minutes, Period, QUARTER_HOUR, Span, TypedSpan};

const LONGEST_LIKELY: Minutes = Minutes(14 * 60);
const LONGEST_EVENING: Minutes = Minutes(6 * 60);
const EVENING: &str = "evening|night|dinner|drinks|pub|quiz|cinema|party|bedtime|bed|bath|story|babysitter|babysit|sitter|choir|out|club|dream|feed|football|netball|rehearsal|training|class";
const MORNING: &str = "morning|mornings|wake|early|breakfast|lie";

/// There is more than one only if the half of the day is in doubt.
pub fn readings(typed: TypedSpan, label: &str, kind: Option<Kind>, part_of_day: Option<Span>) -> Vec<Span> {
    let words = words_of(label);
    let has = |list| has_any(list, &words);
    let starts_with_night = words.first().is_some_and(|word| word.starts_with("night")) && !has("out");
    let is_sleep = (kind == Some(Kind::Asleep) || has("sleep|sleeps|overnight") || starts_with_night)
        && !has("nap|naps|in");
    let Ok(mut all) = typed.readings(is_sleep).or_else(|_| typed.readings(true)) else { return Vec::new() };
    let usual = all[0];
    let is_a_shift = has("shift") || kind == Some(Kind::Work);
    let longest = if is_sleep || is_a_shift { LONGEST_LIKELY } else { HOUR * 12 };
    all.retain(|&span| span == usual || span.length() <= longest);
    if let Some(part) = part_of_day {
        let starts_in_it =
            |span: &Span| part.start().until(span.start() + HOUR * 2) < part.length() + HOUR * 2;
        if let Some(span) = all.iter().copied().filter(starts_in_it).min_by_key(|span| span.length()) {
            return vec![span];
        }
    }
    let starts_within =
        |span: Span, first, last| (Minute(first * 60)..Minute(last * 60)).contains(&span.start());
    let is_likelier = |span: Span| match () {
        () if is_sleep => false,
        () if is_a_shift && (usual.length() <= HOUR || usual.length() == HOUR * 12) => {
            span.length() >= HOUR * 12 && starts_within(span, 5, 12)
        }
        () if has(MORNING) => starts_within(span, 4, 12) && span.length() <= usual.length(),
        () => {
            has(EVENING)
                && starts_within(span, 17, 24)
                && span.length() <= LONGEST_EVENING
                && !(has("out|club|party|feed|football|netball|rehearsal|training|class")
                    && starts_within(usual, 9, 12)
                    && !has("dream"))
        }
    };
    all.sort_by_key(|&span| !is_likelier(span));
    // An hour or two from eight is as often an evening as a morning.
    let is_short_from_eight = starts_within(usual, 8, 9)
        && usual.length() <= HOUR * 3
        && kind.is_none_or(|kind| kind != Kind::Duty);
    if !(typed.is_in_doubt(is_sleep) || typed.is_open() && (is_short_from_eight || all[0] != usual)) {
        all = vec![if typed.is_open() { usual } else { all[0] }];
    }
    all
}

/// The hours of what the label names: a turn such as bedtime, or a run.
pub fn of_what_is_named(label: &str, children: Children, context: Context) -> Vec<Span> {
    let words = words_of(label);
    let mut spans = Vec::new();
    for entry in context.plan.entries_where(|entry| !entry.is_one_off() && entry.children.overlaps(children))
    {
        let (Period { start, end }, travel) = (entry.span.period(), entry.travel);
        let with_the_child = travel.max(QUARTER_HOUR);
        let span = match entry.role {
            Role::Cover if has_any("pickup|pick|picks|collect|collects", &words) => {
                Span::new(end - travel, travel + with_the_child)
            }
            Role::Cover if has_any("dropoff|drop|drops", &words) => {
                Span::new(start - with_the_child, travel + with_the_child)
            }
            _ if entry.is_in_turns() && has_any(&entry.turn_name().to_lowercase(), &words) => entry.span,
            _ => continue,
        };
        spans.extend((!spans.contains(&span)).then_some(span));
    }
    spans
}
