//! Several children, runs, opening hours and time together.

use serde_json::{Value, json};

use crate::assert_has;
use crate::care::{Carer, Parent};
use crate::household::agenda::RunKind;
use crate::household::explain::offers;
use crate::household::plan::file::PlanFile;
use crate::household::plan::{Family, Settings, UserText};
use crate::household::report::{self, Report, svg};
use crate::household::solver::Stop;
use crate::household::weeks::Solution;
use crate::testing::{FAMILY, by_minute, families, monday, plan, solution, weeks};

const TOP: &str = "parents = ['A', 'B']\nchildren = ['Mia', 'Leo']\nslack = '24h'\n";

fn json_of(solution: &Solution) -> Value {
    serde_json::from_str(&report::json::schedule(1, Report::new(solution))).unwrap()
}

fn daily(entries: &str) -> Solution {
    solution(plan(&format!("{TOP}{entries}")))
}

/// "drop-off 540 A Leo".
fn runs(solution: &Solution) -> Vec<String> {
    let words = |run: &Value| {
        format!("{} {} {} {}", run["kind"], run["at"], run["who"], run["child"]).replace('"', "")
    };
    json_of(solution)["runs"].as_array().unwrap().iter().map(words).collect()
}

#[test]
fn one_childs_cover_hides_no_gap_of_another_and_the_clash_names_that_child() {
    let week = daily(
        "activity = [{ who = 'A', time = '9-17' }, { who = 'B', time = '9-17' }]\n\
         cover = [{ child = 'Mia', time = '08:45-15:15' }, { child = 'Leo', time = '08:00-18:00' }]",
    );
    assert_has!(Report::new(&week).troubles()[0], "Clash 15:15–17:00: nobody has Mia,");
}

#[test]
fn a_run_goes_to_the_parent_who_is_free_for_all_of_its_travel() {
    let cover = "cover = [{ label = 'nursery', time = '08:00-16:00', travel = '20m' }]\n";
    let week = daily(&format!(
        "{cover}activity = [{{ who = 'A', time = '08:00-15:00' }}, {{ who = 'B', time = '09:00-15:45' }}]"
    ));
    assert_eq!(
        runs(&week),
        ["drop-off 480 B Mia", "drop-off 480 B Leo", "pick-up 960 A Mia", "pick-up 960 A Leo"]
    );
    assert_eq!(
        json_of(&week)["runs"][0],
        json!({"kind": "drop-off", "who": "B", "child": "Mia", "label": "nursery", "at": 480})
    );

    let week = daily(&format!(
        "{cover}activity = [{{ who = 'A', time = '08:00-15:00' }}, {{ who = 'B', time = '06:00-08:00' }}]"
    ));
    assert_eq!(runs(&week)[0], "drop-off 480 null Mia");
    assert_has!(Report::new(&week).troubles()[0], "Clash 07:40–08:20");
}

#[test]
fn covers_that_touch_have_no_run_between_them() {
    let week = daily(
        "cover = [{ child = 'Mia', time = '09:00-15:00', travel = '10m' }, { child = 'Mia', time = '15:00-17:00' }]",
    );
    assert_eq!(Vec::from_iter(week.agenda.childcare.runs.iter().map(|run| run.at.0)), [540, 1020]);
}

#[test]
fn runs_that_one_parent_cannot_both_make_are_reported() {
    for (second, is_reported) in [
        ("label = 'club', time = '08:35-15:00'", true),
        ("label = 'club', time = '09:15-14:00'", false),
        ("label = 'school', time = '08:35-16:00'", false),
    ] {
        let week = daily(&format!(
            "cover = [{{ child = 'Mia', label = 'school', time = '08:30-16:00', travel = '20m' }}, {{ child = 'Leo', {second}, travel = '20m' }}]"
        ));
        let troubles = Report::new(&week).troubles().join("\n");
        assert_eq!(
            troubles.contains("can't drop Mia at school at 08:30 and drop Leo at"),
            is_reported,
            "{troubles}"
        );
    }
}

#[test]
fn opening_hours_move_a_run_as_far_as_needed_and_no_further() {
    for (first, second, travel, times, has_clash) in [
        ("09:30-15:00", "09:00-17:00", 0, [540, 960], false),
        ("08:30-16:01", "08:00-17:00", 0, [510, 961], false),
        ("08:30-16:30", "08:00-17:00", 20, [490, 1010], false),
        ("09:00-19:00", "09:00-19:00", 0, [540, 1080], true),
    ] {
        let week = daily(&format!(
            "activity = [{{ who = 'A', time = '{first}' }}, {{ who = 'B', time = '{second}' }}]\n\
             cover = [{{ time = '09:00-16:00', open = '07:30-18:00', travel = '{travel}m' }}]"
        ));
        let runs = &week.agenda.childcare.runs;
        assert_eq!(([runs[0].at.0, runs[2].at.0], week.schedule.has_clash()), (times, has_clash), "{first}");
        let text = report::prose::schedule(Report::new(&week), crate::chart::printed::plain);
        assert_eq!(text.contains("late, as you are both busy"), times[1] != 960, "{text}");
    }
}

