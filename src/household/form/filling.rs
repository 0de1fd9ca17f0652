//! From a typed line to the slots that it fills, and the questions that it raises.

use std::collections::BTreeMap;

use itertools::{Itertools, chain};
use strum::IntoEnumIterator;

use super::grammar::{Parsed, Part};
use super::hours;
use super::presets::{self, Meaning, has_any, is_among, words_of};
use super::slots::{
    ALL_DAY, Context, EVERYBODY, IN_ONE_GO, IN_PARTS, Kind, ONCE, Slot, THE_CHILDREN, Values, WEEKLY,
};
use super::time_off::item_name;
use super::values::{children_text, date_text, dates_text, entry_of, owner_text, span_text};
use crate::care::Parent;
use crate::household::plan::{Children, Entry, List, Role};
use crate::sheet::{Choice, Question, yes_or_no};
use crate::text::{nearest, quoted, whole_number};
use crate::time::{
    Clock, DAY, Date, Dates, Days, HOUR, Minute, Minutes, Repeat, Span, SpanError, TypedDate, TypedDays,
    TypedSpan, Weekday, any_length, day_names, day_of_month, not_a_date, typed_time, weekday_named,
};

/// A fixed time of this length that repeats starts as work.
const WORKING_DAY: Minutes = Minutes(4 * 60);
const TWO_TIMES: &str = "The line has two times. Add one entry for each";
const ONLY_A_NEED: &str =
    "Only a parent's own need can lie somewhere within its hours, or on some of its days";
/// Words that join a label to the rest of the line, and are no part of it.
const JOINING: &str = "on|at|from|for|is|are|and|only|the|-|+|";
/// In a label, these would say when, and the grammar has not understood how.
const ABOUT_TIME: &str = "every|each|per|week|weeks|month|months|monthly|year|yearly|until|till|til|except|term|sometime|maybe|moved|instead|between|hour|hours|overnight|half";
/// With no end given, these say that the hour is not the start of something that lasts an hour.
const EDGE: &str = "late|early|back|before|after|by|opens|closes|finish|finishes|ends|starts|leave|home";
const AWAY: &str = "away|trip|town|travel|travelling|abroad|conference";
const APPOINTMENT: &str = "dentist|doctor|gp|appointment|appt|haircut|vet|interview|party|wedding|drinks|pub|night|visit|visiting|dinner|lunch|meeting|late|overtime|babysitter|sitter|vaccinations";

#[derive(Default)]
pub struct Filled {
    pub values: Values,
    pub questions: BTreeMap<Slot, Question>,
}

struct Filler<'a> {
    context: Context<'a>,
    parts: &'a [Part],
    meaning: Meaning,
    /// What the form had before the line, and what has been set by key.
    base: &'a Values,
    answers: &'a Values,
    filled: Filled,
}

macro_rules! find {
    ($parts:expr, $pattern:pat => $value:expr) => {
        $parts.iter().find_map(|part| if let $pattern = *part { Some($value) } else { None })
    };
}

macro_rules! has {
    ($parts:expr, $pattern:pat) => {
        $parts.iter().any(|part| matches!(part, $pattern))
    };
}

pub fn fill(parsed: &Parsed, base: &Values, answers: &Values, context: Context) -> Filled {
    let Parsed { parts, rest, .. } = parsed;
    let runs: Vec<_> = rest.iter().map(|run| trimmed(run)).filter(|run| !run.is_empty()).collect();
    let label = runs.join(" ");
    let quoted = label.strip_prefix(['"', '“']).and_then(|inside| inside.strip_suffix(['"', '”']));
    let literal = quoted
        .filter(|inside| !inside.contains('"'))
        .map(|inside| Meaning { label: inside.into(), ..Meaning::default() });
    let meaning = literal.clone().unwrap_or_else(|| presets::meaning(&label, context));
    let mut filler = Filler { context, parts, meaning, base, answers, filled: Filled::default() };
    for part in parts {
        if let Part::Fills(slot, value) = part {
            filler.set(*slot, value);
        }
    }
    if !filler.meaning.label.is_empty() {
        filler.set(Slot::What, filler.meaning.label.clone());
    }
    if literal.is_none() && (filler.meaning.is_a_guess || filler.meaning.kind.is_none()) {
        filler.doubt_the_label(&runs);
    }
    filler.kind();
    filler.days_and_dates();
    filler.time();
    filler.once_or_weekly();
    filler.work_or_not();
    filler.owner();
    filler.children();
    filler.doubt_the_days();
    filler.extras();
    filler.filled
}

