//! The editor without a terminal: keys go in, screens come out.

use std::sync::Arc;
use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use itertools::Itertools;
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use unicode_width::UnicodeWidthStr;

use crate::conversion::plan_of;
use crate::household::plan::Plan;
use crate::household::solver::Schedule;
use crate::testing::Folder;
use crate::time::Now;
use crate::tui::Launch;
use crate::tui::editor::{Editor, Open};
use crate::tui::widgets::theme::Theme;
use crate::tui::worker::Wake;

/// A Tuesday, at twenty past ten.
pub const NOW: Now = Now::Fixed(jiff::civil::datetime(2027, 1, 5, 10, 20, 0, 0));

pub struct Driver {
    pub editor: Editor,
    pub folder: Folder,
    pub size: (u16, u16),
    pub theme: Theme,
    pub has_quit: bool,
    pub pace: Pace,
}

/// What happens between two keys.
#[derive(Clone, Copy, Debug)]
pub enum Pace {
    /// The workers finish, which makes a test deterministic.
    Patient,
    /// The workers start, and their findings arrive whenever they are ready.
    Hasty,
    /// Nothing, as when keys come faster than frames.
    Burst,
}

impl Driver {
    /// Types `script` in one burst.
    pub fn burst(&mut self, script: &str) -> &mut Self {
        let pace = std::mem::replace(&mut self.pace, Pace::Burst);
        self.press(script).pace = pace;
        self
    }

    /// Lets the editor look at its files, as it does twice a second.
    pub fn tick(&mut self) -> &mut Self {
        self.editor.tick();
        self.work(Duration::MAX)
    }

    /// On a file of that name and content in a folder of its own, at 80x24.
    pub fn open(name: &str, bytes: impl AsRef<[u8]>) -> Self {
        Self::open_in(Folder::with(name, bytes), name)
    }

    pub fn open_in(folder: Folder, name: &str) -> Self {
        let path = folder.path(name);
        Self::launch(folder, &Launch { path: Some(&path), ..Launch::default() })
    }

    pub fn launch(folder: Folder, launch: &Launch) -> Self {
        Self::launch_at(folder, launch, NOW)
    }

    pub fn launch_at(folder: Folder, launch: &Launch, now: Now) -> Self {
        let editor = Editor::open(launch, now).unwrap();
        let mut driver = Self {
            editor,
            folder,
            size: (80, 24),
            theme: Theme::Colour,
            has_quit: false,
            pace: Pace::Patient,
        };
        driver.work(Duration::MAX);
        driver
    }

    /// Types `script`, in which `<Enter>` is that key, `<C-r>` is Ctrl-R and `<Folder>` the folder's path.
    pub fn press(&mut self, script: &str) -> &mut Self {
        let script = script.replace("<Folder>", &self.folder.path("").to_string_lossy());
        let mut rest = script.as_str();
        while let Some(character) = rest.chars().next() {
            let named = rest
                .strip_prefix('<')
                .filter(|rest| rest.starts_with(char::is_uppercase))
                .and_then(|rest| rest.split_once('>'));
            let (key, after) = match named {
                Some((name, after)) => (named_key(name), after),
                None => (KeyCode::Char(character).into(), &rest[character.len_utf8()..]),
            };
            self.send(Event::Key(key));
            rest = after;
        }
        self
    }

    pub fn send(&mut self, event: Event) -> &mut Self {
        self.has_quit |= self.editor.handle(event).is_some();
        match self.pace {
            Pace::Patient => self.work(Duration::MAX),
            Pace::Hasty => self.work(Duration::ZERO),
            Pace::Burst => self,
        }
    }

    pub fn work(&mut self, patience: Duration) -> &mut Self {
        self.has_quit |= self.editor.work(&(Arc::new(|| ()) as Wake), patience).is_some();
        self
    }

    pub fn buffer(&mut self) -> Buffer {
        let mut terminal = Terminal::new(TestBackend::new(self.size.0, self.size.1)).unwrap();
        terminal.draw(|frame| self.editor.draw(frame, self.theme)).unwrap().buffer.clone()
    }

