//! Runs the command line, and turns an error into a message and exit code 2.

use std::io::{self, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    match handover::run() {
        Ok(code) => code,
        Err(error) => {
            // Not `eprintln!`, which panics if standard error is gone.
            let _ = writeln!(io::stderr(), "error: {error:#}");
            ExitCode::from(2)
        }
    }
}
