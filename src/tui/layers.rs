//! The five kinds of layer. Each owns its state, its keys and its drawing, and works over either screen.

mod choice;
mod form;
mod menu;
mod pager;
mod picker;

pub use choice::{Choice, Item, Options};
pub use form::{Form, Style};
pub use menu::{Catalogue, Matches, Menu};
pub use pager::{Pager, paragraph_lines};
pub use picker::{Entry, Picker};
