//! `handover schedule`.

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use anyhow::ensure;
use clap::{Args, ValueEnum};
use jiff::civil::Date;

use super::cases::{Cases, Output};
use super::output::warn;
use super::source::FileArgument;
use crate::contest::CaseNumber;
use crate::report::ics::{self, Calendar};
use crate::report::{Report, json, palette, prose, svg};

const MAX_WEEKS: i64 = 104;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    file: FileArgument,
    /// Only this case [default: every case; for svg and ics, the first]
    #[arg(long, value_name = "N")]
    case: Option<CaseNumber>,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// For ics: the first date [default: today]
    #[arg(long, value_name = "YYYY-MM-DD", value_parser = parse_date)]
    from: Option<Date>,
    /// For ics: how many weeks, up to 104 [default: 4]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=MAX_WEEKS))]
    weeks: Option<u8>,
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

pub fn run(arguments: Arguments) -> anyhow::Result<ExitCode> {
    let Arguments { file, case, format, from, weeks, parent } = arguments;
    let has_calendar_flags = from.is_some() || weeks.is_some() || parent.is_some();
    ensure!(format == Format::Ics || !has_calendar_flags, "--from, --weeks and --for go with --format ics");
    let cases = Cases::read(file.source())?;
    let one_case = Some(case.unwrap_or(CaseNumber::FIRST));
    match format {
        Format::Text => {
            let coloured = io::stdout().is_terminal() && palette::is_colour_allowed();
            let paint: prose::Paint = if coloured { palette::painted } else { |_, text| text.into() };
            cases.print(case, Output::Prose, |case, solution| {
                Ok(prose::schedule(cases.numbered(case), Report::new(solution), paint))
            })
        }
        Format::Json => {
            cases.print(case, Output::Data, |case, solution| Ok(json::schedule(case, Report::new(solution))))
        }
        Format::Svg => {
            cases.print(one_case, Output::Data, |_, solution| Ok(svg::page(Report::new(solution))))
        }
        Format::Ics => cases.print(one_case, Output::Data, |_, solution| {
            let mut calendar = Calendar::from_today()?;
            let only = parent.as_ref().map(|name| solution.plan.settings.parent_named(name));
            calendar.only = only.transpose().map_err(|cause| anyhow::anyhow!("--for: {cause}"))?;
            calendar.from = from;
            calendar.weeks = weeks.unwrap_or(calendar.weeks);
            if let Some(assumption) = &calendar.zone.assumption {
                warn(assumption);
            }
            ics::calendar(Report::new(solution), &calendar)
        }),
    }
}

fn parse_date(text: &str) -> Result<Date, &'static str> {
    let is_in_full = text.len() == "YYYY-MM-DD".len() && !text.starts_with(['-', '+']);
    Date::strptime("%Y-%m-%d", text).ok().filter(|_| is_in_full).ok_or("expected a date like 2027-03-22")
}
