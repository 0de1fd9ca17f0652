//! What a save of an agreed plan works out: its new record, what has changed since the last one, and the
//! events for its exports.

use anyhow::{bail, ensure};
use itertools::Itertools;

use super::ics;
use super::ics::{Dated, Request};
use super::sentences::Report;
use crate::household::plan::{Contents, Record};
use crate::household::weeks::{Solution, Weeks};
use crate::time::Now;

pub struct Update {
    /// The usual week. Its plan has the new record.
    pub usual: Solution,
    /// A line for each date.
    pub changes: Vec<String>,
    /// Every clash that is still to come, and what the weeks that have changed do not meet.
    pub troubles: Vec<String>,
    pub has_clash: bool,
    request: Request,
    events: Vec<Dated>,
}

impl Update {
    pub const WEEKS_EXPORTED: u8 = 8;

    /// `weeks` are those of an agreed plan, at the time `now`.
    pub fn of(mut weeks: Weeks, now: Now) -> anyhow::Result<Self> {
        let today = weeks.now.date;
        let last = today.week().plus(Record::WEEKS_AROUND + 1);
        ensure!(last.dates().last.checked_civil().is_some(), "these dates are beyond the year 9999");
        let mut usual = weeks.usual(today.week());
        if let Some(Record { saved_at, .. }) =
            usual.plan.record.as_deref().filter(|record| record.is_stale(weeks.now))
        {
            bail!(
                "the clock says {today}, which is more than half a year after the last save, on {}. Check the clock; if it is right, agree again",
                saved_at.date
            );
        }
        let mut request = Request::from_today(&usual.plan, now)?;
        (request.weeks, request.from) = (Self::WEEKS_EXPORTED, Some(today));
        // A clock that is behind the last save must not take the events' stamps back.
        let saved = weeks.now.civil().and_then(|time| request.zone.instant(time).ok());
        request.now = request.now.max(saved.unwrap_or(request.now));
        usual.plan.record = Some(weeks.record());
        let (changes, troubles, events) = Default::default();
        let mut update = Self { usual, changes, troubles, has_clash: false, request, events };
        for week in today.week().onwards(Record::WEEKS_AROUND + 1) {
            let (real, usual) = (weeks.real(week), weeks.usual(week));

            update.add(Report::new(&real), Report::new(&usual));
            update.events.extend(update.request.events(&real)?);
        }
        update.troubles = update.troubles.into_iter().unique().collect();
        Ok(update)
    }

    /// The text of an export that takes the place of the `earlier` one.
    pub fn calendar(&self, contents: Contents, earlier: Option<&str>) -> anyhow::Result<String> {
        let request = Request { contents, ..self.request.clone() };
        ics::revised(earlier, &self.events, Report::new(&self.usual), &request)
    }

    fn add(&mut self, week: Report, usual: Report) {
        let changes = week.changes();
        if !changes.is_empty() || week.schedule.has_clash() {
            self.troubles.extend(week.warnings_beyond(usual));
        }
        self.changes.extend(changes);
        self.has_clash |= week.schedule.has_clash();
    }
}
