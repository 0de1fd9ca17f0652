//! The clocks that a calendar's times are on.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use jiff::tz::{AmbiguousOffset, TimeZone};

use super::lines::unescaped;
use super::rule::Rule;
use super::value::{Reading, Seconds};
use super::windows_zones;
use crate::text::quoted;

/// More than any real zone has had. It bounds the work for each time.
const MOST_OBSERVANCES: usize = 400;

#[derive(Clone)]
pub enum Clock {
    Known(TimeZone),
    /// A zone that the file describes in a `VTIMEZONE` of its own.
    Described(Arc<[Observance]>),
}

/// Standard or daylight time: when it begins, on the clock before it, and the offsets before and after.
pub struct Observance {
    pub onsets: Vec<Reading>,
    /// The rule comes with the first onset, whose time of day all onsets share.
    pub rule: Option<(Rule, Reading)>,
    pub before: Seconds,
    pub after: Seconds,
}

impl Clock {
    pub const UTC: Self = Self::Known(TimeZone::UTC);

    /// A reading that a clock change skips or repeats has the offset from before the change.
    pub fn instant(&self, reading: Reading) -> Reading {
        reading
            - match self {
                Self::Known(zone) => match zone.to_ambiguous_timestamp(reading.civil()).offset() {
                    AmbiguousOffset::Unambiguous { offset: before }
                    | AmbiguousOffset::Gap { before, .. }
                    | AmbiguousOffset::Fold { before, .. } => Seconds(before.seconds().into()),
                },
                Self::Described(observances) => offset(observances, |observance| {
                    reading - Seconds((observance.after.0 - observance.before.0).max(0))
                }),
            }
    }

    pub fn reading(&self, instant: Reading) -> Reading {
        instant
            + match self {
                Self::Known(zone) => {
                    let timestamp = TimeZone::UTC.to_timestamp(instant.civil());
                    Seconds(timestamp.map_or(0, |timestamp| zone.to_offset(timestamp).seconds().into()))
                }
                Self::Described(observances) => offset(observances, |observance| instant + observance.before),
            }
    }
}

/// The offset of the observance that began last. `now` gives the time on the clock before each.
fn offset(observances: &[Observance], now: impl Fn(&Observance) -> Reading) -> Seconds {
    let begun = observances.iter().filter_map(|observance| {
        let now = now(observance);
        let listed =
            observance.onsets[..observance.onsets.partition_point(|&onset| onset <= now)].last().copied();
        let ruled = observance
            .rule
            .as_ref()
            .and_then(|(rule, first)| Some(first.on(rule.latest((now - first.time_of_day()).date())?)));
        Some((listed.max(ruled)? - observance.before, observance.after))
    });
    let earliest = || {
        observances
            .iter()
            .min_by_key(|observance| observance.onsets.first().copied())
            .map(|observance| observance.before)
    };
    begun.max().map(|(_, offset)| offset).or_else(earliest).unwrap_or_default()
}

/// The zones that one calendar describes or has named so far.
#[derive(Default)]
pub struct Zones {
    described: BTreeMap<String, Clock>,
    named: HashMap<String, Option<Clock>>,
}

impl Zones {
    /// A zone with an observance that could not be read stays unknown.
    pub fn describe(&mut self, name: &str, observances: Vec<Option<Observance>>) {
        let observances = observances.into_iter().collect::<Option<Arc<[_]>>>();
        if let Some(observances) = observances.filter(|all| (1..=MOST_OBSERVANCES).contains(&all.len())) {
            self.described.insert(name.trim_matches('"').to_lowercase(), Clock::Described(observances));
        }
    }

    pub fn described(&self) -> impl Iterator<Item = &Clock> {
        self.described.values()
    }

    pub fn clock(&mut self, name: &str) -> Result<Clock, String> {
        if !self.named.contains_key(name) {
            self.named.insert(name.into(), self.find(unescaped(name).trim()));
        }
        self.named[name].clone().ok_or_else(|| format!("its time zone {} is unknown", quoted(name)))
    }

    fn find(&self, name: &str) -> Option<Clock> {
        let iana = |name: &str| TimeZone::get(name).ok().filter(|zone| !zone.is_unknown()).map(Clock::Known);
        // Thunderbird and Evolution once put a path before the name.
        let after_a_path =
            || name.rmatch_indices('/').take(3).find_map(|(offset, _)| iana(&name[offset + 1..]));
        let described = || self.described.get(&name.to_lowercase()).cloned();
        // To IANA, "GMT" and "EST" never change their clocks, but a file may mean London or New York by them.
        let named = if name.contains('/') {
            iana(name).or_else(described)
        } else {
            described().or_else(|| iana(name))
        };
        named.or_else(|| iana(windows_zones::iana_name(name)?)).or_else(after_a_path)
    }
}
