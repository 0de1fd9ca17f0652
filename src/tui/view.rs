//! Draws the state, and changes none of it. This file shares the window out among the parts.

mod bar;
mod footer;
mod headline;
mod help;
mod list_row;
mod lists;
mod painter;
mod panels;
mod scene;
mod status;
mod theme;
mod timeline;
mod trouble;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::Line;

use super::app::{App, Panel};
use super::focus::Viewport;
use crate::text::wrap;
use painter::{Painter, take_bottom, take_top};
use scene::Scene;
use timeline::Shape;

pub use theme::Theme;

const MIN_WIDTH: u16 = 40;
const MIN_HEIGHT: u16 = 12;
/// Below this height there are no boxes and no blank rows.
const COMPACT_BELOW: u16 = 18;

/// Returns the app's viewport, cut down to what this window allows, and where the cursor goes.
pub fn draw(buffer: &mut Buffer, app: &App, theme: Theme) -> (Viewport, Option<Position>) {
    let window = buffer.area;
    let scene = Scene { app, report: app.shown(), theme, is_compact: window.height < COMPACT_BELOW };
    let mut painter = Painter { buffer, cursor: None, viewport: app.viewport };
    if window.width < MIN_WIDTH || window.height < MIN_HEIGHT {
        draw_too_small(&mut painter, scene, window);
    } else {
        draw_parts(&mut painter, scene, window);
    }
    painter.simplify_joined_symbols();
    (painter.viewport, painter.cursor)
}

fn draw_parts(painter: &mut Painter, scene: Scene, window: Rect) {
    let inset = |area: Rect| area.inner(Margin::new(1, 0));
    let width = inset(window).width.into();
    let mut rest = window;
    footer::draw(painter, scene, inset(take_bottom(&mut rest, 1)));
    let headline = headline::lines(scene, width);
    painter.lines(inset(take_top(&mut rest, headline.len())), headline);

    // Where the bar stands depends on nothing that comes and goes, so that it stays still during edits.
    let shape = Shape::fitting(scene, rest.height);
    let mut status_area = rest;
    let is_crowded = match scene.app.panel {
        Some(Panel::Help) => false,
        _ => timeline::draw(painter, scene, shape, inset(take_top(&mut rest, shape.height()))),
    };
    let mut difference = None;
    if scene.app.panel.is_none() {
        difference = trouble::difference(scene, width);
        // A small window has no row to spare, so there it covers the times of the exchanges.
        let row =
            if scene.is_compact { Rect { y: rest.y - 1, height: 1, ..rest } } else { take_top(&mut rest, 1) };
        let line = trouble::line(scene, width).or_else(|| difference.take());
        line.into_iter().for_each(|line| painter.cover(inset(row), [line]));
    }
    let status = status::Status::of(scene, width);
    if !scene.is_compact || rest.height > 4 {
        // The difference comes here if its own row has something worse to say.
        painter.lines(
            inset(take_bottom(&mut rest, 1)),
            [difference.unwrap_or_else(|| status::idle(scene, is_crowded, width))],
        );
    }
    match &scene.app.panel {
        Some(panel) => panels::draw(painter, scene, panel, rest),
        None => lists::draw(painter, scene, rest),
    }
    // On top of the lists, so that they stay still while a line is typed.
    let status_area = take_bottom(&mut status_area, status.lines.len());
    painter.cover(status_area, []);
    status.draw(painter, inset(status_area));
}

/// Keys still work in a small window, so a question or a prompt stays in view.
fn draw_too_small(painter: &mut Painter, scene: Scene, mut window: Rect) {
    let width = window.width.into();
    let message =
        format!("Needs {MIN_WIDTH}x{MIN_HEIGHT}; this window is {}x{}", window.width, window.height);
    let lines: Vec<_> =
        wrap(&message, width).into_iter().chain([scene.report.count()]).map(Line::from).collect();
    painter.lines(take_top(&mut window, lines.len()), lines);
    footer::draw(painter, scene, take_bottom(&mut window, 1));
    let status = status::Status::of(scene, width);
    let area = take_bottom(&mut window, status.lines.len());
    status.draw(painter, area);
}
