//! Parts of time: on the clock face, and laid out along a cycle.

use itertools::Itertools;

use super::minute::{HOUR, Minute, Minutes};

/// A start on the clock face, and a length. It may cross midnight, or last for days.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    start: Minute,
    length: Minutes,
}

impl Span {
    /// Wraps `start` into the day and makes `length` at least a minute.
    pub fn new(start: Minute, length: Minutes) -> Self {
        Self { start: start.of_day(), length: length.max(Minutes(1)) }
    }

    pub fn start(self) -> Minute {
        self.start
    }

    pub fn length(self) -> Minutes {
        self.length
    }

    /// The end on the clock: 1 to 1440.
    pub fn end(self) -> Minute {
        (self.start + self.length - Minutes(1)).of_day() + Minutes(1)
    }

    pub fn is_overnight(self) -> bool {
        self.start + self.length > Minute::END_OF_DAY
    }

    /// Whether both have some time on the clock.
    pub fn overlaps(self, other: Self) -> bool {
        self.start.until(other.start) < self.length || other.start.until(self.start) < other.length
    }

    /// Whether `minute` lies inside and on neither edge.
    pub fn surrounds(self, minute: Minute) -> bool {
        (Minutes(1)..self.length).contains(&self.start.until(minute))
    }

    /// The span as it falls on the day that starts at `midnight`.
    pub fn on(self, midnight: Minute) -> Period {
        self.period().moved(midnight - Minute::MIDNIGHT)
    }

    /// The span as it falls on day zero.
    pub fn period(self) -> Period {
        Period::lasting(self.start, self.length)
    }
}

/// One of the two ends of a span or a period.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Edge {
    #[default]
    Start,
    End,
}

/// The hours that most would call the night.
pub fn usual_night() -> Span {
    Span::new(Minute::MIDNIGHT - HOUR, HOUR * 7)
}

/// The minutes from `start` up to, but without, `end`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Period {
    pub start: Minute,
    pub end: Minute,
}

impl Period {
    pub const WHOLE_DAY: Self = Self::new(Minute::MIDNIGHT, Minute::END_OF_DAY);

    pub const fn new(start: Minute, end: Minute) -> Self {
        Self { start, end }
    }

    pub fn lasting(start: Minute, length: Minutes) -> Self {
        Self::new(start, start + length)
    }

    /// The periods from each of `marks` to the next, in order.
    pub fn between(marks: impl IntoIterator<Item = Minute>) -> impl Iterator<Item = Self> {
        marks.into_iter().sorted().dedup().tuple_windows().map(|(start, end)| Self::new(start, end))
    }

    /// The period that holds just this minute.
    pub fn at(minute: Minute) -> Self {
        Self::lasting(minute, Minutes(1))
    }

    pub fn length(self) -> Minutes {
        self.end - self.start
    }

    pub fn moved(self, by: Minutes) -> Self {
        Self::new(self.start + by, self.end + by)
    }

    pub fn contains(self, minute: Minute) -> bool {
        (self.start..self.end).contains(&minute)
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.overlap(other).is_some()
    }

    /// The minutes that both have.
    pub fn overlap(self, other: Self) -> Option<Self> {
        let shared = Self::new(self.start.max(other.start), self.end.min(other.end));
        (shared.start < shared.end).then_some(shared)
    }

    /// What is left of this period without `taken`, which is in order and has no overlaps.
    pub fn without(self, taken: &[Self]) -> Vec<Self> {
        let (mut left, mut start) = (Vec::new(), self.start);
        for other in self.parts_in(taken).chain([Self::new(self.end, self.end)]) {
            left.extend((start < other.start).then_some(Self::new(start, other.start)));
            start = other.end;
        }
        left
    }

    /// What is left of all of `periods`.
    pub fn all_without(periods: &[Self], taken: &[Self]) -> Vec<Self> {
        periods.iter().flat_map(|period| period.without(taken)).collect()
    }

    /// Whether it overlaps any of `periods`, which are in order and have no overlaps.
    pub fn meets(self, periods: &[Self]) -> bool {
        !self.among(periods).is_empty()
    }

    /// What it has in common with each of those.
    pub fn parts_in(self, periods: &[Self]) -> impl Iterator<Item = Self> {
        self.among(periods).iter().filter_map(move |other| other.overlap(self))
    }

    pub fn minutes_in(self, periods: &[Self]) -> Minutes {
        self.parts_in(periods).map(Self::length).sum()
    }

    /// The period from the earlier start to the later end.
    pub fn hull(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }

    /// Returns those of `periods` that overlap this one. They must be in order and have no overlaps.
    pub fn among(self, periods: &[Self]) -> &[Self] {
        let later = &periods[periods.partition_point(|other| other.end <= self.start)..];
        &later[..later.partition_point(|other| other.start < self.end)]
    }

    pub fn holds(self, other: Self) -> bool {
        self.start <= other.start && other.end <= self.end
    }

    /// The same period with that much more at each end.
    pub fn widened(self, by: Minutes) -> Self {
        Self::new(self.start - by, self.end + by)
    }

    /// `periods` in order, with those that overlap or touch made one.
    pub fn joined(periods: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let mut periods = Vec::from_iter(periods);
        periods.sort_unstable();
        periods.dedup_by(|next, kept| {
            let joins = next.start <= kept.end;
            if joins {
                kept.end = kept.end.max(next.end);
            }
            joins
        });
        periods
    }

    /// The minutes that all of `lists` have. Each is in order and has no overlaps.
    pub fn common(lists: impl IntoIterator<Item = Vec<Self>>) -> Vec<Self> {
        let both = |one: Vec<Self>, other: Vec<Self>| {
            one.iter().flat_map(|period| period.parts_in(&other)).collect()
        };
        lists.into_iter().reduce(both).unwrap_or_default()
    }

    /// The same period with time running backwards.
    pub fn mirrored(self) -> Self {
        Self::new(Minute(-self.end.0), Minute(-self.start.0))
    }

    pub fn minutes(self) -> impl Iterator<Item = Minute> + Clone {
        (self.start.0..self.end.0).map(Minute)
    }

    /// The period on the clock face.
    pub fn span(self) -> Span {
        Span::new(self.start, self.length())
    }
}

impl Minute {
    /// Whether it lies in one of `periods`, which are in order, and on neither edge.
    pub fn lies_inside(self, periods: &[Period]) -> bool {
        Period::at(self).among(periods).iter().any(|period| period.start < self)
    }
}
