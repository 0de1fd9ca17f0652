//! From a file's bytes to its series of events.

use std::mem;

use itertools::Itertools;

use super::event::{Draft, Event, Starts, UNTITLED};
use super::lines::{Property, for_each_property};
use super::series::{Instance, Query, Series};
use super::warning;
use super::warning::{Doubt, Warning};
use super::zone::{Clock, Observance, Zones};
use crate::household::calendar::event::Stamp;
use crate::household::plan::{UserText, WarningMark};
use crate::text::Problem;
use crate::time::{Date, Dates, Zone};

pub const MAX_BYTES: u64 = 64 << 20;
const OWN_UIDS_END: &str = "@handover";

pub struct Calendar {
    /// The warnings come in the order of their lines.
    warnings: Vec<Warning>,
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
        observance: Option<Draft>,
    },
}

impl Calendar {
    pub fn empty(local: &Zone) -> Self {
        Self { warnings: Vec::new(), parts: Vec::new(), local: Clock::Known(local.0.clone()) }
    }

    /// Adds a file's events. `name` is given if it is one of a folder's. An error quotes nothing from the
    /// file, which may be anything at all.
    pub fn add_file(&mut self, bytes: &[u8], name: Option<&str>) -> Result<(), Problem> {
        let (earlier_parts, earlier_warnings) = (self.parts.len(), self.warnings.len());
        let (mut open, mut is_cut_off) = (None::<Part>, false);
        for_each_property(bytes, |property| match (&*property.name, &mut open) {
            (b"BEGIN", _) if property.is("VCALENDAR") => {
                is_cut_off |= open.replace(Part::default()).is_some()
            }
            (b"END", _) if property.is("VCALENDAR") => {
                open.take().into_iter().for_each(|part| self.add(part))
            }
            (_, Some(part)) => part.take(property),
            (_, None) => {}
        });
        if is_cut_off || open.is_some() {
            return Err(Problem::whole("the calendar is cut off; export or download it again"));
        }
        if self.parts.len() == earlier_parts {
            return Err(Problem::whole(match bytes {
                // A failed export leaves this, and taking it for no events would put a parent on duty in their meetings.
                _ if bytes.trim_ascii().is_empty() => {
                    "the file is empty; export it again, or detach it if it has no events"
                }
                [b'P', b'K', ..] => "this is a zip archive; unpack it, and name the .ics file in it",
                _ => "this is not a calendar; export one as an .ics file",
            }));
        }
        let warnings = &mut self.warnings[earlier_warnings..];
        warnings.sort_by_key(|warning| warning.line);
        warnings.iter_mut().for_each(|warning| warning.file = name.map(String::from));
        Ok(())
    }

    /// What its owner should know of the events from `first` on. `name` is the calendar's own.
    pub fn warnings(&self, name: &str, first: Date, knows_email: bool) -> Vec<(WarningMark, String)> {
        warning::worded(&self.warnings, name, first, knows_email)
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
        part.switch_to(Open::Nothing);
        let Part { name, home_zone, is_cancellation, mut zones, mut drafts, .. } = part;
        let home = home_zone.map_or(Ok(self.local.clone()), |name| zones.clock(&name));
        drafts.retain(|draft| !draft.uid.ends_with(OWN_UIDS_END) && !is_cancellation);
        drafts.sort_by(|one, other| one.uid.cmp(&other.uid));
        let are_one_series = |one: &Draft, next: &Draft| one.uid == next.uid && !one.uid.is_empty();
        drafts.chunk_by_mut(are_one_series).for_each(hide_private_titles);
        let groups = drafts.chunk_by(are_one_series);
        let series = groups.map(|drafts| self.series(drafts, &mut zones, &home)).collect();
        for draft in
            drafts.iter().filter(|draft| !name.contains('@') && !draft.is_cancelled && !draft.is_free)
        {
            if let Some(who) = draft.declined.first() {
                self.warn(draft, Doubt::Declined(who.clone()));
            }
        }
        self.parts.push((name, series));
    }

    fn warn(&mut self, draft: &Draft, doubt: Doubt) {
        let (line, title, over_by) = (draft.line, draft.title.clone(), draft.over_by());
        self.warnings.push(Warning { file: None, line, title, start: draft.first_date(), over_by, doubt });
    }

