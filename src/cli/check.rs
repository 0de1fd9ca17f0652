//! `handover check`.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::ensure;
use clap::{Args, ValueHint};

use super::output::{print, verdict};
use super::solve;
use super::source::Source;
use crate::contest::CaseNumber;
use crate::contest::answers::Answers;
use crate::text::counted;

#[derive(Args)]
pub struct Arguments {
    /// The contest file that your solution was given
    #[arg(value_hint = ValueHint::FilePath)]
    input: PathBuf,
    /// What it printed; `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    answers: PathBuf,
}

pub fn run(arguments: Arguments) -> anyhow::Result<ExitCode> {
    let (input, answers) = (Source::new(Some(arguments.input)), Source::new(Some(arguments.answers)));
    ensure!(
        input != Source::Stdin || answers != Source::Stdin,
        "only one of INPUT and ANSWERS can be standard input"
    );
    let right = solve::solved(&input, input.open()?)?.exchanges;
    let bytes = answers.open()?.text().map_err(|problem| answers.error(&problem))?;
    let text = as_text(bytes);
    let given = Answers::parse(&text).map_err(|problem| answers.error(&problem))?;
    given.warnings.iter().for_each(|warning| answers.warn(warning));

    let mistakes = given.judge(&right);
    let wrong: Vec<_> = mistakes.iter().filter_map(|mistake| mistake.case).collect();
    let mut summary = format!("{} of {} right", right.len() - wrong.len(), counted(right.len(), "case"));
    for (count, kind) in [(wrong.len(), "wrong or missing"), (mistakes.len() - wrong.len(), "surplus")] {
        if count > 0 {
            summary += &format!(", {count} {kind}");
        }
    }
    let hint = wrong.first().map(|&case| format!("See the first with: {}", command_to_open(&input, case)));
    let lines = mistakes.iter().map(|mistake| mistake.line.clone()).chain([summary + "."]).chain(hint);
    print(lines.map(|line| line + "\n"))?;
    Ok(verdict(!mistakes.is_empty()))
}

/// Bytes that are not UTF-8 are in no right answer. They become `?`, which takes no more memory.
fn as_text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|error| {
        error.as_bytes().iter().map(|&byte| if byte.is_ascii() { byte.into() } else { '?' }).collect()
    })
}

fn command_to_open(input: &Source, case: CaseNumber) -> String {
    let name = if *input == Source::Stdin { "INPUT".into() } else { input.name() };
    let name = if name.starts_with('-') { format!("./{name}") } else { name };
    let is_plain = name.chars().all(|c| c.is_alphanumeric() || "/._-+:".contains(c));
    let word = if is_plain { name } else { format!("'{}'", name.replace('\'', r"'\''")) };
    format!("handover {word} --case {case}")
}
