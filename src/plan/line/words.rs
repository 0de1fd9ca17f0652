//! A line's words, of which any run can be had with the spacing that was typed.

use std::ops::Range;

use crate::text::{is_blank, simplified};

const QUOTES: [char; 3] = ['"', '“', '”'];

pub struct Words<'a> {
    line: &'a str,
    bytes: Vec<Range<usize>>,
    /// The one word that is all the text from the first quote to the last.
    pub quoted: Option<usize>,
}

impl<'a> Words<'a> {
    /// A comma or semicolon is a word of its own, unless it stands between digits.
    pub fn of(line: &'a str) -> Self {
        let mut words = Self { line, bytes: Vec::new(), quoted: None };
        match line
            .find(QUOTES)
            .zip(line.rmatch_indices(QUOTES).next())
            .filter(|&(first, (last, _))| first < last)
        {
            None => words.split(0..line.len()),
            Some((first, (last, quote))) => {
                words.split(0..first);
                words.quoted = Some(words.bytes.len());
                words.bytes.push(first..last + quote.len());
                words.split(last + quote.len()..line.len());
            }
        }
        words
    }

    pub fn count(&self) -> usize {
        self.bytes.len()
    }

    pub fn text(&self, words: Range<usize>) -> &'a str {
        &self.line[self.bytes[words.start].start..self.bytes[words.end - 1].end]
    }

    /// The run as it is matched: simplified, and without brackets or a full stop round it.
    pub fn plain(&self, words: Range<usize>) -> String {
        simplified(self.text(words))
            .trim_start_matches(['(', '[', '@'])
            .trim_end_matches([')', ']', '.', ':', '!'])
            .into()
    }

    pub fn plain_word(&self, index: usize) -> String {
        self.plain(index..index + 1)
    }

    /// What stands between the quotes.
    pub fn unquoted(&self) -> Option<&'a str> {
        let mut characters = self.line[self.bytes[self.quoted?].clone()].chars();
        characters.next().and(characters.next_back()).map(|_| characters.as_str())
    }

    /// Whether the word only sets others apart.
    pub fn is_punctuation(&self, index: usize) -> bool {
        ["", ",", ";", "-", "|", "·"].contains(&self.plain_word(index).as_str())
    }

    fn split(&mut self, bytes: Range<usize>) {
        let mut start = bytes.start;
        for (offset, character) in self.line[bytes.clone()]
            .char_indices()
            .map(|(offset, character)| (bytes.start + offset, character))
        {
            let (end, is_digit) = (offset + character.len_utf8(), |c: char| c.is_ascii_digit());
            let is_sign = [',', ';'].contains(&character)
                && !(self.line[..offset].ends_with(is_digit) && self.line[end..].starts_with(is_digit));
            if is_sign || is_blank(character) {
                self.bytes.extend(
                    [start..offset, offset..if is_sign { end } else { offset }]
                        .into_iter()
                        .filter(|word| !word.is_empty()),
                );
                start = end;
            }
        }
        self.bytes.extend(Some(start..bytes.end).filter(|word| !word.is_empty()));
    }
}
