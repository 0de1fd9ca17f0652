//! The command line: arguments, and which command they mean.
//!
//! Each command has a file with a `run` that gives the exit code, and most have `Arguments`. They read through
//! `source` and write through `output`, which is where a closed pipe is dealt with.

mod cases;
mod check;

mod dates;
mod edit;
mod explain;
mod generate;
mod output;
mod schedule;
mod solve;
mod source;
mod stress;
mod update;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand, ValueHint};
use output::print;
use source::{FileArgument, Source};

use crate::time::Now;

/// Plans two parents' day: the childcare schedule with a fair split and the fewest exchanges.
///
/// With no command, opens FILE in the editor, or a day of Cameron and Jamie if there is no FILE. With
/// input piped in and no FILE, does the same as `solve`.
#[derive(Parser)]
#[command(
    version,
    args_conflicts_with_subcommands = true,
    after_help = "Examples:\n  handover home.toml\n  handover large.in --case 7\n  handover large.in --answers mine.out\n  handover large.in -- python3 mine.py\n  handover < large.in > large.out"
)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    editor: edit::Arguments,
}

#[derive(Subcommand)]
enum Command {
    /// Print the fewest exchanges for each case, as the contest's judge wants them
    #[command(after_help = "Example:\n  handover solve large.in > large.out")]
    Solve(FileArgument),
    /// Print the schedule: as text, JSON, a page to print or a calendar
    #[command(after_help = "A calendar (ics) always has real weeks: by default four, from today.\n\n\
                            Examples:\n  handover schedule large.in --case 7\n  \
                            handover schedule home.toml --from today --weeks 2\n  \
                            handover schedule home.toml --format ics --for Ana > ana.ics")]
    Schedule(schedule::Arguments),
    /// Say why it takes that many exchanges, and what would give fewer
    #[command(
        after_help = "Examples:\n  handover explain large.in --case 7\n  handover explain home.toml --from today"
    )]
    Explain(explain::Arguments),
    /// Agree to a plan's usual week, so that later edits move as little of it as they can
    #[command(after_help = "Examples:\n  handover agree home.toml\n  handover agree home.toml --afresh")]
    Agree {
        /// A plan
        #[arg(value_hint = ValueHint::FilePath)]
        file: Source,
        /// Agree to the best week, whatever was agreed before
        #[arg(long)]
        afresh: bool,
    },
    /// Read an agreed plan's calendars, print what has changed, save, and write its exports
    #[command(after_help = "If nothing is new, it prints nothing and touches no file, so it suits cron.\n\n\
                            Example:\n  handover update home.toml --dry-run")]
    Update {
        /// An agreed plan
        #[arg(value_hint = ValueHint::FilePath)]
        file: Source,
        /// Only print what has changed
        #[arg(long)]
        dry_run: bool,
    },
    /// Judge your own solution's output
    #[command(after_help = "Example:\n  ./mine < large.in | handover check large.in -")]
    Check(check::Arguments),
    /// Find the smallest case that breaks your own solution
    #[command(
        after_help = "Examples:\n  handover stress -- python3 mine.py\n  handover stress --seed 7 --time-limit 1 -- ./mine"
    )]
    Stress(stress::Arguments),
    /// Write a valid contest file that goes to the edges on purpose
    #[command(after_help = "Example:\n  handover generate --cases 100 --seed 7 > test.in")]
    Generate(generate::Arguments),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  handover completions bash > handover.bash")]
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
}

/// Does what the process's arguments say. An error means bad input or usage.
pub fn run() -> anyhow::Result<ExitCode> {
    let Arguments { command, editor } = Arguments::parse();
    let now = Now::from_environment()?;
    match command {
        None => edit::run(editor, now, Arguments::command),
        Some(Command::Solve(file)) => solve::run(&file.source, now),
        Some(Command::Schedule(arguments)) => schedule::run(arguments, now),
        Some(Command::Explain(arguments)) => explain::run(arguments, now),
        Some(Command::Agree { file, afresh }) => update::run(&file, update::Task::Agree { afresh }, now),
        Some(Command::Update { file, dry_run }) => update::run(&file, update::Task::Update { dry_run }, now),
        Some(Command::Check(arguments)) => check::run(arguments, now),
        Some(Command::Stress(arguments)) => stress::run(arguments),
        Some(Command::Generate(arguments)) => generate::run(&arguments),
        Some(Command::Completions { shell }) => {
            // Into memory first, because the generator panics on a closed pipe.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "handover", &mut script);
            print([script])?;
            Ok(ExitCode::SUCCESS)
        }
    }
}
