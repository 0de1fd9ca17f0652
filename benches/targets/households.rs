//! Invented households for the benchmark: ordinary ones in five styles, and some too rich to prove.

use std::fmt::Write;

const WEEKDAYS: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
const PARENTS: [&str; 2] = ["Cameron", "Jamie"];
const HOUR: u32 = 60;

struct Household {
    seed: u64,
    text: String,
}

/// The same text for the same number.
pub fn ordinary(number: u64) -> String {
    let mut household = Household::new(number);
    household.settings();
    match number % 5 {
        0 => household.newborn(),
        1 => household.toddler(),
        2 => household.at_home(),
        3 => household.nurse(),
        _ => household.odd(),
    }
    household.text
}

/// Each with a name.
pub fn too_rich() -> Vec<(&'static str, String)> {
    let toddler = |longest: &str, more: &[fn(&mut Household)]| {
        let mut household = Household::new(1);
        household.text += &format!(
            "split_over = 'week'\nslack = '1h'\nshortest = '1h'\nlongest = '{longest}'\nquiet_first = true\n"
        );
        more.iter().for_each(|add| add(&mut household));
        household.text
    };
    vec![
        (
            "5 turns and 8 needs with `times`",
            toddler("5h", &[Household::jobs_and_daycare, Household::many_wishes]),
        ),
        ("`longest = \"72h\"`", toddler("72h", &[Household::newborn])),
        ("200 meetings at odd minutes", toddler("4h", &[Household::at_home, Household::many_meetings])),
        (
            "all at once",
            toddler("72h", &[Household::newborn, Household::many_wishes, Household::many_meetings]),
        ),
        ("the largest plan", toddler("5h", &[Household::up_to_the_limits])),
    ]
}

/// A week of 2,000 entries with nothing of version 2.
pub fn largest_plain() -> String {
    let mut household = Household::new(1);
    household.entry(PARENTS[0], "sleep", (0, HOUR), "daily", "");
    household.meetings(1999, HOUR, 23 * HOUR, 3);
    household.text
}

impl Household {
    fn new(seed: u64) -> Self {
        Self { seed, text: "version = 2\n".into() }
    }

