//! The one input of the search: a cycle cut into pieces, what is wished of them, and what "best" means.
//!
//! Whatever is settled beforehand is just a piece with one possible carer. So the search need not know
//! whether it solves the usual week, a real week or a few freed hours.

use super::outcome::{Placement, TurnWindow};
use super::piece::{Piece, pieces, pieces_within};
use super::score::{Criterion, OUT_OF_ORDER, Objective, Score};
use crate::care::{Carer, Parent, PerParent, Shift};
use crate::household::agenda::{Agenda, Occurrence};
use crate::household::plan::{EntryId, Need, Role, Rules};
use crate::time::{Cycle, Minutes, Period};

const HALF_HOUR: i32 = 30;

/// A need with its windows.
#[derive(Clone)]
pub struct NeedWindows {
    pub entry: EntryId,
    pub terms: Need,
    pub length: Minutes,
    /// How many of the windows should get a placement.
    pub times: usize,
    pub windows: Vec<Period>,
    /// For a steady need, how far into each window it may start. One of these must serve for all windows.
    pub slots: Vec<Minutes>,
}

impl NeedWindows {
    pub fn is_unbroken(&self) -> bool {
        !self.terms.is_a_total
    }

    pub fn is_steady(&self) -> bool {
        !self.slots.is_empty()
    }

    /// Takes out the windows that are no longer open to the search.
    pub fn close_windows(&mut self, is_closed: impl Fn(Period) -> bool) {
        self.windows.retain(|&window| !is_closed(window));
        self.times = self.times.min(self.windows.len());
    }

    /// The slots that hold all of its `placements`. None if it has no placement among them.
    pub fn slots_holding(&self, placements: &[Placement]) -> Option<Vec<Minutes>> {
        let placed: Vec<_> = placements.iter().filter(|placement| placement.entry == self.entry).collect();
        let holds_all = |&offset: &Minutes| {
            placed.iter().all(|placement| {
                let start = self.windows[0].start.until(placement.period.start);
                offset <= start && start + placement.period.length() <= offset + self.length
            })
        };
        (!placed.is_empty()).then(|| self.slots.iter().copied().filter(holds_all).collect())
    }

    pub fn placement(&self, period: Period) -> Placement {
        Placement { period, entry: self.entry, parent: self.terms.parent }
    }
}

#[derive(Clone)]
pub struct Turn {
    pub entry: EntryId,
    /// The windows that the search gives out. Those wholly under cover or clash are not among them.
    pub windows: Vec<Period>,
    /// Further windows, whose takers are settled.
    pub given: Vec<TurnWindow>,
    /// How many windows each parent should take.
    pub due: PerParent<usize>,
    pub neighbours: Neighbours,
}

/// What the first and the last window of a turn should alternate with.
#[derive(Clone, Copy, PartialEq)]
pub enum Neighbours {
    EachOther,
    /// The taker of the window before the first.
    Earlier(Option<Parent>),
    Nothing,
}

impl Turn {
    /// What the disturbance counts for a window that is not in order. Two nights in a row matter more than two baths.
    pub fn out_of_order(&self) -> usize {
        self.windows.first().map_or(0, |window| window.length().count().min(OUT_OF_ORDER))
    }
    /// Makes each parent due half of the windows, rounded down, once the first parent's `lead` is made up for.
    pub fn share(&mut self, lead: i32) {
        let windows = (self.windows.len() + self.given.len()) as i32;
        self.due =
            PerParent::from_fn(|parent| ((windows - lead * parent.sign()) / 2).clamp(0, windows) as usize);
    }
}

/// A period over which the split holds.
#[derive(Clone, Copy)]
pub struct Target {
    pub period: Period,
    /// The waking minutes that the first parent should have.
    pub minutes: Minutes,
}

/// Every period in it starts in the cycle. On a circle it may run past the end. Dates end with a piece of cover
/// that no window passes, so the search can treat them as a circle too.
#[derive(Clone)]
pub struct Problem {
    pub cycle: Cycle,
    pub rules: Rules,
    pub pieces: Vec<Piece>,
    pub needs: Vec<NeedWindows>,
    pub turns: Vec<Turn>,
    /// They are in order. Minutes outside them are no part of the split.
    pub targets: Vec<Target>,
    pub slack: Minutes,
    pub objective: Objective,
}

/// An answer to a problem, good or not.
#[derive(Clone)]
pub struct Assignment {
    /// There is one carer for each piece.
    pub carers: Vec<Carer>,
    pub placements: Vec<Placement>,
}

