//! What the unit tests share: ways to make plans and inputs, and to judge schedules.

pub mod cases;
#[path = "../tests/common/mod.rs"]
mod common;
pub mod families;
pub mod hostile;
pub mod households;
pub mod plans;
pub mod reference;

pub use common::{
    DATED, EXAMPLE, FAMILY, Folder, HALF_DAYS, OUTLOOK, SAMPLE, SAVED_BY_0_1_0, SAVED_BY_0_2_0, TODDLER,
    VERSION_1, VERSION_2, VERSION_3, VERSION_4, WEEK, as_people_save, assert_is_current, data, data_rows,
    json_lines, learner, read_data,
};
use proptest::test_runner::{Config, RngSeed};

use crate::care::{Carer, Shift};
use crate::household::calendar::{Calendar, Calendars};
use crate::household::plan::file::PlanFile;
use crate::household::plan::{Plan, SETTINGS, Setting};
use crate::household::solver::{Schedule, Stop};
use crate::household::weeks::{Solution, Weeks};
use crate::text::Problem;
use crate::time::{Date, Moment, Zone};

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2017), failure_persistence: None, ..Config::default() }
}

pub fn date(text: &str) -> Date {
    text.parse().unwrap()
}

pub fn berlin() -> Zone {
    "Europe/Berlin".parse().unwrap()
}

pub fn calendar_in_berlin(bytes: &[u8]) -> Result<Calendar, Problem> {
    let mut calendar = Calendar::empty(&berlin());
    calendar.add_file(bytes, None).map(|()| calendar)
}

pub fn plan(text: &str) -> Plan {
    PlanFile::parse(text.into()).unwrap_or_else(|problem| panic!("{problem:?} in:\n{text}")).plan
}

/// A plan's text without the keys that any save writes.
pub fn unstamped(text: &str) -> String {
    text.split_inclusive('\n')
        .filter(|line| !line.starts_with("version =") && !line.starts_with("zone ="))
        .collect()
}

/// The Monday on which the tests' weeks begin.
pub fn monday() -> Date {
    date("2027-01-04")
}

pub fn weeks(plan: &Plan) -> Weeks {
    weeks_at(plan, monday().into())
}

pub fn weeks_at(plan: &Plan, now: Moment) -> Weeks {
    Weeks::new(plan.clone(), &Calendars::default(), now, &Stop::default())
}

/// The plan's usual week.
pub fn solution(plan: Plan) -> Solution {
    Solution::usual(plan, monday().into())
}

pub fn solve(plan: &Plan) -> Schedule {
    solution(plan.clone()).schedule
}

/// The carer of each minute.
pub fn by_minute(shifts: &[Shift]) -> Vec<Carer> {
    shifts.iter().flat_map(|shift| shift.period.minutes().map(|_| shift.carer)).collect()
}

pub fn setting(key: &str) -> &'static Setting {
    SETTINGS.iter().find(|setting| setting.key() == key).unwrap()
}
