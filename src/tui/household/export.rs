//! Exports. Each owns its plan, its week and its path from the moment it is asked for, and is worked out in the
//! background.

use std::path::{Path, PathBuf};

use itertools::{chain, iproduct};

use super::state::Household;
use crate::care::Parent;
use crate::household::plan::{Contents, Plan, Role, StandingExport};
use crate::household::report::{Report, Update, ics, svg};
use crate::household::weeks::Weeks;
use crate::store::{Lock, agreed, calendars, paths, write_atomically};
use crate::text::{Problem, counted};
use crate::time::{Clock, Now, Week};
use crate::tui::app::App;
use crate::tui::files::{ask_before_replacing, look_at_the_disk, not_written, stem};
use crate::tui::layers::{Entry, Picker};
use crate::tui::open_file::Disk;

/// An export's text, and what the user should know of it.
type Product = (String, Vec<String>);

pub fn ask_where_to_export(app: &mut App<Household>) {
    let accept = |app: &mut App<Household>, line: &str, _| {
        let (path, contents) = read_line(line, &app.screen.plan)?;
        let is_kept =
            paths::extension(&path) == "ics" && app.file.path.is_some() && app.screen.plan.agreed.is_some();
        if is_kept {
            keep(app, &path, contents)?;
        }
        let target = path.clone();
        let start = move |app: &mut App<Household>, may_overwrite| {
            start(app, target.clone(), contents, is_kept, may_overwrite);
            Ok(())
        };
        // A kept export updates its earlier file, so there is nothing to ask.
        if is_kept || app.exports.has(&path) {
            start(app, true)
        } else {
            ask_before_replacing(app, &path, start)
        }
    };
    let picker = Picker::new("Export", "a name that ends in .ics or .svg", &["ics"], accept);
    app.push(picker.offering(suggestions(&app.screen.plan, &stem(app))));
}

fn suggestions(plan: &Plan, stem: &Path) -> Vec<Entry> {
    let stem = stem.display();
    let has_jobs = plan.has(|entry| matches!(entry.role, Role::Cover | Role::Turn | Role::Duty(_)));
    let kinds =
        chain(has_jobs.then_some((", jobs only", "runs, turns and duties")), [("", "jobs and whole shifts")]);
    let for_phones =
        iproduct!(kinds, Parent::BOTH.map(|parent| plan.name(parent))).map(|((ending, what), name)| {
            let file = name.to_lowercase().replace(|letter: char| !letter.is_alphanumeric(), "");
            (
                format!("{stem}-{file}.ics for {name}{ending}"),
                format!("For {name}'s phone: {what}, with reminders"),
            )
        });
    let others = [
        (format!("{stem}.svg"), "A page for the fridge, of the week on screen".into()),
        (format!("{stem}.ics"), "One calendar with both parents' jobs and shifts".into()),
    ];
    for_phones.chain(others).map(|(line, about)| Entry::Suggestion(line, about)).collect()
}

/// The line is a path, or like `maya.ics for Maya, jobs only`.
fn read_line(line: &str, plan: &Plan) -> Result<(PathBuf, Contents), String> {
    let shifts = !line.ends_with("jobs only");
    let line = line.trim_end_matches("jobs only").trim_end_matches([',', ' ']);
    let is_a_name = ["ics", "svg"].contains(&paths::extension(line.as_ref()).as_str());
    let (name, only) = match line.rsplit_once(" for ").filter(|_| !is_a_name) {
        Some((name, parent)) => (name, Some(plan.settings.parent_named(parent)?)),
        None => (line, None),
    };
    let (path, contents) = (paths::expand(name), Contents { only, shifts, ..Contents::default() });
    match paths::extension(&path).as_str() {
        "svg" if contents != Contents::default() => Err("Only a calendar can be for one parent".into()),
        "ics" | "svg" => Ok((path, contents)),
        _ => Err("End the name in .ics for a calendar, or in .svg for a page".into()),
    }
}