#[test]
fn time_off_for_one_child_leaves_the_other_their_share_of_the_same_cover() {
    let text = format!("{TOP}cover = [{{ time = '9-16' }}]\noff = [{{ child = 'Leo', date = 2027-01-04 }}]");
    let runs = runs(&weeks(&plan(&text)).real(monday().week()));
    assert!(runs[..2].iter().all(|run| run.ends_with("Mia")) && runs.len() == 26, "{runs:?}");
}

#[test]
fn time_together_has_no_exchanges_holds_no_need_and_gives_way_to_an_activity() {
    let together = "together = [{ time = '12:00-13:00' }, { time = '18:00-19:00' }]\n";
    let week = daily(&format!(
        "longest = 'off'\n{together}activity = [{{ who = 'A', time = '13:00-18:00' }}, {{ who = 'B', time = '19:00-12:00' }}]"
    ));
    assert_eq!(week.schedule.counts.total, 0);
    assert_eq!(json_of(&week)["shifts"][1], json!({"who": null, "start": 720, "end": 780, "together": true}));

    let week = daily(&format!(
        "{together}activity = [{{ who = 'A', time = '12:30-13:00' }}, {{ who = 'B', time = '18:00-19:30', length = '1h' }}]"
    ));
    assert_eq!(by_minute(&week.schedule.shifts)[749..751], [Carer::Together, Carer::Parent(Parent::Second)]);
    assert_eq!(week.schedule.outcome.shortfalls[0].got.0, 30);
}

#[test]
fn a_minute_is_waking_unless_every_child_at_home_sleeps() {
    let week = daily(
        "asleep = [{ child = 'Leo', time = '12:00-16:00' }]\ncover = [{ child = 'Mia', time = '09:00-14:00' }]",
    );
    assert_eq!(Vec::from_iter(week.agenda.asleep().iter().map(|own| (own.start.0, own.end.0))), [(720, 840)]);
}

#[test]
fn bad_input_gets_its_line_and_cause() {
    for (text, line, cause) in [
        ("children = ['Mia', 'mia']", 1, "\"mia\" is named twice"),
        ("children = ['a', 'b', 'c', 'd', 'e', 'f', 'g']", 1, "at most 6 children"),
        ("children = ['Mia']\n[[cover]]\ntime = '9-16'\nchild = 'Mai'", 4, "did you mean \"Mia\"?"),
        ("children = ['Mia']\n[[asleep]]\ntime = '13-14'\nchild = ['Mia', 'Mia']", 4, "named twice"),
        ("[[cover]]\ntime = '9-16'\nchild = 'Mia'", 3, "first name the children"),
        ("[[cover]]\ntime = '9-16'\nopen = '10-18'", 2, "does not lie within the hours that it is open"),
        ("[[cover]]\ntime = '9-10'\ntravel = '30m'", 3, "leaves no cover"),
        ("children = ['Mia']\n[[off]]\nwho = 'Jamie'\nchild = 'Mia'", 4, "take out \"who\" or \"child\""),
    ] {
        let problem = PlanFile::parse(text.into()).err().unwrap();
        assert_has!(problem.message, cause);
        assert_eq!(problem.line, Some(line), "{text}");
    }
}

#[test]
fn entries_follow_a_child_who_is_renamed_or_moved_and_all_of_it_is_saved() {
    let file = PlanFile::parse(FAMILY.into()).unwrap();
    let with = |names: &[&str]| {
        let children = Family::new(names.iter().map(|name| UserText::cut(name)).collect()).unwrap();
        file.plan.with_settings(Settings { children, ..file.plan.settings.clone() })
    };
    for (names, at_nursery) in
        [(&["Ida", "Leo", "Mia"][..], "Leo"), (&["Leo", "Mia"], "Leo"), (&["Mia", "Leon"], "Leon")]
    {
        let changed = with(names).unwrap();
        assert_has!(file.rewrite(&changed), format!("child = \"{at_nursery}\"\nlabel = \"nursery\""));
        assert_eq!(plan(&PlanFile::default().rewrite(&changed)), changed);
    }
    assert_has!(with(&["Mia"]).unwrap_err(), "some entries are for Leo");
}

#[test]
fn an_agreed_family_is_read_back_and_its_page_lists_the_runs() {
    let draft = plan(FAMILY);
    let agreed = plan(&PlanFile::default().rewrite(&weeks(&draft).agreeing()));
    let week = solution(agreed);
    assert_eq!(week.schedule.shifts, solution(draft).schedule.shifts);
    assert_has!(
        svg::page(Report::new(&week)),
        "08:15 Theo: drop Leo at nursery · 08:45 Theo: drop Mia at school"
    );
}

