//! The layer for any form. It keeps the user's answers, and leaves what they mean to the form's owner, who
//! turns them into a sheet after each key.

mod view;

use itertools::{Itertools, chain};
use ratatui::layout::Rect;

use crate::sheet::{Answers, Field, Input, LINE, Sheet};
use crate::tui::app::{App, Layer, Response, Screen};
use crate::tui::keys::{BACK_TAB, DOWN, ENTER, ESC, Key, LEFT, RIGHT, TAB, UP, moved};
use crate::tui::widgets::painter::Painter;
use crate::tui::widgets::text_field::TextField;

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// A line with this hint stands above the fields and fills them. Enter saves.
    Line(&'static str),
    /// Enter goes to the next field, and saves on the last.
    Steps,
    /// Enter saves.
    Fields,
}

#[derive(Clone, Copy, PartialEq)]
enum Focus {
    Line,
    /// `tick` is the item that Space would tick. Until it `is_typed`, a letter replaces the value.
    Field {
        index: usize,
        tick: usize,
        is_typed: bool,
    },
    /// It holds the selected choice, if there is one.
    Question(Option<usize>),
}

impl Focus {
    fn on(index: usize) -> Self {
        Self::Field { index, tick: 0, is_typed: false }
    }

    fn field(self) -> Option<usize> {
        if let Self::Field { index, .. } = self { Some(index) } else { None }
    }
}

type Read<S, T> = Box<dyn Fn(&App<S>, &Answers) -> Sheet<T>>;
type Accept<S, T> = Box<dyn Fn(&mut App<S>, T)>;

pub struct Form<S: Screen, T> {
    title: String,
    style: Style,
    read: Read<S, T>,
    accept: Accept<S, T>,
    pub preview: fn(&T) -> Option<S::Edit>,
    /// What it would mean, in a sentence.
    pub remark: fn(&App<S>, &T) -> String,
    pub pins_the_file: bool,
    answers: Answers,
    /// The fields that questions have answered. Those answers were about the line as it was.
    asked: Vec<String>,
    sheet: Sheet<T>,
    focus: Focus,
    /// The line or the field that is being typed in.
    text: TextField,
    shows_more: bool,
}

impl<S: Screen, T: Clone> Form<S, T> {
    pub fn new(
        title: impl Into<String>,
        style: Style,
        read: impl Fn(&App<S>, &Answers) -> Sheet<T> + 'static,
        accept: impl Fn(&mut App<S>, T) + 'static,
    ) -> Self {
        Self {
            title: title.into(),
            style,
            read: Box::new(read),
            accept: Box::new(accept),
            preview: |_| None,
            remark: |_, _| String::new(),
            pins_the_file: false,
            answers: Answers::new(),
            asked: Vec::new(),
            sheet: Sheet::new(Vec::new(), Err(String::new().into())),
            focus: if let Style::Line(_) = style { Focus::Line } else { Focus::on(0) },
            text: TextField::default(),
            shows_more: false,
        }
    }

    /// The fields that are shown.
    fn fields(&self) -> &[Field] {
        &self.sheet.fields[..self.sheet.fields.partition_point(|field| self.shows_more || !field.is_minor)]
    }

    fn has_more(&self) -> bool {
        self.fields().len() < self.sheet.fields.len()
    }

    fn has_a_line(&self) -> bool {
        matches!(self.style, Style::Line(_))
    }

    fn focused(&self) -> Option<&Field> {
        self.fields().get(self.focus.field()?)
    }

    fn has_more_steps(&self) -> bool {
        self.style == Style::Steps
            && self.focus.field().is_none_or(|index| index + 1 < self.sheet.fields.len())
    }

    /// With no field, the focus goes to the line, or in a form that has none to the first field.
    fn go_to(&mut self, field: Option<usize>) {
        let field = field.or((!self.has_a_line()).then_some(0));
        self.focus = field.map_or(Focus::Line, Focus::on);
        self.text =
            TextField::new(self.answers.get(LINE).filter(|_| field.is_none()).cloned().unwrap_or_default());
    }