    fn below(&mut self, bound: u32) -> u32 {
        self.seed = self.seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.seed ^ self.seed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        ((mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb) >> 33) as u32 % bound
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u32) as usize]
    }

    /// A quarter hour within 45 minutes of `hour`.
    fn about(&mut self, hour: u32) -> u32 {
        hour * HOUR + 15 * self.below(7) - 45
    }

    fn entry(&mut self, kind: &str, label: &str, (start, end): (u32, u32), days: &str, keys: &str) {
        let [start, end] =
            [start, end].map(|minute| format!("{:02}:{:02}", minute / HOUR % 24, minute % HOUR));
        let kind = if PARENTS.contains(&kind) {
            format!("[[activity]]\nwho = '{kind}'")
        } else {
            format!("[[{kind}]]")
        };
        let _ =
            writeln!(self.text, "{kind}\nlabel = '{label}'\ntime = '{start}-{end}'\ndays = '{days}'\n{keys}");
    }

    /// An entry from about one hour to about another.
    fn roughly(&mut self, kind: &str, label: &str, (start, end): (u32, u32), days: &str, keys: &str) {
        let times = (self.about(start), self.about(end));
        self.entry(kind, label, times, days, keys);
    }

    fn settings(&mut self) {
        for choices in [
            &["split_over = 'week'", "split_over = 'week'", ""][..],
            &["slack = '0m'", "slack = '30m'", "slack = '1h'"],
            &["longest = '4h'", "longest = '5h'", "longest = '6h'", "longest = '8h'"],
            &["shortest = '30m'", "shortest = '1h'", ""],
            &["quiet_first = true", "quiet_first = true", ""],
            &["split = '60/40'", "", "", ""],
        ] {
            let line = self.pick(choices);
            self.text += &format!("{line}\n");
        }
    }

    fn night_and_bedtime(&mut self) {
        let (bedtime, morning) = (19 * HOUR + 15 * self.below(5), 6 * HOUR + 15 * self.below(5));
        self.entry("asleep", "night", (bedtime, morning), "daily", "");
        self.entry("turn", "bedtime", (bedtime - HOUR, bedtime), "daily", "");
    }

    fn newborn(&mut self) {
        let (start, hours) = (21 * HOUR + 30 * self.below(3), self.pick(&[11, 12, 12]));
        for parent in PARENTS {
            let length = self.pick(&["length = '5h'", "length = '5h'", "length = '5h30'", "length = '6h'"]);
            self.entry(parent, "sleep", (start, start + hours * HOUR), "daily", length);
        }
        let days = self.pick(&["mon-thu", "mon-fri", "tue-thu"]);
        self.roughly(PARENTS[1], "work", (9, 17), days, "counts = true");
        self.roughly(PARENTS[0], "walk", (15, 20), "daily", "length = '1h'");
        if self.below(2) == 0 {
            self.roughly("cover", "Grandma", (14, 17), "tue,sun", "");
        }
    }

    fn jobs_and_daycare(&mut self) {
        self.night_and_bedtime();
        let days = self.pick(&["mon-thu", "tue-thu", "mon-fri"]);
        let hours = (8 * HOUR + 5 * self.below(7), 16 * HOUR + 5 * self.below(10));
        self.entry("cover", "daycare", hours, days, "");
        let hours = (7 * HOUR + 15 * self.below(5), 15 * HOUR + 15 * self.below(4));
        self.entry(PARENTS[0], "work", hours, days, "counts = true");
        let hours = (8 * HOUR + 30 + 15 * self.below(3), self.about(17));
        self.entry(PARENTS[1], "work", hours, "mon-fri", "counts = true");
    }

    fn toddler(&mut self) {
        self.jobs_and_daycare();
        let extras: [(&str, &str, (u32, u32), &str); 5] = [
            ("asleep", "nap", (13 * HOUR, 14 * HOUR + 45), "sat,sun"),
            ("turn", "early morning", (6 * HOUR + 45, 9 * HOUR + 15), "sat,sun"),
            ("turn", "night", (23 * HOUR, 6 * HOUR), "daily"),
            (PARENTS[0], "choir", (19 * HOUR + 30, 21 * HOUR + 30), "fri"),
            (PARENTS[1], "football", (10 * HOUR, 11 * HOUR + 30), "sat"),
        ];
        for (kind, label, times, days) in extras {
            if self.below(2) == 0 {
                self.entry(kind, label, times, days, "");
            }
        }
        for parent in PARENTS {
            let keys = format!("length = '{}'\ntimes = {}", self.pick(&["1h", "1h30"]), 1 + self.below(3));
            self.roughly(parent, "gym", (17, 21), "daily", &keys);
        }
    }

    fn at_home(&mut self) {
        self.night_and_bedtime();
        if self.below(2) == 0 {
            self.entry("asleep", "nap", (13 * HOUR, 15 * HOUR), "daily", "");
        }
        for parent in PARENTS {
            let keys = format!(
                "total = '{}'\ncounts = true\nat_home = {}",
                self.pick(&["4h", "4h30", "5h"]),
                self.pick(&[false, true])
            );
            self.entry(parent, "work", (8 * HOUR, 18 * HOUR), "mon-fri", &keys);
            for _ in 0..3 + self.below(5) {
                let start = self.pick(&[9, 10, 11, 12, 13, 14, 15, 16]) * HOUR + self.pick(&[0, 5, 30, 35]);
                let (length, day) = (self.pick(&[25, 30, 50, 60]), self.pick(&WEEKDAYS[..5]));
                self.entry(parent, "meeting", (start, start + length), day, "");
            }
        }
    }

    fn nurse(&mut self) {
        self.night_and_bedtime();
        self.roughly("cover", "daycare", (8, 17), "mon-fri", "");
        let (nights, days_after) =
            self.pick(&[("thu-sat", "fri-sun"), ("mon-wed", "tue-thu"), ("fri,sat", "sat,sun")]);
        self.roughly(PARENTS[0], "ward", (19, 7), nights, "counts = true");
        let keys = format!("length = '7h'\nsteady = {}", self.pick(&[false, true]));
        self.roughly(PARENTS[0], "sleep", (8, 18), days_after, &keys);
        self.roughly(PARENTS[1], "work", (9, 16), "mon-fri", "counts = true");
        if self.below(2) == 0 {
            self.roughly(PARENTS[1], "run", (7, 20), "daily", "length = '1h'\ntimes = 3");
        }
    }

    fn odd(&mut self) {
        for _ in 0..4 + self.below(4) {
            let (start, length) = (15 * self.below(96), 15 * (3 + self.below(18)));
            let (parent, other) = (self.pick(&PARENTS), self.pick(&["cover", "asleep"]));
            let (kind, keys) = self.pick(&[
                (other, ""),
                (parent, ""),
                (parent, "length = '45m'"),
                (parent, "length = '45m'\ncounts = true"),
                (parent, "total = '45m'"),
            ]);
            self.entry(kind, "thing", (start, start + length), "daily", keys);
        }
    }

    fn many_wishes(&mut self) {
        for (label, start, end) in
            [("breakfast", 7, 8), ("lunch", 12, 13), ("supper", 17, 18), ("night", 23, 6)]
        {
            self.entry("turn", label, (start * HOUR, end * HOUR), "daily", "");
        }
        if !self.text.contains("bedtime") {
            self.entry("turn", "bedtime", (19 * HOUR, 20 * HOUR), "daily", "");
        }
        for parent in PARENTS {
            for (label, hours, times) in [
                ("gym", (17, 22), 3),
                ("run", (6, 20), 2),
                ("friends", (18, 23), 1),
                ("reading", (12, 22), 4),
            ] {
                self.roughly(parent, label, hours, "daily", &format!("length = '1h'\ntimes = {times}"));
            }
        }
    }

    fn many_meetings(&mut self) {
        self.meetings(200, 8 * HOUR, 10 * HOUR, 12);
    }

    fn meetings(&mut self, count: u32, earliest: u32, spread: u32, longest: u32) {
        for _ in 0..count {
            let (parent, day, start) =
                (self.pick(&PARENTS), self.pick(&WEEKDAYS), earliest + self.below(spread));
            let end = start + 1 + self.below(longest);
            self.entry(parent, "meeting", (start, end), day, "");
        }
    }

    fn up_to_the_limits(&mut self) {
        for hour in 1..=12 {
            self.roughly("turn", "turn", (2 * hour, 2 * hour + 2), "daily", "");
            for parent in PARENTS {
                let keys = self.pick(&[
                    "length = '20m'",
                    "length = '20m'\ntimes = 3",
                    "total = '2h'",
                    "length = '10m'\nsteady = true",
                ]);
                self.roughly(parent, "need", (2 * hour, 2 * hour + 12), "daily", keys);
            }
        }
        self.meetings(2000 - 36, 0, 24 * HOUR, 2);
    }
}
