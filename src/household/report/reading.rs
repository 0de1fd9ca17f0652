//! An entry in words, so that whoever typed it can see how it was understood.

use super::sentences::Report;
use crate::household::form::Kind;
use crate::household::plan::{Children, Entry, List, Role};
use crate::text::{capitalised, fit, listed};
use crate::time::{Dates, Days, Period, Repeat};

impl Report<'_> {
    /// "gym 1h within 17:00–21:00 for Ana, Tuesday".
    pub fn described(self, entry: &Entry) -> String {
        let times = match entry.role {
            Role::Need(need) => {
                format!("{} {}", need.length(entry.span.length()).in_short(), self.window(entry))
            }
            _ if entry.span.period() == Period::WHOLE_DAY => "all day".into(),
            _ => self.clock.span(entry.span),
        };
        let whose = match entry.role.parent() {
            Some(parent) => format!(" for {}", self.name(parent)),
            None => self.children_of(entry).map_or(String::new(), |names| format!(" for {names}")),
        };
        let repeat = &entry.repeat;
        let range =
            repeat.from.zip(repeat.until).filter(|_| repeat.days == Days::DAILY && repeat.every.is_none());
        let when = match (range, entry.role.need().and_then(|need| need.times)) {
            (Some((first, last)), _) if repeat.skip.is_empty() => Dates { first, last }.in_words(),
            (_, Some(times)) if *repeat == Repeat::DAILY => format!("{times}× a week"),
            (_, Some(times)) => format!("{times}× a week, {}", repeat.in_words()),
            _ => repeat.in_words(),
        };
        // "Added no work" would say the opposite of what was done.
        let is_plain_time_off = entry.role.is_off() && entry.label.is_empty();
        let what = if is_plain_time_off {
            format!("time off from {}", entry.removed())
        } else {
            self.caption(entry)
        };
        format!("{what} {times}{whose}, {when}").trim_start().into()
    }

    /// "Mia and Leo". None for an entry that is for all.
    pub fn children_of(self, entry: &Entry) -> Option<String> {
        (entry.children != Children::ALL).then(|| listed(&self.names_of(entry.children)))
    }

    /// Who has the children because of it.
    pub fn consequence(self, entry: &Entry) -> String {
        let children = self.children_of(entry).unwrap_or(self.the_children());
        let removed = fit(&entry.removed(), 40);
        capitalised(&match entry.role {
            Role::Asleep if entry.is_in_turns() => format!("you are on call for {children} in turns"),
            Role::Off(List::Child) => format!("no {removed}, so one of you has {children}"),
            Role::Off(list) => format!("{} has no {removed} and can have {children}", self.name(list)),
            role => Kind::of(role).meaning(&self.name(role.list()), &children),
        })
    }
}
