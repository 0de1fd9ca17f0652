//! Seeded plans with needs, turns, limits and dates.

use std::fmt::Write;

use super::plan;
use crate::household::plan::{Entry, List, Plan};
use crate::random::Random;
use crate::time::{Date, Dates, Minute, Minutes, Repeat, Span};

const WEEKDAYS: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

/// Writes a plan's text, entry by entry.
struct Writer {
    random: Random,
    text: String,
}

/// A plan in which all is fixed but a few short holes, so that every schedule can be tried. The holes are
/// at one time of day, often midnight, and its windows lie round them.
pub fn nearly_fixed(seed: u64) -> Plan {
    let mut writer = Writer::new(seed);
    let anchor = writer.pick(&[1410, 1425, 1425, 0, 360, 1080]);
    let days = match writer.random.below(3) {
        0 => vec![],
        _ => writer.pick(&[&[0, 6][..], &[2, 6], &[0, 1, 6], &[1, 3, 5], &[0, 2, 5, 6]]).to_vec(),
    };
    holes_on(writer, anchor, &days)
}

/// The same, with all of its holes and windows between Tuesday and Saturday.
pub fn nearly_fixed_in_midweek(seed: u64) -> Plan {
    let mut writer = Writer::new(seed);
    let anchor = writer.pick(&[1410, 1425, 360, 1080]);
    let days = writer.pick(&[&[2, 4][..], &[2, 3, 4], &[3, 4]]);
    holes_on(writer, anchor, days)
}

fn holes_on(mut writer: Writer, anchor: usize, days: &[usize]) -> Plan {
    writer.fix_all_but_holes(anchor, days);
    let near = |writer: &mut Writer| {
        let start = anchor + 1440 - writer.pick(&[0, 0, 15, 30, 45, 50, 60]);
        (start, writer.pick(&[30, 45, 60, 75, 80, 90, 120]))
    };
    for _ in 0..writer.random.between(1, 4) {
        let (start, length) = near(&mut writer);
        let some_days = writer.random.below(2).min(days.len().saturating_sub(2));
        let starts: Vec<_> = days[some_days..].iter().map(|day| (day + start / 1440 + 6) % 7).collect();
        writer.wish(start, length, &starts);
    }
    plan(&writer.text)
}

/// A plan with `wishes` needs, turns and the like at any time of day.
pub fn tangled(seed: u64, wishes: usize) -> Plan {
    let mut writer = Writer::new(seed);
    let is_weekly = writer.random.below(4) > 0;
    for number in 0..wishes + 3 {
        let grid = writer.pick(&[60, 30, 15, 5]);
        let (start, length) = (
            writer.random.below(1440 / grid) * grid,
            writer.random.between(30 / grid + 1, 600 / grid) * grid,
        );
        let days: Vec<_> = (0..7).filter(|_| is_weekly && writer.random.below(3) > 0).collect();
        if number < wishes { writer.wish(start, length, &days) } else { writer.fixed(start, length, &days) }
    }
    plan(&writer.text)
}

