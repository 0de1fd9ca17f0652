//! Runs the learner's program in the background, or reads their answers, whenever a case lacks its mark.

use std::path::Path;
use std::time::Duration;

use itertools::{Itertools, chain};

use super::attempt::{Attempt, Finding, Mark, Trouble, judge};
use super::cases::{Cases, items_of};
use super::state::Day;
use crate::contest::greedy::fewest_exchanges;
use crate::contest::stress::{Ending, Hunt, Input, Outcome, Runner};
use crate::contest::traits::MOST_EXAMINED;
use crate::contest::{Activity, CaseNumber, MAX_CASES};
use crate::store::{listing, paths};
use crate::text::{capitalised, counted, encoding};
use crate::tui::app::App;
use crate::tui::worker::{Wake, Worker};

/// After a crash on a whole file, this many cases are run one by one, to find those that it crashes on.
const CASES_TRIED_ALONE: usize = 100;

type Batch = Vec<(CaseNumber, Vec<Activity>)>;

/// Returns true if something was found.
pub fn work(app: &mut App<Day>, wake: &Wake) -> bool {
    let Day { attempt: Some(attempt), cases, open, .. } = &mut app.screen else { return false };
    if attempt.is_live() && attempt.worker.is_none() {
        let (command, turn, is_hunting) =
            (attempt.program.clone(), attempt.turn.0.clone(), attempt.hunt.is_some());
        let batch = if is_hunting { Batch::new() } else { unmarked(attempt, cases, *open) };
        if batch.is_empty() && !is_hunting {
            return false;
        }
        attempt.worker = Some(Worker::start(wake, move |stop, report| {
            let (_turn, is_stopped) = (turn.lock(), || stop.is_raised());
            let mut runner = Runner::new(&command, &is_stopped);
            let progress = |text: &str| report(Finding::Progress(text.into()));
            report(match is_hunting {
                true => Finding::Hunted(Hunt::USUAL.run(&mut runner, &progress)),
                false => run(&mut runner, batch),
            });
        }));
    }
    // A program takes longer to start than a frame should wait.
    let Some(finding) = attempt.worker.as_ref().and_then(|worker| worker.finding(Duration::ZERO)) else {
        return false;
    };
    match finding {
        Finding::Progress(text) => attempt.hunt = Some(text),
        Finding::Marks(marks, trouble) => {
            (attempt.worker, attempt.trouble) = (None, trouble.or(attempt.trouble.take()));
            attempt.add(marks);
            show_the_smallest(app);
        }
        Finding::Hunted(outcome) => {
            (attempt.worker, attempt.hunt) = (None, None);
            show_the_catch(app, outcome);
        }
    }
    true
}

fn unmarked(attempt: &Attempt, cases: &Cases, open: CaseNumber) -> Batch {
    let first = |count: usize| (0..cases.count().min(count)).map(CaseNumber::from_index);
    // The contest has no case without activities, so a solution need not cope with one.
    let can_be_run =
        |activities: &[Activity]| !activities.is_empty() && fewest_exchanges(activities).is_some();
    let is_wanted = |&case: &CaseNumber| attempt.mark(case).is_none() && can_be_run(&cases.activities(case));
    let wanted = match attempt.trouble.as_ref().map(|trouble| trouble.cases_to_try) {
        None => first(MOST_EXAMINED).merge([open]).dedup().filter(is_wanted).collect(),
        Some(Some(count)) => Vec::from_iter(chain([open], first(count)).find(is_wanted)),
        Some(None) => Vec::new(),
    };
    wanted.into_iter().map(|case| (case, cases.activities(case))).collect()
}

