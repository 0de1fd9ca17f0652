//! A plan's weeks, each solved when it is first needed. Real weeks are solved in order from that of the last save.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use super::corrections::corrected;
use super::real::{Past, RealWeek, SolvedWeek};
use super::usual::{KnownWeeks, Usual};
use crate::household::agenda::{Agenda, Occurrence};
use crate::household::calendar::Calendars;
use crate::household::plan::{Balance, Plan, Record};
use crate::household::solver::{Duties, Effort, Outcome, Schedule, Stop, Surroundings, Timeline};
use crate::time::{Cycle, DAY, Minute, Minutes, Moment, Period, Week};

/// How many weeks a shift is followed to find its start or its end.
const FARTHEST: i32 = 26;
/// Weeks that are further than this from the last save are solved by themselves, with no balance.
const WEEKS_CARRIED: i32 = 104;

pub struct Weeks {
    pub plan: Plan,
    pub calendars: Calendars,
    pub now: Moment,
    /// The plan's record with its corrections. A draft has none.
    pub(super) record: Option<Record>,
    pub(super) known: KnownWeeks,
    pub(super) effort: Effort,
    agendas: BTreeMap<Week, Rc<Agenda>>,
    solved: BTreeMap<Week, Rc<SolvedWeek>>,
    /// The balance at the start of each week, from that of the last save.
    balances: Vec<Balance>,
    /// Rotas and calendars come round, so most weeks of a year are like an earlier one.
    alike: Vec<(Circumstances, Rc<SolvedWeek>)>,
}

/// All that a real week's schedule depends on.
struct Circumstances {
    usual: Arc<Usual>,
    occurrences: Vec<Occurrence>,
    past: Past,
}

impl Weeks {
    /// A shift that is this long may be longer, and may have no end at all.
    pub const ENDLESS: Minutes = Minutes(Week::LENGTH.0 * FARTHEST);

    /// A clock that is behind the last save does not give the past back.
    pub fn new(plan: Plan, calendars: &Calendars, now: Moment, stop: &Stop) -> Self {
        let record = plan.record.as_deref().filter(|_| plan.agreed.is_some()).cloned();
        let now = record.as_ref().map_or(now, |record| record.saved_at.max(now));
        let record = record.map(|record| match record.is_stale(now) {
            true => Record { saved_at: now, ..record },
            false => corrected(record, &plan, calendars, now),
        });
        let (calendars, effort) = (calendars.clone(), Effort::full(stop));
        let (known, agendas, solved, balances, alike) = Default::default();
        Self { plan, calendars, now, record, known, effort, agendas, solved, balances, alike }
    }

    pub fn knowing(self, known: &KnownWeeks) -> Self {
        Self { known: known.clone(), ..self }
    }

    pub fn agenda(&mut self, week: Week) -> Rc<Agenda> {
        let lay_out = || Agenda::on(&self.plan, &self.calendars, week.dates()).into();
        self.agendas.entry(week).or_insert_with(lay_out).clone()
    }

    /// Its figures are true of the real dates, so the next week is solved too.
    pub(super) fn schedule(&mut self, week: Week) -> Schedule {
        let (agenda, usual, solved) = (self.agenda(week), self.usual_of(week), self.solved(week));
        let (around, whole) = (self.around(week), Cycle::Week.period());
        let stretches =
            Duties::of(agenda.cycle, around.shifts.iter().copied(), agenda.asleep().into()).stretches();
        let surroundings = Surroundings {
            shifts: around.shifts,
            usual: usual.timeline(whole),
            usual_exchanges: usual.schedule.exchanges_over(agenda.cycle),
            now: self.now,
            balance: (week >= self.first_week())
                .then(|| [self.opening_balance(week), self.closing_balance(week)]),
            saved: Some(self.saved(&agenda)).filter(|saved| saved.carer_at(whole.start).is_some()),
        };
        let outcome = Outcome {
            is_proven: solved.outcome.is_proven && usual.schedule.is_proven(),
            stretches,
            ..solved.outcome.clone()
        };
        Schedule::new(&agenda, solved.timeline.within(whole).shifts, outcome, Some(surroundings))
    }

    /// The first of the coming weeks, after `week`, by whose end nobody owes anything.
    pub fn repaid_in(&mut self, week: Week) -> Option<Week> {
        let rules = self.plan.settings.rules;
        week.plus(1)
            .onwards(Record::WEEKS_AROUND)
            .find(|&week| self.closing_balance(week).debts(rules).is_even())
    }

    /// The week of the last save. A plan that was never saved starts now.
    pub(super) fn first_week(&self) -> Week {
        self.record.as_ref().map_or(self.now, |record| record.saved_at).date.week()
    }

    /// Returns false for a week that lies before all that the plan remembers.
    pub(super) fn is_kept(&self, week: Week) -> bool {
        week >= self.first_week()
            || self.record.as_ref().is_some_and(|record| record.days.contains_key(&week.monday()))
    }

