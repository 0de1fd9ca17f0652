//! `handover check`.

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use anyhow::ensure;
use clap::{Args, ValueHint};
use itertools::chain;

use super::output::{command_to_open, print, verdict};
use super::solve;
use super::source::Source;
use crate::contest::CaseNumber;
use crate::contest::answers::{FROM_ZERO, Judgement, NEVER_ODD, as_text, judge};
use crate::contest::traits::{self, MOST_EXAMINED, Traits};
use crate::text::{at_most, counted};
use crate::time::Now;

const LISTED_ON_A_TERMINAL: usize = 10;

#[derive(Args)]
pub struct Arguments {
    /// The contest file that your solution was given
    #[arg(value_hint = ValueHint::FilePath)]
    input: Source,
    /// What it printed; `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    answers: Source,
    /// Exit 1 also if the answers are right but not in the judge's form
    #[arg(long)]
    strict: bool,
}

pub fn run(Arguments { input, answers, strict }: Arguments, now: Now) -> anyhow::Result<ExitCode> {
    ensure!(
        input != Source::Stdin || answers != Source::Stdin,
        "only one of INPUT and ANSWERS can be standard input"
    );
    // It stays empty for a plan, whose answer can be odd.
    let (mut sizes, mut traits) = (Vec::new(), Vec::new());
    let examine = |case: &[_]| {
        sizes.push(case.len());
        traits.extend((traits.len() < MOST_EXAMINED).then(|| Traits::of(case)));
    };
    let right = solve::solved(&input, input.open()?, now, examine)?.exchanges;
    let bytes = answers.open()?.text().map_err(|problem| answers.error(&problem))?;
    let Judgement { mistakes, wrong_form, counts_from_zero } =
        judge(&as_text(bytes), &right).map_err(|problem| answers.error(&problem))?;
    let wrong: Vec<_> = mistakes.iter().filter_map(|mistake| mistake.case).collect();
    let mut summary = format!("{} of {} right", right.len() - wrong.len(), counted(right.len(), "case"));
    for (count, kind) in [(wrong.len(), "wrong or missing"), (mistakes.len() - wrong.len(), "surplus")] {
        if count > 0 {
            summary += &format!(", {count} {kind}");
        }
    }
    let is_cut = io::stdout().is_terminal() && mistakes.len() > LISTED_ON_A_TERMINAL + 1;
    let listed = if is_cut { LISTED_ON_A_TERMINAL } else { mistakes.len() };
    let more = format!("… and {} more; add `| less` to see them all", mistakes.len() - listed);
    let mut lines = at_most(listed, mistakes.iter().map(|mistake| mistake.line.clone()), &more);
    lines.push(summary + ".");
    if !sizes.is_empty() && mistakes.iter().any(|mistake| mistake.is_odd) {
        lines.push(NEVER_ODD.into());
    }
    match counts_from_zero {
        true => lines.push(FROM_ZERO.into()),
        false => lines.extend(chain(
            traits::in_common(traits::judged(traits, &mistakes)),
            hints(&input, &answers, &wrong, &sizes),
        )),
    }
    let wrong_form = wrong_form.filter(|_| mistakes.is_empty());
    lines.extend(wrong_form.iter().map(|cause| format!("But the form is not the judge's: {cause}.")));
    print(lines.into_iter().map(|line| line + "\n"))?;
    Ok(verdict(!mistakes.is_empty() || strict && wrong_form.is_some()))
}

/// How to look at the first and the smallest of the `wrong` cases. `sizes` has each case's activities.
fn hints(input: &Source, answers: &Source, wrong: &[CaseNumber], sizes: &[usize]) -> Vec<String> {
    let name = if *input == Source::Stdin { "INPUT".into() } else { input.name() };
    // A plan has no cases to mark, and piped answers are gone.
    let answers = Some(answers.name()).filter(|_| *answers != Source::Stdin && !sizes.is_empty());
    let command = |case| command_to_open(&name, case, answers.as_deref());
    let smallest = wrong.iter().filter_map(|&case| Some((*sizes.get(case.index())?, case))).min();
    let smallest = smallest.map(|(size, case)| match case == wrong[0] {
        true => format!("It is also the smallest, with {}.", counted(size, "activity")),
        false => {
            format!("See the smallest, case {case} with {}: {}", counted(size, "activity"), command(case))
        }
    });
    let first = wrong.first().map(|&case| format!("See the first with: {}", command(case)));
    let stress = "To find the smallest case that breaks your solution: handover stress -- YOUR COMMAND";
    let stress = (!wrong.is_empty() && !sizes.is_empty()).then(|| stress.into());
    first.into_iter().chain(smallest.filter(|_| wrong.len() > 1)).chain(stress).collect()
}
