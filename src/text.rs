//! Text on its way in and out: how it is encoded, what is wrong with it, and how it is made fit to show.

mod blanks;
pub mod encoding;
mod problem;
mod words;

pub use blanks::{WIDE_BLANKS, is_blank, simplified};
pub use problem::Problem;
pub use words::{
    capitalised, counted, fingerprint, fit, listed, literal, nearest, or_none, pad, printable, quoted,
    unknown, whole_number, wrap,
};
