//! A plan's rules, written out plainly, with no code from the agenda or the solver. It knows no dates.

use std::collections::BTreeSet;
use std::mem;
use std::ops::Range;

use crate::care::{Carer, Parent};
use crate::household::plan::{Entry, EntryId, Need, Plan, Role, SplitOver};
use crate::time::{Days, Weekday};

const DAY: usize = 1440;

/// The criteria by their names in the JSON.
pub const CRITERIA: [&str; 11] = [
    "shortfall",
    "turns_missing",
    "token_shifts",
    "turns_unordered",
    "strain",
    "miss",
    "disturbance",
    "exchanges",
    "night",
    "off_target",
    "roughness",
];

/// A count for each of the `CRITERIA`.
pub type Counts = [usize; 11];

/// A placement: its need's entry, and its minutes, which may pass the cycle's end.
pub type Placed = (EntryId, Range<usize>);

/// From one mark to the next.
struct Cell {
    minutes: Range<usize>,
    fixed: Option<Carer>,
    is_asleep: bool,
    is_busy: [bool; 2],
    /// Whether something calls for that parent to have the child.
    calls_for: [bool; 2],
}

pub struct Reference<'a> {
    plan: &'a Plan,
    cycle: usize,
    cells: Vec<Cell>,
    /// For each minute.
    cell_at: Vec<usize>,
    /// For each minute, whether it is part of the night.
    is_night: Vec<bool>,
    /// For each period of the split: its minutes and the first parent's target.
    targets: Vec<(Range<usize>, isize)>,
    /// The carer of each minute of the week that it stays near to. Empty if there is none.
    agreed: &'a [Carer],
    /// Whether it is a real week, whose last turn need not alternate with its first.
    is_real: bool,
}

/// A window of an unbroken need, or the steady slot in it.
struct Window<'a> {
    entry: &'a Entry,
    minutes: Range<usize>,
}

impl<'a> Reference<'a> {
    pub fn of(plan: &'a Plan) -> Self {
        Self::laid_out(plan, &[], &[], false)
    }

    /// `agreed` has a carer for each minute of a day, or of a week.
    pub fn agreed(plan: &'a Plan, agreed: &'a [Carer]) -> Self {
        let at = |minute: usize| agreed[minute % agreed.len()];
        let exchanges: Vec<_> = (1..7 * DAY).filter(|&minute| at(minute) != at(minute - 1)).collect();
        Self::laid_out(plan, &exchanges, agreed, false)
    }

    /// A real week with the entries of `plan`, whose usual week has those of `usual`, and `carers`. All must be
    /// fixed near its ends, and only busy times that are no work, cover and sleep may differ.
    pub fn real(plan: &'a Plan, usual: &Plan, carers: &'a [Carer]) -> Self {
        let exchanges: Vec<_> = (1..7 * DAY).filter(|&minute| carers[minute] != carers[minute - 1]).collect();
        let (mut real, usual) = (
            Self::laid_out(plan, &exchanges, carers, true),
            Reference::laid_out(usual, &exchanges, carers, true),
        );
        if let [(_, target)] = &mut real.targets[..] {
            // The first parent has what they usually have, and their share of what each day has more.
            let first =
                |&minute: &usize| usual.is_waking(minute) && carers[minute] == Carer::Parent(Parent::First);
            *target = (0..7 * DAY).filter(first).count() as isize;
            for day in 0..7 {
                let waking = |cells: &[Cell]| -> isize {
                    let own = cells.iter().filter(|cell| cell.minutes.start / DAY == day && cell.is_waking());
                    own.map(|cell| cell.minutes.len() as isize).sum()
                };
                *target +=
                    ((waking(&real.cells) - waking(&usual.cells)) * percent(plan) + 50).div_euclid(100);
            }
        }
        real
    }

