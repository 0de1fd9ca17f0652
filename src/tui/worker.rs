//! Runs some work on a thread of its own.
//!
//! A finding can only be had from the `Worker` that made it. Dropping that stops the work, so a
//! finding for a plan that has since changed has no way to reach the screen.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use crate::household::solver::Stop;

/// Tells the key loop that a finding is ready.
pub type Wake = Arc<dyn Fn() + Send + Sync>;

pub struct Worker<T> {
    stop: Stop,
    outcome: Receiver<thread::Result<T>>,
}

impl<T: Send + 'static> Worker<T> {
    /// `work` is given a function to report each finding to.
    pub fn start(wake: &Wake, work: impl FnOnce(&Stop, &dyn Fn(T)) + Send + 'static) -> Self {
        let (stop, wake, (sender, outcome)) = (Stop::default(), wake.clone(), mpsc::channel());
        let worker = Self { stop: stop.clone(), outcome };
        thread::spawn(move || {
            let send = |outcome| sender.send(outcome).is_ok().then(|| wake());
            if let Err(cause) =
                panic::catch_unwind(AssertUnwindSafe(|| work(&stop, &|finding| _ = send(Ok(finding)))))
            {
                send(Err(cause));
            }
        });
        worker
    }

    /// The next finding, if it comes within `patience`. A panic in the work goes on here, where the editor
    /// can still rescue unsaved edits.
    pub fn finding(&self, patience: Duration) -> Option<T> {
        let outcome = self.outcome.recv_timeout(patience).ok()?;
        Some(outcome.unwrap_or_else(|cause| panic::resume_unwind(cause)))
    }
}

impl<T> Drop for Worker<T> {
    fn drop(&mut self) {
        self.stop.raise();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::household::explain::offers;
    use crate::testing::{HALF_DAYS, plan, solution};

    #[test]
    fn a_dropped_worker_stops_its_search() {
        let count = |stop: &Stop| offers(&solution(plan(HALF_DAYS)), stop, &drop).list.len();
        let stop = Worker::<()>::start(&(Arc::new(|| ()) as Wake), |_, _| ()).stop.clone();
        assert!(count(&Stop::default()) > 0);
        assert_eq!(count(&stop), 0);
    }
}
