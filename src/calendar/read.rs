//! From a file's bytes to its series of events.

use std::collections::HashMap;
use std::mem;

use super::event::{Draft, Starts};
use super::lines::{Lines, Property};
use super::series::{Instance, Query, Series};
use super::zone::{Clock, Observance, ObservanceDraft, Zones};
use crate::text::{Problem, quoted};
use crate::time::{Dates, Zone};

pub const MAX_BYTES: u64 = 64 << 20;
const OWN_UIDS_END: &str = "@handover";

pub struct Calendar {
    /// One for each event that can't be read, in the order of the file.
    pub warnings: Vec<Problem>,
    /// Each `VCALENDAR`'s name, which is often its owner's address, and its series.
    parts: Vec<(String, Vec<Series>)>,
    local: Clock,
}

/// A `VCALENDAR` that has begun. Its zones may follow its events, so those wait for its end.
#[derive(Default)]
struct Part {
    name: String,
    home_zone: Option<String>,
    is_cancellation: bool,
    zones: Zones,
    drafts: Vec<Draft>,
    open: Open,
    /// How many components that are of no interest, such as alarms, have begun and not ended.
    ignored: usize,
}

#[derive(Default)]
enum Open {
    #[default]
    Nothing,
    Event(Draft),
    FreeBusy(Draft),
    Zone {
        name: String,
        observances: Vec<Option<Observance>>,
        observance: Option<ObservanceDraft>,
    },
}

impl Calendar {
    /// An error quotes nothing from the file, which may be anything at all.
    pub fn parse(bytes: &[u8], local: &Zone) -> Result<Self, Problem> {
        let mut calendar =
            Self { warnings: Vec::new(), parts: Vec::new(), local: Clock::Known(local.rules.clone()) };
        let (mut open, mut is_cut_off) = (None::<Part>, false);
        Lines::of(bytes).for_each(|property| match (&*property.name, &mut open) {
            (b"BEGIN", _) if property.is("VCALENDAR") => {
                is_cut_off |= open.replace(Part::default()).is_some()
            }
            (b"END", _) if property.is("VCALENDAR") => {
                open.take().into_iter().for_each(|part| calendar.add(part))
            }
            (_, Some(part)) => part.take(property),
            (_, None) => {}
        });
        if is_cut_off || open.is_some() {
            return Err(Problem::whole("the calendar is cut off; export or download it again"));
        }
        if calendar.parts.is_empty() {
            return Err(Problem::whole(match bytes.starts_with(b"PK") {
                true => "this is a zip archive; unpack it, and name the .ics file in it",
                false => "this is not a calendar; export one as an .ics file",
            }));
        }
        calendar.warnings.sort_by_key(|warning| warning.line);
        Ok(calendar)
    }

    /// What happens on `dates`, in order. With more than `most`, it stops at some number above that.
    pub fn instances(&self, dates: Dates, email: &str, most: usize) -> Vec<Instance> {
        let mut found = Vec::new();
        for (name, series) in &self.parts {
            let query =
                Query { dates, local: &self.local, email: if email.is_empty() { name } else { email } };
            for series in series {
                if found.len() <= most {
                    series.find(&query, &mut found);
                }
            }
        }
        found.sort_by_key(|instance| instance.period);
        found
    }

    fn add(&mut self, mut part: Part) {
        part.close();
        let Part { name, home_zone, is_cancellation, mut zones, mut drafts, .. } = part;
        let home = home_zone.map_or(Ok(self.local.clone()), |name| zones.clock(&name));
        drafts.retain(|draft| !draft.uid.ends_with(OWN_UIDS_END) && !is_cancellation);
        drafts.sort_by(|one, other| one.uid.cmp(&other.uid));
        let groups = drafts.chunk_by(|one, next| one.uid == next.uid && !one.uid.is_empty());
        let series = groups.map(|drafts| self.series(drafts, &mut zones, &home)).collect();
        self.parts.push((name, series));
    }

