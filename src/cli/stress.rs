//! `handover stress`.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Duration;

use anyhow::{anyhow, ensure};
use clap::{Args, ValueHint};
use itertools::chain;

use super::output::{command_to_open, print, verdict, warn};
use crate::contest::Size;
use crate::contest::stress::{Fault, Hunt, Input, Outcome, Run, Runner, account};
use crate::store::{check_writable, paths, write_atomically};
use crate::text::{Problem, counted};

#[derive(Args)]
pub struct Arguments {
    /// The same seed gives the same files
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// How many files of 100 cases to try, from tiny cases to the contest's largest
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// Which of the contest's data sets to keep within
    #[arg(long, value_enum, default_value_t = Size::Large)]
    size: Size,
    /// Fail also on right answers that a judge would refuse, as with stray debug output
    #[arg(long)]
    strict: bool,
    /// How long the command may take for one file
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = parse_seconds)]
    time_limit: Duration,
    /// Where to put the input that fails [default: fail.in, or the next free name]
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    save: Option<PathBuf>,
    /// Your solution and its arguments. It reads standard input, and is run with no shell
    #[arg(last = true, required = true, value_hint = ValueHint::CommandName)]
    command: Vec<OsString>,
}

pub fn run(arguments: Arguments) -> anyhow::Result<ExitCode> {
    let Arguments { seed, rounds, size, strict, time_limit, save, command } = arguments;
    if let Some(path) = &save {
        let folder = paths::folder_of(path);
        ensure!(folder.is_dir(), "--save: there is no folder {}", paths::shown(folder));
        check_writable(path).map_err(|problem| anyhow!(problem.in_file(&paths::shown(path))))?;
    }
    let signal = Arc::new(AtomicUsize::new(0));
    let is_stopped = || signal.load(Ordering::Relaxed) > 0;
    let mut runner = Runner::new(&command, &is_stopped);
    (runner.time_limit, runner.is_strict) = (time_limit, strict);
    catch_signals(&signal, &runner.must_suspend)?;
    let outcome = Hunt { seed, rounds, size }.run(&mut runner, &show_progress);
    show_progress("");
    if is_stopped() {
        return Ok((128 + signal.load(Ordering::Relaxed) as u8).into());
    }
    match outcome.map_err(anyhow::Error::msg)? {
        Outcome::Passed { cases, wrong_form } => {
            let form = wrong_form.map(|cause| format!("But the form is not the judge's: {cause}.\n"));
            let all =
                format!("All {} right, in {}.\n", counted(cases, "case"), counted(rounds as usize, "round"));
            print(chain([all], form))?;
            Ok(verdict(false))
        }
        Outcome::Failed { round, failure, in_common } => {
            let saved = keep(&failure.input, save.as_deref())
                .map_err(|cause| warn(&format!("the input is not saved: {cause}")));
            let hint = saved.ok().map(|path| {
                let answers =
                    (failure.fault == Fault::WrongAnswer).then(|| keep_output(&failure.run, &path)).flatten();
                let name = paths::shown(&path);
                let command = command_to_open(&name, failure.suspect(), answers.as_deref());
                format!("Saved as {name}. See it with: {command}")
            });
            print([account::of(&failure, round, time_limit, chain(in_common, hint).collect())])?;
            Ok(verdict(true))
        }
    }
}

/// The solution has a process group of its own, so it would outlive a signal that simply ended `handover`.
#[cfg(unix)]
fn catch_signals(ending: &Arc<AtomicUsize>, must_suspend: &Arc<AtomicBool>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGTSTP, SIGXFSZ};
    use signal_hook::flag::{register, register_usize};
    // With its output in a file, as under `nohup`, a run outlives the terminal.
    let needs_the_terminal = io::stdout().is_terminal() || io::stderr().is_terminal();
    for number in crate::signals::ENDING.into_iter().chain([SIGXFSZ, SIGTSTP]) {
        match number {
            SIGTSTP => register(number, Arc::clone(must_suspend))?,
            SIGHUP if !needs_the_terminal => register(number, Arc::default())?,
            _ => register_usize(number, Arc::clone(ending), number as usize)?,
        };
    }
    Ok(())
}

#[cfg(not(unix))]
fn catch_signals(_: &Arc<AtomicUsize>, _: &Arc<AtomicBool>) -> io::Result<()> {
    Ok(())
}

/// Writes `input` to `path`, or else to a file that does not exist yet.
fn keep(input: &Input, path: Option<&Path>) -> Result<PathBuf, String> {
    let Some(path) = path else { return write_new(Path::new("fail"), "in", &input.text()) };
    write_atomically(path, input.text().as_bytes())
        .map_err(|problem| problem.in_file(&paths::shown(path)))?;
    Ok(path.into())
}

/// Keeps the solution's answers beside their `input`, so that the editor can show both. Gives the file's name.
fn keep_output(run: &Run, input: &Path) -> Option<String> {
    write_new(&input.with_extension(""), "out", &run.output).ok().map(|path| paths::shown(&path))
}

/// Writes to `stem.ending`, or to `stem-2.ending` and so on, whichever is free.
fn write_new(stem: &Path, ending: &str, text: &str) -> Result<PathBuf, String> {
    let mut number = 1;
    loop {
        let mut name = stem.as_os_str().to_owned();
        name.push(if number == 1 { format!(".{ending}") } else { format!("-{number}.{ending}") });
        let path = PathBuf::from(name);
        match File::create_new(&path).and_then(|mut file| file.write_all(text.as_bytes())) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => number += 1,
            Err(error) => return Err(Problem::from(error).in_file(&paths::shown(&path))),
            Ok(()) => return Ok(path),
        }
    }
}

/// Each text replaces the last.
fn show_progress(text: &str) {
    if io::stderr().is_terminal() {
        let _ = write!(io::stderr(), "\r{text:<60}\r");
    }
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds =
        text.trim_end_matches('s').parse().ok().filter(|seconds| (0.001..=86_400.0).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("expected seconds, like 5 or 0.5, of at most a day")
}
