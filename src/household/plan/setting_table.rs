//! Each setting's names, and its value as text. They feed the file, the editor's form and the manual.

use super::settings::{Settings, SplitOver};
use super::user_text::UserText;
use crate::care::Parent;
use crate::text::quoted;
use crate::time::{Clock, Cycle, DAY, Minutes, Span, Zone, parse_length, parse_length_within, parse_span};

#[derive(Clone, Copy, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
pub enum Setting {
    FirstParent,
    SecondParent,
    Split,
    SplitOver,
    Slack,
    Shortest,
    Longest,
    Quiet,
    QuietFirst,
    Repay,
    Zone,
    Clock,
}

pub const SETTINGS: &[Setting] = strum::VariantArray::VARIANTS;

const SYSTEM: &str = "system";
const OFF: &str = "off";

impl Setting {
    /// What the file calls it. The two names are one list there.
    pub fn key(self) -> &'static str {
        if self.parent().is_some() { "parents" } else { self.into() }
    }

    /// Whose name it is.
    pub fn parent(self) -> Option<Parent> {
        Parent::BOTH.get(self as usize).copied()
    }

    /// What the editor calls it.
    pub fn name(self) -> &'static str {
        self.name_and_meaning().0
    }

    pub fn name_and_meaning(self) -> (&'static str, &'static str) {
        match self {
            Self::FirstParent => ("First parent", "a name"),
            Self::SecondParent => ("Second parent", "another name"),
            Self::Split => ("Split", "each parent's part of the load, like 60/40"),
            Self::SplitOver => ("Fair over a", "day: each by itself; week: days may differ"),
            Self::Slack => ("May be uneven by", "how uneven a day or a week may be, like 30m"),
            Self::Shortest => ("Shortest shift", "unless something calls for less; like 2h, or off"),
            Self::Longest => ("Longest stretch", "most waking time in a row, like 5h, or off"),
            Self::Quiet => ("Quiet hours", "the night, like 22-6, or off"),
            Self::QuietFirst => ("Keep nights quiet", "no night exchange, unless a need leaves no other way"),
            Self::Repay => ("Pay back in a week", "most that a week makes up for, or off"),
            Self::Zone => ("Time zone", "like Europe/Berlin; a save writes the system's"),
            Self::Clock => ("Clock", "24h or 12h"),
        }
    }

    /// The value, as text that [`Self::set`] reads back.
    pub fn get(self, Settings { names, rules, repay, zone, clock, .. }: &Settings) -> String {
        let limit = |limit: Option<Minutes>| limit.map_or(OFF.into(), |limit| limit.to_string());
        match self {
            Self::FirstParent => names[Parent::First].raw().into(),
            Self::SecondParent => names[Parent::Second].raw().into(),
            Self::Split => rules.split.to_string(),
            Self::SplitOver => rules.split_over.to_string(),
            Self::Slack => rules.slack.to_string(),
            Self::Shortest => limit(rules.shortest),
            Self::Longest => limit(rules.longest),
            Self::Quiet => rules.quiet.map_or(OFF.into(), |quiet| Clock::Hours24.spell(quiet)),
            Self::QuietFirst => rules.quiet_first.to_string(),
            Self::Repay => limit(*repay),
            Self::Zone => zone.as_ref().and_then(Zone::name).unwrap_or(SYSTEM).into(),
            Self::Clock => clock.to_string(),
        }
    }

    pub fn set(self, settings: &mut Settings, text: &str) -> Result<(), String> {
        let Settings { names, rules, repay, zone, clock, .. } = settings;
        match self {
            Self::FirstParent => names[Parent::First] = parse_name(text, &names[Parent::Second])?,
            Self::SecondParent => names[Parent::Second] = parse_name(text, &names[Parent::First])?,
            Self::Split => rules.split = text.parse()?,
            Self::SplitOver => rules.split_over = either(text, [SplitOver::Day, SplitOver::Week])?,
            Self::Slack => rules.slack = length_or_off(text)?.unwrap_or_default(),
            Self::Shortest => rules.shortest = parse_limit(text)?,
            Self::Longest => rules.longest = parse_limit(text)?,
            Self::Quiet => rules.quiet = unless_off(text, parse_night)?,
            Self::QuietFirst => rules.quiet_first = parse_flag(text)?,
            Self::Repay => *repay = parse_limit(text)?,
            Self::Zone => *zone = (text.trim() != SYSTEM).then(|| text.parse()).transpose()?,
            Self::Clock => *clock = either(text, [Clock::Hours24, Clock::Hours12])?,
        }
        Ok(())
    }
}

