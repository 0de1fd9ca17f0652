//! The changes that keys make to the open case.

use itertools::Itertools;

use super::cases::Item;
use super::form;
use super::state::{Day, Draft, Solved};
use crate::contest::{prose, savings};
use crate::text::counted;
use crate::time::{Clock, DAY, Edge, Minutes, Span};
use crate::tui::app::App;
use crate::tui::layers::{self, Choice, Form, Options, Style};
use crate::tui::view::Direction;

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Add,
    Change,
    Copy,
}

/// "Cameron's sleep 00:30–04:00".
fn described(item: &Item, clock: Clock) -> String {
    let what = format!("{} {}", item.label, clock.span(item.span));
    format!("{}'s {}", item.parent.default_name(), what.trim_start())
}

/// Makes the edit, and says that it was `done` to the activity that is then selected.
fn change(app: &mut App<Day>, done: &str, draft: Draft) {
    let what = draft.item().map_or(String::new(), |item| described(item, app.clock()));
    commit(app, format!("{done} {what}"), draft);
}

/// What the count is with a change, against what it is without.
pub fn effect(with: &Solved, without: Option<usize>) -> String {
    match (&with.schedule, without) {
        (Err(fault), _) => format!("That leaves no valid case: {fault}"),
        (Ok(schedule), Some(before)) if schedule.score.exchanges != before => {
            format!("That makes {} instead of {before}", counted(schedule.score.exchanges, "exchange"))
        }
        (Ok(schedule), _) => format!("That leaves {}", counted(schedule.score.exchanges, "exchange")),
    }
}

pub fn commit(app: &mut App<Day>, done: String, draft: Draft) {
    let before = app.screen.actual.exchanges();
    app.screen.commit(draft);
    let effect =
        app.screen.actual.schedule.is_ok().then(|| format!(". {}", effect(&app.screen.actual, before)));
    app.inform(done + &effect.unwrap_or_default());
}

fn selected(app: &mut App<Day>) -> Option<Item> {
    let item = app.screen.actual.draft.item().cloned();
    if item.is_none() {
        app.inform("This list is empty: a adds an activity");
    }
    item
}

pub fn open_the_form(app: &mut App<Day>, purpose: Purpose) {
    let base = if purpose == Purpose::Add { None } else { selected(app) };
    let (verb, done) = match (purpose, &base) {
        (Purpose::Add, _) | (Purpose::Copy, Some(_)) => ("Add for", "Added"),
        (Purpose::Change, Some(_)) => ("Edit for", "Changed:"),
        (_, None) => return,
    };
    let (parent, index) =
        (app.screen.parent, app.screen.actual.draft.selected.filter(|_| purpose == Purpose::Change));
    let read = move |app: &App<Day>, answers: &_| {
        form::sheet(answers, parent, base.as_ref(), app.clock())
            .and_then(|item| Ok(app.screen.actual.draft.with(index, item)))
    };
    let accept = move |app: &mut App<Day>, draft| change(app, done, draft);
    let hint = if purpose == Purpose::Add { "540 600" } else { "a new time or label" };
    let mut form = Form::new(format!("{verb} {}", parent.default_name()), Style::Line(hint), read, accept);
    form.preview = |draft| Some(draft.clone());
    form.remark = |app, _| {
        app.screen.preview.iter().map(|solved| effect(solved, app.screen.actual.exchanges())).collect()
    };
    form.pins_the_file = true;
    app.push(form);
}

pub fn delete(app: &mut App<Day>) {
    let (Some(item), Some(index)) = (selected(app), app.screen.actual.draft.selected) else { return };
    let mut draft = app.screen.actual.draft.clone();
    let row = draft.list(item.parent).iter().position(|&other| other == index).unwrap_or(0);
    draft.items.remove(index);
    let list = draft.list(item.parent);
    draft.selected = list.get(row).or(list.last()).copied();
    commit(app, format!("Deleted {}", described(&item, app.clock())), draft);
}

/// The case with an edge of the selected activity moved. Its start takes its end along. It is none if the length
/// would not fit a day.
fn moved(draft: &Draft, by: Minutes, edge: Edge) -> Option<Draft> {
    let item @ Item { span, .. } = draft.item()?;
    let span = match edge {
        Edge::Start => Span::new(span.start() + by, span.length()),
        Edge::End if (Minutes(1)..DAY).contains(&(span.length() + by)) => {
            Span::new(span.start(), span.length() + by)
        }
        Edge::End => return None,
    };
    Some(draft.with(draft.selected, Item { span, ..item.clone() }))
}

pub fn move_by(app: &mut App<Day>, direction: Direction, edge: Edge) {
    let by = app.view.step() * direction.sign();
    let Some(_) = selected(app) else { return };
    let Some(draft) = moved(&app.screen.actual.draft, by, edge) else {
        return app.inform(app.view.limit("under a day"));
    };
    let resized = if by > Minutes::ZERO { "Lengthened:" } else { "Shortened:" };
    change(app, if edge == Edge::End { resized } else { "Moved:" }, draft);
    app.view.centre = edge;
}

pub fn hand_over(app: &mut App<Day>) {
    let (Some(item), draft) = (selected(app), &app.screen.actual.draft) else { return };
    change(app, "Handed over:", draft.with(draft.selected, Item { parent: item.parent.partner(), ..item }));
}

pub fn show_savings(app: &mut App<Day>) {
    app.toggle(Choice::panel("Trade-offs", |app: &App<Day>| {
        let (Solved { draft, activities, .. }, now) = (&app.screen.actual, app.screen.actual.exchanges());
        let offer = |saving: savings::Move| {
            let selected = draft.items.iter().position(|item| item.span.period() == saving.activity.period);
            let after = moved(&Draft { selected, ..draft.clone() }, saving.by, Edge::Start)?;
            let take = |app: &mut App<Day>, after, _: &str| commit(app, "Moved".into(), after);
            Some(layers::Item::previewing(prose::saving(&saving, now?, app.clock()), after, take))
        };
        let items = savings::moves(activities).into_iter().filter_map(offer).collect_vec();
        Options {
            above: Vec::from_iter(items.is_empty().then(|| prose::NO_SAVING.into())),
            items,
            below: Vec::new(),
        }
    }));
}
