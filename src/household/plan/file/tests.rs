//! Reading a plan, and writing it back into its text.

use std::cell::Cell;

use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::Index;

use super::read::PlanFile;
use crate::assert_has;
use crate::household::plan::{Attachment, Entry, EntryId, Plan, SETTINGS};
use crate::testing::hostile::hostile;
use crate::testing::households::{tangled, with_dates};
use crate::testing::plans::uneven_household;
use crate::testing::{DATED, VERSION_1, VERSION_2, WEEK, date, plan, seeded, setting};
use crate::time::{Days, Minutes};

const INLINE: &str =
    "activity = [\n  { who = 'Jamie', time = '9-5' }, # first\n  {who='Cameron',time='13-14'}\n]\ncover = []";

const INLINE_NEEDS: &str = "activity = [
  { times = 1, who = 'Jamie', length = '1h', time = '9-5', steady = false, at_home = true },
  { who = 'Cameron', total = '1h', time = '01:00-03:00', counts = true, }]";

/// The settings and the entries, in short.
fn meaning(plan: &Plan) -> (String, Vec<String>) {
    let entry = |Entry { role, label, span, repeat, .. }: &Entry| {
        let dates = if repeat.has_dates() { format!(" ({})", repeat.in_words()) } else { String::new() };
        let details = if *role == crate::testing::plans::usual_role(role.list()) {
            String::new()
        } else {
            format!(" {role:?}")
        };
        let (start, length) = (span.start().0, span.length().0);
        format!(
            "{} {:?} {start}+{length} {}{dates}{details}",
            plan.name(role.list()),
            label.raw(),
            repeat.days
        )
    };
    let mut entries: Vec<_> = plan.entries().iter().map(entry).collect();
    entries.extend(
        plan.calendars
            .iter()
            .map(|calendar| format!("{:?}", Attachment { id: EntryId(0), ..calendar.clone() })),
    );
    entries.sort();
    (
        SETTINGS
            .iter()
            .filter(|setting| setting.key() != "zone")
            .map(|setting| setting.get(&plan.settings))
            .join(" "),
        entries,
    )
}

/// All that a plan says, whatever the ids and the order of its entries.
fn contents(plan: &Plan) -> Vec<String> {
    let entries =
        plan.entries().iter().map(|entry| format!("{:?}", Entry { id: EntryId(0), ..entry.clone() }));
    let calendars =
        plan.calendars.iter().map(|own| format!("{:?}", Attachment { id: EntryId(0), ..own.clone() }));
    let exports = plan.exports.iter().map(|export| format!("{} {:?}", export.path, export.contents.only));
    let mut all: Vec<_> = entries.chain(calendars).chain(exports).collect();
    all.sort();
    all.push(format!("{:?}", plan.settings));
    all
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
    assert_eq!(settings, "Ana Ben 60/40 day 30m off off 22:00-06:30 true 8h00 12h");
    assert_eq!(
        entries,
        ["Ana \"\" 540+90 daily", "Ben \"sleep\" 1380+360 mon-fri", "Child \"daycare\" 510+420 mon,tue,thu"]
    );
}

#[test]
fn a_rewrite_changes_only_what_was_edited() {
    let saved = rewritten(VERSION_1, |_| {});
    let meant = "\"12h\"\nsplit_over = \"day\"\nshortest = \"off\"\nlongest = \"off\"";
    assert_eq!(saved, VERSION_1.replace("version = 1", "version = 4").replace("\"12h\"", meant));
    let text = rewritten(&saved, |plan| {
        plan.put(plan.entries()[0].moved(Minutes(15)).unwrap());
        setting("parents").set(&mut plan.settings, "Anna").unwrap();
    });
    let expected = saved.replace("11pm-5am", "23:15-05:15").replace("\"Ana\"", "\"Anna\"");
    assert_eq!(text, expected.replace("\"ana\"", "\"Anna\""));
}

