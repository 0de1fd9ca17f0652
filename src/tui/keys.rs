//! Keys as the key table names them, from events as terminals send them.

use std::fmt;

use crossterm::event::{KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Char(char),
    Ctrl(char),
    Plain(KeyCode),
    Shift(KeyCode),
}

impl Key {
    /// The keys that were pressed to make `event`: none, one, or Esc and one.
    pub fn pressed(event: KeyEvent) -> impl Iterator<Item = Self> {
        let [ctrl, alt, shift] = [KeyModifiers::CONTROL, KeyModifiers::ALT, KeyModifiers::SHIFT]
            .map(|key| event.modifiers.contains(key));
        let key = match event.code {
            // AltGr arrives as Ctrl and Alt together.
            KeyCode::Char(character) if !ctrl || alt => Self::Char(character),
            KeyCode::Char('h') => Self::Plain(KeyCode::Backspace),
            KeyCode::Char('j' | 'm') => Self::Plain(KeyCode::Enter),
            KeyCode::Char(character) => Self::Ctrl(character),
            KeyCode::Left | KeyCode::Right if shift => Self::Shift(event.code),
            code => Self::Plain(code),
        };
        // Esc and a quick key arrive as that key with Alt.
        let escape = (alt && !ctrl && matches!(event.code, KeyCode::Char(_) | KeyCode::Enter))
            .then_some(Self::Plain(KeyCode::Esc));
        escape.into_iter().chain([key]).filter(move |_| event.kind != KeyEventKind::Release)
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Char(character) => write!(f, "{character}"),
            Self::Ctrl(character) => write!(f, "Ctrl-{}", character.to_ascii_uppercase()),
            Self::Shift(code) => write!(f, "Shift-{}", Self::Plain(code)),
            Self::Plain(code) => f.write_str(match code {
                KeyCode::Up => "↑",
                KeyCode::Down => "↓",
                KeyCode::Left => "←",
                KeyCode::Right => "→",
                KeyCode::BackTab => "Shift-Tab",
                KeyCode::PageUp => "PgUp",
                KeyCode::PageDown => "PgDn",
                // Spelled out, because crossterm names these by platform.
                KeyCode::Enter => "Enter",
                KeyCode::Delete => "Delete",
                KeyCode::Backspace => "Backspace",
                _ => return code.fmt(f),
            }),
        }
    }
}
