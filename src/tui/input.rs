//! Takes each key, click and paste to the top layer, or else to the screen.

use crossterm::event::{Event, KeyCode, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::app::{App, Command, Held, Layer, Manner, Reach, Response, Screen};
use super::files::{self, Stored};
use super::keys::{DOWN, ESC, Key, UP};
use super::widgets::painter::Target;
use super::widgets::text_field::TextField;
use crate::text::printable;

/// Far more than any line or path, and little enough that typing stays instant.
const MOST_PASTED: usize = 4096;
/// In readline these change the line, so while typing they are likelier than Esc and a quick key.
const READLINE_LETTERS: &str = "cltuyr.";

impl<S: Stored> App<S> {
    pub fn handle(&mut self, event: Event) {
        if key_of(&event) == Some(Key::Ctrl('c')) {
            self.held.clear();
        }
        self.held.push_back(Held::Event(event));
        self.release();
    }

    /// Handles what is held, as far as it can be.
    pub fn release(&mut self) {
        while self.request.is_none()
            && let Some(next) = self.held.pop_front()
        {
            match next {
                Held::Command(command) if command.needs_the_schedule && !S::is_solved(self) => {
                    return self.held.push_front(next);
                }
                Held::Command(command) => (command.run)(self),
                Held::Event(Event::Mouse(event)) => self.point(event),
                Held::Event(Event::Paste(text)) => self.paste(&text),
                Held::Event(event) => {
                    let Some(key) = key_of(&event) else { continue };
                    self.notice = None;
                    self.key(key);
                }
            }
            self.settle();
        }
    }

    /// Brings the top layer and the preview up to date.
    pub fn settle(&mut self) {
        let mut edit = None;
        if let Some(mut top) = self.layers.pop() {
            top.refresh(self);
            edit = top.preview();
            self.layers.push(top);
        }
        S::preview(self, edit);
    }

    fn key(&mut self, key: Key) {
        if let Some(command) = self.command_for(key, Reach::Everywhere) {
            return (command.run)(self);
        }
        let is_typing = self.manner() == Some(Manner::Typing);
        if let Key::Alt(code) = key
            && !(is_typing && TextField::takes(key))
        {
            return self.escape_and(code, is_typing);
        }
        let reach = if self.layers.is_empty() { Reach::Screen } else { Reach::Panels };
        if self.with_the_top(|layer, app| layer.key(key, app)) == Response::Pass
            && let Some(command) = self.command_for(key, reach)
        {
            self.held.push_front(Held::Command(command));
        }
    }

    /// A terminal sends Esc and a quick key as it does an Alt chord. So that key counts only if it can do no harm.
    fn escape_and(&mut self, code: KeyCode, is_typing: bool) {
        let letter = code.as_char().filter(|&letter| !(is_typing && READLINE_LETTERS.contains(letter)));
        let command = letter.and_then(|letter| self.command_for(Key::Char(letter), Reach::Screen));
        let harmless = command.filter(|command| !command.changes_the_file);
        if is_typing && harmless.is_none() {
            return;
        }
        if self.with_the_top(|layer, app| layer.key(ESC, app)) == Response::Pass {
            self.command_for(ESC, Reach::Screen).into_iter().for_each(|escape| (escape.run)(self));
        }
        if let Some(command) = harmless.filter(|_| self.layers.is_empty()) {
            self.held.push_front(Held::Command(command));
        }
    }

    fn command_for(&self, key: Key, reach: Reach) -> Option<Command<S>> {
        let mut all =
            self.commands.iter().filter(|command| command.keys.contains(&key) && command.reach >= reach);
        all.clone().find(|command| (command.applies)(self)).or(all.next_back()).copied()
    }

    fn paste(&mut self, text: &str) {
        self.notice = None;
        match self.manner() {
            Some(Manner::Typing) if text.chars().count() > MOST_PASTED => {
                self.fail("That is too much text to paste into one line")
            }
            Some(Manner::Typing) => {
                let text = printable(text.trim_end_matches(['\r', '\n'])).replace('\u{fffd}', "");
                for key in text.chars().map(Key::Char) {
                    self.with_the_top(|layer, app| layer.key(key, app));
                }
            }
            Some(Manner::Question) => {}
            Some(Manner::Panel) | None => files::open_pasted(self, text),
        }
    }

    fn point(&mut self, MouseEvent { kind, column, row, .. }: MouseEvent) {
        let hit = self.drawn.targets.iter().rfind(|(area, _)| area.contains(Position::new(column, row)));
        let is_in_reach = matches!(self.manner(), None | Some(Manner::Panel));
        match (kind, hit.map(|&(_, target)| target)) {
            (MouseEventKind::ScrollUp, _) => self.key(UP),
            (MouseEventKind::ScrollDown, _) => self.key(DOWN),
            (MouseEventKind::Down(MouseButton::Left), Some(Target { pane, row })) if is_in_reach => {
                self.notice = None;
                S::click(self, pane, row);
            }
            _ => {}
        }
    }
}

impl<S: Screen> App<S> {
    pub fn manner(&self) -> Option<Manner> {
        self.layers.last().map(|top| top.manner())
    }

    /// A layer that stays goes back beneath any that it has opened.
    fn with_the_top(&mut self, act: impl FnOnce(&mut dyn Layer<S>, &mut Self) -> Response) -> Response {
        let Some(mut top) = self.layers.pop() else { return Response::Pass };
        let (place, response) = (self.layers.len(), act(&mut *top, self));
        if response != Response::Close {
            self.layers.insert(place.min(self.layers.len()), top);
        }
        response
    }
}

fn key_of(event: &Event) -> Option<Key> {
    event.as_key_event().and_then(Key::pressed)
}
