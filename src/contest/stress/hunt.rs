//! The whole search: rounds of cases until one fails, then the smallest input that fails, and what the wrong cases
//! have in common.

use std::time::{Duration, Instant};

use super::account;
use super::process::Runner;
use super::shrink::shrink;
use super::simpler::in_file_order;
use super::trial::{Ending, Failure, Fault, Input, Run, Verdict};
use crate::contest::case::MOST_CASES_IN_THE_CONTEST;
use crate::contest::generator::{Activities, Generator, Size};
use crate::contest::traits::{Traits, in_common, judged};
use crate::random::Random;

const TIME_FOR_SHRINKING: Duration = Duration::from_secs(30);
/// While a hang is shrunk, a run gets at least this, and otherwise a few times what passing runs took.
const SHORTEST_LIMIT: Duration = Duration::from_millis(250);
/// A large case has nearly every trait, so they are looked for in a thousand small ones.
const FILES_FOR_TRAITS: usize = 10;
const SMALL: usize = 6;

#[derive(Clone, Copy)]
pub struct Hunt {
    pub seed: u64,
    pub rounds: u32,
    pub size: Size,
}

pub enum Outcome {
    Passed { cases: usize, wrong_form: Option<String> },
    Failed { round: u32, failure: Failure, in_common: Option<String> },
}

impl Hunt {
    pub const USUAL: Self = Self { seed: 1, rounds: 100, size: Size::Large };

    /// It is an error if the command is no solution at all. Once the runner is stopped, the outcome means nothing.
    pub fn run(self, runner: &mut Runner, progress: &dyn Fn(&str)) -> Result<Outcome, String> {
        let (mut cases, mut wrong_form) = (0, None);
        for (input, round) in self.inputs().zip(1..) {
            let (count, most) = (input.0.len(), input.0.iter().map(Vec::len).max().unwrap_or(0));
            progress(&format!("Round {round} of {}: cases of up to {most} activities", self.rounds));
            match runner.verdict_on(input) {
                Some(Verdict::Passed(form)) => (cases, wrong_form) = (cases + count, wrong_form.or(form)),
                Some(Verdict::Failed(found)) => {
                    refuse_what_does_not_start(&found.run, runner)?;
                    let in_common =
                        (found.fault == Fault::WrongAnswer).then(|| self.in_common(runner)).flatten();
                    let failure = shrink_in_time(found, runner, progress);
                    return Ok(Outcome::Failed { round, failure, in_common });
                }
                None => break,
            }
        }
        runner.why_it_cannot_run().map_or(Ok(Outcome::Passed { cases, wrong_form }), Err)
    }

    /// Their cases grow from two activities to the contest's most, so the first that fails is seldom far from the
    /// smallest.
    pub fn inputs(self) -> impl Iterator<Item = Input> {
        let mut random = Random::new(self.seed);
        (0..self.rounds).map(move |round| {
            // Cubed, so that most rounds are small: they are quick, and they find most bugs.
            let (done, all) = (u128::from(round).pow(3), u128::from(self.rounds - 1).pow(3));
            let more = ((Activities::MOST as u128 - 2) * done)
                .checked_div(all)
                .map_or(Activities::MOST - 2, |more| more as usize);
            let most = (2 + more).min(self.size.most_activities());
            let least = if round % 2 == 0 { 1 } else { most / 2 };
            let seed = random.below(u32::MAX as usize) as u64;
            one_file(&mut Generator::with_activities(seed, Activities { least, most }))
        })
    }

    fn in_common(self, runner: &mut Runner) -> Option<String> {
        let sizes = Activities { least: 1, most: SMALL.min(self.size.most_activities()) };
        let (mut generator, mut cases) = (Generator::with_activities(self.seed, sizes), Vec::new());
        for input in (0..FILES_FOR_TRAITS).map(|_| one_file(&mut generator)) {
            let traits = input.0.iter().map(|case| Traits::of(case)).collect();
            cases.extend(match runner.verdict_on(input)? {
                Verdict::Failed(failure)
                    if ![Fault::WrongAnswer, Fault::WrongForm].contains(&failure.fault) =>
                {
                    return None;
                }
                Verdict::Failed(failure) => judged(traits, &failure.mistakes),
                Verdict::Passed(_) => judged(traits, &[]),
            });
        }
        in_common(cases)
    }
}

fn one_file(generator: &mut Generator) -> Input {
    Input((0..MOST_CASES_IN_THE_CONTEST).map(|_| in_file_order(generator.activities())).collect())
}

/// An interpreter starts well enough with a script that is missing or has a syntax error. That is bad usage,
/// and no case is to blame.
fn refuse_what_does_not_start(failed: &Run, runner: &mut Runner) -> Result<(), String> {
    let never_answers = |run: &Run| matches!(run.ending, Ending::Crashed(_)) && run.output.trim().is_empty();
    match never_answers(failed).then(|| runner.run(&Input::first_sample_case())).flatten() {
        Some(run) if never_answers(&run) => Err(format!(
            "cannot run your command: it fails even on the sample's first case, with no output. \
             Check the script's name, and that it runs by itself.\n{}",
            account::end_of("standard error", &run.errors).join("\n")
        )),
        _ => Ok(()),
    }
}

fn shrink_in_time(failure: Failure, runner: &mut Runner, progress: &dyn Fn(&str)) -> Failure {
    let mut progress = |input: &Input| progress(&format!("Shrinking: {}", input.size()));
    progress(&failure.input);
    let (deadline, full) = (Instant::now() + TIME_FOR_SHRINKING, runner.time_limit);
    let short = (runner.slowest_pass * 4).max(SHORTEST_LIMIT).max(full / 16);
    if failure.fault == Fault::TimeOut && short < full && full < TIME_FOR_SHRINKING / 2 {
        // Each hang costs the whole limit, so shrink under a short one, and then see that the result holds.
        (runner.time_limit, runner.deadline) = (short, Some(deadline - full - Duration::from_secs(1)));
        let shrunk = shrink(failure.clone(), runner, &mut progress);
        (runner.time_limit, runner.deadline) = (full, Some(deadline));
        if let Some(Verdict::Failed(confirmed)) = runner.verdict_on(shrunk.input) {
            return confirmed;
        }
    }
    runner.deadline = Some(deadline);
    shrink(failure, runner, &mut progress)
}
