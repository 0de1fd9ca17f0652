//! The binary against the judges' data and its companions, which are not part of the project.
//! `.ci/run` runs these, with their folder in `HANDOVER_DATA`.

use std::path::PathBuf;
use std::{env, fs, iter};

use handover::internals::{Carer, Plan};
use serde_json::Value;

use crate::assert_has;
use crate::support::plans::cases_of;
use crate::support::reference::{Reference, Score};
use crate::support::{Folder, Outcome, json_lines, plan};

fn data(path: &str) -> PathBuf {
    PathBuf::from(env::var_os("HANDOVER_DATA").expect("HANDOVER_DATA names the data's folder")).join(path)
}

fn read(path: &str) -> String {
    fs::read_to_string(data(path)).unwrap()
}

fn run(arguments: &str) -> Outcome {
    Outcome::of(Folder::new().command(arguments).current_dir(data("")), b"")
}

fn rows(path: &str) -> Vec<Vec<String>> {
    let rows: Vec<_> =
        read(path).lines().skip(1).map(|row| row.split('\t').map(String::from).collect()).collect();
    assert!(!rows.is_empty());
    rows
}

fn files_in(folder: &str) -> impl Iterator<Item = String> {
    let names = fs::read_dir(data(folder)).unwrap().map(|entry| entry.unwrap().file_name());
    names.map(move |name| format!("{folder}/{}", name.display()))
}

/// A line of JSON, scored by the reference, and its minutes of clash.
fn judged(plan: &Plan, line: &Value) -> (Score, usize) {
    let mut carers = Vec::new();
    for shift in line["shifts"].as_array().unwrap() {
        let carer = match shift["who"].as_str() {
            Some(name) => Carer::Parent(plan.settings.parent_named(name).unwrap()),
            None if shift["clash"] == true => Carer::Clash,
            None => Carer::Cover,
        };
        assert_eq!(shift["start"], carers.len());
        carers.extend(iter::repeat_n(carer, shift["end"].as_u64().unwrap() as usize - carers.len()));
    }
    let score = Reference::of(plan).score(&carers);
    assert_eq!(line["exchanges"], score.exchanges);
    (score, carers.iter().filter(|&&carer| carer == Carer::Clash).count())
}

#[test]
#[ignore = "needs HANDOVER_DATA"]
fn every_answer_file_is_matched_byte_for_byte() {
    let files = ["official", "contestants", "contest"].into_iter().flat_map(files_in);
    let answers: Vec<_> = files.filter(|file| file.ends_with(".ans")).collect();
    assert!(answers.len() >= 5);
    for file in answers {
        assert_eq!(run(&format!("solve {}", file.replace(".ans", ".in"))).success(), read(&file), "{file}");
    }
}

#[test]
#[ignore = "needs HANDOVER_DATA"]
fn the_official_schedules_are_optimal() {
    for set in ["official/small", "official/large"] {
        let lines = json_lines(&run(&format!("schedule {set}.in --format json")).success());
        let found = cases_of(&read(&format!("{set}.in"))).into_iter().zip(lines).zip(1..).map(
            |((case, line), number)| {
                let (score, _) = judged(&case, &line);
                [number, score.exchanges, score.night, score.roughness].map(|figure| figure.to_string())
            },
        );
        assert_eq!(rows(&format!("{set}.optimum.tsv")), found.collect::<Vec<_>>());
    }
}

#[test]
#[ignore = "needs HANDOVER_DATA"]
fn the_households_schedules_are_optimal() {
    for row in rows("plans/optimum.tsv") {
        let file = format!("plans/{}.toml", row[0]);
        let outcome = run(&format!("schedule {file} --format json"));
        let (score, clash) = judged(&plan(&read(&file)), &json_lines(&outcome.stdout)[0]);
        let figures = [score.exchanges, score.night, score.off_target, score.roughness, clash];
        assert_eq!(figures.map(|figure| figure.to_string()), row[1..], "{file}");
        assert_eq!(outcome.code, i32::from(clash > 0));
    }
}

#[test]
#[ignore = "needs HANDOVER_DATA"]
fn every_saved_form_is_read() {
    assert!(files_in("contest/as-saved").count() >= 11);
    for file in files_in("contest/as-saved") {
        let outcome = run(&format!("solve {file}"));
        assert_eq!((outcome.code, outcome.stdout.as_str()), (0, "Case #1: 2\nCase #2: 4\n"), "{file}");
        assert_eq!(outcome.stderr.is_empty(), !file.contains("/warn-"), "{file}");
    }
}

#[test]
#[ignore = "needs HANDOVER_DATA"]
fn every_bad_file_is_refused_on_its_line() {
    for row in rows("contest/refused/messages.tsv") {
        let file = format!("contest/refused/{}", row[0]);
        let refusal = run(&format!("solve {file}")).refusal();
        assert_has!(refusal, format!("error: {file}:{}", if row[1].is_empty() { " " } else { &row[1] }));
        let words = row[2].split(|c: char| !c.is_alphanumeric());
        words.for_each(|word| assert_has!(refusal, word));
    }
    assert_has!(run("solve official/other-problem-2020.in").refusal(), "(2020), a different problem");
}

#[test]
#[ignore = "needs HANDOVER_DATA"]
fn a_real_attempt_is_wrong_on_its_sixteen_cases() {
    let outcome = run("check contestants/attempt-large.in contestants/attempt-large.wrong");
    let cases = outcome.stdout.lines().filter_map(|line| line.strip_prefix("Case #")?.split(':').next());
    assert_eq!(cases.collect::<Vec<_>>().join(" "), "7 18 24 29 39 50 52 54 61 67 70 73 83 88 92 96");
    assert_eq!(outcome.code, 1);
}
