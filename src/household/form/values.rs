//! An entry as the texts of its form, and back.

use itertools::Itertools;

use super::grammar::{self, Part, list_of_dates};
use super::slots::{ALL_DAY, Context, IN_ONE_GO, IN_PARTS, Kind, ONCE, Slot, THE_CHILDREN, Values, WEEKLY};
use crate::care::Parent;
use crate::household::plan::{
    Children, Entry, Family, List, Need, Plan, Role, Side, UserText, parse_times, parse_travel,
};
use crate::sheet::{BETWEEN_TICKS, Fault, yes_or_no};
use crate::text::simplified;
use crate::time::{
    Clock, Date, Dates, Days, Minutes, Period, Repeat, Span, not_a_date, parse_length, parse_span,
};

pub const AUTOMATIC: &str = "at night only";

pub fn date_text(date: Date) -> String {
    let can_be_typed = (1970..2200).contains(&date.civil().year());
    if can_be_typed { date.civil().strftime("%a %-d %b %Y").to_string() } else { date.to_string() }
}

pub fn dates_text(from: Option<Date>, until: Option<Date>) -> String {
    let ends = [("from", from), ("until", until)].into_iter();
    ends.filter_map(|(word, date)| Some(format!("{word} {}", date_text(date?)))).join(" ")
}

pub fn span_text(span: Span, context: Context) -> String {
    let clock = if context.clock == Clock::Hours12 { Clock::Hours12 } else { Clock::Hours24 };
    if span == Period::WHOLE_DAY.span() { ALL_DAY.into() } else { clock.spell(span) }
}

pub fn owner_text(list: List, plan: &Plan) -> String {
    list.parent().map_or(THE_CHILDREN, |parent| plan.settings.names[parent].raw()).into()
}

pub fn children_text(children: Children, family: &Family) -> String {
    children.iter().filter_map(|child| Some(family.name(child)?.raw())).join(BETWEEN_TICKS)
}

/// What time off removes is not among them.
pub fn values_of(entry: &Entry, context: Context) -> Values {
    let Repeat { days, date, from, until, every, ref skip } = entry.repeat;
    let need = entry.role.need();
    let skipped = |dates: &Dates| [dates.first, dates.last].into_iter().dedup().map(date_text).join(" - ");
    let values = [
        (Slot::What, Some(entry.label.raw().into())),
        (Slot::Kind, Some(Kind::of(entry.role).name().into())),
        (Slot::Who, Some(owner_text(entry.role.list(), context.plan))),
        (Slot::Children, Some(children_text(entry.children, &context.plan.settings.children))),
        (Slot::Time, entry.rest.is_none().then(|| span_text(entry.span, context))),
        (Slot::Length, need.and_then(|need| need.length).map(Minutes::in_short)),
        (Slot::Pieces, need.map(|need| if need.is_a_total { IN_PARTS } else { IN_ONE_GO }.into())),
        (Slot::Days, (days != Days::DAILY).then(|| days.to_string())),
        (Slot::Dates, Some(date.map_or(dates_text(from, until), date_text))),
        (Slot::Repeats, every.map(|every| every.in_words())),
        (Slot::Times, need.and_then(|need| need.times).map(|times| times.to_string())),
        (Slot::Travel, (entry.travel > Minutes::ZERO).then(|| entry.travel.in_short())),
        (Slot::Open, entry.open.map(|open| span_text(open, context))),
        (Slot::Turns, Some(yes_or_no(entry.turns).into())),
        (Slot::NextTo, entry.rest.as_ref().map(|(side, label)| format!("{side} {}", label.raw()))),
        (Slot::AtHome, Some(yes_or_no(need.is_some_and(|need| need.at_home)).into())),
        (Slot::Steady, Some(need.and_then(|need| need.steady).map_or(AUTOMATIC, yes_or_no).into())),
        (Slot::Counts, Some(yes_or_no(entry.role.counts()).into())),
        (Slot::Except, Some(skip.iter().map(skipped).join(", "))),
    ];
    values.into_iter().filter_map(|(slot, value)| Some((slot, value?))).collect()
}

/// The texts of a form of one kind. A slot that this kind lacks is empty.
struct Texts<'a>(&'a Values, Kind);

impl Texts<'_> {
    fn text(&self, slot: Slot) -> &str {
        self.0.get(&slot).filter(|_| self.1.has(slot)).map_or("", |text| text.trim())
    }

    fn is_yes(&self, slot: Slot) -> bool {
        self.text(slot) == yes_or_no(true)
    }

    /// Returns none if the slot is empty.
    fn read<T>(&self, slot: Slot, parse: impl FnOnce(&str) -> Result<T, String>) -> Result<Option<T>, Fault> {
        let text = Some(self.text(slot)).filter(|text| !text.is_empty());
        text.map(parse).transpose().map_err(slot.fault())
    }
}

