//! One real week. It keeps its past, stays near its usual week, and makes up for what is owed.
//!
//! Nights and windows cross Sunday midnight, so the problem has the day before the week and the Monday after it
//! too. The day before is as the earlier week left it. The Monday is only looked at, and the next week solves it again.

use itertools::Itertools;

use super::baseline::{held_to, keep_placements, pieces_beside};
use super::ledger::Tally;
use super::usual::Usual;
use crate::care::{Carer, Parent, PerParent, Shift};
use crate::household::agenda::{Agenda, Departure, Occurrence};
use crate::household::plan::{Balance, EntryId, Plan, Role, SplitOver};
use crate::household::solver::{
    Assignment, Criterion, Effort, MissingTurns, Neighbours, Objective, Outcome, Piece, Placement, Problem,
    Shortfall, Solved, Target, Timeline, TurnWindow, judge,
};
use crate::time::{Cycle, DAY, Dates, Minute, Minutes, Period, Week};

/// More windows than this in one week would be as hard on a parent as what they make up for.
const MOST_LEAD: i32 = 2;

/// All minutes count from the first of the agenda's dates.
pub struct RealWeek<'a> {
    pub plan: &'a Plan,
    pub agenda: &'a Agenda,
    pub usual: &'a Usual,
    pub past: &'a Past,
    /// The week itself, among the agenda's dates.
    pub period: Period,
}

/// What was settled before a week is solved.
#[derive(Clone, PartialEq)]
pub struct Past {
    /// The end of the week before, with its look at this one's Monday. Empty if that week is not solved first.
    pub earlier: Timeline,
    /// What was last saved for these dates, the coming ones too.
    pub saved: Timeline,
    /// What was saved for the time before this is past. None if that is nothing.
    pub now: Option<Minute>,
    pub opening_balance: Balance,
    /// What each of the week's first days has added to it, for those that are over.
    pub accounts: Vec<Balance>,
    /// What the day after those was to add when it was saved, if it has begun and has lost no one-off since.
    pub today: Option<Balance>,
}

/// A real week's schedule, with its minutes counted from its Monday.
#[derive(Clone)]
pub struct SolvedWeek {
    /// It reaches into the weeks on either side.
    pub timeline: Timeline,
    pub outcome: Outcome,
    /// What each of its days adds to the balance.
    pub accounts: Vec<Balance>,
}

impl<'a> RealWeek<'a> {
    /// The dates of a week's problem. A `longest` of days must see that far back.
    pub fn dates(week: Week, plan: &Plan) -> Dates {
        let days_back = 1 + plan.settings.rules.longest.map_or(0, |longest| (longest.0 - 1) / DAY.0);
        Dates { first: week.monday().plus(-days_back), last: week.plus(1).monday() }
    }

    pub fn solve(&self, effort: &mut Effort) -> SolvedWeek {
        let usual =
            self.usual.timeline(self.agenda.cycle.period().moved(-self.offset())).moved(self.offset());
        let (problem, settled) = self.problem(&usual);
        let wanted = [&usual.placements[..], &self.past.saved.placements].concat();
        let mut best = effort.solve(&held_to(&self.baseline(&usual), &problem));
        keep_placements(&problem, &mut best.assignment, &wanted, effort);
        if !self.goes_as_usual(&problem, &best.assignment, &usual) {
            best = self.search(&problem, best, effort);
            keep_placements(&problem, &mut best.assignment, &wanted, effort);
        }
        let is_ours = |placement: &&Placement| {
            self.window_of(**placement).is_none_or(|window| window.start < self.period.end)
        };
        let placements = best.assignment.placements.iter().filter(is_ours).copied().chain(settled).collect();
        let shifts = problem.shifts(&best.assignment.carers).collect();
        let timeline = Timeline::joined([Timeline { shifts, placements }]);
        SolvedWeek {
            outcome: self.outcome(&problem, &best, &timeline),
            accounts: self.accounts(&timeline),
            timeline: timeline.moved(-self.offset()),
        }
    }

    fn offset(&self) -> Minutes {
        self.period.start - Minute::MIDNIGHT
    }

    /// The days that are not over.
    fn open(&self) -> Period {
        Period { start: self.period.start + DAY * self.past.accounts.len() as i32, ..self.period }
    }

    fn is_past(&self, minute: Minute) -> bool {
        Some(minute) < self.past.now || minute < self.period.start && !self.past.earlier.shifts.is_empty()
    }

