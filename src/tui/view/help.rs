//! The help's text, made from the key table.

use std::iter;

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::theme::Theme;
use crate::text::{pad, wrap};
use crate::tui::keymap::{BINDINGS, Binding};

const LINES: [(&str, &str); 12] = [
    ("work mon-fri 9-5", "busy at a fixed time; % marks what counts as work"),
    ("sleep 6h in 21-8", "a need: the solver finds room in the window"),
    ("gym 1h in 17-21 2x", "the same, on any two days"),
    ("work 5h total in 8-18", "in any number of parts, shown as Σ"),
    ("bath 18-19 on duty", "this parent has the child"),
    ("bedtime 19-20 in turns", "the parents alternate"),
    ("asleep 19:30-6:30", "someone is on call, but it is not work"),
    ("dentist 2-3pm 7 jan", "one date; also tomorrow, this thu, next thu"),
    ("away 15 feb - 19 feb", "whole days; or away fri 18:00 - sun 18:00"),
    ("10-12 every other sat", "a rota; or every 8 days from 4 jan"),
    ("9-5 from 1 mar", "also until 31 jul, except 21 dec - 4 jan"),
    ("540 600", "minutes, as in a contest file"),
];

pub fn lines(theme: Theme, width: usize) -> Vec<Line<'static>> {
    let (dialogs, views): (Vec<_>, Vec<_>) = BINDINGS.iter().partition(|binding| binding.is_for_dialogs());
    let mut lines = table(theme, &views, width);
    lines.extend([Line::default(), Span::styled(" What to type", theme.faint()).into()]);
    for (typed, meaning) in LINES {
        let typed = Span::styled(format!(" {typed:<24}"), theme.strong());
        match typed.width() + meaning.width() <= width {
            true => lines.push(Line::from_iter([typed, meaning.into()])),
            false => lines.extend(iter::once(typed.into()).chain(
                wrap(meaning, width.saturating_sub(3)).into_iter().map(|line| format!("    {line}").into()),
            )),
        }
    }
    lines.extend([Line::default(), Span::styled(" In a prompt or a question", theme.faint()).into()]);
    lines.extend(table(theme, &dialogs, width));
    lines
}

/// The bindings down as many columns as fit.
fn table(theme: Theme, bindings: &[&Binding], width: usize) -> Vec<Line<'static>> {
    let in_columns = |columns: usize| {
        let rows = bindings.len().div_ceil(columns);
        let mut lines = vec![Line::default(); rows];
        for column in bindings.chunks(rows) {
            let keys: Vec<_> = column.iter().map(|binding| binding.key_names(usize::MAX)).collect();
            let keys_width = keys.iter().map(|keys| keys.width()).fold(0, usize::max);
            let help_width = column.iter().map(|binding| binding.help.width()).fold(0, usize::max);
            for ((line, keys), binding) in lines.iter_mut().zip(keys).zip(column) {
                let keys = Span::styled(format!(" {} ", pad(&keys, keys_width)), theme.strong());
                line.extend([keys, pad(binding.help, help_width).into()]);
            }
        }
        lines
    };
    let fitting = (1..=3).rev().map(in_columns).find(|lines| lines[0].width() <= width + 2);
    fitting.unwrap_or_else(|| {
        let line = |binding: &&Binding| {
            let keys = Span::styled(format!(" {}", binding.key_names(usize::MAX)), theme.strong());
            let help = format!("  {}", binding.help);
            match keys.width() + help.width() <= width + 2 {
                true => vec![Line::from_iter([keys, help.into()])],
                false => vec![keys.into(), format!("  {help}").into()],
            }
        };
        bindings.iter().flat_map(line).collect()
    })
}
