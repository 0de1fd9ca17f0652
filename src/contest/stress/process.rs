//! Runs someone's solution, within limits, and leaves nothing of it running.

use std::ffi::OsString;
use std::io::{self, Seek, Write};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

#[cfg(unix)]
use rustix::process::{Pid, Signal, kill_process_group};
use subprocess::{Exec, ExitStatus, Job, Redirection};

use super::trial::{Ending, Input, Run, Verdict};
use crate::text::{Problem, printable};

/// Ten thousand right answers take a sixth of this.
const MOST_OUTPUT: usize = 1 << 20;
const ERRORS_KEPT: usize = 4096;
/// The limits and the signals are looked at after this long, or after this much output.
const POLL: Duration = Duration::from_millis(5);
const CHUNK: usize = 64 * 1024;

pub struct Runner<'a> {
    command: &'a [OsString],
    pub time_limit: Duration,
    pub is_strict: bool,
    /// After this, it is not run any more.
    pub(super) deadline: Option<Instant>,
    pub(super) slowest_pass: Duration,
    /// Whether the user has had enough.
    is_stopped: &'a dyn Fn() -> bool,
    /// Whether Ctrl-Z has asked it to stop for now.
    pub must_suspend: Arc<AtomicBool>,
    cannot_run: Option<io::Error>,
}

impl<'a> Runner<'a> {
    pub const USUAL_TIME_LIMIT: Duration = Duration::from_secs(5);

    pub fn new(command: &'a [OsString], is_stopped: &'a dyn Fn() -> bool) -> Self {
        Self {
            command,
            time_limit: Self::USUAL_TIME_LIMIT,
            is_strict: false,
            deadline: None,
            slowest_pass: Duration::ZERO,
            is_stopped,
            must_suspend: Arc::default(),
            cannot_run: None,
        }
    }

    pub fn why_it_cannot_run(&mut self) -> Option<String> {
        let (error, name) = (self.cannot_run.take()?, printable(&self.command[0].to_string_lossy()));
        let hint = match error.kind() {
            _ if name.contains(' ') => {
                "; there is no shell, so give the program and its arguments apart, with no quotes".into()
            }
            io::ErrorKind::NotFound if Path::new(&name).is_file() => {
                format!("; for the file here, write ./{name}")
            }
            io::ErrorKind::PermissionDenied => {
                "; a script needs its interpreter first, like -- python3 mine.py".into()
            }
            _ => String::new(),
        };
        Some(format!("cannot run {}{hint}", Problem::from(error).in_file(&name)))
    }

    fn must_stop(&self) -> bool {
        (self.is_stopped)() || self.deadline.is_some_and(|deadline| deadline < Instant::now())
    }

    fn try_to_run(&mut self, input: &Input) -> io::Result<Option<Run>> {
        // From a file, as at the judge: a pipe would block if the program did not read it all.
        let mut file = tempfile::tempfile()?;
        file.write_all(input.text().as_bytes())?;
        file.rewind()?;
        let command = Exec::cmd(&self.command[0]).args(&self.command[1..]).stdin(file);
        #[cfg(unix)]
        let command = subprocess::ExecExt::setpgid(command);
        let mut child = Family(command.stdout(Redirection::Pipe).stderr(Redirection::Pipe).start()?);
        let mut pipes = child.0.communicate()?.limit_time(POLL).limit_size(CHUNK);
        let (mut output, mut errors, mut start) = (Vec::new(), Vec::new(), Instant::now());
        let ending = loop {
            if self.must_suspend.swap(false, Ordering::Relaxed) {
                // The time away is not the solution's fault.
                let away = child.suspend_with_this_process();
                (start, self.deadline) = (start + away, self.deadline.map(|deadline| deadline + away));
            }
            // The status is taken first, so that all that was printed before the end is read.
            let (status, known) = (child.0.poll(), output.len() + errors.len());
            let is_quiet = match pipes.read_to(&mut output, &mut errors) {
                Err(error) if error.kind() != io::ErrorKind::TimedOut => return Err(error),
                outcome => outcome.is_err(),
            };
            let has_more = output.len() + errors.len() - known >= CHUNK;
            errors.drain(..errors.len().saturating_sub(ERRORS_KEPT));
            match status.filter(|_| !has_more) {
                _ if self.must_stop() => return Ok(None),
                _ if output.len() > MOST_OUTPUT => break Ending::PrintedTooMuch,
                Some(status) if status.success() => break Ending::Done,
                Some(status) => break Ending::Crashed(how_it_ended(status)),
                None if start.elapsed() > self.time_limit => break Ending::TimedOut,
                None if is_quiet || has_more => {}
                // It has closed its output.
                None => drop(child.0.wait_timeout(POLL)?),
            }
        };
        if matches!(ending, Ending::Done) {
            self.slowest_pass = self.slowest_pass.max(start.elapsed());
        }
        let [output, errors] = [output, errors].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Ok(Some(Run { ending, output, errors }))
    }

    pub fn verdict_on(&mut self, input: Input) -> Option<Verdict> {
        self.run(&input).map(|run| input.verdict(run, self.is_strict))
    }

    /// Returns none if it can't be run any more, because time is up or the user has had enough.
    pub fn run(&mut self, input: &Input) -> Option<Run> {
        if self.must_stop() || self.cannot_run.is_some() {
            return None;
        }
        self.try_to_run(input).map_err(|error| self.cannot_run = Some(error)).ok()?
    }
}

/// A process and all that it has started. Dropping it ends them.
struct Family(Job);

impl Family {
    /// The family has a process group of its own, so the terminal's Ctrl-Z does not reach it. Returns for how
    /// long both were stopped.
    fn suspend_with_this_process(&self) -> Duration {
        let start = Instant::now();
        #[cfg(unix)]
        {
            self.signal(Signal::STOP);
            let _ = signal_hook::low_level::raise(signal_hook::consts::SIGSTOP);
            self.signal(Signal::CONT);
        }
        start.elapsed()
    }

    /// `subprocess` would signal no group whose first process has ended, and so leave its children running.
    #[cfg(unix)]
    fn signal(&self, signal: Signal) {
        let _ = Pid::from_raw(self.0.pid() as i32).map(|group| kill_process_group(group, signal));
    }
}

impl Drop for Family {
    fn drop(&mut self) {
        #[cfg(unix)]
        self.signal(Signal::KILL);
        let _ = self.0.kill();
    }
}

fn how_it_ended(status: ExitStatus) -> String {
    #[cfg(unix)]
    if let Some(number) = status.signal() {
        let name = signal_hook::low_level::signal_name(number).unwrap_or("unknown");
        return format!("was ended by signal {number} ({name})");
    }
    format!("exited with code {}", status.code().unwrap_or_default())
}