    fn laid_out(plan: &'a Plan, more_marks: &[usize], agreed: &'a [Carer], is_real: bool) -> Self {
        let rules = plan.settings.rules;
        let is_weekly = |entry: &Entry| {
            entry.repeat.days != Days::DAILY || entry.role == Role::Turn || times(entry).is_some()
        };
        let days_differ = agreed.chunks(DAY).any(|day| day != &agreed[..DAY]);
        // Seven days alike could not keep so small a slack.
        let is_tight = rules.split_over == SplitOver::Week && rules.slack.count() < 52;
        let cycle = if plan.entries().iter().any(is_weekly) || days_differ || is_tight || is_real {
            7 * DAY
        } else {
            DAY
        };
        let (cells, cell_at, is_night, targets) = Default::default();
        let mut this = Self { plan, cycle, cells, cell_at, is_night, targets, agreed, is_real };
        let (mut roles, mut is_mark) = (
            vec![Vec::new(); cycle],
            Vec::from_iter((0..cycle).map(|minute| minute % 15 == 0 || more_marks.contains(&minute))),
        );
        for entry in plan.entries() {
            for window in this.windows(entry) {
                (is_mark[window.start], is_mark[window.end % cycle]) = (true, true);
                window.for_each(|minute| roles[minute % cycle].push(entry.role));
            }
        }
        for (minute, roles) in roles.iter().enumerate() {
            if is_mark[minute] {
                this.cells.push(cell(minute, roles));
            }
            this.cells.last_mut().unwrap().minutes.end = minute + 1;
            this.cell_at.push(this.cells.len() - 1);
        }
        this.find_the_nights();
        this.find_the_calls(&roles);
        let period = if rules.split_over == SplitOver::Week { cycle } else { DAY };
        this.targets = (0..cycle)
            .step_by(period)
            .map(|start| (start..start + period, this.target(start..start + period, &roles)))
            .collect();
        this
    }

    /// The quiet hours, and from there outwards as far as the child sleeps.
    fn find_the_nights(&mut self) {
        let is_quiet =
            |minute: usize| {
                self.plan.settings.rules.quiet.is_some_and(|quiet| {
                    (minute + DAY - quiet.start().index()) % DAY < quiet.length().count()
                })
            };
        self.is_night = (0..self.cycle).map(is_quiet).collect();
        let is_asleep = |minute: usize| self.cells[self.cell_at[minute]].is_asleep;
        for step in [1, self.cycle - 1] {
            for minute in (0..2 * self.cycle).map(|count| count * step % self.cycle) {
                let next = (minute + step) % self.cycle;
                self.is_night[next] |= self.is_night[minute] && is_asleep(minute) && is_asleep(next);
            }
        }
    }

    fn find_the_calls(&mut self, roles: &[Vec<Role>]) {
        for parent in Parent::BOTH {
            let mut is_sure = vec![false; self.cycle];
            for entry in
                self.unbroken().filter(|entry| need(entry).parent != parent && times(entry).is_none())
            {
                for window in self.windows(entry) {
                    let wherever_it_lies = window.end - length(entry)..window.start + length(entry);
                    wherever_it_lies.for_each(|minute| is_sure[minute % self.cycle] = true);
                }
            }
            for index in 0..self.cells.len() {
                let (Cell { minutes, is_asleep, is_busy, .. }, own) = (&self.cells[index], parent as usize);
                self.cells[index].calls_for[own] = is_busy[1 - own]
                    || *is_asleep && self.is_in_the_night(minutes.start)
                    || roles[minutes.start]
                        .iter()
                        .any(|role| [Role::Turn, Role::Duty(parent)].contains(role))
                    || is_sure[minutes.clone()].contains(&true);
            }
        }
    }

    fn is_in_the_night(&self, exchange: usize) -> bool {
        self.is_night[exchange] && self.is_night[(exchange + self.cycle - 1) % self.cycle]
    }

    fn is_waking(&self, minute: usize) -> bool {
        self.cells[self.cell_at[minute]].is_waking()
    }

    /// The carer of each minute, where there is no choice.
    pub fn fixed(&self) -> Vec<Option<Carer>> {
        self.cell_at.iter().map(|&index| self.cells[index].fixed).collect()
    }

    pub fn free_pieces(&self) -> usize {
        self.cells.iter().filter(|cell| cell.fixed.is_none()).count()
    }

