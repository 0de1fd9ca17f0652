//! The two kinds of file.

use std::path::Path;

use super::paths;
use crate::contest;
use crate::household::plan::file as plan_file;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Contest,
    Plan,
}

impl Kind {
    /// The kind of a new file with this name.
    pub fn by_name(path: &Path) -> Option<Self> {
        [Self::Plan, Self::Contest]
            .into_iter()
            .find(|kind| kind.endings().contains(&paths::extension(path).as_str()))
    }

    /// A plan's text starts with `#`, `[` or `key =`.
    pub fn by_start(text: &str) -> Self {
        let text = text.trim_start();
        let after_key = text.trim_start_matches(|c: char| c.is_alphanumeric() || "_-\"'".contains(c));
        let has_a_key = after_key.len() < text.len() && after_key.trim_start().starts_with('=');
        if has_a_key || text.starts_with(['#', '[']) { Self::Plan } else { Self::Contest }
    }

    /// The usual one comes first.
    pub fn endings(self) -> &'static [&'static str] {
        if self == Self::Plan { &["toml"] } else { &["in", "txt"] }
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