    /// The usual week, but for the night that leads into it, which stays with whoever had its evening.
    fn baseline(&self, usual: &Timeline) -> Timeline {
        let Past { earlier, saved, now, .. } = self.past;
        let before = if earlier.shifts.is_empty() && now.is_some() { saved } else { earlier };
        let windows = self.agenda.occurrences_with(|role| role == Role::Turn).map(|window| &window.period);
        let across =
            windows.chain(self.agenda.night_times()).filter(|window| window.start < self.period.start);
        let morning = across.map(|night| night.end).fold(self.period.start, Minute::max);
        if before.carer_at(morning - Minutes(1)).is_none() {
            return usual.clone();
        }
        let Period { start, end } = self.agenda.cycle.period();
        let parts = [before.within(Period::new(start, morning)), usual.within(Period::new(morning, end))];
        Timeline { placements: usual.placements.clone(), ..Timeline::joined(parts) }
    }

    /// What is left to search for, and the placements that are settled without a search.
    fn problem(&self, usual: &Timeline) -> (Problem, Vec<Placement>) {
        let mut problem =
            Problem::new(self.agenda, self.pieces(usual), Objective::near_a_baseline(self.agenda.rules));
        problem.keep_slots(&usual.placements);
        let settled = self.settle_needs(&mut problem);
        self.share_turns(&mut problem);
        match problem.rules.split_over {
            SplitOver::Day => problem.targets.retain(|target| self.open().contains(target.period.start)),
            SplitOver::Week => {
                problem.targets = vec![Target { period: self.period, minutes: self.target(&problem) }]
            }
        }
        (problem, settled)
    }

    fn pieces(&self, usual: &Timeline) -> Vec<Piece> {
        let Past { earlier, saved, now, .. } = self.past;
        let starts = usual.placements.iter().chain(&saved.placements).map(|placement| placement.period.start);
        let marks =
            starts.chain(earlier.exchanges().chain(saved.exchanges()).filter(|&minute| self.is_past(minute)));
        let mut pieces = pieces_beside(&self.baseline(usual), self.agenda, marks);
        self.leave_the_nights_of_trips_to_the_partner(&mut pieces);
        // The piece under way is past, so that no exchange falls on an odd minute just because it is now. But
        // nobody stays on duty while they are busy.
        if let Some(now) = *now
            && let Some(index) =
                pieces.iter().position(|piece| piece.period.start < now && now < piece.period.end)
            && pieces[index].fixed.is_some_and(|fixed| Some(fixed) != saved.carer_at(now))
        {
            pieces.insert(index + 1, pieces[index]);
            (pieces[index].period.end, pieces[index + 1].period.start) = (now, now);
        }
        for piece in pieces.iter_mut().take_while(|piece| self.is_past(piece.period.start)) {
            let start = piece.period.start;
            let handed_on = earlier.carer_at(start).filter(|_| start < self.period.start);
            piece.fixed = handed_on.or(saved.carer_at(start)).or(piece.fixed);
            (piece.calls_for, piece.starts_on_the_way) = (PerParent([true; 2]), false);
        }
        if let Some(last) = pieces.last_mut() {
            (last.fixed, last.starts_at_night, last.starts_on_the_way) = (Some(Carer::Cover), false, false);
        }
        pieces
    }

    /// If the partner is out at bedtime, the exchange has to be in the night. It then comes when they are home, and
    /// not at midnight, which would change less of the usual week.
    fn leave_the_nights_of_trips_to_the_partner(&self, pieces: &mut [Piece]) {
        for (away, trip) in self.trips() {
            let nights = trip.among(self.agenda.night_times());
            for piece in pieces.iter_mut().filter(|piece| piece.period.meets(nights)) {
                piece.baseline = Some(away.partner().into());
            }
        }
    }

    /// Who is away for a day or more on a one-off, and when.
    fn trips(&self) -> impl Iterator<Item = (Parent, Period)> {
        let added = self.agenda.departures.iter().filter(|departure| !departure.is_skipped);
        added
            .filter_map(|Departure { occurrence, .. }| {
                Some((occurrence.role.busy_parent()?, occurrence.period))
            })
            .filter(|(_, period)| period.length() >= DAY)
    }

