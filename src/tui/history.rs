//! Undo and redo, in one line through all the cases of a file.

use super::focus::Focus;
use crate::contest::CaseNumber;
use crate::plan::Edit;

/// An edit that is ready to be made, and where the user's attention goes with it.
pub struct Step {
    pub case: CaseNumber,
    pub edit: Edit,
    /// The focus after the edit, and after taking it back.
    pub focus: Focus,
    pub focus_if_reverted: Focus,
}

#[derive(Default)]
pub struct History {
    pub undo: Vec<Step>,
    pub redo: Vec<Step>,
}

impl History {
    /// Keeps one case's steps, for when that case becomes a file of its own.
    pub fn keep_only(&mut self, case: CaseNumber) {
        for steps in [&mut self.undo, &mut self.redo] {
            steps.retain(|step| step.case == case);
            steps.iter_mut().for_each(|step| step.case = CaseNumber::FIRST);
        }
    }
}
