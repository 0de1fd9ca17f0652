//! The week at a glance, and below it the selected day: a lane for each parent and child, and who is on duty.

use itertools::Itertools;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::headline::{now, shown_report};
use super::state::Household;
use crate::care::{Carer, Parent, Shift};
use crate::chart::palette::DIFFERS;
use crate::household::plan::{Children, Entry, List, Plan, Role};
use crate::household::report::Report;
use crate::text::{fit, widest};
use crate::time::{Cycle, DAY, Day, Period};
use crate::tui::app::App;
use crate::tui::widgets::bar::{self, Bar, Segment};
use crate::tui::widgets::marks::{self, EXCHANGE};
use crate::tui::widgets::painter::{Painter, Target};
use crate::tui::widgets::theme::{Ink, Theme};
use crate::tui::widgets::timeline::Timeline;

/// The number of the pane whose rows are the days of the week.
pub const DAYS: usize = 5;
const BUSY: &str = " busy";
/// A list of covers that does not fit its shift is cut to this width, before it shrinks to an initial.
const SHORT_LABEL: usize = 16;

/// How many rows each part takes.
#[derive(Clone, Copy, Default)]
pub struct Heights {
    /// The rows of each of the seven days, with the blank row below it. 0 leaves the week out.
    pub weekday: usize,
    /// How many lanes are shown.
    pub lanes: usize,
    /// 0 leaves the day to its row of the week.
    pub duty: usize,
    pub spacing: usize,
}

impl Heights {
    pub fn total(self) -> usize {
        1 + 7 * self.weekday + self.lanes + self.duty + self.duty.min(1) + 2 * self.spacing
    }
}

/// The parents' lanes, and then one for each child.
pub fn lanes(plan: &Plan) -> Vec<(List, Children)> {
    let children =
        plan.settings.children.everyone().iter().map(|child| (List::Child, Children::NONE.with(child)));
    Parent::BOTH.map(|parent| (parent.into(), Children::ALL)).into_iter().chain(children).collect()
}

pub fn draw(app: &App<Household>, painter: &mut Painter, area: Rect, heights: Heights) {
    let (screen, report, theme, day) = (&app.screen, shown_report(app), painter.theme, app.screen.day());
    let lanes = lanes(report.plan);
    let name_of = |&(list, children): &(List, Children)| {
        report.names_of(children).pop().filter(|_| list == List::Child).unwrap_or(report.name(list))
    };
    let busy = if area.width < 58 { "" } else { BUSY };
    let names = widest(lanes.iter().map(|lane| name_of(lane) + lane.0.parent().map_or("", |_| busy)));
    let gutter = names.min(usize::from(area.width) / 5).max("▸Mon 12•".width()) + 1;
    let selected =
        screen.selected_shift().map(|shift| shift.period).or(screen.selected_task().map(|task| task.period));
    let lit = screen.lit().and_then(|row| row.entry());
    let taken = lit.and_then(|entry| report.periods_taken(entry, day.period()).next());
    let centre = selected.or(taken).unwrap_or(Period::at(screen.present.now.time));
    let mut timeline = Timeline::new(area, gutter, app.view, centre.span());
    let ruler = timeline.row(painter, "", day);
    marks::ruler(painter, ruler, app.clock(), now(app));
    for other in Cycle::Week.days().filter(|_| heights.weekday > 0) {
        let bar = timeline.next(painter, 1, day_name(app, other, theme), other);
        painter.targets.push((
            Rect { x: area.x, width: area.width, ..bar.area },
            Target { pane: DAYS, row: other.index() },
        ));
        duty(painter, report, bar, selected.filter(|_| other == day), true);
        timeline.skip(heights.weekday - 1);
    }
    timeline.skip(heights.spacing);
    // With too little room for all, the focused list comes first, and then several children.
    let rank = |list: List| (list != screen.shown_focus().list, (list == List::Child) != (lanes.len() > 3));
    for number in (0..lanes.len()).sorted_by_key(|&number| rank(lanes[number].0)).take(heights.lanes).sorted()
    {
        let ((list, children), busy) = (lanes[number], lanes[number].0.parent().map_or("", |_| busy));
        let name = fit(&name_of(&lanes[number]), gutter - 1 - busy.len());
        let name = Span::styled(name, theme.owner(list.parent())) + theme.faintly(busy);
        let bar = timeline.next(painter, 1, name, day);
        entries(painter, report, bar, (list, children), lit);
    }
    timeline.skip(heights.spacing);
    if heights.duty > 0 {
        let name =
            if report.is_weekly() { day_name(app, day, theme) } else { theme.strongly("On duty").into() };
        let bar = timeline.next(painter, heights.duty, name, day);
        duty(painter, report, bar, selected, false);
        let (below, exchanges) = (timeline.row(painter, "", day), report.schedule.exchanges());
        marks::exchanges(
            painter,
            below,
            Some(app.clock()),
            exchanges.map(|minute| (minute, EXCHANGE)).collect(),
        );
    }
}

