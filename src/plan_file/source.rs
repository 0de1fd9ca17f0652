//! A plan's text as TOML, however it was saved, with errors tied to lines.

use toml_edit::{Document, Table, Value};

use crate::text::{Problem, encoding, fit, printable, quoted};

const MESSAGE_WIDTH: usize = 120;

pub struct Source<'a> {
    original: &'a str,
    /// Parsed from a copy of the same length in which TOML's forbidden blanks are plain ones.
    document: Document<String>,
}

impl<'a> Source<'a> {
    pub fn parse(original: &'a str) -> Result<Self, Problem> {
        let mut plain = String::with_capacity(original.len());
        let mut characters = original.chars().peekable();
        while let Some(character) = characters.next() {
            match character {
                '\r' if characters.peek() != Some(&'\n') => plain.push('\n'),
                '\u{a0}' | '\u{2000}'..='\u{200b}' | '\u{202f}' | '\u{3000}' | '\u{feff}' => {
                    plain.push_str(&" ".repeat(character.len_utf8()));
                }
                _ => plain.push(character),
            }
        }
        match Document::parse(plain) {
            Ok(document) => Ok(Self { original, document }),
            Err(error) => {
                Err(syntax_problem(original, error.span().map_or(0, |bytes| bytes.start), error.message()))
            }
        }
    }

    pub fn root(&self) -> &Table {
        self.document.as_table()
    }

    /// A string's text, with the blanks that the user wrote in it.
    pub fn string(&self, value: &Value) -> Option<String> {
        let plain = value.as_str()?;
        let written = value.span().and_then(|bytes| self.original.get(bytes)?.parse::<Value>().ok());
        Some(written.as_ref().and_then(Value::as_str).unwrap_or(plain).to_owned())
    }

    pub fn problem(&self, offset: usize, message: impl Into<String>) -> Problem {
        Problem::at(line_at(self.original.as_bytes(), offset), message)
    }
}

/// The line that the byte at `offset` stands on.
pub fn line_at(text: &[u8], offset: usize) -> usize {
    let ends_a_line =
        |&at: &usize| text[at] == b'\n' || (text[at] == b'\r' && text.get(at + 1) != Some(&b'\n'));
    1 + (0..offset.min(text.len())).filter(ends_a_line).count()
}

fn syntax_problem(text: &str, offset: usize, cause: &str) -> Problem {
    let number = line_at(text.as_bytes(), offset);
    let line = encoding::lines(text).nth(number - 1).map_or("", str::trim);
    let value = line.split_once('=').map_or("", |(_, value)| value.trim());
    let cause = if line.contains(['“', '”', '„', '‘', '’']) && !value.starts_with('"') {
        "use straight quotes (\"), not curly ones".into()
    } else if !value.is_empty() && !value.starts_with(['"', '\'', '[', '{']) && !cause.contains("duplicate") {
        "put text and times in quotes, like time = \"09:00-10:00\"".into()
    } else {
        fit(&printable(cause), MESSAGE_WIDTH)
    };
    Problem::at(number, format!("cannot read {}: {cause}", quoted(line)))
}