    /// Decides the placements that have begun or that the earlier week chose, and leaves no room for others
    /// in the past.
    fn settle_needs(&self, problem: &mut Problem) -> Vec<Placement> {
        let is_earlier = |window: Period| window.start < self.period.start && self.is_past(window.start);
        for wanted in problem.needs.iter_mut().filter(|wanted| wanted.terms.times.is_some()) {
            wanted.close_windows(|window| !self.period.contains(window.start));
        }
        let has_begun = |placement: &&Placement| {
            self.is_past(placement.period.start) || self.window_of(**placement).is_some_and(is_earlier)
        };
        let mut decided: Vec<_> = self.past.saved.placements.iter().filter(has_begun).copied().collect();
        if !self.past.earlier.shifts.is_empty() {
            decided.retain(|&placement| {
                placement.period.start >= self.period.start
                    && !self.window_of(placement).is_some_and(is_earlier)
            });
            decided.extend(&self.past.earlier.placements);
        }
        let mut settled = Vec::new();
        for placement in decided {
            let Some(need) = self.plan.entry(placement.entry).and_then(|entry| entry.role.need()) else {
                continue;
            };
            let is_in_the_way =
                |piece: &Piece| !self.is_past(piece.period.start) && !piece.may_have_room(need);
            let obstacle = problem.pieces_in(placement.period).find(is_in_the_way);
            let end = obstacle.map_or(placement.period.end, |piece| piece.period.start);
            let period = Period { end, ..placement.period };
            if period.start < period.end {
                problem.occupy(need, period);
                let window = self.window_of(placement);
                for wanted in problem.needs.iter_mut().filter(|wanted| wanted.entry == placement.entry) {
                    let was_open = window.is_some_and(|window| wanted.windows.contains(&window));
                    wanted.times = wanted.times.saturating_sub(was_open.into());
                    wanted.close_windows(|period| Some(period) == window);
                }
                settled.push(Placement { period, ..placement });
            }
        }
        for piece in problem.pieces.iter_mut().filter(|piece| self.is_past(piece.period.start)) {
            piece.is_occupied = PerParent([true; 2]);
        }
        for wanted in &mut problem.needs {
            let is_unbroken = wanted.is_unbroken();
            wanted.close_windows(|window| {
                self.is_past(window.end - Minutes(1)) || is_unbroken && is_earlier(window)
            });
        }
        problem.drop_settled_needs();
        settled
    }

    /// The window that a placement uses up. That may have moved since it was saved.
    fn window_of(&self, placement: Placement) -> Option<Period> {
        let windows = || self.agenda.occurrences_of(placement.entry).iter().map(|window| window.period);
        let on_its_day = || windows().find(|window| window.start.day() == placement.period.start.day());
        windows().find(|window| window.overlaps(placement.period)).or_else(on_its_day)
    }

    /// Whether one parent's lead in a turn is part of the usual week, and so nobody's debt. A lead of just the odd
    /// window is not, if the other parent is free to take one more next week.
    fn is_lead_usual(&self, turn: EntryId) -> bool {
        let Usual { agenda, schedule, .. } = self.usual;
        let windows = || schedule.turns().filter(|window| window.entry == turn);
        let behind = Parent::ahead_by(lead_in(windows())).partner();
        let is_out = |placement: &&Placement| {
            let need = agenda.role_of(placement.entry).and_then(Role::need);
            need.is_some_and(|need| need.parent == behind && !need.at_home && need.times.is_none())
        };
        let placed = schedule.placements().filter(is_out).map(|placement| placement.period);
        let away = agenda.cycle.taken_by(placed.chain(agenda.busy(behind).iter().copied()));
        let can_take = |window: &TurnWindow| {
            window.taker != Some(behind) && agenda.cycle.minutes_in(window.period, &away) == Minutes::ZERO
        };
        match lead_in(windows()).abs() {
            0 => false,
            1 => !windows().any(can_take),
            _ => true,
        }
    }

