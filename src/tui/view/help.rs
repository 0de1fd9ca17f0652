//! The help's text, made from the key table.

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::theme::Theme;
use crate::text::{pad, wrap};
use crate::tui::keymap::{BINDINGS, Binding};

const SPELLINGS: &str = "Type an entry like: work mon-fri 9-5 · dentist at 2 for 1h · 540 600";

pub fn lines(theme: Theme, width: usize) -> Vec<Line<'static>> {
    let (dialogs, views): (Vec<_>, Vec<_>) = BINDINGS.iter().partition(|binding| binding.is_for_dialogs());
    let mut lines = table(theme, &views, width);
    lines.push(Line::default());
    lines.extend(wrap(SPELLINGS, width).into_iter().map(|line| Line::from(format!(" {line}"))));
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
