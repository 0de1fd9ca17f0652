//! Text as editors and shells save it: UTF-8 or UTF-16, with any line ends.

use std::io::{self, Cursor, Read};

const BYTE_ORDER_MARK: &str = "\u{feff}";
const CHUNK: u64 = 64 * 1024;

/// How a file was saved, so that it can be saved that way again.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Encoding {
    units: Units,
    marked: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Units {
    #[default]
    Utf8,
    Utf16Little,
    Utf16Big,
}

impl Encoding {
    /// Tells the encoding, and gives the text as UTF-8 without its byte-order mark.
    /// Bytes that are neither pass through, for the reader of the format to judge.
    pub fn decode<'a>(mut input: impl Read + 'a) -> io::Result<(Self, Box<dyn Read + 'a>)> {
        let mut start = Vec::new();
        input.by_ref().take(3).read_to_end(&mut start)?;
        let (units, mark_length) = match start[..] {
            [0xef, 0xbb, 0xbf] => (Units::Utf8, 3),
            [0xff, 0xfe, ..] => (Units::Utf16Little, 2),
            [0xfe, 0xff, ..] => (Units::Utf16Big, 2),
            [b'\t'..=b'~', 0, ..] => (Units::Utf16Little, 0),
            [0, b'\t'..=b'~', ..] => (Units::Utf16Big, 0),
            _ => (Units::Utf8, 0),
        };
        let input = Cursor::new(start.split_off(mark_length)).chain(input);
        let text: Box<dyn Read> = match units {
            Units::Utf8 => Box::new(input),
            _ => Box::new(Utf16Reader { input, units, decoded: Cursor::default(), carried: None }),
        };
        Ok((Self { units, marked: mark_length > 0 }, text))
    }

    pub fn encode(self, mut text: Vec<u8>) -> Vec<u8> {
        if self.marked {
            text.splice(..0, BYTE_ORDER_MARK.bytes());
        }
        let unit_bytes = match self.units {
            Units::Utf8 => return text,
            Units::Utf16Little => u16::to_le_bytes,
            Units::Utf16Big => u16::to_be_bytes,
        };
        String::from_utf8_lossy(&text).encode_utf16().flat_map(unit_bytes).collect()
    }
}

struct Utf16Reader<R> {
    input: R,
    units: Units,
    decoded: Cursor<String>,
    /// The first half of a pair that a chunk ended on.
    carried: Option<u16>,
}

impl<R: Read> Read for Utf16Reader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.decoded.position() == self.decoded.get_ref().len() as u64 {
            let mut bytes = Vec::new();
            self.input.by_ref().take(CHUNK).read_to_end(&mut bytes)?;
            let unit = if self.units == Units::Utf16Big { u16::from_be_bytes } else { u16::from_le_bytes };
            let (pairs, odd_byte) = bytes.as_chunks::<2>();
            let mut units: Vec<u16> =
                self.carried.take().into_iter().chain(pairs.iter().copied().map(unit)).collect();
            if bytes.len() as u64 == CHUNK {
                self.carried = units.pop_if(|last| (0xd800..0xdc00).contains(last));
            }
            let text = String::from_utf16(&units).ok().filter(|_| odd_byte.is_empty());
            let broken =
                || io::Error::other("the file starts as UTF-16 and is broken; save it again as UTF-8");
            self.decoded = Cursor::new(text.ok_or_else(broken)?);
        }
        self.decoded.read(buffer)
    }
}

/// Text that Windows saved in its western code page. None if it has a byte that the page lacks, or any
/// UTF-8 beyond ASCII, which means that it is broken UTF-8.
pub fn from_windows_1252(bytes: &[u8]) -> Option<String> {
    const FROM_0X80: &str = "€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ";
    let character = |&byte: &u8| match byte {
        0x80..0xa0 => FROM_0X80.chars().nth(usize::from(byte - 0x80)).filter(|&character| character != '\0'),
        _ => Some(byte.into()),
    };
    let is_western = bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii());
    is_western.then(|| bytes.iter().map(character).collect())?
}

/// The first line end in `text`, for lines that are added to it.
pub fn line_end(text: &[u8]) -> &'static str {
    let first = text.iter().position(|byte| b"\r\n".contains(byte));
    match first.map(|position| &text[position..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

/// The lines of `text`, whichever way they end.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().flat_map(|line| line.split('\r'))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Hands over one byte a read, as a slow pipe may.
    struct Trickle<'a>(&'a [u8]);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            Read::take(&mut self.0, 1).read(buffer)
        }
    }

    fn decoded(bytes: &[u8]) -> io::Result<String> {
        io::read_to_string(Encoding::decode(Trickle(bytes))?.1)
    }

    #[test]
    fn utf16_is_read_whole_wherever_a_read_or_a_chunk_ends() {
        let units_in_a_chunk = CHUNK as usize / 2;
        for before in units_in_a_chunk - 3..=units_in_a_chunk + 1 {
            let text = "a".repeat(before) + "👶👶é";
            for units in [Units::Utf16Little, Units::Utf16Big] {
                let bytes = Encoding { units, marked: true }.encode(text.clone().into());
                assert!(decoded(&bytes).unwrap() == text, "{before} units before the pair, {units:?}");
                for cut in [1, 4] {
                    assert!(
                        decoded(&bytes[..bytes.len() - cut]).is_err(),
                        "half a unit or half a pair is left"
                    );
                }
            }
        }
    }
}
