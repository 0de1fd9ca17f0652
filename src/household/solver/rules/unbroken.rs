//! Charges for what unbroken needs lack. Needs whose windows overlap compete for their parent's time, so
//! one automaton takes them together.
//!
//! It remembers which need is being placed and for how long so far, which open windows have their
//! placement, and how many windows of each need are settled.
//!
//! A placement loses nothing by starting earlier. So the automaton never waits while some need has room:
//! it starts one, and gives that up at no cost if it comes to nothing.

use std::collections::BTreeMap;
use std::{iter, mem};

use itertools::{Itertools, iproduct};

use super::automaton::{Automaton, State, Transition, sorted};
use crate::care::Parent;
use crate::household::solver::model::outcome::Placement;
use crate::household::solver::model::piece::Piece;
use crate::household::solver::model::problem::NeedWindows;
use crate::household::solver::model::score::Criterion;
use crate::household::solver::search::budget::{Budget, GaveUp};
use crate::household::solver::search::cost::Cost;
use crate::household::solver::search::layers::{Layers, Part};
use crate::time::{Cycle, Minute, Minutes, Period};

pub struct UnbrokenNeeds<'a> {
    needs: Vec<&'a NeedWindows>,
    pieces: &'a [Piece],
    minute_short: Cost,
    /// For each layer, the parts of windows that lie in it.
    parts_by_layer: Vec<Vec<WindowPart>>,
    /// For each need, how many of its windows get a placement. None if all do, which takes no counting.
    times: Vec<Option<usize>>,
    /// The needs that have a window across the cut.
    crossing: Vec<usize>,
    /// The shortfall of placements that have no window. The first piece is charged with it.
    unplaceable: Minutes,
    starts: Vec<State>,
}

/// The part of one need's window that lies in one piece.
#[derive(Clone, Copy)]
struct WindowPart {
    need: usize,
    minutes: Minutes,
    opens: bool,
    closes: bool,
    /// A window that crosses the cut is counted where it closes, in the first layers.
    is_before_the_cut: bool,
    windows_after: usize,
    /// How many of the window's later minutes may have room for the need.
    room_after: Minutes,
}

/// A state. It has eleven bits for the minutes placed so far and four for the need being placed. Then each
/// need has one bit for its open window and three for its count, which is of days in a week.
#[derive(Clone, Copy, PartialEq)]
struct Memory(State);

impl Memory {
    const ACTIVE_BITS: u32 = 15;
    const MOST_TIMES: usize = 7;
    const MOST_NEEDS: usize = (State::BITS - Self::ACTIVE_BITS) as usize / 4;

    fn active(self) -> Option<(usize, Minutes)> {
        let need = (self.0 >> 11 & 0xf).checked_sub(1)?;
        Some((need as usize, Minutes((self.0 & 0x7ff) as i32)))
    }

    fn with_active(self, need: usize, placed: Minutes) -> Self {
        Self(self.idle().0 | (need as State + 1) << 11 | placed.count() as State)
    }

    fn idle(self) -> Self {
        Self(self.0 >> Self::ACTIVE_BITS << Self::ACTIVE_BITS)
    }

    /// Whether the need's open window has its placement.
    fn is_done(self, need: usize) -> bool {
        self.0 & Self::done_bit(need) != 0
    }

    fn with_done(self, need: usize, is_done: bool) -> Self {
        Self(self.0 & !Self::done_bit(need) | if is_done { Self::done_bit(need) } else { 0 })
    }

    /// How many of the need's placements are made or written off.
    fn settled(self, need: usize) -> usize {
        (self.0 >> (Self::done_bit(need).trailing_zeros() + 1) & 7) as usize
    }

    fn with_one_more_settled(self, need: usize, times: &[Option<usize>]) -> Self {
        Self(self.0 + times[need].map_or(0, |_| Self::done_bit(need) << 1))
    }

    fn done_bit(need: usize) -> State {
        1 << (Self::ACTIVE_BITS + 4 * need as u32)
    }
}

