//! How the day is looked at, on either screen. None of it is saved.

use crate::time::{Clock, DAY, Edge, Minute, Minutes, Period, Span};

const STEPS: [Minutes; 4] = [Minutes(15), Minutes(60), Minutes(1), Minutes(5)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Back,
    Forward,
}

#[derive(Clone, Copy, Default)]
pub struct View {
    /// How many times the day is halved.
    zoom: u8,
    /// A zoomed bar keeps what is selected in its middle, or if that is too long, this edge of it.
    pub centre: Edge,
    /// It overrides the file's own.
    pub clock: Option<Clock>,
    step: usize,
}

impl Direction {
    pub fn sign(self) -> i32 {
        if self == Self::Forward { 1 } else { -1 }
    }

    /// The index next to `index` in a list of `count`. It stops at the ends.
    pub fn step(self, index: usize, count: usize) -> usize {
        index.saturating_add_signed(self.sign() as isize).min(count.saturating_sub(1))
    }
}

impl View {
    /// How far one key moves something.
    pub fn step(self) -> Minutes {
        STEPS[self.step]
    }

    /// What to say when a step would make something too short, or longer than `most`.
    pub fn limit(self, most: &str) -> String {
        format!("It can last from a minute to {most}. The step is {}; . changes it", self.step())
    }

    pub fn change_step(&mut self) {
        self.step = (self.step + 1) % STEPS.len();
    }

    pub fn zoom(&mut self, direction: Direction, columns: usize) {
        let zoomed = Self { zoom: self.zoom.saturating_add_signed(direction.sign() as i8), ..*self };
        if direction == Direction::Back || zoomed.length(columns) < self.length(columns) {
            *self = zoomed;
        }
    }

    /// The part of the day that a bar of that many columns shows, with `selected` in view.
    pub fn window(self, selected: Span, columns: usize) -> Period {
        let length = self.length(columns);
        let centre = match self.centre {
            _ if selected.length() < length && !selected.is_overnight() => {
                selected.start() + Minutes(selected.length().0 / 2)
            }
            Edge::Start => selected.start(),
            Edge::End => selected.end(),
        };
        let start = (centre - Minutes(length.0 / 2)).clamp(Minute::MIDNIGHT, Minute::END_OF_DAY - length);
        Period::lasting(start, length)
    }

    /// A column never stands for less than a minute.
    fn length(self, columns: usize) -> Minutes {
        Minutes((DAY.0 >> self.zoom).max(columns as i32).max(1)).min(DAY)
    }
}
