//! A contest case as a plan, so that it can be printed as a page or a calendar. This is the one place that knows both.

use crate::contest::{self, Activity};
use crate::household::plan::{Entry, Plan, Role, SplitOver, UserText};
use crate::household::weeks::agreeing_to;
use crate::time::{Minutes, Repeat};

/// The plan of a valid case, with the rules that come nearest to the contest's. It has agreed to the case's own schedule.
pub fn plan_of(activities: &[Activity]) -> Plan {
    let mut plan = Plan::default();
    let rules = &mut plan.settings.rules;
    (rules.split_over, rules.slack, rules.quiet_first) = (SplitOver::Day, Minutes::ZERO, false);
    (rules.shortest, rules.longest) = (None, None);
    for Activity { parent, period } in activities {
        let (id, role) = (plan.next_id(), Role::busy(*parent));
        plan.put(Entry::new(id, role, UserText::EMPTY, period.span(), Repeat::DAILY));
    }
    agreeing_to(&contest::Schedule::of(activities).shifts, plan)
}
