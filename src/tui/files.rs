//! Carries out the editor's effects on files. Each is done here from start to end: the checks, the
//! question if one is needed, the reading or writing, and the notice.

mod open;
mod rescue;
mod write;

pub use open::{attach, complete, start, switch_to};
pub use rescue::rescue;
pub use write::{finish_export, write};
