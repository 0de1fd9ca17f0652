//! What the state waits for from the worker.

use super::state::{App, Panel};
use crate::explain::Change;
use crate::store::Kind;
use crate::tui::effect::Purpose;
use crate::tui::job::{Finding, Job, Sources, Task};

impl App {
    /// The job whose findings are needed next, if any.
    pub fn job(&self) -> Option<Job> {
        let export = match self.waiting_export.as_ref().map(|write| write.purpose) {
            Some(Purpose::Calendar(only)) if self.exported.is_none() => Some(Task::Export(only)),
            _ => None,
        };
        let (task, answer) = match self.panel {
            _ if self.answer.is_pending => (Task::Solve, &self.answer),
            _ if export.is_some() => (export?, &self.answer),
            _ if self.shown_answer().is_pending => (Task::Solve, self.shown_answer()),
            Some(Panel::TradeOffs { is_whole: false, .. }) => {
                (Task::TradeOffs(self.file.kind().scope()), &self.answer)
            }
            Some(Panel::Why) if self.why().is_none() => (Task::Why, self.shown_answer()),
            _ => return None,
        };
        Some(Job {
            task,
            about: answer.clone(),
            sources: Sources { plan_path: self.file.path.clone(), ..self.sources.clone() },
        })
    }

    /// Takes in a finding of [`Self::job`].
    pub fn receive(&mut self, finding: Finding) {
        if let Finding::Solved(answer) = &finding
            && answer.week().is_some()
        {
            self.sources.calendars = answer.solution.agenda.events.calendars.clone();
            self.sources.may_have_changed = false;
        }
        let is_plan = self.file.kind() == Kind::Plan;
        match (finding, &mut self.preview, &mut self.panel) {
            (Finding::Solved(answer), Some(preview), _) if !self.answer.is_pending => preview.answer = answer,
            (Finding::Solved(answer), ..) => self.answer = answer,
            (Finding::Exported(exported), ..) => self.exported = Some(exported),
            (Finding::Why(why), ..) => self.shown_answer().set_why(why),
            (
                Finding::TradeOffs { found: mut more, is_whole: is_all },
                _,
                Some(Panel::TradeOffs { found, is_whole, chosen }),
            ) => {
                more.list.retain(|option| is_plan || option.change != Change::QuietFirst);
                // Once the user has moved, the selection stays on its change as others arrive.
                let change = found.all().nth(*chosen).filter(|_| *chosen > 0).map(|chosen| &chosen.change);
                *chosen = more.all().position(|other| Some(&other.change) == change).unwrap_or(0);
                (*found, *is_whole) = (more, is_all);
            }
            (Finding::TradeOffs { .. }, ..) => {}
        }
        self.refresh_preview();
    }
}
