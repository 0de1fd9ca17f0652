//! A contest file held whole, so that any case can be looked at and the edited ones rewritten.

use std::ops::Range;

use super::case::{Activity, CaseNumber, case_text};
use super::diagnosis::Fault;
use super::greedy::fewest_exchanges;
use super::reader::{self, Case};
use super::scanner::Scanner;
use crate::text::{Problem, encoding};

pub struct ContestFile {
    text: Vec<u8>,
    /// Each case's bytes, from its first count to its last minute.
    cases: Vec<Range<usize>>,
    /// What follows the last announced case.
    pub warning: Option<Problem>,
    /// The first case with an overlap or over 720 minutes. Commands refuse it; the editor opens it.
    pub fault: Option<(CaseNumber, Problem)>,
}

/// Why a case is not valid, if it is not.
pub fn fault_in(activities: &[Activity]) -> Option<String> {
    // Finding the fault compares every pair, and the editor asks this for each frame.
    fewest_exchanges(activities).is_none().then(|| Fault::find(activities))?.map(|fault| fault.words)
}

impl ContestFile {
    pub fn parse(text: Vec<u8>) -> Result<Self, Problem> {
        let (mut cases, mut fault) = (Vec::new(), None);
        let warning = reader::read(text.as_slice(), |case, gaps| {
            if gaps.is_none() && fault.is_none() {
                fault = Some((CaseNumber::from_index(cases.len()), case.fault()));
            }
            cases.push(case.bytes.clone());
            Ok(())
        })?;
        Ok(Self { text, cases, warning, fault })
    }

    /// A file of one case with no activities.
    pub fn blank() -> Self {
        Self::parse(b"1\n0 0\n".into()).expect("it is a valid file")
    }

    pub fn cases(&self) -> usize {
        self.cases.len()
    }

    /// A case beyond the file's last has none.
    pub fn activities(&self, number: CaseNumber) -> Vec<Activity> {
        let mut case = Case::default();
        if let Some(bytes) = self.cases.get(number.index()) {
            case.read(&mut Scanner::new(&self.text[bytes.clone()]), number)
                .expect("these bytes were read when the file was parsed");
        }
        case.activities
    }

    /// The file with `edited` cases, in ascending order, put in. Those beyond its last are added, and must
    /// leave none out. Every other byte stays.
    pub fn rewrite(&self, edited: impl IntoIterator<Item = (CaseNumber, Vec<Activity>)>) -> Vec<u8> {
        let (mut text, mut copied, mut count) = (Vec::with_capacity(self.text.len()), 0, self.cases());
        let (line_end, end) = (encoding::line_end(&self.text), self.cases.last().map_or(0, |last| last.end));
        for (number, activities) in edited {
            let bytes = self.cases.get(number.index());
            if bytes.is_some() && activities == self.activities(number) {
                continue;
            }
            text.extend(&self.text[copied..bytes.map_or(end, |bytes| bytes.start)]);
            text.extend(
                bytes.map_or(line_end, |_| "").bytes().chain(case_text(&activities, line_end).bytes()),
            );
            (copied, count) = (bytes.map_or(end, |bytes| bytes.end), count.max(number.get()));
        }
        text.extend(&self.text[copied..]);
        if count != self.cases() {
            let start = text.iter().position(u8::is_ascii_digit).unwrap_or(0);
            let digits = text[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
            text.splice(start..start + digits, count.to_string().bytes());
        }
        text
    }
}
