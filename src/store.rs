//! Files: reading within limits, telling the format, saving safely and keeping unsaved work.
//!
//! `input` streams a file, which is all that `solve` needs, and `content` holds a whole one for the editor.
//! `save` replaces a file in one step, and `recovery` writes a new one when the editor is stopped from outside.

pub mod agreed;
pub mod calendars;
mod content;
mod download;
mod input;
mod kind;
pub mod links;
pub mod listing;
mod lock;
pub mod paths;
pub mod recovery;
pub mod samples;
mod save;

pub use content::{Content, Opened, open_for_editing};
pub use input::{Digest, Input};
pub use kind::Kind;
pub use lock::Lock;
pub use save::{check_writable, write_atomically};
