//! The 1440 minutes: when each parent is busy and who has the baby. Below them, each parent's 720.

use itertools::Itertools;
use ratatui::layout::Rect;
use ratatui::text::Span;

use super::cases::Item;
use super::state::{Day, Solved};
use crate::care::{Carer, Parent, Shift};
use crate::chart::strip::Scale;
use crate::contest::walk::{OwnGap, Step, Walk};
use crate::contest::{Activity, SHARE};
use crate::text::pad;
use crate::time::{self, Clock, Minute, Minutes, Period};
use crate::tui::app::App;
use crate::tui::day::state::Draft;
use crate::tui::widgets::bar::{self, Bar, Segment, round_the_day};
use crate::tui::widgets::marks::{self, EXCHANGE};
use crate::tui::widgets::painter::{Painter, take_left, take_top};
use crate::tui::widgets::theme::Ink;
use crate::tui::widgets::timeline::Timeline;

/// An exchange that a gap costs by being given up.
pub const UNFORCED: char = '△';
const GUTTER: usize = "Cameron busy ".len();
const NARROW_GUTTER: usize = "Cameron ".len();

/// How many rows each part takes.
#[derive(Clone, Copy)]
pub struct Heights {
    pub lane: usize,
    pub duty: usize,
    pub budget: usize,
    pub spacing: usize,
}

impl Heights {
    /// The total includes the ruler and the row of exchanges.
    pub fn total(self) -> usize {
        2 + 2 * self.lane + self.duty + 2 * self.budget + 4 * self.spacing
    }
}

pub fn draw(app: &App<Day>, painter: &mut Painter, mut area: Rect, heights: Heights) {
    let (shown, walk, theme, clock) = (app.screen.shown(), app.screen.walk(), painter.theme, app.clock());
    let gutter = if area.width < 60 { NARROW_GUTTER } else { GUTTER };
    let if_wide = |wide, narrow| if gutter == GUTTER { wide } else { narrow };
    let lit = match walk.as_ref().map(Walk::step) {
        Some(Step::Gap(gap)) => gap.period.span(),
        _ => shown.draft.item().map_or(Period::WHOLE_DAY.span(), |item| item.span),
    };
    let bars = take_top(&mut area, heights.total() - 2 * heights.budget - heights.spacing);
    let (mut timeline, day) = (Timeline::new(bars, gutter, app.view, lit), time::Day::FIRST);
    let ruler = timeline.row(painter, "", day);
    marks::ruler(painter, ruler, clock, None);
    for parent in Parent::BOTH {
        let name =
            Span::styled(parent.default_name(), theme.parent(parent)) + theme.faintly(if_wide(" busy", ""));
        let bar = timeline.next(painter, heights.lane, name, day);
        activities(painter, bar, &shown.draft, parent, walk.is_none(), clock);
        timeline.skip(heights.spacing);
    }
    let name = theme.strongly(if_wide("Has the baby", "Baby"));
    let duty = timeline.next(painter, heights.duty, name.into(), day);
    let below = timeline.row(painter, if_wide("Exchanges", ""), day);
    let unfinished = walk.as_ref().filter(|walk| !walk.is_at_the_end());
    let exchanges = match (&shown.schedule, unfinished) {
        (Ok(schedule), None) => decided(painter, duty, &schedule.whole_shifts(), &shown.given_up),
        _ => undecided(painter, duty, shown, unfinished),
    };
    // Until the last step the exchanges have gaps, and no times.
    marks::exchanges(painter, below, unfinished.is_none().then_some(clock), exchanges);
    for parent in Parent::BOTH.into_iter().filter(|_| heights.budget > 0) {
        take_top(&mut area, parent as usize * heights.spacing);
        budget(painter, take_top(&mut area, heights.budget), gutter, parent, shown, walk.as_ref());
    }
}

fn activities(painter: &mut Painter, bar: Bar, draft: &Draft, parent: Parent, is_lit: bool, clock: Clock) {
    let selected = draft.item().filter(|_| is_lit).map(|item| (item, Ink::Selected));
    let all = draft.items.iter().map(|item| (item, Ink::Busy(parent))).chain(selected);
    let segments = all
        .filter(|(item, _)| item.parent == parent)
        .flat_map(|(item, ink)| round_the_day(item.span.period(), ink, item));
    bar::draw(painter, bar, segments, |Item { label, span, .. }| {
        vec![format!(" {} ", format!("{label} {}", clock.span(*span)).trim_start()), label.clone()]
    });
}

/// Returns the exchanges.
fn decided(painter: &mut Painter, bar: Bar, shifts: &[Shift], given_up: &[Shift]) -> Vec<(Minute, char)> {
    bar::shifts(painter, bar, shifts, given_up);
    let unforced =
        given_up.iter().flat_map(|shift| [shift.period.start, shift.period.end.of_day()]).collect_vec();
    let starts = shifts.iter().map(|shift| shift.period.start);
    starts.map(|start| (start, if unforced.contains(&start) { UNFORCED } else { EXCHANGE })).collect()
}

