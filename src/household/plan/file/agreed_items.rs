//! The items of the `[agreed]` table's lists, such as "06:30 Ana", "18:00-20:00 Ben: gym" and "night: Ana +1".

use std::iter::zip;

use itertools::{Itertools, chain};

use crate::care::{Carer, Parent, PerParent, Shift};
use crate::household::plan::{
    Account, Balance, DaySchedule, OneOffMark, PlacedNeed, Series, Settings, TurnBalance, UserText,
};
use crate::text::{quoted, simplified, whole_number};
use crate::time::{Clock, DAY, Date, Minute, Minutes, Period, Rota, any_length, parse_span, parse_time};

const EVEN: &str = "even";

/// What the table calls the parents.
pub struct Names(PerParent<UserText>);

impl Names {
    pub fn of(settings: &Settings) -> Self {
        Self(settings.names.clone())
    }

    /// The table has names of its own, so that the plan's can be changed or swapped without it. A name that
    /// the plan still has stays with its parent.
    pub fn written(names: &[String], settings: &Settings) -> Result<Self, String> {
        let [first, second] = names else { return Err("expected two names".into()) };
        let mut names = PerParent([UserText::new(first)?, UserText::new(second)?]);
        if names.0.iter().any(UserText::is_empty) || names[Parent::First].matches(second) {
            return Err("expected two different names".into());
        }
        if Parent::BOTH.iter().any(|&parent| names[parent].matches(settings.names[parent.partner()].raw())) {
            names.0.reverse();
        }
        Ok(Self(names))
    }

    fn spell(&self, carer: Carer) -> String {
        let mut word = match carer {
            Carer::Parent(parent) => return self.0[parent].raw().into(),
            Carer::Cover => "cover".to_owned(),
            Carer::Clash => "nobody".to_owned(),
            Carer::Together => "together".to_owned(),
        };
        while self.0.0.iter().any(|name| name.matches(&word)) {
            word = format!("({word})");
        }
        word
    }

    fn parent(&self, name: &str) -> Option<Parent> {
        Parent::BOTH.into_iter().find(|&parent| self.0[parent].matches(name))
    }

    fn carer(&self, name: &str) -> Option<Carer> {
        let other = [Carer::Cover, Carer::Clash, Carer::Together]
            .into_iter()
            .find(|&carer| self.spell(carer) == simplified(name));
        self.parent(name).map(Carer::Parent).or(other)
    }

    pub fn spell_day(&self, DaySchedule { shifts, needs }: &DaySchedule) -> Vec<String> {
        let clock = Clock::Hours24;
        let shift = |shift: &Shift| format!("{} {}", clock.time(shift.period.start), self.spell(shift.carer));
        let need = |PlacedNeed { period, parent, label }: &PlacedNeed| {
            format!("{} {}: {}", clock.spell(period.span()), self.0[*parent].raw(), label.raw())
        };
        shifts.iter().map(shift).chain(needs.iter().map(need)).collect()
    }

    pub fn read_day(&self, items: &[String]) -> Result<DaySchedule, String> {
        let (mut shifts, mut needs) = (Vec::<Shift>::new(), Vec::new());
        for item in items {
            let (time, rest) = item.trim().split_once(char::is_whitespace).unwrap_or((item, ""));
            let Some(start) = parse_time(time).filter(|&start| start < Minute::END_OF_DAY) else {
                let wrong =
                    || format!("{} is not like \"00:00 Ana\" or \"18:00-19:00 Ana: gym\"", quoted(item));
                needs.push(self.read_need(time, rest).ok_or_else(wrong)?);
                continue;
            };
            let carer = self.carer(rest).ok_or_else(|| {
                let [first, second] = self.0.0.each_ref().map(|name| quoted(name.raw()));
                format!("{} is not {first}, {second}, \"together\", \"cover\" or \"nobody\"", quoted(rest))
            })?;
            match shifts.last_mut() {
                Some(last) if last.period.start < start => last.period.end = start,
                Some(_) => return Err(format!("{} is not later than the time before it", quoted(item))),
                None => {}
            }
            shifts.push(Shift { period: Period::new(start, Minute::END_OF_DAY), carer });
        }
        if shifts.first().is_none_or(|first| first.period.start != Minute::MIDNIGHT) {
            return Err("expected a list that starts at midnight, like [\"00:00 Ana\"]".into());
        }
        needs.sort();
        Ok(DaySchedule { shifts: Shift::joined(shifts), needs })
    }

    fn read_need(&self, time: &str, rest: &str) -> Option<PlacedNeed> {
        let period = parse_span(time, false).ok().filter(|span| span.length() <= DAY)?.period();
        // A name may have a colon in it, and so may a label.
        let mut cuts = rest.rmatch_indices(':').map(|(colon, _)| (&rest[..colon], &rest[colon + 1..]));
        let (parent, label) = cuts.find_map(|(name, label)| Some((self.parent(name)?, label)))?;
        Some(PlacedNeed { period, parent, label: UserText::new(label).ok()? })
    }