/// One way through a piece. A placement that ends in it is given as its need, its length and its end.
#[derive(Clone, Copy)]
struct Way {
    memory: Memory,
    shortfall: Minutes,
    ended: [Option<(usize, Minutes, Minute)>; 2],
}

impl<'a> UnbrokenNeeds<'a> {
    /// There is one automaton for each set of needs that compete.
    pub fn all(layers: &'a Layers, budget: &mut Budget) -> Result<Vec<Self>, GaveUp> {
        let cycle = layers.problem.cycle;
        let compete = |one: &NeedWindows, other: &NeedWindows| {
            one.terms.parent == other.terms.parent
                && iproduct!(&one.windows, &other.windows).any(|(&one, &other)| cycle.overlaps(one, other))
        };
        let mut groups: Vec<Vec<&NeedWindows>> = Vec::new();
        for wanted in layers.problem.needs.iter().filter(|wanted| wanted.is_unbroken() && wanted.times > 0) {
            let rivals = groups.extract_if(.., |group| group.iter().any(|other| compete(wanted, other)));
            let group = rivals.flatten().chain([wanted]).collect();
            groups.push(group);
        }
        groups.into_iter().map(|needs| Self::new(layers, needs, budget)).collect()
    }

    fn new(layers: &'a Layers, needs: Vec<&'a NeedWindows>, budget: &mut Budget) -> Result<Self, GaveUp> {
        if needs.len() > Memory::MOST_NEEDS
            || needs.iter().any(|need| (Memory::MOST_TIMES + 1..need.windows.len()).contains(&need.times))
        {
            return Err(GaveUp);
        }
        let pieces = &layers.pieces;
        let mut parts_by_layer = vec![Vec::new(); layers.pieces.len()];
        let (mut times, mut crossing, mut unplaceable) = (Vec::new(), Vec::new(), Minutes::ZERO);
        // Every age that a placement can have at the cut.
        let mut actives = vec![Memory(0)];
        for (need, wanted) in needs.iter().enumerate() {
            let windows = layers.windows(&wanted.windows);
            times.push(Some(wanted.times).filter(|&times| times < windows.len()));
            unplaceable += wanted.length * wanted.times.saturating_sub(windows.len()) as i32;
            for (parts, windows_after) in windows.iter().rev().zip(0..) {
                let (mut room_after, mut age) = (Minutes::ZERO, Some(Minutes::ZERO));
                for (position, &Part { index, minutes, is_before_the_cut }) in parts.iter().enumerate().rev()
                {
                    let (opens, closes) = (position == 0, position + 1 == parts.len());
                    parts_by_layer[index].push(WindowPart {
                        need,
                        minutes,
                        opens,
                        closes,
                        is_before_the_cut,
                        windows_after,
                        room_after,
                    });
                    let may_have_room = pieces[index].may_have_room(wanted.terms);
                    room_after += minutes * may_have_room.into();
                    if is_before_the_cut {
                        age =
                            age.map(|age| age + minutes).filter(|&age| may_have_room && age < wanted.length);
                        actives.extend(age.map(|age| Memory(0).with_active(need, age)));
                    }
                }
                crossing.extend(parts[0].is_before_the_cut.then_some(need));
            }
        }
        budget.spend(layers.pieces.len() + (actives.len() << crossing.len()))?;
        for &need in &crossing {
            let may_be_done =
                actives.iter().filter(|memory| memory.active().is_none_or(|(active, _)| active != need));
            let done =
                may_be_done.map(|memory| memory.with_done(need, true).with_one_more_settled(need, &times));
            actives.extend(done.collect_vec());
        }
        let starts = sorted(actives.iter().map(|memory| memory.0));
        let minute_short = layers.packing.unit(Criterion::Shortfall);
        Ok(Self { needs, pieces, parts_by_layer, times, crossing, minute_short, unplaceable, starts })
    }

    /// Whether some need can choose its days, which takes many more states.
    pub fn has_spare_windows(&self) -> bool {
        self.needs.iter().any(|wanted| wanted.times < wanted.windows.len())
    }

