//! The `[agreed]` table, in both directions. docs/reference.md describes it.

use std::collections::BTreeMap;

use itertools::Itertools;
use toml_edit::Value;

use super::agreed_items::{Names, read_account, read_series, spell_account, spell_series};
use super::document::Fields;
use super::table::Table;
use super::values::{date_value, list_value, parse_date};
use crate::household::plan::{
    AgreedWeek, Agreement, Balance, DaySchedule, Plan, Record, UserText, WarningMark, parse_flag,
};
use crate::text::{Problem, quoted, whole_number};
use crate::time::{Clock, Date, Dates, Moment, Weekday, local_time};

pub const KEY: &str = "agreed";
pub const NOTE: &str = "# handover keeps this table. Deleting it loses only the agreement.";
const CUT_OFF: &str = "[agreed] has no \"balance\", so the file may have been cut off. Restore it from a copy if you can; balance = [\"even\"] starts the count afresh";
const NEVER_SAVED: &str = "[agreed] has no line like saved = \"2027-01-05T10:00\", for its last save";
const OTHER_KEYS: [&str; 6] = ["parents", "series", "even_until", "warned", "saved", "balance"];
/// With the weekdays, these are the keys of one agreed week. Those of the second week end in `_2`, and so on.
const KEYS_OF_A_WEEK: [&str; 3] = ["daily", "fingerprint", "proven"];
/// The key of a week's accounts is this and its Monday.
const ADDED: &str = "added_";

/// What every error in the table ends with.
pub fn with_the_way_out(problem: Problem) -> Problem {
    let way_out = "Mend the line, or delete the whole [agreed] table, which loses only the agreement";
    Problem { message: format!("{}. {way_out}", problem.message), ..problem }
}

struct Reader<'a> {
    table: &'a Table<'a>,
    names: Names,
}

/// Gives `plan` the agreement that `table` holds.
pub fn read(table: &Table, plan: &mut Plan, warnings: &mut Vec<Problem>) -> Result<(), Problem> {
    let names = table.list("parents", |names| Names::written(names, &plan.settings))?;
    let reader = Reader { table, names: names.unwrap_or_else(|| Names::of(&plan.settings)) };
    // The balance is written last, so a table without it has lost its end.
    let balance = table.list("balance", |items| reader.names.read_balance(items))?;
    let balance = balance.ok_or_else(|| table.problem(CUT_OFF))?;
    warnings.extend(lost_balance(table, &balance, plan));
    let count = table.keys().filter_map(week_number).fold(1, usize::max);
    let weeks = (0..count).map(|index| reader.week(index)).try_collect()?;
    let series = table.list("series", |items| read_series(items, count))?.unwrap_or_default();
    let agreement = Agreement { weeks, series };
    let is_dated =
        |key: &&str| week_number(key).is_none() && !OTHER_KEYS.contains(&key.to_lowercase().as_str());
    let dated = table.keys().filter(is_dated).collect_vec();
    let parse_time =
        |text: &str| local_time(text.trim()).ok_or("expected a time like 2027-01-05T10:00".into());
    plan.record = match table.get("saved", parse_time)? {
        Some(saved_at) => Some(reader.record(saved_at.into(), balance, &dated, &agreement)?.into()),
        None if balance.is_even() && dated.is_empty() => None,
        None => return Err(table.problem(NEVER_SAVED)),
    };
    plan.agreed = Some(agreement.into());
    let warned = table.list("warned", |marks| Ok(marks.iter().cloned().map(WarningMark).collect()))?;
    plan.warned = warned.unwrap_or_default();
    plan.even_until = table.get("even_until", parse_date)?.map(Date::week);
    Ok(())
}

