//! How the prompt's line is read, and what Enter does with it.

use tui_input::{Input, InputRequest};

use super::state::App;
use crate::plan::{Edit, Entry, EntryLine};
use crate::store::{Kind, paths};
use crate::text::printable;
use crate::tui::effect::{Effect, Purpose, Write};
use crate::tui::keymap::{Action, key_for};
use crate::tui::prompt::{Prompt, Topic};

/// Far more than any line or path, and little enough that typing stays instant.
const MOST_PASTED: usize = 4096;

impl App {
    pub(super) fn ask_for(&mut self, topic: Topic) {
        let default = match &topic {
            Topic::Setting(setting) => setting.get(&self.file.plan().settings),
            Topic::SaveAs { kind: Some(kind), .. } => self.suggested_path(kind.extension()),
            Topic::SaveAs { .. } if self.file.path.is_none() => self.suggested_path(Kind::Plan.extension()),
            Topic::Export => self.suggested_path("ics"),
            _ => String::new(),
        };
        self.prompt = Some(Prompt { topic, input: Input::default(), default, remark: None });
    }

    /// A name beside the open file for the present case alone.
    fn suggested_path(&self, extension: &str) -> String {
        let stem = self.file.path.as_ref().map_or("plan".into(), |path| path.with_extension(""));
        match self.file.cases().filter(|cases| cases.count() > 1) {
            Some(cases) => format!("{}-case-{}.{extension}", stem.display(), cases.open()),
            None => format!("{}.{extension}", stem.display()),
        }
    }

    pub fn set_line(&mut self, line: String) {
        if let Some(prompt) = &mut self.prompt {
            (prompt.input, prompt.remark) = (Input::new(line), None);
        }
    }

    pub fn paste(&mut self, text: &str) {
        let (None, Some(prompt)) = (&self.question, &mut self.prompt) else {
            return self.inform(format!(
                "Pasted text goes into a prompt: press {} to open one",
                key_for(Action::Add)
            ));
        };
        if text.chars().count() > MOST_PASTED {
            return self.fail("that is too much text to paste into one line");
        }
        prompt.insert(&printable(text.trim_end_matches(['\r', '\n'])).replace('\u{fffd}', ""));
        self.refresh_preview();
    }

    pub(super) fn update_prompt(&mut self, action: Action) -> Option<Effect> {
        let prompt = self.prompt.as_mut()?;
        match action {
            Action::Type(InputRequest::DeletePrevWord) => prompt.cut_word(),
            Action::Type(request) if prompt.input.handle(request).is_some_and(|change| change.value) => {
                prompt.remark = None
            }
            Action::Complete if prompt.topic.takes_a_path() => {
                return Some(Effect::Complete(prompt.input.value().into()));
            }
            Action::Close => self.prompt = None,
            Action::Confirm => match self.submit() {
                Ok(effect) => return effect,
                Err(message) => self.fail(message),
            },
            _ => {}
        }
        None
    }

    /// The edit that the line stands for, or why it can't be read; none if the prompt is not for an edit.
    pub fn typed_edit(&self, prompt: &Prompt) -> Option<Result<Edit, String>> {
        let (id, role) = match prompt.topic {
            Topic::Add => (self.file.document().new_id(), self.focus.list.usual_role()),
            Topic::Edit(id) => (id, self.file.plan().entry(id)?.role),
            Topic::Setting(setting) => {
                let mut settings = self.file.plan().settings.clone();
                return Some(setting.set(&mut settings, prompt.line()).map(|()| Edit::Settings(settings)));
            }
            _ => return None,
        };
        let line = EntryLine::parse(prompt.line(), self.actual().clock);
        let entry =
            line.map(|EntryLine { label, span, days }| Entry { id, role, label, span, repeat: days.into() });
        Some(entry.and_then(|entry| {
            self.file.plan().check(&entry).map_err(|invalid| invalid.cause)?;
            Ok(Edit::Put(entry))
        }))
    }

    fn submit(&mut self) -> Result<Option<Effect>, String> {
        let Some(prompt) = &self.prompt else { return Ok(None) };
        let path = Some(paths::expand(prompt.line()))
            .filter(|path| !path.as_os_str().is_empty())
            .ok_or("type a file's name");
        let effect = match (self.typed_edit(prompt).transpose()?, prompt.topic.clone()) {
            (Some(Edit::Put(entry)), topic) => {
                self.put(if matches!(topic, Topic::Add) { "Added" } else { "Changed to" }, entry);
                None
            }
            (Some(edit), _) => {
                self.commit(edit);
                None
            }
            (None, Topic::Open) => Some(Effect::Open { path: path?, discard_edits: false }),
            (None, Topic::Export) => Some(Effect::Write(Write::new(path?, Purpose::Export, None))),
            (None, Topic::SaveAs { kind, then }) => Some(self.save_as(path?, kind, then)?),
            (None, _) => {
                self.go_to_case(prompt.line().parse()?)?;
                None
            }
        };
        // A prompt for a path stays until the file has been read or written.
        if effect.is_none() {
            self.prompt = None;
        }
        Ok(effect)
    }
}