    /// The score of a carer for each minute, with these placements. Panics if they break a rule.
    pub fn score(&self, minutes: &[Carer], placed: &[Placed]) -> Counts {
        assert_eq!(minutes.len(), self.cycle);
        let carers: Vec<_> = self.cells.iter().map(|cell| minutes[cell.minutes.start]).collect();
        for (cell, &carer) in self.cells.iter().zip(&carers) {
            assert!(
                minutes[cell.minutes.clone()].iter().all(|&other| other == carer),
                "an exchange between marks"
            );
            assert!(
                cell.fixed.map_or(carer.parent().is_some(), |fixed| fixed == carer),
                "{carer:?} at {:?}",
                cell.minutes
            );
        }
        let mut taken = [vec![false; self.cycle], vec![false; self.cycle]];
        let mut shortfall = 0;
        for entry in self.unbroken() {
            let own: Vec<_> =
                placed.iter().filter(|(id, _)| *id == entry.id).map(|(_, minutes)| minutes).collect();
            let holds = |window: &Range<usize>, minutes: &Range<usize>| {
                (minutes.start + self.cycle - window.start) % self.cycle + minutes.len() <= window.len()
            };
            let in_each: Vec<_> = self
                .windows(entry)
                .map(|window| own.iter().filter(|minutes| holds(&window, minutes)).count())
                .collect();
            assert!(
                in_each.iter().all(|&count| count <= 1) && in_each.iter().sum::<usize>() == own.len(),
                "{own:?}"
            );
            assert!(own.len() * length(entry) <= self.asked(entry));
            for &minutes in &own {
                assert!(minutes.start < self.cycle && self.is_mark(minutes.start));
                assert!((length(entry).div_ceil(2)..=length(entry)).contains(&minutes.len()));
                for minute in minutes.clone() {
                    assert!(self.has_room(entry, minute, &carers), "no room for {minutes:?}");
                    assert!(!mem::replace(
                        &mut taken[need(entry).parent as usize][minute % self.cycle],
                        true
                    ));
                }
            }
            shortfall += self.asked(entry) - own.iter().map(|minutes| minutes.len()).sum::<usize>();
        }
        self.counts(&carers, shortfall)
    }

    /// The best score of all ways to hand out the free pieces, and whether the needs had to vary for it.
    pub fn brute_force(&self) -> (Counts, bool) {
        let mut best = [None::<Counts>; 2];
        for choice in 0..1_usize << self.free_pieces() {
            let mut chosen = (0..).map(|bit| Carer::Parent(Parent::BOTH[choice >> bit & 1]));
            let carers: Vec<_> =
                self.cells.iter().map(|cell| cell.fixed.or_else(|| chosen.next()).unwrap()).collect();
            let others = self.counts(&carers, 0);
            for (best, keeps_steady) in best.iter_mut().zip([true, false]) {
                let mut score = others;
                score[0] += Parent::BOTH
                    .iter()
                    .map(|&parent| self.least_shortfall(parent, &carers, keeps_steady))
                    .sum::<usize>();
                *best = best.iter().copied().chain([score]).min_by_key(|&score| self.rank(score));
            }
        }
        let [steady, varying] = best.map(Option::unwrap);
        if varying[0] < steady[0] { (varying, true) } else { (steady, false) }
    }

    pub fn rank(&self, counts: Counts) -> Counts {
        let [shortfall, missing, tokens, unordered, strain, miss, disturbance, exchanges, night, off, rough] =
            counts;
        let unordered = if self.agreed.is_empty() { unordered } else { 0 };
        match self.plan.settings.rules.quiet_first {
            true => [
                shortfall,
                night,
                missing,
                tokens,
                unordered,
                strain,
                miss,
                disturbance,
                exchanges,
                off,
                rough,
            ],
            false => [
                shortfall,
                missing,
                tokens,
                unordered,
                strain,
                miss,
                disturbance,
                exchanges,
                night,
                off,
                rough,
            ],
        }
    }

    /// Whether each steady need's placements lie within one of its slots.
    pub fn is_steady(&self, placed: &[Placed]) -> bool {
        self.unbroken().filter(|entry| is_steady(entry)).all(|entry| {
            let own = || placed.iter().filter(|(id, _)| *id == entry.id);
            let into_window = |minute: usize| (minute + DAY - entry.span.start().index()) % DAY;
            slots(entry).any(|slot| {
                own().all(|(_, minutes)| {
                    slot <= into_window(minutes.start)
                        && into_window(minutes.start) + minutes.len() <= slot + length(entry)
                })
            })
        })
    }