impl Reader<'_> {
    fn day(&self, key: &str) -> Result<Option<DaySchedule>, Problem> {
        self.table.list(key, |items| self.names.read_day(items))
    }

    fn week(&self, index: usize) -> Result<AgreedWeek, Problem> {
        let daily = self.day(&numbered("daily", index))?;
        let days = Weekday::all().map(|weekday| {
            let key = numbered(&key_of(weekday), index);
            self.day(&key)?
                .or(daily.clone())
                .ok_or_else(|| self.table.problem(format!("[agreed] has no line for \"{key}\"")))
        });
        let parse_number = |text: &str| Ok(u64::from_str_radix(text.trim(), 16).ok());
        Ok(AgreedWeek {
            days: days.collect::<Result<_, _>>()?,
            fingerprint: self.table.get(&numbered("fingerprint", index), parse_number)?.flatten(),
            is_proven: self.table.get(&numbered("proven", index), parse_flag)?.unwrap_or(true),
        })
    }

    /// `keys` are those of dates and of accounts. A date that is kept and has no key is as agreed.
    fn record(
        &self,
        saved_at: Moment,
        balance: Balance,
        keys: &[&str],
        agreement: &Agreement,
    ) -> Result<Record, Problem> {
        let (mut unusual, mut accounts, week) = (BTreeMap::new(), BTreeMap::new(), saved_at.date.week());
        for key in keys {
            let unknown =
                |_| self.table.problem_on(key, format!("{} is no date, and no key of [agreed]", quoted(key)));
            let date: Date = key.trim_start_matches(ADDED).parse().map_err(unknown)?;
            if key.starts_with(ADDED) {
                let read = |items: &[String]| items.iter().map(|item| read_account(item, &balance)).collect();
                let days: Option<Vec<_>> = self.table.list(key, read)?;
                accounts.extend(date.week().dates().iter().zip(days.into_iter().flatten()));
            } else {
                unusual.extend(self.day(key)?.map(|day| (date, day)));
            }
        }
        accounts.retain(|date: &Date, _| date.week().weeks_since(week).abs() <= Record::WEEKS_AROUND);
        let first = accounts.keys().next().map_or(week, |first| first.week().min(week)).monday().plus(-1);
        let as_agreed = |date| agreement.on(date).clone();
        let kept = Dates { first, last: week.plus(Record::WEEKS_AROUND).dates().last }.iter();
        let days =
            kept.map(|date| (date, unusual.remove(&date).unwrap_or_else(|| as_agreed(date)))).collect();
        Ok(Record { saved_at, balance, days, accounts })
    }
}

fn lost_balance(table: &Table, balance: &Balance, plan: &Plan) -> Option<Problem> {
    let (_, names) = plan.turns();
    let owed = |balance: &Balance| balance.turns.iter().filter(|turn| turn.windows != 0).count();
    let lost = balance.turns.iter().find(|turn| turn.windows != 0 && !names.contains(&turn.name))?;
    let message = format!(
        "no turn is called {} any more, so its balance is dropped; to keep it, put the new label here",
        quoted(&lost.name)
    );
    (owed(&balance.for_turns(&names)) < owed(balance)).then(|| table.fault("balance", message))
}

fn key_of(weekday: Weekday) -> String {
    weekday.short_name().to_lowercase()
}

fn numbered(key: &str, index: usize) -> String {
    if index == 0 { key.into() } else { format!("{key}_{}", index + 1) }
}

/// Which agreed week a key is of, counted from 1.
fn week_number(key: &str) -> Option<usize> {
    let key = key.to_lowercase();
    let (stem, number) = key.split_once('_').unwrap_or((&key, "1"));
    let is_of_a_week =
        KEYS_OF_A_WEEK.contains(&stem) || Weekday::all().any(|weekday| key_of(weekday) == stem);
    whole_number(number).filter(|_| is_of_a_week)
}

/// The table's keys. None if the plan is not agreed.
pub fn fields(plan: &Plan) -> Option<Fields> {
    let (agreement, names, turns) = (plan.agreed.as_deref()?, Names::of(&plan.settings), plan.turns().1);
    let day = |day| Some(list_value(names.spell_day(day)));
    let unless_empty = |items: Vec<String>| (!items.is_empty()).then(|| list_value(items));
    let mut fields = Fields::new();
    let mut add = |key: &str, value: Option<Value>| fields.extend(value.map(|value| (key.into(), value)));
    add("parents", Some(list_value(plan.settings.names.0.iter().map(UserText::raw))));
    for (index, week) in agreement.weeks.iter().enumerate() {
        let mut add = |key: &str, value| add(&numbered(key, index), value);
        match week.is_daily() {
            true => add("daily", day(&week.days[0])),
            false => Weekday::all().for_each(|weekday| add(&key_of(weekday), day(week.on(weekday)))),
        }
        add("fingerprint", week.fingerprint.map(|number| format!("{number:016x}").into()));
        add("proven", (!week.is_proven).then(|| false.into()));
    }
    add("series", unless_empty(agreement.series.iter().map(spell_series).collect()));
    add("even_until", plan.even_until.map(|week| date_value(week.dates().last)));
    add("warned", unless_empty(plan.warned.iter().map(|mark| mark.0.clone()).collect()));
    if let Some(Record { saved_at, days, accounts, .. }) = plan.record.as_deref() {
        add("saved", Some(format!("{}T{}", saved_at.date, Clock::Hours24.time(saved_at.time)).into()));
        for (date, schedule) in days.iter().filter(|&(&date, schedule)| schedule != agreement.on(date)) {
            add(&date.to_string(), day(schedule));
        }
        for week in Vec::from_iter(accounts).chunk_by(|one, next| one.0.week() == next.0.week()) {
            let days = week.iter().map(|(_, account)| spell_account(account, &turns));
            add(&format!("{ADDED}{}", week[0].0), Some(list_value(days)));
        }
    }
    let balance = plan.record.as_ref().map(|record| record.balance.clone()).unwrap_or_default();
    add("balance", Some(list_value(names.spell_balance(&balance.for_turns(&turns)))));
    Some(fields)
}
