//! Reading and rewriting contest files and answers, and the three ways to solve a case against each other.

use std::io::BufReader;

use proptest::prelude::*;

use super::case::{Activity, CaseNumber};
use super::file::ContestFile;
use super::generator::Size;
use super::greedy::{contest_answers, fewest_exchanges};
use super::proof::Proof;
use super::savings;
use super::schedule::Schedule;
use crate::care::{Carer, Parent};
use crate::random::Random;
use crate::testing::cases::{cases_of, generated};
use crate::testing::hostile::hostile;
use crate::testing::{SAMPLE, by_minute, data_rows, read_data, seeded};
use crate::time::{HOUR, Minute, Minutes, Period};

/// The exchanges, those at night and the roughness of a carer for each minute. None if they break a rule.
fn judged(case: &[Activity], carers: &[Carer]) -> Option<[usize; 3]> {
    let is_relieved = |own: &Activity| {
        own.period.minutes().all(|at| carers[at.index()] == Carer::Parent(own.parent.partner()))
    };
    let has_half =
        |&parent: &Parent| carers.iter().filter(|&&carer| carer == Carer::Parent(parent)).count() == 720;
    let exchanges = || (0..1440).filter(|minute| carers[*minute] != carers[(minute + 1439) % 1440]);
    let at_night = exchanges().filter(|minute| !(6 * 60..=23 * 60).contains(minute)).count();
    let roughness = exchanges()
        .map(|minute| [60, 30, 15, 5].iter().take_while(|&round| minute % round != 0).count())
        .sum();
    (case.iter().all(is_relieved) && Parent::BOTH.iter().all(has_half))
        .then(|| [exchanges().count(), at_night, roughness])
}

#[test]
fn the_greedy_the_proof_and_the_sweep_agree() {
    for case in [Size::Small, Size::Large].into_iter().flat_map(|size| cases_of(&generated(2, size, 150))) {
        let (Schedule { shifts, score }, count) = (Schedule::of(&case), fewest_exchanges(&case).unwrap());
        assert_eq!(
            judged(&case, &by_minute(&shifts)),
            Some([count, score.at_night, score.roughness]),
            "{case:?}"
        );
        assert_eq!((score.exchanges, Proof::of(&case).unwrap().exchanges()), (count, count), "{case:?}");
    }
}

#[test]
fn no_schedule_on_whole_hours_beats_the_sweep() {
    let mut random = Random::new(1);
    for _ in 0..60 {
        let mut hours =
            Vec::from_iter((0..24).map(|hour| Period::new(Minute(hour * 60), Minute(hour * 60) + HOUR)));
        random.shuffle(&mut hours);
        let (free, busy) = hours.split_at(8);
        let firsts = random.between(4, 12);
        let activity =
            |(index, &period)| Activity { parent: Parent::BOTH[usize::from(index >= firsts)], period };
        let case: Vec<_> = busy.iter().enumerate().map(activity).collect();
        let scores = (0..1 << free.len()).filter_map(|choice: usize| {
            let mut carers = vec![Carer::Cover; 1440];
            let chosen = free
                .iter()
                .enumerate()
                .map(|(bit, &period)| Activity { parent: Parent::BOTH[choice >> bit & 1], period });
            for own in chosen.chain(case.iter().copied()) {
                carers[own.period.start.index()..own.period.end.index()]
                    .fill(Carer::Parent(own.parent.partner()));
            }
            judged(&case, &carers)
        });
        let (best, found) =
            (scores.min().unwrap(), judged(&case, &by_minute(&Schedule::of(&case).shifts)).unwrap());
        assert!(found[0] == best[0] && found <= best, "{case:?}");
    }
}