impl Problem {
    pub fn afresh(agenda: &Agenda) -> Self {
        Self::new(agenda, pieces(agenda, []), Objective::afresh(agenda.rules))
    }

    pub fn new(agenda: &Agenda, pieces: Vec<Piece>, objective: Objective) -> Self {
        let Agenda { cycle, rules, .. } = *agenda;
        let (slack, (needs, turns, targets)) = (rules.slack_in(cycle), Default::default());
        let mut problem = Self { cycle, rules, pieces, needs, turns, targets, slack, objective };
        for occurrences in agenda.by_entry() {
            let Occurrence { entry, role, period, .. } = occurrences[0];
            let is_within = |period: &Period| cycle.is_circle() || cycle.period().holds(*period);
            let windows = || occurrences.iter().map(|window| window.period).filter(is_within);
            match role {
                _ if windows().next().is_none() => {}
                Role::Need(need) => problem.needs.push(NeedWindows {
                    entry,
                    terms: need,
                    length: need.length(period.length()),
                    times: windows().count().min(need.times.map_or(usize::MAX, usize::from)),
                    slots: slots(need, period),
                    windows: windows().collect(),
                }),
                Role::Turn => {
                    let has_a_parent =
                        |&window: &Period| problem.pieces_in(window).any(|piece| piece.choices() != [None]);
                    let windows = windows().filter(has_a_parent).collect();
                    let neighbours =
                        if cycle.is_circle() { Neighbours::EachOther } else { Neighbours::Nothing };
                    let mut turn =
                        Turn { entry, windows, given: Vec::new(), due: PerParent::default(), neighbours };
                    turn.share(0);
                    problem.turns.push(turn);
                }
                // The fixed times are in the pieces already.
                _ => {}
            }
        }
        problem.targets =
            agenda.split_periods().into_iter().map(|period| problem.target(agenda, period)).collect();
        problem
    }

    /// The same problem without the wishes that rank below the needs, which is quicker to solve.
    pub fn for_the_needs_alone(self) -> Self {
        let rules = Rules { shortest: None, longest: None, ..self.rules };
        Self { rules, turns: Vec::new(), targets: Vec::new(), ..self }
    }

    /// Leaves each steady need only the slot that it has in `placements`. One that varies there may vary here too.
    pub fn keep_slots(&mut self, placements: &[Placement]) {
        for wanted in &mut self.needs {
            if let Some(slots) = wanted.slots_holding(placements) {
                wanted.slots = slots.into_iter().take(1).collect();
            }
        }
    }

    /// Whether each steady need has all its `placements` in one of its slots.
    pub fn is_steady_in(&self, placements: &[Placement]) -> bool {
        let mut steady = self.needs.iter().filter(|wanted| wanted.is_steady());
        steady.all(|wanted| wanted.slots_holding(placements).is_none_or(|slots| !slots.is_empty()))
    }

    /// Counts that no schedule exceeds, if its exchanges lie between `pieces`.
    pub fn worst(&self, pieces: &[Piece]) -> Score {
        let exchanges = |criterion| pieces.iter().map(|piece| piece.exchange(criterion)).sum::<usize>();
        let off_target =
            |&Target { period, minutes }: &Target| minutes.max(period.length() - minutes).count();
        let turn_pairs: usize = self.turns.iter().map(|turn| turn.windows.len() + turn.given.len() + 1).sum();
        Score::from_fn(|criterion| match criterion {
            Criterion::Shortfall => self.needs.iter().map(|need| need.length.count() * need.times).sum(),
            Criterion::TurnsMissing => self.turns.iter().flat_map(|turn| turn.due.0).sum(),
            Criterion::TurnsUnordered => turn_pairs,
            Criterion::TokenShifts => self.rules.shortest.map_or(0, |_| pieces.len()),
            Criterion::Strain => self.rules.longest.map_or(0, |_| self.cycle.length().count()),
            Criterion::Miss | Criterion::OffTarget => self.targets.iter().map(off_target).sum(),
            Criterion::Disturbance => {
                self.cycle.length().count() + exchanges(criterion) + OUT_OF_ORDER * turn_pairs
            }
            Criterion::BrokenRuns | Criterion::Exchanges | Criterion::Night | Criterion::Roughness => {
                exchanges(criterion)
            }
        })
    }

    /// The minutes of the wanted pieces in `period` in which a child is awake.
    pub fn waking(&self, period: Period, is_wanted: impl Fn(Piece) -> bool) -> Minutes {
        let pieces = self.pieces_in(period).filter(|&piece| !piece.is_asleep && is_wanted(piece));
        pieces.map(|piece| piece.period.length()).sum()
    }