    fn series(&mut self, drafts: &[Draft], zones: &mut Zones, home: &Result<Clock, String>) -> Series {
        let replaced = Starts::of(drafts.iter().filter_map(|draft| draft.replaces.as_ref()), zones);
        let (mut series, mut onward) = (Series { replaced, ..Series::default() }, Vec::new());
        // Where a file has several revisions of one event, the latest holds.
        let identities: Vec<_> =
            drafts.iter().map(|draft| Some(draft.replaces.as_ref()?.identity(zones))).collect();
        let mut latest = HashMap::new();
        for (draft, identity) in drafts.iter().zip(&identities).filter(|_| drafts.len() > 1) {
            latest
                .entry(identity)
                .and_modify(|known| *known = draft.sequence.max(*known))
                .or_insert(draft.sequence);
        }
        for (draft, _) in drafts
            .iter()
            .zip(&identities)
            .filter(|(draft, identity)| latest.get(identity).is_none_or(|&latest| latest == draft.sequence))
        {
            match (draft.finish(zones, home), &draft.replaces) {
                (Ok(event), None) => series.originals.push(event),
                (Ok(event), Some(stamp)) => {
                    onward.extend(draft.is_onward.then_some((stamp, series.replacements.len())));
                    series.replacements.push(event);
                }
                (Err(_), _) if draft.is_cancelled => {}
                (Err(cause), _) => {
                    let name = if draft.title.is_empty() {
                        "with no title".into()
                    } else {
                        quoted(draft.title.raw())
                    };
                    self.warnings
                        .push(Problem::at(draft.line, format!("the event {name} is left out: {cause}")));
                }
            }
        }
        if let Some(original) = series.originals.first() {
            let starts = onward
                .into_iter()
                .filter_map(|(stamp, index)| Some((stamp.on(&original.clock, zones).ok()?, index)));
            series.onward = starts.collect();
            series.onward.sort_unstable();
        }
        series.originals.shrink_to_fit();
        series
    }
}

impl Part {
    fn take(&mut self, property: &Property) {
        let is_observance = property.is("STANDARD") || property.is("DAYLIGHT");
        match (&*property.name, &mut self.open) {
            (b"BEGIN", _) if property.is("VEVENT") => self.begin(Open::Event(Draft::new(property.line))),
            (b"BEGIN", _) if property.is("VFREEBUSY") => {
                self.begin(Open::FreeBusy(Draft::new(property.line)))
            }
            (b"BEGIN", _) if property.is("VTIMEZONE") => {
                self.begin(Open::Zone { name: String::new(), observances: Vec::new(), observance: None })
            }
            (b"END", _) if ["VEVENT", "VFREEBUSY", "VTIMEZONE"].iter().any(|name| property.is(name)) => {
                self.close()
            }
            (b"BEGIN", Open::Zone { observance, .. }) if is_observance => {
                *observance = Some(ObservanceDraft::default())
            }
            (b"END", Open::Zone { observances, observance, .. }) if is_observance => {
                observances.extend(observance.take().map(ObservanceDraft::finish))
            }
            // A stray line of some description may start with either word too.
            (b"BEGIN", _) if is_a_component(property) => self.ignored += 1,
            (b"END", _) if is_a_component(property) => self.ignored = self.ignored.saturating_sub(1),
            _ if self.ignored > 0 => {}
            (_, Open::Event(draft) | Open::FreeBusy(draft)) => draft.take(property),
            (_, Open::Zone { observance: Some(observance), .. }) => observance.take(property),
            (b"TZID", Open::Zone { name, .. }) => *name = property.text(),
            (b"X-WR-CALNAME", Open::Nothing) => self.name = property.text(),
            (b"X-WR-TIMEZONE", Open::Nothing) if !property.is("") => self.home_zone = Some(property.text()),
            (b"METHOD", Open::Nothing) => self.is_cancellation = property.is("CANCEL"),
            _ => {}
        }
    }

    fn begin(&mut self, component: Open) {
        self.close();
        self.open = component;
    }

    fn close(&mut self) {
        self.ignored = 0;
        match mem::take(&mut self.open) {
            Open::Nothing => {}
            Open::Event(draft) => self.drafts.push(draft),
            Open::FreeBusy(draft) => self.drafts.extend(draft.into_busy_periods()),
            Open::Zone { name, observances, .. } => self.zones.describe(&name, observances),
        }
    }
}

fn is_a_component(property: &Property) -> bool {
    let name = property.value();
    name.starts_with(['V', 'v', 'X', 'x']) && !name.contains(' ') || property.is("PARTICIPANT")
}
