//! Lines as parents type them. The lines and their meanings are invented and model-labelled.

use proptest::prelude::*;

use super::{Context, Scope, settings, sheet, start};
use crate::assert_has;
use crate::household::plan::{Entry, List, Need, Plan, Role};
use crate::sheet::{Answers, LINE};
use crate::testing::hostile::hostile;
use crate::testing::households::{tangled, with_dates};
use crate::testing::{FAMILY, data_rows, date, plan, read_data, seeded, solve};
use crate::time::{Clock, Date};

const HOUSEHOLD: &str = "parents = ['Ana', 'Ben']\nactivity = [\n\
    { who = 'Ana', label = 'work', time = '9-17', days = 'mon-fri', counts = true },\n\
    { who = 'Ana', label = 'gym', time = '18-19', days = 'tue,thu' },\n\
    { who = 'Ana', label = 'night shift', time = '19:00-07:00', days = 'sat', counts = true },\n\
    { who = 'Ben', label = 'office', time = '9-15', days = 'mon-fri', counts = true },\n\
    { who = 'Ben', label = 'choir', time = '19-21', days = 'wed' }]\n\
    cover = [{ label = 'nursery', time = '8:00-17:30', days = 'mon-fri' }]\n";

/// A Tuesday.
fn today() -> Date {
    date("2027-01-05")
}

fn context<'a>(plan: &'a Plan, list: &str) -> Context<'a> {
    let (list, id) = (plan.settings.parent_named(list).map_or(List::Child, List::Parent), plan.next_id());
    Context { plan, list, today: today(), clock: Clock::Hours24, id, new_id: id, base: None }
}

fn answers(pairs: &[(&str, &str)]) -> Answers {
    pairs.iter().map(|&(name, value)| (name.into(), value.into())).collect()
}

/// What it takes to save something, from the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Effort {
    NoQuestion,
    OnlyEnter,
    AChoice,
    /// Enter alone saves nothing, and no choice gives what was meant.
    MoreTyping,
    /// Enter alone saves something else, and no choice gives what was meant.
    Misread,
}

/// Everything that some choices among the questions would save. What Enter alone saves comes first.
fn endings(answers: Answers, context: Context, effort: Effort) -> Vec<(Effort, Vec<Entry>)> {
    let sheet = sheet(&answers, context);
    let Some(question) = sheet.question else {
        return Vec::from_iter(sheet.outcome.map(|entries| (effort, entries)));
    };
    let follow = |(index, value): (usize, String)| {
        let own = if index == 0 && question.has_a_default { Effort::OnlyEnter } else { Effort::AChoice };
        let mut answers = answers.clone();
        assert_ne!(answers.insert(question.field.clone(), value.clone()), Some(value), "asked twice");
        endings(answers, context, effort.max(own))
    };
    let values = question.choices.iter().enumerate();
    values.filter_map(|(index, choice)| Some((index, choice.value.clone()?))).flat_map(follow).collect()
}

fn by_enter(plan: &Plan, list: &str, line: &str) -> Option<Vec<Entry>> {
    let all = endings(answers(&[(LINE, line)]), context(plan, list), Effort::NoQuestion);
    all.into_iter().find(|(effort, _)| *effort <= Effort::OnlyEnter).map(|(_, entries)| entries)
}

/// Whether `entry` takes the same minutes in the same way as the table that `means` has. Labels may differ.
fn is_meant(entry: &Entry, means: &str, base: &Plan) -> bool {
    let Some((section, table)) = means.split_once(" = ") else { return false };
    let has_a_time = table.contains("time =") || table.contains("after =");
    let table = if has_a_time { table.into() } else { table.replacen('{', "{ time = '0-24',", 1) };
    let [first, second] = &base.settings.names.0;
    let wanted = plan(&format!("parents = ['{first}', '{second}']\n{section} = [{table}]"));
    let terms = |entry: &Entry| {
        let role = if means.contains("counts") { entry.role } else { entry.role.counted(false) };
        // A need that is labelled sleep can be met on call, which a table need not say.
        let role = role.need().map_or(role, |need| Role::Need(Need { at_home: false, ..need }));
        let starts: Vec<_> = (0..800).map(|days| entry.repeat.starts_on(today().plus(days))).collect();
        (
            role,
            entry.span,
            entry.travel,
            entry.open,
            entry.turns,
            entry.rest.clone(),
            entry.of.clone(),
            starts,
        )
    };
    terms(entry) == terms(&wanted.entries()[0])
}