    /// The pieces that start in `period`, each with its minutes that lie in it.
    pub fn within(&self, period: Period) -> impl Iterator<Item = (usize, Period)> + use<'_> {
        let cut = period.overlap(self.cycle.period()).unwrap_or_default();
        pieces_within(&self.pieces, self.cycle, if self.cycle.is_circle() { period } else { cut })
    }

    /// The pieces that start in `period`, each cut to its minutes within it.
    pub fn pieces_in(&self, period: Period) -> impl Iterator<Item = Piece> + use<'_> {
        self.within(period).map(|(index, period)| Piece { period, ..self.pieces[index] })
    }

    /// Whether a placement of the need can take all of `period`, with the right carers.
    pub fn may_place(&self, need: Need, period: Period) -> bool {
        self.pieces_in(period).next().is_some_and(|first| first.period.start == period.start)
            && self.pieces_in(period).all(|piece| piece.may_have_room(need))
    }

    /// The windows of the other unbroken needs of the same parent.
    pub fn rival_windows(&self, wanted: &NeedWindows) -> impl Iterator<Item = Period> {
        let rivals = self.needs.iter().filter(|other| {
            other.entry != wanted.entry && other.is_unbroken() && other.terms.parent == wanted.terms.parent
        });
        rivals.flat_map(|other| &other.windows).copied()
    }

    /// The earliest room for all of the need, or else the longest for at least half of it.
    pub fn longest_room(&self, wanted: &NeedWindows, window: Period) -> Option<Period> {
        let rooms = self.pieces_in(window).filter(|piece| piece.may_have_room(wanted.terms));
        let rooms = Period::joined(rooms.map(|piece| piece.period)).into_iter();
        let rooms = rooms.map(|room| Period::lasting(room.start, room.length().min(wanted.length)));
        let room =
            rooms.filter(|room| room.length() * 2 >= wanted.length).min_by_key(|room| -room.length())?;
        Some(Period::lasting(self.cycle.minute_for(room.start), room.length()))
    }

    /// Decides a placement: its parent is off duty there, and its window is no longer open.
    pub fn place(&mut self, need_index: usize, period: Period) {
        let (cycle, wanted) = (self.cycle, &mut self.needs[need_index]);
        wanted.windows.retain(|&window| !cycle.overlaps(window, period));
        wanted.times = wanted.times.saturating_sub(1);
        let need = wanted.terms;
        self.occupy(need, period);
    }

    /// Makes the need's parent off duty throughout `period`, and leaves them no room for another.
    pub fn occupy(&mut self, need: Need, period: Period) {
        for (index, _) in self.within(period).collect::<Vec<_>>() {
            let piece = &mut self.pieces[index];
            piece.is_occupied[need.parent] = true;
            // A need that can be met on call leaves the piece to either parent.
            if !piece.frees(need, Some(need.parent)) {
                piece.fixed.get_or_insert(Carer::Parent(need.parent.partner()));
            }
        }
    }

    /// Takes out the needs that have nothing left to search for.
    pub fn drop_settled_needs(&mut self) {
        self.needs.retain(|wanted| wanted.times > 0 && !wanted.windows.is_empty());
    }

    /// The same problem with every carer decided.
    pub fn with_carers(&self, carers: &[Carer]) -> Self {
        let mut problem = self.clone();
        problem.pieces.iter_mut().zip(carers).for_each(|(piece, &carer)| piece.fixed = Some(carer));
        problem
    }

    pub fn shifts(&self, carers: &[Carer]) -> impl Iterator<Item = Shift> {
        self.pieces.iter().zip(carers).map(|(piece, &carer)| Shift { period: piece.period, carer })
    }

    fn target(&self, agenda: &Agenda, period: Period) -> Target {
        let waking = self.waking(period, |piece| piece.choices() != [None]);
        let work = PerParent::from_fn(|parent| agenda.work(parent, period));
        Target { period, minutes: self.rules.target(waking, work) }
    }
}

/// A steady need starts on a half hour, or touches an end of its window. Any other need has no slots.
fn slots(need: Need, window: Period) -> Vec<Minutes> {
    if !need.is_steady(window.span()) {
        return Vec::new();
    }
    let spare = window.length() - need.length(window.length());
    let is_a_slot = |&offset: &Minutes| {
        offset == Minutes::ZERO || offset == spare || (window.start + offset).0 % HALF_HOUR == 0
    };
    (0..=spare.0).map(Minutes).filter(is_a_slot).collect()
}
