//! What the state waits for from the worker.

use super::state::{App, Panel};
use crate::tui::job::{Finding, Job};

impl App {
    /// The job whose finding is needed next, if any.
    pub fn job(&self) -> Option<Job> {
        let is_looking = matches!(self.panel, Some(Panel::TradeOffs { list: None, .. }));
        is_looking.then(|| Job::TradeOffs(self.solution.clone(), self.file.kind().move_rule()))
    }

    /// Takes in the finding of [`Self::job`].
    pub fn receive(&mut self, finding: Finding) {
        let Finding::TradeOffs(found) = finding;
        if let Some(Panel::TradeOffs { list, .. }) = &mut self.panel {
            *list = Some(found);
        }
        self.refresh_preview();
    }
}
