//! `handover check`.

use crate::assert_has;
use crate::support::{Folder, Outcome, SAMPLE, SAMPLE_ANSWERS, as_people_save, generated};

fn check(answers: impl AsRef<[u8]>) -> Outcome {
    let folder = Folder::with("sample.in", SAMPLE);
    Outcome::of(&mut folder.command("check sample.in -"), answers.as_ref())
}

#[test]
fn right_answers_pass_however_they_were_saved() {
    for (form, bytes) in as_people_save(SAMPLE_ANSWERS) {
        let is_exact = !["blank lines", "tabs and indents", "no-break spaces"].contains(&form);
        let output = check(bytes).success();
        assert_eq!(
            (output.lines().next(), output.lines().count() == 1),
            (Some("5 of 5 cases right."), is_exact),
            "{form}"
        );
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
         An odd answer is never right: the day ends with the parent that it began with, so exchanges come in pairs.\n\
         See the first with: handover sample.in --case 2\n\
         It is also the smallest, with 2 activities.\n\
         To find the smallest case that breaks your solution: handover stress -- YOUR COMMAND\n"
    );
}

#[test]
fn no_output_at_all_is_wrong_on_every_case() {
    let outcome = check("");
    assert_eq!((outcome.code, outcome.stdout.matches("missing; ").count()), (1, 5));
}

#[test]
fn a_stray_line_is_named() {
    let outcome = check(format!("{SAMPLE_ANSWERS}took 3 ms\n"));
    assert_eq!(outcome.code, 0);
    assert_has!(outcome.stdout, "the form is not the judge's: line 6 is no answer");
}

#[test]
fn a_file_of_another_kind_is_refused() {
    assert_has!(check(SAMPLE).refusal(), "<stdin>:1: expected \"Case #x: y\"");
}

#[test]
fn the_smallest_wrong_case_is_named_beside_the_first() {
    let folder = Folder::with("a.in", "3\n2 0\n0 10\n20 30\n1 1\n0 10\n20 30\n1 0\n0 10\n");
    folder.write("a.out", "Case #1: 4\nCase #2: 2\nCase #3: 4\n");
    assert_has!(
        folder.run("check a.in a.out").stdout,
        "--case 1 --answers a.out\nSee the smallest, case 3 with 1 activity: handover a.in --case 3 --answers a.out\n"
    );
}

#[test]
fn right_answers_in_the_wrong_form_fail_only_under_strict() {
    let folder = Folder::with("sample.in", SAMPLE);
    for (answers, cause) in [
        (SAMPLE_ANSWERS.replace("Case #1: 2", "case #1:2"), "line 1 is \"case #1:2\", not \"Case #1: 2\""),
        (SAMPLE_ANSWERS.replace("Case #3", "\nCase #3"), "line 3 is blank"),
        (format!("{SAMPLE_ANSWERS}done\n"), "line 6 is no answer"),
        (SAMPLE_ANSWERS.replace("Case #1: 2\n", "") + "Case #1: 2\n", "line 5: case 1 is out of order"),
    ] {
        folder.write("a.out", answers);
        for (flag, code) in [("", 0), ("--strict", 1)] {
            let outcome = folder.run(&format!("check sample.in a.out {flag}"));
            assert_eq!(outcome.code, code);
            assert_eq!(
                outcome.stdout,
                format!("5 of 5 cases right.\nBut the form is not the judge's: {cause}.\n")
            );
        }
    }
    folder.write("a.out", SAMPLE_ANSWERS.replace('\n', "\r\n"));
    folder.run("check sample.in a.out --strict").success();
}

#[test]
fn a_closed_pipe_does_not_change_the_verdict() {
    let folder = Folder::with("a.in", generated("--cases 20000 --size small"));
    folder.write("a.out", "");
    folder
        .write("a.toml", "activity = [{ who = 'Jamie', time = '9-10' }, { who = 'Cameron', time = '9-10' }]");
    for arguments in ["check a.in a.out", "schedule a.toml"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(folder.command(arguments).stdout(writer).status().unwrap().code(), Some(1), "{arguments}");
    }
}

#[cfg(unix)]
#[test]
fn a_terminal_gets_a_long_list_cut_short() {
    use crate::support::pty::{Pty, shell};
    let folder = Folder::with("a.in", generated("--size small"));
    folder.write("a.out", "");
    Pty::spawn(shell(&folder, "handover check a.in a.out"))
        .wait_for("… and 90 more")
        .wait_for("0 of 100 cases right");
}

#[test]
fn it_says_how_to_see_both_answers_and_when_they_count_from_zero() {
    let folder = Folder::with("a.in", SAMPLE);
    folder.write("a.out", SAMPLE_ANSWERS.replace("5: 6", "5: 4"));
    let output = folder.run("check a.in a.out").stdout;
    assert_has!(output, "handover a.in --case 5 --answers a.out\n");
    assert_has!(output, "handover stress -- ");
    folder.write("a.out", "Case #0: 2\nCase #1: 4\nCase #2: 2\nCase #3: 4\nCase #4: 6\n");
    assert_has!(folder.run("check a.in a.out").stdout, "numbered from 0");
}
