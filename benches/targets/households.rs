//! Times plans as whole processes, each in turns with the schedule of one contest case.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use anyhow::Result;
use jiff::ToSpan;
use jiff::civil::date;

use crate::inputs::Inputs;
use crate::process::{Job, side_by_side};
use crate::{HANDOVER, ms, row};

const SCHEDULE: &str = "schedule --format json";
const FAMILY: &str = include_str!("../../assets/family.toml");
const NURSE: &str = include_str!("../../assets/nurse.toml");
/// Two days, two nights and four days off, which takes eight weeks to come round.
const FOUR_ON_FOUR_OFF: &str = "
asleep = [{ time = '19:30-06:30', turns = true }]
cover = [{ time = '08:00-17:00', days = 'mon-fri' }]
activity = [
  { who = 'Jamie', time = '09:00-16:30', days = 'mon-fri', counts = true },
  { who = 'Cameron', time = '07:00-19:00', from = 2027-01-04, every = '8d', counts = true },
  { who = 'Cameron', time = '07:00-19:00', from = 2027-01-05, every = '8d', counts = true },
  { who = 'Cameron', time = '19:00-07:00', from = 2027-01-06, every = '8d', counts = true, label = 'night' },
  { who = 'Cameron', time = '19:00-07:00', from = 2027-01-07, every = '8d', counts = true, label = 'night' },
  { who = 'Cameron', after = 'night', length = '6h' },
]";

pub fn measure(inputs: &Inputs) -> Result<()> {
    let case = inputs.save("case.in", "1\n1 1\n540 600\n840 900\n")?;
    let ratio = |arguments: &str, plan: &Path| -> Result<f64> {
        let [own, case] =
            side_by_side(&[Job::new(HANDOVER, arguments, plan), Job::new(HANDOVER, SCHEDULE, &case)], 9)?;
        Ok(own.div_duration_f64(case))
    };
    let sorted = |measure: &dyn Fn(&Path) -> Result<f64>| -> Result<Vec<f64>> {
        let mut ratios = inputs.households.iter().map(|plan| measure(plan)).collect::<Result<Vec<_>>>()?;
        ratios.sort_by(f64::total_cmp);
        Ok(ratios)
    };
    let against = |work: &str, ratio: f64, most: f64| {
        row(work, &format!("{ratio:.1} times one contest case"), &format!("{most} times"), ratio <= most);
    };
    let (count, weeks) = (inputs.households.len(), sorted(&|plan| ratio(SCHEDULE, plan))?);
    against(&format!("A usual week, the median of {count} households"), weeks[count / 2], 3.0);
    against("The slowest of them", weeks[count - 1], 20.0);
    against("A family with two children", ratio(SCHEDULE, &inputs.save("family.toml", FAMILY)?)?, 5.0);
    let rota = |name, text| ratio("schedule", &inputs.save(name, text)?);
    let (fortnight, eight_days) =
        (rota("fortnight.toml", NURSE)?, rota("eight-days.toml", FOUR_ON_FOUR_OFF)?);
    let both = format!("{fortnight:.1} and {eight_days:.1} times one contest case");
    row(
        "Every week of a fortnight's rota, and of an eight-day one",
        &both,
        "20 times",
        fortnight.max(eight_days) <= 20.0,
    );
    against("`explain`, the households' median", sorted(&|plan| ratio("explain", plan))?[count / 2], 12.0);
    // A dry run leaves the errands new each time, and does all but write the file.
    let update =
        |plan: &Path| ratio(&format!("update --dry-run {}", with_errands(inputs, plan)?.display()), plan);
    against(
        "`update` with three errands in each of eight weeks, their median",
        sorted(&update)?[count / 2],
        20.0,
    );

    let rich = inputs.save("rich.toml", &too_rich())?;
    let job = Job::new(HANDOVER, SCHEDULE, &rich);
    let ([time], is_proven) = (side_by_side(&[job], 3)?, job.json()?["proven"] == true);
    row("A plan too rich to prove", &ms(time), "2 s", time.as_secs() < 2 && !is_proven);
    Ok(())
}

/// An agreed copy of the plan, with errands that it has not been saved with.
fn with_errands(inputs: &Inputs, plan: &Path) -> Result<std::path::PathBuf> {
    let copy = inputs.save("agreed.toml", &fs::read_to_string(plan)?)?;
    Job::new(HANDOVER, &format!("agree {}", copy.display()), plan).output()?;
    let schedule = Job::new(HANDOVER, SCHEDULE, plan).json()?;
    let names: Vec<_> = schedule["shifts"]
        .as_array()
        .into_iter()
        .flatten()
        .filter_map(|shift| shift["who"].as_str())
        .collect();
    let mut text = fs::read_to_string(&copy)?;
    for errand in 0..3 * 8 {
        let (day, hour) = (errand / 3 * 7 + [1, 3, 5][errand % 3], 10 + errand * 5 % 9);
        let (who, date) = (names[errand % names.len()], date(2027, 1, 4) + (day as i64).days());
        write!(text, "\n[[activity]]\nwho = '{who}'\ntime = '{hour}:00+1h'\ndate = {date}\n")?;
    }
    inputs.save("agreed.toml", &text)
}

/// A plan at every limit: 12 turns, 12 needs for each parent, and 2,000 entries.
fn too_rich() -> String {
    let mut text = String::new();
    for hour in (0..24).step_by(2) {
        text += &format!("[[turn]]\ntime = '{hour:02}:00+2h'\n");
        for who in ["Cameron", "Jamie"] {
            let terms = ["length = '20m'", "length = '20m'\ntimes = 3", "total = '2h'"][hour % 3];
            text += &format!("[[activity]]\nwho = '{who}'\ntime = '{hour:02}:00+12h'\n{terms}\n");
        }
    }
    for meeting in 0..2000 - 36 {
        let (who, minute) = (["Cameron", "Jamie"][meeting % 2], meeting * 367 % 1440);
        let day = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"][meeting % 7];
        text += &format!(
            "[[activity]]\nwho = '{who}'\ntime = '{:02}:{:02}+1m'\ndays = '{day}'\n",
            minute / 60,
            minute % 60
        );
    }
    text
}
