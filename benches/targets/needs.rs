//! Times plans with needs as whole processes, each beside the plain week.

use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::inputs::Inputs;
use crate::process::{Job, side_by_side};
use crate::{HANDOVER, ms, row};

const SCHEDULE: &str = "schedule --format json";

pub fn measure(inputs: &Inputs) -> Result<()> {
    for (name, plans) in [("invented", &inputs.households), ("given", &inputs.given_households)] {
        if !plans.is_empty() {
            households(name, plans, &inputs.week)?;
        }
    }
    for (name, plan) in &inputs.too_rich {
        let job = Job::new(HANDOVER, SCHEDULE, plan);
        let ([time], memory, line) = (side_by_side(&[job], 3)?, job.peak_memory_by_polling()?, job.json()?);
        let standing = if line["proven"] == true { "proven" } else { "not proven" };
        let measured = format!(
            "{}, {memory:.0} MiB, {standing}, {} minutes short",
            ms(time),
            line["score"]["shortfall"]
        );
        row(&format!("Rich plan: {name}"), &measured, "2 s, 256 MiB", time.as_secs() < 2 && memory <= 256.0);
    }
    Ok(())
}

fn households(name: &str, plans: &[PathBuf], week: &Path) -> Result<()> {
    let (mut results, mut proven) = (Vec::new(), 0);
    for plan in plans {
        let job = Job::new(HANDOVER, SCHEDULE, plan);
        let [time, plain] = side_by_side(&[job, Job::new(HANDOVER, SCHEDULE, week)], 7)?;
        results.push((time.div_duration_f64(plain), time));
        proven += usize::from(job.json()?["proven"] == true);
    }
    results.sort_by(|one, other| one.0.total_cmp(&other.0));
    let count = plans.len();
    for (which, (ratio, time), most) in
        [("Median", results[count / 2], 10.0), ("Slowest", results[count - 1], 100.0)]
    {
        let measured = format!("{}: {ratio:.1} times the plain week", ms(time));
        row(
            &format!("{which} of {count} {name} households"),
            &measured,
            &format!("{most} times"),
            ratio <= most,
        );
    }
    row(
        &format!("Proven of {count} {name} households"),
        &proven.to_string(),
        "98%",
        proven * 100 >= count * 98,
    );
    Ok(())
}
