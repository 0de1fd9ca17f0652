//! Splits a stream into words and counts its lines, in constant memory.

use std::io::{self, BufRead};

use crate::time::{Minute, Period};

/// No number is this long, so a longer word can be refused without reading its end.
const LONGEST_WORD: usize = 64;
/// Blanks beyond ASCII that copying from a web page brings along.
const WIDE_BLANKS: [&str; 8] =
    ["\u{a0}", "\u{2002}", "\u{2003}", "\u{2009}", "\u{200b}", "\u{202f}", "\u{3000}", "\u{feff}"];
const LATIN_1_NO_BREAK_SPACE: u8 = 0xa0;

pub struct Scanner<R> {
    input: R,
    /// The bytes consumed so far.
    offset: usize,
    after_carriage_return: bool,
    next_line: usize,
    word: Vec<u8>,
    /// The line of the last word, and where it starts and ends.
    pub line: usize,
    pub start: usize,
    pub end: usize,
}

impl<R: BufRead> Scanner<R> {
    pub fn new(input: R) -> Self {
        Self {
            input,
            offset: 0,
            after_carriage_return: false,
            next_line: 1,
            word: Vec::new(),
            line: 1,
            start: 0,
            end: 0,
        }
    }

    /// Moves to the next word; false at the end of the input.
    pub fn advance(&mut self) -> io::Result<bool> {
        self.word.clear();
        let mut finished = false;
        while !finished {
            let buffer = self.input.fill_buf()?;
            finished = buffer.is_empty();
            let mut used = 0;
            for &byte in buffer {
                let is_blank = matches!(byte, b' ' | b'\t'..=b'\r');
                if is_blank && !self.word.is_empty() {
                    finished = true;
                    break;
                }
                used += 1;
                self.next_line +=
                    usize::from(byte == b'\r' || (byte == b'\n' && !self.after_carriage_return));
                self.after_carriage_return = byte == b'\r';
                if is_blank {
                    continue;
                }
                self.word.push(byte);
                let blank = if byte.is_ascii() { 0 } else { wide_blank_at_end(&self.word) };
                self.word.truncate(self.word.len() - blank);
                self.end = self.offset + used - blank;
                if (blank > 0 && !self.word.is_empty()) || self.word.len() > LONGEST_WORD {
                    finished = true;
                    break;
                }
            }
            self.input.consume(used);
            self.offset += used;
        }
        if !self.word.is_empty() {
            (self.line, self.start) = (self.next_line, self.end - self.word.len());
        }
        Ok(!self.word.is_empty())
    }

    pub fn word(&self) -> String {
        String::from_utf8_lossy(&self.word).into_owned()
    }

    /// The word as a whole number, which stops growing at the largest there is.
    pub fn number(&self) -> Option<usize> {
        let next_digit = |number: usize, byte: &u8| {
            byte.is_ascii_digit().then(|| number.saturating_mul(10).saturating_add((byte - b'0').into()))
        };
        self.word.iter().try_fold(0, next_digit).filter(|_| self.word.len() <= LONGEST_WORD)
    }

    /// The fast way: takes up to `wanted` lines that are exactly `START END` with a valid period, and
    /// returns how many. It leaves anything else to [`Self::advance`].
    pub fn plain_periods(&mut self, wanted: usize, mut each: impl FnMut(Period)) -> io::Result<usize> {
        let buffer = self.input.fill_buf()?;
        let (mut rest, mut taken) = (buffer, 0);
        while taken < wanted
            && let Some((period, length)) = plain_line(rest)
        {
            each(period);
            rest = &rest[length..];
            taken += 1;
        }
        if taken > 0 {
            let used = buffer.len() - rest.len();
            self.input.consume(used);
            self.offset += used;
            self.next_line += taken;
            (self.line, self.end) = (self.next_line, self.offset);
        }
        Ok(taken)
    }

    /// Reads to the end, so that a limit on the input's size applies to all of it.
    pub fn finish(mut self) -> io::Result<()> {
        io::copy(&mut self.input, &mut io::sink()).map(drop)
    }
}

/// The length of the blank that `word` ends with, if any.
fn wide_blank_at_end(word: &[u8]) -> usize {
    match (WIDE_BLANKS.iter().find(|blank| word.ends_with(blank.as_bytes())), word) {
        (Some(blank), _) => blank.len(),
        (None, [start @ .., LATIN_1_NO_BREAK_SPACE]) if start.is_ascii() => 1,
        _ => 0,
    }
}

/// A line end followed by `START END` and another line end: the period, and the bytes before that end.
#[inline]
fn plain_line(bytes: &[u8]) -> Option<(Period, usize)> {
    let (line, lead): (&[u8; 12], _) = match bytes {
        [b'\n', line @ ..] => (line.first_chunk()?, 1),
        [b'\r', b'\n', line @ ..] => (line.first_chunk()?, 2),
        _ => return None,
    };
    // Found apart from the digits, so that the processor can start on the next line meanwhile.
    let tail = u64::from_le_bytes(*line[2..].first_chunk()?);
    let control_bytes = tail.wrapping_sub(0x2020_2020_2020_2020) & !tail & 0x8080_8080_8080_8080;
    let length = 2 + control_bytes.trailing_zeros() as usize / 8;

    let (start, start_digits) = leading_number(*line.first_chunk()?);
    let (end, end_digits) = leading_number(*line[start_digits + 1..].first_chunk()?);
    let is_plain = start_digits > 0
        && line[start_digits] == b' '
        && matches!(line.get(start_digits + 1 + end_digits), Some(b'\n' | b'\r'));
    (is_plain && start < end && end <= Minute::END_OF_DAY).then_some((Period::new(start, end), lead + length))
}

/// The number that up to four leading digits make, and how many there are, without a branch.
#[inline]
fn leading_number(bytes: [u8; 4]) -> (Minute, usize) {
    let values = u32::from_le_bytes(bytes) ^ 0x3030_3030;
    let not_digits = (values.wrapping_add(0x7676_7676) | values) & 0x8080_8080;
    let digits = not_digits.trailing_zeros() / 8;
    let aligned = (u64::from(values) << (32 - 8 * digits)) as u32;
    let pairs = aligned.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff;
    (Minute((pairs.wrapping_mul(100 << 16 | 1) >> 16) as i32), digits as usize)
}
