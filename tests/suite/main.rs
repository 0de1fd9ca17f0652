//! All tests, in one binary so that they link once.

mod any_input;
mod check;
mod commands;
mod contest_files;
mod editing;
mod editor_files;
mod explain;
mod exports;
mod generate;
mod keys;
mod picture;
mod plan_files;
mod public_data;
mod release;
mod screens;
mod solver;
mod spellings;
mod support;
#[cfg(unix)]
mod terminal;
