//! The README's pictures: the real screen after a few keys, as SVG.

use std::collections::BTreeSet;

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};

use super::driver::Driver;
use crate::testing::{FAMILY, Folder, assert_is_current};
use crate::tui::Launch;

const CELL_WIDTH: usize = 10;
const CELL_HEIGHT: usize = 20;
const MARGIN: usize = 14;
const SECONDS_A_FRAME: f32 = 0.7;
const TEXT: &str = "#e4e4e4";
const BACKGROUND: &str = "#16181d";

#[test]
fn the_readme_shows_the_day_and_its_answer_following_each_edit() {
    let mut driver = Driver::launch(Folder::new(), &Launch::default());
    driver.size = (100, 30);
    // Whoever runs the tests may have recovered work of their own, and a key clears the notice of it.
    driver.press("<Esc>");
    let keys = [
        "", "", "", "L", "", "L", "", "uu", "a", "540 600", "", "<Enter>", "", "u", "w", "", "w", "", "w",
        "", "w", "", "w", "", "w", "", "",
    ];
    assert_is_current("assets/day.svg", &svg(&keys.map(|keys| driver.press(keys).buffer())));
}

#[test]
fn the_readme_shows_a_family() {
    let mut driver = Driver::open("home.toml", FAMILY);
    driver.size = (120, 35);
    assert_is_current("assets/family.svg", &svg(&[driver.buffer()]));
}

/// Several frames play in a loop. A viewer that can't play them shows the first.
pub fn svg(frames: &[Buffer]) -> String {
    let (columns, rows) = (usize::from(frames[0].area.width), usize::from(frames[0].area.height));
    let (width, height) = (columns * CELL_WIDTH + 2 * MARGIN, rows * CELL_HEIGHT + 2 * MARGIN);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" font-size=\"16.5\" \
         font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\">\n\
         <rect width=\"{width}\" height=\"{height}\" rx=\"8\" fill=\"{BACKGROUND}\"/>\n"
    );
    for index in 0..rows {
        let drawn =
            |frame: &Buffer| row(&frame.content[index * columns..][..columns], MARGIN + index * CELL_HEIGHT);
        let versions: Vec<_> = frames.iter().map(drawn).collect();
        for version in BTreeSet::from_iter(&versions) {
            let shown: Vec<_> =
                versions.iter().map(|own| if own == version { "inline" } else { "none" }).collect();
            svg += &match shown.contains(&"none") {
                false => format!("{version}\n"),
                true => format!(
                    "<g display=\"{}\"><animate attributeName=\"display\" values=\"{}\" dur=\"{:.1}s\" \
                     calcMode=\"discrete\" repeatCount=\"indefinite\"/>{version}</g>\n",
                    shown[0],
                    shown.join(";"),
                    frames.len() as f32 * SECONDS_A_FRAME
                ),
            };
        }
    }
    svg + "</svg>\n"
}

fn row(cells: &[Cell], y: usize) -> String {
    let is_text = |cell: &Cell| shape(cell.symbol(), 0, 0, 0).is_none() && cell.symbol() != " ";
    let is_alike = |one: &Cell, next: &Cell| {
        one.style() == next.style()
            && (is_text(one) && is_text(next) || one == next && "█▀░▒─ ".contains(one.symbol()))
    };
    let (mut x, mut row) = (MARGIN, String::new());
    for run in cells.chunk_by(is_alike) {
        row += &element(run, x, y);
        x += run.len() * CELL_WIDTH;
    }
    row
}

/// Cells of one style that are all text, or all the same shape.
fn element(run: &[Cell], x: usize, y: usize) -> String {
    let (cell, width) = (&run[0], run.len() * CELL_WIDTH);
    let (mut front, mut back) = (colour(cell.fg, TEXT), colour(cell.bg, BACKGROUND));
    if cell.modifier.contains(Modifier::REVERSED) {
        (front, back) = (back, front);
    }
    let ground = if back == BACKGROUND { None } else { shape("█", x, y, width) };
    let figure = shape(cell.symbol(), x, y, width).unwrap_or_else(|| {
        let text: String = run.iter().map(Cell::symbol).collect();
        let text = text.trim().replace('&', "&amp;").replace('<', "&lt;");
        let bold = if cell.modifier.contains(Modifier::BOLD) { " font-weight=\"bold\"" } else { "" };
        let element = format!(
            "<text x=\"{x}\" y=\"{}\" textLength=\"{width}\" fill=\"INK\"{bold}>{text}</text>",
            y + 15
        );
        if text.is_empty() { String::new() } else { element }
    });
    ground.unwrap_or_default().replace("INK", &back) + &figure.replace("INK", &front)
}

/// Blocks and borders as shapes, as terminals draw them, because fonts leave seams.
fn shape(symbol: &str, x: usize, y: usize, width: usize) -> Option<String> {
    if let Some(index) = "▏▎▍▌▋▊▉█".chars().position(|block| symbol.starts_with(block)) {
        let width = (width * (index + 1)) as f32 / 8.0;
        return Some(format!(
            "<path d=\"M{x} {y}h{width}v20h-{width}z\" fill=\"INK\" shape-rendering=\"crispEdges\"/>"
        ));
    }
    if let Some((_, height, opacity)) =
        [("▀", 10, 1.0), ("░", 20, 0.25), ("▒", 20, 0.5)].iter().find(|own| own.0 == symbol)
    {
        return Some(format!(
            "<path d=\"M{x} {y}h{width}v{height}h-{width}z\" fill=\"INK\" opacity=\"{opacity}\" shape-rendering=\"crispEdges\"/>"
        ));
    }
    let path = match symbol {
        "─" => format!("m0 10h{width}"),
        "│" => "m5 0v20".into(),
        "├" => "m5 0v20m0-10h5".into(),
        "┤" => "m5 0v20m0-10h-5".into(),
        "╭" => "m5 20v-5q0-5 5-5".into(),
        "╮" => "m5 20v-5q0-5-5-5".into(),
        "╰" => "m5 0v5q0 5 5 5".into(),
        "╯" => "m5 0v5q0 5-5 5".into(),
        _ => return None,
    };
    Some(format!("<path d=\"M{x} {y}{path}\" fill=\"none\" stroke=\"INK\"/>"))
}

/// One of the 256 colours past the first 16, which is all that the theme uses.
fn colour(colour: Color, default: &str) -> String {
    let Color::Indexed(index) = colour else { return default.into() };
    let [red, green, blue] = match index {
        232.. => [8 + 10 * (index - 232); 3],
        _ => [36, 6, 1].map(|digit| [0, 95, 135, 175, 215, 255][usize::from((index - 16) / digit % 6)]),
    };
    format!("#{red:02x}{green:02x}{blue:02x}")
}
