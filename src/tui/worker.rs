//! Runs one job on a thread of its own.
//!
//! A finding can only be had from the `Worker` that ran the job. Dropping that stops the work, so a
//! finding for a plan that has since changed has no way to reach the screen.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use super::job::{Finding, Job};
use crate::solver::Stop;

/// Tells the key loop that a finding is ready.
pub type Wake = Arc<dyn Fn() + Send + Sync>;

pub struct Worker {
    pub job: Job,
    stop: Stop,
    outcome: Receiver<thread::Result<Finding>>,
}

impl Worker {
    pub fn start(job: Job, wake: Wake) -> Self {
        let (stop, (sender, outcome)) = (Stop::default(), mpsc::channel());
        let worker = Self { job: job.clone(), stop: stop.clone(), outcome };
        thread::spawn(move || {
            let send = |outcome| sender.send(outcome).is_ok().then(|| wake());
            if let Err(cause) =
                panic::catch_unwind(AssertUnwindSafe(|| job.run(&stop, &|finding| _ = send(Ok(finding)))))
            {
                send(Err(cause));
            }
        });
        worker
    }

    /// The next finding, if it comes within `patience`. A panic in the job goes on here, where the editor
    /// can still rescue unsaved work.
    pub fn finding(&self, patience: Duration) -> Option<Finding> {
        let outcome = self.outcome.recv_timeout(patience).ok()?;
        Some(outcome.unwrap_or_else(|cause| panic::resume_unwind(cause)))
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.stop.raise();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::explain::{Change, Scope, trade_offs};
    use crate::solver::Solution;
    use crate::testing::{HALF_DAYS, plan};
    use crate::tui::answer::Answer;
    use crate::tui::job::{Sources, Task};

    #[test]
    fn a_dropped_worker_stops_its_search() {
        let job = Job {
            task: Task::TradeOffs(Scope::PLAN),
            about: Answer::known(Solution::of(plan(HALF_DAYS)), None),
            sources: Sources::default(),
        };
        let count = |stop: &Stop| {
            let found = trade_offs(&job.about.solution, Scope::PLAN, stop, &mut |_| ());
            found.all().filter(|found| found.change != Change::QuietFirst).count()
        };
        let stop = Worker::start(job.clone(), Arc::new(|| ())).stop.clone();
        assert!(count(&Stop::default()) > 0);
        assert_eq!(count(&stop), 0);
    }
}
