//! What the state waits for from the worker.

use super::state::{App, Panel};
use crate::tui::job::{Finding, Job};

impl App {
    /// The job whose finding is needed next, if any.
    pub fn job(&self) -> Option<Job> {
        match self.panel {
            Some(Panel::TradeOffs { list: None, .. }) => {
                Some(Job::TradeOffs(self.solution.clone(), self.file.kind().move_rule()))
            }
            Some(Panel::Why) if self.why().is_none() => Some(Job::Why(self.solution.clone())),
            _ => None,
        }
    }

    /// Takes in the finding of [`Self::job`].
    pub fn receive(&mut self, finding: Finding) {
        match (finding, &mut self.panel) {
            (Finding::TradeOffs(found), Some(Panel::TradeOffs { list, .. })) => *list = Some(found),
            (Finding::TradeOffs(_), _) => {}
            (Finding::Why(why), _) => self.reasons = why.into(),
        }
        self.refresh_preview();
    }
}