    fn go_to_field(&mut self, name: &str) {
        self.go_to(self.fields().iter().position(|field| field.name == name));
    }

    fn step(&mut self, key: Key) {
        let fields = (0..self.fields().len() + usize::from(self.has_more())).map(Some);
        let places = chain(self.has_a_line().then_some(None), fields).collect_vec();
        let (place, count) =
            (places.iter().position(|&place| place == self.focus.field()).unwrap_or(0), places.len());
        let next = match key {
            TAB => Some((place + 1) % count),
            BACK_TAB => Some((place + count - 1) % count),
            _ => moved(key, place, count, false),
        };
        self.go_to(places[next.unwrap_or(place)]);
    }

    /// Gives the key to the line or to the focused field.
    fn edit(&mut self, key: Key) {
        let (Focus::Field { index, tick, is_typed }, Some(field)) = (self.focus, self.focused().cloned())
        else {
            if self.focus == Focus::Line && self.text.key(key) {
                self.take_the_text();
            }
            return;
        };
        let value = match &field.input {
            Input::Text if TextField::takes(key) => {
                // The first letter replaces the value, and any other key edits it.
                if !is_typed {
                    self.text = TextField::new(if let Key::Char(_) = key { "" } else { &field.value });
                }
                self.focus = Focus::Field { index, tick, is_typed: true };
                self.text.key(key);
                return self.take_the_text();
            }
            Input::OneOf(choices) => chosen_by(key, choices, &field.value).cloned(),
            Input::Ticks(items) if key == Key::Char(' ') => {
                items.get(tick).map(|item| field.with_tick_switched(items, item))
            }
            Input::Ticks(items) if [LEFT, RIGHT].contains(&key) && !items.is_empty() => {
                let tick = (tick + if key == RIGHT { 1 } else { items.len() - 1 }) % items.len();
                return self.focus = Focus::Field { index, tick, is_typed };
            }
            Input::Text | Input::Ticks(_) => None,
        };
        self.answers.extend(value.map(|value| (field.name, value)));
    }

    fn take_the_text(&mut self) {
        let name = self.focused().map_or(LINE.into(), |field| field.name.clone());
        if self.focus == Focus::Line {
            self.asked.drain(..).for_each(|name| _ = self.answers.remove(&name));
        }
        self.answers.insert(name, self.text.text().into());
    }

    fn ask(&mut self) -> bool {
        let question = self.sheet.question.as_ref();
        question.map(|question| self.focus = Focus::Question(question.has_a_default.then_some(0))).is_some()
    }

    /// Asks what is in doubt, or shows what is wrong, or else saves.
    fn finish(&mut self, app: &mut App<S>) -> Response {
        self.sheet = (self.read)(app, &self.answers);
        if self.ask() {
            return Response::Stay;
        }
        match self.sheet.outcome.clone() {
            Ok(outcome) => {
                (self.accept)(app, outcome);
                Response::Close
            }
            Err(fault) => {
                self.go_to_field(&fault.field.unwrap_or_default());
                Response::Stay
            }
        }
    }

    fn answer(&mut self, key: Key, chosen: Option<usize>, app: &mut App<S>) -> Response {
        let Some(question) = self.sheet.question.clone() else { return Response::Stay };
        let count = question.choices.len();
        let is_text =
            self.sheet.fields.iter().any(|field| field.name == question.field && field.input == Input::Text);
        match (key, chosen.map(|chosen| question.choices[chosen].value.clone())) {
            (ENTER, None) => {}
            (ENTER, Some(Some(value))) => {
                self.answers.insert(question.field.clone(), value);
                self.asked.push(question.field);
                return self.finish(app);
            }
            (ENTER | ESC, _) => self.go_to(None),
            (Key::Char(_), _) if is_text && !question.choices.iter().any(|choice| choice.value.is_none()) => {
                self.go_to_field(&question.field);
                self.edit(key);
            }
            (TAB, _) => self.focus = Focus::Question(Some(chosen.map_or(0, |chosen| (chosen + 1) % count))),
            _ => self.focus = Focus::Question(moved(key, chosen.unwrap_or(0), count, true).or(chosen)),
        }
        Response::Stay
    }
}

