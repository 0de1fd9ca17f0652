//! `handover stress`.

mod account;
mod process;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use anyhow::{anyhow, ensure};
use clap::{Args, ValueHint};

use super::output::{command_to_open, print, verdict, warn};
use crate::contest::stress::{self, Failure, Fault, Input, Verdict};
use crate::store::{check_writable, paths, write_atomically};
use crate::text::{Problem, counted};
use process::Runner;

const TIME_FOR_SHRINKING: Duration = Duration::from_secs(30);
/// While a hang is shrunk, a run gets at least this, and otherwise a few times what passing runs took.
const SHORTEST_LIMIT: Duration = Duration::from_millis(250);

#[derive(Args)]
pub struct Arguments {
    /// The same seed gives the same files
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// How many files of 100 cases to try, from tiny cases to the contest's largest
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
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

pub fn run(Arguments { seed, rounds, time_limit, save, command }: Arguments) -> anyhow::Result<ExitCode> {
    if let Some(path) = &save {
        ensure!(
            paths::folder_of(path).is_dir(),
            "--save: there is no folder {}",
            paths::shown(paths::folder_of(path))
        );
        check_writable(path).map_err(|problem| anyhow!(problem.in_file(&paths::shown(path))))?;
    }
    let mut runner = Runner::new(command, time_limit)?;
    let (mut cases, mut wrong_form, mut failure) = (0, None, None);
    for (input, round) in stress::inputs(seed, rounds).zip(1..) {
        let (count, most) = (input.0.len(), input.0.iter().map(Vec::len).max().unwrap_or(0));
        show_progress(&format!("Round {round} of {rounds}: cases of up to {most} activities"));
        match input.try_on(&mut runner) {
            Some(Verdict::Passed(form)) => (cases, wrong_form) = (cases + count, wrong_form.or(form)),
            Some(Verdict::Failed(found)) => failure = Some((round, shrink(found, &mut runner))),
            None => break,
        }
        if failure.is_some() {
            break;
        }
    }
    show_progress("");
    if let Some(code) = runner.interruption()? {
        return Ok(code);
    }
    let Some((round, failure)) = failure else {
        let form = wrong_form.map(|cause| format!("But the form is not the judge's: {cause}.\n"));
        print(
            [format!("All {} right, in {}.\n", counted(cases, "case"), counted(rounds as usize, "round"))]
                .into_iter()
                .chain(form),
        )?;
        return Ok(verdict(false));
    };
    let saved = keep(&failure.input, save.as_deref())
        .map_err(|cause| warn(&format!("the input is not saved: {cause}")));
    let hint = saved.map(|name| {
        format!("\nSaved as {name}. See it with: {}\n", command_to_open(&name, failure.suspect()))
    });
    print([account::of(&failure, round, runner.time_limit)].into_iter().chain(hint))?;
    Ok(verdict(true))
}

fn shrink(failure: Failure, runner: &mut Runner) -> Failure {
    let mut progress = |input: &Input| {
        show_progress(&format!(
            "Shrinking: {}, {}",
            counted(input.0.len(), "case"),
            counted(input.activities(), "activity")
        ))
    };
    progress(&failure.input);
    let (deadline, full) = (Instant::now() + TIME_FOR_SHRINKING, runner.time_limit);
    let short = (runner.slowest_pass * 4).max(SHORTEST_LIMIT).max(full / 16);
    if failure.fault == Fault::TimeOut && short < full && full < TIME_FOR_SHRINKING / 2 {
        // Each hang costs the whole limit, so shrink under a short one, and then see that the result holds.
        (runner.time_limit, runner.deadline) = (short, Some(deadline - full - Duration::from_secs(1)));
        let shrunk = stress::shrink(failure.clone(), runner, &mut progress);
        (runner.time_limit, runner.deadline) = (full, Some(deadline));
        if let Some(Verdict::Failed(confirmed)) = shrunk.input.try_on(runner) {
            return confirmed;
        }
    }
    runner.deadline = Some(deadline);
    stress::shrink(failure, runner, &mut progress)
}

/// Writes `input` to `path`, or else to a file that does not exist yet, and gives its name.
fn keep(input: &Input, path: Option<&Path>) -> Result<String, String> {
    if let Some(path) = path {
        let name = paths::shown(path);
        return write_atomically(path, input.text().as_bytes())
            .map_err(|problem| problem.in_file(&name))
            .map(|()| name);
    }
    let mut number = 1;
    loop {
        let name = if number == 1 { "fail.in".into() } else { format!("fail-{number}.in") };
        match File::create_new(&name).and_then(|mut file| file.write_all(input.text().as_bytes())) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => number += 1,
            outcome => return outcome.map_err(|error| Problem::from(error).in_file(&name)).map(|()| name),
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
