//! Reading, refusing and rewriting plan files.

use handover::internals::{Edit, Entry, Field, Minutes, Parent, Plan, PlanFile};
use proptest::prelude::*;

use crate::assert_has;
use crate::support::plans::uneven_household;
use crate::support::{Folder, VERSION_1, WEEK, as_people_save, pipe, plan, seeded};

const INLINE: &str =
    "activity = [\n  { who = 'Jamie', time = '9-5' }, # first\n  {who='Cameron',time='1-2'}\n]\ncover = []";

/// What a plan says, whatever the ids and the order of its entries.
fn meaning(plan: &Plan) -> (String, Vec<String>) {
    let entry = |Entry { owner, label, span, days, .. }: &Entry| {
        format!("{} {:?} {}+{} {days}", plan.name(*owner), label.raw(), span.start().0, span.length().0)
    };
    let mut entries: Vec<_> = plan.entries().iter().map(entry).collect();
    entries.sort();
    (Field::ALL.map(|field| plan.settings.get(field)).join(" "), entries)
}

fn rewritten(text: &str, edit: impl FnOnce(&mut Plan)) -> String {
    let file = PlanFile::parse(text.into()).unwrap();
    let mut plan = file.plan.clone();
    edit(&mut plan);
    file.rewrite(&plan)
}

#[test]
fn a_version_1_file_opens_whole() {
    let (settings, entries) = meaning(&plan(VERSION_1));
    assert_eq!(settings, "Ana Ben 60/40 30m 22:00-06:30 true 12h");
    assert_eq!(
        entries,
        ["Ana \"\" 540+90 daily", "Ben \"sleep\" 1380+360 mon-fri", "Cover \"daycare\" 510+420 mon,tue,thu"]
    );
}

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
fn a_rewrite_changes_only_what_was_edited() {
    assert_eq!(rewritten(VERSION_1, |_| {}), VERSION_1);
    let text = rewritten(VERSION_1, |plan| {
        plan.apply(Edit::Put(plan.entries()[0].moved(Minutes(15))));
        plan.settings.set(Field::Name(Parent::First), "Anna").unwrap();
    });
    let expected = VERSION_1.replace("11pm-5am", "23:15-05:15").replace("\"Ana\"", "\"Anna\"");
    assert_eq!(text, expected.replace("\"ana\"", "\"Anna\""));
}

#[test]
fn deleting_the_first_entry_keeps_the_comment_above_it() {
    let text = rewritten("# Ours\n[[cover]]\ntime = '9-10'\n\n[[cover]]\ntime = '1-2'\n", |plan| {
        plan.apply(Edit::Remove(plan.entries()[0].id));
    });
    assert_eq!(text, "version = 1\n\n# Ours\n\n[[cover]]\ntime = '1-2'\n");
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
        ("version = 2\nnew syntax", "1: this plan is version 2"),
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

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn a_new_file_opens_as_the_plan_that_was_saved(saved in uneven_household(1)) {
        prop_assert_eq!(plan(&PlanFile::default().rewrite(&saved)), saved);
    }

    /// Ids are places in the file, so any other plan amounts to changes, deletions and additions.
    #[test]
    fn an_edited_file_opens_as_the_plan_that_was_saved(
        text in prop::sample::select(vec![VERSION_1, WEEK, INLINE, "", "# no end", "slack='5m'"]),
        line_end in prop::sample::select(vec!["\n", "\r\n", "\r"]),
        saved in uneven_household(1),
    ) {
        let written = rewritten(&text.replace('\n', line_end), |plan| *plan = saved.clone());
        prop_assert_eq!(meaning(&plan(&written)), meaning(&saved));
        prop_assert!(written.contains("version = 1"));
        for comment in text.lines().filter(|line| line.starts_with('#')) {
            prop_assert!(written.contains(comment), "{comment} is gone from:\n{written}");
        }
    }
}
