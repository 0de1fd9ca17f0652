//! Reading and refusing plan files.

use crate::assert_has;
use crate::support::{Folder, WEEK, as_people_save, pipe};

#[test]
fn plans_are_read_as_people_save_them() {
    let schedule = pipe(WEEK, "schedule --format json").success();
    for (form, bytes) in as_people_save(WEEK) {
        assert_eq!(pipe(bytes, "schedule --format json").success(), schedule, "{form}");
    }
}

#[test]
fn an_empty_plan_is_solved_with_a_warning() {
    let outcome = Folder::with("a.toml", "").run("solve a.toml");
    assert_eq!((outcome.code, outcome.stdout.as_str()), (0, "Case #1: 2\n"));
    assert_has!(outcome.stderr, "warning: a.toml: the file is empty");
}

#[test]
fn bad_plans_are_refused_with_line_and_cure() {
    let many = "[[cover]]\ntime = '9-10'\n".repeat(2001);
    let table = [
        ("\nspilt = '60/40'", "2: unknown key \"spilt\"; did you mean \"split\"?"),
        ("[[cover]]\ntime = '9-10'\nlable = 'x'", "3: unknown key \"lable\"; did you mean \"label\"?"),
        ("[[cover]]\ntime = '9-10'\nslack = '5m'", "3: the key \"slack\" belongs at the top"),
        ("[[activity]]\nwho = 'Jaime'", "2: who: unknown parent \"Jaime\"; did you mean \"Jamie\"?"),
        ("[[cover]]\ntime = '9-10'\ndays = 'mon,wen'", "3: days: unknown day \"wen\"; did you mean \"wed\"?"),
        ("\n[[activity]]\ntime = '9-10'", "2: this activity has no \"who\""),
        ("[[cover]]\ntime = '9-9'", "2: time: it ends when it starts"),
        ("[[cover]]\ntime = 9-10", "2: cannot read \"time = 9-10\": put text and times in quotes"),
        ("[cover]\ntime = '9-10'", "1: start each entry with [[cover]]"),
        ("parents = ['Ana']", "1: parents: expected exactly two names"),
        ("parents = ['Ana', ' ANA']", "1: parents: the two parents need different names"),
        ("split = '60/50'", "1: split: \"60/50\" is not two whole percentages that add up to 100"),
        ("version = 99\nnew syntax", "1: this plan is version 99"),
        (&many, "4001: more entries than the limit of 2,000"),
        (
            &format!("parents = ['{}', 'B']", "é".repeat(201)),
            "1: parents: a name or label can have at most 200",
        ),
        (&"#".repeat((1 << 20) + 1), " larger than the limit of 1 MiB"),
    ];
    for (text, message) in table {
        assert_has!(
            Folder::with("a.toml", text).run("solve a.toml").refusal(),
            format!("error: a.toml:{message}")
        );
    }
    assert_has!(pipe("# a\n".repeat(300_000), "solve").refusal(), "the limit of 1 MiB");
}
