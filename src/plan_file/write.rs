//! Writes a plan into the text that it was read from, by replacing only what changed.

use std::ops::Range;

use super::{KeyPlace, PlanFile, TablePlace, VERSION, key_of, list_of};
use crate::plan::{Entry, Field, Parent, Plan, Role};
use crate::text::{encoding, literal};
use crate::time::{Clock, Days};

const LINE_ENDS: [char; 2] = ['\r', '\n'];

pub fn rewrite(file: &PlanFile, plan: &Plan) -> String {
    let line_end = encoding::line_end(file.text.as_bytes());
    let mut patch = Patch { file, plan, text: &file.text, line_end, changes: Vec::new() };
    patch.settings();
    // An id is an entry's place in the file only as long as the entry stays in the same list.
    let same_list = |one: &Entry, other: &Entry| list_of(one.role) == list_of(other.role);
    for (old, place) in file.plan.entries().iter().zip(&file.entries) {
        match plan.entry(old.id).filter(|new| same_list(old, new)) {
            Some(new) => patch.change_entry(place, old, new),
            None => patch.remove_entry(place),
        }
    }
    let added =
        plan.entries().iter().filter(|new| !file.plan.entry(new.id).is_some_and(|old| same_list(old, new)));
    let tables: Vec<_> = added.filter_map(|entry| patch.add_entry(entry)).collect();

    let mut text = patch.apply();
    for table in tables {
        text.truncate(text.trim_end().len());
        text += &format!("{line_end}{line_end}{table}{line_end}");
    }
    text
}

struct Patch<'a> {
    file: &'a PlanFile,
    plan: &'a Plan,
    text: &'a str,
    line_end: &'static str,
    changes: Vec<(Range<usize>, String)>,
}

