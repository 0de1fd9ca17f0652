//! The commands that both screens have, and the menu of all of a screen's commands.

use std::cmp::Reverse;

use itertools::Itertools;
use ratatui::macros::line;
use ratatui::text::{Line, Span};

use super::app::{App, Command, Held, Request, Screen};
use super::files::{self, Leave, Stored};
use super::keys::Key::{Char, Ctrl};
use super::keys::{DOWN, PAGE_DOWN, PAGE_ROWS, PAGE_UP, UP};
use super::layers::{Catalogue, Matches, Menu};
use super::view::Direction::{self, Back, Forward};
use super::widgets::theme::Theme;
use crate::text::{counted, pad};

#[rustfmt::skip]
pub fn shared<S: Stored>() -> Vec<Command<S>> {
    let command = Command::<S>::new;
    vec![
        command("undo", &[Char('u')], "undo", |app| travel(app, Back)).when(|app| app.screen.is_modified()).in_panels().edits().footer(3),
        command("redo", &[Ctrl('r')], "redo", |app| travel(app, Forward)).in_panels().edits(),
        command("down", &[Char('j'), DOWN], "select the next row", |app| S::select(app, |row, _| row + 1)),
        command("up", &[Char('k'), UP], "select the row before", |app| S::select(app, |row, _| row.saturating_sub(1))),
        command("page down", &[PAGE_DOWN], "go five rows down", |app| S::select(app, |row, _| row + PAGE_ROWS)),
        command("page up", &[PAGE_UP], "go five rows up", |app| S::select(app, |row, _| row.saturating_sub(PAGE_ROWS))),
        command("first", &[Char('g')], "select the first row", |app| S::select(app, |_, _| 0)),
        command("last", &[Char('G')], "select the last row", |app| S::select(app, |_, rows| rows)),
        command("clock", &[Char('c')], "change the clock: 24h, 12h or minutes", change_clock).in_panels(),
        command("zoom", &[Char('z')], "zoom in", |app| app.view.zoom(Forward, app.drawn.room.width.into())).in_panels().footer(14),
        command("zoom", &[Char('Z')], "zoom out", |app| app.view.zoom(Back, 0)).in_panels(),
        command("step", &[Char('.')], "change the step: 15, 60, 1 or 5 minutes", change_step),
        command("open", &[Char('o')], "open a file or a sample", files::ask_what_to_open).in_panels().footer(4),
        command("save", &[Char('s'), Ctrl('s')], "save", |app| files::save(app, None)).when(|app| app.screen.is_modified()).in_panels().footer(2),
        command("save as", &[Char('S')], "save under another name", |app| files::ask_where_to_save(app, None)).in_panels(),
        command("help", &[Char('?')], "list these commands", list_the_commands).in_panels().footer(0),
        command("quit", &[Char('q')], "quit", |app| files::leave(app, Leave::Quit)).in_panels().footer(5),
        command("quit now", &[Ctrl('c')], "quit from anywhere, without waiting", interrupt).everywhere(),
        command("suspend", &[Ctrl('z')], "suspend", |app| app.request = Some(Request::Suspend)).everywhere(),
        command("repaint", &[Ctrl('l')], "repaint the screen", |app| app.request = Some(Request::Repaint)).everywhere(),
    ]
}

fn travel<S: Screen>(app: &mut App<S>, direction: Direction) {
    let (done, nothing) =
        if direction == Back { ("Undone", "Nothing to undo") } else { ("Redone", "Nothing to redo") };
    let has_travelled = S::travel(app, direction);
    app.inform(if has_travelled { done } else { nothing });
}

fn change_clock<S: Screen>(app: &mut App<S>) {
    app.view.clock = Some(app.clock().next());
    app.inform(format!("Clock: {}", app.clock()));
}

fn change_step<S: Screen>(app: &mut App<S>) {
    app.view.change_step();
    app.inform(format!("Step: {}", counted(app.view.step().count(), "minute")));
}

fn interrupt<S: Stored>(app: &mut App<S>) {
    if !files::interrupt(app) {
        files::leave(app, Leave::Quit);
    }
}

fn list_the_commands<S: Screen>(app: &mut App<S>) {
    let row = |app: &App<S>, index: usize, theme: Theme| {
        let command = &app.commands[index];
        line![theme.strongly(pad(&command.keys[0].to_string(), "Shift-Tab ".len())), command.help]
    };
    let take = |app: &mut App<S>, index: usize| {
        app.layers.clear();
        app.held.push_front(Held::Command(app.commands[index]));
    };
    Menu::open(
        app,
        Catalogue { title: "Commands", hint: "type to search", narrow, row, take, aside: legend },
    );
}

fn narrow<S: Screen>(app: &App<S>, typed: &str) -> Matches {
    let wanted = typed.to_lowercase();
    let matches = |command: &Command<S>| {
        let words = format!("{} {} {}", command.name, command.help, command.key_names()).to_lowercase();
        wanted.split_whitespace().all(|word| words.contains(word))
    };
    let fit = |command: &Command<S>| {
        (command.keys[0].to_string() == typed, command.name.starts_with(&wanted), (command.applies)(app))
    };
    let mut found = app.commands.iter().positions(matches).collect_vec();
    found.sort_by_key(|&index| Reverse(fit(&app.commands[index])));
    if found.is_empty() { Err("No command has those words".into()) } else { Ok((found, 0)) }
}

fn legend<S: Screen>(app: &App<S>, theme: Theme) -> Vec<Line<'static>> {
    let row = |(mark, meaning): (Span<'static>, String)| {
        let gap = " ".repeat(3_usize.saturating_sub(mark.width()));
        line![mark, gap, theme.faintly(meaning)]
    };
    S::legend(app, theme).into_iter().map(row).collect()
}
