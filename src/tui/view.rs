//! Draws the state, and changes none of it. This file shares the window out among the parts.

mod bar;
mod footer;
mod headline;
mod help;
mod lists;
mod painter;
mod panels;
mod scene;
mod status;
mod theme;
mod timeline;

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
    let status = status::Status::of(scene, width);
    let status_area = inset(take_bottom(&mut rest, status.lines.len()));
    let is_crowded = match scene.app.panel {
        Some(Panel::Help) => false,
        _ => timeline::draw(painter, scene, shape, inset(take_top(&mut rest, shape.height()))),
    };
    if scene.app.panel.is_none() {
        let room = usize::from(rest.height).saturating_sub(3).clamp(1, 4);
        let troubles = headline::troubles(scene, width, room);
        painter.lines(inset(take_top(&mut rest, troubles.len())), troubles);
    }
    if status.lines.is_empty() && (!scene.is_compact || rest.height > 4) {
        painter.lines(inset(take_bottom(&mut rest, 1)), [status::idle(scene, is_crowded, width)]);
    }
    status.draw(painter, status_area);
    match &scene.app.panel {
        Some(panel) => panels::draw(painter, scene, panel, rest),
        None => lists::draw(painter, scene, rest),
    }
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