#[test]
#[ignore = "needs HANDOVER_DATA"]
fn the_schedules_of_the_public_data_are_optimal() {
    for set in ["official/small", "official/large"] {
        let found = cases_of(&read_data(&format!("{set}.in"))).into_iter().zip(1..).map(|(case, number)| {
            let [exchanges, at_night, roughness] =
                judged(&case, &by_minute(&Schedule::of(&case).shifts)).unwrap();
            [number, exchanges, at_night, roughness].map(|figure| figure.to_string())
        });
        assert_eq!(data_rows(&format!("{set}.optimum.tsv")), found.collect::<Vec<_>>());
    }
}

#[test]
fn a_rewrite_changes_only_the_edited_case() {
    let file =
        ContestFile::parse(b"2 \r\n\t1 0   5 6\r\n\r\n0 1\r\n1400  1440 \r\nnotes \xff".into()).unwrap();
    let second = CaseNumber::from_index(1);
    let moved =
        Activity { period: file.activities(second)[0].period.moved(Minutes(-15)), parent: Parent::Second };
    let text = file.rewrite([(CaseNumber::FIRST, file.activities(CaseNumber::FIRST)), (second, vec![moved])]);
    assert_eq!(text, b"2 \r\n\t1 0   5 6\r\n\r\n0 1\r\n1385 1425 \r\nnotes \xff");
}

proptest! { #![proptest_config(seeded(3000))]

    /// A buffer of one byte never holds a whole line, so it keeps the reader off its fast way.
    #[test]
    fn the_fast_way_reads_what_the_slow_way_does(
        seed: u64,
        crlf: bool,
        changes in proptest::collection::vec((any::<prop::sample::Index>(), "[ -:\t\r\n]|\u{b0}"), 0..3),
    ) {
        let mut text = generated(seed, Size::Large, 3).replace('\n', if crlf { "\r\n" } else { "\n" }).into_bytes();
        for (index, replacement) in changes {
            let index = index.index(text.len());
            text.splice(index..=index, replacement.bytes());
        }
        prop_assert_eq!(contest_answers(&text[..], |_| ()), contest_answers(BufReader::with_capacity(1, &text[..]), |_| ()));
    }
}

proptest! {
#![proptest_config(seeded(4000))]

#[test]
fn both_readers_agree_on_any_input(text in hostile(&[SAMPLE, "1\n1 1\n540 600\n840 900\n"])) {
    match (ContestFile::parse(text.clone()), contest_answers(&text[..], |_| ())) {
        (Ok(file), Ok((answers, _))) => {
            prop_assert_eq!(file.cases(), answers.len());
            for (index, answer) in answers.into_iter().enumerate().take(1) {
                prop_assert_eq!(Schedule::of(&file.activities(CaseNumber::from_index(index))).score.exchanges, answer);
            }
        }
        (Ok(file), Err(problem)) => prop_assert_eq!(file.fault.map(|(_, fault)| fault), Some(problem)),
        (Err(_), answers) => prop_assert!(answers.is_err()),
    }
}

}

#[test]
fn a_wrong_answer_is_quoted_without_its_control_characters() {
    let mistakes = super::answers::judge("Case #1: 2\u{1b}[2J\u{7}\nCase #2: 4\n", &[2, 4]).unwrap().mistakes;
    let lines: Vec<_> = mistakes.into_iter().map(|mistake| mistake.line).collect();
    assert!(
        matches!(&lines[..], [line] if line.contains("[2J") && !line.contains(char::is_control)),
        "{lines:?}"
    );
}

#[test]
fn a_suggested_move_keeps_a_case_valid() {
    let mut moves = 0;
    for case in [Size::Small, Size::Large].into_iter().flat_map(|size| cases_of(&generated(1, size, 100))) {
        for savings::Move { activity, by, exchanges } in savings::moves(&case) {
            let moved =
                |&own: &Activity| Activity { period: own.period.moved(by * (own == activity).into()), ..own };
            let changed: Vec<_> = case.iter().map(moved).collect();
            assert_eq!(judged(&changed, &by_minute(&Schedule::of(&changed).shifts)).unwrap()[0], exchanges);
            moves += 1;
        }
    }
    assert!(moves >= 20, "only {moves} moves were tried");
}
