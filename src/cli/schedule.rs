//! `handover schedule`.

use std::process::ExitCode;

use anyhow::{anyhow, ensure};
use clap::{Args, ValueEnum};

use super::cases::{self, Cases, Output};
use super::output::{print, verdict};
use crate::chart::printed::paint_for_standard_output;
use crate::contest::{self, CaseNumber};
use crate::household::report::{ics, json, prose, svg};
use crate::time::Now;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    cases: cases::Arguments,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// For ics: only this parent's events, and the clashes
    #[arg(long = "for", value_name = "NAME")]
    parent: Option<String>,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    Svg,
    Ics,
}

pub fn run(Arguments { cases, format, parent }: Arguments, now: Now) -> anyhow::Result<ExitCode> {
    let mut cases = Cases::read(cases, now)?;
    if let Format::Svg | Format::Ics = format {
        cases.only.get_or_insert(CaseNumber::FIRST);
    }
    ensure!(parent.is_none() || format == Format::Ics, "--for goes with --format ics");
    let paint = paint_for_standard_output();
    match format {
        Format::Text => cases.print(
            Output::Prose,
            |case, activities, clock| contest::prose::schedule(case, activities, clock, paint),
            |_, solution| prose::schedule(cases.report(solution), paint),
        ),
        Format::Json => cases.print(
            Output::Data,
            |case, activities, _| contest::json::schedule(case, activities),
            |case, solution| json::schedule(case.get(), cases.report(solution)),
        ),
        Format::Svg if cases.dates.whole(cases.now.date)?.len() > 1 => {
            anyhow::bail!("a page holds one week; take out --weeks")
        }
        Format::Svg => cases.print_weeks(Output::Data, |_, solution| svg::page(cases.report(solution))),
        Format::Ics => calendar(&cases, parent, now),
    }
}

fn calendar(cases: &Cases, parent: Option<String>, now: Now) -> anyhow::Result<ExitCode> {
    let case = cases.chosen()?.next().unwrap_or_default();
    let plan = cases.content.plan(case);
    let mut request = ics::Request::from_today(&plan, now)?;
    let only = parent.map(|name| plan.settings.parent_named(&name));
    request.contents.only = only.transpose().map_err(|cause| anyhow!("--for: {cause}"))?;
    request.from = cases.dates.first_date(cases.now.date);
    request.weeks = cases.dates.count.unwrap_or(request.weeks);
    let export = ics::export(&mut cases.weeks(case, now.moment(&request.zone)), &request, None)?;
    print([export.text])?;
    cases.source.warn_of(export.troubles);
    Ok(verdict(export.has_clash))
}
