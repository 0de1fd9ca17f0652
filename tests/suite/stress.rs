//! `handover stress`, on a solution with one bug after another.

use std::fs;
use std::process::Command;

use crate::assert_has;
use crate::support::{Folder, Outcome, learner};

fn command(folder: &Folder, flags: &str, bug: &str) -> Command {
    let mut command = folder.command(&format!("stress {flags} --"));
    command.arg(learner()).arg(bug).env_remove("RUST_BACKTRACE");
    command
}

fn stress(folder: &Folder, flags: &str, bug: &str) -> Outcome {
    Outcome::of(&mut command(folder, flags, bug), b"")
}

/// What it printed, and the cases and the times of the input that it saved.
fn failure(flags: &str, bug: &str) -> (String, usize, Vec<u32>) {
    let folder = Folder::new();
    let outcome = stress(&folder, flags, bug);
    assert_eq!(outcome.code, 1, "{bug}: {}{}", outcome.stdout, outcome.stderr);
    folder.run("solve fail.in").success();
    let input = folder.read("fail.in");
    let (mut numbers, mut times) =
        (input.split_whitespace().map(|word| word.parse::<u32>().unwrap()), Vec::new());
    let cases = numbers.next().unwrap() as usize;
    for _ in 0..cases {
        let activities: u32 = numbers.by_ref().take(2).sum();
        times.extend(numbers.by_ref().take(2 * activities as usize));
    }
    (outcome.stdout, cases, times)
}

#[test]
fn a_right_solution_passes() {
    let folder = Folder::new();
    assert_eq!(stress(&folder, "", "").success(), "All 10000 cases right, in 100 rounds.\n");
    assert_has!(stress(&folder, "--rounds 1", "lower-case").success(), "But the form is not the judge's");
    assert_eq!(folder.names(), [""; 0]);
}

#[test]
fn each_wrong_answer_is_shrunk_to_the_fewest_activities_and_round_numbers() {
    for (bug, activities) in [
        ("midnight-never-filled", 2),
        ("midnight-not-counted", 2),
        ("gaps-unsorted", 4),
        ("gaps-as-text", 4),
        ("mixed-gaps-take-room", 3),
        ("one-stops-both", 4),
        ("wrong-parents-room", 1),
        ("touching-ignored", 2),
        ("exact-fit-refused", 2),
        ("unsorted", 2),
        ("equal-gaps-once", 2),
    ] {
        // One round starts from the largest cases.
        for flags in ["--seed 1", "--seed 2", "--rounds 1"] {
            let (text, cases, times) = failure(flags, bug);
            assert_eq!((cases, times.len() / 2), (1, activities), "{bug} {flags}: {text}");
            assert!(times.iter().all(|time| time % 5 == 0), "{bug} {flags}: {text}");
            assert_has!(text, "Case #1: you gave ");
        }
    }
    let (text, _, times) = failure("", "one-minute-over");
    assert!(times.len() == 4 && times.iter().filter(|&time| time % 5 != 0).count() == 1, "{text}");
}

#[test]
fn the_account_has_the_case_both_answers_and_the_proof() {
    insta::assert_snapshot!(failure("", "midnight-not-counted").0);
}

#[test]
fn a_bug_that_needs_an_earlier_case_keeps_it() {
    let (text, cases, times) = failure("", "keeps-state");
    assert_eq!((cases, times.len() / 2), (2, 2), "{text}");
    assert_has!(text, "handover fail.in --case 2");
}

#[test]
fn a_crash_comes_with_the_end_of_its_errors() {
    let (text, cases, times) = failure("", "crash");
    assert_eq!((cases, times.len() / 2), (1, 3));
    assert_has!(text, "it exited with code 101");
    assert_has!(text, "too many for \u{fffd}[2JJamie");
    assert_eq!(failure("", "small-array").2.len() / 2, 51);
}

#[test]
fn a_hang_is_shrunk_too() {
    let (text, cases, times) = failure("--time-limit 2", "hang");
    assert_eq!((cases, times.len() / 2), (1, 3), "{text}");
    assert_has!(text, "passed the time limit of 2 s");
}

#[test]
fn output_that_is_no_answer_is_shown_and_capped() {
    for (bug, cause) in [("bare", "Its output ends:\n  2\n"), ("flood", "printed more than 1 MiB")] {
        let (text, cases, times) = failure("", bug);
        assert_eq!((cases, times.len() / 2), (1, 1));
        assert!(text.contains(cause) && text.len() < 5000, "{text}");
    }
}

#[test]
fn only_a_named_file_is_overwritten() {
    let folder = Folder::with("fail.in", "mine");
    assert_has!(stress(&folder, "", "bare").stdout, "Saved as fail-2.in");
    assert_eq!(folder.read("fail.in"), "mine");
    stress(&folder, "--save fail.in", "bare");
    assert_eq!(folder.read("fail.in"), folder.read("fail-2.in"));
}

#[test]
fn what_is_kept_has_the_permissions_of_any_new_file() {
    let folder = Folder::with("other.txt", "mine");
    stress(&folder, "", "bare");
    let permissions = |name| fs::metadata(folder.path(name)).unwrap().permissions();
    assert_eq!(permissions("fail.in"), permissions("other.txt"));
}

