//! Standard output, standard error and the exit code.

use std::io::{self, Write};
use std::process::ExitCode;

pub fn print(pieces: impl IntoIterator<Item = impl AsRef<[u8]>>) -> io::Result<()> {
    let mut output = io::BufWriter::with_capacity(64 * 1024, io::stdout().lock());
    pieces.into_iter().try_for_each(|piece| output.write_all(piece.as_ref()))?;
    output.flush()
}

pub fn warn(message: &str) {
    let _ = writeln!(io::stderr(), "warning: {message}");
}

/// Exit 1 says that the output stands, and holds bad news: a clash or a wrong answer.
pub fn verdict(bad_news: bool) -> ExitCode {
    ExitCode::from(u8::from(bad_news))
}
