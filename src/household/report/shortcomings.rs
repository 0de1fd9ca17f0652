//! What a schedule does not meet, as one plain sentence each. Equal days are said once.

use super::sentences::{Report, by_days};
use crate::household::explain::{Shortcoming, ShortcomingKind, has_one_offs, shortcomings};
use crate::text::{capitalised, counted};
use crate::time::{Day, Days, Minutes, Period};

pub struct Worded {
    pub days: Days,
    pub sentence: String,
    /// The sentence with its days in short, for a narrow screen.
    pub brief: String,
}

impl Report<'_> {
    /// Every clash, and then every other shortcoming.
    pub fn troubles(self) -> Vec<String> {
        self.troubles_of(&self.clashes(), &shortcomings(self.agenda, self.schedule))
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
        let troubles = self.troubles_of(clashes, &shortcomings(self.agenda, self.schedule)).into_iter();
        troubles.chain(unproven).chain(self.not_kept()).map(|trouble| format!("{week}{trouble}")).collect()
    }

    pub fn troubles_of(self, clashes: &[Period], shortcomings: &[Shortcoming]) -> Vec<String> {
        let clashes = self.worded_clashes(clashes).into_iter().map(|(_, sentence)| sentence);
        clashes.chain(self.worded(shortcomings).into_iter().map(|worded| worded.sentence)).collect()
    }

    /// All but clashes, the most important first.
    pub fn worded(self, shortcomings: &[Shortcoming]) -> Vec<Worded> {
        let words = |shortcoming: &Shortcoming| {
            (shortcoming.day.is_some() && self.is_weekly(), self.shortcoming(shortcoming))
        };
        let shortcomings = shortcomings
            .iter()
            .map(|shortcoming| (shortcoming.day.unwrap_or(Day::FIRST), words(shortcoming)));
        let date =
            |days: Days| Some(self.week()?.on(days.iter().next()?).in_short()).filter(|_| days.count() == 1);
        let grouped = by_days(shortcomings).into_iter().map(|(days, (has_days, text))| match has_days {
            true => Worded {
                days,
                brief: format!("{}: {text}", days.in_short()),
                sentence: format!("{}: {text}", date(days).unwrap_or(capitalised(&days.in_words()))),
            },
            false => Worded { days: Days::DAILY, brief: text.clone(), sentence: text },
        });
        grouped.collect()
    }

    fn shortcoming(self, shortcoming: &Shortcoming) -> String {
        let if_weekly = |words| if shortcoming.day.is_none() { words } else { "" };
        let whose = |id| (self.name(self.entry(id).role.list()), self.label(self.entry(id)));
        let what = match shortcoming.kind {
            ShortcomingKind::RunsTooClose(one, next) => {
                let [one, next] = [one, next]
                    .map(|run| format!("{} at {}", self.run_in_words(run), self.clock.time(run.at)));
                format!("One of you can't {one} and {next}")
            }
            ShortcomingKind::Shortfall { need, asked, got } => {
                let (name, label) = whose(need);
                let some = format!("only {} of {}{}", got.in_short(), asked.in_short(), if_weekly(" a week"));
                format!("{name} gets {} for {label}", if got == Minutes::ZERO { "no time" } else { &some })
            }
            ShortcomingKind::MissingTurn { turn, parent, missing, .. } => {
                let turns = format!("{} turn", self.label(self.entry(turn)));
                format!("{} misses {}", self.name(parent), counted(missing, &turns))
            }
            ShortcomingKind::LongStretch { parent, length } => match shortcoming.day {
                None => format!("{} never has a break", self.name(parent)),
                Some(_) => format!("{} has {} without a break", self.name(parent), length.in_short()),
            },
            ShortcomingKind::Miss { parent, over } => {
                let (name, week) = (self.name(parent), if_weekly(" of the week"));
                format!("{name} does {} more than a fair share{week}", over.in_short())
            }
            ShortcomingKind::UnkeptDuty { duty, minutes } => {
                let (name, label) = whose(duty);
                let part = (minutes < self.entry(duty).span.length()).then(|| minutes.in_short() + " of ");
                format!("{name} can't do {}{label}", part.unwrap_or_default())
            }
        };
        let Some(cause) = shortcoming.cause.map(|cause| self.entry(cause)) else { return what };
        let on = match shortcoming.kind {
            ShortcomingKind::MissingTurn { on: Some(Days::DAILY), .. } => " every day".into(),
            ShortcomingKind::MissingTurn { on: Some(days), .. } => format!(" on {}", days.in_words()),
            _ => String::new(),
        };
        let verbs = [("work", "works"), ("away", "is away"), ("sleep", "sleeps")];
        let verb = verbs.into_iter().find(|(label, _)| cause.label.matches(label));
        match cause.role.parent().zip(verb) {
            Some((parent, (_, verb))) => format!("{what}, as {} {verb}{on}", self.name(parent)),
            None => format!("{what}, because of {}{on}", self.activity(cause)),
        }
    }
}
