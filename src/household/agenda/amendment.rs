//! Edits that are asked for in minutes of a cycle, such as "these two hours on Thursday", and not in entries.

use super::occurrence::Occurrence;
use crate::household::plan::{Entry, EntryId, Plan, Role, UserText};
use crate::time::{Cycle, Date, Days, Minute, Period, Repeat, Weekday};

/// In a real week, what it adds is on one date. In the usual one it is in every week.
pub struct Amendment {
    /// The plan as the edits so far have left it.
    plan: Plan,
    cycle: Cycle,
    next_id: EntryId,
}

impl Amendment {
    /// New entries get ids from `first_id` on.
    pub fn new(plan: &Plan, cycle: Cycle, first_id: EntryId) -> Self {
        Self { plan: plan.clone(), cycle, next_id: first_id }
    }

    pub fn add(&mut self, role: Role, label: UserText, period: Period, of: Vec<UserText>) {
        let repeat = self.repeat_at(period.start);
        self.insert(Entry { of, ..Entry::new(self.next_id, role, label, period.span(), repeat) });
    }

    /// Takes `periods` out of an entry, and leaves it all its other minutes.
    pub fn cut(&mut self, id: EntryId, periods: &[Period]) {
        let Some(entry) = self.plan.entry(id).cloned() else { return };
        let cycle = self.cycle;
        let taken = cycle.taken_by(periods.iter().copied());
        let mut repeat = Some(entry.repeat.clone());
        for (date, period) in self.occurrences(&entry) {
            let left = cycle.without(period, &taken);
            if left == [period] {
                continue;
            }
            repeat = repeat.and_then(|repeat| match date {
                Some(date) => repeat.date.is_none().then(|| repeat.with_skip_switched(date)),
                None => {
                    let day = cycle.day_at(period.start);
                    let others = repeat.days.iter().filter(|&other| cycle.day_for(other) != day);
                    Some(Repeat { days: Days::of(others)?, ..repeat })
                }
            });
            for part in left {
                let once = self.repeat_at(part.start);
                let inherited =
                    entry.repeat.plus(part.start.day() - period.start.day()).filter(|_| date.is_none());
                let repeat = inherited.map_or(once.clone(), |old| Repeat { days: once.days, ..old });
                self.insert(Entry::new(self.next_id, entry.role, entry.label.clone(), part.span(), repeat));
            }
        }
        match repeat {
            Some(repeat) => self.plan.put(Entry { repeat, ..entry }),
            None => self.plan.remove(id),
        }
    }

    /// Like [`Self::add`], but it grows any entry that it touches, if an amendment could have added that one too.
    pub fn add_or_extend(&mut self, role: Role, label: &UserText, mut period: Period) {
        let alike = self.plan.entries().iter().filter(|entry| entry.role == role && entry.label == *label);
        for entry in alike.cloned().collect::<Vec<_>>() {
            let [(_, part)] = self.occurrences(&entry)[..] else { continue };
            let touches = |near: &Period| near.start <= period.end && period.start <= near.end;
            let Some(near) = self.cycle.laps(part).find(touches) else { continue };
            let both = near.hull(period);
            if entry.repeat == self.repeat_at(near.start) && both.length() <= self.cycle.length() {
                period = both;
                self.plan.remove(entry.id);
            }
        }
        self.add(role, label.clone(), period, Vec::new());
    }

    /// The amended plan, or why it can't hold the changes.
    pub fn finish(self) -> Result<Plan, String> {
        self.plan.entries().iter().try_for_each(Entry::check).map_err(|invalid| invalid.cause)?;
        Ok(self.plan)
    }

    fn insert(&mut self, entry: Entry) {
        self.next_id = EntryId(entry.id.0 + 1);
        self.plan.put(entry);
    }

    /// Those in the cycle, each with its date if it has one. A shift can reach into the weeks on either side.
    fn occurrences(&self, entry: &Entry) -> Vec<(Option<Date>, Period)> {
        match self.cycle.dates() {
            Some(dates) => Occurrence::possible(entry, dates.widened(7), dates.first)
                .filter(|&(date, _)| entry.repeat.starts_on(date))
                .map(|(date, occurrence)| (Some(date), occurrence.period))
                .collect(),
            None if entry.is_one_off() => Vec::new(),
            None => {
                Occurrence::round(entry, self.cycle).map(|occurrence| (None, occurrence.period)).collect()
            }
        }
    }

    fn repeat_at(&self, start: Minute) -> Repeat {
        if let Some(date) = self.cycle.date_at(start) {
            return date.into();
        }
        let days = Weekday::all().filter(|&weekday| self.cycle.day_for(weekday) == self.cycle.day_at(start));
        Days::of(days).unwrap_or(Days::DAILY).into()
    }
}
