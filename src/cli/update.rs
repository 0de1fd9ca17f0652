//! `handover update` and `handover agree`, which is an update that first agrees to the usual week.

use std::iter::zip;
use std::path::Path;
use std::process::ExitCode;

use anyhow::{bail, ensure};

use super::output::{print, verdict, warn};
use super::source::Source;
use crate::household::plan::file::PlanFile;
use crate::household::report::{Report, Update};
use crate::household::solver::Stop;
use crate::household::weeks::Weeks;
use crate::store::links::Fetch;
use crate::store::{Content, Digest, agreed, open_for_editing};
use crate::time::Now;

/// Each time that someone else saves first, the work starts again from what they saved.
const MOST_ATTEMPTS: usize = 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    Agree { afresh: bool },
    Update { dry_run: bool },
}

pub fn run(source: &Source, task: Task, clock: Now) -> anyhow::Result<ExitCode> {
    let Source::File(path) = source else {
        bail!("this command saves into the plan, so it needs a file and not standard input")
    };
    for _ in 0..MOST_ATTEMPTS {
        let (PlanFile { plan, warnings, .. }, digest) = read(path, source)?;
        let fetch = if matches!(task, Task::Update { .. }) { Fetch::Always } else { Fetch::IfOld };
        let calendars = source.calendars(&plan, fetch, clock)?;
        let now = plan.settings.moment(clock);
        let weeks_of = |plan| Weeks::new(plan, &calendars, now, &Stop::default());
        let mut weeks = weeks_of(plan.clone());
        match task {
            Task::Agree { afresh: true } => weeks = weeks_of(weeks_of(plan.unagreed()).agreeing()),
            Task::Agree { afresh: false } => weeks = weeks_of(weeks.agreeing()),
            Task::Update { .. } => ensure!(
                plan.agreed.is_some(),
                "{}: this plan is not agreed yet; `handover agree` does that",
                source.name()
            ),
        }
        let mut update = Update::of(weeks, clock).map_err(|error| source.refusal(error.to_string()))?;
        // Cron mails whatever is printed, so what was said before is not said again.
        let is_news = update.usual.plan != plan;
        let (marks, doubts): (Vec<_>, Vec<_>) = calendars.warnings(&plan, now.date).unzip();
        update.usual.plan.warned = marks.iter().cloned().collect();
        if task != (Task::Update { dry_run: true }) {
            let Some(saved) =
                agreed::save(&update, path, digest).map_err(|problem| source.error(&problem))?
            else {
                continue;
            };
            saved.warnings.iter().for_each(|warning| warn(warning));
        }
        zip(&marks, doubts)
            .filter(|(mark, _)| !plan.warned.contains(mark))
            .for_each(|(_, doubt)| warn(&doubt));
        let report = Report::new(&update.usual);
        let agreed =
            report.plan.agreed.as_ref().filter(|_| report.plan.agreed != plan.agreed).map(|agreed| {
                match agreed.weeks.len() {
                    1 => format!("Agreed to the usual week: {}.", report.count()),
                    weeks => format!("Agreed to {weeks} usual weeks. This one has {}.", report.count()),
                }
            });
        print(agreed.iter().chain(&update.changes).map(|line| format!("{line}\n")))?;
        if is_news {
            warnings.iter().for_each(|warning| source.warn(warning));
            let of_the_usual_week = agreed.map_or(Vec::new(), |_| report.warnings());
            update.troubles.retain(|trouble| !of_the_usual_week.contains(trouble));
            source.warn_of([of_the_usual_week, update.troubles].concat());
        }
        source.warn_of(plan.record.and_then(|record| record.clock_warning(now)));
        return Ok(verdict(update.has_clash));
    }
    bail!("{}: another program keeps changing it, so nothing was saved", source.name())
}

fn read(path: &Path, source: &Source) -> anyhow::Result<(PlanFile, Digest)> {
    if path.exists() && !path.is_file() {
        return Err(source.refusal("not a regular file; this command saves into the plan"));
    }
    let opened = open_for_editing(path).map_err(|problem| source.error(&problem))?;

    let Content::Plan(file) = opened.content else {
        return Err(
            source.refusal("a contest file has no week to agree to; `handover home.toml` starts a plan")
        );
    };
    agreed::check_exports(&file.plan, path).map_err(|problem| source.error(&problem))?;
    Ok((*file, opened.digest))
}
