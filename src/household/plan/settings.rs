//! A plan's settings.

use std::str::FromStr;

use itertools::Itertools;

use super::children::Family;
use super::user_text::UserText;
use crate::care::{Parent, PerParent};
use crate::text::{quoted, unknown, whole_number};
use crate::time::{Clock, Cycle, HOUR, Minutes, Moment, Now, QUARTER_HOUR, Span, Zone, usual_night};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settings {
    pub names: PerParent<UserText>,
    pub children: Family,
    pub rules: Rules,
    pub clock: Clock,
    /// It is none until the first save.
    pub zone: Option<Zone>,
    /// The most that a week of an agreed plan pays back. With none, the balance is only shown.
    pub repay: Option<Minutes>,
}

/// The settings that the schedule depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rules {
    pub split: Split,
    pub split_over: SplitOver,
    pub slack: Minutes,
    pub quiet: Option<Span>,
    pub quiet_first: bool,
    /// A shift between two of the partner's lasts at least this long, unless something calls for it.
    pub shortest: Option<Minutes>,
    /// The most waking minutes that a parent should have in a row.
    pub longest: Option<Minutes>,
}

/// What the split holds over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub enum SplitOver {
    Day,
    Week,
}

impl Default for Settings {
    fn default() -> Self {
        let names = PerParent::from_fn(|parent| UserText::new(parent.default_name()).expect("a short name"));
        Self {
            names,
            children: Family::default(),
            rules: Rules::default(),
            clock: Clock::default(),
            zone: None,
            repay: Some(HOUR * 8),
        }
    }
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            split: Split(50),
            slack: HOUR,
            quiet: Some(usual_night()),
            quiet_first: true,
            split_over: SplitOver::Week,
            shortest: Some(HOUR * 2),
            longest: Some(HOUR * 8),
        }
    }
}

impl Rules {
    /// How many of the `waking` minutes the first parent should have, for the whole load to be split as wanted.
    pub fn target(self, waking: Minutes, work: PerParent<Minutes>) -> Minutes {
        let load = waking + work[Parent::First] + work[Parent::Second];
        (self.split.target(load) - work[Parent::First]).clamp(Minutes::ZERO, waking)
    }

    /// The quiet hours, or if there are none, the hours that most would call the night.
    pub fn night(self) -> Span {
        self.quiet.unwrap_or_else(usual_night)
    }

    /// How far from its target a period of `cycle` may be. Exchanges fall on quarter hours, so the split is never
    /// held more tightly than that. A day that stands for all seven has a seventh, less what its target is rounded by.
    pub fn slack_in(self, cycle: Cycle) -> Minutes {
        let slack = self.slack.max(QUARTER_HOUR);
        let stands_for_seven = cycle == Cycle::Day && self.split_over == SplitOver::Week;
        if stands_for_seven { Minutes((slack.0 - 3) / 7) } else { slack }
    }

    /// Whether the split can be kept with every day alike.
    pub fn allow_a_daily_cycle(self) -> bool {
        self.slack_in(Cycle::Day).0 >= QUARTER_HOUR.0 / 2
    }
}

/// The first parent's percentage.
#[derive(Clone, Copy, Debug, PartialEq, Eq, derive_more::Display)]
#[display("{_0}/{}", 100 - _0)]
pub struct Split(u8);

impl Split {
    /// The first parent's part of `shared`, halves rounded up.
    pub fn target(self, shared: Minutes) -> Minutes {
        Minutes((shared.0 * i32::from(self.0) + 50).div_euclid(100))
    }
}

impl FromStr for Split {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let percent = |part: &str| whole_number::<u8>(part.trim().trim_end_matches('%'));
        match text.split(['/', '-', '–', ':']).map(percent).collect_tuple() {
            Some((Some(first), Some(second))) if first.checked_add(second) == Some(100) => Ok(Self(first)),
            _ => Err(format!("{} is not two whole percentages that add up to 100, like 60/40", quoted(text))),
        }
    }
}

impl Settings {
    /// The plan's time zone, or the system's while it has none.
    pub fn zone(&self) -> Result<Zone, String> {
        self.zone.clone().map_or_else(Zone::of_system, Ok)
    }

    /// What the household's clock shows. Only what converts times needs to report an unknown zone.
    pub fn moment(&self, now: Now) -> Moment {
        now.moment(&self.zone().unwrap_or(Zone::UTC))
    }

    pub fn parent_named(&self, name: &str) -> Result<Parent, String> {
        let known = self.names.0.each_ref().map(UserText::raw);
        let otherwise = format!("expected {}", known.map(quoted).join(" or "));
        let parent = Parent::BOTH.into_iter().find(|&parent| self.names[parent].matches(name));
        parent.ok_or_else(|| unknown("parent", name.trim(), known, &otherwise))
    }
}