#[test]
fn the_parent_who_has_stayed_home_less_is_offered_first() {
    for (stayed, first) in [("Maya", "Theo"), ("Theo", "Maya")] {
        let text = format!(
            "{FAMILY}[[off]]\nchild = 'Leo'\ndate = 2027-01-05\n[[off]]\ndate = 2026-11-03\n\
             [[off]]\nwho = '{stayed}'\ntime = '10:00-13:00'\ndate = 2026-11-03\n\
             [[off]]\nwho = '{first}'\ndate = 2026-11-10\n[[off]]\nwho = '{first}'\nlabel = 'childcare'\ndate = 2025-11-04"
        );
        let week = weeks(&plan(&text)).real(monday().week());
        let (report, found) = (Report::new(&week), offers(&week, &Stop::default(), &drop));
        assert_has!(report::offers::offer(report, &found.list[0]), format!("Tue 5 Jan: {first} takes"));
        let so_far = report::offers::time_off_so_far(report, &found).unwrap();
        assert!(
            so_far.contains(&format!("{stayed} 3h")) && so_far.contains(&format!("{first} none")),
            "{so_far}"
        );
    }
}

/// Checks minute by minute, from the hours that were drawn and the times of the runs.
#[test]
fn no_child_is_with_nobody_unless_a_clash_says_so_and_every_run_can_be_made() {
    let (mut clashes, mut moved) = (0, 0);
    for seed in 0..60 {
        let mut family = families::Family::new(seed);
        let mut hours = |starts: &[usize], ends: &[usize]| family.pick(starts)..family.pick(ends);
        let work = [0, 1].map(|_| hours(&[450, 480, 500, 540, 570], &[840, 915, 970, 1020, 1080]));
        let covers = [0, 1].map(|_| hours(&[480, 510, 525, 540], &[780, 915, 960, 1050]));
        let travel = [0, 1].map(|_| family.pick(&[0, 10, 20, 35]));
        let spelled = |own: &std::ops::Range<usize>| {
            format!("{:02}:{:02}+{}m", own.start / 60, own.start % 60, own.len())
        };
        let mut text = "parents = ['A', 'B']\nchildren = ['Mia', 'Leo']\nasleep = [{ time = '19:30-06:30', turns = true }]\n".to_owned();
        text += family.pick(&["together = [{ time = '17:30-18:30' }]\n", ""]);
        for (index, (parent, child)) in [("A", "Mia"), ("B", "Leo")].into_iter().enumerate() {
            let open = family.pick(&["open = '07:00-18:30'", ""]);
            text += &format!(
                "[[activity]]\nwho = '{parent}'\ntime = '{}'\n[[activity]]\nwho = '{parent}'\ntime = '07:00-20:00'\nlength = '1h'\ntimes = 2\n\
                 [[cover]]\nchild = '{child}'\ntime = '{}'\ntravel = '{}m'\n{open}\n",
                spelled(&work[index]),
                spelled(&covers[index]),
                travel[index]
            );
        }
        let week =
            if seed % 2 == 0 { solution(plan(&text)) } else { weeks(&plan(&text)).real(monday().week()) };
        let (carers, runs) = (by_minute(&week.schedule.shifts), &week.agenda.childcare.runs);
        let is_free = |parent: Parent, minute: usize| !work[parent as usize].contains(&(minute % 1440));
        assert_eq!(runs.len(), 28);
        for (minute, &carer) in carers.iter().enumerate() {
            let is_covered = |child: usize| {
                let last = runs.iter().rfind(|run| run.child.index() == child && run.at.index() <= minute);
                last.is_some_and(|run| run.kind == RunKind::DropOff)
            };
            let has_everyone = match carer {
                Carer::Parent(parent) => is_free(parent, minute),
                Carer::Together => Parent::BOTH.iter().all(|&parent| is_free(parent, minute)),
                Carer::Cover => is_covered(0) && is_covered(1),
                Carer::Clash => true,
            };
            assert!(has_everyone, "{carer:?} at {minute} in:\n{text}");
        }
        for run in runs {
            let (at, travel, wanted) =
                (run.at.index(), travel[run.child.index()], &covers[run.child.index()]);
            let on_the_way = &carers[at - travel..at + travel];
            assert!(
                on_the_way.iter().all(|&carer| carer == on_the_way[0] && carer != Carer::Cover),
                "{run:?} in:\n{text}"
            );
            assert!(if run.kind == RunKind::DropOff {
                at % 1440 <= wanted.start
            } else {
                at % 1440 >= wanted.end
            });
            moved += usize::from(run.is_moved);
        }
        clashes += usize::from(week.schedule.has_clash());
    }
    assert!((5..55).contains(&clashes) && moved > 50, "{clashes} {moved}");
}