    fn least_shortfall(&self, parent: Parent, carers: &[Carer], keeps_steady: bool) -> usize {
        let needs: Vec<_> = self.unbroken().filter(|entry| need(entry).parent == parent).collect();
        let mut choices: Vec<Vec<(&Entry, Range<usize>)>> = vec![Vec::new()];
        for &entry in &needs {
            let narrowings: Vec<_> = match keeps_steady && is_steady(entry) {
                true => slots(entry).map(|slot| (slot, length(entry))).collect(),
                false => vec![(0, entry.span.length().count())],
            };
            let narrowed = |(offset, length)| {
                self.windows(entry)
                    .map(move |window| (entry, window.start + offset..window.start + offset + length))
            };
            choices = choices
                .iter()
                .flat_map(|earlier| {
                    narrowings
                        .iter()
                        .map(|&narrowing| earlier.iter().cloned().chain(narrowed(narrowing)).collect())
                })
                .collect();
        }
        let mut most = 0;
        for windows in choices {
            let windows: Vec<_> =
                windows.into_iter().map(|(entry, minutes)| Window { entry, minutes }).collect();
            self.place(&windows, carers, &mut Vec::new(), &mut most);
        }
        needs.iter().map(|entry| self.asked(entry)).sum::<usize>() - most
    }

    /// Tries every start and end in each window, and none. Raises `most` to the most minutes placed.
    fn place(&self, windows: &[Window], carers: &[Carer], placed: &mut Vec<Placed>, most: &mut usize) {
        let so_far: usize = placed.iter().map(|(_, minutes)| minutes.len()).sum();
        *most = so_far.max(*most);
        let [Window { entry, minutes: window }, later @ ..] = windows else { return };
        if so_far + windows.iter().map(|window| length(window.entry)).sum::<usize>() <= *most {
            return;
        }
        let may_have_more =
            placed.iter().filter(|(id, _)| *id == entry.id).count() * length(entry) < self.asked(entry);
        for start in window.clone().filter(|&minute| may_have_more && self.is_mark(minute)) {
            let is_taken = |minute: usize| {
                placed
                    .iter()
                    .any(|(_, other)| (minute + 2 * self.cycle - other.start) % self.cycle < other.len())
            };
            let room = (start..window.end)
                .take(length(entry))
                .take_while(|&minute| self.has_room(entry, minute, carers) && !is_taken(minute))
                .count();
            // Ending early between marks makes room for nothing, since placements start on marks.
            for end in (start + length(entry).div_ceil(2)..=start + room)
                .rev()
                .filter(|&end| end == start + room || self.is_mark(end))
            {
                placed.push((entry.id, start..end));
                self.place(later, carers, placed, most);
                placed.pop();
            }
        }
        self.place(later, carers, placed, most);
    }

    /// The score, given what the unbroken needs lack.
    fn counts(&self, carers: &[Carer], mut shortfall: usize) -> Counts {
        let rules = self.plan.settings.rules;
        let (mut missing, mut unordered, mut disorder) = (0, 0, 0);
        for entry in self.plan.entries() {
            if let Role::Need(Need { is_a_total: true, length: Some(total), .. }) = entry.role {
                let got = |window: Range<usize>| {
                    window.filter(|&minute| self.is_off_duty(entry, minute, carers)).count()
                };
                shortfall += self
                    .windows(entry)
                    .map(|window| total.count().saturating_sub(got(window)))
                    .sum::<usize>();
            } else if entry.role == Role::Turn {
                let seen = |window: Range<usize>| {
                    Parent::BOTH.map(|parent| {
                        window
                            .clone()
                            .any(|minute| carers[self.cell_at[minute % self.cycle]] == Carer::Parent(parent))
                    })
                };
                let seen: Vec<_> = self.windows(entry).map(seen).filter(|&seen| seen != [false; 2]).collect();
                let takers = [[true, false], [false, true]];
                missing += takers
                    .iter()
                    .map(|taker| {
                        (seen.len() / 2).saturating_sub(seen.iter().filter(|&seen| seen == taker).count())
                    })
                    .sum::<usize>();
                let is_in_order = |index: usize| {
                    [seen[index], seen[(index + 1) % seen.len()]]
                        .iter()
                        .filter(|seen| takers.contains(seen))
                        .collect::<BTreeSet<_>>()
                        .len()
                        == 2
                };
                let count = (0..seen.len().saturating_sub(self.is_real.into()))
                    .filter(|&index| !is_in_order(index))
                    .count();
                (unordered, disorder) =
                    (unordered + count, disorder + count * entry.span.length().count().min(120));
            }
        }
        let (mut miss, mut off_target) = (0, 0);
        for (period, target) in &self.targets {
            let own = self.cells.iter().zip(carers).filter(|(cell, carer)| {
                period.contains(&cell.minutes.start)
                    && !cell.is_asleep
                    && carer.parent() == Some(Parent::First)
            });
            let off = own.map(|(cell, _)| cell.minutes.len() as isize).sum::<isize>().abs_diff(*target);
            let slack = rules.slack.count().max(15);
            let slack = if self.cycle == DAY && rules.split_over == SplitOver::Week {
                (slack - 3) / 7
            } else {
                slack
            };
            (miss, off_target) = (miss + off.saturating_sub(slack), off_target + off);
        }
        let changes = (0..carers.len()).filter(|&index| {
            carers[index].parent() != carers[(index + carers.len() - 1) % carers.len()].parent()
        });
        let exchanges: Vec<_> = changes.map(|index| self.cells[index].minutes.start).collect();
        let night = exchanges.iter().filter(|&&minute| self.is_in_the_night(minute)).count();
        let roughness = exchanges
            .iter()
            .map(|minute| [60, 30, 15, 5, 1].iter().position(|round| minute % round == 0).unwrap())
            .sum();
        let disturbance =
            if self.agreed.is_empty() { 0 } else { self.changed(carers, &exchanges) + disorder };
        let (tokens, strain) = (self.token_shifts(carers), self.strain(carers));
        [
            shortfall,
            missing,
            tokens,
            unordered,
            strain,
            miss,
            disturbance,
            exchanges.len(),
            night,
            off_target,
            roughness,
        ]
    }