#[test]
fn deleting_the_first_entry_keeps_the_comment_above_it() {
    let text = rewritten("# Ours\n[[cover]]\ntime = '9-10'\n\n[[cover]]\ntime = '13-14'\n", |plan| {
        plan.remove(plan.entries()[0].id);
    });
    assert_eq!(text, "version = 4\n\n# Ours\n\n[[cover]]\ntime = '13-14'\n");
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn a_new_file_opens_as_the_plan_that_was_saved(saved in uneven_household(1)) {
        prop_assert_eq!(plan(&PlanFile::default().rewrite(&saved)), saved);
    }

    /// Ids count the tables of the file, so any other plan amounts to changes, deletions and additions.
    #[test]
    fn an_edited_file_opens_as_the_plan_that_was_saved(
        text in prop::sample::select(vec![VERSION_1, WEEK, INLINE, "", "# no end", "slack='5m'"]),
        line_end in prop::sample::select(vec!["\n", "\r\n", "\r"]),
        saved in uneven_household(1),
    ) {
        let written = rewritten(&text.replace('\n', line_end), |plan| *plan = saved.clone());
        prop_assert_eq!(contents(&plan(&written)), contents(&saved));
        for comment in text.lines().filter(|line| line.starts_with('#')) {
            prop_assert!(written.contains(comment), "{comment} is gone from:\n{written}");
        }
    }
}

#[test]
fn a_damaged_text_is_refused_on_one_of_its_lines_or_takes_any_edits() {
    let odd = [
        "cover=[{time='9-5',label='#]'}#,\n,]#",
        "[['cover']]\ntime='''\n9-5'''",
        "cover=[{ #a\ntime='9-5', #b\ndays='mon' #c\n}]",
    ];
    let texts = [[WEEK, VERSION_1, VERSION_2, DATED, INLINE, INLINE_NEEDS].as_slice(), &odd].concat().leak();
    let other = any::<u64>().prop_map(|seed| with_dates(tangled(seed, 5), seed, date("2027-01-04")));
    let edits = proptest::collection::vec((0..4, any::<Index>(), any::<Index>()), 0..6);
    let opened = Cell::new(0);
    proptest!(seeded(6000), |(text in hostile(texts), other in other, edits in edits)| {
        let lines = 1 + text.iter().filter(|byte| b"\r\n".contains(byte)).count();
        match PlanFile::parse(text) {
            Err(problem) => prop_assert!(problem.line.is_some_and(|line| (1..=lines).contains(&line)), "{problem:?}"),
            Ok(file) => {
                opened.set(opened.get() + 1);
                let mut edited = file.plan.clone();
                for (kind, target, source) in edits {
                    let pick = |plan: &Plan, index: Index| plan.entries().get(index.index(plan.entries().len().max(1))).cloned();
                    match (kind, pick(&edited, target), pick(&other, source)) {
                        (0, Some(target), _) => edited.remove(target.id),
                        (1, Some(target), Some(source)) => edited.put(Entry { id: target.id, ..source }),
                        (2, _, Some(source)) => edited.put(Entry { id: file.plan.next_id().max(edited.next_id()), ..source }),
                        _ => edited.settings = other.settings.clone(),
                    }
                }
                let written = file.rewrite(&edited);
                let again = PlanFile::parse(written.clone().into()).map(|again| contents(&again.plan));
                prop_assert_eq!(again, Ok(contents(&edited)), "{}", written);
            }
        }
    });
    assert!((600..5400).contains(&opened.get()), "{} texts opened", opened.get());
}

#[test]
fn a_version_2_file_opens_whole() {
    let (settings, entries) = meaning(&plan(VERSION_2));
    assert_eq!(settings, "Mira Jon 50/50 week 1h00 45m 5h00 23:00-06:00 true 8h00 24h");
    insta::assert_snapshot!(entries.join("\n"));
}

#[test]
fn a_version_2_file_with_dates_opens_whole() {
    insta::assert_snapshot!(meaning(&plan(DATED)).1.join("\n"));
    assert_eq!(meaning(&plan(&PlanFile::default().rewrite(&plan(DATED)))), meaning(&plan(DATED)));
}

#[test]
fn a_file_that_release_0_2_0_saved_opens_whole() {
    let saved = crate::testing::SAVED_BY_0_2_0;
    insta::assert_snapshot!(meaning(&plan(saved)).1.join("\n"));
}

