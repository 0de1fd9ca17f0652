//! The few SVG shapes that the page is made of.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use crate::care::{Carer, Parent};
use crate::text::{fit, printable};

/// A4, landscape, at four units a millimetre.
pub const PAGE: Area = Area { x: 0.0, y: 0.0, width: 1188.0, height: 840.0 };
/// A column's width as a part of the font size. It is a guess on the wide side: the font is the reader's.
const COLUMN: f32 = 0.6;

const PATTERNS: &str = r##"<defs>
<pattern id="dots" width="6" height="6" patternUnits="userSpaceOnUse"><rect width="6" height="6" fill="#fff"/><circle cx="3" cy="3" r="0.9"/></pattern>
<pattern id="hatch" width="8" height="8" patternUnits="userSpaceOnUse"><rect width="8" height="8" fill="#fff"/><path d="M0 0L8 8M8 0L0 8" stroke="#000"/></pattern>
<pattern id="stripes" width="6" height="6" patternUnits="userSpaceOnUse"><rect width="6" height="6" fill="#d0d0d0"/><rect width="3" height="6" fill="#333"/></pattern>
</defs>"##;

#[derive(Clone, Copy)]
pub struct Area {
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
}

/// What a box stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Fill {
    Duty(Carer),
    OnCall(Parent),
    Busy,
    Need,
}

#[derive(Clone, Copy, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy)]
pub struct Font {
    pub size: f32,
    bold: bool,
    white: bool,
    anchor: Anchor,
    room: f32,
}

impl Font {
    pub fn plain(size: f32) -> Self {
        Self { size, bold: false, white: false, anchor: Anchor::Start, room: PAGE.width }
    }

    pub fn bold(size: f32) -> Self {
        Self { bold: true, ..Self::plain(size) }
    }

    pub fn anchored(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    /// White on a dark fill.
    pub fn on(self, fill: Fill) -> Self {
        Self {
            white: [Fill::Duty(Parent::First.into()), Fill::OnCall(Parent::First)].contains(&fill),
            ..self
        }
    }

    /// Cuts text that is wider than `room`.
    pub fn within(self, room: f32) -> Self {
        Self { room, ..self }
    }
}

#[derive(Default)]
pub struct Canvas(String);

impl Canvas {
    pub fn rect(&mut self, Area { x, y, width, height }: Area, fill: Fill) {
        let dashes = if fill == Fill::Need { r#" stroke-dasharray="3 2""# } else { "" };
        let fill = match fill {
            Fill::Duty(Carer::Parent(parent)) => ["#333", "#d0d0d0"][parent as usize],
            Fill::OnCall(parent) => ["#808080", "#f1f1f1"][parent as usize],
            Fill::Duty(Carer::Cover) => "url(#dots)",
            Fill::Duty(Carer::Clash) => "url(#hatch)",
            Fill::Duty(Carer::Together) => "url(#stripes)",
            Fill::Busy | Fill::Need => "#fff",
        };
        let stroke = (width / 8.0).min(0.8);
        let _ = writeln!(
            self.0,
            r##"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" fill="{fill}" stroke="#000" stroke-width="{stroke:.2}"{dashes}/>"##
        );
    }

    pub fn line(&mut self, (x, y): (f32, f32), (to_x, to_y): (f32, f32)) {
        let _ = writeln!(
            self.0,
            r##"<path d="M{x:.1} {y:.1}L{to_x:.1} {to_y:.1}" stroke="#888" stroke-width="0.6"/>"##
        );
    }

    pub fn text(&mut self, x: f32, y: f32, font: Font, text: &str) {
        let text = escaped(&fit(text, (font.room / (font.size * COLUMN)).round() as usize));
        let weight = if font.bold { r#" font-weight="bold""# } else { "" };
        let colour = if font.white { r##" fill="#fff""## } else { "" };
        let Font { size, anchor, .. } = font;
        let _ = writeln!(
            self.0,
            r#"<text x="{x:.1}" y="{y:.1}" font-size="{size:.1}"{weight}{colour} text-anchor="{anchor}">{text}</text>"#
        );
    }

    /// Text in the middle of a filled area, if it fits. Returns whether it did.
    pub fn label(&mut self, area: Area, fill: Fill, size: f32, text: &str) -> bool {
        let width = text_width(text, size) + size * 0.8;
        if width > area.width {
            return false;
        }
        let (x, y) = (area.x + area.width / 2.0, area.y + area.height / 2.0);
        if matches!(fill, Fill::Duty(carer) if carer.parent().is_none()) {
            let width = (width + size).min(area.width);
            let backing = Area { x: x - width / 2.0, y: y - size * 0.8, width, height: size * 1.6 };
            self.rect(backing, Fill::Busy);
        }
        self.text(x, y + size * 0.36, Font::bold(size).on(fill).anchored(Anchor::Middle), text);
        true
    }

    pub fn finish(&self, title: &str) -> String {
        let Area { width, height, .. } = PAGE;
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="297mm" height="210mm" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif">
<title>{}</title>
<style>@page {{ size: A4 landscape; margin: 0 }}</style>
{PATTERNS}
<rect width="{width}" height="{height}" fill="#fff"/>
{}</svg>
"##,
            escaped(title),
            self.0
        )
    }
}

pub fn text_width(text: &str, size: f32) -> f32 {
    text.width() as f32 * size * COLUMN
}

fn escaped(text: &str) -> String {
    isolated(&printable(text))
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// `text` with each run of right-to-left words set apart, or it would pull the numbers beside it along.
fn isolated(text: &str) -> String {
    let is_right_to_left = |character: char| matches!(character, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}' | '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}');
    let (mut isolated, mut rest) = (String::new(), text);
    while let Some(start) = rest.find(is_right_to_left) {
        let length = rest[start..]
            .find(|character| !is_right_to_left(character) && !" -'\u{200c}\u{200d}".contains(character));
        let run = rest[start..length.map_or(rest.len(), |length| start + length)]
            .trim_end_matches(|character| !is_right_to_left(character));
        let _ = write!(isolated, "{}\u{2067}{run}\u{2069}", &rest[..start]);
        rest = &rest[start + run.len()..];
    }
    isolated + rest
}