    /// The changed minutes, and three quarters of an hour for each exchange at a new time.
    fn changed(&self, carers: &[Carer], exchanges: &[usize]) -> usize {
        let agreed = |minute: usize| self.agreed[minute % self.agreed.len()];
        let changed = self.cells.iter().zip(carers).filter(|(cell, carer)| {
            carer.parent().zip(agreed(cell.minutes.start).parent()).is_some_and(|(now, then)| now != then)
        });
        let new = exchanges.iter().filter(|&&minute| agreed(minute) == agreed(minute + self.cycle - 1));
        changed.map(|(cell, _)| cell.minutes.len()).sum::<usize>() + 45 * new.count()
    }

    fn token_shifts(&self, carers: &[Carer]) -> usize {
        let mut cells: Vec<_> = carers.iter().zip(&self.cells).collect();
        cells.rotate_left(carers.iter().position(|&carer| carer != carers[0]).unwrap_or(0));
        let shifts: Vec<_> = cells.chunk_by(|one, next| one.0 == next.0).collect();
        let is_a_token = |&index: &usize| {
            let [before, own, after] =
                [shifts.len() - 1, 0, 1].map(|step| shifts[(index + step) % shifts.len()]);
            own[0].0.parent().is_some_and(|parent| {
                [before, after].iter().all(|shift| shift[0].0.parent() == Some(parent.partner()))
                    && own.iter().all(|(_, cell)| !cell.calls_for[parent as usize])
                    && Some(own.iter().map(|(_, cell)| cell.minutes.len()).sum())
                        < self.plan.settings.rules.shortest.map(|least| least.count())
            })
        };
        (0..shifts.len()).filter(is_a_token).count()
    }

    fn strain(&self, carers: &[Carer]) -> usize {
        let longest = self.plan.settings.rules.longest;
        let mut waking: Vec<_> = self
            .cells
            .iter()
            .zip(carers)
            .map(|(cell, carer)| (carer.parent().filter(|_| !cell.is_asleep), cell.minutes.len()))
            .collect();
        let Some(change) = waking.iter().position(|(parent, _)| *parent != waking[0].0) else {
            return if waking[0].0.is_some() && longest.is_some() { self.cycle } else { 0 };
        };
        waking.rotate_left(change);
        let runs = waking.chunk_by(|one, next| one.0 == next.0).filter(|run| run[0].0.is_some());
        let lengths = runs.map(|run| run.iter().map(|(_, minutes)| minutes).sum::<usize>());
        lengths.map(|length| longest.map_or(0, |most| length.saturating_sub(most.count()))).sum()
    }

