//! What a household says about its time: entries, attached calendars and settings.
//!
//! Start at `household`, which has the [`Plan`]. An entry is a `role`, a span and a repeat. An agreed plan
//! also has an `agreement`, and a `record` of its dates with their `balance`. Its `file` is TOML.

mod agreement;
mod attachment;
mod balance;
mod children;
mod entry;
pub mod file;
mod household;

mod link;
mod need;
mod record;
mod role;
mod setting_table;
mod settings;
mod standing_export;
mod user_text;
mod validity;

pub use agreement::{AgreedWeek, Agreement, DaySchedule, PlacedNeed, Series};
pub use attachment::{Attachment, Origin};
pub use balance::{Balance, TurnBalance};
pub use children::{Child, Children, Family};
pub use entry::{Entry, EntryId, Side};
pub use household::Plan;
pub use link::Link;
pub use need::Need;
pub use record::{Account, OneOffMark, Record, WarningMark};
pub use role::{List, Role};
pub use setting_table::{SETTINGS, Setting, length_or_off, parse_flag};
pub use settings::{Rules, Settings, SplitOver};
pub use standing_export::{Contents, StandingExport};
pub use user_text::UserText;
pub use validity::{MAX_ENTRIES, parse_times, parse_travel};
