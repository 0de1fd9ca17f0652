//! Random plans, and their parts.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use super::setting;
use crate::household::plan::{Entry, List, Plan, Role, SplitOver, UserText};
use crate::time::{Days, Minute, Minutes, Repeat, Span, Weekday};

/// Spans whose ends are multiples of `grid` minutes.
pub fn span(grid: i32, longest: i32) -> impl Strategy<Value = Span> {
    (0..1440 / grid, 1..=longest / grid)
        .prop_map(move |(start, length)| Span::new(Minute(start * grid), Minutes(length * grid)))
}

pub fn days() -> impl Strategy<Value = Days> {
    let names: Vec<_> = Weekday::all().map(Weekday::name).collect();
    subsequence(names, 1..=7).prop_map(|names| names.join(",").parse().unwrap())
}

/// The role of an entry in that list that says nothing else.
pub fn usual_role(list: List) -> Role {
    match list {
        List::Parent(parent) => Role::busy(parent),
        List::Child => Role::Cover,
    }
}

/// Labels, with those that could be mistaken for a time, a day or markup.
pub fn label() -> impl Strategy<Value = UserText> {
    let words = [
        "gym",
        "9-5",
        "540",
        "mon",
        "to",
        "pm",
        "sleep",
        "nap",
        "away",
        "in",
        "at home",
        "2x",
        "5h",
        "jan",
        ",",
        "”",
        "in turns",
        "\"",
        "'",
        "\\",
        "#",
        "<b>&",
        "保育園",
        "👶",
        "é",
        "\x1b[2J",
    ];
    vec(select(words.to_vec()), 0..4).prop_map(|words| UserText::new(&words.join(" ")).unwrap())
}

/// A day or a week with cover and clashes, with its times and its slack on a grid, split 50/50.
pub fn household(grid: i32) -> impl Strategy<Value = Plan> {
    let entry = (select(List::ALL.map(usual_role).to_vec()), label(), span(grid, 480), days());
    let rules = (prop_oneof![Just(0), 0..=240 / grid], proptest::option::of(span(grid, 720)), any::<bool>());
    (vec(entry, 0..8), any::<bool>(), rules).prop_map(
        move |(entries, is_weekly, (slack, quiet, quiet_first))| {
            let mut plan = Plan::default();
            for (role, label, span, days) in entries {
                plan.put(Entry::new(
                    plan.next_id(),
                    role,
                    label,
                    span,
                    if is_weekly { days.into() } else { Repeat::DAILY },
                ));
            }
            let rules = &mut plan.settings.rules;
            (rules.slack, rules.quiet, rules.quiet_first) = (Minutes(slack * grid), quiet, quiet_first);
            (rules.split_over, rules.shortest, rules.longest) = (SplitOver::Day, None, None);
            plan
        },
    )
}

/// The same with any split.
pub fn uneven_household(grid: i32) -> impl Strategy<Value = Plan> {
    (household(grid), prop_oneof![Just(50), 0..=100]).prop_map(|(plan, percent)| split(plan, percent))
}

fn split(mut plan: Plan, percent: i32) -> Plan {
    setting("split").set(&mut plan.settings, &format!("{percent}/{}", 100 - percent)).unwrap();
    plan
}
