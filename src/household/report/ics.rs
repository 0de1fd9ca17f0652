//! iCalendar export.
//!
//! Every event is dated and in UTC, each converted from local time by itself. A recurring event would
//! drift by an hour at a clock change, or need a time zone that not every calendar honours.
//!
//! `events` says what a week has, `request` picks and dates those that are asked for, and `text` writes them.
//! Every export is a `revision` of its earlier file, if it has one.

mod events;
mod request;
mod revision;
mod text;

use anyhow::ensure;
use events::Kind;
use itertools::Itertools;
pub use request::{Dated, Request};
pub use revision::{check_is_ours, revised};

use super::sentences::Report;
use crate::household::weeks::Weeks;

pub struct Export {
    pub text: String,
    pub has_clash: bool,
    /// What its weeks do not meet. Those that are as usual speak once.
    pub troubles: Vec<String>,
}

pub fn export(weeks: &mut Weeks, request: &Request, earlier: Option<&str>) -> anyhow::Result<Export> {
    let (mut dated, mut troubles) = (Vec::new(), Vec::new());
    for week in request.dates().weeks() {
        let (solution, usual) = (weeks.real(week), weeks.usual(week));

        troubles.extend(Report::new(&solution).warnings_beyond(Report::new(&usual)));
        dated.extend(request.events(&solution)?);
    }
    let usual = &weeks.usual(request.dates().first.week());
    dated.retain(|dated| {
        dated.is_among(request.contents) && (earlier.is_some() || !request.has_missed(dated))
    });
    let (report, what) = (Report::new(usual), if request.contents.shifts { "shift" } else { "job" });
    ensure!(
        !dated.is_empty() || earlier.is_some(),
        "there is no {what} for {} on these dates, and a calendar can't be empty",
        text::whose(report, request.contents.only)
    );
    let text = revised(earlier, &dated, report, request)?;
    let troubles = troubles.into_iter().unique().collect();
    Ok(Export { text, has_clash: dated.iter().any(|dated| dated.event.kind == Kind::Clash), troubles })
}

#[cfg(test)]
mod tests {

    use super::*;
    use crate::testing::{berlin, plan, weeks};

    /// When the events start, for a plan whose exchanges are at 08:00 and 20:00 in Berlin.
    fn starts(now: &str, from: Option<&str>) -> Vec<String> {
        let plan = plan("version = 1\nactivity = [{ who = 'Jamie', time = '08:00-20:00' }]");
        let (zone, from) = (berlin(), from.map(|from| from.parse().unwrap()));
        let request =
            Request { from, weeks: 1, contents: Default::default(), zone, now: now.parse().unwrap() };
        let text = export(&mut weeks(&plan), &request, None).unwrap().text;
        text.lines().filter_map(|line| line.strip_prefix("DTSTART:")).map(String::from).collect()
    }

    #[test]
    fn last_nights_shift_is_included_while_it_lasts_unless_a_date_is_given() {
        assert_eq!(starts("2027-01-07T06:59Z", None)[..2], ["20270106T190000Z", "20270107T070000Z"]);
        assert_eq!(starts("2027-01-07T07:00Z", None)[0], "20270107T070000Z");
        assert_eq!(starts("2027-01-07T06:59Z", Some("2027-01-07"))[0], "20270107T070000Z");
    }
}
