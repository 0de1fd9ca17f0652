//! Overruling the schedule: handing over a shift, a job or a turn, and moving an exchange.

use super::editing::{commit, report};
use super::navigation::select_shift_at;
use super::row::Row;
use super::state::Household;
use crate::care::Parent;
use crate::household::agenda::Amendment;
use crate::household::explain::Swap;
use crate::household::plan::{Entry, Plan, Role};
use crate::time::{Edge, Minutes, Period};
use crate::tui::app::App;
use crate::tui::view::Direction;

const NO_PARENTS: &str =
    "Neither of you has this time, so there is nothing to swap. Change the entries in the lists";

/// The selected entry, if it names a time that a parent has the children, such as bedtime or the night.
pub fn selected_turn(screen: &Household) -> Option<&Entry> {
    let Row::Entry(entry) = screen.selected_row()? else { return None };
    matches!(entry.role, Role::Turn | Role::Asleep).then_some(entry)
}

pub fn hand_over(app: &mut App<Household>) {
    let (screen, report) = (&app.screen, report(app));
    let of_a_turn = |entry: &Entry| {
        let window =
            report.agenda.starts_of(entry.id).find(|window| screen.day().period().contains(window.start))?;
        let has =
            |&parent: &Parent| report.agenda.cycle.minutes_in(window, &report.schedule.periods_of(parent));
        Some((window, Parent::BOTH.into_iter().max_by_key(has).filter(|parent| has(parent) > Minutes::ZERO)))
    };
    let shift = screen.selected_shift().map(|shift| (shift.period, shift.carer.parent()));
    let task = screen.selected_task().map(|task| (task.period, task.carer.parent()));
    let swap = match shift.or(task).or_else(|| of_a_turn(selected_turn(screen)?)) {
        Some((period, Some(parent))) => Swap::of(&screen.answer.solution, period, parent.partner()),
        Some(_) => return app.inform(NO_PARENTS),
        None => return app.inform("There is none on this day"),
    };
    // Half a journey is no use.
    let is_impossible = swap.is_cut_short && screen.selected_task().is_some_and(|task| task.at.is_some());
    make(app, &Swap { periods: if is_impossible { Vec::new() } else { swap.periods }, ..swap });
}

/// The shift stays selected, whatever it gains or loses.
pub fn move_edge(app: &mut App<Household>, edge: Edge, direction: Direction) {
    let (Some(shift), by) = (app.screen.selected_shift(), app.view.step() * direction.sign()) else { return };
    app.view.centre = edge;
    let Some(swap) = Swap::moving(&app.screen.answer.solution, shift, edge, by) else {
        return app.inform(NO_PARENTS);
    };
    let (Period { start, end }, moved) = (shift.period, swap.length() * by.0.signum());
    if make(app, &swap) {
        let minute = if edge == Edge::Start { start } else { end - Minutes(1) };
        select_shift_at(&mut app.screen, minute + moved);
    }
}

/// A swap would rearrange all of a plan that is not agreed, so it agrees first.
fn swapped(screen: &Household, swap: &Swap) -> Result<Plan, String> {
    let report = screen.report();
    if swap.periods.is_empty() {
        return Err(match swap.is_cut_short {
            true => format!("{} is busy then", report.name(swap.to)),
            false => format!("neither of you has {} then", report.the_children()),
        });
    }
    let agreed = if screen.plan.agreed.is_some() {
        Some(&screen.plan)
    } else {
        screen.answer.extras.agreeing.as_ref()
    };
    let agreed = agreed.ok_or("the other weeks are still being worked out")?;
    let mut amendment = Amendment::new(agreed, report.agenda.cycle, screen.new_id());
    swap.write(&screen.answer.solution, &mut amendment);
    amendment.finish()
}

/// Returns false if it can't be made.
fn make(app: &mut App<Household>, swap: &Swap) -> bool {
    let Ok(plan) = swapped(&app.screen, swap).map_err(|cause| app.fail(format!("Not changed: {cause}")))
    else {
        return false;
    };
    let agreed =
        if app.screen.plan.agreed.is_none() { "Agreed to the rest, so that it holds still. " } else { "" };
    let (done, focus) = (format!("{agreed}{}", report(app).swap(swap)), app.screen.focus);
    commit(app, plan, done);
    app.screen.go_to(focus);
    true
}
