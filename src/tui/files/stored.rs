//! What a screen must do so that its file can be opened and saved.

use std::path::Path;

use crate::store::{Content, Kind};
use crate::tui::app::{App, Screen};

pub trait Stored: Screen {
    const KIND: Kind;

    /// The whole file as it must be to stand at `path`, or why its format can't hold it.
    fn text(app: &mut App<Self>, path: &Path) -> Result<Vec<u8>, String>;
    /// Takes note that [`Self::text`] was written. `earlier` is where the file was until then.
    fn saved(app: &mut App<Self>, earlier: Option<&Path>);
    /// Takes the file as someone else has left it, and stays on the same case, week and day.
    fn reload(app: &mut App<Self>, content: Content);
    /// Takes in a change on disk that goes with any edits here.
    fn merge(_: &mut App<Self>) {}
    /// The whole file with its unsaved edits, whatever their state.
    fn unsaved(&self) -> Vec<u8>;

    /// Opens a solution's output.
    fn open_answers(app: &mut App<Self>, path: &Path) -> Result<(), String>;
}
