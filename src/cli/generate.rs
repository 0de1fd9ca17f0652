//! `handover generate`.

use std::iter;
use std::process::ExitCode;

use anyhow::ensure;
use clap::Args;

use super::output::print;
use crate::contest::{Activities, Generator, MAX_CASES, Size};

#[derive(Args)]
pub struct Arguments {
    /// How many cases, up to 1,000,000
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = clap::value_parser!(u32).range(1..=MAX_CASES as i64))]
    cases: u32,
    /// The same seed gives the same file
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// How many activities a case has
    #[arg(long, value_enum, default_value_t = Size::Large)]
    size: Size,
    /// Instead of --size: from A to B activities a case, of both parents together, within 1-200
    #[arg(long, value_name = "A-B", conflicts_with = "size")]
    activities: Option<Activities>,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<ExitCode> {
    let cases = arguments.cases as usize;
    let mut generator = match arguments.activities {
        Some(activities) => {
            ensure!(
                activities.fit_in_a_file(cases),
                "that could pass the limit of 256 MiB; ask for fewer cases or activities"
            );
            Generator::with_activities(arguments.seed, activities)
        }
        None => Generator::new(arguments.seed, arguments.size, cases),
    };
    let blocks = iter::once(cases.to_string()).chain(iter::repeat_with(|| generator.case()).take(cases));
    print(blocks.map(|block| block + "\n"))?;
    Ok(ExitCode::SUCCESS)
}