    /// The best placements for a schedule. Some that lack no more than `most` must exist.
    pub fn placements(
        &self,
        on_duty: &[Option<Parent>],
        cycle: Cycle,
        most: Minutes,
        budget: &mut Budget,
    ) -> Result<Vec<Placement>, GaveUp> {
        // `runs` has the least shortfall for each pair of a start and a present state, and the last placement
        // on the way there. `made` has each placement once, with the index of the one before it.
        let mut made: Vec<(Placement, Option<usize>)> = Vec::new();
        let mut runs: BTreeMap<_, _> =
            self.starts.iter().map(|&start| ((start, start), (Minutes::ZERO, None))).collect();
        for index in (0..on_duty.len()).filter(|&index| !self.parts_by_layer[index].is_empty()) {
            for ((start, state), (so_far, latest)) in mem::take(&mut runs) {
                let mut tried = 0;
                self.ways(index, Memory(state), on_duty[index], &mut |way| {
                    tried += 1;
                    let (key, shortfall) = ((start, way.memory.0), so_far + way.shortfall);
                    let is_hopeful = shortfall + self.bound_to_lack(index, way.memory) <= most;
                    if is_hopeful && runs.get(&key).is_none_or(|&(known, _)| shortfall < known) {
                        let ended = way.ended.into_iter().flatten().map(|(need, minutes, end)| {
                            let start = cycle.minute_for(end - minutes);
                            self.needs[need].placement(Period::lasting(start, minutes))
                        });
                        let latest = ended.fold(latest, |before, placement| {
                            made.push((placement, before));
                            Some(made.len() - 1)
                        });
                        runs.insert(key, (shortfall, latest));
                    }
                });
                budget.spend(8 * tried)?;
            }
        }
        let closed = runs.into_iter().filter(|&((start, state), _)| self.as_start(state) == start);
        let all = |latest| {
            let back = iter::successors(latest, |&index: &usize| made[index].1);
            back.map(|index| made[index].0).collect_vec().into_iter().rev().collect_vec()
        };
        let best = closed.map(|(_, (shortfall, latest))| (shortfall, all(latest))).min();
        Ok(best.expect("the search found such placements").1)
    }

    fn ways(&self, index: usize, memory: Memory, on_duty: Option<Parent>, visit: &mut impl FnMut(Way)) {
        let (piece, windows) = (self.pieces[index], &self.parts_by_layer[index]);
        let has_room = |part: &&WindowPart| piece.has_room(self.needs[part.need].terms, on_duty);
        let startable =
            |memory: Memory| windows.iter().filter(has_room).filter(move |part| self.is_open(memory, part));
        let way = Way { memory, shortfall: Minutes::ZERO, ended: [None; 2] };
        let Some((active, placed)) = memory.active() else {
            return self.start_one(index, way, startable(memory), true, visit);
        };
        let Some(current) = windows.iter().find(|part| part.need == active) else { return };
        let (goes_on, idle) = (has_room(&current), Way { memory: memory.idle(), ..way });
        if goes_on {
            self.advance(index, way, current, placed, visit);
        }
        if placed * 2 >= self.needs[active].length {
            let kept = self.end(idle, current, placed, piece.period.start);
            self.start_one(index, kept, startable(kept.memory), !goes_on, visit);
        }
        // Giving up a placement that could go on helps only a need that could not have started earlier.
        let is_new = |part: &&WindowPart| {
            part.opens || self.needs[active].terms.at_home && !self.needs[part.need].terms.at_home
        };
        let others = startable(idle.memory).filter(|part| part.need != active && (!goes_on || is_new(part)));
        self.start_one(index, idle, others, !goes_on, visit);
    }

    /// Whether the window may still get a placement.
    fn is_open(&self, memory: Memory, part: &WindowPart) -> bool {
        !memory.is_done(part.need)
            && (part.is_before_the_cut
                || self.times[part.need].is_none_or(|times| memory.settled(part.need) < times))
    }