    /// Leaves each turn the windows of the days that are not over, with dues that make up for the lead so far.
    fn share_turns(&self, problem: &mut Problem) {
        let (open, ids, whole) = (self.open(), self.plan.turns().0, problem.clone());
        for turn in &mut problem.turns {
            // A window that is under way stays with its taker, unless a trip cuts it short.
            for &window in turn.windows.iter().filter(|window| self.is_past(window.start)) {
                let stays = Some(window.start) < self.past.now
                    && !self.trips().any(|(_, trip)| trip.overlaps(window));
                for (index, part) in whole.within(window) {
                    let piece = &mut problem.pieces[index];
                    piece.hold(self.past.saved.carer_at(part.start).filter(|_| stays));
                    piece.hold(piece.baseline);
                }
            }
            let before = turn.windows.iter().rfind(|window| window.start < open.start);
            let before =
                before.and_then(|&window| whole.within(window).next()).map(|part| problem.pieces[part.0]);
            let taker = |piece: Piece| piece.fixed.or(piece.baseline)?.parent();
            turn.neighbours = before.map(taker).map_or(Neighbours::Nothing, Neighbours::Earlier);
            turn.windows.retain(|window| open.contains(window.start));
            let moved = |window: &TurnWindow| TurnWindow {
                period: window.period.moved(self.offset()),
                is_left_out: true,
                ..*window
            };
            let usual = self.usual.schedule.turns().filter(|window| window.entry == turn.entry).map(moved);
            let mut usual = usual.filter(|window| open.contains(window.period.start)).collect_vec();
            let agreed = if self.is_lead_usual(turn.entry) { lead_in(usual.iter()) } else { 0 };
            usual.retain(|usual| {
                turn.windows.iter().all(|window| window.start.day() != usual.period.start.day())
            });
            turn.given = usual;
            let index = ids.iter().position(|&id| id == turn.entry);
            let lead = |balance: &Balance| index.map_or(0, |index| balance.turns[index].windows);
            let most = self.plan.settings.repay.map_or(0, |_| MOST_LEAD);
            let owed = lead(&self.past.opening_balance).clamp(-most, most);
            turn.share(owed + self.past.accounts.iter().map(lead).sum::<i32>() - agreed);
        }
        problem.turns.retain(|turn| !turn.windows.is_empty());
    }

    /// The first parent's waking minutes with which the week ends even, as far as `repay` allows.
    fn target(&self, problem: &Problem) -> Minutes {
        // Each minute that passes to the first parent adds one to the balance, so any schedule will do to start from.
        let carers =
            problem.pieces.iter().map(|piece| piece.fixed.unwrap_or(Parent::Second.into())).collect_vec();
        let timeline = Timeline { shifts: Shift::joined(problem.shifts(&carers)), placements: Vec::new() };
        let waking = problem.waking(self.period, |piece| piece.fixed == Some(Parent::First.into()));
        let most = self.plan.settings.repay.unwrap_or_default();
        let owed = self.past.opening_balance.minutes.clamp(-most, most);
        waking - owed - self.accounts(&timeline).iter().map(|account| account.minutes).sum()
    }

    fn accounts(&self, timeline: &Timeline) -> Vec<Balance> {
        let coming = Cycle::Week.days().skip(self.past.accounts.len()).map(|day| {
            let period = day.period().moved(self.offset());
            let tally = |timeline| Tally::of(period, self.agenda, timeline);
            // The usual day may have changed since this one began, so only what is changed from now on counts.
            let is_other_work =
                |departure: &Departure| departure.occurrence.role.counts() && departure.touches(period);
            let has_begun =
                period.start == self.open().start && !self.agenda.departures.iter().any(is_other_work);
            if let Some(today) = self.past.today.clone().filter(|_| has_begun) {
                return today.plus(&tally(timeline).beyond(&tally(&self.past.saved), self.plan, |_| true));
            }
            let added = tally(timeline)
                .beyond(&self.usual.tally(day.weekday()), self.plan, |turn| self.is_lead_usual(turn));
            // Under a daily split, a date with no one-off is as fair by itself as its usual day.
            let is_fair = self.agenda.rules.split_over == SplitOver::Day
                && !self.agenda.departures.iter().any(|departure| departure.touches(period));
            Balance { minutes: if is_fair { Minutes::ZERO } else { added.minutes }, ..added }
        });
        self.past.accounts.iter().cloned().chain(coming).collect()
    }

    /// Whether the usual week fits as it is, and the dates offer no choice that it lacks. No search is needed then.
    fn goes_as_usual(&self, problem: &Problem, held: &Assignment, usual: &Timeline) -> bool {
        let binds = |departure: &Departure| {
            !departure.is_skipped && matches!(departure.occurrence.role, Role::Busy { .. } | Role::Duty(_))
        };
        let is_as_usual = |(piece, &carer): (&Piece, &Carer)| {
            self.is_past(piece.period.start) || usual.carer_at(piece.period.start) == Some(carer)
        };
        let is_kept = |placement: &Placement| {
            let has_begun = |period: Period| self.is_past(period.start);
            held.placements.contains(placement)
                || has_begun(placement.period)
                || self.window_of(*placement).is_some_and(has_begun)
        };
        let Outcome { score, shortfalls, .. } = judge(problem, held);
        let usually = |criterion| self.usual.schedule.outcome.score[criterion] * self.usual.times_a_week();
        let allowed_miss =
            if problem.rules.split_over == SplitOver::Day { usually(Criterion::Miss) } else { 0 };
        self.agenda.departures.iter().all(binds)
            && problem.pieces.iter().zip(&held.carers).rev().skip(1).all(is_as_usual)
            && usual.within(self.period).placements.iter().all(is_kept)
            && Shortfall::total(&self.own_shortfalls(shortfalls)) <= usually(Criterion::Shortfall)
            && score[Criterion::TurnsMissing] + score[Criterion::BrokenRuns] == 0
            && score[Criterion::Miss] <= allowed_miss
    }

