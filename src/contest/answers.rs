//! Answer files: lines of `Case #x: y`, as the judge wants them and as programs write them.

use std::iter::zip;
use std::mem::replace;

use itertools::Itertools;

use super::case::{CaseNumber, MAX_CASES};
use crate::text::{Problem, counted, encoding, quoted, whole_number};

pub fn line(case: CaseNumber, exchanges: usize) -> String {
    format!("Case #{case}: {exchanges}\n")
}

/// What is wrong with someone's answers.
#[derive(Clone, Default)]
pub struct Judgement {
    /// Every wrong, missing and surplus case.
    pub mistakes: Vec<Mistake>,
    /// The first thing that is not as the judge wants it, whatever the numbers.
    pub wrong_form: Option<String>,
    /// Whether every answer has the number before its own.
    pub counts_from_zero: bool,
}

/// What is wrong with the answer to one case.
#[derive(Clone, Default)]
pub struct Mistake {
    /// It is none if the input has no such case.
    pub case: Option<CaseNumber>,
    /// Whether it has exactly one answer, and that is a whole number.
    pub is_a_number: bool,
    pub is_odd: bool,
    /// "you gave 4", "missing".
    pub verdict: String,
    pub line: String,
}

pub const NEVER_ODD: &str = "An odd answer is never right: the day ends with the parent that it began with, so exchanges come in pairs.";

pub const FROM_ZERO: &str = "Your answers are numbered from 0, and the judge numbers the cases from 1.";

/// Whether a text starts as a solution's output does, allowing for a few lines of debugging.
pub fn are_answers(text: &str) -> bool {
    encoding::lines(text).take(20).any(|line| parse_line(line.trim()).is_some())
}

/// Bytes that are not UTF-8 are in no right answer. They become `?`, which takes no more memory.
pub fn as_text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|error| {
        error.as_bytes().iter().map(|&byte| if byte.is_ascii() { byte.into() } else { '?' }).collect()
    })
}

/// Holds a solution's output against the `right` answers. It fails if there is output but no answer in it.
pub fn judge(output: &str, right: &[usize]) -> Result<Judgement, Problem> {
    let lines = || encoding::lines(output).map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty());
    if let Some((_, number)) = lines().nth(2 * MAX_CASES) {
        return Err(Problem::at(number, "far more answers than the limit of 1,000,000 cases"));
    }
    let mut given = lines().filter_map(|(line, _)| parse_line(line)).into_group_map();
    if let Some((line, number)) = lines().next().filter(|_| given.is_empty()) {
        return Err(Problem::at(number, format!("expected \"Case #x: y\", found {}", quoted(line))));
    }
    let counts_from_zero = given.contains_key(&0) && !given.contains_key(&right.len());
    let mistakes = zip((0..).map(CaseNumber::from_index), right)
        .filter_map(|(case, &right)| mistake(case, &given.remove(&case.get()).unwrap_or_default(), right));
    let mut mistakes = mistakes.collect_vec();
    for case in given.keys().sorted() {
        let line = format!("Case #{case}: surplus; the input has {}", counted(right.len(), "case"));
        mistakes.push(Mistake { line, ..Mistake::default() });
    }
    Ok(Judgement { mistakes, wrong_form: wrong_form(output), counts_from_zero })
}

fn mistake(case: CaseNumber, answers: &[&str], right: usize) -> Option<Mistake> {
    let given = if let [answer] = answers { answer.parse::<i64>().ok() } else { None };
    let verdict = match *answers {
        [answer] if whole_number(answer) == Some(right) => return None,
        [answer] if given.is_some() => format!("you gave {answer}"),
        [answer] => format!("you gave {}", quoted(answer)),
        [] => "missing".into(),
        _ => format!("answered {} times", answers.len()),
    };
    let line = format!("Case #{case}: {verdict}; the answer is {right}");
    Some(Mistake {
        case: Some(case),
        is_a_number: given.is_some(),
        is_odd: given.is_some_and(|given| given % 2 != 0),
        verdict,
        line,
    })
}

/// The first line that is not exactly an answer, or is out of order. How lines end does not matter.
fn wrong_form(output: &str) -> Option<String> {
    let mut latest = 0;
    encoding::lines(output.strip_suffix('\r').unwrap_or(output)).zip(1..).find_map(|(line, number)| {
        let parsed =
            parse_line(line.trim()).and_then(|(case, answer)| Some((case, whole_number::<u32>(answer)?)));
        match parsed.map(|(case, answer)| (case, format!("Case #{case}: {answer}"))) {
            Some((_, exact)) if exact != line => {
                Some(format!("line {number} is {}, not {}", quoted(line), quoted(&exact)))
            }
            Some((case, _)) => (replace(&mut latest, case) > case)
                .then(|| format!("line {number}: case {case} is out of order")),
            None if line.trim().is_empty() => Some(format!("line {number} is blank")),
            None => Some(format!("line {number} is no answer")),
        }
    })
}

fn parse_line(line: &str) -> Option<(usize, &str)> {
    let (name, rest) = line.split_once('#')?;
    let (case, answer) = rest.split_once(':')?;
    name.trim().eq_ignore_ascii_case("case").then_some((whole_number(case.trim())?, answer.trim()))
}