    pub(super) fn opening_balance(&mut self, week: Week) -> Balance {
        let (first, names) = (self.first_week(), self.plan.turns().1);
        let later = week.weeks_since(first);
        if !(0..=WEEKS_CARRIED).contains(&later) || Some(week.plus(-1)) <= self.plan.even_until {
            return Balance::default().for_turns(&names);
        }
        while self.balances.len() <= later as usize {
            let next = match self.balances.len() {
                0 => self
                    .record
                    .as_ref()
                    .map_or(&Balance::default(), |record| &record.balance)
                    .for_turns(&names),
                known => self.closing_balance(first.plus(known as i32 - 1)),
            };
            self.balances.push(next);
        }
        self.balances[later as usize].clone()
    }

    fn closing_balance(&mut self, week: Week) -> Balance {
        let opening = self.opening_balance(week);
        if Some(week) <= self.plan.even_until {
            return opening;
        }
        self.solved(week).accounts.iter().fold(opening, Balance::plus).within_its_limits()
    }

    /// The week, and as much of the weeks around it as it takes for its shifts to be whole.
    fn around(&mut self, week: Week) -> Timeline {
        let (whole, solved) = (Cycle::Week.period(), self.solved(week));
        let mut around = solved.timeline.within(Period::new(whole.start - DAY, whole.end));
        for earlier in 1..=FARTHEST {
            if around.shifts[0].period.end < whole.start {
                break;
            }
            let before = self.solved(week.plus(-earlier)).timeline.moved(Week::LENGTH * -earlier);
            let period = Period::new(whole.start - Week::LENGTH * earlier, around.shifts[0].period.start);
            around = Timeline::joined([before.within(period), around]);
        }
        for later in 1..=FARTHEST {
            let after = self.solved(week.plus(later)).timeline.within(whole).moved(Week::LENGTH * later);
            around = Timeline::joined([around, after]);
            if around.exchanges().any(|minute| minute > whole.end) {
                break;
            }
        }
        around
    }

    pub(super) fn solved(&mut self, week: Week) -> Rc<SolvedWeek> {
        if let Some(known) = self.solved.get(&week) {
            return known.clone();
        }
        let (dates, usual) = (RealWeek::dates(week, &self.plan), self.usual_of(week));
        let agenda = Agenda::on(&self.plan, &self.calendars, dates);
        let offset = week.monday().start_from(dates.first) - Minute::MIDNIGHT;
        let period = Cycle::Week.period().moved(offset);
        let past = self.past(week, &agenda, period, &usual);
        let is_alike = |known: &Circumstances| {
            Arc::ptr_eq(&known.usual, &usual)
                && known.past == past
                && known.occurrences == agenda.occurrences()
        };
        let solved = self.alike.iter().find(|(known, _)| is_alike(known)).map(|(_, solved)| solved.clone());
        let solved = solved.unwrap_or_else(|| {
            self.effort.has_given_up = !usual.schedule.is_proven();
            let real = RealWeek { plan: &self.plan, agenda: &agenda, usual: &usual, past: &past, period };
            let solved = Rc::new(real.solve(&mut self.effort));
            let circumstances = Circumstances { usual, occurrences: agenda.occurrences().into(), past };
            self.alike.push((circumstances, solved.clone()));
            solved
        });
        self.solved.entry(week).or_insert(solved).clone()
    }

    /// `period` is the week among the dates of `agenda`.
    fn past(&mut self, week: Week, agenda: &Agenda, period: Period, usual: &Usual) -> Past {
        let (opening_balance, mut earlier) = (self.opening_balance(week), Timeline::default());
        if (1..=WEEKS_CARRIED).contains(&week.weeks_since(self.first_week())) {
            let by = period.start - Minute::MIDNIGHT - Week::LENGTH;
            earlier = self.solved(week.plus(-1)).timeline.moved(by).within(agenda.cycle.period());
        }
        let saved = self.saved(agenda);
        let now = self.now.minute_from(RealWeek::dates(week, &self.plan).first);
        let now =
            saved.shifts.last().map(|last| now.min(last.period.end)).filter(|&now| now > Minute::MIDNIGHT);
        let (accounts, today) = (self.accounts_that_are_closed(week, usual), self.account_of_today(week));
        Past { earlier, saved, now, opening_balance, accounts, today }
    }

    /// What was last saved for the agenda's dates.
    pub(super) fn saved(&self, agenda: &Agenda) -> Timeline {
        let Some((record, dates)) = self.record.as_ref().zip(agenda.cycle.dates()) else {
            return Timeline::default();
        };
        let days = record.days.range(dates.first.plus(-1)..=dates.last.plus(1));
        Timeline::of_days(days.map(|(date, day)| (date.start_from(dates.first), day)), &self.plan, agenda)
    }
}
