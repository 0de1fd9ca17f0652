//! The changes that one key makes to the selected row.

use super::row::Row;
use super::state::Household;
use crate::household::plan::{Attachment, Entry, Plan};
use crate::household::report::Report;
use crate::time::{Date, Edge, Minutes};
use crate::tui::app::App;
use crate::tui::view::Direction;

/// The report on the plan, with the clock that is on screen.
pub fn report(app: &App<Household>) -> Report<'_> {
    app.screen.report().with_clock(app.clock())
}

pub fn commit(app: &mut App<Household>, plan: Plan, done: String) {
    match app.screen.commit(plan) {
        Ok(()) => app.inform(done),
        Err(cause) => app.fail(cause),
    }
}

pub fn put(app: &mut App<Household>, verb: &str, entry: Entry) {
    match entry.check() {
        Ok(()) => {
            let done = format!("{verb} {}", report(app).described(&entry));
            commit(app, app.screen.plan.with([entry]), done);
        }
        Err(invalid) => app.fail(format!("Not changed: {}", invalid.cause)),
    }
    app.view.centre = Edge::Start;
}

/// Returns the selected entry. If there is none, it tells the user why.
pub fn selected(app: &mut App<Household>) -> Option<Entry> {
    let hint = match app.screen.selected_row() {
        Some(Row::Entry(entry)) => return Some(entry.clone()),
        Some(Row::Event(_)) => {
            "This event comes from a calendar, and can only be changed there. d leaves it out"
        }
        Some(Row::Calendar(_)) => "This is a calendar: d detaches it",
        None if app.screen.selected_shift().is_some() || app.screen.selected_task().is_some() => {
            "That key is for an entry: Esc goes back to the lists"
        }
        None => "This list is empty: a adds to it",
    };
    app.inform(hint);
    None
}

/// The plan with the selected calendar changed, and that calendar. It is none if no calendar is selected.
fn with_the_calendar(app: &App<Household>, change: fn(&mut Attachment)) -> Option<(Attachment, Plan)> {
    let (id, mut plan) = (app.screen.selected_row()?.id(), app.screen.plan.clone());
    let calendar = plan.calendars.iter_mut().find(|calendar| calendar.id == id)?;
    change(calendar);
    Some((calendar.clone(), plan))
}

pub fn move_entry(app: &mut App<Household>, direction: Direction) {
    let Some(entry) = selected(app) else { return };
    match entry.moved(app.view.step() * direction.sign()) {
        Some(moved) => put(app, "Moved", moved),
        None if entry.rest.is_some() => app.inform("It follows another activity, so move that instead"),
        None => app.inform("Past midnight, some of its days would fall in the other week; edit it instead"),
    }
}

pub fn move_end(app: &mut App<Household>, direction: Direction) {
    let Some(entry) = selected(app) else { return };
    let Some(changed) = entry.lengthened(app.view.step() * direction.sign()) else {
        let most = entry.role.need().map_or(entry.longest_span().in_short(), |_| "its whole window".into());
        return app.inform(app.view.limit(&most));
    };
    put(app, if direction == Direction::Back { "Shortened" } else { "Lengthened" }, changed);
    app.view.centre = Edge::End;
}

pub fn hand_over(app: &mut App<Household>) {
    if let Some((calendar, plan)) =
        with_the_calendar(app, |calendar| calendar.parent = calendar.parent.partner())
    {
        let name = report(app).name(calendar.parent);
        return commit(app, plan, format!("Handed over: {} is now {name}'s", calendar.origin.name()));
    }
    match selected(app).map(|entry| entry.handed_over()) {
        Some(Some(entry)) => put(app, "Handed over: now", entry),
        Some(None) => {
            app.inform("This belongs to neither parent. r selects a run, and m then hands that over")
        }
        None => {}
    }
}

pub fn switch_counts(app: &mut App<Household>) {
    if let Some((calendar, plan)) = with_the_calendar(app, |calendar| calendar.counts ^= true) {
        let verb = if calendar.counts { "count" } else { "no longer count" };
        return commit(app, plan, format!("The events of {} {verb} as work", calendar.origin.name()));
    }
    let Some(entry) = selected(app) else { return };
    let role = entry.role.counted(!entry.role.counts());
    if role == entry.role {
        return app.inform("Only an activity, or a need on all its days, can count as work");
    }
    put(
        app,
        if role.counts() { "Counts as work:" } else { "No longer counts as work:" },
        Entry { role, ..entry },
    );
}

/// The date on which the entry starts that is shown on `shown`. A night shift is there on the morning after, too.
pub fn start_shown_on(entry: &Entry, shown: Date) -> Option<Date> {
    let earlier = (entry.span.start() + entry.span.length() - Minutes(1)).day();
    (0..=earlier).map(|days| shown.plus(-days)).find(|&date| entry.repeat.is_due_on(date))
}

pub fn switch_skip(app: &mut App<Household>) {
    let Some(entry) = selected(app) else { return };
    let Some(shown) = app.screen.focus.date() else {
        return app.inform("A date is needed for that: = shows this week");
    };
    let name = report(app).activity(&entry);
    let Some(date) = start_shown_on(&entry, shown) else {
        return app.inform(format!("{name} is not on {}", shown.in_short()));
    };
    let verb = if entry.repeat.skips(date) { "Put back" } else { "Skipped" };
    let done = format!("{verb} {name} on {}", date.in_short());
    let switched = Entry { repeat: entry.repeat.with_skip_switched(date), ..entry };
    commit(app, app.screen.plan.with([switched]), done);
}

pub fn agree(app: &mut App<Household>) {
    let agreed = app.screen.answer.extras.agreeing.clone().filter(|agreed| *agreed != app.screen.plan);
    let Some(agreed) = agreed else { return app.inform("This is agreed already") };
    commit(app, agreed, "Agreed. An edit now moves as few of these shifts as it can. s saves it".into());
}
