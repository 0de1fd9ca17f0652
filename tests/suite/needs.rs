//! Plans with needs, turns and limits, through the commands.

use insta::assert_snapshot;
use serde_json::json;

use crate::assert_has;
use crate::support::{Folder, VERSION_2, json_lines, pipe};

const TWO_SLEEPS: &str = "activity = [
  { who = 'Cameron', label = 'sleep', time = '21:00-08:00', length = '6h' },
  { who = 'Jamie', label = 'sleep', time = '21:00-08:00', length = '6h' },
]";

fn exchanges(plan: &str) -> i64 {
    json_lines(&pipe(plan, "schedule --format json").stdout)[0]["exchanges"].as_i64().unwrap()
}

#[test]
fn the_schedule_says_what_each_parent_got() {
    assert_snapshot!("schedule", pipe(VERSION_2, "schedule").success());
}

#[test]
fn json_has_the_score_and_the_placements() {
    let outcome = pipe(TWO_SLEEPS, "schedule --format json");
    let line = json_lines(&outcome.stdout).remove(0);
    assert_eq!((outcome.code, &line["proven"], &line["score"]["shortfall"]), (0, &json!(true), &json!(60)));
    let needs = line["needs"].as_array().unwrap();
    let minutes = needs.iter().map(|need| need["end"].as_i64().unwrap() - need["start"].as_i64().unwrap());
    assert_eq!((needs.len(), minutes.sum::<i64>(), &needs[0]["label"]), (2, 660, &json!("sleep")));
    assert_has!(outcome.stderr, "warning: <stdin>: ");
}

#[test]
fn every_plan_gets_the_same_fields_and_a_daily_one_keeps_to_the_slack_of_a_week() {
    let fields = |line: &serde_json::Value| Vec::from_iter(line.as_object().unwrap().keys().cloned());
    let daily = "longest = 'off'\nactivity = [{ who = 'Jamie', time = '08:00-19:00' }]";
    let [rich, plain] =
        [VERSION_2, daily].map(|plan| json_lines(&pipe(plan, "schedule --format json").stdout).remove(0));
    assert_eq!(Vec::from_iter(fields(&rich).into_iter().filter(|field| field != "runs")), fields(&plain));
    assert_eq!(plain["shifts"].as_array().unwrap().last().unwrap()["end"], 1440);
    assert!(
        plain["score"]["off_target"].as_u64().unwrap() * 7 <= 60 || plain["score"]["miss"] != 0,
        "{plain}"
    );
}

#[test]
fn eight_rests_in_a_week_are_proven() {
    let plan = "activity = [{ who = 'Jamie', label = 'shift', time = '06:00-08:00' },
        { who = 'Jamie', label = 'shift', time = '15:00-16:00', days = 'sat' },
        { who = 'Jamie', length = '1h', after = 'shift' }]";
    let line = json_lines(&pipe(plan, "schedule --format json").stdout).remove(0);
    assert_eq!((line["needs"].as_array().unwrap().len(), &line["proven"]), (8, &json!(true)));
}

#[test]
fn whatever_is_not_met_is_one_sentence_with_its_cause() {
    let work = "[[activity]]\nwho = 'Jamie'\nlabel = 'work'\ntime = '09:00-17:30'\ndays = 'mon-wed,fri'\n";
    let with_work = |settings: &str, entry: &str| format!("version = 3\n{settings}\n{work}{entry}");
    for (plan, sentence) in [
        (TWO_SLEEPS.into(), " gets only 5h of 6h for sleep, as "),
        (
            with_work("longest = '5h'", ""),
            "Mon–Wed, Fri: Cameron has 8h30 without a break, as Jamie works",
        ),
        (
            with_work("", "[[turn]]\nlabel = 'lunch'\ntime = '12-13'\ndays = 'mon-thu'"),
            "Jamie misses 1 lunch turn, as Jamie works on Monday to Wednesday",
        ),
        (
            with_work("", "[[duty]]\nwho = 'Jamie'\nlabel = 'pick-up'\ntime = '17-18'\ndays = 'thu,fri'"),
            "Friday: Jamie can't do 30m of pick-up, as Jamie works",
        ),
        (
            with_work("", "[[asleep]]\ntime = '18:00-08:00'"),
            "Mon–Wed, Fri: Cameron does 3h30 more than a fair share, as Jamie works",
        ),
        (
            with_work(
                "",
                "[[activity]]\nwho = 'Cameron'\nlabel = 'gym'\ntime = '10-12'\ndays = 'mon-fri'\ntimes = 2",
            ),
            "Cameron gets only 2h of 4h a week for gym, as Jamie works",
        ),
        (
            "version = 3\nasleep = [{ time = '19:00-07:00' }]\nturn = [{ label = 'night', time = '23:00-06:00' }]
            activity = [{ who = 'Jamie', label = 'work', time = '05:00-13:00', days = 'tue-sat' },
              { who = 'Jamie', label = 'sleep', time = '20:30-04:30', length = '7h', at_home = true }]"
                .into(),
            "Jamie misses 1 night turn, as Jamie works on Monday to Friday",
        ),
        (
            "longest = '72h'\nduty = [{ who = 'Jamie', label = 'all', time = '0-24' }]".into(),
            "Jamie never has a break",
        ),
    ] {
        assert_has!(pipe(&plan, "schedule").success(), sentence);
    }
}

