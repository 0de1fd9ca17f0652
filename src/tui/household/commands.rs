//! The household screen's commands, and the way into it.

use super::attaching::ask_for_a_calendar;
use super::export::ask_where_to_export;
use super::focus::Selection;
use super::navigation::{
    go_across, select_the_next_task, select_the_present_shift, switch_list, switch_week, turn_day, turn_week,
};
use super::state::Household;
use super::{editing, forms, jobs, panels, swaps};
use crate::household::plan::file::PlanFile;
use crate::time::{Edge, Now};
use crate::tui::app::{App, Command};
use crate::tui::commands::shared;
use crate::tui::keys::Key::Char;
use crate::tui::keys::{BACK_TAB, DELETE, ENTER, ESC, LEFT, RIGHT, SHIFT_LEFT, SHIFT_RIGHT, TAB};
use crate::tui::layers::{Choice, Pager};
use crate::tui::open_file::OpenFile;
use crate::tui::view::Direction::{Back, Forward};

pub fn open(text: PlanFile, file: OpenFile, now: Now) -> App<Household> {
    let (plan, is_empty) = (text.plan.clone(), text.plan.ids().next().is_none());
    // A sample's comments are not about the plan that is made from it.
    let text = if file.path.is_none() && !is_empty { PlanFile::default() } else { text };
    let moment = plan.settings.moment(now);
    let mut app = App::new(Household::new(text, plan, moment), all(), file, now);
    if is_empty && app.file.digest.is_none() {
        forms::start(&mut app);
    }
    app
}

fn is_on_a_row(app: &App<Household>) -> bool {
    app.screen.focus.selection == Selection::Row
}

fn is_on_a_shift(app: &App<Household>) -> bool {
    matches!(app.screen.focus.selection, Selection::Shift(_))
}

fn select_a_job(app: &mut App<Household>) {
    if !select_the_next_task(&mut app.screen) {
        app.inform("This day has no jobs");
    }
}

#[rustfmt::skip]
fn all() -> Vec<Command<Household>> {
    let command = Command::<Household>::new;
    let can_swap = |app: &App<Household>| !is_on_a_row(app) || swaps::selected_turn(&app.screen).is_some();
    let has_a_clash = |app: &App<Household>| !app.screen.answer.is_pending && !app.screen.report().clashes().is_empty();
    let of_the_household = vec![
        command("add", &[Char('a')], "add an entry", forms::add).when(is_on_a_row).footer(1),
        command("edit", &[Char('e'), ENTER], "edit the selected entry", forms::edit).when(is_on_a_row).footer(2),
        command("delete", &[Char('d'), DELETE], "delete it, or leave an event out", forms::delete).when(is_on_a_row).edits().footer(3),
        command("hand over", &[Char('m')], "hand this job, shift or turn over", swaps::hand_over).when(can_swap).edits().once_solved().footer(0),
        command("start", &[Char('H'), SHIFT_LEFT], "start the selected shift earlier", |app| swaps::move_edge(app, Edge::Start, Back)).when(is_on_a_shift).edits().once_solved().footer(1),
        command("start", &[Char('L'), SHIFT_RIGHT], "start it later", |app| swaps::move_edge(app, Edge::Start, Forward)).when(is_on_a_shift).edits().once_solved(),
        command("end", &[Char('-')], "end it earlier", |app| swaps::move_edge(app, Edge::End, Back)).when(is_on_a_shift).edits().once_solved().footer(1),
        command("end", &[Char('+')], "end it later", |app| swaps::move_edge(app, Edge::End, Forward)).when(is_on_a_shift).edits().once_solved(),
        command("back", &[ESC], "go back to the lists", |app| app.screen.focus.selection = Selection::Row).when(|app| !is_on_a_row(app)).footer(1),
        command("jobs", &[Char('r')], "select a run or another job", select_a_job).when(|app| is_on_a_row(app) && jobs::are_shown(&app.screen)).once_solved().footer(2),
        command("shifts", &[Char('v')], "select a shift of the day", |app| select_the_present_shift(&mut app.screen)).when(is_on_a_row).once_solved().footer(7),
        command("list", &[TAB], "go to the next list", |app| switch_list(&mut app.screen, Forward)).when(is_on_a_row).footer(3),
        command("list before", &[BACK_TAB], "go to the list before", |app| switch_list(&mut app.screen, Back)),
        command("left", &[Char('h'), LEFT], "go left", |app| go_across(&mut app.screen, Back)),
        command("right", &[Char('l'), RIGHT], "go right, as far as the shifts", |app| go_across(&mut app.screen, Forward)),
        command("day", &[Char('[')], "go to the day before", |app| turn_day(&mut app.screen, Back)).in_panels().footer(2),
        command("day", &[Char(']')], "go to the next day", |app| turn_day(&mut app.screen, Forward)).in_panels(),
        command("week", &[Char('<')], "go to the week before", |app| turn_week(&mut app.screen, Back)).in_panels().footer(6),
        command("week", &[Char('>')], "go to the next week", |app| turn_week(&mut app.screen, Forward)).in_panels(),
        command("every week", &[Char('=')], "show what holds in every week", |app| switch_week(&mut app.screen)).when(|app| app.screen.focus.week.is_some()).in_panels().footer(11),
        command("this week", &[Char('=')], "go to today", |app| switch_week(&mut app.screen)).when(|app| app.screen.focus.week.is_none()).in_panels().footer(1),
        command("date", &[Char(':')], "go to a date", forms::go_to_a_date),
        command("move", &[Char('H'), SHIFT_LEFT], "move the selected entry earlier", |app| editing::move_entry(app, Back)).when(is_on_a_row).edits().footer(13),
        command("move", &[Char('L'), SHIFT_RIGHT], "move it later", |app| editing::move_entry(app, Forward)).edits(),
        command("length", &[Char('-')], "shorten it", |app| editing::move_end(app, Back)).edits(),
        command("length", &[Char('+')], "lengthen it", |app| editing::move_end(app, Forward)).edits(),
        command("give", &[Char('m')], "make it the other parent's entry", editing::hand_over).edits(),
        command("copy", &[Char('y')], "copy it to a new one", forms::copy),
        command("skip", &[Char('D')], "skip it on this date, or put it back", editing::switch_skip).edits(),
        command("work", &[Char('%')], "count it as work, or not", editing::switch_counts).edits(),
        command("calendar", &[Char('I')], "attach a calendar, by file or link", ask_for_a_calendar),
        command("ways out", &[Char('t')], "list the ways out of a clash", show_trade_offs).when(has_a_clash).in_panels().footer(0),
        command("trade-offs", &[Char('t')], "list what would improve the week", show_trade_offs).when(|app| !app.screen.answer.solution.schedule.has_clash()).in_panels().footer(9),
        command("why", &[Char('w')], "see the reasons, and what has changed", |app| app.toggle(Pager::new(panels::WHY, panels::why))).in_panels().footer(8),
        command("agree", &[Char('A')], "agree, so that edits move little", editing::agree).when(|app| app.screen.plan.agreed.is_none()).edits().once_solved().footer(4),
        command("export", &[Char('x')], "export a calendar for a phone, or a page", ask_where_to_export).in_panels().footer(12),
        command("settings", &[Char('p')], "change the names and other settings", forms::settings).in_panels().footer(10),
    ];
    [of_the_household, shared()].concat()
}

fn show_trade_offs(app: &mut App<Household>) {
    app.toggle(Choice::panel(panels::TRADE_OFFS, panels::trade_offs));
}