#[test]
fn a_command_that_cannot_be_run_is_refused() {
    assert_has!(Folder::new().run("stress -- ./gone").refusal(), "cannot run ./gone");
    assert_has!(stress(&Folder::new(), "--save gone/a.in", "").refusal(), "no folder gone");
    for arguments in ["", "--time-limit 0 -- a", "--time-limit nan -- a", "--rounds 0 -- a"] {
        Folder::new().run(&format!("stress {arguments}")).refusal();
    }
}

#[cfg(target_os = "linux")]
#[test]
fn nothing_is_left_running_after_a_time_out_or_an_interrupt() {
    use rustix::process::{Pid, Signal, kill_process};

    for (flags, signal, code) in [
        ("--time-limit 0.3", None, 1),
        ("--time-limit 600", Some(Signal::TERM), 143),
        ("--time-limit 600", Some(Signal::USR1), 138),
    ] {
        let folder = Folder::new();
        let stress = command(&folder, flags, "hang-with-child").spawn().unwrap();
        wait_until(&|| folder.path("child").exists());
        signal.into_iter().for_each(|signal| kill_process(Pid::from_child(&stress), signal).unwrap());
        assert_eq!(stress.wait_with_output().unwrap().status.code(), Some(code));
        // One that has ended may stay as a zombie, if nothing collects orphans here.
        let status = format!("/proc/{}/status", folder.read("child"));
        wait_until(&|| fs::read_to_string(&status).map_or(true, |status| status.contains("zombie")));
    }
}

#[cfg(target_os = "linux")]
fn wait_until(is_done: &dyn Fn() -> bool) {
    let pause = || std::thread::sleep(std::time::Duration::from_millis(10));
    assert!((0..6000).inspect(|_| pause()).any(|_| is_done()));
}

#[cfg(target_os = "linux")]
#[test]
fn a_hang_up_is_ignored_off_a_terminal_and_ctrl_z_stops_the_solution_too() {
    use rustix::process::{Pid, Signal, kill_process};
    let folder = Folder::new();
    let mut stress = command(&folder, "--time-limit 600", "hang-with-child").spawn().unwrap();
    wait_until(&|| folder.path("child").exists());
    let is_stopped =
        |pid: &str| fs::read_to_string(format!("/proc/{pid}/status")).unwrap().contains("(stopped)");
    let send = |signal| kill_process(Pid::from_child(&stress), signal).unwrap();
    send(Signal::HUP);
    send(Signal::TSTP);
    wait_until(&|| is_stopped(&folder.read("child")) && is_stopped(&stress.id().to_string()));
    send(Signal::CONT);
    wait_until(&|| !is_stopped(&folder.read("child")));
    send(Signal::TERM);
    assert_eq!(stress.wait().unwrap().code(), Some(143));
}

#[test]
fn size_small_keeps_to_two_activities() {
    assert_has!(
        stress(&Folder::new(), "--rounds 20 --size small", "small-array").success(),
        "All 2000 cases right"
    );
    assert_eq!(stress(&Folder::new(), "--rounds 20 --size small", "exact-fit-refused").code, 1);
}

#[test]
fn the_form_of_the_answers_is_judged() {
    assert_has!(stress(&Folder::new(), "--rounds 2", "debug").success(), "the form is not the judge's");
    for (flags, bug, cause) in
        [("--strict", "debug", "a judge would refuse them: line 1"), ("", "from-zero", "numbered from 0")]
    {
        let outcome = stress(&Folder::new(), flags, bug);
        assert_has!(outcome.stdout, cause);
        assert_eq!(outcome.code, 1);
    }
}

#[cfg(unix)]
#[test]
fn a_script_that_does_not_exist_is_bad_usage() {
    let folder = Folder::new();
    let refusal = folder.run("stress -- sh mine.sh").refusal();
    assert_has!(refusal, "fails even on the sample's first case");
    assert_has!(refusal, "mine.sh");
    assert!(folder.names().is_empty());
}

#[test]
fn the_wrong_cases_of_a_bug_have_its_trait_in_common_and_random_ones_nothing() {
    for (bug, words) in [
        ("exact-fit-refused", Some("exact fit")),
        ("touching-ignored", Some("touch")),
        ("midnight-never-filled", Some("both sides of the gap across midnight")),
        ("midnight-not-counted", Some("an exchange in the gap across midnight")),
        ("unsorted", Some("order")),
        ("gaps-unsorted", Some("choice of gaps")),
        ("jamie-keeps-all", Some("Jamie gives up")),
        ("at-random", None),
    ] {
        for seed in 1..=3 {
            let text = stress(&Folder::new(), &format!("--seed {seed}"), bug).stdout;
            let line = text.lines().find(|line| line.starts_with("In common: "));
            assert_eq!(
                line.map(|line| words.is_some_and(|words| line.contains(words))),
                words.map(|_| true),
                "{bug}: {text}"
            );
        }
    }
}
