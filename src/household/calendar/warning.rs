//! What a calendar's owner should know about how its events were read.

use std::mem;

use itertools::Itertools;

use crate::household::plan::{UserText, WarningMark};
use crate::text::{Problem, counted, fingerprint, quoted};
use crate::time::Date;

/// Exports hold years of history, and nobody can act on what ended longer ago than this.
const DAYS_OF_INTEREST: i32 = 366;

pub struct Warning {
    /// The event's file, if the calendar is a folder.
    pub file: Option<String>,
    pub line: usize,
    pub title: UserText,
    pub start: Option<Date>,
    /// A date by which the event and all its repeats are over, if that is known.
    pub over_by: Option<Date>,
    pub doubt: Doubt,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Doubt {
    /// The event is left out, for this reason.
    Unreadable(String),
    EndsBeforeItStarts,
    UnreadableTravel,
    /// The event is taken for an old revision of one that starts at another time.
    SharesItsUid,
    /// This address declined it, and the calendar does not say whose it is.
    Declined(String),
}

/// The warnings that matter from `first` on, each with a mark that stays the same when the calendar is exported
/// again. An unreadable event has one of its own, and each other kind is said once.
pub fn worded(all: &[Warning], name: &str, first: Date, knows_email: bool) -> Vec<(WarningMark, String)> {
    let all = all.iter().filter(|warning| {
        warning.over_by.is_none_or(|date| date >= first.plus(-DAYS_OF_INTEREST))
            && !(knows_email && matches!(warning.doubt, Doubt::Declined(_)))
    });
    let mut unsaid = all.clone().counts_by(|warning| mem::discriminant(&warning.doubt));
    let words = all.filter_map(|warning| {
        let count = match warning.doubt {
            Doubt::Unreadable(_) => 1,
            _ => unsaid.remove(&mem::discriminant(&warning.doubt))?,
        };
        let problem = Problem::at(warning.line, warning.sentence(count - 1));
        Some((warning.mark(), problem.in_file(warning.file.as_deref().unwrap_or(name))))
    });
    words.collect()
}

impl Warning {
    fn mark(&self) -> WarningMark {
        let subject = match &self.doubt {
            Doubt::Unreadable(cause) => {
                &format!("{} {:?} {cause}", self.title, self.start.map(|date| date.to_string()))
            }
            Doubt::EndsBeforeItStarts => "end",
            Doubt::UnreadableTravel => "travel",
            Doubt::SharesItsUid => "uid",
            Doubt::Declined(_) => "declined",
        };
        WarningMark(format!("{:08x}", fingerprint(subject.as_bytes()) as u32))
    }
    fn sentence(&self, others: usize) -> String {
        let name = if self.title.is_empty() { "with no title".into() } else { quoted(self.title.raw()) };
        let more = if others > 0 { format!(" (like {})", counted(others, "other")) } else { String::new() };
        let what = match &self.doubt {
            Doubt::Unreadable(cause) => format!("is left out: {cause}"),
            Doubt::EndsBeforeItStarts => {
                "ends before it starts, so it is read as a night shift that ends the next day".into()
            }
            Doubt::UnreadableTravel => "has a travel time that can't be read, so it counts without it".into(),
            Doubt::SharesItsUid => "has the UID of a later revision, so it is not counted; if they are \
                different events, give each a UID of its own"
                .into(),
            Doubt::Declined(address) => format!(
                "counts as busy, though {} declined it; to leave out what you decline, add email = \"your address\" \
                 to its [[calendar]] in the plan",
                quoted(address)
            ),
        };
        format!("the event {name}{more} {what}")
    }
}
