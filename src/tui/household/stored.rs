//! A plan on its way to and from the disk.

use std::path::Path;

use super::state::Household;
use crate::household::plan::{Origin, Plan};
use crate::household::report::Update;
use crate::household::weeks::Weeks;
use crate::store::{Content, Digest, Kind, Opened, agreed, calendars, open_for_editing, paths};
use crate::text::listed;
use crate::tui::app::App;
use crate::tui::files::Stored;
use crate::tui::history::History;
use crate::tui::household::stored::agreed::Saved;

/// The plan as it must be to move from `old` to `path`. A copy has none of the original's exports, or an experiment
/// would reach both phones.
fn as_saved_at(plan: &Plan, old: Option<&Path>, path: &Path) -> Plan {
    let mut plan = plan.clone();
    let Some(old) = old.filter(|old| !paths::is_same_file(old, path)) else { return plan };
    plan.exports.retain(|_| !old.exists());
    let files = plan.calendars.iter_mut().filter_map(|calendar| match &mut calendar.origin {
        Origin::Path(written) => Some(written),
        Origin::Link(_) => None,
    });
    for written in files.chain(plan.exports.iter_mut().map(|export| &mut export.path)) {
        *written = calendars::moved_path(written, old, path);
    }
    plan
}

/// Works out an agreed plan's coming weeks, and then writes them into its file and its exports.
fn bring_up_to_date(app: &mut App<Household>, path: &Path, as_saved: Digest, note: &'static str) {
    let (plan, present, now, path) =
        (app.screen.plan.clone(), app.screen.present.clone(), app.now, path.to_owned());
    let name = paths::shown(&path);
    app.inform(format!("Saving {name}…"));
    app.exports.push(path.clone(), move |stop| {
        let calendars = calendars::read_all(&plan, Some(&path), &present.calendars);
        let weeks = Weeks::new(plan.clone(), &calendars, plan.settings.moment(now), stop);
        let update =
            calendars.check().and_then(|()| Update::of(weeks, now).map_err(|error| error.to_string()));
        Box::new(move || {
            let not_updated =
                |cause| format!("Saved {name}, but its coming weeks are not brought up to date: {cause}");
            let update = update.map_err(not_updated)?;
            let mut sentences = vec![format!("Saved {name}")];
            // If the file has changed again meanwhile, whoever changed it brings it up to date.
            if let Some(Saved { exported, warnings }) =
                agreed::save(&update, &path, as_saved).map_err(|problem| not_updated(problem.message))?
            {
                sentences[0]
                    .extend((!exported.is_empty()).then(|| format!(", and updated {}", listed(&exported))));
                sentences.extend(warnings);
            }
            sentences.extend(
                update.has_clash.then(|| format!("There are times when nobody has {}", plan.the_children())),
            );
            Ok(sentences.join(". ") + note)
        })
    });
}

impl Stored for Household {
    const KIND: Kind = Kind::Plan;

    fn text(app: &mut App<Self>, path: &Path) -> Result<Vec<u8>, String> {
        let plan = as_saved_at(&app.screen.plan, app.file.path.as_deref(), path);
        Ok(app.screen.file.rewrite(&plan.with_a_zone()).into_bytes())
    }

    fn saved(app: &mut App<Self>, earlier: Option<&Path>) {
        let Some((path, digest)) = app.file.path.clone().zip(app.file.digest) else { return };
        let (plan, screen) = (as_saved_at(&app.screen.plan, earlier, &path), &mut app.screen);
        let has_lost_exports = plan.exports.len() < screen.plan.exports.len();
        let note = if has_lost_exports { ". This copy has none of the original's exports" } else { "" };
        if earlier.is_some_and(|earlier| !paths::is_same_file(earlier, &path)) {
            // No undo may bring back an export of the original, or a path from its folder.
            screen.history.steps().for_each(|(plan, _)| *plan = as_saved_at(plan, earlier, &path));
            screen.plan = plan;
            screen.solve();
        }
        screen.saved = screen.plan.clone();
        if screen.plan.agreed.is_some() {
            bring_up_to_date(app, &path, digest, note);
        }
    }

    fn reload(app: &mut App<Self>, content: Content) {
        let (Content::Plan(file), screen) = (content, &mut app.screen) else { return };
        (screen.plan, screen.saved, screen.history, screen.preview) =
            (file.plan.clone(), file.plan.clone(), History::default(), None);
        screen.file = *file;
        screen.solve();
    }

    /// An update changes only the agreed table, so it goes with any edits here, and needs no reload and no question.
    fn merge(app: &mut App<Self>) {
        let changed = app
            .file
            .path
            .as_deref()
            .filter(|path| path.is_file() && Digest::of_file(path) != app.file.digest);
        let Some(Ok(Opened { content: Content::Plan(on_disk), digest, .. })) = changed.map(open_for_editing)
        else {
            return;
        };
        let Household { plan, saved, file, history, .. } = &mut app.screen;
        let new = saved.with_the_agreement_of(&on_disk.plan);
        if new.agreed.is_none() || Digest::of(&file.rewrite(&new.with_a_zone()).into_bytes()) != digest {
            return;
        }
        // What has been edited here of the old agreement stays as it is edited.
        for plan in history.steps().map(|(plan, _)| plan).chain([plan]) {
            if plan.agreed == saved.agreed {
                plan.agreed.clone_from(&new.agreed);
            }
            if plan.record == saved.record {
                plan.record.clone_from(&new.record);
            }
            if plan.even_until == saved.even_until {
                plan.even_until = new.even_until;
            }
            plan.warned.clone_from(&new.warned);
        }
        (*saved, app.file.digest, app.screen.preview) = (new, Some(digest), None);
        app.screen.solve();
    }

    fn unsaved(&self) -> Vec<u8> {
        self.file.rewrite(&self.plan.with_a_zone()).into_bytes()
    }

    fn open_answers(_: &mut App<Self>, _: &Path) -> Result<(), String> {
        Err("That is a solution's output. Open its contest file first".into())
    }
}
