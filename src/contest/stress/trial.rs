//! One run of a solution on one input, and the verdict on it.

use std::time::Duration;

use crate::care::Parent;
use crate::contest::answers::{Judgement, Mistake, judge};
use crate::contest::case::{Activity, CaseNumber, case_text};
use crate::contest::greedy::fewest_exchanges;
use crate::text::counted;
use crate::time::{Minute, Period};

/// Valid cases, each with its activities in the order in which they are written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Input(pub Vec<Vec<Activity>>);

#[derive(Clone)]
pub struct Run {
    pub ending: Ending,
    pub output: String,
    /// The end of its standard error.
    pub errors: String,
}

#[derive(Clone)]
pub enum Ending {
    Done,
    /// It holds how the program ended, such as "exited with code 1".
    Crashed(String),
    TimedOut,
    PrintedTooMuch,
}

/// Shrinking keeps to one of these, so that it does not drift from one bug to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    WrongAnswer,
    UnreadableOutput,
    /// The answers are right, and a judge would still refuse them.
    WrongForm,
    NumberedFromZero,
    Crash,
    TimeOut,
}

#[derive(Clone)]
pub struct Failure {
    pub input: Input,
    pub fault: Fault,
    pub run: Run,
    pub mistakes: Vec<Mistake>,
    pub wrong_form: Option<String>,
}

pub enum Verdict {
    /// It holds what is wrong with the form of the answers, if anything is.
    Passed(Option<String>),
    Failed(Failure),
}

impl Input {
    /// The first case of the contest's sample. Whatever can't even start on it is no solution yet.
    pub fn first_sample_case() -> Self {
        let activity =
            |parent, start| Activity { parent, period: Period::new(Minute(start), Minute(start + 60)) };
        Self(vec![vec![activity(Parent::First, 540), activity(Parent::Second, 840)]])
    }

    pub fn text(&self) -> String {
        self.0.iter().fold(format!("{}\n", self.0.len()), |text, case| text + &case_text(case, "\n") + "\n")
    }

    pub fn answers(&self) -> Vec<usize> {
        self.0.iter().map(|case| fewest_exchanges(case).expect("every case is valid")).collect()
    }

    /// "1 case, 3 activities".
    pub fn size(&self) -> String {
        format!("{}, {}", counted(self.0.len(), "case"), counted(self.0.concat().len(), "activity"))
    }

    /// If it `is_strict`, right answers in a form that a judge would refuse are a failure.
    pub fn verdict(self, run: Run, is_strict: bool) -> Verdict {
        let judgement = judge(&run.output, &self.answers());
        let is_right = judgement.as_ref().is_ok_and(|judgement| judgement.mistakes.is_empty());
        let Judgement { mistakes, wrong_form, counts_from_zero } = judgement.unwrap_or_default();
        let fault = match &run.ending {
            Ending::Crashed(_) => Fault::Crash,
            Ending::TimedOut => Fault::TimeOut,
            Ending::Done if counts_from_zero => Fault::NumberedFromZero,
            Ending::Done if is_right && wrong_form.is_some() && is_strict => Fault::WrongForm,
            Ending::Done if is_right => return Verdict::Passed(wrong_form),
            Ending::Done if mistakes.iter().any(|mistake| mistake.is_a_number) => Fault::WrongAnswer,
            Ending::Done | Ending::PrintedTooMuch => Fault::UnreadableOutput,
        };
        Verdict::Failed(Failure { input: self, fault, mistakes, wrong_form, run })
    }
}

impl Run {
    /// What follows "your program", if it did not end well.
    pub fn trouble(&self, time_limit: Duration) -> Option<String> {
        match &self.ending {
            Ending::Done => None,
            Ending::Crashed(how) => Some(format!("crashed: it {how}")),
            Ending::TimedOut => Some(format!("passed the time limit of {} s", time_limit.as_secs_f64())),
            Ending::PrintedTooMuch => Some("printed more than 1 MiB".into()),
        }
    }
}

impl Failure {
    /// The cases that are known to be wrong. A program that did not finish may have lost its output.
    pub fn wrong_cases(&self) -> impl Iterator<Item = CaseNumber> {
        let known = self.mistakes.iter().filter(|mistake| match self.fault {
            Fault::WrongAnswer => mistake.is_a_number,
            Fault::UnreadableOutput => true,
            Fault::WrongForm | Fault::NumberedFromZero | Fault::Crash | Fault::TimeOut => false,
        });
        known.filter_map(|mistake| mistake.case)
    }

    /// The case to look at.
    pub fn suspect(&self) -> CaseNumber {
        self.wrong_cases().next().unwrap_or(CaseNumber::from_index(self.input.0.len() - 1))
    }
}
