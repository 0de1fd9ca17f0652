//! Notices when someone else changes the open file, as a partner does in a synced folder.

use std::path::Path;

use super::stored::Stored;
use crate::store::Digest;
use crate::tui::app::{App, Request};
use crate::tui::open_file::{Disk, Document, Source};

/// Returns true if the screen must be drawn again.
pub fn look_at_the_disk<S: Stored>(app: &mut App<S>) -> bool {
    let Some(path) = app.file.path.clone() else { return false };
    let glance = Digest::at_a_glance(&path);
    let is_news = glance != app.file.glance || app.file.disk == Disk::Changed && can_reload(app);
    if is_news {
        app.file.glance = glance;
        app.file.disk = catch_up(app, &path);
        app.settle();
    }
    is_news
}

/// Whether taking the file from disk would lose nothing, and pull nothing from under a layer.
fn can_reload<S: Stored>(app: &App<S>) -> bool {
    !app.screen.is_modified() && !app.layers.iter().any(|layer| layer.pins_the_file())
}

fn catch_up<S: Stored>(app: &mut App<S>, path: &Path) -> Disk {
    S::merge(app);
    let digest = app.file.glance.and_then(|_| Digest::of_file(path));
    match digest {
        _ if digest == app.file.digest => {}
        None if !path.exists() => return Disk::Gone,
        None => return Disk::Unreadable("it is no longer a file that can be read".into()),
        _ if !can_reload(app) => return Disk::Changed,
        _ => match Source::File(path.into()).read() {
            Ok(document) if document.content.kind() != S::KIND => {
                app.request = Some(Request::Open(document.into()))
            }
            Ok(Document { file, content, mut remarks }) => {
                remarks.insert(0, format!("{} changed on disk, and was reloaded", file.name));
                app.file = file;
                S::reload(app, content);
                app.inform(remarks.join(" · "));
            }
            Err(cause) => return Disk::Unreadable(cause),
        },
    }
    Disk::AsRead
}
