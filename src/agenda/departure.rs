//! How some real dates depart from the usual week, and so which of them are touched.

use std::collections::BTreeMap;

use super::occurrence::Occurrence;
use crate::plan::{Parent, Role};
use crate::time::Period;

/// An occurrence that only the real dates have, or only the usual week, and that makes a difference.
#[derive(Clone, Debug)]
pub struct Departure {
    pub occurrence: Occurrence,
    pub kind: DepartureKind,
    /// The minutes in which it does. A meeting inside working hours has none.
    pub parts: Vec<Period>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DepartureKind {
    /// By `date`, or from a calendar.
    OneOff,
    /// By `from` or `every`, and so known beforehand.
    Rota,
    /// By `skip` or `until`.
    Skipped,
}

/// Occurrences of one layer can stand in for each other.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Layer {
    Busy(Parent),
    Duty(Parent),
    Cover,
    Asleep,
}

impl Layer {
    /// None for a window, since each entry's are its own.
    fn of(role: Role) -> Option<Self> {
        match role {
            Role::Busy { parent, .. } => Some(Self::Busy(parent)),
            Role::Duty(parent) => Some(Self::Duty(parent)),
            Role::Cover => Some(Self::Cover),
            Role::Asleep => Some(Self::Asleep),
            Role::Need(_) | Role::Turn => None,
        }
    }
}

/// `shared` is what the real dates and the usual week both have.
pub fn departures(shared: &[Occurrence], unshared: &[(Occurrence, DepartureKind)]) -> Vec<Departure> {
    // For the real dates and for the usual week, what each layer takes.
    let mut taken = BTreeMap::<(bool, Layer), Vec<Period>>::new();
    let departure = |&(occurrence, kind): &(Occurrence, DepartureKind)| {
        let is_usual = kind == DepartureKind::Skipped;
        let on_the_other_side = Layer::of(occurrence.role).map(|layer| {
            taken.entry((is_usual, layer)).or_insert_with(|| {
                let others =
                    unshared.iter().filter(|&&(_, kind)| (kind == DepartureKind::Skipped) != is_usual);
                let all = shared.iter().chain(others.map(|(other, _)| other));
                Period::joined(
                    all.filter(|other| Layer::of(other.role) == Some(layer))
                        .map(|other| other.period)
                        .collect(),
                )
            })
        });
        let parts = occurrence.period.without(on_the_other_side.map_or(&[], |periods| periods));
        (!parts.is_empty()).then_some(Departure { occurrence, kind, parts })
    };
    unshared.iter().filter_map(departure).collect()
}

impl Departure {
    pub fn touches(&self, period: Period) -> bool {
        !period.among(&self.parts).is_empty()
    }
}
