//! Files: reading within limits, telling the format, saving safely and keeping unsaved work.

mod input;
pub mod paths;
pub mod recovery;
mod save;

use std::path::Path;

pub use input::{Digest, Input};
pub use save::{check_writable, write_atomically};

use crate::format::Problem;
use crate::format::contest::{self, CaseNumber, ContestFile};
use crate::format::encoding::Encoding;
use crate::format::plan_file::{self, PlanFile};
use crate::plan::Plan;
use crate::solver::Moves;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Contest,
    Plan,
}

impl Kind {
    /// The kind of a new file with this name.
    pub fn by_name(path: &Path) -> Option<Self> {
        match paths::extension(path).as_str() {
            "toml" => Some(Self::Plan),
            "in" | "txt" => Some(Self::Contest),
            _ => None,
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Contest => "in",
            Self::Plan => "toml",
        }
    }

    pub fn moves(self) -> Moves {
        match self {
            Self::Contest => Moves::KeepCaseValid,
            Self::Plan => Moves::Anywhere,
        }
    }

    pub fn check_size(self, bytes: u64) -> std::io::Result<()> {
        let (most, limit) = match self {
            Self::Contest => (contest::MAX_BYTES, "256 MiB"),
            Self::Plan => (plan_file::MAX_BYTES, "1 MiB for a plan"),
        };
        if bytes > most as u64 {
            return Err(std::io::Error::other(format!("larger than the limit of {limit}")));
        }
        Ok(())
    }
}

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
            Kind::Plan => Self::Plan(Box::new(PlanFile::parse(text)?)),
        })
    }

    pub fn kind(&self) -> Kind {
        match self {
            Self::Contest(_) => Kind::Contest,
            Self::Plan(_) => Kind::Plan,
        }
    }

    pub fn cases(&self) -> usize {
        match self {
            Self::Contest(file) => file.cases(),
            Self::Plan(_) => 1,
        }
    }

    pub fn plan(&self, case: CaseNumber) -> Plan {
        match self {
            Self::Contest(file) => file.plan(case),
            Self::Plan(file) => file.plan.clone(),
        }
    }
}

/// A file that was read for editing.
pub struct Opened {
    pub content: Content,
    pub encoding: Encoding,
    pub digest: Digest,
}

pub fn open(path: &Path) -> Result<Opened, Problem> {
    let input = Input::file(path)?;
    let (kind, encoding) = (input.kind, input.encoding);
    let text = input.text()?;
    Ok(Opened { digest: Digest::of(&text), content: Content::parse(kind, text)?, encoding })
}
