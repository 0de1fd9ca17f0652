//! The blanks beyond ASCII that copying from a web page brings along. Every reader takes them as spaces.

pub const WIDE_BLANKS: [char; 17] = [
    '\u{a0}', '\u{2000}', '\u{2001}', '\u{2002}', '\u{2003}', '\u{2004}', '\u{2005}', '\u{2006}', '\u{2007}',
    '\u{2008}', '\u{2009}', '\u{200a}', '\u{200b}', '\u{202f}', '\u{205f}', '\u{3000}', '\u{feff}',
];

pub fn is_blank(character: char) -> bool {
    character.is_whitespace() || WIDE_BLANKS.contains(&character)
}

/// `text` in lower case, with one space between words and every kind of dash as `-`.
pub fn simplified(text: &str) -> String {
    let words: Vec<_> = text.split(is_blank).filter(|word| !word.is_empty()).collect();
    words.join(" ").to_lowercase().replace(['\u{2010}', '\u{2011}', '\u{2012}', '–', '—', '−'], "-")
}