/// "Thu", or in a real week its date too, with a mark if it is not as in every week.
fn day_name(app: &App<Household>, day: Day, theme: Theme) -> Line<'static> {
    let report = shown_report(app);
    let mark =
        app.screen.shown().differences.iter().any(|difference| difference.day == day).then_some(DIFFERS);
    let date = report.week().map(|week| format!(" {:>2}", week.on(day.weekday()).civil().day()));
    let (marker, style) = if day == app.screen.day() { ("▸", theme.strong()) } else { (" ", Style::new()) };
    let has_a_clash = report.schedule.clashes().any(|clash| clash.overlaps(day.period()));
    let name = format!("{marker}{}", day.weekday().short_name())
        + &date.unwrap_or_default()
        + &String::from_iter(mark);
    Span::styled(name, if has_a_clash { theme.alarm() } else { style }).into()
}

fn entries(painter: &mut Painter, report: Report, bar: Bar, lane: (List, Children), lit: Option<&Entry>) {
    let (agenda, is_lit) = (report.agenda, |entry: &Entry| lit.is_some_and(|lit| lit.id == entry.id));
    let of_the_lane =
        report.entries().filter(|entry| entry.role.list() == lane.0 && entry.children.overlaps(lane.1));
    let mut entries = of_the_lane.filter(|entry| agenda.touches(entry.id, bar.scale.window)).collect_vec();
    // Shorter entries lie on top of longer ones, and the lit one on top of all. Time off hides nothing.
    entries.sort_by_key(|entry| (!entry.role.is_off(), is_lit(entry), -entry.span.length()));
    let windows = entries
        .iter()
        .filter(|entry| entry.role.need().is_some())
        .flat_map(|entry| agenda.periods_of(entry.id));
    let mut segments =
        windows.map(|period| Segment { period, ink: Ink::Window, subject: None }).collect_vec();
    for entry in entries {
        let occurrences =
            agenda.occurrences_of(entry.id).iter().filter(|occurrence| occurrence.children.overlaps(lane.1));
        let periods = match entry.role {
            Role::Need(_) => report.periods_taken(entry, bar.scale.window).collect_vec(),
            _ => occurrences.map(|occurrence| occurrence.period).collect(),
        };
        for period in periods {
            let turn =
                report.schedule.turns().find(|window| window.entry == entry.id && window.period == period);
            let taker = turn.and_then(|window| window.taker);
            let ink = match (entry.role, taker) {
                _ if is_lit(entry) => Ink::Selected,
                (_, Some(parent)) if agenda.cycle.without(period, agenda.asleep()).is_empty() => {
                    Ink::OnCall(parent)
                }
                (_, Some(parent)) => Ink::Duty(parent.into()),
                (Role::Busy { parent, .. }, _) => Ink::Busy(parent),
                (Role::Need(need), _) => Ink::Placed(need.parent),
                (Role::Duty(parent), _) => Ink::Kept(parent),
                (Role::Cover, _) => Ink::Duty(Carer::Cover),
                (Role::Together, _) => Ink::Duty(Carer::Together),
                (Role::Off(_), _) => Ink::Window,
                (Role::Turn | Role::Asleep, _) => Ink::Asleep,
            };
            segments.extend(agenda.cycle.wrap(period).map(|period| Segment {
                period,
                ink,
                subject: Some((entry, taker)),
            }));
        }
    }
    bar::draw(painter, bar, segments, |(entry, taker): (&Entry, Option<Parent>)| {
        let label = report.caption(entry);
        let in_full = match taker {
            Some(taker) => format!("{label}: {}", report.name(taker)).trim_start_matches(": ").into(),
            None if entry.role.need().is_some() || entry.role.is_off() => label.clone(),
            None => format!("  {}  ", format!("{label} {}", report.clock.span(entry.span)).trim_start()),
        };
        vec![in_full, label]
    });
}

/// In the week's rows a label has times. The day's own bar has those beneath it, so it gives lengths.
fn duty(painter: &mut Painter, report: Report, bar: Bar, selected: Option<Period>, with_times: bool) {
    let segments = report.shifts_by_sleep(bar.scale.window).into_iter().map(|(shift, is_asleep)| Segment {
        period: shift.period,
        ink: shift.carer.parent().filter(|_| is_asleep).map_or(Ink::Duty(shift.carer), Ink::OnCall),
        subject: Some((shift, is_asleep)),
    });
    // With no colour, a lit shift would look like the first parent's, so only its row in the list is lit.
    let lit = selected.filter(|_| painter.theme == Theme::Colour).map(|period| {
        let carer = report.schedule.carer_at(period.start.max(bar.scale.window.start));
        Segment { period, ink: Ink::Selected, subject: carer.map(|carer| (Shift { period, carer }, false)) }
    });
    bar::draw(painter, bar, segments.chain(lit), |(shift, is_asleep): (Shift, bool)| {
        let (carer, period) = (report.carer(shift), shift.period);
        // A night is named on the evening that it starts, and not again on the morning after.
        let window = bar.scale.window;
        let is_named_above =
            with_times && period.start < window.start && window.start.day() > 0 && window.length() == DAY;
        let (carer, initial) = match shift.carer {
            Carer::Together => ("Both".into(), "&".into()),
            _ => (carer.clone(), carer.chars().take(1).collect()),
        };
        let short = fit(&carer, SHORT_LABEL);
        match (is_asleep, with_times) {
            (true, _) if is_named_above => Vec::new(),
            (true, _) => vec![format!("  {carer} on call  "), carer],
            (_, true) if period.length() <= DAY => {
                vec![format!(" {carer} {} ", report.times(period)), carer, short, initial]
            }
            _ => vec![format!("  {carer} {}  ", period.length()), carer, short, initial],
        }
    });
}
