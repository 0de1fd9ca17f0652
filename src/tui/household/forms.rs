//! The household's forms, and the question of which dates a change is for.

use super::editing::{commit, report, selected, start_shown_on};
use super::row::Row;
use super::state::Household;
use crate::household::form::{self, Context, Scope};
use crate::household::plan::{Attachment, Entry, EntryId, List, Plan, Role, UserText};
use crate::sheet::{Answers, LINE, Sheet};
use crate::text::simplified;
use crate::time::{Date, Period, Repeat, TypedDate, not_a_date, weekday_named};
use crate::tui::app::App;
use crate::tui::household::headline::shown_report;
use crate::tui::layers::{Choice, Form, Item, Style};

fn context<'a>(app: &'a App<Household>, id: Option<EntryId>, base: Option<&'a Entry>) -> Context<'a> {
    let (Household { plan, focus, present, .. }, new_id) = (&app.screen, app.screen.new_id());
    let (id, today) = (id.unwrap_or(new_id), present.now.date);
    Context { plan, list: focus.list, today, clock: app.clock(), id, new_id, base }
}

/// An entry's form gives the changed plan, and the entry to speak of.
type Outcome = (Plan, Entry);

/// `original` is the entry that gives way, as far as the scope goes. With none, the form adds an entry.
fn open_the_form(
    app: &mut App<Household>,
    title: String,
    base: Option<Entry>,
    original: Option<(Entry, Scope)>,
) {
    let hint = match (app.screen.focus.list, &base) {
        (_, Some(_)) => "type what changes, like 8-4 or mon-thu",
        (List::Child, _) => "like nursery 8-4 mon-thu, sick tomorrow, bath 18-19 in turns",
        (List::Parent(_), _) => "like work 9-5 mon-fri, dentist 2pm 7 jan, day off friday",
    };
    let (verb, pins_the_file) = (if original.is_some() { "Changed to" } else { "Added" }, original.is_some());
    let read = move |app: &App<Household>, answers: &Answers| -> Sheet<Outcome> {
        let plan = &app.screen.plan;
        let rest = original.as_ref().map_or(plan.clone(), |(entry, scope)| scope.taken_from(entry, plan));
        let id = original.as_ref().map(|(entry, _)| entry.id).filter(|&id| rest.entry(id).is_none());
        form::sheet(answers, context(app, id, base.as_ref())).and_then(|entries| {
            let last = entries.last().cloned().ok_or("there is nothing to add")?;
            let is_unchanged = base.iter().any(|base| entries == [Entry { id: last.id, ..base.clone() }]);
            Ok((if is_unchanged && original.is_some() { plan.clone() } else { rest.with(entries) }, last))
        })
    };
    let accept = move |app: &mut App<Household>, (plan, entry): Outcome| {
        commit(app, plan, format!("{verb} {}", report(app).described(&entry)))
    };
    let mut form = Form::new(title, Style::Line(hint), read, accept);
    form.preview = |(plan, _)| Some(plan.clone());
    (form.remark, form.pins_the_file) = (remark, pins_the_file);
    app.push(form);
}

fn remark(app: &App<Household>, (_, entry): &Outcome) -> String {
    let (shown, report) = (app.screen.shown(), shown_report(app));
    let clashes_with = |clash: Period| {
        let shared = report.agenda.periods_of(entry.id).find_map(|period| period.overlap(clash))?;
        report.activities_during(entry.role.busy_parent()?.partner(), shared).next()
    };
    match report.schedule.clashes().filter(|_| !shown.is_pending).find_map(clashes_with) {
        Some(other) => format!("→ It clashes with {}", report.activity(other)),
        None => format!("→ {}", report.consequence(entry)),
    }
}

pub fn add(app: &mut App<Household>) {
    open_the_form(app, "Add an entry".into(), None, None);
}

pub fn copy(app: &mut App<Household>) {
    let Some(entry) = selected(app) else { return };
    open_the_form(app, format!("Copy {}", report(app).activity(&entry)), Some(entry), None);
}

pub fn edit(app: &mut App<Household>) {
    let Some(entry) = selected(app) else { return };
    ask_for_the_scope(app, "Edit", entry, |app, entry, scope| {
        let title = format!("Edit {}{}", report(app).activity(entry), in_words(scope));
        open_the_form(app, title, Some(scope.part_of(entry)), Some((entry.clone(), scope)));
    });
}

pub fn delete(app: &mut App<Household>) {
    match app.screen.selected_row() {
        Some(Row::Calendar(&Attachment { id, ref origin, .. })) => {
            let done = format!("Detached {}; u undoes it", origin.name());
            return commit(app, app.screen.plan.without(id), done);
        }
        Some(Row::Event(event)) => return leave_out(app, event.entry.clone()),
        _ => {}
    }
    let Some(entry) = selected(app) else { return };
    ask_for_the_scope(app, "Delete", entry, |app, entry, scope| {
        let what = match scope {
            Scope::Always => report(app).described(entry),
            _ => report(app).activity(entry) + &in_words(scope),
        };
        commit(app, scope.taken_from(entry, &app.screen.plan), format!("Deleted {what}; u undoes it"));
    });
}