    /// Keeps the shortfalls of the week itself, and counts their windows from its Monday.
    fn own_shortfalls(&self, all: Vec<Shortfall>) -> Vec<Shortfall> {
        let of_the_week = all
            .into_iter()
            .filter(|shortfall| shortfall.window.is_none_or(|window| self.period.contains(window.start)));
        of_the_week
            .map(|shortfall| Shortfall {
                window: shortfall.window.map(|window| window.moved(-self.offset())),
                ..shortfall
            })
            .collect()
    }

    /// `held` is the usual week, mended only where it must be. What was last saved wins any tie, so that a week
    /// does not change just because time passes.
    fn search(&self, problem: &Problem, held: Solved, effort: &mut Effort) -> Solved {
        let was_saved = self.past.saved.carer_at(self.period.start).is_some();
        let saved = was_saved.then(|| effort.solve(&held_to(&self.past.saved, problem)));
        let held = Some(held).filter(|held| problem.is_steady_in(&held.assignment.placements));
        let rank = |solved: &Solved| problem.rank(&solved.assignment);
        match saved.into_iter().chain(held).min_by_key(rank) {
            Some(known) if problem.pieces.iter().all(|piece| piece.fixed.is_some()) => known,
            Some(known) => effort.solve_from(problem, known),
            None => effort.solve(problem),
        }
    }

    /// What the week itself gets. Nothing in the past is unmet, and neither is what stays in the balance.
    fn outcome(&self, problem: &Problem, best: &Solved, timeline: &Timeline) -> Outcome {
        let (mut outcome, back) = (best.outcome(problem), -self.offset());
        outcome.shortfalls = self.own_shortfalls(outcome.shortfalls);
        let stays_in_the_balance =
            self.plan.settings.repay.is_some() && problem.rules.split_over == SplitOver::Week;
        for share in &mut outcome.shares {
            if stays_in_the_balance || self.is_past(share.period.start) {
                share.miss = Minutes::ZERO;
            }
            share.period = share.period.moved(back);
        }
        for missing in &mut outcome.missing_turns {
            missing.count = self.still_missing(*missing, &outcome.turns);
        }
        outcome.missing_turns.retain(|missing| missing.count > 0);
        let turns = self.agenda.turns_in(self.period).filter_map(|&Occurrence { entry, period, .. }| {
            let mut parents =
                Shift::among(&timeline.shifts, period).iter().filter_map(|shift| shift.carer.parent());
            let taker = Some(parents.next()?).filter(|&first| parents.all(|parent| parent == first));
            Some(TurnWindow { entry, period: period.moved(back), taker, is_left_out: false })
        });
        outcome.turns = turns.collect();
        let concerns_the_week = |placement: &&Placement| {
            placement.period.overlaps(self.period)
                || self.window_of(**placement).is_some_and(|window| self.period.contains(window.start))
        };
        outcome.placements = timeline
            .placements
            .iter()
            .filter(concerns_the_week)
            .map(|placement| placement.moved(back))
            .collect();
        outcome.score[Criterion::Shortfall] = Shortfall::total(&outcome.shortfalls);
        outcome.score[Criterion::Miss] = outcome.shares.iter().map(|share| share.miss.count()).sum();
        outcome.score[Criterion::TurnsMissing] =
            outcome.missing_turns.iter().map(|missing| missing.count).sum();
        outcome
    }

    /// Of the windows that a parent lacks, those that are no debt and that the rest of the week could have given.
    fn still_missing(&self, missing: MissingTurns, windows: &[TurnWindow]) -> usize {
        let coming = windows
            .iter()
            .filter(|window| window.entry == missing.entry && !self.is_past(window.period.start));
        let taken = coming.clone().filter(|window| window.taker == Some(missing.parent)).count();
        missing.count.min((coming.count() / 2).saturating_sub(taken))
    }
}

/// How many more of `windows` the first parent takes than the second.
fn lead_in<'a>(windows: impl Iterator<Item = &'a TurnWindow>) -> i32 {
    windows.filter_map(|window| window.taker).map(Parent::sign).sum()
}
