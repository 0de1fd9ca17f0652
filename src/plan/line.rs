//! An entry as one typed line: a span, then optional days, with an optional label before or after.

#[cfg(test)]
mod tests;

use std::ops::Range;

use super::entry::Entry;
use super::user_text::UserText;
use crate::time::{Clock, Days, Span, SpanError, Weekday, parse_minute_pair, parse_span};

/// "9:30 PM to 10:30 PM".
const MOST_SPAN_WORDS: usize = 5;
/// More than the longest label with any span and days.
const MOST_CHARACTERS: usize = 400;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EntryLine {
    pub label: UserText,
    pub span: Span,
    pub days: Days,
}

impl EntryLine {
    pub fn of(entry: &Entry) -> Self {
        Self { label: entry.label.clone(), span: entry.span, days: entry.repeat.days }
    }

    pub fn parse(line: &str, clock: Clock) -> Result<Self, String> {
        if line.chars().count() > MOST_CHARACTERS {
            return Err("the line is too long; a label can have at most 200 characters".into());
        }
        let line = line.trim();
        if let Some((label, rest)) = line.strip_prefix('"').and_then(|rest| rest.rsplit_once('"'))
            && let Ok(entry) = Self::parse_unquoted(rest, clock)
            && entry.label.is_empty()
        {
            return Ok(Self { label: UserText::new(label)?, ..entry });
        }
        Self::parse_unquoted(line, clock)
    }

    /// The line that parses back to this. A label that would be misread gets quotes.
    pub fn spell(&self, clock: Clock) -> String {
        let days = if self.days == Days::DAILY { String::new() } else { format!(" {}", self.days) };
        let when = clock.spell(self.span) + &days;
        let plain = format!("{} {when}", self.label.raw()).trim_start().to_owned();
        match Self::parse(&plain, clock) {
            Ok(read) if read == *self => plain,
            _ => format!("\"{}\" {when}", self.label.raw()),
        }
    }

    fn parse_unquoted(line: &str, clock: Clock) -> Result<Self, String> {
        let words = Words::of(line);
        if words.count() == 2
            && let Some(span) = parse_minute_pair(words.text(0..1), words.text(1..2))
        {
            let span = span.map_err(|error| error.to_string())?;
            return Ok(Self { label: UserText::EMPTY, span, days: Days::DAILY });
        }
        let (found, span) = words.find_span(0, clock).map_err(|error| error.to_string())?;
        if words.find_span(found.end, clock).is_ok() {
            return Err("the line has two times; put a label with a time in it first, in quotes".into());
        }
        let days_up_to = |end| Some((end, words.text(found.end..end).parse().ok()?));
        let days = (found.end + 1..=words.count()).rev().find_map(days_up_to);
        let (days_end, days) = days.unwrap_or((found.end, Days::DAILY));

        let (before, after) = (words.text(0..found.start), words.text(days_end..words.count()));
        let list_goes_on = days_end > found.end && words.text(found.end..days_end).ends_with(',');
        let starts_as_days = after
            .split_once([',', '-'])
            .is_some_and(|(first, _)| first.to_lowercase().parse::<Weekday>().is_ok());
        if !after.is_empty() && (!before.is_empty() || list_goes_on || starts_as_days) {
            // It can't be the label, so it is a mistyped day.
            after.parse::<Days>()?;
        }
        Ok(Self { label: UserText::new(if before.is_empty() { after } else { before })?, span, days })
    }
}

/// A line's words, of which any run can be had with the spacing that was typed.
struct Words<'a> {
    line: &'a str,
    bytes: Vec<Range<usize>>,
}

impl<'a> Words<'a> {
    fn of(line: &'a str) -> Self {
        let mut end = 0;
        let bytes = line.split_whitespace().map(|word| {
            let start = line.len() - line[end..].trim_start().len();
            end = start + word.len();
            start..end
        });
        Self { line, bytes: bytes.collect() }
    }

    fn count(&self) -> usize {
        self.bytes.len()
    }

    fn text(&self, words: Range<usize>) -> &'a str {
        let bytes = &self.bytes[words];
        bytes.first().zip(bytes.last()).map_or("", |(first, last)| &self.line[first.start..last.end])
    }

    /// The first and longest run of words, from the word `from` on, that is a span.
    fn find_span(&self, from: usize, clock: Clock) -> Result<(Range<usize>, Span), SpanError> {
        let mut error = SpanError::NotASpan;
        for start in from..self.count() {
            for end in (start + 1..=self.count().min(start + MOST_SPAN_WORDS)).rev() {
                match parse_span(self.text(start..end), clock) {
                    Ok(span) => return Ok((start..end, span)),
                    Err(SpanError::NotASpan) => {}
                    Err(mistake) => error = mistake,
                }
            }
        }
        Err(error)
    }
}