#[test]
fn dates_that_contradict_each_other_are_refused_on_their_line() {
    for (keys, cause) in [
        ("every = '2w'", "every: it needs \"from\""),
        ("every = '8d'\nfrom = 2027-01-04\ndays = 'mon'", "no days of the week"),
        ("every = '0w'\nfrom = 2027-01-04", "like \"2w\""),
        ("until = 2027-01-03\nfrom = 2027-01-04", "before its first date"),
        ("date = 2027-01-07\ndays = 'mon'", "Thursday 7 January 2027 is not one of its days"),
        ("date = 2027-01-07\nuntil = 2027-01-09", "on one date"),
        ("date = '7/1/2027'", "a date like 2027-03-22"),
        ("date = '2027-02-30'", "no date 2027-02-30"),
        ("date = 2027-01-07T09:00:00", "a date like"),
        ("skip = ['2027-01-09..2027-01-07']", "is before"),
    ] {
        let problem = PlanFile::parse(format!("[[cover]]\ntime = '9-10'\n{keys}").into()).err().expect(keys);
        assert_has!(problem.message, cause);
        assert_eq!(problem.line, Some(3), "{keys}");
    }
}

#[test]
fn a_save_writes_the_newest_version_below_any_heading() {
    assert!(rewritten("version = 1 # ours\n", |_| {}).starts_with("version = 4 # ours\n"));
    assert_eq!(rewritten("# Us\n\nsplit = '60/40'\n", |_| {}), "# Us\n\nversion = 4\nsplit = '60/40'\n");
}

#[test]
fn a_key_that_goes_leaves_its_comments() {
    let text =
        "version = 4\n[[cover]]\n# Grandma\nlabel = 'x' # hers\ntime = '9-10'\ndays = 'mon' # for now\n";
    let written = rewritten(text, |plan| {
        let entry =
            Entry { label: Default::default(), repeat: Days::DAILY.into(), ..plan.entries()[0].clone() };
        plan.put(entry);
    });
    assert_eq!(written.trim_end(), "version = 4\n[[cover]]\n# Grandma\n# hers\ntime = '9-10'\n# for now");
}

#[test]
fn comments_in_an_inline_list_stay_where_they_are() {
    let text =
        "version = 4\ncover = [ # ours\n  { time = '9-10' },\n  # Grandma\n  { time = '11-12' } # late\n]\n";
    let written = rewritten(text, |plan| {
        let first = plan.entries()[0].clone();
        plan.remove(first.id);
        plan.put(Entry { id: plan.next_id(), ..first });
    });
    assert_eq!(
        written,
        "version = 4\ncover = [ # ours\n  # Grandma\n  { time = '11-12' }, # late\n  { time = \"09:00-10:00\" },\n]\n"
    );
    let days = rewritten("[[cover]]\ntime = '0-1'\ndays = [\n'mon', # early\n]", |plan| {
        plan.put(plan.entries()[0].moved(Minutes(-60)).unwrap())
    });
    assert_has!(days, "# early\ndays = \"sun\"");
}

#[test]
fn the_limit_on_needs_and_turns_is_for_one_week() {
    let refusal = |head: &str, dates: &dyn Fn(i32) -> String| {
        let text: String =
            (0..14).map(|index| format!("{head}\ntime = '8-20'\n{}\n", dates(index))).collect();
        PlanFile::parse(text.into()).err().map(|problem| problem.message)
    };
    let (need, monday) = ("[[activity]]\nwho = 'Jamie'\nlength = '30m'", crate::testing::date("2027-01-04"));
    assert_eq!(refusal(need, &|index| format!("date = {}", monday.plus(index))), None);
    assert_has!(refusal(need, &|index| format!("date = {}", monday.plus(index / 2))).unwrap(), "in 4–10 Jan");
    for head in [need, "[[turn]]"] {
        let from = |index: i32| format!("from = {}\n", monday.plus(7 * index));
        assert_eq!(
            refusal(head, &|index| format!("{}until = {}", from(index), monday.plus(7 * index + 20))),
            None
        );
        assert_eq!(refusal(head, &|index| from(index) + "every = '2w'"), None);
        assert_has!(refusal(head, &from).unwrap(), "limit of 12 in 29 Mar – 4 Apr 2027");
        assert_has!(refusal(head, &|_| "until = 2020-01-01".into()).unwrap(), "limit of 12 in one week");
    }
}
