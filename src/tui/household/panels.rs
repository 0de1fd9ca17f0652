//! What lies over the lists to be read: why the week is as it is, and what could make it better.

use itertools::{Itertools, chain};

use super::editing::{commit, report};
use super::headline::{balance, file_troubles};
use super::state::Household;
use crate::care::Parent;
use crate::chart::Paragraph;
use crate::household::report::{explanation, offers};
use crate::text::at_most;
use crate::tui::app::App;
use crate::tui::layers::{Item, Options};

pub const WHY: &str = "Why";
pub const TRADE_OFFS: &str = "Trade-offs";
const TROUBLES_LISTED: usize = 20;

pub fn why(app: &App<Household>) -> Vec<Paragraph> {
    let (Household { answer, present, focus, .. }, report) = (&app.screen, report(app));
    let changes = match answer.extras.changes.as_deref() {
        None => Vec::new(),
        Some([]) => vec!["Nothing has changed since the last save.".into()],
        Some(all) => {
            chain([Paragraph::strong("Changed since the last save:")], all.iter().map_into()).collect()
        }
    };
    let first = focus.week.map_or(present.now.date, |week| week.monday().min(present.now.date));
    let troubles = chain!(
        file_troubles(app),
        report.troubles(),
        balance(app),
        answer.differences.iter().map(|difference| report.difference(difference)),
        present.calendars.warnings(report.plan, first).map(|(_, warning)| warning),
    );
    let troubles = at_most(TROUBLES_LISTED, troubles.filter(|_| !answer.is_pending), "…")
        .into_iter()
        .map_into()
        .collect();
    let costs = answer.extras.wish_costs.as_ref();
    let reasons = costs.map_or(vec!["Working it out…".into()], |costs| explanation::why(report, costs));
    let loads = Parent::BOTH.map(|parent| report.load_in_words(parent, 5).into());
    Paragraph::set_apart([changes, troubles, reasons, loads.into()]).collect()
}

pub fn trade_offs(app: &App<Household>) -> Options<Household> {
    let (report, found) = (report(app), app.screen.answer.extras.offers.as_deref());
    let (offered, whole) = (found.map_or(&[][..], |found| &found.list), found.filter(|found| found.is_whole));
    let take =
        |app: &mut _, plan, sentence: &str| commit(app, plan, format!("Applied; u undoes it. {sentence}"));
    Options {
        above: Vec::from_iter(found.and_then(|found| offers::time_off_so_far(report, found))),
        items: offered
            .iter()
            .map(|offer| Item::previewing(offers::offer(report, offer), offer.plan.clone(), take))
            .collect(),
        below: whole.map_or(vec!["Looking…".into()], |found| offers::none_found(report, found)),
    }
}
