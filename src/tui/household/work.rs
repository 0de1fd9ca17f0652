//! All that is too slow for the key loop: reading calendars, fetching links, and solving.

use std::sync::Arc;
use std::time::{Duration, Instant};

use itertools::chain;

use super::answer::{Answer, Extras, Present};
use super::panels::{TRADE_OFFS, WHY};
use super::state::{Finding, Household, Inquiry};
use crate::household::calendar::Calendars;
use crate::household::explain::{offers, wish_costs};
use crate::household::report::Report;
use crate::household::solver::Stop;
use crate::store::links::{self, FRESH_FOR, Fetch};
use crate::store::{calendars, paths};
use crate::text::listed;
use crate::tui::app::App;
use crate::tui::worker::{Wake, Worker};

/// Returns true if something was found within `patience`.
pub fn work(app: &mut App<Household>, wake: &Wake, patience: Duration) -> bool {
    if fetch(app, wake) {
        return true;
    }
    let Some((inquiry, about)) = next_inquiry(app).map(|(inquiry, about)| (inquiry, about.clone())) else {
        app.screen.worker = None;
        return false;
    };
    let (screen, path) = (&mut app.screen, app.file.path.clone());
    // The same solution means that no edit lies between them.
    screen
        .worker
        .take_if(|(running, known, _)| *running != inquiry || !Arc::ptr_eq(&known.solution, &about.solution));
    let (.., worker) = screen.worker.get_or_insert_with(|| {
        let (answer, present) = (about.clone(), screen.present.clone());
        let worker = Worker::start(wake, move |stop, report| match inquiry {
            Inquiry::ReadCalendars => report(Finding::Calendars(calendars::read_all(
                &answer.solution.plan,
                path.as_deref(),
                &present.calendars,
            ))),
            _ => run(inquiry, &answer, &present, stop, &|answer| report(Finding::Answer(answer.into()))),
        });
        (inquiry, about.clone(), worker)
    });
    match worker.finding(patience) {
        None => return false,
        Some(Finding::Calendars(calendars)) => take_calendars(app, calendars),
        Some(Finding::Answer(answer)) => {
            // A preview that changes nothing shares the plan's solution, so a finding can be for both.
            let both = chain([&mut screen.answer], screen.preview.iter_mut().map(|(_, preview)| preview));
            both.filter(|known| Arc::ptr_eq(&known.solution, &about.solution))
                .for_each(|known| known.clone_from(&answer));
        }
    }
    true
}

fn next_inquiry(app: &App<Household>) -> Option<(Inquiry, &Answer)> {
    let (screen, actual, shown) = (&app.screen, &app.screen.answer, app.screen.shown());
    let (Extras { agreeing, offers, changes, wish_costs, .. }, why) = (&actual.extras, app.shows(WHY));
    let is_repaying = screen.plan.settings.repay.is_some() && Report::new(&shown.solution).debts().is_some();
    let by_urgency = [
        (screen.lacks_calendars(), Inquiry::ReadCalendars, actual),
        (actual.is_pending, Inquiry::Solve, actual),
        (app.shows(TRADE_OFFS) && !offers.iter().any(|offers| offers.is_whole), Inquiry::Offers, actual),
        (shown.is_pending, Inquiry::Solve, shown),
        (why && changes.is_none() && screen.plan.record.is_some(), Inquiry::Changes, actual),
        (why && wish_costs.is_none(), Inquiry::WishCosts, actual),
        (shown.extras.repaid_in.is_none() && is_repaying, Inquiry::Repayment, shown),
        (agreeing.is_none(), Inquiry::Agreeing, actual),
    ];
    by_urgency.into_iter().find_map(|(is_due, inquiry, about)| is_due.then_some((inquiry, about)))
}

/// `report` is given the answer with more of it known.
fn run(inquiry: Inquiry, about: &Answer, present: &Present, stop: &Stop, report: &dyn Fn(Answer)) {
    let (mut answer, weeks) = (about.clone(), || about.weeks(present, stop));
    let with_offers = |offers| Extras { offers: Some(Arc::new(offers)), ..about.extras.clone() };
    let progress = |so_far| report(Answer { extras: with_offers(so_far), ..about.clone() });
    match inquiry {
        Inquiry::ReadCalendars => return,
        Inquiry::Solve => answer = about.worked_out(present, stop),
        Inquiry::Offers => answer.extras = with_offers(offers(&about.solution, stop, &progress)),
        Inquiry::Changes => answer.extras.changes = Some(about.changes(present, stop)),
        Inquiry::WishCosts => answer.extras.wish_costs = Some(wish_costs(&about.solution, stop).into()),
        Inquiry::Repayment => {
            answer.extras.repaid_in = Some(about.week().and_then(|week| weeks().repaid_in(week)))
        }
        Inquiry::Agreeing => answer.extras.agreeing = Some(weeks().agreeing()),
    }
    report(answer);
}

fn take_calendars(app: &mut App<Household>, calendars: Calendars) {
    let known = std::mem::replace(&mut app.screen.present.calendars, calendars.clone());
    (app.screen.calendars_are_stale, app.screen.worker) = (false, None);
    let changed: Vec<_> =
        calendars.changed_since(&known).map(|name| paths::file_name(name.as_ref())).collect();
    if !changed.is_empty() {
        app.inform(format!("Took in the new events of {}", listed(&changed)));
    }
    if !calendars.are_alike(&known) {
        app.screen.preview = None;
        app.screen.solve();
    }
}

fn is_time_to_fetch(Household { plan, fetching, .. }: &Household) -> bool {
    let (links, pause) = (links::of(plan), Duration::from_secs(60 * (FRESH_FOR.count() as u64 + 1)));
    !links.is_empty()
        && fetching.last.as_ref().is_none_or(|(known, since)| *known != links || since.elapsed() > pause)
}

/// It has a thread of its own, so that a slow server holds up no schedule. True if a fetch has ended.
fn fetch(app: &mut App<Household>, wake: &Wake) -> bool {
    let (screen, now) = (&mut app.screen, app.now);
    if is_time_to_fetch(screen) {
        let plan = screen.plan.clone();
        screen.fetching.last = Some((links::of(&plan), Instant::now()));
        screen.fetching.worker =
            Some(Worker::start(wake, move |_, report| report(links::refresh(&plan, Fetch::IfOld, now))));
    }
    let Some(failures) = screen.fetching.worker.as_ref().and_then(|worker| worker.finding(Duration::ZERO))
    else {
        return false;
    };
    (screen.fetching.worker, screen.fetching.failures, screen.calendars_are_stale, screen.worker) =
        (None, failures, true, None);
    true
}

/// Returns true if the screen must be drawn again.
pub fn tick(app: &mut App<Household>) -> bool {
    let (screen, now) = (&mut app.screen, app.now);
    let before = std::mem::replace(&mut screen.present.now, screen.plan.settings.moment(now));
    let was_on_today = screen.focus.date() == Some(before.date) && app.layers.is_empty();
    if was_on_today && before.date != screen.present.now.date {
        // A window that is left open overnight still starts with today.
        screen.focus = screen.focus.on_date(screen.present.now.date);
        screen.solve();
    }
    screen.calendars_are_stale |=
        calendars::have_changed(&screen.present.calendars, app.file.path.as_deref());
    before != screen.present.now || screen.calendars_are_stale || is_time_to_fetch(screen)
}