    fn target(&self, period: Range<usize>, roles: &[Vec<Role>]) -> isize {
        let [first, second] = Parent::BOTH.map(|parent| {
            let is_job = |role: &Role| *role == Role::Busy { parent, counts: true };
            let is_total = |role: &Role| matches!(*role, Role::Need(Need { parent: own, is_a_total: true, counts: true, .. }) if own == parent);
            let fixed = roles[period.clone()].iter().filter(|roles| roles.iter().any(is_job) && !roles.iter().any(is_total)).count();
            let needs = self.plan.entries().iter().filter(|entry| matches!(entry.role, Role::Need(need) if need.counts && need.parent == parent));
            fixed + needs.map(|entry| length(entry) * self.windows(entry).filter(|window| period.contains(&window.start)).count()).sum::<usize>()
        });
        let waking = period.filter(|&minute| self.is_waking(minute)).count() as isize;
        (((waking + (first + second) as isize) * percent(self.plan) + 50) / 100 - first as isize)
            .clamp(0, waking)
    }

    fn windows(&self, entry: &Entry) -> impl Iterator<Item = Range<usize>> + use<> {
        let (span, starts) = (entry.span, entry.repeat.days);
        let days = Weekday::all().zip(0..self.cycle / DAY).filter(move |&(day, _)| starts.contains(day));
        days.map(move |(_, day)| day * DAY + span.start().index())
            .map(move |start| start..start + span.length().count())
    }

    fn unbroken(&self) -> impl Iterator<Item = &'a Entry> {
        self.plan
            .entries()
            .iter()
            .filter(|entry| matches!(entry.role, Role::Need(Need { is_a_total: false, .. })))
    }

    fn asked(&self, entry: &Entry) -> usize {
        length(entry) * times(entry).unwrap_or_else(|| self.windows(entry).count())
    }

    fn is_mark(&self, minute: usize) -> bool {
        self.cells[self.cell_at[minute % self.cycle]].minutes.start == minute % self.cycle
    }

    fn is_off_duty(&self, entry: &Entry, minute: usize, carers: &[Carer]) -> bool {
        let (need, cell) = (need(entry), self.cell_at[minute % self.cycle]);
        carers[cell] != Carer::Parent(need.parent) || need.at_home && self.cells[cell].is_asleep
    }

    fn has_room(&self, entry: &Entry, minute: usize, carers: &[Carer]) -> bool {
        self.is_off_duty(entry, minute, carers)
            && !self.cells[self.cell_at[minute % self.cycle]].is_busy[need(entry).parent as usize]
    }
}

impl Cell {
    fn is_waking(&self) -> bool {
        !self.is_asleep && self.fixed.is_none_or(|carer| carer.parent().is_some())
    }
}

fn percent(plan: &Plan) -> isize {
    plan.settings.rules.split.to_string().split('/').next().unwrap().parse().unwrap()
}

fn cell(start: usize, roles: &[Role]) -> Cell {
    let is_busy = Parent::BOTH
        .map(|parent| [false, true].iter().any(|&counts| roles.contains(&Role::Busy { parent, counts })));
    let must_have = |parent: Parent| {
        let has_duty_alone =
            roles.contains(&Role::Duty(parent)) && !roles.contains(&Role::Duty(parent.partner()));
        !is_busy[parent as usize] && (is_busy[parent.partner() as usize] || has_duty_alone)
    };
    let fixed = match is_busy {
        _ if roles.contains(&Role::Cover) => Some(Carer::Cover),
        [true, true] => Some(Carer::Clash),
        _ => Parent::BOTH.into_iter().find(|&parent| must_have(parent)).map(Carer::Parent),
    };
    Cell {
        minutes: start..start,
        fixed,
        is_asleep: roles.contains(&Role::Asleep),
        is_busy,
        calls_for: [false; 2],
    }
}

fn need(entry: &Entry) -> Need {
    let Role::Need(need) = entry.role else { panic!("{entry:?} is no need") };
    need
}

fn length(entry: &Entry) -> usize {
    need(entry).length.unwrap_or(entry.span.length()).count()
}

fn times(entry: &Entry) -> Option<usize> {
    let Role::Need(Need { is_a_total: false, times, .. }) = entry.role else {
        return None;
    };
    times.map(usize::from)
}

fn is_steady(entry: &Entry) -> bool {
    let Need { is_a_total: false, steady, .. } = need(entry) else { return false };
    steady.unwrap_or(times(entry).is_none() && entry.span.start().index() + entry.span.length().count() > DAY)
}

/// How far into the window each starts.
fn slots(entry: &Entry) -> impl Iterator<Item = usize> {
    let spare = entry.span.length().count() - length(entry);
    (0..=spare).filter(move |&slot| {
        slot == 0 || slot == spare || (entry.span.start().index() + slot).is_multiple_of(30)
    })
}
