//! The command line: arguments, and which command they mean.

mod check;
mod edit;
mod generate;
mod report;
mod solve;
mod source;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, CommandFactory, Parser, Subcommand, ValueHint};

use crate::contest::CaseNumber;
use source::Source;

/// Plans two parents' day: the childcare schedule with a fair split and the fewest exchanges.
///
/// With no command, opens FILE in the editor, or an example if there is no FILE. With input piped
/// in and no FILE, does the same as `solve`.
#[derive(Parser)]
#[command(
    version,
    args_conflicts_with_subcommands = true,
    after_help = "Examples:\n  handover home.toml\n  handover large.in --case 7\n  handover < large.in > large.out"
)]
pub struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// A plan or a contest file; a .toml, .in or .txt that does not exist starts empty
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// Start on this case
    #[arg(long, value_name = "N")]
    case: Option<CaseNumber>,
}

#[derive(Subcommand)]
enum Command {
    /// Print the fewest exchanges for each case, as the contest's judge wants them
    #[command(after_help = "Example:\n  handover solve large.in > large.out")]
    Solve(FileArgument),
    /// Print the schedule: as text, JSON, a page to print or a calendar
    #[command(after_help = "Examples:\n  handover schedule large.in --case 7\n  \
                            handover schedule home.toml --format ics --for Ana > ana.ics")]
    Schedule(report::ScheduleArguments),
    /// Say why it takes that many exchanges, and what would give fewer
    #[command(after_help = "Example:\n  handover explain large.in --case 7")]
    Explain(report::ExplainArguments),
    /// Judge your own solution's output
    #[command(after_help = "Example:\n  ./mine < large.in | handover check large.in -")]
    Check(check::Arguments),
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

#[derive(Args)]
pub struct FileArgument {
    /// A plan or a contest file; absent or `-`, standard input
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
}

impl FileArgument {
    fn source(self) -> Source {
        Source::new(self.file)
    }
}

/// Does what the process's arguments say. An error means bad input or usage.
pub fn run() -> anyhow::Result<ExitCode> {
    let Arguments { command, file, case } = Arguments::parse();
    match command {
        None => edit::run(Source::new(file), case),
        Some(Command::Solve(file)) => solve::run(&file.source()),
        Some(Command::Schedule(arguments)) => report::schedule(arguments),
        Some(Command::Explain(arguments)) => report::explain(arguments),
        Some(Command::Check(arguments)) => check::run(arguments),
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

pub fn print(pieces: impl IntoIterator<Item = impl AsRef<[u8]>>) -> io::Result<()> {
    let mut output = io::BufWriter::with_capacity(64 * 1024, io::stdout().lock());
    pieces.into_iter().try_for_each(|piece| output.write_all(piece.as_ref()))?;
    output.flush()
}

fn warn(message: &str) {
    let _ = writeln!(io::stderr(), "warning: {message}");
}

/// Exit 1 says that the output stands, and holds bad news: a clash or a wrong answer.
pub fn verdict(bad_news: bool) -> ExitCode {
    ExitCode::from(u8::from(bad_news))
}
