//! No input makes a parser panic, and what one accepts can be used.

use std::io::Read;

use handover::internals::{
    Answers, CaseNumber, ContestFile, Encoding, EntryLine, PlanFile, contest_answers, solve,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::support::plans::clock;
use crate::support::{SAMPLE, VERSION_1, WEEK, as_people_save, seeded};

const PIECES: &[&str] = &[
    "",
    " ",
    "\n",
    "\r",
    "\0",
    "-",
    "+",
    ":",
    ".",
    ",",
    "#",
    "\"",
    "'",
    "[",
    "]",
    "{",
    "=",
    "0",
    "9",
    "24",
    "1440",
    "4294967296",
    "99999999999999999999",
    "h",
    "m",
    "pm",
    " to ",
    "mon",
    "é",
    "İ",
    "–",
    "\u{a0}",
    "\u{feff}",
    "👶",
];

/// Arbitrary bytes, or a good input in any saved form with a few stretches replaced.
fn hostile(good: &'static [&'static str]) -> impl Strategy<Value = Vec<u8>> {
    let piece = prop_oneof![4 => select(PIECES).prop_map(Vec::from), 1 => vec(any::<u8>(), 1)];
    let forms = good.iter().flat_map(|text| as_people_save(text)).map(|(_, bytes)| bytes);
    let mutated = (select(forms.collect::<Vec<_>>()), vec((any::<Index>(), 0..6_usize, piece), 0..5))
        .prop_map(|(mut bytes, changes)| {
            for (place, length, piece) in changes {
                let start = place.index(bytes.len() + 1);
                bytes.splice(start..bytes.len().min(start + length), piece);
            }
            bytes
        });
    prop_oneof![1 => vec(any::<u8>(), 0..64), 1 => vec(select(PIECES), 0..12).prop_map(|pieces| pieces.concat().into()), 6 => mutated]
        .prop_map(|bytes: Vec<u8>| {
            let mut text = Vec::new();
            let _ = Encoding::decode(&bytes[..]).unwrap().1.read_to_end(&mut text);
            text
        })
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn contest_files(text in hostile(&[SAMPLE, "1\n1 1\n540 600\n840 900\n"])) {
        match (ContestFile::parse(text.clone()), contest_answers(&text[..])) {
            (Ok(file), Ok((answers, _))) => {
                prop_assert_eq!(file.cases(), answers.len());
                for (index, answer) in answers.into_iter().enumerate().take(1) {
                    prop_assert_eq!(solve(&file.plan(CaseNumber::from_index(index))).cost.exchanges, answer);
                }
            }
            (Ok(file), Err(problem)) => prop_assert_eq!(file.fault.map(|(_, fault)| fault), Some(problem)),
            (Err(_), answers) => prop_assert!(answers.is_err()),
        }
    }

    #[test]
    fn answer_files(text in hostile(&["Case #1: 2\nCase #2: 4\n"])) {
        if let Ok(answers) = Answers::parse(&String::from_utf8_lossy(&text)) {
            for mistake in answers.judge(&[2, 4]) {
                prop_assert!(mistake.line.starts_with("Case #") && !mistake.line.contains(char::is_control));
            }
        }
    }

    #[test]
    fn plan_files(text in hostile(&[WEEK, VERSION_1, "cover = [{ time = '9-5' }]"])) {
        if let Ok(file) = PlanFile::parse(text) {
            let again = PlanFile::parse(file.rewrite(&file.plan).into());
            prop_assert_eq!(again.map(|again| again.plan), Ok(file.plan));
        }
    }

    #[test]
    fn prompt_lines(text in hostile(&["gym 630-730 mon,wed", "9:30 PM to 10.30pm", "\"a\" 9+1h30", "540 600"]), clock in clock()) {
        if let Ok(entry) = EntryLine::parse(&String::from_utf8_lossy(&text), clock) {
            prop_assert_eq!(EntryLine::parse(&entry.spell(clock), clock), Ok(entry));
        }
    }
}
