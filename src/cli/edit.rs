//! `handover` with no command: the editor, or `solve` if input is piped in.

use std::env;
use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{bail, ensure};
use clap::{Args, ValueHint};

use super::solve;
use super::source::Source;
use crate::contest::CaseNumber;
use crate::store::{Kind, paths};
use crate::text::nearest;
use crate::time::{Clock, Now};
use crate::tui::{self, Editor, Launch};

const WITHOUT_A_TERMINAL: &str = "the editor needs a terminal; to solve a file, run `handover solve FILE`";

#[derive(Args)]
#[group(id = "editor")]
pub struct Arguments {
    /// A plan or a contest file; a .toml, .in or .txt that does not exist starts empty
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<Source>,
    /// Start on this case
    #[arg(long, value_name = "N")]
    case: Option<CaseNumber>,
    /// Your solution's output for FILE; its wrong cases are marked
    #[arg(long, value_name = "OUT", requires = "file", value_hint = ValueHint::FilePath)]
    answers: Option<PathBuf>,
    /// How times are shown [default: the plan's, or 24h]
    #[arg(long)]
    clock: Option<Clock>,
    /// Leave the mouse to the terminal
    #[arg(long)]
    no_mouse: bool,
    /// Your solution and its arguments. It runs again on each edit, and when a file that it names changes
    #[arg(last = true, value_name = "COMMAND", conflicts_with = "answers", value_hint = ValueHint::CommandName)]
    solution: Vec<OsString>,
}

/// `program` describes the other commands, in case FILE is a slip for one of them.
pub fn run(arguments: Arguments, now: Now, program: fn() -> clap::Command) -> anyhow::Result<ExitCode> {
    let Arguments { file, case, answers, clock, no_mouse, solution } = arguments;
    let source = file.unwrap_or(Source::Stdin);
    ensure!(
        answers.is_none() || source != Source::Stdin,
        "--answers needs a FILE; to judge piped input, use `handover check`"
    );
    let path = match &source {
        Source::Stdin if io::stdin().is_terminal() => None,
        Source::Stdin if !solution.is_empty() => bail!(
            "the editor needs a terminal; to test a solution without one, run `handover stress -- COMMAND`"
        ),
        Source::Stdin => {
            let input = source.open()?;
            ensure!(!input.is_empty, WITHOUT_A_TERMINAL);
            return solve::solved(&source, input, now, |_| ())?.print(&source, case);
        }
        Source::File(path) if Kind::by_name(path).is_none() && !path.exists() => {
            bail!(no_such_file(path, &program()))
        }
        Source::File(path) => Some(path.as_path()),
    };
    let launch = Launch { path, case, answers: answers.as_deref(), program: &solution, clock };
    let editor = Editor::open(&launch, now).map_err(anyhow::Error::msg)?;
    ensure!(io::stdout().is_terminal(), WITHOUT_A_TERMINAL);
    ensure!(env::var_os("TERM").is_none_or(|term| term != "dumb"), "TERM is dumb, and {WITHOUT_A_TERMINAL}");
    tui::run(editor, !no_mouse)
}

fn no_such_file(path: &Path, program: &clap::Command) -> String {
    let name = paths::shown(path);
    let with_an_ending =
        ["toml", "in", "txt"].map(|ending| PathBuf::from(format!("{}.{ending}", path.display())));
    let existing = with_an_ending.into_iter().find(|path| path.is_file());
    let command = nearest(&name, program.get_subcommands().map(clap::Command::get_name));
    let hint = match existing.as_deref().map(paths::shown).or(command.map(String::from)) {
        Some(meant) => format!("did you mean `handover {meant}`?"),
        None => format!("`handover {name}.toml` starts a new plan, and `handover --help` lists the commands"),
    };
    format!("{name}: no such file or command; {hint}")
}
