//! What every part of the screen draws from.

use super::theme::Theme;
use crate::report::Report;
use crate::store::Kind;
use crate::time::Minute;
use crate::tui::app::App;

#[derive(Clone, Copy)]
pub struct Scene<'a> {
    pub app: &'a App,
    pub report: Report<'a>,
    pub theme: Theme,
    pub is_compact: bool,
}

impl Scene<'_> {
    /// The present minute of the shown cycle. A contest case has none.
    pub fn now(self) -> Option<Minute> {
        let now = if self.report.is_weekly() { self.app.now } else { self.app.now.of_day() };
        (self.app.file.kind() == Kind::Plan).then_some(now)
    }
}
