//! Lays periods out on a row of character cells, so that none of them vanishes.

use std::ops::Range;

use crate::time::{Minute, Minutes, Period};

/// Maps a window of time onto columns.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub window: Period,
    pub columns: usize,
}

/// What one cell shows. The numbers are indices into the row's periods.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cell {
    Whole(usize),
    /// The period `left` for 1 to 7 eighths, then the next one.
    Edge {
        left: usize,
        eighths: usize,
    },
    /// Three periods or more: some are too short to be drawn.
    Crowded(Range<usize>),
}

impl Scale {
    /// The column that the start of `minute` falls in.
    pub fn column(self, minute: Minute) -> usize {
        self.position(minute) / self.length()
    }

    /// The columns that `period` fills from side to side.
    pub fn filled_by(self, period: Period) -> Range<usize> {
        self.position(period.start).div_ceil(self.length())..self.column(period.end)
    }

    /// The cells for periods that start at `starts`, ascending, with the first at the window's start.
    pub fn cells(self, starts: &[Minute]) -> Vec<Cell> {
        let length = self.length();
        let edges: Vec<_> = starts.iter().skip(1).map(|&start| self.position(start)).collect();
        let cell = |column: usize| {
            let left = edges.partition_point(|&edge| edge <= column * length);
            match edges[left..].partition_point(|&edge| edge < (column + 1) * length) {
                0 => Cell::Whole(left),
                1 => Cell::Edge {
                    left,
                    eighths: ((edges[left] % length * 8 + length / 2) / length).clamp(1, 7),
                },
                inner_edges => Cell::Crowded(left..left + inner_edges + 1),
            }
        };
        (0..self.columns).map(cell).collect()
    }

    /// For a row without partial blocks: which period has most of each cell. None marks a cell with one that
    /// is too short to win any cell.
    pub fn winners(self, starts: &[Minute]) -> Vec<Option<usize>> {
        let cells = self.cells(starts);
        let greater_part = |cell: &Cell| match *cell {
            Cell::Whole(index) => Some(index),
            Cell::Edge { left, eighths } => Some(left + usize::from(eighths < 4)),
            Cell::Crowded(_) => None,
        };
        let shown: Vec<_> = cells.iter().filter_map(greater_part).collect();
        let is_hidden = |index| shown.binary_search(&index).is_err();
        let winner = |cell: &Cell| match *cell {
            Cell::Edge { left, .. } if is_hidden(left) || is_hidden(left + 1) => None,
            _ => greater_part(cell),
        };
        cells.iter().map(winner).collect()
    }

    /// Round times, far enough apart for labels of `width` columns.
    pub fn ticks(self, width: usize) -> impl Iterator<Item = Minute> {
        let roomy = |step: &i32| Minutes(*step).count() * self.columns >= width * self.length();
        let step = [10, 15, 30, 60, 120, 180, 240, 360].into_iter().find(roomy).unwrap_or(720);
        self.window.minutes().filter(move |minute| minute.0 % step == 0)
    }

    /// A minute's distance from the left edge in columns, times the window's length, to keep it whole.
    fn position(self, minute: Minute) -> usize {
        (minute.clamp(self.window.start, self.window.end) - self.window.start).count() * self.columns
    }

    fn length(self) -> usize {
        self.window.length().count().max(1)
    }
}
