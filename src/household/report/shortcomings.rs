//! What a schedule does not meet, as one plain sentence each. Equal days are said once.

use itertools::{Itertools, chain};

use super::blame::greatest;
use super::sentences::{Report, by_days};
use crate::care::{Carer, Parent};
use crate::household::agenda::{Occurrence, Run};
use crate::household::explain::{has_one_offs, off_duty_in, waking_periods};
use crate::household::plan::Role;
use crate::household::solver::{MissingTurns, Share, Shortfall, Stretch};
use crate::text::counted;
use crate::time::{DAY, Day, Days, Minute, Minutes, Period};

struct Shortcoming {
    /// When it is, unless it is about the week as a whole.
    period: Option<Period>,
    words: String,
    /// Whether the plan's own fixed times make it so in every week, so that whoever wrote them expects it.
    is_built_in: bool,
}

impl Report<'_> {
    /// Every clash, and then every other shortcoming.
    pub fn troubles(self) -> Vec<String> {
        self.troubles_of(&self.clashes())
    }

    /// The warnings of a real week that its `usual` week lacks. Those that every week has are said once, of that.
    pub fn warnings_beyond(self, usual: Report) -> Vec<String> {
        let is_as_usual = !has_one_offs(self.agenda);
        let usual_clashes = usual.clashes();
        let is_usual = |clash: &Period| usual_clashes.contains(&usual.agenda.cycle.starting_within(*clash));
        let (known, new): (Vec<_>, Vec<_>) = self.clashes().into_iter().partition(is_usual);
        let of_this_week = if is_as_usual && new.is_empty() { Vec::new() } else { self.warnings_of(&new) };
        let every_week = if is_as_usual || !known.is_empty() { usual.warnings() } else { Vec::new() };
        [every_week, of_this_week].concat()
    }

    /// The troubles as warnings, for outputs that have no place for them and may be of several weeks.
    pub fn warnings(self) -> Vec<String> {
        self.warnings_of(&self.clashes())
    }

    fn warnings_of(self, clashes: &[Period]) -> Vec<String> {
        let unproven = (!self.schedule.is_proven()).then(|| {
            "this plan is too complex to prove its schedule the best, so a better one may exist".into()
        });
        let week = self.week().map_or(String::new(), |week| format!("{}: ", week.dates().in_words()));
        let troubles = self.troubles_of(clashes).into_iter();
        troubles.chain(unproven).chain(self.not_kept()).map(|trouble| format!("{week}{trouble}")).collect()
    }

    fn troubles_of(self, clashes: &[Period]) -> Vec<String> {
        chain(self.worded_clashes(clashes), self.shortcomings(true)).map(|(_, sentence)| sentence).collect()
    }

    /// All but clashes, the most important first, each with its days.
    pub fn shortcomings(self, with_those_built_in: bool) -> Vec<(Days, String)> {
        let (cycle, outcome) = (self.agenda.cycle, &self.schedule.outcome);
        let runs = self
            .agenda
            .childcare
            .distinct_runs()
            .filter(|run| self.schedule.is_to_come(run.journey()))
            .collect_vec();
        let all = chain!(
            runs.into_iter().tuple_combinations().filter_map(|runs| self.too_close(runs)),
            outcome.shortfalls.iter().filter_map(|shortfall| self.shortfall(shortfall)),
            self.agenda.starting().filter_map(|occurrence| self.unkept_duty(occurrence)),
            outcome.missing_turns.iter().map(|missing| self.missing_turns(missing)),
            outcome.stretches.iter().filter_map(|stretch| self.long_stretch(stretch)),
            outcome.shares.iter().filter_map(|share| self.miss(share)),
        );
        let on_its_day = |Shortcoming { period, words, .. }| {
            let day = period
                .filter(|_| self.is_weekly())
                .map(|period| cycle.day_at(period.start.max(Minute::MIDNIGHT)));
            (day.unwrap_or(Day::FIRST), (day.is_some(), words))
        };
        let groups = by_days(
            all.filter(|shortcoming| with_those_built_in || !shortcoming.is_built_in).map(on_its_day),
        );
        let sentence = |(days, (has_days, words)): (Days, (bool, String))| match (
            days.iter().exactly_one(),
            self.week(),
        ) {
            _ if !has_days => (Days::DAILY, words),
            (Ok(day), Some(week)) => (days, format!("{}: {words}", week.on(day).in_short())),
            (Ok(day), None) => (days, format!("{}: {words}", day.name())),
            (Err(_), _) => (days, format!("{}: {words}", days.in_short())),
        };
        groups.into_iter().map(sentence).collect()
    }

    /// The second run must follow the first by at least the longer of their two ways.
    fn too_close(self, (one, next): (Run, Run)) -> Option<Shortcoming> {
        (one.place != next.place && next.at - one.at < one.travel.max(next.travel)).then(|| {
            let runs =
                [one, next].map(|run| format!("{} at {}", self.run_in_words(run), self.clock.time(run.at)));
            let words = format!("One of you can't {}", runs.join(" and "));
            Shortcoming { period: Some(Period::at(one.at)), words, is_built_in: false }
        })
    }

    fn shortfall(self, &Shortfall { entry, window, asked, got }: &Shortfall) -> Option<Shortcoming> {
        let (need, label) = (self.entry(entry).role.need()?, self.label(self.entry(entry)));
        let windows = window.map_or_else(|| self.agenda.starts_of(entry).collect(), |window| vec![window]);
        let on_duty =
            |&window: &Period| window.without(&off_duty_in(window, need, self.agenda, self.schedule));
        let mut suspects = self.keeping_on_duty(need.parent, &windows.iter().flat_map(on_duty).collect_vec());
        let rivals = self.time_away(need.parent).filter(|&(other, _)| other != entry && !need.is_a_total);
        suspects.extend(self.shares(rivals, &windows));
        let some =
            format!("only {} of {}{}", got.in_short(), asked.in_short(), window.map_or(" a week", |_| ""));
        let got = if got == Minutes::ZERO { "no time" } else { &some };
        let words = format!(
            "{} gets {got} for {label}{}",
            self.name(need.parent),
            self.because_of(greatest(suspects))
        );
        Some(Shortcoming { period: window, words, is_built_in: false })
    }

    fn unkept_duty(self, &Occurrence { entry, role, period, .. }: &Occurrence) -> Option<Shortcoming> {
        let (Role::Duty(parent), true) = (role, self.schedule.is_to_come(period)) else { return None };
        let kept = chain(self.schedule.periods_of(parent), self.schedule.periods_of(Carer::Together));
        let unkept = self.agenda.cycle.without(period, &Period::joined(kept));
        let (minutes, duty): (Minutes, _) =
            (unkept.iter().map(|period| period.length()).sum1()?, self.entry(entry));
        let in_the_way = [Role::Cover, Role::Duty(parent.partner())];
        let suspects =
            self.occurrences(|role| in_the_way.contains(&role) || role.busy_parent() == Some(parent));
        let cause = greatest(self.shares(suspects, &unkept));
        let part = if minutes < duty.span.length() { minutes.in_short() + " of " } else { String::new() };
        let words =
            format!("{} can't do {part}{}{}", self.name(parent), self.label(duty), self.because_of(cause));
        let is_built_in = cause.is_some_and(|cause| self.is_usual_and_fixed(cause));
        Some(Shortcoming { period: Some(period), words, is_built_in })
    }

    fn missing_turns(self, &MissingTurns { entry, parent, count }: &MissingTurns) -> Shortcoming {
        let others =
            self.schedule.turns().filter(|window| window.entry == entry && window.taker != Some(parent));
        let others = others.map(|window| window.period).collect_vec();
        let cause = greatest(self.keeping_on_duty(parent.partner(), &others));
        let blocked =
            others.iter().filter(|&&window| cause.is_some_and(|cause| self.agenda.touches(cause, window)));
        let days = Days::of(blocked.map(|window| self.agenda.cycle.day_at(window.start).weekday()));
        let on = |days: Days| format!("{} {}", if days == Days::DAILY { "" } else { " on" }, days.in_words());
        let turns = counted(count, &format!("{} turn", self.label(self.entry(entry))));
        let why = self.because_of(cause) + &days.map_or(String::new(), on);
        let is_built_in = cause.is_some_and(|cause| self.is_usual_and_fixed(cause));
        Shortcoming { period: None, words: format!("{} misses {turns}{why}", self.name(parent)), is_built_in }
    }

    fn long_stretch(self, stretch @ &Stretch { period, parent }: &Stretch) -> Option<Shortcoming> {
        let (cycle, longest) = (self.agenda.cycle, self.agenda.rules.longest?);
        if stretch.is_within(longest, cycle) || !self.schedule.is_to_come(period) {
            return None;
        }
        let causes = self.keeping_on_duty(parent, &[period]);
        let is_built_in =
            causes.iter().any(|&(entry, minutes)| minutes > longest && self.is_usual_and_fixed(entry));
        let period = Some(period).filter(|_| !stretch.never_ends(cycle));
        let what = period.map_or("never has a break".into(), |period| {
            format!("has {} without a break", period.length().in_short())
        });
        let words = format!("{} {what}{}", self.name(parent), self.because_of(greatest(causes)));
        Some(Shortcoming { period, words, is_built_in })
    }

    fn miss(self, share: &Share) -> Option<Shortcoming> {
        let parent = (share.miss > Minutes::ZERO).then_some(Parent::ahead_by(share.lead().0))?;
        let waking = share.period.parts_in(&waking_periods(parent, self.agenda, self.schedule)).collect_vec();
        let suspects = self.keeping_on_duty(parent, &waking);
        // An entry is the cause only if entries take more than the share allows. Else it is turns and limits.
        let is_forced =
            suspects.iter().map(|suspect| suspect.1).sum::<Minutes>() > share.waking[parent] - share.miss;
        let period = Some(share.period).filter(|period| period.length() == DAY);
        let (over, week) = (share.lead().abs().in_short(), period.map_or(" of the week", |_| ""));
        let why = self.because_of(greatest(suspects).filter(|_| is_forced));
        let words = format!("{} does {over} more than a fair share{week}{why}", self.name(parent));
        Some(Shortcoming { period, words, is_built_in: false })
    }
}