/// Makes each save bring the calendar at `target` up to date. A file that is not an export is refused.
fn keep(app: &mut App<Household>, target: &Path, contents: Contents) -> Result<(), String> {
    let (mut plan, plan_path) = (app.screen.plan.clone(), app.file.path.as_deref());
    agreed::check_target(target).map_err(not_written(target))?;
    let is_there = |path: &str| paths::is_same_file(&calendars::path_of(path, plan_path), target);
    let (id, path) = (app.screen.new_id(), calendars::written_path(target, plan_path));
    match plan.exports.iter_mut().find(|export| is_there(&export.path)) {
        Some(known) => known.contents = Contents { remind: known.contents.remind, ..contents },
        None => plan.exports.push(StandingExport { id, path, contents }),
    }
    app.screen.commit(plan)
}

fn start(app: &mut App<Household>, path: PathBuf, contents: Contents, is_kept: bool, may_overwrite: bool) {
    look_at_the_disk(app);
    let is_behind = matches!(app.file.disk, Disk::Changed | Disk::Unreadable(_));
    let (plan, known) = (app.screen.plan.clone(), app.screen.present.calendars.clone());
    let (plan_path, week, clock, now) = (app.file.path.clone(), app.screen.focus.week, app.clock(), app.now);
    app.inform(format!("Exporting {}…", paths::shown(&path)));
    app.exports.push(path.clone(), move |stop| {
        let calendars = calendars::read_all(&plan, plan_path.as_deref(), &known);
        let weeks = Weeks::new(plan.clone(), &calendars, plan.settings.moment(now), stop);
        let product = match paths::extension(&path) == "svg" {
            true => Ok(page(weeks, week, clock)),
            false => calendar(weeks, &path, contents, is_kept, now),
        };
        Box::new(move || {
            let (text, mut sentences) = product.map_err(not_written(&path))?;
            let _lock = Lock::beside(&path);
            if path.exists() && !may_overwrite {
                return Err(not_written(&path)(Problem::whole("a file of that name has appeared meanwhile")));
            }
            write_atomically(&path, text.as_bytes()).map_err(not_written(&path))?;
            sentences.extend(
                is_behind.then(|| "It has the plan as it is here, without the change on disk".into()),
            );
            Ok(format!("Exported {}: {}", paths::shown(&path), sentences.join(". ")))
        })
    });
}

fn page(mut weeks: Weeks, week: Option<Week>, clock: Clock) -> Product {
    let dates = week.map_or(String::new(), |week| format!(", for {}", week.dates().in_words()));
    let solution = match week {
        Some(week) => weeks.real(week),
        None => weeks.usual(weeks.now.date.week()),
    };
    let lacking =
        solution.agenda.events.calendars.errors().map(|error| format!("It lacks a calendar: {error}"));
    let sentences = chain([format!("a page to print{dates}")], lacking).collect();
    (svg::page(Report::new(&solution).with_clock(clock)), sentences)
}

fn calendar(
    mut weeks: Weeks,
    path: &Path,
    contents: Contents,
    is_kept: bool,
    now: Now,
) -> Result<Product, Problem> {
    weeks.calendars.check().map_err(Problem::whole)?;
    let mut request = ics::Request { contents, ..ics::Request::from_today(&weeks.plan, now)? };
    if is_kept {
        request.weeks = Update::WEEKS_EXPORTED;
    }
    let earlier = agreed::earlier_export(path)?.filter(|text| ics::check_is_ours(text).is_ok());
    let export = ics::export(&mut weeks, &request, earlier.as_deref())?;
    let whose = contents.only.map_or(String::new(), |parent| format!(" for {}", weeks.plan.name(parent)));
    let what = if contents.shifts { "" } else { " of jobs" };
    let from_now_on = if is_kept {
        "Each save now updates it"
    } else {
        "Once you agree with A, an export is updated by each save"
    };
    let sentences = chain!(
        [format!("{}{what} from today{whose}", counted(request.weeks.into(), "week"))],
        export.has_clash.then(|| format!("It has times when nobody has {}", weeks.plan.the_children())),
        [from_now_on.into()],
    );
    Ok((export.text, sentences.collect()))
}
