//! A contest file on its way to and from the disk.

use std::path::Path;

use super::cases::{Cases, activities_of};
use super::solution::{mark_again, open_answers};
use super::state::Day;
use crate::contest::{case_text, fault_in};
use crate::store::{Content, Kind, paths, write_atomically};
use crate::tui::app::App;
use crate::tui::files::{Stored, ask_before_replacing, not_written, stem};
use crate::tui::layers::{Entry, Picker};

impl Stored for Day {
    const KIND: Kind = Kind::Contest;

    fn text(app: &mut App<Self>, _: &Path) -> Result<Vec<u8>, String> {
        let cases = &app.screen.cases;
        let invalid = cases.edited().find_map(|(case, items)| Some((case, fault_in(&activities_of(items))?)));
        let Some((case, fault)) = invalid else { return Ok(cases.text()) };
        app.screen.go_to(case);
        Err(format!("case {case}: {fault}"))
    }

    fn saved(app: &mut App<Self>, _: Option<&Path>) {
        app.screen.cases.mark_saved();
        let has_labels =
            app.screen.cases.edited().flat_map(|(_, items)| items).any(|item| !item.label.is_empty());
        if has_labels && !app.screen.has_mentioned_labels {
            app.screen.has_mentioned_labels = true;
            let name = &app.file.name;
            app.inform(format!("Saved {name}. A contest file can't hold labels, so it has only the times"));
        }
    }

    fn reload(app: &mut App<Self>, content: Content) {
        let Content::Contest(file) = content else { return };
        let mut day = Self::new(Cases::new(file), app.screen.clock);
        day.go_to(app.screen.open);
        day.attempt = app.screen.attempt.take();
        mark_again(&mut day);
        app.screen = day;
    }

    /// A case that is not valid is kept too, since the editor can open it again.
    fn unsaved(&self) -> Vec<u8> {
        self.cases.text()
    }

    fn open_answers(app: &mut App<Self>, path: &Path) -> Result<(), String> {
        open_answers(app, path)
    }
}

pub fn ask_where_to_export(app: &mut App<Day>) {
    let accept = |app: &mut App<Day>, line: &str, _| {
        let (path, case) = (paths::expand(line), &app.screen.actual);
        if Kind::by_name(&path) != Some(Kind::Contest) {
            return Err(
                "End the name in .in. For a page or a calendar, see `handover schedule --help`".into()
            );
        }
        case.schedule.as_ref().map_err(|fault| format!("This case is not valid: {fault}"))?;
        let text = format!("1\n{}\n", case_text(&case.activities, "\n"));
        ask_before_replacing(app, &path.clone(), move |app, _| {
            write_atomically(&path, text.as_bytes()).map_err(not_written(&path))?;
            app.inform(format!("Exported {}: this case alone", paths::shown(&path)));
            Ok(())
        })
    };
    let name = format!("{}-case-{}.in", stem(app).display(), app.screen.open);
    let picker = Picker::new("Export", "a name that ends in .in", Kind::Contest.endings(), accept);
    app.push(picker.offering(vec![Entry::Suggestion(name, "This case alone, as a contest file".into())]));
}