/// The entry is not yet checked, and time off removes what it does by default.
pub fn entry_of(values: &Values, context: Context) -> Result<Entry, Fault> {
    let kind = Kind::among(values).unwrap_or(Kind::Busy);
    let (texts, settings) = (Texts(values, kind), &context.plan.settings);
    let who = settings.parent_named(texts.text(Slot::Who)).ok();
    let parent = who.unwrap_or(Parent::First);
    let role = match kind {
        Kind::Work | Kind::Busy => Role::Busy { parent, counts: kind == Kind::Work },
        Kind::Need => Role::Need(need(&texts, parent)?),
        Kind::Duty => Role::Duty(parent),
        Kind::Cover => Role::Cover,
        Kind::Turn => Role::Turn,
        Kind::Asleep => Role::Asleep,
        Kind::Together => Role::Together,
        Kind::Off => Role::Off(who.map_or(List::Child, List::Parent)),
    };
    let travel = texts.read(Slot::Travel, parse_travel)?.unwrap_or_default();
    let (open, rest) =
        (texts.read(Slot::Open, |text| parse_span(text, false))?, texts.read(Slot::NextTo, rest)?);
    let mut repeat = repeat(&texts, context)?;
    let span = if rest.is_some() {
        repeat.days = Days::DAILY;
        Entry::rest_span(texts.read(Slot::Length, parse_length)?.ok_or_else(no_length)?)
    } else {
        let span = texts.read(Slot::Time, |text| parse_span(text, false))?;
        let all_day = role.is_off().then(|| Period::WHOLE_DAY.span());
        span.or(all_day).ok_or(Fault::of(Slot::Time.name(), "say from when to when"))?
    };
    let label = texts.read(Slot::What, UserText::new)?.unwrap_or_default();
    let children = if role.takes_children() { children(values, context)? } else { Children::ALL };
    let (id, turns) = (context.id, texts.is_yes(Slot::Turns));
    Ok(Entry { id, role, label, span, repeat, children, travel, open, turns, rest, of: Vec::new() })
}

/// Ticking every child means all, which includes a later one, unless the entry named them one by one before.
fn children(values: &Values, Context { plan, base, .. }: Context) -> Result<Children, Fault> {
    let (family, everyone) = (&plan.settings.children, plan.settings.children.everyone());
    let names = values.get(&Slot::Children).filter(|_| family.names().len() > 1);
    match names.map(|names| names.split(BETWEEN_TICKS).flat_map(|name| family.child_named(name)).collect()) {
        Some(Children::NONE) => Err(Fault::of(Slot::Children.name(), "tick at least one child")),
        Some(some) if some != everyone => Ok(some),
        _ => Ok(if base.is_some_and(|base| base.children == everyone) { everyone } else { Children::ALL }),
    }
}

fn no_length() -> Fault {
    Fault::of(Slot::Length.name(), "say how long it lasts")
}

fn need(texts: &Texts, parent: Parent) -> Result<Need, Fault> {
    let length = texts.read(Slot::Length, parse_length)?;
    let times = texts.read(Slot::Times, parse_times)?;
    let steady = [true, false].into_iter().find(|&steady| texts.text(Slot::Steady) == yes_or_no(steady));
    let (is_a_total, [at_home, counts]) =
        (texts.text(Slot::Pieces) == IN_PARTS, [Slot::AtHome, Slot::Counts].map(|slot| texts.is_yes(slot)));
    match (is_a_total, length, times) {
        (true, Some(_), Some(_)) => {
            Err(Fault::of(Slot::Times.name(), "a need in parts holds on each of its days"))
        }
        (true, None, _) | (false, None, None) => Err(no_length()),
        _ => Ok(Need {
            parent,
            length,
            is_a_total,
            times,
            steady: steady.filter(|_| !is_a_total),
            at_home,
            counts,
        }),
    }
}

fn rest(text: &str) -> Result<(Side, UserText), String> {
    let (side, label) = text.split_once(' ').unwrap_or_default();
    Ok((side.parse().or(Err("expected before or after, and a label"))?, UserText::new(label)?))
}

fn repeat(texts: &Texts, context: Context) -> Result<Repeat, Fault> {
    let (today, days) = (context.today, texts.read(Slot::Days, str::parse)?);
    let skip = texts.read(Slot::Except, |text| list_of_dates(text, today))?.unwrap_or_default();
    let mut repeat = Repeat { days: days.unwrap_or(Days::DAILY), skip, ..Repeat::DAILY };
    texts.read(Slot::Dates, |text| {
        let parsed = grammar::parse(text, context);
        for part in parsed.parts {
            match part {
                Part::Dates(Dates { first, last }) if first == last && !text.contains("from") => {
                    repeat.date = Some(first)
                }
                Part::Dates(Dates { first, last }) => (repeat.from, repeat.until) = (Some(first), Some(last)),
                Part::From(first) => repeat.from = Some(first),
                Part::Until(last) => repeat.until = Some(last),
                Part::Days { days, .. } if days.days.count() == 1 => {
                    repeat.date = days.days.iter().next().map(|day| today.next(day))
                }
                _ => return Err(not_a_date(text)),
            }
        }
        if parsed.rest.is_empty() { Ok(()) } else { Err(not_a_date(text)) }
    })?;
    let how = simplified(texts.text(Slot::Repeats));
    if how == ONCE && !repeat.is_one_off() {
        // "fri-sun" starts on the coming Friday, even if today is Saturday.
        let (start, days) = (repeat.from.unwrap_or(today), repeat.days);
        let firsts = days.iter().filter(|day| !days.contains(day.plus(-1)));
        let first = firsts.map(|day| start.next(day)).min().unwrap_or(start);
        let last =
            days.iter().map(|day| first.next(day)).max().filter(|&last| last > first && days != Days::DAILY);
        repeat = match last {
            Some(_) => Repeat { from: Some(first), until: last, ..repeat },
            None => Repeat { skip: repeat.skip, ..first.into() },
        };
    } else if !how.is_empty() && how != ONCE {
        let every = (how != WEEKLY).then(|| how.trim_start_matches("every ").parse());
        repeat.every = every.transpose().map_err(Slot::Repeats.fault())?;
        if let Some(date) = repeat.date.take() {
            repeat.from = Some(date);
            repeat.days =
                if days.is_none() && !how.contains("day") { date.weekday().into() } else { repeat.days };
        }
        let first = repeat.days.iter().map(|day| today.next(day)).min().filter(|_| repeat.every.is_some());
        repeat.from = repeat.from.or(first);
    }
    Ok(repeat)
}
