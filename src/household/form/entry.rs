//! The form for one entry: what the entry had, overlaid with what the line says, overlaid with what was set by key.

use itertools::{Itertools, chain};
use strum::IntoEnumIterator;

use super::slots::{Context, EVERYBODY, IN_ONE_GO, IN_PARTS, Kind, ONCE, SLOTS, Slot, Values, WEEKLY};
use super::values::{AUTOMATIC, children_text, entry_of, owner_text, values_of};
use super::{filling, grammar, time_off};
use crate::household::plan::{Children, Entry, List};
use crate::sheet::{Answers, BETWEEN_TICKS, Field, Input, LINE, Sheet};

/// It gives several entries only for time off.
pub fn sheet(answers: &Answers, context: Context) -> Sheet<Vec<Entry>> {
    let plan = context.plan;
    let mut base = context.base.map_or(Values::new(), |entry| values_of(entry, context));
    if let Some(entry) = context.base.filter(|entry| !entry.of.is_empty()) {
        let mut names =
            entry.of.iter().map(|label| time_off::item_name(entry.role.list(), label.raw(), plan));
        base.insert(Slot::Removes, names.join(BETWEEN_TICKS));
    }
    let mut by_key: Values =
        SLOTS.iter().filter_map(|&(slot, name, ..)| Some((slot, answers.get(name)?.clone()))).collect();
    let parsed = grammar::parse(answers.get(LINE).map_or("", String::as_str), context);
    let mut filled = filling::fill(&parsed, &base, &by_key, context);
    if filled.questions.contains_key(&Slot::Time) {
        by_key.remove(&Slot::Time);
    }
    let names_them = (base.contains_key(&Slot::Removes) || filled.values.contains_key(&Slot::Removes))
        && !by_key.contains_key(&Slot::Removes);
    let mut values: Values = [base, filled.values, by_key].into_iter().flatten().collect();
    let kind = Kind::among(&values).unwrap_or(Kind::Busy);
    let is_for_all = values.get(&Slot::Who).is_some_and(|who| who == EVERYBODY)
        && plan.settings.parent_named(EVERYBODY).is_err();

    let entry = entry_of(&values, context);
    let lists = |entry: &Entry| if is_for_all { List::ALL.to_vec() } else { vec![entry.role.list()] };
    let off = entry.iter().filter(|entry| entry.role.is_off());
    let items: Vec<_> = off
        .flat_map(|off| lists(off).into_iter().flat_map(|list| time_off::items(off, list, context)))
        .collect();
    let usual: Vec<_> = items.iter().filter(|item| item.is_usual).map(|item| item.name.as_str()).collect();
    let ticked = values.entry(Slot::Removes).or_insert(usual.join(BETWEEN_TICKS)).clone();
    let ticked = ticked.split(BETWEEN_TICKS).collect_vec();
    let entries = entry.and_then(|entry| match entry.role.is_off() {
        true => {
            time_off::entries(&entry, &items, &ticked, names_them, context).map_err(Slot::Removes.fault())
        }
        false => Ok(vec![entry]),
    });
    if let Some(entry) = entries.as_ref().ok().and_then(|entries| entries.first()) {
        // The form shows what the empty slots have come to, such as the date that "once" stands for.
        let is_once = entry.repeat.date.is_some() || entry.is_one_off() && entry.repeat.every.is_none();
        let mut worked_out = values_of(entry, context);
        worked_out.entry(Slot::Repeats).or_insert(if is_once { ONCE } else { WEEKLY }.into());
        values.retain(|slot, value| !value.is_empty() || !worked_out.contains_key(slot));
        values = chain(worked_out, values).collect();
    }
    let names = Vec::from_iter(items.into_iter().map(|item| item.name));
    let outcome = entries.and_then(|entries| {
        entries.iter().try_for_each(Entry::check).map_err(|invalid| invalid.cause)?;
        plan.with(entries.clone()).check_limits().map_err(|(_, cause)| format!("that would be {cause}"))?;
        Ok(entries)
    });
    let question = filled.questions.pop_first().map(|(_, question)| question);
    Sheet { fields: fields(&values, kind, names, context), question, outcome, understood: parsed.understood }
}

fn fields(values: &Values, kind: Kind, removable: Vec<String>, Context { plan, .. }: Context) -> Vec<Field> {
    let (family, mut owners) =
        (&plan.settings.children, List::ALL.map(|list| owner_text(list, plan)).to_vec());
    let who = values.get(&Slot::Who).cloned().unwrap_or_default();
    let has_children = family.names().len() > 1 && (kind != Kind::Off || who == owners[2]);
    match kind {
        Kind::Off => owners.push(EVERYBODY.into()),
        _ => owners.truncate(2),
    }
    let shown =
        SLOTS.iter().filter(|&&(slot, ..)| kind.has(slot) && (slot != Slot::Children || has_children));
    let field = |&(slot, name, hint, _): &(Slot, &str, &str, _)| {
        let mut field = Field::new(name, values.get(&slot).cloned().unwrap_or_default(), hint);
        field.input = match slot {
            Slot::Kind => Input::one_of(Kind::iter().map(Kind::name)),
            Slot::Who => Input::OneOf(owners.clone()),
            Slot::Children => Input::Ticks(family.names().iter().map(|name| name.raw().into()).collect()),
            Slot::Pieces => Input::one_of([IN_ONE_GO, IN_PARTS]),
            Slot::Turns | Slot::AtHome | Slot::Counts => Input::one_of(["no", "yes"]),
            Slot::Steady => Input::one_of([AUTOMATIC, "yes", "no"]),
            Slot::Removes => Input::Ticks(removable.clone()),
            _ => Input::Text,
        };
        match &field.input {
            Input::OneOf(choices) if !choices.contains(&field.value) => field.value = choices[0].clone(),
            Input::Ticks(_) if slot == Slot::Children && !values.contains_key(&slot) => {
                field.value = children_text(Children::ALL, family)
            }
            _ => {}
        }
        field
    };
    shown.map(field).collect()
}
