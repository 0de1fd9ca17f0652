//! One frame: the first row, the screen, the top layer in place of its lists, the notice and the footer.

use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::macros::line;
use ratatui::style::Style;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::app::{App, Drawn, Manner, Reach, Screen};
use super::widgets::painter::{Painter, first_fitting, inset, spread, take_bottom, take_top};
use super::widgets::theme::Theme;
use crate::text::{fit, wrap};
use crate::tui::widgets::painter::wrapped;

const MIN_WIDTH: u16 = 40;
const MIN_HEIGHT: u16 = 12;
/// The first row and the screen's answer stay in view above any layer.
const ROWS_KEPT: usize = 2;
const MOST_NOTICE_ROWS: usize = 4;
const PROGRAM: &str = "handover";
/// The place is shortened before the file's name is cut below this.
const SHORTEST_NAME: usize = 12;

pub fn draw<S: Screen>(app: &App<S>, buffer: &mut Buffer, theme: Theme) -> (Drawn, Option<Position>) {
    let (mut area, mut painter) = (buffer.area, Painter::new(buffer, theme));
    let (width, is_too_small) =
        (usize::from(inset(area).width), area.width < MIN_WIDTH || area.height < MIN_HEIGHT);
    let size = format!("Needs {MIN_WIDTH}x{MIN_HEIGHT}; this window is {}x{}", area.width, area.height);
    painter.line(inset(take_bottom(&mut area, 1)), footer(app, theme, width));
    let (notice, mut room) = (notice(app, theme, width), area);
    let notice_area = take_bottom(&mut room, notice.len());
    take_top(&mut room, ROWS_KEPT);
    let lists = if is_too_small {
        // Keys still work in a small window, so a question stays in view.
        painter.lines(area, wrap(&size, area.width.into()));
        room
    } else {
        painter.line(inset(take_top(&mut area, 1)), title(app, theme, width));
        S::draw(app, &mut painter, area, notice.len())
    };
    painter.lines(inset(notice_area), notice);
    if let Some(top) = app.layers.last() {
        let panel = panel(lists, room, top.rows(app, width.saturating_sub(2)));
        painter.clear(panel);
        let inside = painter.border(panel, theme.strongly(top.title().to_owned()), true);
        top.draw(app, &mut painter, inset(inside));
    }
    painter.simplify_joined_symbols();
    (Drawn { targets: painter.targets, lists, room }, painter.cursor)
}

/// A layer takes all of the lists' area, and grows upwards if it needs more `rows`.
pub fn panel(lists: Rect, room: Rect, rows: usize) -> Rect {
    let top =
        usize::from(lists.bottom()).saturating_sub(rows + 2).min(lists.y.into()).max(room.y.into()) as u16;
    Rect { y: top, height: lists.bottom().max(room.y + room.height.min(3)).saturating_sub(top), ..room }
}

fn title<S: Screen>(app: &App<S>, theme: Theme, width: usize) -> Line<'static> {
    let (name, star) = (&app.file.name, if app.screen.is_modified() { "*" } else { "" });
    let room = width.saturating_sub(PROGRAM.width() + " · ".width() + star.width() + 1);
    let place = first_fitting(&S::place(app), room.saturating_sub(name.width().min(SHORTEST_NAME)));
    let file = line![
        theme.strongly(PROGRAM),
        theme.faintly(" · "),
        fit(name, room.saturating_sub(place.width())),
        theme.strongly(star)
    ];
    spread(file, place, width)
}

fn notice<S: Screen>(app: &App<S>, theme: Theme, width: usize) -> Vec<Line<'static>> {
    let Some(notice) = app.notice.as_ref().filter(|_| width > 0) else { return Vec::new() };
    let style = if notice.is_an_error { theme.strong() } else { Style::new() };
    wrapped(&notice.text, style, width, MOST_NOTICE_ROWS).into_iter().take(MOST_NOTICE_ROWS).collect()
}

/// The few keys that work now.
fn footer<S: Screen>(app: &App<S>, theme: Theme, width: usize) -> Line<'static> {
    const SEPARATOR: &str = "  ";
    let of_the_layer = app.layers.last().into_iter().flat_map(|top| top.hints());
    let mut hints = of_the_layer.map(|(keys, word)| (0, keys.to_owned(), word)).collect_vec();
    let reach = match app.manner() {
        None => Reach::Screen,
        Some(Manner::Panel) => Reach::Panels,
        Some(Manner::Question | Manner::Typing) => Reach::Everywhere,
    };
    for same in app.commands.chunk_by(|one, next| one.name == next.name) {
        let rank = same[0].rank.filter(|_| same[0].reach >= reach && (same[0].applies)(app));
        let keys = || same.iter().map(|command| command.keys[0].to_string()).join(" ");
        hints.extend(rank.map(|rank| (rank + 1, keys(), same[0].name)));
    }
    let mut room = width + SEPARATOR.len();
    let shown = (0..hints.len()).sorted_by_key(|&index| hints[index].0).filter(|&index| {
        let (_, keys, word) = &hints[index];
        room.checked_sub(keys.width() + 1 + word.width() + SEPARATOR.len())
            .inspect(|&left| room = left)
            .is_some()
    });
    let shown = shown.sorted().map(|index| hints[index].clone());
    shown
        .flat_map(|(_, keys, word)| [theme.strongly(keys), theme.faintly(format!(" {word}{SEPARATOR}"))])
        .collect()
}
