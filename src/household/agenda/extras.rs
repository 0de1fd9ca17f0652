//! Turns what entries would take by themselves into what they take together: time off is cut out, cover
//! is lengthened within its opening hours, rest is put next to work, and sleep in turns becomes both sleep and a turn.

use std::collections::BTreeMap;

use itertools::{Itertools, iproduct};

use super::occurrence::{Occurrence, Source};
use super::opening_hours::lengthened;
use super::rest::rests;
use crate::household::plan::{Children, Entry, Need, Role};
use crate::time::Period;

/// The occurrences in the order of their sources. The sleep of any sleep in turns follows.
pub fn worked_in(mut sources: Vec<Source>) -> [Vec<Occurrence>; 2] {
    let time_off = sources.iter().filter(|source| source.entry.role.is_off());
    let time_off = time_off
        .flat_map(|off| off.occurrences.iter().map(|occurrence| (off.entry, occurrence.period)))
        .collect_vec();
    let off_from = |entry: &Entry, is_an_event, child| {
        let removes = |off: &Entry| off.children.contains(child) && off.removes(entry, is_an_event);
        Period::joined(time_off.iter().filter(|(off, _)| removes(off)).map(|&(_, period)| period))
    };
    let cut_out = |Source { entry, is_an_event, occurrences }: &mut Source| {
        // Children with the same time off stay in one occurrence.
        let mut groups = BTreeMap::<Vec<Period>, Children>::new();
        for child in occurrences.first().map_or(Children::NONE, |occurrence| occurrence.children).iter() {
            let group = groups.entry(off_from(entry, *is_an_event, child)).or_insert(Children::NONE);
            *group = group.with(child);
        }
        let all = iproduct!(&groups, std::mem::take(occurrences));
        occurrences.extend(all.flat_map(|((off, &children), occurrence)| {
            what_is_left(Occurrence { children, ..occurrence }, entry, off)
        }));
        occurrences.sort_by_key(|occurrence| occurrence.period);
        occurrences.dedup_by(|next, kept| {
            let is_the_same = (next.period, next.role) == (kept.period, kept.role);
            kept.children = next.children.iter().filter(|_| is_the_same).fold(kept.children, Children::with);
            is_the_same
        });
    };
    sources.iter_mut().filter(|source| !time_off.is_empty() && source.entry.rest.is_none()).for_each(cut_out);
    for index in 0..sources.len() {
        let entry = sources[index].entry;
        if entry.open.is_some() {
            sources[index].occurrences = lengthened(&sources, index, |child| off_from(entry, false, child));
        }
    }
    for index in 0..sources.len() {
        if sources[index].entry.rest.is_some() {
            sources[index].occurrences = rests(&sources, index);
            cut_out(&mut sources[index]);
        }
    }
    let (mut all, mut sleep) = (Vec::new(), Vec::new());
    for Source { entry, occurrences, .. } in sources {
        if entry.role == Role::Asleep && entry.is_in_turns() {
            all.extend(occurrences.iter().map(|&occurrence| Occurrence { role: Role::Turn, ..occurrence }));
            sleep.extend(occurrences);
        } else {
            all.extend(occurrences);
        }
    }
    [all, sleep]
}

fn what_is_left(occurrence: Occurrence, entry: &Entry, off: &[Period]) -> Vec<Occurrence> {
    let parts = occurrence.period.without(off);
    match occurrence.role {
        Role::Need(need @ Need { is_a_total: true, length: Some(total), .. }) => {
            let minutes_off = occurrence.period.length() - parts.iter().map(|part| part.length()).sum();
            let role = Role::Need(Need { length: Some(total - minutes_off), ..need });
            Vec::from_iter((total > minutes_off).then_some(Occurrence { role, ..occurrence }))
        }
        _ if entry.has_windows() => Vec::from_iter((!parts.is_empty()).then_some(occurrence)),
        _ => {
            // Nobody makes the journey for work that is off.
            let itself = occurrence.period.widened(-entry.parents_travel());
            let left = parts.into_iter().filter(|part| part.overlaps(itself));
            left.map(|period| Occurrence { period, ..occurrence }).collect()
        }
    }
}