fn trimmed(run: &str) -> &str {
    let (mut run, is_joining) = (run, |word: &str| is_among(JOINING, &word.to_lowercase()));
    loop {
        run = run.trim_matches([',', ':', ';', ' ']);
        match run.rsplit_once(' ').unwrap_or(("", run)) {
            (start, last) if !run.is_empty() && is_joining(last) => run = start,
            _ => return run.strip_prefix("- ").unwrap_or(run),
        }
    }
}

impl Filler<'_> {
    fn get(&self, slot: Slot) -> &str {
        let mut all = [self.answers, &self.filled.values, self.base].into_iter();
        all.find_map(|values| values.get(&slot)).map_or("", String::as_str)
    }

    fn has(&self, slot: Slot) -> bool {
        !self.get(slot).is_empty()
    }

    /// Whether the line itself has filled any of `slots`.
    fn says(&self, slots: &[Slot]) -> bool {
        slots.iter().any(|slot| self.filled.values.contains_key(slot))
    }

    fn set(&mut self, slot: Slot, value: impl Into<String>) {
        self.filled.values.insert(slot, value.into());
    }

    /// The first choice fills the slot meanwhile.
    fn ask(&mut self, slot: Slot, text: impl Into<String>, choices: impl IntoIterator<Item = Choice>) {
        let question = Question::new(slot.name(), text, choices);
        self.filled
            .values
            .extend(question.choices.first().and_then(|first| Some((slot, first.value.clone()?))));
        self.filled.questions.extend((!self.answers.contains_key(&slot)).then_some((slot, question)));
    }

    /// The first choice leads back to the line. `anyway` has the words for going on with it as it is, if that can be.
    fn object(&mut self, cause: impl Into<String>, anyway: Option<&str>) {
        let anyway = anyway.map(|words| Choice::new(words, &self.meaning.label));
        self.ask(Slot::What, cause, chain([Choice { words: "Change the line".into(), value: None }], anyway));
    }

    fn is_new(&self) -> bool {
        self.context.base.is_none()
    }

    fn chosen_kind(&self) -> Option<Kind> {
        self.get(Slot::Kind).parse().ok()
    }

    fn label_has(&self, list: &str) -> bool {
        has_any(list, &words_of(&self.meaning.label))
    }

    fn entry(&self) -> Option<Entry> {
        let values =
            [self.base, &self.filled.values, self.answers].into_iter().flat_map(Values::clone).collect();
        entry_of(&values, self.context).ok()
    }

    /// Something that looks like a time or a day must not slip into the label unnoticed.
    fn doubt_the_label(&mut self, runs: &[&str]) {
        let unquoted = runs.iter().flat_map(|run| run.split('"').step_by(2)).flat_map(|part| part.split(' '));
        let is_a_title = |word: &&str| {
            runs[0].starts_with(&format!("{word} "))
                && word.starts_with(char::is_uppercase)
                && word.ends_with("day")
        };
        let cause =
            unquoted.filter(|word| !is_a_title(word)).find_map(|word| suspicion(word, self.context.today));
        let goes_on = |run: &str| is_among("with|at|for|in|to", run.split(' ').next().unwrap_or_default());
        let stray = runs.iter().skip(1).find(|run| !goes_on(run));
        if let Some(cause) = cause.or(stray.map(|run| format!("{} is not understood", quoted(run)))) {
            self.object(cause, Some("Keep it as part of the label"));
        }
    }

    fn kind(&mut self) {
        // In "12h shift 7-19" the length only repeats the hours.
        let hours = find!(self.parts, Part::Span(span) => span.readings(true).unwrap_or_default());
        let length = find!(self.parts, Part::Length(length) => length);
        let leaves_room =
            length.is_some_and(|length| hours.iter().flatten().all(|span| span.length() != length));
        let has_hours =
            has!(self.parts, Part::Span(_) | Part::TimeOfDay(..)) && !has!(self.parts, Part::Start(_));
        let is_a_choice = has!(self.parts, Part::Days { days: TypedDays { is_choice: true, .. }, .. });
        let is_a_need = leaves_room && has_hours || is_a_choice || self.says(&[Slot::Times, Slot::NextTo]);
        let is_plain_sleep = self.meaning.kind == Some(Kind::Asleep) && self.meaning.label.is_empty();
        let is_a_turn =
            self.filled.values.get(&Slot::Turns).is_some_and(|turns| turns == "yes") && !is_plain_sleep;
        let stated = Kind::among(&self.filled.values).or(is_a_turn.then_some(Kind::Turn));
        let may_be_a_need = matches!(self.meaning.kind, None | Some(Kind::Work | Kind::Busy));
        let kind = stated.or((is_a_need && may_be_a_need).then_some(Kind::Need)).or(self.meaning.kind);
        self.meaning.is_a_guess &= stated.is_none() && self.is_new();
        if let Some(kind) = kind.filter(|_| self.is_new() || stated.is_some() || is_a_need) {
            self.set(Slot::Kind, kind.name());
        }
        if is_a_choice {
            self.set(Slot::Times, "1");
        }
        match (self.chosen_kind() == Some(Kind::Need), length) {
            (true, Some(length)) => self.set(Slot::Length, length.in_short()),
            (false, _) if is_a_need => self.object(ONLY_A_NEED, Some("Take all of them")),
            _ => {}
        }
    }

    fn days_and_dates(&mut self) {
        let (parts, today) = (self.parts, self.context.today);
        let first_day =
            find!(parts, Part::Stay { first, is_on_weekdays: true, .. } => first.weekday().into());
        let mut days = first_day.or(find!(parts, Part::Days { days, .. } => days.days));
        if let Some(left) = find!(parts, Part::DaysLeft(left) => left) {
            let all = days.or(self.get(Slot::Days).parse().ok()).unwrap_or(Days::DAILY);
            days = Days::of(all.iter().filter(|&day| left.contains(day)));
        }
        let first_date = find!(parts, Part::Stay { first, is_on_weekdays: false, .. } => first);
        let one_date = first_date.or(find!(parts, Part::TimeOfDay(_, true) => today));
        let dates = find!(parts, Part::Dates(dates) => dates).or(one_date.map(Dates::from));
        let mut from = dates.map(|dates| dates.first).or(find!(parts, Part::From(first) => first));
        let mut until = find!(parts, Part::Until(last) => last).or(dates.map(|dates| dates.last));
        if let Some(count) = find!(parts, Part::Lasting { days } => days) {
            let first =
                from.or(days.and_then(|days| days.iter().map(|day| today.next(day)).min())).unwrap_or(today);
            (from, until) = (from.or((count < 28).then_some(first)), Some(first.plus(count - 1)));
        }
        if let Some(first) = find!(parts, Part::Alternate(first) => first) {
            let weeks = from.map_or(0, |from| (from.week().weeks_since(first.week()) + 1).div_euclid(2) * 2);
            from = from.max(Some(first.plus(7 * weeks)));
            self.set(Slot::Repeats, "every 2 weeks");
        }
        let has_hours = has!(parts, Part::Span(_) | Part::Start(_));
        if until.is_some() && self.is_new() && (self.chosen_kind() == Some(Kind::Off) || !has_hours) {
            from = from.or(Some(today));
        }
        let passes_a_sunday =
            |days: Days| days.plus(1).contains(Weekday::MONDAY) && days.contains(Weekday::MONDAY);
        if days.is_some_and(|days| days != Days::DAILY && passes_a_sunday(days))
            && dates.is_some_and(|dates| dates.count() <= 7)
        {
            self.object("Those days lie in two weeks. Give their dates, like 15-18 jan", None);
        }
        let one_date = from.filter(|_| from == until);
        if days.is_some() || one_date.is_some() {
            self.set(Slot::Days, days.map_or(String::new(), |days| days.to_string()));
        }
        let old = self.context.base.map_or(Repeat::DAILY, |base| base.repeat.clone());
        match (one_date, from.or(until)) {
            (Some(date), _) => self.set(Slot::Dates, date_text(date)),
            (_, Some(_)) => self.set(Slot::Dates, dates_text(from.or(old.from), until.or(old.until))),
            _ if days.is_some() && old.date.is_some() => self.set(Slot::Dates, ""),
            _ => {}
        }
    }

    fn time(&mut self) {
        let (parts, context, kind, is_new) = (self.parts, self.context, self.chosen_kind(), self.is_new());
        let part_of_day = find!(parts, Part::TimeOfDay(span, _) => span);
        let start = find!(parts, Part::Start(start) => start);
        let length = find!(parts, Part::Length(length) => length);
        let lasting = length.or(context.base.map(|base| base.span.length())).unwrap_or(HOUR);
        let in_the_line =
            find!(parts, Part::Span(span) => span).or(start.map(|time| TypedSpan::lasting(time, lasting)));
        let answer = self.answers.get(&Slot::Time);
        let typed = answer.map_or(in_the_line, |text| TypedSpan::parse(text, Clock::Hours24).ok());
        let label = self.get(Slot::What);
        let named = hours::of_what_is_named(label, self.meaning.children.unwrap_or(Children::ALL), context);
        let mut spans = match (typed, find!(parts, Part::Stay { span, .. } => span)) {
            (Some(typed), _) => hours::readings(typed, label, kind, part_of_day),
            (None, Some(span)) => vec![span],
            _ if !named.is_empty() && is_new && matches!(kind, Some(Kind::Duty | Kind::Cover)) => named,
            _ => Vec::from_iter(part_of_day),
        };
        if let (Some(part), Some(_), Some(span)) = (part_of_day, typed, spans.first())
            && span.length() > part.length() + HOUR * 2
        {
            self.object(TWO_TIMES, None);
        }
        let has_a_day = self.has(Slot::Days) || self.has(Slot::Dates);
        let is_vague = typed.is_none() && part_of_day.is_some() && self.label_has(EDGE);
        let is_an_edge =
            self.label_has(EDGE) || matches!(kind, Some(Kind::Work | Kind::Cover | Kind::Off | Kind::Asleep));
        let lacks_an_end =
            start.is_some() && length.is_none() && answer.is_none() && is_new && (!has_a_day || is_an_edge);
        if let Some(first) = spans.first().copied().filter(|_| lacks_an_end) {
            spans.extend([Minutes(30), HOUR * 2].map(|length| Span::new(first.start(), length)));
        }
        let is_a_trip = has_a_day
            && length.is_none()
            && (self.get(Slot::Dates).contains("until") || self.label_has(AWAY));
        let (text, has_a_default) = match spans[..] {
            [only] if !is_vague => return self.set(Slot::Time, span_text(only, context)),
            [] if answer.is_some() || !is_new || self.has(Slot::NextTo) || kind == Some(Kind::Off) => return,
            [] if is_a_trip || presets::is_a_parent_sick(&self.meaning) => {
                return self.set(Slot::Time, ALL_DAY);
            }
            [] | [_] => ("From when to when?", false),
            _ if lacks_an_end => ("Until when, or for how long?", !is_an_edge),
            _ => ("Which hours?", true),
        };
        self.filled.values.extend(spans.first().map(|&first| (Slot::Time, span_text(first, context))));
        let choices =
            spans.iter().map(|&span| Choice::new(context.clock.span(span), span_text(span, context)));
        let choices = choices.pad_using(1, |_| Choice::new(ALL_DAY, ALL_DAY));
        self.filled.questions.insert(
            Slot::Time,
            Question { has_a_default, ..Question::new(Slot::Time.name(), text, choices) },
        );
    }

    fn once_or_weekly(&mut self) {
        let is_for_whole_days = self.get(Slot::Time) == ALL_DAY || self.chosen_kind() == Some(Kind::Off);
        let bare_days = find!(self.parts, Part::Days { is_bare: true, days } => days.days.count());
        let may_be_once = has!(self.parts, Part::Stay { is_on_weekdays: true, .. })
            || bare_days.is_some_and(|days| days == 1 || is_for_whole_days);
        let was_once = self.context.base.map(|base| base.repeat.date.is_some());
        if may_be_once
            && was_once != Some(false)
            && !self.has(Slot::Dates)
            && !self.says(&[Slot::Repeats, Slot::Times])
        {
            let mut choices = [Choice::new(WEEKLY, WEEKLY), Choice::new("once, on the coming one", ONCE)];
            if !has!(self.parts, Part::Span(_))
                || is_for_whole_days
                || self.label_has(APPOINTMENT)
                || !self.is_new()
            {
                choices.reverse();
            }
            self.ask(Slot::Repeats, "Once, or every week?", choices);
        }
    }

    fn work_or_not(&mut self) {
        let is_open = self.chosen_kind().is_none();
        if is_open {
            self.set(Slot::Kind, Kind::Busy.name());
        }
        let Some(entry) = self.entry().filter(|_| self.is_new() && !self.answers.contains_key(&Slot::Kind))
        else {
            return;
        };
        let list = self.meaning.who.unwrap_or(self.context.list);
        let replaces_work = |date: Date| {
            let mut work = self
                .context
                .plan
                .entries_of(list)
                .filter(|entry| entry.role.counts() && entry.repeat.is_due_on(date));
            work.any(|work| work.repeat.skips(date) || work.span.overlaps(entry.span))
        };
        let is_a_stay =
            entry.span.length() >= DAY && (entry.span.start() == Minute::MIDNIGHT || self.label_has(AWAY));
        let is_a_working_day =
            entry.span.length() >= WORKING_DAY && !is_a_stay && !self.label_has("sleep|sleeps");
        if is_open
            && is_a_working_day
            && entry.repeat.first().filter(|_| entry.is_one_off()).is_none_or(replaces_work)
        {
            self.set(Slot::Kind, Kind::Work.name());
        } else if entry.span.length() >= DAY && entry.is_one_off() && self.chosen_kind() == Some(Kind::Work) {
            self.set(Slot::Kind, Kind::Busy.name());
        }
    }

    fn owner(&mut self) {
        let (plan, Meaning { who, is_a_guess, is_for_everybody, .. }) =
            (self.context.plan, self.meaning.clone());
        let who = who.or(self.is_new().then_some(self.context.list));
        let parent = who.and_then(List::parent).unwrap_or(Parent::First);
        if let Some(likeliest) = Kind::among(&self.filled.values).filter(|_| is_a_guess) {
            let name = if who == Some(List::Child) { "one of you".into() } else { plan.name(parent) };
            let words =
                |kind: Kind| format!("{}: {}", kind.name(), kind.meaning(&name, &plan.the_children()));
            let kinds = Kind::iter().sorted_by_key(|&kind| kind != likeliest);
            self.ask(
                Slot::Kind,
                "What kind of entry is it?",
                kinds.map(|kind| Choice::new(words(kind), kind.name())),
            );
        }
        let (Some(who), kind) = (who, self.chosen_kind().unwrap_or(Kind::Busy)) else { return };
        let name = if is_for_everybody { EVERYBODY.into() } else { owner_text(who, plan) };
        let choice = |name: String| Choice::new(&name, &name);
        let parents = [parent, parent.partner()].map(|parent| owner_text(parent.into(), plan));
        let (label, partner) = (words_of(&self.meaning.label), words_of(&parents[1]));
        if kind.is_a_parents()
            && label.split_first().is_some_and(|(and, rest)| and == "and" && rest.starts_with(&partner))
        {
            self.object("An entry is one parent's. Add it once for each of you", None);
        }
        if kind.is_a_parents() && (who == List::Child || is_for_everybody) {
            self.ask(Slot::Who, "Whose is it?", parents.map(choice));
        } else if kind == Kind::Off && is_a_guess && self.meaning.of.is_none() {
            let all = chain(parents, [THE_CHILDREN, EVERYBODY].map(String::from))
                .sorted_by_key(|other| *other != name);
            self.ask(Slot::Who, "Whose time off is it?", all.map(choice));
        } else {
            self.set(Slot::Who, name);
        }
    }

    fn children(&mut self) {
        let (plan, kind) = (self.context.plan, self.chosen_kind());
        let (family, everyone) = (&plan.settings.children, plan.settings.children.everyone());
        if let Some(children) = self.meaning.children {
            return self.set(Slot::Children, children_text(children, family));
        }
        let is_theirs = self.meaning.who.unwrap_or(self.context.list) == List::Child;
        let is_sick = kind == Some(Kind::Off) && is_theirs && self.label_has("sick|ill|poorly|fever|sent");
        let may_be_for_one =
            is_sick || kind == Some(Kind::Cover) || kind == Some(Kind::Asleep) && self.label_has("nap");
        if family.names().len() > 1 && self.is_new() && may_be_for_one {
            let alike = plan
                .entries_where(|entry| entry.role == Role::Cover && entry.label.matches(self.get(Slot::What)))
                .next();
            let unlikeliness = |&children: &Children| {
                (alike.is_none_or(|entry| entry.children != children), is_sick && children == everyone)
            };
            let all = chain([everyone], everyone.iter().map(|child| Children::NONE.with(child)))
                .sorted_by_key(unlikeliness);
            let choices = all
                .map(|children| children_text(children, family))
                .map(|names| Choice::new(names.replace('\n', " and "), names));
            self.ask(Slot::Children, "Which of the children?", choices);
        }
    }

    fn doubt_the_days(&mut self) {
        let said = |slot| self.has(slot);
        let (kind, today) = (self.chosen_kind(), self.context.today);
        let is_dated =
            self.entry().is_some_and(|entry| entry.is_one_off()) || self.get(Slot::Repeats).contains("day");
        if !self.is_new() || said(Slot::Days) || is_dated || said(Slot::Times) || said(Slot::NextTo) {
            return;
        }
        let is_a_routine = matches!(kind, Some(Kind::Work | Kind::Cover))
            || self.label_has("school|nursery|pickup|pick|dropoff|drop");
        let is_an_appointment = kind == Some(Kind::Busy)
            && has!(self.parts, Part::Start(_))
            && !is_a_routine
            && !said(Slot::Repeats);
        let is_once = kind == Some(Kind::Off)
            || presets::is_a_parent_sick(&self.meaning)
            || self.get(Slot::Repeats) == ONCE;
        if !said(Slot::Dates) && (is_once || is_an_appointment) {
            let dates = [("today", date_text(today)), ("tomorrow", date_text(today.plus(1)))]
                .map(|(words, date)| Choice::new(words, date));
            let daily = (!is_once).then(|| Choice::new("every day", ""));
            return self.ask(Slot::Dates, "On which date?", chain(dates, daily));
        }
        let first = self.entry().and_then(|entry| entry.repeat.from).unwrap_or(today).weekday().into();
        let choices = match () {
            () if kind == Some(Kind::Off) || self.get(Slot::Time) == ALL_DAY => return,
            () if said(Slot::Repeats) && said(Slot::Dates) && !self.get(Slot::Dates).contains("from") => {
                return;
            }
            () if is_a_routine => vec![Days::WEEKDAYS, Days::DAILY, first],
            () if said(Slot::Repeats) => vec![first, Days::WEEKDAYS, Days::DAILY],
            // One of the words may be a day that the grammar does not know.
            () if kind == Some(Kind::Busy) && words_of(&self.meaning.label).len() > 1 => {
                vec![Days::DAILY, Days::WEEKDAYS]
            }
            () => return,
        };
        let choice = |days: Days| Choice::new(days.in_words(), days.to_string());
        self.ask(Slot::Days, "On which days?", choices.into_iter().map(choice));
    }

    fn extras(&mut self) {
        let plan = self.context.plan;
        if let (Some(label), Some(list)) = (self.meaning.of.clone(), self.meaning.who) {
            self.set(Slot::Removes, item_name(list, &label, plan));
        }
        let Some(Entry { role, label, span, repeat, .. }) = self.entry().filter(|_| self.is_new()) else {
            return;
        };
        if role == Role::Asleep && !self.has(Slot::Turns) {
            let has_a_turn = plan.has(|turn| turn.is_in_turns() && turn.span.overlaps(span));
            let is_nightly = span.is_overnight() && repeat.date.is_none() && repeat.days.count() > 1;
            self.set(Slot::Turns, yes_or_no(is_nightly && !has_a_turn));
        }
        let Role::Need(need) = role else { return };
        if !self.has(Slot::AtHome) && label.matches("sleep") {
            self.set(Slot::AtHome, "yes");
        }
        let counts = label.is_work() && need.times.is_none();
        self.set(Slot::Counts, yes_or_no(counts));
        if counts && !self.has(Slot::Pieces) && need.length(Minutes::ZERO) >= HOUR * 2 {
            self.ask(
                Slot::Pieces,
                "In one go, or in parts?",
                [IN_PARTS, IN_ONE_GO].map(|choice| Choice::new(choice, choice)),
            );
        }
    }
}