    fn start_one<'s>(
        &self,
        index: usize,
        way: Way,
        windows: impl Iterator<Item = &'s WindowPart>,
        mut may_wait: bool,
        visit: &mut impl FnMut(Way),
    ) {
        for part in windows {
            self.advance(index, way, part, Minutes::ZERO, visit);
            may_wait = false;
        }
        if may_wait {
            visit(self.close_windows(index, way));
        }
    }

    /// Gives the piece to a placement that has `placed` minutes so far.
    fn advance(
        &self,
        index: usize,
        way: Way,
        part: &WindowPart,
        placed: Minutes,
        visit: &mut impl FnMut(Way),
    ) {
        let length = self.needs[part.need].length;
        let total = length.min(placed + part.minutes);
        let (idle, end) =
            (Way { memory: way.memory.idle(), ..way }, self.pieces[index].period.start + (total - placed));
        if total == length || part.closes && total * 2 >= length {
            visit(self.close_windows(index, self.end(idle, part, total, end)));
        }
        if total < length {
            let memory = if part.closes { idle.memory } else { way.memory.with_active(part.need, total) };
            visit(self.close_windows(index, Way { memory, ..way }));
        }
    }

    /// Makes a placement final.
    fn end(&self, way: Way, part: &WindowPart, placed: Minutes, end: Minute) -> Way {
        let done = way.memory.with_done(part.need, true);
        let settled = done.with_one_more_settled(part.need, &self.times);
        Way {
            memory: if part.is_before_the_cut { done } else { settled },
            shortfall: way.shortfall + self.needs[part.need].length - placed,
            ended: [Some((part.need, placed, end)), way.ended[0]],
        }
    }

    fn close_windows(&self, index: usize, mut way: Way) -> Way {
        for part in self.parts_by_layer[index].iter().filter(|part| part.closes) {
            if self.is_needed(way.memory, part) {
                way.memory = way.memory.with_one_more_settled(part.need, &self.times);
                way.shortfall += self.needs[part.need].length;
            }
            way.memory = way.memory.with_done(part.need, false);
        }
        way
    }

    /// What the open windows will lack, however the rest of them goes.
    fn bound_to_lack(&self, index: usize, memory: Memory) -> Minutes {
        let needed =
            self.parts_by_layer[index].iter().filter(|part| !part.closes && self.is_needed(memory, part));
        let lacking = needed.map(|part| {
            let active = memory.active().filter(|&(need, _)| need == part.need);
            let placed = active.map_or(Minutes::ZERO, |(_, placed)| placed);
            (self.needs[part.need].length - placed - part.room_after).max(Minutes::ZERO)
        });
        lacking.sum()
    }

    /// Whether the need falls short unless this window gets a placement.
    fn is_needed(&self, memory: Memory, part: &WindowPart) -> bool {
        !part.is_before_the_cut
            && self.times[part.need].map_or(!memory.is_done(part.need), |times| {
                memory.settled(part.need) + part.windows_after < times
            })
    }
}

impl Automaton for UnbrokenNeeds<'_> {
    fn starts(&self) -> &[State] {
        &self.starts
    }

    fn read(&self, index: usize, state: State, on_duty: Option<Parent>, ways: &mut Vec<Transition>) {
        let extra = if index == 0 { self.unplaceable } else { Minutes::ZERO };
        if self.parts_by_layer[index].is_empty() {
            return ways.push(Transition { state, cost: self.minute_short * extra.count() });
        }
        self.ways(index, Memory(state), on_duty, &mut |way| {
            let cost = self.minute_short * (way.shortfall + extra).count();
            ways.push(Transition { state: way.memory.0, cost });
        });
    }

    fn as_start(&self, state: State) -> State {
        let memory = Memory(state);
        let active = memory.active().map_or(Memory(0), |(need, placed)| Memory(0).with_active(need, placed));
        let done = self.crossing.iter().filter(|&&need| memory.is_done(need));
        done.fold(active, |start, &need| start.with_done(need, true).with_one_more_settled(need, &self.times))
            .0
    }

    fn least(&self) -> Cost {
        self.minute_short * self.unplaceable.count()
    }
}