impl<S: Screen, T: Clone> Layer<S> for Form<S, T> {
    fn title(&self) -> &str {
        &self.title
    }

    fn key(&mut self, key: Key, app: &mut App<S>) -> Response {
        match (self.focus, key) {
            (Focus::Question(chosen), _) => return self.answer(key, chosen, app),
            (_, ESC) => return Response::Close,
            (Focus::Field { .. }, ENTER) if self.focused().is_none() => self.shows_more = true,
            (_, ENTER) if self.has_more_steps() => self.step(TAB),
            (_, ENTER) => return self.finish(app),
            (Focus::Line, TAB) if self.ask() => {}
            (_, TAB | BACK_TAB | UP | DOWN) => self.step(key),
            _ => self.edit(key),
        }
        Response::Stay
    }

    fn refresh(&mut self, app: &App<S>) {
        self.sheet = (self.read)(app, &self.answers);
        match (self.focus, &self.sheet.question) {
            (Focus::Question(chosen), Some(question)) if chosen < Some(question.choices.len()) => {
                // The form and the bar show what the selected choice would give.
                if let Some(value) = chosen.and_then(|chosen| question.choices[chosen].value.clone()) {
                    let answers =
                        self.answers.clone().into_iter().chain([(question.field.clone(), value)]).collect();
                    self.sheet = Sheet { question: self.sheet.question.take(), ..(self.read)(app, &answers) };
                }
            }
            (Focus::Question(_), _) => self.go_to(None),
            _ => {}
        }
    }

    fn preview(&self) -> Option<S::Edit> {
        let is_touched = self.answers.values().any(|answer| !answer.is_empty());
        self.sheet.outcome.as_ref().ok().filter(|_| is_touched).and_then(self.preview)
    }

    fn pins_the_file(&self) -> bool {
        self.pins_the_file
    }

    fn rows(&self, _: &App<S>, width: usize) -> usize {
        self.rows_wanted(width)
    }

    fn draw(&self, app: &App<S>, painter: &mut Painter, inside: Rect) {
        let remark = self.sheet.outcome.as_ref().map_or(String::new(), |outcome| (self.remark)(app, outcome));
        self.draw_with(painter, inside, &remark);
    }

    fn hints(&self) -> Vec<(&'static str, &'static str)> {
        let enter = match self.sheet.question {
            Some(_) => "go on",
            None if self.has_more_steps() => "next",
            None if self.focus != Focus::Line && self.focused().is_none() => "show them",
            None if self.sheet.fields.is_empty() => "go",
            None => "save",
        };
        let for_the_field: &[_] = match (self.focus, self.focused().map(|field| &field.input)) {
            (Focus::Question(_), _) => {
                return vec![("Enter", "accept"), ("↓ ↑", "choose"), ("Esc", "back")];
            }
            _ if self.sheet.fields.is_empty() => &[],
            (_, Some(Input::OneOf(_))) => &[("← →", "change"), ("↓ ↑", "field")],
            (_, Some(Input::Ticks(_))) => &[("Space", "tick"), ("← →", "item"), ("↓ ↑", "field")],
            _ => &[("↓ ↑", "field")],
        };
        [&[("Enter", enter)], for_the_field, &[("Esc", "cancel")]].concat()
    }
}

/// Which of `choices` a key leads to from `now`: the one before, the next, or the next that starts with its letter.
fn chosen_by<'a>(key: Key, choices: &'a [String], now: &str) -> Option<&'a String> {
    let now = choices.iter().position(|choice| choice == now).unwrap_or(0);
    let mut later = (1..=choices.len()).map(|steps| &choices[(now + steps) % choices.len()]);
    match key {
        LEFT => later.nth_back(1),
        RIGHT | Key::Char(' ') => later.next(),
        Key::Char(letter) => {
            later.find(|choice| choice.to_lowercase().starts_with(letter.to_ascii_lowercase()))
        }
        _ => None,
    }
}