    fn series(&mut self, drafts: &[Draft], zones: &mut Zones, home: &Result<Clock, String>) -> Series {
        let replaced = Starts::of(drafts.iter().filter_map(|draft| draft.replaces.as_ref()), zones);
        let (mut series, mut onward) = (Series { replaced, ..Series::default() }, Vec::new());
        let (latest, earlier) = by_revision(drafts, zones);

        for draft in latest {
            match draft.finish(zones, home) {
                Ok((event, doubts)) => {
                    for doubt in doubts.into_iter().filter(|_| !draft.is_cancelled) {
                        self.warn(draft, doubt);
                    }
                    let Some(stamp) = &draft.replaces else {
                        series.originals.push(event);
                        continue;
                    };
                    onward.extend(draft.is_onward.then_some((stamp, series.replacements.len())));
                    series.replacements.push(event);
                }
                Err(_) if draft.is_cancelled => {}
                Err(cause) => self.warn(draft, Doubt::Unreadable(cause)),
            }
        }
        // A moved instance does not always repeat that its series is cancelled.
        if !series.originals.is_empty() && series.originals.iter().all(|event| event.is_cancelled) {
            series.replacements.clear();
            onward.clear();
        }
        // Some rota programs give every shift one UID, and count SEQUENCE up.
        for draft in earlier.into_iter().filter(|draft| draft.replaces.is_none() && !draft.is_cancelled) {
            let is_kept = |(event, _): (Event, _)| {
                series.originals.first().is_some_and(|kept| kept.start == event.start)
            };
            if !draft.finish(zones, home).is_ok_and(is_kept) {
                self.warn(draft, Doubt::SharesItsUid);
            }
        }
        if let Some(original) = series.originals.first() {
            let on_its_clock =
                |(stamp, index): (&Stamp, _)| Some((stamp.on(&original.clock, zones).ok()?, index));
            series.onward = onward.into_iter().filter_map(on_its_clock).sorted().collect();
        }
        series.originals.shrink_to_fit();
        series
    }
}

/// It is done first, so that no output and no warning can have them. A moved instance does not always repeat
/// that its series is private.
fn hide_private_titles(series: &mut [Draft]) {
    let is_all_private = series.iter().any(|draft| draft.is_private && draft.replaces.is_none());
    for draft in series.iter_mut().filter(|draft| draft.is_private || is_all_private) {
        draft.title = UserText::cut(UNTITLED);
    }
}

/// Of the drafts that share a UID, those that hold and those that a later revision replaces.
fn by_revision<'a>(drafts: &'a [Draft], zones: &mut Zones) -> (Vec<&'a Draft>, Vec<&'a Draft>) {
    if let [only] = drafts {
        return (vec![only], Vec::new());
    }
    let mut instance = |draft: &Draft| Some(draft.replaces.as_ref()?.identity(zones));
    let latest = drafts.iter().map(|draft| (instance(draft), draft.sequence)).into_grouping_map().max();
    drafts.iter().partition(|draft| latest[&instance(draft)] == draft.sequence)
}

impl Part {
    fn take(&mut self, property: &Property) {
        let is_observance = property.is("STANDARD") || property.is("DAYLIGHT");
        match (&*property.name, &mut self.open) {
            (b"BEGIN", _) if property.is("VEVENT") => self.switch_to(Open::Event(Draft::new(property.line))),
            (b"BEGIN", _) if property.is("VFREEBUSY") => {
                self.switch_to(Open::FreeBusy(Draft::new(property.line)))
            }
            (b"BEGIN", _) if property.is("VTIMEZONE") => {
                self.switch_to(Open::Zone { name: String::new(), observances: Vec::new(), observance: None })
            }
            (b"END", _) if ["VEVENT", "VFREEBUSY", "VTIMEZONE"].iter().any(|name| property.is(name)) => {
                self.switch_to(Open::Nothing)
            }
            (b"BEGIN", Open::Zone { observance, .. }) if is_observance => {
                *observance = Some(Draft::default())
            }
            (b"END", Open::Zone { observances, observance, .. }) if is_observance => {
                observances.extend(observance.take().map(Draft::into_observance))
            }
            // A stray line of some description may start with either word too.
            (b"BEGIN", _) if is_a_component(property) => self.ignored += 1,
            (b"END", _) if is_a_component(property) => self.ignored = self.ignored.saturating_sub(1),
            _ if self.ignored > 0 => {}
            (_, Open::Event(draft) | Open::FreeBusy(draft) | Open::Zone { observance: Some(draft), .. }) => {
                draft.take(property)
            }
            (b"TZID", Open::Zone { name, .. }) => *name = property.text(),
            (b"X-WR-CALNAME", Open::Nothing) => self.name = property.text(),
            (b"X-WR-TIMEZONE", Open::Nothing) if !property.is("") => self.home_zone = Some(property.text()),
            (b"METHOD", Open::Nothing) => self.is_cancellation = property.is("CANCEL"),
            _ => {}
        }
    }

    /// Ends the component that is open, since some files leave its end out.
    fn switch_to(&mut self, next: Open) {
        self.ignored = 0;
        match mem::replace(&mut self.open, next) {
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
