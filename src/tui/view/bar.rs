//! One bar of the timeline: coloured stretches with edges to an eighth of a cell, and their labels.

use std::ops::Range;

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::painter::Painter;
use super::theme::{Ink, Theme};
use crate::report::strip::{Cell, Scale};
use crate::solver::Carer;
use crate::text::fit;
use crate::time::Period;

/// A label cut shorter than this would say nothing.
const SHORTEST_CUT_LABEL: usize = 4;

#[derive(Clone, Copy)]
pub struct Stretch<T> {
    pub period: Period,
    pub ink: Ink,
    /// What it stands for, to make a label from if there is room for one.
    pub subject: Option<T>,
}

/// Draws `stretches`; where they overlap, the later one is on top. `labels` gives a subject's
/// possible labels, the longest first. Spaces around one ask for room and are not drawn.
pub fn draw<T: Copy>(
    painter: &mut Painter,
    theme: Theme,
    (area, scale): (Rect, Scale),
    stretches: &[Stretch<T>],
    labels: impl Fn(T) -> Vec<String>,
) {
    let pieces = flatten(stretches, scale.window);
    let starts: Vec<_> = pieces.iter().map(|piece| piece.period.start).collect();
    for (column, cell) in scale.cells(&starts).into_iter().enumerate() {
        let glyph = match cell {
            Cell::Whole(place) => theme.whole(pieces[place].ink),
            Cell::Edge { left, eighths } => theme.edge(pieces[left].ink, pieces[left + 1].ink, eighths),
            Cell::Crowded(places) => {
                let (around, inner) = crowded_inks(&pieces[places.clone()]);
                theme.crowded(around, inner, places.len() > 3)
            }
        };
        area.rows().for_each(|row| painter.cell(row, column, glyph));
    }
    let Some(middle) = area.rows().nth(usize::from(area.height.saturating_sub(1) / 2)) else { return };
    let mut free_from = 0;
    for (place, piece) in pieces.iter().enumerate() {
        let Some(subject) = piece.subject else { continue };
        let columns = scale.filled_by(piece.period);
        let [before, after] = [place.checked_sub(1), Some(place + 1)].map(|place| {
            let empty = place.and_then(|place| pieces.get(place)).filter(|piece| piece.ink == Ink::Empty);
            empty.map(|piece| scale.filled_by(piece.period)).unwrap_or_default()
        });
        if [&columns, &before, &after].iter().all(|columns| columns.len() < 2) {
            continue;
        }
        let labels = labels(subject);
        let Some(shortest) = labels.last() else { continue };
        let whole = labels.iter().find(|label| label.width() <= columns.len());
        let beside = beside(shortest.width(), before.start.max(free_from)..before.end, after);
        let label = match (whole, beside) {
            (Some(label), _) => label.trim().to_owned(),
            (None, Some(column)) => {
                painter.text(middle, column, shortest, theme.label(Ink::Empty));
                free_from = column + shortest.width();
                continue;
            }
            (None, None) if columns.len() >= SHORTEST_CUT_LABEL => fit(shortest, columns.len()),
            (None, None) => continue,
        };
        let is_roomy = !label.is_empty() && label.width() + 4 <= columns.len();
        let label = if is_roomy { format!(" {label} ") } else { label };
        let column = columns.start + (columns.len() - label.width()) / 2;
        painter.text(middle, column, &label, theme.label(piece.ink));
    }
}

/// Where a label fits in the empty columns `after` its stretch, else `before`. Two columns stay clear
/// on its far side, so that it can't be taken for the next stretch's.
fn beside(width: usize, before: Range<usize>, after: Range<usize>) -> Option<usize> {
    let fits = |columns: &Range<usize>| width + 2 <= columns.len();
    fits(&after).then_some(after.start).or_else(|| fits(&before).then(|| before.end - width))
}

/// What is seen of `stretches` from above, as pieces that tile `window`.
fn flatten<T: Copy>(stretches: &[Stretch<T>], window: Period) -> Vec<Stretch<T>> {
    let mut pieces = vec![Stretch { period: window, ink: Ink::Empty, subject: None }];
    for stretch in stretches {
        let Some(period) = stretch.period.overlap(window) else { continue };
        let first = pieces.partition_point(|piece| piece.period.end <= period.start);
        let last = pieces.partition_point(|piece| piece.period.end < period.end);
        let before =
            Stretch { period: Period { end: period.start, ..pieces[first].period }, ..pieces[first] };
        let after = Stretch { period: Period { start: period.end, ..pieces[last].period }, ..pieces[last] };
        let parts = [before, Stretch { period, ..*stretch }, after];
        pieces.splice(first..=last, parts.into_iter().filter(|part| part.period.start < part.period.end));
    }
    pieces
}

/// The two inks that speak for a crowded cell. The selection and a clash are never the ones left out.
fn crowded_inks<T>(pieces: &[Stretch<T>]) -> (Ink, Ink) {
    let inks = || pieces.iter().map(|piece| piece.ink);
    let urgent = inks().find(|ink| matches!(ink, Ink::Selected | Ink::Duty(Carer::Clash) | Ink::GapGivenUp));
    let inner = urgent.or_else(|| inks().skip(1).find(|&ink| ink != Ink::Empty)).unwrap_or(Ink::Empty);
    let around = inks().find(|&ink| ink == Ink::Empty).or_else(|| inks().find(|&ink| ink != inner));
    (around.unwrap_or(inner), inner)
}