impl Writer {
    fn new(seed: u64) -> Self {
        let mut writer = Self { random: Random::new(seed), text: "parents = ['A', 'B']\n".into() };
        for choices in [
            &["split_over = 'day'", "", ""][..],
            &["split = '55/45'", "split = '30/70'", "", "", ""],
            &["slack = '40m'", "slack = '24h'", "slack = '24h'", "slack = '0m'"],
            &["quiet_first = false", "quiet = 'off'", ""],
            &["shortest = '30m'", "shortest = 'off'", ""],
            &[
                "longest = '1h'",
                "longest = '100m'",
                "longest = '5h'",
                "longest = '12h'",
                "longest = '30h'",
                "longest = 'off'",
            ],
        ] {
            let line = writer.pick(choices);
            writeln!(writer.text, "{line}").unwrap();
        }
        writer
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.below(choices.len())]
    }

    /// With no `days`, the entry is daily.
    fn entry(&mut self, head: &str, start: usize, length: usize, days: &[usize]) {
        let names: Vec<_> = days.iter().map(|&day| WEEKDAYS[day]).collect();
        let days = if days.is_empty() { "daily".into() } else { names.join(",") };
        writeln!(
            self.text,
            "{head}\ntime = '{:02}:{:02}+{length}m'\ndays = '{days}'",
            start / 60 % 24,
            start % 60
        )
        .unwrap();
    }

    fn fixed(&mut self, start: usize, length: usize, days: &[usize]) {
        let (who, counts) = (self.pick(&["A", "B"]), self.pick(&[false, true]));
        let head = match self.random.below(5) {
            0 => "[[cover]]".into(),
            1 | 2 => format!("[[duty]]\nwho = '{who}'"),
            _ => format!("[[activity]]\nwho = '{who}'\ncounts = {counts}"),
        };
        self.entry(&head, start, length, days);
    }

    fn fix_all_but_holes(&mut self, anchor: usize, days: &[usize]) {
        let holes: Vec<_> =
            if days.is_empty() { vec![anchor] } else { days.iter().map(|day| day * 1440 + anchor).collect() };
        let (cycle, is_one_parents) = (if days.is_empty() { 1440 } else { 7 * 1440 }, self.random.one_in(12));
        for (index, &hole) in holes.iter().enumerate() {
            let end = holes.get(index + 1).copied().unwrap_or(holes[0] + cycle);
            let mut start = hole + self.pick(&[90, 100, 120]) / holes.len();
            while start < end {
                let length = self.pick(&[15, 30, 45, 200, 600, 1200]).min(end - start);
                let day = &[start / 1440 % 7][..usize::from(!days.is_empty())];
                if is_one_parents {
                    self.entry("[[duty]]\nwho = 'A'", start, length, day)
                } else {
                    self.fixed(start, length, day)
                }
                start += length;
            }
        }
    }

    fn wish(&mut self, start: usize, window: usize, days: &[usize]) {
        let (who, at_home) = (self.pick(&["A", "A", "B"]), self.pick(&[false, false, true]));
        let length = self.pick(&[window, window * 2 / 3, window / 2, 30, 20, 15]).min(window);
        let need = format!("[[activity]]\nwho = '{who}'\nat_home = {at_home}");
        let head = match self.random.below(10) {
            0 | 1 => "[[asleep]]".into(),
            2 | 3 if days.len() > 1 => "[[turn]]".into(),
            4 | 5 if days.len() > 1 => {
                format!("{need}\nlength = '{length}m'\ntimes = {}", self.random.between(1, days.len()))
            }
            2 | 6 => format!("{need}\ntotal = '{length}m'\ncounts = {}", self.pick(&[false, true])),
            7 => return self.fixed(start, length.min(30), days),
            _ => format!(
                "{need}\nlength = '{length}m'\n{}",
                self.pick(&["", "steady = true", "steady = false", "counts = true"])
            ),
        };
        self.entry(&head, start, window, days);
    }
}

/// `plan` with dates on some of its entries and a few dated copies of them, within the three weeks from
/// `monday`. Many lie next to a Sunday midnight.
pub fn with_dates(mut plan: Plan, seed: u64, monday: Date) -> Plan {
    let mut random = Random::new(seed);
    for _ in 0..random.between(1, 5) {
        let mut entry = plan.entries()[random.below(plan.entries().len())].clone();
        let day = [random.below(21), 6, 7, 13, 14][random.below(8).saturating_sub(3)];
        let (date, later) = (monday.plus(day as i32), monday.plus((day + random.below(10)) as i32));
        match random.below(7) {
            0 => entry.repeat.skip.push(Dates { first: date, last: later }),
            1 => entry.repeat.skip.push(date.into()),
            2 => entry.repeat.until = Some(date),
            3 => {
                (entry.repeat.from, entry.repeat.every) =
                    (Some(date), ["2w", "3d", ""][random.below(3)].parse().ok())
            }
            4 => (entry.id, entry.repeat) = (plan.next_id(), Repeat { date: Some(date), ..Repeat::DAILY }),
            _ => {
                let length = [30, 50, 120, 600, 3000][random.below(5)];
                entry = Entry {
                    id: plan.next_id(),
                    role: crate::testing::plans::usual_role(List::ALL[random.below(3)]),
                    span: Span::new(Minute(random.below(288) as i32 * 5), Minutes(length)),
                    repeat: Repeat { date: Some(date), ..Repeat::DAILY },
                    ..entry
                };
            }
        }
        if entry.check().is_ok() {
            plan.put(entry);
        }
    }
    plan
}
