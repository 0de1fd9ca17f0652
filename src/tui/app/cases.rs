//! Going from case to case of a contest file, and naming the open one.

use super::state::App;
use crate::contest::CaseNumber;
use crate::plan::PerList;
use crate::tui::keymap::Direction;
use crate::tui::prompt::Topic;

impl App {
    pub fn has_several_cases(&self) -> bool {
        self.file.cases().is_some_and(|cases| cases.count() > 1)
    }

    /// "case 3"; none for a plan.
    pub fn case_in_words(&self) -> Option<String> {
        self.file.cases().map(|cases| format!("case {}", cases.open()))
    }

    pub(super) fn ask_where_to_go(&mut self) {
        match self.file.cases() {
            Some(cases) => self.ask_for(Topic::Case { count: cases.count() }),
            None => self.ask_for(Topic::Date),
        }
    }

    pub(super) fn go_to_case(&mut self, case: CaseNumber) -> Result<(), String> {
        if self.file.cases().is_some_and(|cases| cases.open() != case) {
            self.file.go_to(case)?;
            self.focus.selected = PerList::default();
            self.viewport.panel_scroll = 0;
            self.solve();
        }
        Ok(())
    }

    pub(super) fn add_case(&mut self) {
        if let Err(cause) = self.file.add_case(self.focus) {
            return self.inform(cause);
        }
        self.solve();
        self.inform(format!("Added {}", self.case_in_words().unwrap_or_default()));
    }

    pub(super) fn go_to_neighbouring_case(&mut self, direction: Direction) {
        let Some(cases) = self.file.cases().filter(|cases| cases.count() > 1) else { return };
        let index = cases.open().index().checked_add_signed(direction.sign() as isize);
        if index.is_none_or(|index| self.go_to_case(CaseNumber::from_index(index)).is_err()) {
            self.inform(if direction == Direction::Back {
                "This is the first case"
            } else {
                "This is the last case"
            });
        }
    }
}
