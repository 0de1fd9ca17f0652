//! The events of a plan's calendars on some dates, each as an activity that can't be edited.

use crate::household::calendar::Calendars;
use crate::household::plan::{Entry, EntryId, Plan, Role};
use crate::time::{Cycle, Dates, Minute};

const MOST_IN_A_WEEK: usize = 2_000;
/// The dates on either side are kept too, and may be as full.
const MOST_KEPT: usize = 3 * MOST_IN_A_WEEK;
/// Above the id of any entry.
const FIRST_ID: usize = usize::MAX / 2;

#[derive(Clone, Debug)]
pub struct Event {
    /// The event as an activity on one `date`.
    pub entry: Entry,
    pub calendar: EntryId,
    /// An event that lasts all day may be only shown, and keep nobody busy.
    pub is_busy: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Events {
    pub calendars: Calendars,
    /// These are sorted by their calendar, and then by their start.
    pub list: Vec<Event>,
    /// It is set if the dates have more than the limit. Some may be missing then.
    pub refusal: Option<String>,
}

impl Events {
    /// Finds the events on `dates`, and on the date at either side.
    pub fn on(plan: &Plan, calendars: &Calendars, dates: Dates) -> Self {
        let (around, mut list, mut within) = (dates.widened(1), Vec::new(), 0);
        let period =
            Cycle::Dates(dates).period().moved(dates.first.start_from(around.first) - Minute::MIDNIGHT);
        for attachment in &plan.calendars {
            let (Some(calendar), room) = (calendars.of(attachment), MOST_KEPT - list.len()) else { continue };
            for instance in calendar.instances(around, attachment.email.raw(), room).into_iter().take(room) {
                let is_busy = !instance.is_free && (attachment.all_day || !instance.is_all_day);
                within += usize::from(is_busy && instance.period.overlaps(period));
                let (id, date) =
                    (EntryId(FIRST_ID + list.len()), around.first.plus(instance.period.start.day()));
                let role = Role::Busy { parent: attachment.parent, counts: attachment.counts };
                let entry = Entry::new(id, role, instance.title, instance.period.span(), date.into());
                let entry = Entry { travel: attachment.travel, ..entry };
                list.push(Event { entry, calendar: attachment.id, is_busy });
            }
        }
        let refusal = (within > MOST_IN_A_WEEK || list.len() == MOST_KEPT)
            .then(|| format!("{} has more calendar events than the limit of 2,000 a week", dates.in_words()));
        Self { calendars: calendars.clone(), list, refusal }
    }

    pub fn get(&self, id: EntryId) -> Option<&Event> {
        self.list.get(id.0.checked_sub(FIRST_ID)?)
    }
}