fn run(runner: &mut Runner, batch: Batch) -> Finding {
    let Some(run) = runner.run(&Input(batch.iter().map(|(_, activities)| activities.clone()).collect()))
    else {
        let words = capitalised(&runner.why_it_cannot_run().unwrap_or_default());
        return Finding::Marks(Vec::new(), Some(Trouble { words, cases_to_try: None }));
    };
    let judged = judge(&run.output, batch.iter().cloned(), matches!(run.ending, Ending::Done));
    let last_error = encoding::lines(&run.errors).filter(|line| !line.trim().is_empty()).last();
    let (mistake, detail) = match (run.trouble(runner.time_limit), &judged) {
        (Some(ending), _) => (format!("your program {ending}"), last_error),
        (None, Err(problem)) => ("its output is not understood".into(), Some(problem.message.as_str())),
        (None, Ok(_)) => return Finding::Marks(judged.unwrap_or_default(), None),
    };
    let words = chain([mistake.as_str()], detail).map(|sentence| capitalised(sentence.trim())).join(". ");
    let cases_to_try = Some(if let Ending::Crashed(_) = run.ending { CASES_TRIED_ALONE } else { 0 });
    let marks = match &batch[..] {
        [(case, activities)] => vec![(*case, Mark::failed(mistake, activities))],
        // The last line may be cut off.
        _ => judged.into_iter().flatten().dropping_back(1).collect(),
    };
    Finding::Marks(marks, Some(Trouble { words, cases_to_try }))
}

fn show_the_smallest(app: &mut App<Day>) {
    let attempt =
        app.screen.attempt.as_ref().filter(|attempt| attempt.may_choose_the_case && app.layers.is_empty());
    if let Some(case) = attempt.and_then(Attempt::smallest_wrong) {
        app.screen.go_to(case);
    }
}

fn show_the_catch(app: &mut App<Day>, outcome: Result<Outcome, String>) {
    let (cases, in_common) = match outcome {
        Ok(Outcome::Failed { failure, in_common, .. }) => (failure.input.0, in_common),
        Ok(Outcome::Passed { cases, .. }) => {
            return app.inform(format!("No failing case was found: all {} right", counted(cases, "case")));
        }
        Err(cause) => return app.fail(capitalised(&cause)),
    };
    if app.screen.cases.count() + cases.len() > MAX_CASES {
        return app.fail("This file has no room for another case");
    }
    // A form that is open is about the case that was.
    app.layers.retain(|layer| !layer.pins_the_file());
    cases.iter().for_each(|case| app.screen.add_case(items_of(case)));
    if let Some(attempt) = &mut app.screen.attempt {
        attempt.in_common = in_common.or(attempt.in_common.take());
    }
    let (case, alone) =
        (app.screen.open, if cases.len() > 1 { ". It fails only after the case before it" } else { "" });
    app.inform(format!("Added the smallest failing case that was found, as case {case}{alone}. w shows why"));
}

pub fn find_a_failing_case(app: &mut App<Day>) {
    let Some(attempt) = app.screen.attempt.as_mut().filter(|attempt| attempt.is_live()) else {
        return app.inform("To test your own program, start with: handover -- YOUR COMMAND");
    };
    (attempt.worker, attempt.hunt) = (None, attempt.hunt.is_none().then(|| "Starting".into()));
}

/// Marks the cases by a file of answers, and goes to the smallest wrong one.
pub fn open_answers(app: &mut App<Day>, path: &Path) -> Result<(), String> {
    let mut attempt = Attempt::new(&[], Some(path.into()));
    read_answers(&mut attempt, &app.screen.cases)?;
    let smallest = attempt.smallest_wrong();
    app.screen.attempt = Some(attempt);
    smallest.into_iter().for_each(|case| app.screen.go_to(case));
    Ok(())
}

/// The answers are taken to be for the file as it is on disk, without unsaved edits.
fn read_answers(attempt: &mut Attempt, cases: &Cases) -> Result<(), String> {
    let Some(path) = &attempt.file else { return Ok(()) };
    let marks = listing::read_answers(path).and_then(|output| judge(&output, cases.as_saved(), true));
    attempt.add(marks.map_err(|problem| problem.in_file(&paths::shown(path)))?);
    for case in cases.modified() {
        attempt.follow(case, cases.saved_activities(case), &cases.activities(case));
    }
    Ok(())
}

pub fn mark_again(Day { attempt, cases, .. }: &mut Day) {
    let Some(attempt) = attempt else { return };
    attempt.forget();
    attempt.trouble = read_answers(attempt, cases).err().map(|words| Trouble { words, cases_to_try: None });
}

/// Returns true if the screen must be drawn again.
pub fn tick(app: &mut App<Day>) -> bool {
    let is_outdated = app.screen.attempt.as_mut().is_some_and(Attempt::is_outdated);
    if is_outdated {
        mark_again(&mut app.screen);
    }
    is_outdated
}