/// Who has the baby as far as the proof has got, or in a case that is not valid. Returns the exchanges so far.
fn undecided(painter: &mut Painter, bar: Bar, shown: &Solved, walk: Option<&Walk>) -> Vec<(Minute, char)> {
    let (mut segments, mut exchanges) = (Vec::new(), Vec::new());
    let mut add = |period: Period, ink, name, cost| {
        // A gap of no minutes can be seen while it is lit.
        let drawn =
            Period::lasting(period.start, period.length().max(Minutes((ink == Ink::Selected).into())));
        segments.extend(round_the_day(drawn, ink, (name, period.length(), cost)));
    };
    let part_way = |period: Period, sixths| (period.start + Minutes(period.length().0 * sixths / 6)).of_day();
    for &Activity { parent, period } in &shown.activities {
        add(period, Ink::Duty(parent.partner().into()), parent.partner().default_name(), "");
    }
    let pairs = shown.activities.iter().filter(|_| walk.is_none()).tuple_combinations();
    for overlap in pairs.filter_map(|(one, other)| one.period.overlap(other.period)) {
        add(overlap, Ink::Duty(Carer::Clash), "overlap", "");
    }
    if let Some((walk, proof)) = walk.zip(shown.proof.as_ref()).filter(|(walk, _)| walk.at > 0) {
        for gap in &proof.mixed_gaps {
            if matches!(walk.step(), Step::ForcedExchanges) && gap.period.length() > Minutes::ZERO {
                add(gap.period, Ink::Selected, "gap", " +1");
            }
            exchanges.push((part_way(gap.period, 3), EXCHANGE));
        }
        for OwnGap { parent, period, fits } in walk.gaps() {
            let is_lit = matches!(walk.step(), Step::Gap(gap) if gap.period == period);
            let (keeper, cost) = if fits { (parent, "") } else { (parent.partner(), " +2") };
            add(period, if is_lit { Ink::Selected } else { Ink::Kept(keeper) }, "gap", cost);
            exchanges
                .extend([2, 4].iter().filter(|_| !fits).map(|&sixths| (part_way(period, sixths), UNFORCED)));
        }
    }
    bar::draw(painter, bar, segments, |(name, Minutes(length), cost)| {
        vec![format!(" {name} {length}{cost} "), format!("{length}{cost}"), cost.trim().into(), String::new()]
    });
    exchanges
}

/// A bar to 720: what the partner's activities force, the gaps that are kept, and the rest.
fn budget(
    painter: &mut Painter,
    mut area: Rect,
    gutter: usize,
    parent: Parent,
    shown: &Solved,
    walk: Option<&Walk>,
) {
    let partners = shown.activities.iter().filter(|activity| activity.parent != parent);
    let forced: Minutes = partners.map(|activity| activity.period.length()).sum();
    let in_the_end =
        shown.proof.as_ref().map_or(Minutes::ZERO, |proof| proof.budgets[parent].settled() - forced);
    let kept = walk.map_or(in_the_end, |walk| walk.kept(parent));
    let mut parts =
        vec![(forced, Ink::Duty(Carer::Parent(parent)), "forced"), (kept, Ink::Kept(parent), "in kept gaps")];
    let left = SHARE - forced - kept;
    match walk.map(Walk::step) {
        Some(Step::Gap(gap)) if gap.parent == parent && gap.fits => {
            parts[1].0 = kept - gap.period.length();
            parts.extend([
                (gap.period.length(), Ink::Selected, "this gap"),
                (left, Ink::Left(parent), "left"),
            ]);
        }
        Some(Step::Gap(gap)) if gap.parent == parent => parts.push((left, Ink::Selected, "left: too few")),
        _ => parts.push((left, Ink::Left(parent), "left")),
    }
    let mut end = Minute::MIDNIGHT;
    let segments = parts.into_iter().map(|(length, ink, words)| {
        let period = Period::lasting(end, length.max(Minutes::ZERO));
        end = period.end;
        Segment { period, ink, subject: Some((length.0, words)) }
    });
    let theme = painter.theme;
    let mut name = take_left(&mut area, gutter);
    take_top(&mut name, usize::from(area.height.saturating_sub(1) / 2));
    painter.text(name, 0, &pad(parent.default_name(), gutter), theme.parent(parent));
    let columns = usize::from(area.width).saturating_sub(" 720".len());
    let scale = Scale { window: Period::lasting(Minute::MIDNIGHT, SHARE), columns };
    bar::draw(painter, Bar { area: take_left(&mut area, columns), scale }, segments, |(length, words)| {
        vec![format!("{length} {words}"), length.to_string(), String::new()]
    });
    painter.text(Rect { y: name.y, ..area }, 1, "720", theme.faint());
}