pub fn parse_flag(text: &str) -> Result<bool, String> {
    text.trim().to_lowercase().parse().map_err(|_| "expected true or false".into())
}

pub fn length_or_off(text: &str) -> Result<Option<Minutes>, String> {
    unless_off(text, parse_length)
}

fn parse_night(text: &str) -> Result<Span, String> {
    Some(parse_span(text, true)?)
        .filter(|span| span.length() <= DAY)
        .ok_or_else(|| "that is longer than a day".into())
}

fn unless_off<T>(text: &str, parse: impl Fn(&str) -> Result<T, String>) -> Result<Option<T>, String> {
    let is_off = matches!(text.trim().to_lowercase().as_str(), OFF | "none" | "0" | "false" | "no");
    (!is_off).then(|| parse(text)).transpose()
}

fn either<T: Copy + std::fmt::Display>(text: &str, values @ [first, second]: [T; 2]) -> Result<T, String> {
    let value = values.into_iter().find(|value| value.to_string().eq_ignore_ascii_case(text.trim()));
    value.ok_or_else(|| format!("expected \"{first}\" or \"{second}\", found {}", quoted(text)))
}

/// A limit of no length is off, as `0` is.
fn parse_limit(text: &str) -> Result<Option<Minutes>, String> {
    Ok(unless_off(text, |text| parse_length_within(text, Cycle::Week))?
        .filter(|&limit| limit > Minutes::ZERO))
}

fn parse_name(text: &str, partner: &UserText) -> Result<UserText, String> {
    match UserText::new(text)? {
        name if name.is_empty() => Err("a parent needs a name".into()),
        _ if partner.matches(text) => Err("the two parents need different names".into()),
        name => Ok(name),
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::household::plan::settings::Settings;
    use crate::testing::assert_is_current;

    #[test]
    fn each_setting_changes_itself_and_no_other() {
        let values = [
            "Ana",
            "Ben",
            "60/40",
            "day",
            "30m",
            "1h",
            "5h",
            "22:00-06:00",
            "false",
            "4h",
            "Asia/Tokyo",
            "12h",
        ];
        assert_eq!(values.len(), SETTINGS.len());
        for (setting, value) in SETTINGS.iter().zip(values) {
            let mut settings = Settings::default();
            setting.set(&mut settings, value).unwrap();
            let changed =
                SETTINGS.iter().filter(|other| other.get(&settings) != other.get(&Settings::default()));
            assert_eq!(changed.map(|other| other.name()).collect::<Vec<_>>(), [setting.name()]);
        }
    }

    #[test]
    fn the_manual_lists_every_setting() {
        let mut table = String::from("| Key | In the editor | Default | Value |\n|---|---|---|---|\n");
        for same_key in SETTINGS.chunk_by(|one, next| one.key() == next.key()) {
            let each = |text: fn(&Setting) -> String| same_key.iter().map(text).join(", ");
            let names = each(|setting| setting.name().into());
            let defaults = each(|setting| format!("`{}`", setting.get(&Settings::default())));
            table += &format!(
                "| `{}` | {names} | {defaults} | {} |\n",
                same_key[0].key(),
                same_key[0].name_and_meaning().1
            );
        }
        let page = include_str!("../../../docs/reference.md");
        let (before, rest) = page.split_at(page.find("| Key | In the editor |").unwrap());
        assert_is_current(
            "docs/reference.md",
            &format!("{before}{table}{}", &rest[rest.find("\n\n").unwrap() + 1..]),
        );
    }
}
