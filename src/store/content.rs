//! A file that has been read whole.

use std::path::Path;

use super::input::{Digest, Input};
use super::kind::Kind;
use crate::contest::{CaseNumber, ContestFile, Schedule, fault_in};
use crate::conversion::plan_of;
use crate::household::plan::Plan;
use crate::household::plan::file::PlanFile;
use crate::text::{Problem, encoding, is_blank};

/// A sync that fails can leave this, so it is not taken for a plan with no entries.
const EMPTY_PLAN: &str =
    "the file is empty. If it held a plan, restore it from a copy; to start a new one, delete it first";

/// A file of either kind, as one or more cases.
pub enum Content {
    Contest(ContestFile),
    Plan(Box<PlanFile>),
}

impl Content {
    pub fn blank(kind: Kind) -> Self {
        match kind {
            Kind::Contest => Self::Contest(ContestFile::blank()),
            Kind::Plan => Self::Plan(Box::default()),
        }
    }

    pub fn parse(kind: Kind, text: Vec<u8>) -> Result<Self, Problem> {
        Ok(match kind {
            Kind::Contest => Self::Contest(ContestFile::parse(text)?),
            Kind::Plan if String::from_utf8_lossy(&text).chars().all(|c| is_blank(c) || c == '\0') => {
                return Err(Problem::whole(EMPTY_PLAN));
            }
            Kind::Plan => Self::Plan(Box::new(PlanFile::parse(text)?)),
        })
    }

    /// A contest input from the clipboard. One case alone may lack the count above it.
    pub fn pasted(text: &str) -> Result<Self, Problem> {
        let first_line = encoding::lines(text.trim_start()).next().unwrap_or_default();
        let is_one_case = first_line.split_whitespace().count() == 2;
        Self::parse(Kind::Contest, format!("{}{text}", if is_one_case { "1 " } else { "" }).into())
    }

    pub fn kind(&self) -> Kind {
        match self {
            Self::Contest(_) => Kind::Contest,
            Self::Plan(_) => Kind::Plan,
        }
    }

    pub fn cases(&self) -> usize {
        if let Self::Contest(file) = self { file.cases() } else { 1 }
    }

    /// The schedule of a contest file's first case, if that is valid.
    pub fn first_schedule(&self) -> Option<Schedule> {
        let Self::Contest(file) = self else { return None };
        let activities = file.activities(CaseNumber::FIRST);
        (file.cases() > 0 && fault_in(&activities).is_none()).then(|| Schedule::of(&activities))
    }

    /// What the editor can mend and the commands refuse.
    pub fn fault(&self) -> Option<&Problem> {
        if let Self::Contest(file) = self { file.fault.as_ref().map(|(_, fault)| fault) } else { None }
    }

    pub fn warnings(&self) -> &[Problem] {
        match self {
            Self::Contest(file) => file.warning.as_slice(),
            Self::Plan(file) => &file.warnings,
        }
    }

    /// A contest case, which must be valid, comes as a plan that has agreed to its schedule.
    pub fn plan(&self, case: CaseNumber) -> Plan {
        match self {
            Self::Contest(file) => plan_of(&file.activities(case)),
            Self::Plan(file) => file.plan.clone(),
        }
    }
}

/// A file that was read for editing.
pub struct Opened {
    pub content: Content,
    pub digest: Digest,
    pub glance: Option<Digest>,
}

pub fn open_for_editing(path: &Path) -> Result<Opened, Problem> {
    let (glance, input) = (Digest::at_a_glance(path), Input::file(path)?);
    let kind = input.kind;
    let text = input.text()?;
    Ok(Opened { glance, digest: Digest::of(&text), content: Content::parse(kind, text)? })
}
