//! The editor. Keys become actions (`keymap`), actions change the state (`app`), the state is drawn
//! (`view`). Only `files` and a worker's `job` touch files, and only `terminal` the terminal.

mod answer;
mod app;
mod cases;
mod document;
mod editor;
mod effect;
mod event_loop;
mod export;
mod files;
mod focus;
mod history;
mod job;
mod keymap;
mod keys;
mod open_file;
mod prompt;
mod row;
mod terminal;
#[cfg(test)]
mod tests;
mod view;
mod worker;

pub use editor::Editor;
pub use event_loop::run;
