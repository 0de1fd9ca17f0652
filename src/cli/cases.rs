//! What `schedule` and `explain` share: each prints a report on the chosen cases of a file, or on a plan's weeks.

use std::process::ExitCode;

use anyhow::bail;
use clap::{Args, ValueEnum};

use super::dates::DateArguments;
use super::output::{print, verdict, warn};
use super::source::Source;
use crate::cli::FileArgument;
use crate::contest::{Activity, CaseNumber};
use crate::household::calendar::Calendars;
use crate::household::report::Report;
use crate::household::solver::Stop;
use crate::household::weeks::{Solution, Weeks};
use crate::store::Content;
use crate::time::{Clock, Date, Moment, Now, Zone};

/// `explain` has one format of each kind, and takes them by those names.
#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Output {
    // Names its own clashes and misses, has a blank line between reports, and gives each week of a rota.
    #[default]
    #[value(name = "text")]
    Prose,
    #[value(name = "json")]
    Data,
}

// What both commands take.
#[derive(Args)]
#[group(id = "cases")]
pub struct Arguments {
    #[command(flatten)]
    file: FileArgument,
    /// Only this case [default: every case; for svg and ics, the first]
    #[arg(long, value_name = "N")]
    case: Option<CaseNumber>,
    #[command(flatten)]
    dates: DateArguments,
    /// How times are shown [default: the plan's, or 24h]
    #[arg(long)]
    clock: Option<Clock>,
}

pub struct Cases {
    pub only: Option<CaseNumber>,
    pub dates: DateArguments,
    pub source: Source,
    pub content: Content,
    calendars: Calendars,
    clock: Option<Clock>,
    pub now: Moment,
}

impl Cases {
    pub fn read(Arguments { file, case, dates, clock }: Arguments, now: Now) -> anyhow::Result<Self> {
        let source = file.source;
        let (content, calendars) = source.content(source.open()?, now)?;
        // Finding the time zone takes as long as solving a day, and only dates give a use for the time.
        let zone = match &content {
            Content::Plan(file) if file.plan.has_dates() || dates.are_given() => {
                Some(file.plan.settings.zone())
            }
            _ => dates.are_given().then(Zone::of_system),
        };
        let now = zone
            .transpose()
            .map_err(anyhow::Error::msg)?
            .map_or(Date::ORIGIN.into(), |zone| now.moment(&zone));
        if let Content::Plan(file) = &content {
            let first = dates.first_date(now.date).map_or(now.date, |first| first.min(now.date));
            calendars.warnings(&file.plan, first).for_each(|(_, warning)| warn(&warning));
            source.warn_of(file.plan.record.as_ref().and_then(|record| record.clock_warning(now)));
        }
        Ok(Self { only: case, dates, source, content, calendars, clock, now })
    }

    pub fn report<'a>(&self, solution: &'a Solution) -> Report<'a> {
        Report::new(solution).with_clock(self.clock.unwrap_or(solution.plan.settings.clock))
    }

    pub fn chosen(&self) -> anyhow::Result<impl Iterator<Item = CaseNumber>> {
        CaseNumber::chosen(self.only, self.content.cases()).map_err(|cause| self.source.refusal(cause))
    }

    pub fn weeks(&self, case: CaseNumber, now: Moment) -> Weeks {
        Weeks::new(self.content.plan(case), &self.calendars, now, &Stop::default())
    }

    /// Prints each chosen case of a contest file, unless dates are asked for. Otherwise it prints weeks.
    pub fn print(
        &self,
        output: Output,
        of_a_case: impl Fn(CaseNumber, &[Activity], Clock) -> String,
        of_a_week: impl Fn(CaseNumber, &Solution) -> String,
    ) -> anyhow::Result<ExitCode> {
        let (Content::Contest(file), []) = (&self.content, &self.dates.whole(self.now.date)?[..]) else {
            return self.print_weeks(output, of_a_week);
        };
        let reports = self
            .chosen()?
            .map(|case| of_a_case(case, &file.activities(case), self.clock.unwrap_or_default()));
        print(itertools::intersperse(reports, if output == Output::Prose { "\n" } else { "" }.into()))?;
        Ok(ExitCode::SUCCESS)
    }

    /// Prints each of the real weeks that are asked for, or else the usual week.
    pub fn print_weeks(
        &self,
        output: Output,
        render: impl Fn(CaseNumber, &Solution) -> String,
    ) -> anyhow::Result<ExitCode> {
        let (mut has_clash, mut separator, this_week) = (false, "", self.now.date.week());
        let real = &self.dates.whole(self.now.date)?[..];
        for case in self.chosen()? {
            let mut weeks = self.weeks(case, self.now);
            // Before the first is printed, since a refusal prints nothing.
            if let Some(refusal) = real.iter().find_map(|&week| weeks.agenda(week).events.refusal.clone()) {
                bail!(self.source.refusal(refusal));
            }
            let wanted = match (real, output) {
                ([], Output::Prose) => weeks.weeks_of_the_rota(this_week),
                ([], Output::Data) => vec![this_week],
                _ => real.into(),
            };
            for week in wanted {
                let solution = if real.is_empty() { weeks.usual(week) } else { weeks.real(week) };
                has_clash |= solution.schedule.has_clash();
                let is_read = print([separator, &render(case, &solution)])?;
                match output {
                    Output::Prose => separator = "\n",
                    Output::Data => self.source.warn_of(self.report(&solution).warnings()),
                }
                if !is_read {
                    return Ok(verdict(has_clash));
                }
            }
        }
        Ok(verdict(has_clash))
    }
}