fn effort(context: Context, line: &str, is_meant: impl Fn(&Entry) -> bool) -> (Effort, String) {
    let all = endings(answers(&[(LINE, line)]), context, Effort::NoQuestion);
    let meant = all.iter().filter(|(_, entries)| matches!(&entries[..], [only] if is_meant(only)));
    let by_enter = all.first().filter(|(effort, _)| *effort <= Effort::OnlyEnter);
    let effort = meant.map(|(effort, _)| *effort).min();
    let shown = all.first().map(|(effort, entries)| {
        let Entry { role, span, repeat, of, label, .. } = &entries[0];
        format!("{effort:?} {label} {role:?} {} {} {of:?}", Clock::Hours24.spell(*span), repeat.in_words())
    });
    let effort = effort.unwrap_or(if by_enter.is_some() { Effort::Misread } else { Effort::MoreTyping });
    (effort, format!("{effort:?}: {line}: {}", shown.unwrap_or_default()))
}

fn rows(table: &str) -> Vec<Vec<String>> {
    table.lines().skip(1).map(|row| row.split('\t').map(String::from).collect()).collect()
}

/// Each row has a list, a line, what it means or "refused", and perhaps that a refusal will do too.
fn check_sentences(base: &Plan, rows: Vec<Vec<String>>) {
    let wrong = rows.into_iter().filter_map(|row| {
        let (effort, words) = effort(context(base, &row[0]), &row[1], |entry| is_meant(entry, &row[2], base));
        let may_be_refused = row[2..].contains(&"refused".into());
        let is_right = match effort {
            Effort::Misread => {
                row[2] == "refused"
                    && sheet(&answers(&[(LINE, &row[1])]), context(base, &row[0])).question.is_some()
            }
            Effort::MoreTyping => may_be_refused,
            _ => true,
        };
        (!is_right).then_some(words)
    });
    let wrong: Vec<_> = wrong.collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

/// Each row has a line, a label, a time and days, or a line and that it is refused.
fn check_lines(rows: Vec<Vec<String>>) {
    let empty = Plan::default();
    let context = Context { today: date("2026-12-25"), ..context(&empty, "Cameron") };
    let wrong = rows.into_iter().filter_map(|row| {
        let is_meant = |Entry { label, span, repeat, .. }: &Entry| {
            let when = if repeat.has_dates() { repeat.in_words() } else { repeat.days.to_string() };
            row[1..] == [label.raw().into(), Clock::Hours24.spell(*span), when]
        };
        let (effort, words) = effort(context, &row[0], is_meant);
        let asks = || sheet(&answers(&[(LINE, &row[0])]), context).question.is_some();
        let is_right = if row[1].starts_with("refused") {
            effort != Effort::Misread || asks()
        } else {
            effort <= Effort::AChoice
        };
        (!is_right).then(|| format!("{words} {:?}", &row[1..]))
    });
    let wrong: Vec<_> = wrong.collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
fn sentences_are_understood_or_asked_about() {
    check_sentences(&plan(HOUSEHOLD), rows(include_str!("../../../tests/fixtures/sentences.tsv")));
}

#[test]
fn times_and_days_are_understood_or_asked_about() {
    check_lines(rows(include_str!("../../../tests/fixtures/lines.tsv")));
}

#[test]
#[ignore = "needs HANDOVER_DATA"]
fn public_data_sentences() {
    check_sentences(&plan(&read_data("typing/base.toml")), data_rows("typing/sentences.tsv"));
}

#[test]
#[ignore = "needs HANDOVER_DATA"]
fn public_data_lines() {
    check_lines(data_rows("typing/lines.tsv"));
}

/// `--nocapture` shows the figures.
#[test]
fn of_a_hundred_natural_lines_half_need_no_question_and_four_in_five_only_enter() {
    let base = plan(HOUSEHOLD);
    let all: Vec<_> = rows(include_str!("../../../tests/fixtures/voices.tsv"))
        .iter()
        .map(|row| effort(context(&base, &row[0]), &row[1], |entry| is_meant(entry, &row[2], &base)))
        .collect();
    all.iter().filter(|(effort, _)| *effort > Effort::OnlyEnter).for_each(|(_, words)| println!("{words}"));
    let at_most = |most| all.iter().filter(|(effort, _)| *effort <= most).count();
    let counts = [Effort::NoQuestion, Effort::OnlyEnter, Effort::MoreTyping].map(at_most);
    println!("no question, only Enter, not misread: {counts:?}");
    assert!(counts[0] >= 50 && counts[1] >= 80 && counts[2] == 100);
}

#[test]
fn what_is_in_doubt_is_asked_and_the_likelier_choice_comes_first() {
    let base = plan(HOUSEHOLD);
    for (list, line, means) in [
        (
            "Ana",
            "take her to swimming Sat 9:30-10:30",
            "duty = { who = 'Ana', time = '09:30-10:30', days = 'sat' }",
        ),
        ("Ana", "grandma has her thursday 9-5", "cover = { time = '9-17', days = 'thu' }"),
        ("Ana", "dentist thu 2-3pm", "activity = { who = 'Ana', time = '14-15', date = 2027-01-07 }"),
        (
            "child",
            "holiday club 9-4 15-19 feb",
            "cover = { time = '9-16', from = 2027-02-15, until = 2027-02-19 }",
        ),
        ("Ben", "easter holidays 26 mar - 9 apr", "off = { from = 2027-03-26, until = 2027-04-09 }"),
        ("child", "away tomorrow", "activity = { who = 'Ana', date = 2027-01-06 }"),
        (
            "Ben",
            "12h shift 7am-7pm sundays",
            "activity = { who = 'Ben', time = '7-19', days = 'sun', counts = true }",
        ),
        ("child", "school 8:45-3:15", "cover = { time = '08:45-15:15', days = 'mon-fri' }"),
        ("child", "vaccinations 10-11 14 jan", "duty = { who = 'Ana', time = '10-11', date = 2027-01-14 }"),
        (
            "Ben",
            "teaching 8-4 mon-fri",
            "activity = { who = 'Ben', time = '8-16', days = 'mon-fri', counts = true }",
        ),
        (
            "Ben",
            "overtime 5-8pm tomorrow",
            "activity = { who = 'Ben', time = '17-20', date = 2027-01-06, counts = true }",
        ),
        (
            "Ben",
            "offsite 9-5 tomorrow",
            "activity = { who = 'Ben', time = '9-17', date = 2027-01-06, counts = true }",
        ),
        (
            "Ana",
            "course 9-12 mondays starting 4 jan",
            "activity = { who = 'Ana', time = '9-12', days = 'mon', from = 2027-01-04 }",
        ),
        (
            "Ana",
            "Ben does pickup thursday",
            "duty = { who = 'Ben', time = '17:30-17:45', date = 2027-01-07 }",
        ),
        (
            "Ana",
            "work 6 hours between 8 and 6 weekdays",
            "activity = { who = 'Ana', time = '8-18', total = '6h', days = 'mon-fri' }",
        ),
    ] {
        let (effort, words) = effort(context(&base, list), line, |entry| is_meant(entry, means, &base));
        assert!(effort <= Effort::OnlyEnter, "{words}");
    }
    for line in ["working late thursday", "gym 9-25", "gym 6-7pm tuseday"] {
        assert_eq!(by_enter(&base, "Ana", line), None, "{line}");
    }
    let owners: Vec<_> =
        by_enter(&base, "Ana", "bank holiday 3 may").unwrap().iter().map(|off| off.role).collect();
    assert_eq!(owners, List::ALL.map(Role::Off));
}

#[test]
fn a_day_off_takes_the_shifts_that_start_on_it_and_no_part_of_another() {
    let nurse = plan(include_str!("../../../assets/nurse.toml"));
    for (line, hours) in [
        ("day off 9 jan", Some("00:00+24h")),
        ("day off 14 jan", Some("18:30-08:00")),
        // She comes home from a night shift that morning, and has no other.
        ("day off 16 jan", None),
        ("annual leave 11-24 jan", Some("00:00+24h")),
    ] {
        let spelled = by_enter(&nurse, "Rosa", line).map(|off| Clock::Hours24.spell(off[0].span));
        assert_eq!(spelled.as_deref(), hours, "{line}");
    }
}

#[test]
fn time_off_lists_what_it_removes_and_a_tick_changes_that() {
    let (base, line) = (plan(HOUSEHOLD), (LINE, "day off 7 jan"));
    let fields = sheet(&answers(&[line]), context(&base, "Ana")).fields;
    let removes = fields.iter().find(|field| field.name == "Removes").unwrap();
    assert_eq!(
        format!("{:?} {}", removes.input, removes.value),
        r#"Ticks(["Ana's work", "Ana's gym"]) Ana's work"#
    );
    let both = sheet(&answers(&[line, ("Removes", "Ana's work\nAna's gym")]), context(&base, "Ana"));
    assert_eq!(Vec::from_iter(both.outcome.unwrap()[0].of.iter().map(|label| label.raw())), ["work", "gym"]);
}

#[test]
fn a_line_names_a_child_or_the_form_asks_which() {
    let family = plan(FAMILY);
    let names = |line| {
        let children = by_enter(&family, "child", line).unwrap()[0].children;
        Vec::from_iter(children.iter().filter_map(|child| Some(family.settings.children.name(child)?.raw())))
    };
    assert_eq!(names("Leo sick tomorrow"), ["Leo"]);
    assert_eq!(names("Mia after school club 15:15-17:00 tuesdays"), ["Mia"]);
    let question = sheet(&answers(&[(LINE, "sick tomorrow")]), context(&family, "child")).question;
    assert_eq!(question.unwrap().text, "Which of the children?");
}

#[test]
fn the_form_of_any_entry_gives_that_entry_back() {
    let generated = (0..60).map(|seed| with_dates(tangled(seed, seed as usize % 3), seed, today()));
    for plan in generated.chain([FAMILY, include_str!("../../../assets/nurse.toml")].map(plan)) {
        for entry in plan.entries().iter().filter(|entry| !entry.role.is_off()) {
            let context =
                Context { list: entry.role.list(), id: entry.id, base: Some(entry), ..context(&plan, "") };
            let sheet = sheet(&Answers::new(), context);
            assert!(sheet.question.is_none());
            assert_eq!(sheet.outcome, Ok(vec![entry.clone()]));
        }
    }
}

#[test]
fn a_scope_parts_an_entry_with_no_date_lost_or_doubled() {
    let nurse = plan(include_str!("../../../assets/nurse.toml"));
    for entry in nurse.entries().iter().filter(|entry| entry.rest.is_none()) {
        for first in (0..20).map(|days| today().plus(days)).filter(|&date| entry.repeat.starts_on(date)) {
            for scope in [Scope::Date(first), Scope::From(first), Scope::From(first.plus(1))] {
                let rest = scope.taken_from(entry, &nurse).entry(entry.id).unwrap().clone();
                for date in (-20..60).map(|days| today().plus(days)) {
                    let starts =
                        [entry, &rest, &scope.part_of(entry)].map(|own| u8::from(own.repeat.starts_on(date)));
                    assert_eq!(starts[0], starts[1] + starts[2], "{scope:?} on {date}");
                }
            }
        }
    }
}

#[test]
fn the_first_form_gives_a_family_a_week_with_no_clash() {
    let (empty, typed) = (
        Plan::default(),
        [
            ("First parent", "Ana"),
            ("  their work", "7:30-2:30"),
            ("Second parent", "Ben"),
            ("  their work ", "9:30-5:30 mon-fri"),
            ("Children", "Mia and Leo"),
            ("  Mia's cover", "school 8:45-3:15"),
            ("  Leo's cover", "nursery 8-4, 15m travel"),
            ("Bedtime", "7:30"),
        ],
    );
    let family = start::sheet(&answers(&typed), context(&empty, "")).outcome.unwrap();
    let entries = family
        .entries()
        .iter()
        .map(|entry| format!("{} {} {}", entry.label, Clock::Hours24.spell(entry.span), entry.repeat.days));
    assert_eq!(
        entries.collect::<Vec<_>>(),
        [
            "work 07:30-14:30 mon-fri",
            "work 09:30-17:30 mon-fri",
            "school 08:45-15:15 mon-fri",
            "nursery 08:00-16:00 mon-fri",
            "bedtime 18:30-19:30 daily",
            "night 19:30-06:30 daily"
        ]
    );
    assert!(!solve(&family).has_clash() && family.entries()[5].turns);
}

#[test]
fn the_first_form_takes_work_with_no_fixed_hours() {
    let (empty, typed) = (Plan::default(), answers(&[("  their work", "6h in 8-18 weekdays")]));
    let work = start::sheet(&typed, context(&empty, "")).outcome.unwrap().entries()[0].clone();
    assert!(work.role.counts());
    assert_eq!(
        work.role.need().map(|need| (need.is_a_total, need.length)),
        Some((true, Some(crate::time::HOUR * 6)))
    );
}

#[test]
fn the_settings_refuse_what_a_file_would() {
    for (name, text, cause) in
        [("Children", "Mia, mia", "twice"), ("Children", "a,b,c,d,e,f,g", "6"), ("Time zone", "Mars", "Mars")]
    {
        assert_has!(
            settings::sheet(&answers(&[(name, text)]), &plan(FAMILY)).outcome.unwrap_err().cause,
            cause
        );
    }
}

proptest! {
    #![proptest_config(seeded(400))]
    #[test]
    fn whatever_a_damaged_line_saves_is_a_valid_entry(
        line in hostile(&["Leo's nursery 8:30-4pm every other mon-fri from 7 jan until 3 may except 9 feb, 20m travel"]),
    ) {
        let family = plan(FAMILY);
        let sheet = sheet(&answers(&[(LINE, &String::from_utf8_lossy(&line))]), context(&family, "Maya"));
        prop_assert!(sheet.outcome.iter().flatten().all(|entry| entry.check().is_ok()));
    }
}
