//! Files: reading within limits, telling the format, saving safely and keeping unsaved work.

pub mod calendars;
mod content;
mod input;
mod kind;
pub mod paths;
pub mod recovery;
mod save;

pub use content::{Content, Opened, open_for_editing};
pub use input::{Digest, Input};
pub use kind::Kind;
pub use save::{check_writable, write_atomically};
