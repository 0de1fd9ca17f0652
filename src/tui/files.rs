//! Opening, saving and watching a file, for either screen. Each is done here from start to end: the
//! checks, the question if one is needed, the reading or writing, and the notice.

mod leave;
mod open;
mod save;
mod stored;
mod watch;

pub use leave::{finish_export, interrupt, is_quitting};
pub use open::{ask_what_to_open, open_pasted, open_source};
pub use save::{Leave, ask_before_replacing, ask_where_to_save, leave, not_written, save, stem};
pub use stored::Stored;
pub use watch::look_at_the_disk;
