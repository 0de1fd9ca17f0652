//! `handover schedule` and `handover explain`: the commands that report on each case.

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use anyhow::ensure;
use clap::{Args, ValueEnum};
use jiff::civil::Date;

use super::source::Source;
use super::{FileArgument, print, verdict};
use crate::contest::CaseNumber;
use crate::explain::{Reasons, trade_offs};
use crate::report::ics::{self, Calendar};
use crate::report::{Report, json, palette, prose, svg};
use crate::solver::solve;
use crate::store::{Content, Kind};
use crate::text::Problem;

const MAX_WEEKS: i64 = 104;

#[derive(Args)]
pub struct ScheduleArguments {
    #[command(flatten)]
    file: FileArgument,
    /// Only this case [default: every case; for svg and ics, the first]
    #[arg(long, value_name = "N")]
    case: Option<CaseNumber>,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: ScheduleFormat,
    /// For ics: the first date [default: today]
    #[arg(long, value_name = "YYYY-MM-DD", value_parser = parse_date)]
    from: Option<Date>,
    /// For ics: how many weeks, up to 104 [default: 4]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=MAX_WEEKS))]
    weeks: Option<u8>,
    /// For ics: only this parent's shifts
    #[arg(long = "for", value_name = "NAME")]
    parent: Option<String>,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum ScheduleFormat {
    #[default]
    Text,
    Json,
    Svg,
    Ics,
}

#[derive(Args)]
pub struct ExplainArguments {
    #[command(flatten)]
    file: FileArgument,
    /// Only this case [default: every case]
    #[arg(long, value_name = "N")]
    case: Option<CaseNumber>,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: ExplainFormat,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum ExplainFormat {
    #[default]
    Text,
    Json,
}

pub fn schedule(arguments: ScheduleArguments) -> anyhow::Result<ExitCode> {
    let ScheduleArguments { file, case, format, from, weeks, parent } = arguments;
    let has_calendar_flags = from.is_some() || weeks.is_some() || parent.is_some();
    ensure!(
        format == ScheduleFormat::Ics || !has_calendar_flags,
        "--from, --weeks and --for go with --format ics"
    );
    let cases = Cases::read(file.source())?;
    let one_case = Some(case.unwrap_or_default());
    match format {
        ScheduleFormat::Text => {
            let coloured = io::stdout().is_terminal() && palette::is_colour_allowed();
            let paint: prose::Paint = if coloured { palette::painted } else { |_, text| text.into() };
            cases.print(case, Form::Prose, |case, report| {
                Ok(prose::schedule(cases.numbered(case), report, paint))
            })
        }
        ScheduleFormat::Json => {
            cases.print(case, Form::Data, |case, report| Ok(json::schedule(case, report)))
        }
        ScheduleFormat::Svg => cases.print(one_case, Form::Data, |_, report| Ok(svg::page(report))),
        ScheduleFormat::Ics => cases.print(one_case, Form::Data, |_, report| {
            let mut calendar = Calendar::from_today()?;
            let only = parent.as_ref().map(|name| report.plan.settings.parent_named(name));
            calendar.only = only.transpose().map_err(|cause| anyhow::anyhow!("--for: {cause}"))?;
            calendar.from = from.unwrap_or(calendar.from);
            calendar.weeks = weeks.unwrap_or(calendar.weeks);
            ics::calendar(report, &calendar)
        }),
    }
}

pub fn explain(ExplainArguments { file, case, format }: ExplainArguments) -> anyhow::Result<ExitCode> {
    let cases = Cases::read(file.source())?;
    let form = if format == ExplainFormat::Text { Form::Prose } else { Form::Data };
    cases.print(case, form, |case, report| {
        let reasons = Reasons::of(report.plan, report.schedule);
        let trade_offs = trade_offs(report.plan, report.schedule, cases.content.kind().moves());
        Ok(match format {
            ExplainFormat::Text => prose::explanation(cases.numbered(case), report, &reasons, &trade_offs),
            ExplainFormat::Json => json::explanation(case, report, &reasons, &trade_offs),
        })
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    /// Names its own clashes and misses, and has a blank line between cases.
    Prose,
    Data,
}

struct Cases {
    source: Source,
    content: Content,
}

impl Cases {
    fn read(source: Source) -> anyhow::Result<Self> {
        Ok(Self { content: source.content(source.open()?)?, source })
    }

    fn numbered(&self, case: CaseNumber) -> Option<CaseNumber> {
        (self.content.kind() == Kind::Contest).then_some(case)
    }

    fn print(
        &self,
        only: Option<CaseNumber>,
        form: Form,
        render: impl Fn(CaseNumber, Report) -> anyhow::Result<String>,
    ) -> anyhow::Result<ExitCode> {
        let cases = CaseNumber::chosen(only, self.content.cases())
            .map_err(|cause| self.source.error(&Problem::whole(cause)))?;
        let mut has_clash = false;
        for (place, case) in cases.enumerate() {
            let plan = self.content.plan(case);
            let schedule = solve(&plan);
            let report = Report::new(&plan, &schedule);
            let separator = if form == Form::Prose && place > 0 { "\n" } else { "" };
            print([separator, &render(case, report)?])?;
            if form == Form::Data {
                self.source.warn_of_troubles(report);
            }
            has_clash |= schedule.has_clash();
        }
        Ok(verdict(has_clash))
    }
}

fn parse_date(text: &str) -> Result<Date, &'static str> {
    let is_in_full = text.len() == "YYYY-MM-DD".len() && !text.starts_with(['-', '+']);
    Date::strptime("%Y-%m-%d", text).ok().filter(|_| is_in_full).ok_or("expected a date like 2027-03-22")
}
