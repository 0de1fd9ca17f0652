//! The one-line prompt: what it asks for, and the line so far.

use tui_input::{Input, InputRequest};

use super::effect::Leave;
use crate::plan::{EntryId, Setting};
use crate::store::Kind;

#[derive(Clone, Debug)]
pub enum Topic {
    Add,
    Edit(EntryId),
    Setting(&'static Setting),
    Case {
        count: usize,
    },
    Open,
    /// `kind` is set if the file must be of that kind.
    SaveAs {
        kind: Option<Kind>,
        then: Option<Leave>,
    },
    Export,
}

impl Topic {
    pub fn takes_a_path(&self) -> bool {
        matches!(self, Self::Open | Self::SaveAs { .. } | Self::Export)
    }
}

pub struct Prompt {
    pub topic: Topic,
    pub input: Input,
    /// What an empty line stands for.
    pub default: String,
    /// Stays until the line changes.
    pub remark: Option<Remark>,
}

impl Prompt {
    pub fn line(&self) -> &str {
        if self.input.value().trim().is_empty() { &self.default } else { self.input.value() }
    }

    /// Cuts back to a blank, as readline does, so that a whole span goes and not only its last digits.
    pub fn cut_word(&mut self) {
        let line = self.input.value().to_owned();
        let before: String = line.chars().take(self.input.cursor()).collect();
        let kept = before.trim_end().trim_end_matches(|character: char| !character.is_whitespace());
        self.input = Input::from(&line[kept.len()..]).with_cursor(before[kept.len()..].chars().count());
        self.input.handle(InputRequest::DeleteFromStart);
        self.insert(kept);
    }

    pub fn insert(&mut self, text: &str) {
        for character in text.chars() {
            self.input.handle(InputRequest::InsertChar(character));
        }
        self.remark = None;
    }
}

#[derive(Clone, Debug)]
pub enum Remark {
    Plain(String),
    Error(String),
}
