//! Which agreed week a usual week follows, and what agreeing stores.

use std::sync::Arc;

use super::sequence::Weeks;
use super::usual::Usual;
use crate::care::Shift;
use crate::household::agenda::Agenda;
use crate::household::plan::{AgreedWeek, Agreement, DaySchedule, Plan, Record, Series};
use crate::time::{Date, Rota, Week};

/// Agreeing looks this far ahead for a `from` or an `until`.
const WEEKS_IN_A_YEAR: i32 = 53;

impl Weeks {
    pub(super) fn usual_of(&mut self, week: Week) -> Arc<Usual> {
        let agenda = Agenda::usual(&self.plan, week);
        let agreed = self.agreed_week_for(&agenda);
        self.known.solve(&self.plan, agenda, agreed, &mut self.effort)
    }

    /// The plan, agreed to its usual weeks as they are.
    pub fn agreeing(&mut self) -> Plan {
        let mut plan = self.plan.clone();
        plan.agreed = Some(self.agreement().into());
        if let Some(record) = plan.record.as_mut().filter(|record| record.is_stale(self.now)) {
            let (balance, (days, accounts)) = (record.balance.clone(), Default::default());
            *record = Record { saved_at: self.now, balance, days, accounts }.into();
        }
        plan
    }

    /// The first of each kind of usual week in the rota that begins with `first`.
    pub fn weeks_of_the_rota(&self, first: Week) -> Vec<Week> {
        let mut distinct: Vec<Agenda> = Vec::new();
        for week in first.onwards(self.plan.rota_in(first).weeks()) {
            let agenda = Agenda::usual(&self.plan, week);
            distinct.extend((!distinct.iter().any(|known| known.is_alike(&agenda))).then_some(agenda));
        }
        distinct.iter().map(|agenda| agenda.week).collect()
    }

    fn agreement(&mut self) -> Agreement {
        let mut agreement = Agreement { weeks: Vec::new(), series: Vec::new() };
        for week in self.now.date.week().onwards(self.weeks_to_agree()) {
            let agreed = self.usual_of(week).as_agreed(&self.plan);
            let index = agreement.weeks.iter().position(|known| *known == agreed).unwrap_or_else(|| {
                agreement.weeks.push(agreed);
                agreement.weeks.len() - 1
            });
            if *agreement.week_for(week) != agreement.weeks[index] {
                agreement.series.push(Series { first: week, rota: self.rota_in(week), index });
            }
        }
        agreement
    }

    /// A year, and one round of the rota that is in force then. One week will do if all are alike.
    fn weeks_to_agree(&self) -> i32 {
        let varies =
            self.plan.has(|entry| !entry.is_one_off() && entry.repeat.from.or(entry.repeat.until).is_some())
                || self.plan.agreed.as_ref().is_some_and(|agreed| agreed.weeks.len() > 1);
        let rota = self.rota_in(self.now.date.week().plus(WEEKS_IN_A_YEAR));
        if varies { WEEKS_IN_A_YEAR + rota.weeks() } else { 1 }
    }

    /// Weeks that were agreed in turn go on in turn, even if the entries that set them apart are gone.
    fn rota_in(&self, week: Week) -> Rota {
        let begun =
            self.plan.agreed.iter().flat_map(|agreed| &agreed.series).rfind(|series| series.first <= week);
        begun.map_or(self.plan.rota_in(week), |series| self.plan.rota_in(week).with(series.rota.every()))
    }

    /// Returns none if the week is planned afresh.
    fn agreed_week_for(&mut self, agenda: &Agenda) -> Option<AgreedWeek> {
        let (week, this_week) = (agenda.week, self.now.date.week());
        let agreement = match self.plan.agreed.clone() {
            Some(agreement) => agreement,
            None if week.weeks_since(this_week) < self.weeks_to_agree().max(WEEKS_IN_A_YEAR) => return None,
            None => self.agreement().into(),
        };
        let stored = agreement.week_for(week);
        if let Some(unedited) =
            [stored].into_iter().chain(&agreement.weeks).find(|agreed| agenda.was_agreed_as(agreed))
        {
            return Some(unedited.clone());
        }
        // If no coming week has been edited, this one differs only by an entry that has ended in it and was deleted.
        let is_unedited = |week| Agenda::usual(&self.plan, week).was_agreed_as(agreement.week_for(week));
        let mut coming = week.plus(1).onwards(self.rota_in(week).weeks());
        if week == this_week && self.plan.record.is_some() && coming.all(is_unedited) {
            return Some(AgreedWeek {
                fingerprint: Some(agenda.fingerprint(&stored.days)),
                ..stored.clone()
            });
        }
        self.is_kept(week).then(|| stored.clone())
    }
}

/// The plan, agreed to one day's `shifts` for every day. They must keep to its fixed times.
pub fn agreeing_to(shifts: &[Shift], mut plan: Plan) -> Plan {
    let days = vec![DaySchedule { shifts: shifts.into(), needs: Vec::new() }; 7];
    let fingerprint = Some(Agenda::usual(&plan, Date::ORIGIN.week()).fingerprint(&days));
    let weeks = vec![AgreedWeek { days, fingerprint, is_proven: true }];
    plan.agreed = Some(Agreement { weeks, series: Vec::new() }.into());
    plan
}
