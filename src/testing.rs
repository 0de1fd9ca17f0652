//! What the unit tests share: ways to make plans and inputs, and to judge schedules.

#[path = "../tests/common/mod.rs"]
mod common;
pub mod hostile;
pub mod households;
pub mod needs_reference;
pub mod plans;
pub mod reference;

use proptest::test_runner::{Config, RngSeed};

use crate::plan::{Plan, SETTINGS, Setting};
use crate::plan_file::PlanFile;
use crate::solver::{Schedule, Solution};

pub use common::{
    EXAMPLE, Folder, HALF_DAYS, SAMPLE, TODDLER, VERSION_1, VERSION_2, WEEK, as_people_save,
    assert_is_current, data, data_rows, json_lines, read_data,
};

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2017), failure_persistence: None, ..Config::default() }
}

pub fn plan(text: &str) -> Plan {
    PlanFile::parse(text.into()).unwrap_or_else(|problem| panic!("{problem:?} in:\n{text}")).plan
}

pub fn solve(plan: &Plan) -> Schedule {
    Solution::of(plan.clone()).schedule
}

pub fn setting(key: &str) -> &'static Setting {
    SETTINGS.iter().find(|setting| setting.key == key).unwrap()
}