impl Patch<'_> {
    fn settings(&mut self) {
        let (old, new, root) = (&self.file.plan.settings, &self.plan.settings, &self.file.root);
        let top = self.top();
        let mut added = Vec::new();
        if root.key("version").is_none() {
            self.changes.push((top..top, format!("version = {VERSION}{}", self.line_end)));
        }
        if self.file.names.is_empty() && old.names != new.names {
            let [first, second] = Parent::BOTH.map(|parent| string(new.names[parent].raw()));
            added.push(format!("parents = [{first}, {second}]"));
        }
        for field in Field::ALL.into_iter().filter(|&field| old.get(field) != new.get(field)) {
            let value = if field == Field::QuietFirst { new.get(field) } else { string(&new.get(field)) };
            match (field, root.key(key_of(field))) {
                (Field::Name(parent), _) => {
                    self.changes
                        .extend(self.file.names.get(parent as usize).map(|name| (name.clone(), value)));
                }
                (_, Some(key)) => self.changes.push((key.value.clone(), value)),
                (_, None) => added.push(format!("{} = {value}", key_of(field))),
            }
        }
        if root.keys.is_empty() {
            added.extend((top < self.text.len()).then(String::new));
            self.changes.extend(added.into_iter().map(|line| (top..top, line + self.line_end)));
        } else {
            added.into_iter().for_each(|line| self.add_line(root, &line));
        }
    }

    /// Where `version` goes: below an opening comment that a blank line sets apart, else first.
    fn top(&self) -> usize {
        let mut start = 0;
        while self.text[start..self.line_around(start).end].trim_start().starts_with('#') {
            start = self.line_around(start).end;
        }
        let line = self.line_around(start);
        if self.text[line.clone()].trim().is_empty() && self.text[..line.end].ends_with(LINE_ENDS) {
            line.end
        } else {
            0
        }
    }

    fn change_entry(&mut self, place: &TablePlace, old: &Entry, new: &Entry) {
        let still_named =
            |parent| place.who.as_ref().is_some_and(|who| self.plan.settings.names[parent].matches(who));
        let who_changed = matches!(new.role, Role::Busy(parent) if !still_named(parent));
        let changed =
            [who_changed, old.label != new.label, old.span != new.span, old.repeat.days != new.repeat.days];
        for (value, _) in self.values(new).into_iter().zip(changed).filter(|&(_, changed)| changed) {
            match place.key(value.key) {
                Some(key) if value.is_default && !place.is_inline && self.stands_alone(key) => {
                    self.remove_key(key)
                }
                Some(key) => self.changes.push((key.value.clone(), string(&value.text))),
                None if place.is_inline => {
                    let end = last_value_end(place);
                    self.changes.push((end..end, format!(", {}", value.line())));
                }
                None => self.add_line(place, &value.line()),
            }
        }
    }

    /// Takes out the entry's own lines. Comments on lines of their own stay.
    fn remove_entry(&mut self, place: &TablePlace) {
        if place.is_inline {
            self.changes.push((place.opening.clone(), String::new()));
            // Only blanks and comments can stand between an element and its comma.
            let mut next = place.opening.end;
            loop {
                next = self.text.len()
                    - self.text[next..].trim_start_matches(|c| !matches!(c, ',' | '#' | ']')).len();
                if !self.text[next..].starts_with('#') {
                    break;
                }
                next = self.line_around(next).end;
            }
            self.changes.extend(self.text[next..].starts_with(',').then(|| (next..next + 1, String::new())));
            return;
        }
        let header = self.line_around(place.opening.start);
        let above = &self.text[..header.start];
        let above = above.strip_suffix(self.line_end).map(|above| self.line_around(above.len()));
        let blank_above = above.filter(|line| self.text[line.clone()].trim().is_empty());
        self.changes.push((blank_above.map_or(header.start, |line| line.start)..header.end, String::new()));
        place.keys.iter().for_each(|key| self.remove_key(key));
    }

    /// Puts the entry in its inline list if it has one; else returns its table, for the file's end.
    fn add_entry(&mut self, entry: &Entry) -> Option<String> {
        let lines: Vec<_> =
            self.values(entry).iter().filter(|value| !value.is_default).map(EntryValue::line).collect();
        let name = list_of(entry.role);
        let Some(list) = self.file.inline_lists.iter().find(|list| list.name == name) else {
            return Some(format!("[[{name}]]{}{}", self.line_end, lines.join(self.line_end)));
        };
        self.changes
            .push((list.start..list.start, format!("{}  {{ {} }},", self.line_end, lines.join(", "))));
        None
    }

    fn values(&self, entry: &Entry) -> [EntryValue; 4] {
        let who = match entry.role {
            Role::Busy(parent) => self.plan.settings.names[parent].raw(),
            Role::Cover => "",
        };
        [
            EntryValue { key: "who", text: who.into(), is_default: who.is_empty() },
            EntryValue { key: "label", text: entry.label.raw().into(), is_default: entry.label.is_empty() },
            EntryValue { key: "time", text: Clock::Hours24.spell(entry.span), is_default: false },
            EntryValue {
                key: "days",
                text: entry.repeat.days.to_string(),
                is_default: entry.repeat.days == Days::DAILY,
            },
        ]
    }

    /// Adds a line below the table's last.
    fn add_line(&mut self, place: &TablePlace, line: &str) {
        let end = self.line_around(last_value_end(place)).end;
        let ended = self.text[..end].ends_with(LINE_ENDS);
        let line =
            if ended { format!("{line}{}", self.line_end) } else { format!("{}{line}", self.line_end) };
        self.changes.push((end..end, line));
    }

    fn stands_alone(&self, key: &KeyPlace) -> bool {
        self.text[key.value.end..self.line_around(key.value.end).end].trim().is_empty()
    }

    fn remove_key(&mut self, key: &KeyPlace) {
        let lines = self.line_around(key.start).start..self.line_around(key.value.end).end;
        self.changes.push((lines, String::new()));
    }

    /// The line that `offset` is in, with its line end.
    fn line_around(&self, offset: usize) -> Range<usize> {
        let start = self.text[..offset].rfind(LINE_ENDS).map_or(0, |end| end + 1);
        let end = match self.text[offset..].find(LINE_ENDS).map(|length| offset + length) {
            Some(end) if self.text[end..].starts_with("\r\n") => end + 2,
            Some(end) => end + 1,
            None => self.text.len(),
        };
        start..end
    }

    fn apply(mut self) -> String {
        self.changes.sort_by_key(|(bytes, _)| (bytes.start, bytes.end));
        let (mut text, mut copied) = (String::new(), 0);
        for (bytes, replacement) in self.changes {
            text += &self.text[copied..bytes.start.max(copied)];
            text += &replacement;
            copied = copied.max(bytes.end);
        }
        text + &self.text[copied..]
    }
}

struct EntryValue {
    key: &'static str,
    text: String,
    /// Whether leaving the key out says the same.
    is_default: bool,
}

impl EntryValue {
    fn line(&self) -> String {
        format!("{} = {}", self.key, string(&self.text))
    }
}

fn last_value_end(place: &TablePlace) -> usize {
    place.keys.iter().map(|key| key.value.end).max().unwrap_or_default()
}

/// `text` as a TOML string on one line. Every escape that JSON output uses is also TOML's.
fn string(text: &str) -> String {
    literal(&text)
}
