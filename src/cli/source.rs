//! Where a command reads from, and its messages about that input.

use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::{anyhow, ensure};
use clap::{Args, ValueHint};

use super::output::warn;
use crate::household::calendar::Calendars;
use crate::household::plan::Plan;
use crate::store::links::{self, Failure, Fetch};
use crate::store::{Content, Input, calendars, paths};
use crate::text::Problem;
use crate::time::Now;

#[derive(Clone, PartialEq)]
pub enum Source {
    Stdin,
    File(PathBuf),
}

impl From<OsString> for Source {
    fn from(argument: OsString) -> Self {
        if argument == "-" { Self::Stdin } else { Self::File(argument.into()) }
    }
}

impl Source {
    pub fn name(&self) -> String {
        match self {
            Self::Stdin => "<stdin>".into(),
            Self::File(path) => paths::shown(path),
        }
    }

    pub fn open(&self) -> anyhow::Result<Input> {
        let input = match self {
            Self::Stdin => Input::stdin(),
            Self::File(path) => Input::file(path),
        };
        input.map_err(|problem| self.error(&problem))
    }

    /// The whole file, with every case valid, and a plan's calendars.
    pub fn content(&self, input: Input, now: Now) -> anyhow::Result<(Content, Calendars)> {
        let content = Content::parse(input.kind, input.text().map_err(|problem| self.error(&problem))?);
        let content = content.map_err(|problem| self.error(&problem))?;
        content.fault().map_or(Ok(()), |fault| Err(self.error(fault)))?;
        content.warnings().iter().for_each(|warning| self.warn(warning));
        let calendars = match &content {
            Content::Plan(file) => self.calendars(&file.plan, Fetch::IfOld, now)?,
            Content::Contest(_) => Calendars::default(),
        };
        Ok((content, calendars))
    }

    /// Fetches the plan's links, and reads all its calendars.
    pub fn calendars(&self, plan: &Plan, fetch: Fetch, now: Now) -> anyhow::Result<Calendars> {
        for Failure { message, has_a_copy } in links::refresh(plan, fetch, now) {
            ensure!(has_a_copy, message);
            warn(&message);
        }
        let path = if let Self::File(path) = self { Some(path.as_path()) } else { None };
        let calendars = calendars::read_all(plan, path, &Calendars::default());
        calendars.check().map_err(anyhow::Error::msg)?;
        Ok(calendars)
    }

    pub fn error(&self, problem: &Problem) -> anyhow::Error {
        anyhow!(problem.in_file(&self.name()))
    }

    /// An error about the whole input.
    pub fn refusal(&self, cause: impl Into<String>) -> anyhow::Error {
        self.error(&Problem::whole(cause))
    }

    pub fn warn(&self, problem: &Problem) {
        warn(&problem.in_file(&self.name()));
    }

    /// Warns of clashes and missed splits, for outputs that have no field for them.
    pub fn warn_of(&self, troubles: impl IntoIterator<Item = String>) {
        troubles.into_iter().for_each(|trouble| self.warn(&Problem::whole(trouble)));
    }
}

#[derive(Args)]
pub struct FileArgument {
    /// A plan or a contest file; absent or `-`, standard input
    #[arg(value_name = "FILE", default_value = "-", hide_default_value = true, value_hint = ValueHint::FilePath)]
    pub source: Source,
}