    /// The hours come first, and then each turn.
    pub fn spell_balance(&self, Balance { minutes, turns }: &Balance) -> Vec<String> {
        let lead = |figure: i32, size: String| match figure {
            0 => EVEN.to_owned(),
            _ => format!("{} +{size}", self.0[Parent::ahead_by(figure)].raw()),
        };
        let turn = |turn: &TurnBalance| {
            format!("{}: {}", turn.name, lead(turn.windows, turn.windows.abs().to_string()))
        };
        [lead(minutes.0, minutes.abs().to_string())].into_iter().chain(turns.iter().map(turn)).collect()
    }

    pub fn read_balance(&self, items: &[String]) -> Result<Balance, String> {
        let expected =
            "expected a list like [\"Ana +2h\", \"night: Ana +1\"], with \"even\" where nobody is ahead";
        let wrong = |item: &str| format!("cannot read {}: {expected}", quoted(item));
        let (first, turns) = items.split_first().ok_or(expected)?;
        let mut balance = Balance::default();
        let minutes = self.read_lead(first, |size| Some(any_length(&simplified(size))?.0));
        balance.minutes = Minutes(minutes.ok_or_else(|| wrong(first))?);
        for item in turns {
            let read = |(colon, _)| {
                let windows =
                    self.read_lead(&item[colon + 1..], |size| whole_number::<u8>(size).map(i32::from))?;
                Some((item[..colon].trim().to_owned(), windows))
            };
            let (name, windows) = item.match_indices(':').find_map(read).ok_or_else(|| wrong(item))?;
            balance.turns.push(TurnBalance { name, windows });
        }
        Ok(balance.within_its_limits())
    }

    /// "even", or who is ahead and by how much.
    fn read_lead(&self, text: &str, size: impl Fn(&str) -> Option<i32>) -> Option<i32> {
        let Some((name, figure)) = text.rsplit_once('+') else {
            return (simplified(text) == EVEN).then_some(0);
        };
        Some(size(figure.trim())? * self.parent(name)?.sign())
    }
}

/// "2027-01-11 every 2w: 2".
pub fn spell_series(Series { first, rota, index }: &Series) -> String {
    format!("{} every {}: {}", first.monday(), rota.every(), index + 1)
}

/// `weeks` is how many agreed weeks there are.
pub fn read_series(items: &[String], weeks: usize) -> Result<Vec<Series>, String> {
    let read = |item: &str| {
        let (first, rest) = item.split_once(" every ")?;
        let (every, number) = rest.split_once(':')?;
        let index = whole_number::<usize>(number.trim())?.checked_sub(1).filter(|&index| index < weeks)?;
        let (first, rota) = (first.parse::<Date>().ok()?.week(), Rota::WEEKLY.with(every.parse().ok()?));
        Some(Series { first, rota, index })
    };
    let wrong = |item: &str| format!("{} is not like \"2027-01-11 every 2w: {weeks}\"", quoted(item));
    let series = items.iter().map(|item| read(&simplified(item)).ok_or_else(|| wrong(item)));
    series.process_results(|series| series.sorted_by_key(|series| series.first).collect())
}

/// "90 1 -1 #a1b2": the minutes, a figure for each turn in the order of `turns`, and the marks of the one-offs.
pub fn spell_account(Account { added, one_offs }: &Account, turns: &[String]) -> String {
    let figures = chain([added.minutes.0], added.for_turns(turns).turns.into_iter().map(|turn| turn.windows));
    let marks = one_offs.iter().map(|mark| format!("#{:04x}", mark.0));
    figures.map(|figure| figure.to_string()).chain(marks).join(" ")
}

/// Its turns are in the order of those of `balance`.
pub fn read_account(item: &str, balance: &Balance) -> Result<Account, String> {
    let (marks, figures): (Vec<_>, Vec<_>) = item.split_whitespace().partition(|word| word.starts_with('#'));
    let read = || {
        let figures = figures.iter().map(|figure| figure.parse::<i16>().map(i32::from));
        let figures: Vec<_> = figures.try_collect().ok()?;
        let (&minutes, windows) = figures.split_first()?;
        let turns =
            zip(&balance.turns, windows).map(|(turn, &windows)| TurnBalance { windows, ..turn.clone() });
        let one_offs = marks.iter().map(|mark| u16::from_str_radix(&mark[1..], 16).map(OneOffMark));
        let added = Balance { minutes: Minutes(minutes), turns: turns.collect() };
        Some(Account { added, one_offs: one_offs.try_collect().ok()? })
    };
    read().ok_or_else(|| format!("{} is not like \"90 1 -1\", the minutes and then each turn", quoted(item)))
}
