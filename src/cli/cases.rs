//! What `schedule` and `explain` share: each solves the chosen cases of a file and prints a report on each.

use std::process::ExitCode;

use super::output::{print, verdict};
use super::source::Source;
use crate::contest::CaseNumber;
use crate::report::Report;
use crate::solver::Solution;
use crate::store::{Content, Kind};
use crate::text::Problem;

#[derive(Clone, Copy, PartialEq)]
pub enum Output {
    /// Names its own clashes and misses, and has a blank line between cases.
    Prose,
    Data,
}

pub struct Cases {
    source: Source,
    pub content: Content,
}

impl Cases {
    pub fn read(source: Source) -> anyhow::Result<Self> {
        Ok(Self { content: source.content(source.open()?)?, source })
    }

    pub fn numbered(&self, case: CaseNumber) -> Option<CaseNumber> {
        (self.content.kind() == Kind::Contest).then_some(case)
    }

    pub fn print(
        &self,
        only: Option<CaseNumber>,
        output: Output,
        render: impl Fn(CaseNumber, &Solution) -> anyhow::Result<String>,
    ) -> anyhow::Result<ExitCode> {
        let cases = CaseNumber::chosen(only, self.content.cases())
            .map_err(|cause| self.source.error(&Problem::whole(cause)))?;
        let mut has_clash = false;
        for (index, case) in cases.enumerate() {
            let solution = Solution::of(self.content.plan(case));
            let separator = if output == Output::Prose && index > 0 { "\n" } else { "" };
            print([separator, &render(case, &solution)?])?;
            if output == Output::Data {
                self.source.warn_of_troubles(Report::new(&solution));
            }
            has_clash |= solution.schedule.has_clash();
        }
        Ok(verdict(has_clash))
    }
}
