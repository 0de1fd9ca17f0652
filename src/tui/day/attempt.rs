//! The learner's answers, from their program or from a file, and the mark that each case gets.
//!
//! A mark is never stale. It is taken away when its case is edited, and all are when a watched file changes.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use itertools::chain;

use crate::contest::answers::{self, FROM_ZERO};
use crate::contest::greedy::fewest_exchanges;
use crate::contest::stress::Outcome;
use crate::contest::traits::{MOST_EXAMINED, Traits, in_common};
use crate::contest::{Activity, CaseNumber};
use crate::store::Digest;
use crate::text::{Problem, counted};
use crate::tui::worker::Worker;

#[derive(Default)]
pub struct Attempt {
    /// The program's command line. It is empty if the answers come from a `file`.
    pub program: Vec<OsString>,
    pub file: Option<PathBuf>,
    /// How the watched files looked.
    stamp: Vec<Option<Digest>>,
    marks: BTreeMap<CaseNumber, Mark>,
    /// The marks of cases that have been edited since, for when an edit is undone.
    set_aside: Vec<(CaseNumber, Vec<Activity>, Mark)>,
    /// What is wrong beyond single answers.
    pub trouble: Option<Trouble>,
    pub wrong: Vec<CaseNumber>,
    pub in_common: Option<String>,
    /// The screen may jump to the smallest wrong case until the user has gone anywhere.
    pub may_choose_the_case: bool,
    /// What the search for a failing case is doing, while it goes on.
    pub hunt: Option<String>,
    pub worker: Option<Worker<Finding>>,
    pub turn: Turn,
}

/// It is held while the program runs, so that it never runs twice at once.
#[derive(Default)]
pub struct Turn(pub Arc<Mutex<()>>);

pub struct Mark {
    /// "you gave 4", or "your program crashed". None if the answer is right.
    pub mistake: Option<String>,
    /// It is none unless the answer is a number.
    traits: Option<Traits>,
    size: usize,
}

pub struct Trouble {
    pub words: String,
    /// How many of the first cases are still worth a run of their own. The open one always is, unless this is none.
    pub cases_to_try: Option<usize>,
}

pub enum Finding {
    Marks(Vec<(CaseNumber, Mark)>, Option<Trouble>),
    Progress(String),
    Hunted(Result<Outcome, String>),
}

impl Mark {
    pub fn failed(mistake: String, activities: &[Activity]) -> Self {
        Self { mistake: Some(mistake), traits: None, size: activities.len() }
    }
}

/// A mark for each of `cases` that is valid. `output` numbers them from 1. If it is not `is_whole`, a case that it
/// lacks gets none.
pub fn judge(
    output: &str,
    cases: impl Iterator<Item = (CaseNumber, Vec<Activity>)>,
    is_whole: bool,
) -> Result<Vec<(CaseNumber, Mark)>, Problem> {
    let (mut right, mut marks) = (Vec::new(), Vec::new());
    for (case, activities) in cases {
        let answer = fewest_exchanges(&activities);
        let traits = (answer.is_some() && right.len() < MOST_EXAMINED).then(|| Traits::of(&activities));
        right.push(answer.unwrap_or(0));
        marks.push(answer.map(|_| (case, Mark { mistake: None, traits, size: activities.len() })));
    }
    let judgement = answers::judge(output, &right)?;
    if judgement.counts_from_zero {
        return Err(Problem::whole(FROM_ZERO));
    }
    for mistake in judgement.mistakes {
        let Some(place) = mistake.case.map(|case| &mut marks[case.index()]) else { continue };
        place.take_if(|_| !is_whole && !mistake.is_a_number);
        if let Some((_, mark)) = place {
            (mark.mistake, mark.traits) =
                (Some(mistake.verdict), mark.traits.filter(|_| mistake.is_a_number));
        }
    }
    Ok(marks.into_iter().flatten().collect())
}

impl Attempt {
    pub fn new(program: &[OsString], file: Option<PathBuf>) -> Self {
        let attempt = Self { program: program.into(), file, may_choose_the_case: true, ..Self::default() };
        Self { stamp: attempt.glance(), ..attempt }
    }

    pub fn is_live(&self) -> bool {
        self.file.is_none()
    }

    fn glance(&self) -> Vec<Option<Digest>> {
        let paths = chain(self.program.iter().map(Path::new), self.file.as_deref());
        paths.map(Digest::at_a_glance).collect()
    }

    pub fn mark(&self, case: CaseNumber) -> Option<&Mark> {
        self.marks.get(&case)
    }

    pub fn add(&mut self, marks: Vec<(CaseNumber, Mark)>) {
        self.marks.extend(marks);
        self.wrong =
            self.marks.iter().filter(|(_, mark)| mark.mistake.is_some()).map(|(&case, _)| case).collect();
        let examined = self.marks.values().take(MOST_EXAMINED);
        let traits = examined.filter_map(|mark| Some((mark.traits?, mark.mistake.is_some())));
        self.in_common = in_common(traits).or(self.in_common.take());
    }

    /// Takes note that a case has changed.
    pub fn follow(&mut self, case: CaseNumber, before: Vec<Activity>, after: &[Activity]) {
        if before == after {
            return;
        }
        self.worker.take_if(|_| self.hunt.is_none());
        self.set_aside.extend(self.marks.remove(&case).map(|mark| (case, before, mark)));
        let known =
            self.set_aside.extract_if(.., |(other, activities, _)| *other == case && activities == after);
        let known = known.map(|(.., mark)| (case, mark)).collect();
        self.add(known);
    }

    /// Whether a watched file has changed since the last call.
    pub fn is_outdated(&mut self) -> bool {
        let stamp = self.glance();
        std::mem::replace(&mut self.stamp, stamp) != self.stamp
    }

    pub fn forget(&mut self) {
        (self.marks, self.set_aside, self.trouble, self.wrong, self.in_common, self.hunt, self.worker) =
            Default::default();
    }

    pub fn smallest_wrong(&self) -> Option<CaseNumber> {
        self.wrong.iter().copied().min_by_key(|case| self.marks[case].size)
    }

    /// "16 of 100 cases wrong".
    pub fn tally(&self) -> Option<String> {
        let (wrong, all) = (self.wrong.len(), counted(self.marks.len(), "case"));
        (self.marks.len() > 1)
            .then(|| if wrong == 0 { format!("all {all} right") } else { format!("{wrong} of {all} wrong") })
    }
}

/// The worker is dropped before it. Waiting for the turn then keeps the program from outliving the editor.
impl Drop for Turn {
    fn drop(&mut self) {
        drop(self.0.lock());
    }
}
