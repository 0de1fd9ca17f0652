//! Opening another file in place of the present one.

use super::save::{Leave, leave};
use super::stored::Stored;
use crate::store::samples::{SAMPLES, Sample};
use crate::store::{listing, paths};
use crate::tui::app::{App, Request};
use crate::tui::layers::{Entry, Picker};
use crate::tui::open_file::Source;

pub fn ask_what_to_open<S: Stored>(app: &mut App<S>) {
    let picker = Picker::new("Open", "a name or a path", &["toml", "in", "txt", "out", "ans"], open_chosen);
    app.push(picker.offering(SAMPLES.iter().map(Entry::Sample).collect()));
}

fn open_chosen<S: Stored>(
    app: &mut App<S>,
    line: &str,
    sample: Option<&'static Sample>,
) -> Result<(), String> {
    let path = paths::expand(line);
    match sample {
        Some(sample) => open_source(app, Source::Sample(sample)),
        // Reading a pipe or a device could wait for ever, with the keys dead.
        None if path.exists() && !path.is_file() => {
            Err(format!("{}: not a regular file", paths::shown(&path)))
        }
        None if listing::has_answers(&path) => S::open_answers(app, &path),
        None => open_source(app, Source::File(path)),
    }
}

/// The file is read first, so that nobody is asked to save for one that won't open.
pub fn open_source<S: Stored>(app: &mut App<S>, source: Source) -> Result<(), String> {
    let document = source.read()?;
    if app.screen.is_modified() {
        leave(app, Leave::Open(source));
    } else {
        app.request = Some(Request::Open(document.into()));
    }
    Ok(())
}

pub fn open_pasted<S: Stored>(app: &mut App<S>, text: &str) {
    if !text.trim_start().starts_with(|first: char| first.is_ascii_digit())
        || !text.trim().contains(['\r', '\n'])
    {
        return app.fail("A pasted contest input opens here. Other text goes into a form: a opens one");
    }
    open_source(app, Source::Pasted(text.into())).unwrap_or_else(|cause| app.fail(cause));
}