/// Time off with the event's title leaves it out.
fn leave_out(app: &mut App<Household>, event: Entry) {
    if event.label.is_empty() {
        return app.fail("An event with no title can't be left out");
    }
    let (id, role) = (app.screen.new_id(), Role::Off(event.role.list()));
    let off = Entry {
        of: vec![event.label.clone()],
        ..Entry::new(id, role, UserText::EMPTY, event.span, event.repeat.clone())
    };
    let always = Entry { span: Period::WHOLE_DAY.span(), repeat: Repeat::DAILY, ..off.clone() };
    let name = report(app).label(&event);
    let item = |key, words: &str, off: Entry| {
        let done = format!("Left out {name}: {}; u undoes it", words.to_lowercase());
        Item::new(key, words, move |app| commit(app, app.screen.plan.with([off.clone()]), done.clone()))
    };
    let items = vec![item('t', "This date", off), item('e', "Every event with this title", always)];
    app.ask("Leave out", format!("Leave {name} out of the plan? The calendar stays as it is."), items);
}

fn in_words(scope: Scope) -> String {
    match scope {
        Scope::Date(date) => format!(" on {}", date.in_short()),
        Scope::From(date) => format!(" from {} on", date.in_short()),
        Scope::Always => String::new(),
    }
}

fn ask_for_the_scope(
    app: &mut App<Household>,
    verb: &'static str,
    entry: Entry,
    then: fn(&mut App<Household>, &Entry, Scope),
) {
    let shown = app.screen.focus.date().filter(|_| !entry.is_one_off());
    let date = shown.and_then(|shown| start_shown_on(&entry, shown).or(entry.repeat.next_start(shown)));
    let Some((shown, date)) = shown.zip(date) else {
        return then(app, &entry, Scope::Always);
    };
    let item = |key, words: String, scope| {
        let entry = entry.clone();
        Item::new(key, words, move |app| then(app, &entry, scope))
    };
    let items = vec![
        item('t', format!("This date, {}", date.in_short()), Scope::Date(date)),
        item('f', format!("From this date on, {}", shown.min(date).in_short()), Scope::From(shown.min(date))),
        item('e', "Every week".into(), Scope::Always),
    ];
    // A plan that is not agreed yet is still being set up.
    let likelier = if app.screen.plan.agreed.is_some() { 0 } else { 2 };
    let text = format!("{verb} {} for which dates?", report(app).activity(&entry));
    app.push(Choice::question(verb, text, items).starting_on(likelier));
}

pub fn settings(app: &mut App<Household>) {
    let read = |app: &App<Household>, answers: &Answers| form::settings::sheet(answers, &app.screen.plan);
    let mut form = Form::new("Settings", Style::Fields, read, |app: &mut App<Household>, plan| {
        let clock = app.screen.plan.settings.clock;
        commit(app, plan, "Changed the settings".into());
        // Or the clock key's choice would hide the change.
        app.view.clock.take_if(|_| app.screen.plan.settings.clock != clock);
        app.screen.present.now = app.screen.plan.settings.moment(app.now);
    });
    form.preview = |plan| Some(plan.clone());
    app.layers.clear();
    app.push(form);
}

pub fn start(app: &mut App<Household>) {
    let read =
        |app: &App<Household>, answers: &Answers| form::start::sheet(answers, context(app, None, None));
    let mut form = Form::new("A new plan", Style::Steps, read, |app: &mut App<Household>, plan| {
        commit(app, plan, "This is your week. a adds to it, A agrees to it, and s saves it".into())
    });
    form.preview = |plan| Some(plan.clone());
    app.push(form);
}

pub fn go_to_a_date(app: &mut App<Household>) {
    let read = |app: &App<Household>, answers: &Answers| {
        let (line, today) = (answers.get(LINE).map_or("", String::as_str), app.screen.present.now.date);
        let weekday =
            || weekday_named(&simplified(line)).map(|day| today.next(day)).ok_or_else(|| not_a_date(line));
        let date = TypedDate::parse(&simplified(line), today).map_or_else(weekday, |typed| typed.from(today));
        Sheet::new(Vec::new(), date.map_err(Into::into))
    };
    let accept = |app: &mut App<Household>, date: Date| app.screen.go_to(app.screen.focus.on_date(date));
    let mut form = Form::new("Go to date", Style::Line("like 7 jan, next thu or 2027-01-07"), read, accept);
    form.remark = |_, date| format!("→ {}", date.in_words());
    app.push(form);
}