/// Why a word of the label looks as if it were meant to say when.
fn suspicion(typed: &str, today: Date) -> Option<String> {
    let word = &crate::text::simplified(typed.trim_matches([',', '(', ')', ';']));
    let pieces = words_of(word);
    let is_numeric = word.starts_with(|c: char| c.is_ascii_digit())
        && !word.trim_end_matches(['a', 'p', 'm']).contains(char::is_alphabetic);
    let has_a_day = pieces.iter().any(|piece| weekday_named(piece).is_some());
    let slip = pieces.iter().filter(|piece| weekday_named(piece).is_none()).find_map(|piece| {
        let near = nearest(piece, day_names()).filter(|near| !near.starts_with(piece.as_str()))?;
        let is_jumbled = piece.len() == 3 && piece.chars().sorted().eq(near.chars().sorted());
        let is_mistyped = piece.len() > 5 && strsim::osa_distance(piece, near) <= piece.len() / 4;
        (is_jumbled || is_mistyped || has_a_day).then_some((piece, near))
    });
    match (TypedSpan::parse(word, Clock::Hours24), slip) {
        (Ok(_), _) => Some(TWO_TIMES.into()),
        (Err(SpanError::Mistyped(cause)), _) if is_numeric => Some(cause),
        (_, Some((piece, near))) => Some(format!("{} is no day; did you mean \"{near}\"?", quoted(piece))),
        _ if is_numeric && word.contains('/') => Some(not_a_date(word)),
        _ => {
            let says_when = is_among(ABOUT_TIME, word)
                || has_a_day
                || word.len() > 2 && word != "weekend" && word.parse::<Days>().is_ok()
                || whole_number::<u8>(word).is_some_and(|number| number <= 100)
                || day_of_month(word).is_some()
                || any_length(word).is_some()
                || TypedDate::parse(word, today).is_some()
                || whole_number::<u32>(word).is_none()
                    && !word.ends_with(['a', 'p'])
                    && typed_time(word).is_some();
            says_when.then(|| format!("{} is not understood here", quoted(typed)))
        }
    }
}
