//! What some time off can remove, as a list to tick.

use itertools::{Itertools, chain, iproduct};

use super::slots::Context;
use crate::household::plan::{Entry, EntryId, List, Plan, Role, UserText};
use crate::time::{DAY, Date, Minute, Period};

/// Enough dates for any rota to come round.
const DAYS_SEARCHED: i32 = 182;

#[derive(Clone, PartialEq)]
pub struct Item {
    pub name: String,
    list: List,
    /// It is empty for what has no label, and for the calendars. Only plain time off can remove those.
    label: UserText,
    /// Whether plain time off removes it.
    pub is_usual: bool,
}

/// "Ana's gym", "nursery".
pub fn item_name(list: List, label: &str, plan: &Plan) -> String {
    if list == List::Child { label.into() } else { format!("{}'s {label}", plan.name(list)) }
}

fn dates_of(off: &Entry, today: Date) -> Vec<Date> {
    let first = off.repeat.first().unwrap_or(today);
    (0..=DAYS_SEARCHED).map(|days| first.plus(days)).filter(|&date| off.repeat.starts_on(date)).collect()
}

/// What the owner of `list` has during `off`, and whatever the entry that is being changed removes already.
pub fn items(off: &Entry, list: List, context: Context) -> Vec<Item> {
    let (plan, dates) = (context.plan, dates_of(off, context.today));
    let plain = Entry { role: Role::Off(list), of: Vec::new(), ..off.clone() };
    let meets = |&Entry { span, ref repeat, .. }: &Entry| {
        // A day off is from the shifts that start on that day.
        let is_by_its_start = off.span.start() == Minute::MIDNIGHT && span.length() < DAY;
        let days = if is_by_its_start { 0 } else { -(span.length().0 / DAY.0 + 1) }..=1;
        let days = days.filter(|&days| span.on(Minute::MIDNIGHT + DAY * days).overlaps(off.span.period()));
        iproduct!(days, &dates).any(|(days, date)| repeat.starts_on(date.plus(days)))
    };
    let item = |label: &UserText, unnamed: &str, is_usual| {
        let name = item_name(list, if label.is_empty() { unnamed } else { label.raw() }, plan);
        Item { name, list, label: label.clone(), is_usual }
    };
    let entries = plan
        .entries_of(list)
        .filter(|entry| !entry.role.is_off() && entry.children.overlaps(off.children) && meets(entry));
    let entries = entries.map(|entry| item(&entry.label, &plain.removed(), plain.removes(entry, false)));
    let calendar = plan.calendars.iter().find(|calendar| list == calendar.parent.into());
    let removed = context.base.iter().filter(|base| base.role.list() == list).flat_map(|base| &base.of);
    let all = chain!(
        entries.filter(|item| item.is_usual || !item.label.is_empty()),
        calendar.map(|_| item(&UserText::EMPTY, "calendar", true)),
        removed.map(|label| item(label, "", false)),
    );
    all.sorted_by_key(|item| !item.is_usual).unique_by(|item| item.name.clone()).collect()
}

/// The entries that take the `ticked` items away. `names_them` asks for labels even where plain time off would do.
pub fn entries(
    off: &Entry,
    items: &[Item],
    ticked: &[&str],
    names_them: bool,
    context: Context,
) -> Result<Vec<Entry>, String> {
    let mut entries = Vec::new();
    for list in List::ALL {
        let of_the_list = || items.iter().filter(|item| item.list == list);
        let chosen: Vec<_> = of_the_list().filter(|item| ticked.contains(&item.name.as_str())).collect();
        let has_unlabelled = chosen.iter().any(|item| item.label.is_empty());
        let has_all_usual = of_the_list().all(|item| !item.is_usual || chosen.contains(&item));
        if has_unlabelled && !has_all_usual {
            return Err("what has no label can only be taken off together with all else that time off usually removes".into());
        }
        let are_the_usual = has_all_usual && !chosen.is_empty() && chosen.iter().all(|item| item.is_usual);
        let is_plain = has_unlabelled || !names_them && are_the_usual;
        let named = chosen.iter().filter(|item| !(is_plain && item.is_usual));
        let labels = named.map(|item| item.label.clone()).collect_vec();
        for of in chain(is_plain.then(Vec::new), (!labels.is_empty()).then_some(labels)) {
            entries.push(with_whole_shifts(Entry { role: Role::Off(list), of, ..off.clone() }, context));
        }
    }
    for (entry, more) in entries.iter_mut().skip(1).zip(1..) {
        entry.id = EntryId(context.new_id.0 + more);
    }
    if entries.is_empty() { Err("there is nothing to take off then".into()) } else { Ok(entries) }
}

/// A day off is from the shifts that start on that day. Where midnight would cut one in two, it takes their hours.
fn with_whole_shifts(off: Entry, context: Context) -> Entry {
    let is_a_shift =
        |entry: &Entry| off.removes(entry, false) && entry.span.length() < DAY && entry.rest.is_none();
    let all = iproduct!(context.plan.entries_where(is_a_shift).collect_vec(), dates_of(&off, context.today));
    let cuts_one = all.clone().any(|(shift, date)| {
        let is_cut = |date: Date| {
            shift.repeat.starts_on(date) && off.repeat.starts_on(date) != off.repeat.starts_on(date.plus(1))
        };
        shift.span.is_overnight() && (is_cut(date) || is_cut(date.plus(-1)))
    });
    let shifts = all.filter(|(shift, date)| shift.repeat.starts_on(*date));
    let hours =
        shifts.map(|(shift, _)| shift.span.period().widened(shift.parents_travel())).reduce(Period::hull);
    let is_unchanged = context.base.is_some_and(|base| base.span == off.span && base.repeat == off.repeat);
    let hours = hours.filter(|_| cuts_one && off.span.period() == Period::WHOLE_DAY && !is_unchanged);
    let span = hours.map(|all| Period { start: all.start.max(Minute::MIDNIGHT), ..all }.span());
    Entry { span: span.unwrap_or(off.span), ..off }
}
