//! `handover explain`.

use std::process::ExitCode;
use std::{panic, thread};

use clap::Args;

use super::cases::{self, Cases, Output};
use crate::contest;
use crate::household::explain::{offers, wish_costs};
use crate::household::report::{json, prose};
use crate::household::solver::Stop;
use crate::time::Now;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    cases: cases::Arguments,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Output,
}

pub fn run(Arguments { cases, format }: Arguments, now: Now) -> anyhow::Result<ExitCode> {
    let cases = Cases::read(cases, now)?;
    let of_a_case = |case, activities: &[_], clock| match format {
        Output::Prose => contest::prose::explanation(case, activities, clock),
        Output::Data => contest::json::explanation(case, activities),
    };
    cases.print(format, of_a_case, |case, solution| {
        let (report, stop) = (cases.report(solution), &Stop::default());
        let (costs, offers) = thread::scope(|threads| {
            let costs = threads.spawn(|| wish_costs(solution, stop));
            let offers = offers(solution, stop, &drop);
            (costs.join().unwrap_or_else(|cause| panic::resume_unwind(cause)), offers)
        });
        match format {
            Output::Prose => prose::explanation(report, &costs, &offers),
            Output::Data => json::explanation(case.get(), report, &costs, &offers),
        }
    })
}
