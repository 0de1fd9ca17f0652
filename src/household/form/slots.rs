//! The fields of an entry's form, and the kinds of entry.

use std::collections::BTreeMap;

use crate::household::plan::{Entry, EntryId, List, Plan, Role};
use crate::sheet::Fault;
use crate::time::{Clock, Date};

pub const THE_CHILDREN: &str = "the children";
pub const EVERYBODY: &str = "everybody";
pub const ONCE: &str = "once";
pub const WEEKLY: &str = "every week";
pub const ALL_DAY: &str = "all day";
pub const IN_ONE_GO: &str = "in one go";
pub const IN_PARTS: &str = "in any parts";

/// What a form is filled in for.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub plan: &'a Plan,
    /// The list that the user is in.
    pub list: List,
    pub today: Date,
    pub clock: Clock,
    /// The id of the entry, and the first that no entry has, for a form that gives several.
    pub id: EntryId,
    pub new_id: EntryId,
    /// What the form starts with, if it changes or copies an entry.
    pub base: Option<&'a Entry>,
}

/// They are in the order in which they are shown and asked about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Slot {
    What,
    Kind,
    Who,
    Children,
    Time,
    Length,
    Pieces,
    Days,
    Dates,
    Repeats,
    Times,
    Travel,
    Open,
    Turns,
    Removes,
    NextTo,
    AtHome,
    Steady,
    Counts,
    Except,
}

pub type Values = BTreeMap<Slot, String>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumIter, strum::EnumString, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Kind {
    Work,
    Busy,
    Duty,
    Need,
    Cover,
    Turn,
    Asleep,
    Together,
    #[strum(serialize = "time off")]
    Off,
}

/// A slot, its name, a hint for when it is empty, and the kinds that have it. With no kinds, all do.
#[rustfmt::skip]
pub const SLOTS: [(Slot, &str, &str, &[Kind]); 20] = {
    use Kind::*;
    [
        (Slot::What, "What", "a label, like gym", &[]),
        (Slot::Kind, "Kind", "", &[]),
        (Slot::Who, "Who", "", &[Work, Busy, Duty, Need, Off]),
        (Slot::Children, "Children", "", &[Cover, Asleep, Off]),
        (Slot::Time, "Time", "like 9-5, 2pm+45m or all day", &[]),
        (Slot::Length, "Length", "the whole time, or like 90m", &[Need]),
        (Slot::Pieces, "Taken", "", &[Need]),
        (Slot::Days, "Days", "every day, or like mon-fri", &[]),
        (Slot::Dates, "Dates", "like 7 jan, or from 1 mar", &[]),
        (Slot::Repeats, "Repeats", "or like every 8 days", &[]),
        (Slot::Times, "Times a week", "on each of its days, or like 2", &[Need]),
        (Slot::Travel, "Travel", "each way, like 20m", &[Work, Busy, Cover]),
        (Slot::Open, "Open", "the hours it can have, like 7:30-18", &[Cover]),
        (Slot::Turns, "In turns", "", &[Asleep]),
        (Slot::Removes, "Removes", "nothing happens then", &[Off]),
        (Slot::NextTo, "Next to", "like after night shift", &[Need]),
        (Slot::AtHome, "On call too", "", &[Need]),
        (Slot::Steady, "Same hours", "", &[Need]),
        (Slot::Counts, "Is work", "", &[Need]),
        (Slot::Except, "Except", "dates to skip, like 15-19 feb", &[]),
    ]
};

impl Slot {
    pub fn name(self) -> &'static str {
        SLOTS[self as usize].1
    }

    /// Lays the blame for a cause on this slot.
    pub fn fault(self) -> impl Fn(String) -> Fault {
        move |cause| Fault::of(self.name(), cause)
    }
}

impl Kind {
    pub fn of(role: Role) -> Self {
        match role {
            Role::Busy { counts: true, .. } => Self::Work,
            Role::Busy { .. } => Self::Busy,
            Role::Need(_) => Self::Need,
            Role::Duty(_) => Self::Duty,
            Role::Cover => Self::Cover,
            Role::Asleep => Self::Asleep,
            Role::Turn => Self::Turn,
            Role::Together => Self::Together,
            Role::Off(_) => Self::Off,
        }
    }

    /// The one that `values` have, if they have one.
    pub fn among(values: &Values) -> Option<Self> {
        values.get(&Slot::Kind)?.trim().parse().ok()
    }

    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn has(self, slot: Slot) -> bool {
        let (.., kinds) = SLOTS[slot as usize];
        kinds.is_empty() || kinds.contains(&self)
    }

    pub fn is_a_parents(self) -> bool {
        matches!(self, Self::Work | Self::Busy | Self::Duty | Self::Need)
    }

    /// What it means for the children, if it is `parent`'s.
    pub fn meaning(self, parent: &str, children: &str) -> String {
        match self {
            Self::Work => format!("{parent} can't have {children} then, and it counts as work"),
            Self::Busy => format!("{parent} can't have {children} then"),
            Self::Duty => format!("{parent} has {children}"),
            Self::Need => format!("{parent} gets time off duty within these hours"),
            Self::Cover => format!("someone else has {children}"),
            Self::Turn => format!("you have {children} in turns"),
            Self::Asleep => format!("one of you is on call for {children}"),
            Self::Together => format!("you both have {children}"),
            Self::Off => "something does not take place".into(),
        }
    }
}
