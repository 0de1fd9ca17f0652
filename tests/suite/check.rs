//! `handover check`.

use crate::assert_has;
use crate::support::{Folder, Outcome, SAMPLE, SAMPLE_ANSWERS, as_people_save};

fn check(answers: impl AsRef<[u8]>) -> Outcome {
    let folder = Folder::with("sample.in", SAMPLE);
    Outcome::of(&mut folder.command("check sample.in -"), answers.as_ref())
}

#[test]
fn right_answers_pass_however_they_were_saved() {
    for (form, bytes) in as_people_save(SAMPLE_ANSWERS) {
        assert_eq!(check(bytes).success(), "5 of 5 cases right.\n", "{form}");
    }
}

#[test]
fn each_wrong_missing_and_surplus_case_gets_a_line() {
    let outcome = check("Case #1: 2\nCase #2: 3\nCase #4: four\nCase #5: 6\nCase #5: 6\nCase #6: 2\n");
    assert_eq!(outcome.code, 1);
    assert_eq!(
        outcome.stdout,
        "Case #2: you gave 3; the answer is 4\n\
         Case #3: missing; the answer is 2\n\
         Case #4: you gave \"four\"; the answer is 4\n\
         Case #5: answered 2 times; the answer is 6\n\
         Case #6: surplus; the input has 5 cases\n\
         1 of 5 cases right, 4 wrong or missing, 1 surplus.\n\
         See the first with: handover sample.in --case 2\n"
    );
}

#[test]
fn no_output_at_all_is_wrong_on_every_case() {
    let outcome = check("");
    assert_eq!((outcome.code, outcome.stdout.matches("missing; ").count()), (1, 5));
}

#[test]
fn a_stray_line_gets_a_warning() {
    let outcome = check(format!("{SAMPLE_ANSWERS}took 3 ms\n"));
    assert_eq!(outcome.code, 0);
    assert_has!(outcome.stderr, "warning: <stdin>:6: expected \"Case #x: y\", found \"took 3 ms\"");
}

#[test]
fn a_file_of_another_kind_is_refused() {
    assert_has!(check(SAMPLE).refusal(), "<stdin>:1: expected \"Case #x: y\"");
}
