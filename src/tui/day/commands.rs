//! The day screen's commands, and those of them that only move about.

use crossterm::event::KeyCode;

use super::editing::{self, Purpose, open_the_form};
use super::lists::{case_row, proof_in_words};
use super::solution::find_a_failing_case;
use super::state::Day;
use super::stored::ask_where_to_export;
use crate::contest::walk::Walk;
use crate::contest::{CaseNumber, MAX_CASES};
use crate::time::Edge;
use crate::tui::app::{App, Command};
use crate::tui::commands::shared;
use crate::tui::files::open_source;
use crate::tui::keys::Key::{Char, Plain};
use crate::tui::keys::{BACK_TAB, DELETE, ENTER, ESC, LEFT, RIGHT, SHIFT_LEFT, SHIFT_RIGHT, TAB};
use crate::tui::layers::{Catalogue, Menu, Pager};
use crate::tui::open_file::Source;
use crate::tui::view::Direction::{self, Back, Forward};

#[rustfmt::skip]
pub fn all() -> Vec<Command<Day>> {
    let command = Command::<Day>::new;
    let is_walking = |app: &App<Day>| app.screen.step.is_some();
    let has_cases = |app: &App<Day>| app.screen.cases.count() > 1;
    let of_the_day = vec![
        command("next step", &[Char('w'), RIGHT, Char('l'), Char(' ')], "take the proof's next step", |app| walk(app, Forward)).when(is_walking).footer(0),
        command("back", &[Char('W'), LEFT, Char('h'), Plain(KeyCode::Backspace)], "go a step back in the proof", |app| walk(app, Back)).when(is_walking).footer(0),
        command("close", &[ESC], "leave the proof", |app| app.screen.step = None).when(is_walking).footer(0),
        command("add", &[Char('a')], "add an activity", |app| open_the_form(app, Purpose::Add)).footer(1),
        command("edit", &[Char('e'), ENTER], "edit the selected activity", |app| open_the_form(app, Purpose::Change)).footer(6),
        command("delete", &[Char('d'), DELETE], "delete it", editing::delete).edits().footer(1),
        command("move", &[Char('H'), SHIFT_LEFT], "move it earlier", |app| editing::move_by(app, Back, Edge::Start)).edits().footer(2),
        command("move", &[Char('L'), SHIFT_RIGHT], "move it later", |app| editing::move_by(app, Forward, Edge::Start)).edits(),
        command("length", &[Char('-')], "shorten it", |app| editing::move_by(app, Back, Edge::End)).edits().footer(11),
        command("length", &[Char('+')], "lengthen it", |app| editing::move_by(app, Forward, Edge::End)).edits(),
        command("copy", &[Char('y')], "copy it to a new one", |app| open_the_form(app, Purpose::Copy)),
        command("hand over", &[Char('m')], "give it to the other parent", editing::hand_over).edits(),
        command("list", &[TAB, BACK_TAB, LEFT, RIGHT, Char('h'), Char('l')], "go to the other parent's list", |app| app.screen.focus(app.screen.parent.partner())).footer(7),
        command("why", &[Char('w')], "see why, one step at a time", |app| walk(app, Forward)).when(|app| app.screen.step.is_none()).in_panels().footer(1),
        command("proof", &[Char('E')], "read the whole proof", |app| app.toggle(Pager::new("Proof", proof_in_words))).in_panels().footer(10),
        command("trade-offs", &[Char('t')], "list the moves that save exchanges", editing::show_savings).in_panels().footer(9),
        command("next wrong", &[Char('n')], "go to the next case you got wrong", next_wrong).when(|app| app.screen.attempt.iter().any(|attempt| attempt.wrong.len() > 1)).in_panels().footer(0),
        command("find a failing case", &[Char('f')], "find a case that your program fails", find_a_failing_case).when(|app| app.screen.attempt.iter().any(|attempt| attempt.is_live())).footer(0),
        command("case", &[Char('[')], "go to the previous case", |app| turn(app, Back)).when(has_cases).in_panels().footer(1),
        command("case", &[Char(']')], "go to the next case", |app| turn(app, Forward)).in_panels(),
        command("cases", &[Char(':')], "choose a case", |app| Menu::open(app, CASES)).when(has_cases).footer(8),
        command("new case", &[Char('N')], "add a case", add_case).edits(),
        command("export", &[Char('x')], "export this case to a file of its own", ask_where_to_export).in_panels().footer(12),
        command("plan a household", &[Char('p')], "plan a household instead", plan_a_household).when(|app| app.screen.cases.count() == 1 && app.screen.attempt.is_none()).footer(1),
    ];
    [of_the_day, shared()].concat()
}

fn walk(app: &mut App<Day>, direction: Direction) {
    app.layers.clear();
    let next = |walk: Walk| Some(direction.step(walk.at, usize::MAX)).filter(|&step| step < walk.steps.len());
    app.screen.step = app.screen.walk().map_or(app.screen.actual.proof.as_ref().map(|_| 0), next);
    if app.screen.actual.proof.is_none() {
        app.push(Pager::new("Proof", proof_in_words));
    }
}

pub fn turn(app: &mut App<Day>, direction: Direction) {
    let next = CaseNumber::from_index(direction.step(app.screen.open.index(), app.screen.cases.count()));
    match direction {
        _ if next != app.screen.open => app.screen.go_to(next),
        Back => app.inform("This is the first case"),
        Forward => app.inform("This is the last case"),
    }
}

fn next_wrong(app: &mut App<Day>) {
    let Some(attempt) = &app.screen.attempt else {
        return app.inform("First open your solution's output with o");
    };
    match attempt.wrong.iter().find(|&&case| case > app.screen.open).or(attempt.wrong.first()) {
        Some(&case) if case != app.screen.open => app.screen.go_to(case),
        Some(_) => app.inform("This is the only wrong case"),
        None => app.inform("No case is marked wrong"),
    }
}

fn add_case(app: &mut App<Day>) {
    if app.screen.cases.count() >= MAX_CASES {
        return app.fail("This file has reached the limit of 1,000,000 cases");
    }
    app.screen.add_case(Vec::new());
    app.inform(format!("Added case {}", app.screen.open));
}

fn plan_a_household(app: &mut App<Day>) {
    open_source(app, Source::NewPlan).unwrap_or_else(|cause| app.fail(cause));
}

const CASES: Catalogue<Day> = Catalogue {
    title: "Go to case",
    hint: "its number",
    narrow: |app, typed| {
        let count = app.screen.cases.count();
        let case = if typed.is_empty() { app.screen.open } else { typed.parse()? };
        Ok(((0..count).collect(), case.among(count)?.index()))
    },
    row: |app, index, theme| case_row(&app.screen, CaseNumber::from_index(index), true, theme),
    take: |app, index| app.screen.go_to(CaseNumber::from_index(index)),
    aside: |_, _| Vec::new(),
};
