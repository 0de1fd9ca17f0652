//! Changes to a plan that mend what is wrong, or give fewer exchanges. Each is solved, not estimated, and only what
//! a family might take up is tried.

mod moves;
mod rules;

use itertools::Itertools;
use moves::{Goal, Moves};

use super::change::Offer;
use crate::household::agenda::Agenda;
use crate::household::weeks::{Solution, Trials};

/// The changes to the activities that mend something. They are the most urgent, so they can be shown first.
pub fn mending_moves(now: &Solution, trials: &mut Trials) -> Vec<Offer> {
    Moves::best(now, Goal::LessHarm, trials)
}

/// All the other changes.
pub fn improvements(now: &Solution, trials: &mut Trials) -> Vec<Offer> {
    // What beats a schedule that is not proven may owe that to chance.
    if !now.schedule.is_proven() {
        return Vec::new();
    }
    type Search = fn(&Solution, &mut Trials) -> Vec<Offer>;
    let (is_a_draft, is_usual) = (now.plan.agreed.is_none(), !has_one_offs(&now.agenda));
    // An agreed week does not move to save an exchange, so no small change would.
    let searches: [(bool, Search); 5] = [
        (is_usual && is_a_draft, rules::more_slack),
        (is_usual, |now, trials| Vec::from_iter(rules::longer_stretches(now, trials))),
        (is_a_draft, |now, trials| Moves::best(now, Goal::FewerExchanges, trials)),
        (is_usual, |now, trials| Vec::from_iter(rules::nights_in_turn(now, trials))),
        (is_usual && is_a_draft, |now, trials| Vec::from_iter(rules::quiet_nights(now, trials))),
    ];
    let searches = searches.iter().filter(|(applies, _)| *applies).collect_vec();
    trials.each(&searches, |trials, (_, search)| search(now, trials)).concat()
}

/// Whether this is a real week with something that other weeks lack. No change to every week is offered for it.
pub fn has_one_offs(agenda: &Agenda) -> bool {
    agenda.departures.iter().any(|departure| departure.touches(agenda.cycle.period()))
}