    pub fn screen(&mut self) -> String {
        let buffer = self.buffer();
        let rows = buffer.content.chunks(buffer.area.width.max(1).into()).map(|cells| {
            let (mut row, mut column) = (String::new(), 0);
            while let Some(cell) = cells.get(column) {
                row += cell.symbol();
                column += cell.symbol().width().max(1);
            }
            row.trim_end().to_owned() + "\n"
        });
        rows.collect()
    }

    /// The screen in one line, with single spaces.
    pub fn words(&mut self) -> String {
        self.screen().split_whitespace().join(" ")
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        assert!(self.words().contains(text), "{text:?} is not in:\n{}", self.screen());
        self
    }

    pub fn plan(&self) -> Plan {
        match &self.editor.screen {
            Open::Day(app) => plan_of(&app.screen.actual.activities),
            Open::Household(app) => app.screen.plan.clone(),
        }
    }

    /// Of the household's week on screen.
    pub fn schedule(&self) -> Schedule {
        let Open::Household(app) = &self.editor.screen else { panic!("no plan is open") };
        assert!(!app.screen.answer.is_pending);
        app.screen.answer.solution.schedule.clone()
    }

    /// The first row, with single spaces.
    pub fn title(&mut self) -> String {
        self.row("handover").split_whitespace().join(" ")
    }

    /// The column and the row where `text` first stands.
    pub fn place_of(&mut self, text: &str) -> (u16, u16) {
        let screen = self.screen();
        let place =
            screen.lines().zip(0..).find_map(|(row, y)| Some((row[..row.find(text)?].width() as u16, y)));
        place.unwrap_or_else(|| panic!("{text} is not on the screen:\n{screen}"))
    }

    pub fn mouse(&mut self, kind: MouseEventKind, (column, row): (u16, u16)) -> &mut Self {
        self.send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
    }

    pub fn click_on(&mut self, text: &str) -> &mut Self {
        let place = self.place_of(text);
        self.mouse(MouseEventKind::Down(MouseButton::Left), place)
            .mouse(MouseEventKind::Up(MouseButton::Left), place)
    }

    /// The row that starts with `name`, such as a lane.
    pub fn row(&mut self, name: &str) -> String {
        let screen = self.screen();
        let row = screen.lines().find_map(|row| row.trim_start().strip_prefix(name));
        row.unwrap_or_else(|| panic!("no row starts with {name}:\n{screen}")).to_owned()
    }

    /// The selected entry's times and label.
    pub fn selection(&mut self) -> String {
        let screen = self.screen();
        let row = screen
            .split_once("│▸")
            .or(screen.split_once("│ ▸"))
            .unwrap_or_else(|| panic!("nothing is selected:\n{screen}"))
            .1;
        row.split('│').next().unwrap().split_whitespace().join(" ")
    }
}

fn named_key(name: &str) -> KeyEvent {
    if let Some(character) = name.strip_prefix("C-") {
        return KeyEvent::new(KeyCode::Char(character.parse().unwrap()), KeyModifiers::CONTROL);
    }
    if let Some(key) = name.strip_prefix("A-") {
        let key = key.parse().map_or_else(|_| named_key(key), |character| KeyCode::Char(character).into());
        return KeyEvent { modifiers: key.modifiers | KeyModifiers::ALT, ..key };
    }
    match name {
        "Delete" => KeyCode::Delete.into(),
        "S-Left" => KeyEvent::new(KeyCode::Left, KeyModifiers::SHIFT),
        "Enter" => KeyCode::Enter.into(),
        "Esc" => KeyCode::Esc.into(),
        "Tab" => KeyCode::Tab.into(),
        "Left" => KeyCode::Left.into(),
        "Right" => KeyCode::Right.into(),
        "Down" => KeyCode::Down.into(),
        "Up" => KeyCode::Up.into(),
        "Backspace" => KeyCode::Backspace.into(),
        "PgDn" => KeyCode::PageDown.into(),
        "PgUp" => KeyCode::PageUp.into(),
        _ => panic!("no key is named {name}"),
    }
}