#[test]
fn a_need_with_times_is_spread_over_the_week() {
    let plan = "cover = [{ time = '9-12' }]\nactivity = [{ who = 'Jamie', label = 'run', time = '9-10', times = 3 }]";
    assert_has!(pipe(plan, "schedule").success(), "Jamie's run  Mon, Wed, Fri 09:00–10:00");
}

#[test]
fn each_wish_costs_what_solving_without_it_saves() {
    assert_snapshot!("explain", pipe(VERSION_2, "explain").success());
    let line = json_lines(&pipe(VERSION_2, "explain --format json").stdout).remove(0);
    let adds = |kind: &str| {
        line["wishes"].as_array().unwrap().iter().find(|wish| wish["kind"] == kind).unwrap()["adds"].as_i64()
    };
    let without = |part: &str| Some(exchanges(VERSION_2) - exchanges(&VERSION_2.replace(part, "")));
    assert!(adds("longest") > Some(0));
    assert_eq!(adds("longest"), without("longest = \"5h\""));
    assert_eq!(adds("turn"), without("[[turn]]\nlabel = \"bedtime\"\ntime = \"18:30-19:30\""));
}

#[test]
fn a_plan_too_rich_to_prove_says_so_and_still_meets_its_needs() {
    let meeting = |number: usize| {
        let (minute, day) =
            (540 + number * 7 % 480, ["mon", "tue", "wed", "thu", "fri", "sat", "sun"][number % 7]);
        format!("{{ time = '{}:{:02}+1m', days = '{day}' }},", minute / 60, minute % 60)
    };
    let errand = |minutes| format!("{{ who = 'Jamie', time = '9-21', length = '{minutes}m', times = 3 }},");
    let plan = format!(
        "{}{}]\ncover = [{}]",
        TWO_SLEEPS.replacen("6h", "5h", 1).trim_end_matches(']'),
        (20..26).map(errand).collect::<String>(),
        (0..1900).map(meeting).collect::<String>()
    );
    let text = pipe(&plan, "schedule").success();
    assert_has!(text, "the best found, not proven");
    assert!(!text.contains("fewest") && !text.contains("sleep gets"), "{text}");
    assert_has!(pipe(&plan, "solve").stderr, "too complex to prove");
}

#[test]
fn a_split_that_is_missed_is_not_called_kept() {
    let text = pipe("version = 3\nactivity = [{ who = 'Jamie', time = '6-19', days = 'mon' }, { who = 'Jamie', time = '6-18' }, { who = 'Cameron', time = '20-21' }]", "explain").success();
    assert_has!(text, "Monday: Cameron does 1h more than a fair share");
    assert!(!text.contains("can be kept") && !text.contains("costs nothing"), "{text}");
}

#[test]
fn bad_needs_are_refused_with_line_and_cause() {
    let need = |keys: &str| format!("[[activity]]\nwho = 'Jamie'\ntime = '9-12'\n{keys}");
    for (text, message) in [
        (need("length = '4h'"), "4: length: 4h00 is longer than its window of 3h00"),
        (need("total = '181m'"), "4: total: 3h01 is longer than its window"),
        (need("length = '0m'"), "4: length: a need lasts at least a minute"),
        (
            need("length = '1h'\ntotal = '1h'"),
            "5: total: a need has \"length\" (unbroken) or \"total\" (in parts), not both",
        ),
        (need("total = '1h'\ntimes = 2"), "5: times: a total holds on each of its days"),
        (need("times = 2\ncounts = true"), "4: times: a need on only some of its days can't count as work"),
        (need("times = 2\nsteady = true"), "4: times: a need on only some of its days can't be steady"),
        (need("days = 'sat,sun'\ntimes = 3"), "5: times: 3 times is more than its 2 days"),
        (need("times = 0"), "4: times: expected at least 1"),
        (need("times = 'often'"), "4: times: expected a number from 1 to 7"),
        (need("steady = true"), "4: steady: only an unbroken need"),
        (need("total = '1h'\nsteady = true"), "5: steady: only an unbroken need"),
        (need("at_home = true"), "4: at_home: only a need"),
        (
            "[[cover]]\ntime = '9-10'\nat_home = true".into(),
            "3: the key \"at_home\" belongs under [[activity]]",
        ),
        ("[[turn]]\ntime = '9-10'\ndays = 'sat'".into(), "3: days: a turn needs at least two days"),
        ("[[turn]]\nwho = 'Jamie'".into(), "2: [[turn]] has no \"who\""),
        ("[[duty]]\ntime = '9-10'".into(), "1: this duty has no \"who\""),
        ("longest = '169h'".into(), "1: longest: \"169h\" is longer than 7 days"),
        ("split_over = 'month'".into(), "1: split_over: expected \"day\" or \"week\""),
        (need("length = '1h'\n").repeat(13), "49: more needs for Jamie than the limit of 12"),
        ("[[turn]]\ntime = '9-10'\n".repeat(13), "25: more turns than the limit of 12"),
    ] {
        assert_has!(
            Folder::with("a.toml", text).run("solve a.toml").refusal(),
            format!("error: a.toml:{message}")
        );
    }
}
