//! Attaching a calendar to a parent, from a file or by its link.

use super::editing::{commit, report};
use super::state::Household;
use crate::care::Parent;
use crate::household::plan::{Attachment, Origin};
use crate::store::{calendars, paths};
use crate::tui::app::App;
use crate::tui::layers::Picker;

pub fn ask_for_a_calendar(app: &mut App<Household>) {
    let Some(parent) = app.screen.focus.list.parent() else {
        return app.inform("A calendar is a parent's: go to their list first");
    };
    let title = format!("Calendar for {}", report(app).name(parent));
    let hint = "an .ics file, or a link that starts with https:// or webcal://";
    app.push(Picker::new(title, hint, &["ics"], move |app, line, _| attach(app, parent, line)));
}

/// A file is read first, so that a wrong name is mended where it was typed. A link is left to the background.
fn attach(app: &mut App<Household>, parent: Parent, typed: &str) -> Result<(), String> {
    let (plan, path) = (&app.screen.plan, paths::expand(typed));
    let origin = if typed.contains("://") {
        Origin::Link(typed.parse()?)
    } else {
        let loaded = calendars::read(&path, &plan.settings, None);
        loaded.calendar.map_err(|problem| problem.in_file(&loaded.name))?;
        Origin::Path(calendars::written_path(&path, app.file.path.as_deref()))
    };
    if plan.calendars.iter().any(|calendar| calendar.parent == parent && calendar.origin == origin) {
        return Err(format!("{} is attached already", origin.name()));
    }
    let done = format!("Attached {}: its events keep {} busy", origin.name(), report(app).name(parent));
    let mut plan = plan.clone();
    plan.calendars.push(Attachment::new(app.screen.new_id(), parent, origin));
    commit(app, plan, done);
    Ok(())
}
