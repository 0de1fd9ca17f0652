//! The household screen as the editor sees it, and how it shares out the window's rows.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::bars::{self, Heights};
use super::focus::Selection;
use super::headline::{self, shown_report};
use super::state::Household;
use super::{jobs, lists, navigation};
use crate::care::{Carer, Parent};
use crate::chart::palette::DIFFERS;
use crate::household::plan::{List, Plan};
use crate::time::{Clock, Edge, Minute, Weekday};
use crate::tui::app::{App, Screen};
use crate::tui::view::Direction;
use crate::tui::widgets::marks::{EXCHANGE, NOW};
use crate::tui::widgets::painter::{Painter, inset, take_bottom, take_top};
use crate::tui::widgets::theme::{Ink, Theme};

/// The rows of each part above the lists.
#[derive(Clone, Copy, Default)]
struct Shape {
    /// The rows of each parent's jobs, on each of the two days.
    jobs: [usize; 2],
    bars: Heights,
    loads: usize,
    remarks: usize,
    /// Above and below the jobs.
    margin: usize,
}

impl Shape {
    /// Starts from the bare bar and adds, the most useful first, whatever leaves the lists enough rows.
    fn fitting(app: &App<Household>, area: Rect) -> Self {
        let (has_jobs, is_weekly) = (jobs::are_shown(&app.screen), shown_report(app).is_weekly());
        let (lanes, wanted) =
            (bars::lanes(shown_report(app).plan).len(), jobs::rows_wanted(app, inset(area).width.into()));
        let mut shape =
            Self { remarks: 1, bars: Heights { duty: 1, ..Heights::default() }, ..Self::default() };
        let mut grow = |for_the_lists: usize, is_wanted: bool, change: &dyn Fn(&mut Self)| {
            let mut grown = shape;
            change(&mut grown);
            if is_wanted && grown.total() + for_the_lists <= area.height.into() {
                shape = grown;
            }
        };
        grow(5, has_jobs, &|shape| shape.jobs = [1, 1]);
        grow(6, is_weekly, &|shape| (shape.bars.weekday, shape.bars.duty) = (1, 0));
        grow(3, true, &|shape| shape.bars.lanes = 2);
        grow(5, true, &|shape| shape.bars.lanes = 3);
        grow(5, true, &|shape| shape.bars.lanes = lanes);
        grow(6, true, &|shape| shape.loads = 1);
        grow(7, has_jobs, &|shape| shape.jobs = wanted);
        grow(7, true, &|shape| shape.bars.spacing = 1);
        grow(8, true, &|shape| shape.remarks = 2);
        grow(8, true, &|shape| shape.margin = 1);
        grow(9, true, &|shape| shape.bars.duty = 1);
        grow(10, true, &|shape| shape.loads = 2);
        grow(11, true, &|shape| shape.bars.duty = 3);
        grow(12, is_weekly, &|shape| shape.bars.weekday *= 2);
        grow(14, true, &|shape| shape.bars.duty = 5);
        shape
    }

    fn total(self) -> usize {
        1 + 2 * (self.jobs[0] + self.jobs[1] + self.margin) + self.bars.total() + self.loads + self.remarks
    }
}

impl Screen for Household {
    type Edit = Plan;

    fn is_modified(&self) -> bool {
        self.plan != self.saved
    }

    fn clock(&self) -> Clock {
        self.shown().solution.plan.settings.clock
    }

    fn select(app: &mut App<Self>, choose: fn(usize, usize) -> usize) {
        navigation::select(&mut app.screen, choose);
        app.view.centre = Edge::Start;
    }

    fn click(app: &mut App<Self>, pane: usize, row: usize) {
        let focus = &mut app.screen.focus;
        match pane {
            bars::DAYS => return focus.day = Weekday::MONDAY.plus(row as i32),
            jobs::PANE => focus.selection = Selection::Task(row),
            lists::SHIFTS => focus.selection = Selection::Shift(Minute::MIDNIGHT),
            list => *focus = focus.in_list(List::ALL[list]),
        }
        navigation::select(&mut app.screen, |_, _| row);
    }

    fn travel(app: &mut App<Self>, direction: Direction) -> bool {
        app.screen.travel(direction)
    }

    fn preview(app: &mut App<Self>, plan: Option<Plan>) {
        app.screen.look_at(plan);
    }

    fn is_solved(app: &App<Self>) -> bool {
        !app.screen.answer.is_pending
            && !app.screen.lacks_calendars()
            && app.screen.answer.extras.agreeing.is_some()
    }

    fn place(app: &App<Self>) -> Vec<String> {
        let (report, agreed) =
            (shown_report(app), if app.screen.plan.agreed.is_some() { " · agreed" } else { "" });
        let [long, short] = match report.week() {
            Some(week) if week == app.screen.present.now.date.week() => {
                [format!("this week, {}", week.dates().in_words()), "this week".into()]
            }
            Some(week) => [week.dates().in_words(), format!("from {}", week.monday().day_and_month())],
            None => ["every week"; 2].map(String::from),
        };
        vec![long + agreed, short.clone() + agreed, short]
    }

    fn draw(app: &App<Self>, painter: &mut Painter, mut area: Rect, bottom: usize) -> Rect {
        let (shape, theme, width) =
            (Shape::fitting(app, area), painter.theme, usize::from(inset(area).width));
        take_bottom(&mut area, bottom);
        painter.line(inset(take_top(&mut area, 1)), headline::answer(app, theme, width));
        take_top(&mut area, shape.margin);
        jobs::draw(app, painter, inset(take_top(&mut area, 2 * (shape.jobs[0] + shape.jobs[1]))), shape.jobs);
        take_top(&mut area, shape.margin);
        bars::draw(app, painter, inset(take_top(&mut area, shape.bars.total())), shape.bars);
        let loads = inset(take_top(&mut area, shape.loads));
        painter.lines(loads, headline::loads(app, theme, width, shape.loads.max(1)));
        let remarks = inset(take_top(&mut area, shape.remarks));
        painter.lines(remarks, headline::remarks(app, theme, width, shape.remarks));
        lists::draw(app, painter, area);
        area
    }

    fn legend(app: &App<Self>, theme: Theme) -> Vec<(Span<'static>, String)> {
        let parents = Parent::BOTH
            .map(|parent| (theme.swatch(Ink::Duty(Carer::Parent(parent))), shown_report(app).name(parent)));
        let others = [
            (theme.swatch(Ink::Duty(Carer::Together)), "both together"),
            (theme.swatch(Ink::Duty(Carer::Cover)), "someone else"),
            (theme.swatch(Ink::Duty(Carer::Clash)), "a clash: nobody"),
            (theme.swatch(Ink::OnCall(Parent::First)), "on call at night"),
            (theme.swatch(Ink::Window), "a need's window"),
            (theme.swatch(Ink::Placed(Parent::First)), "where it went"),
            (theme.swatch(Ink::Selected), "selected"),
            (EXCHANGE.to_string().into(), "an exchange"),
            (NOW.to_string().into(), "now"),
            (DIFFERS.to_string().into(), "not as every week"),
            ("*".into(), "unsaved edits"),
        ];
        parents.into_iter().chain(others.map(|(mark, meaning)| (mark, meaning.into()))).collect()
    }
}
