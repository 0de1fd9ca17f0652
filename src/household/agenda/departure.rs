//! How some real dates depart from their usual week.

use std::collections::BTreeMap;

use super::occurrence::Occurrence;
use crate::care::Parent;
use crate::household::plan::Children;
use crate::time::Period;

/// An occurrence that only the real dates have, or only the usual week, and that makes a difference.
#[derive(Clone, Debug)]
pub struct Departure {
    pub occurrence: Occurrence,
    /// Whether it is the usual week that has it, and `skip` or time off takes it away.
    pub is_skipped: bool,
    /// The minutes in which it makes a difference. A meeting inside working hours has none.
    pub parts: Vec<Period>,
}

/// Occurrences of one layer can stand in for each other. A need or a turn has no layer, since no other entry's
/// window can stand in for its own.
fn layer(
    &Occurrence { role, children, .. }: &Occurrence,
) -> Option<(&'static str, Option<Parent>, Children)> {
    (!role.has_windows() && !role.is_off()).then(|| (role.into(), role.parent(), children))
}

/// `real` is what some dates have, and `usual` what they would have in the usual week.
pub fn departures(real: &[Occurrence], usual: &[Occurrence]) -> Vec<Departure> {
    let [in_real, in_usual] = [real, usual].map(|all| {
        let key = |occurrence: &Occurrence| (occurrence.entry, occurrence.period);
        let mut sorted = all.to_vec();
        sorted.sort_by_key(key);
        move |occurrence: &Occurrence| {
            let alike = sorted[sorted.partition_point(|other| key(other) < key(occurrence))..].iter();
            occurrence.role.is_off()
                || alike.take_while(|other| key(other) == key(occurrence)).any(|other| other == occurrence)
        }
    });
    let (shared, added): (Vec<_>, Vec<_>) = real.iter().copied().partition(in_usual);
    let skipped =
        usual.iter().filter(|occurrence| !in_real(occurrence)).map(|&occurrence| (occurrence, true));
    let mut unshared: Vec<_> = added.iter().map(|occurrence| (*occurrence, false)).chain(skipped).collect();
    unshared.sort_by_key(|(occurrence, _)| (occurrence.entry, occurrence.period));

    // For the real dates and for the usual week, what each layer takes.
    let mut taken = BTreeMap::new();
    let departure = |&(occurrence, is_skipped): &(Occurrence, bool)| {
        let on_the_other_side = layer(&occurrence).map(|wanted| {
            taken.entry((is_skipped, wanted)).or_insert_with(|| {
                let others = unshared.iter().filter(|&&(_, is_usual)| is_usual != is_skipped);
                let all = shared.iter().chain(others.map(|(other, _)| other));
                Period::joined(all.filter(|other| layer(other) == Some(wanted)).map(|other| other.period))
            })
        });
        let parts = occurrence.period.without(on_the_other_side.map_or(&[], |periods| periods.as_slice()));
        (!parts.is_empty()).then_some(Departure { occurrence, is_skipped, parts })
    };
    unshared.iter().filter_map(departure).collect()
}

impl Departure {
    pub fn touches(&self, period: Period) -> bool {
        period.meets(&self.parts)
    }
}
