//! One table of a parsed text. Each value is read from its text, and an error names the key and its line.

use itertools::Itertools;
use toml_edit::{Item, TableLike, Value};

use super::source::line_at;
use crate::text::Problem;

#[derive(Clone, Copy)]
pub struct Table<'a> {
    text: &'a str,
    table: &'a dyn TableLike,
    /// Where in the text its header or its brace stands.
    pub start: usize,
}

/// Which table of which list an entry is written in.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// The list's key, as the file spells it.
    pub list: String,
    pub index: usize,
}

/// Capitals in a key don't matter, and neither does a hyphen for an underscore.
pub fn is_spelling_of(key: &str, written: &str) -> bool {
    let plain = |byte: u8| if byte == b'-' { b'_' } else { byte.to_ascii_lowercase() };
    written.bytes().map(plain).eq(key.bytes().map(plain))
}

impl<'a> Table<'a> {
    pub fn root(text: &'a str, table: &'a toml_edit::Table) -> Self {
        Self { text, table, start: 0 }
    }

    /// The tables of a list, whether they are written as `[[list]]` or inline.
    pub fn tables(&self, list: &str) -> Result<Vec<(Place, Self)>, Problem> {
        let mut all = Vec::new();
        for (written, item) in self.items(list) {
            let tables: Option<Vec<(&dyn TableLike, _)>> = match item {
                Item::ArrayOfTables(tables) => {
                    Some(tables.iter().map(|one| (one as _, one.span())).collect())
                }
                Item::Value(Value::Array(values)) => {
                    values.iter().map(|one| Some((one.as_inline_table()? as _, one.span()))).collect()
                }
                _ => None,
            };
            let advice =
                || self.problem_on(written, format!("start each entry with [[{list}]], in double brackets"));
            for (index, (table, span)) in tables.ok_or_else(advice)?.into_iter().enumerate() {
                let start = span.map_or(0, |span| span.start);
                all.push((Place { list: written.into(), index }, Self { table, start, ..*self }));
            }
        }
        Ok(all)
    }

    /// The table under the header `[key]`.
    pub fn table(&self, key: &str) -> Result<Option<Self>, Problem> {
        let Some((written, item)) = self.items(key).next() else { return Ok(None) };
        let table = item.as_table().filter(|table| !table.is_dotted() && !table.is_implicit());
        let Some(table) = table.filter(|_| self.items(key).count() == 1) else {
            return Err(self.problem_on(written, format!("expected one table that starts with [{key}]")));
        };
        Ok(Some(Self { table, start: table.span().map_or(0, |span| span.start), ..*self }))
    }

    /// The table's keys, as the file spells them.
    pub fn keys(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.table.iter().map(|(written, _)| written)
    }

    /// Refuses a key that is given twice, or that is not `known`. `refusal` has the words for the latter.
    pub fn check_keys(&self, known: &[&str], refusal: impl Fn(&str) -> String) -> Result<(), Problem> {
        let mut seen = Vec::new();
        for (written, item) in self.table.iter() {
            let key = known.iter().find(|key| is_spelling_of(key, written));
            let key = key.ok_or_else(|| self.problem_on(written, refusal(&written.to_lowercase())))?;
            if item.is_value() && seen.contains(&key) {
                return Err(self.problem_on(written, format!("\"{key}\" is given twice; take one out")));
            }
            seen.extend(item.is_value().then_some(key));
        }
        Ok(())
    }

    /// Reads one key, if it is there.
    pub fn get<T>(
        &self,
        key: &str,
        read: impl FnOnce(&str) -> Result<T, String>,
    ) -> Result<Option<T>, Problem> {
        let value = self.items(key).next().map(|(_, item)| read(&text_of(item.as_value())?));
        value.transpose().map_err(|cause| self.fault(key, cause))
    }

    /// Reads one key that holds a list, if it is there. One item alone needs no brackets.
    pub fn list<T>(
        &self,
        key: &str,
        read: impl FnOnce(&[String]) -> Result<T, String>,
    ) -> Result<Option<T>, Problem> {
        let texts = self.items(key).next().map(|(_, item)| match item.as_array() {
            Some(items) => items.iter().map(Some).map(text_of).try_collect(),
            None => text_of(item.as_value()).map(|text| vec![text]),
        });
        texts.map(|texts| read(&texts?)).transpose().map_err(|cause| self.fault(key, cause))
    }

    pub fn has(&self, key: &str) -> bool {
        self.items(key).next().is_some()
    }

    /// A problem that points to the table's first line.
    pub fn problem(&self, message: impl Into<String>) -> Problem {
        Problem::at(line_at(self.text, self.start), message)
    }

    /// A problem that names `key` and points to its line.
    pub fn fault(&self, key: &str, cause: impl std::fmt::Display) -> Problem {
        self.problem_on(self.items(key).next().map_or(key, |(written, _)| written), format!("{key}: {cause}"))
    }

    pub fn problem_on(&self, written: &str, message: impl Into<String>) -> Problem {
        let span = self.table.key(written).and_then(|key| key.span());
        Problem::at(line_at(self.text, span.map_or(self.start, |span| span.start)), message)
    }

    fn items(&self, key: &str) -> impl Iterator<Item = (&'a str, &'a Item)> {
        self.table.iter().filter(move |(written, _)| is_spelling_of(key, written))
    }
}

/// A value as text, so that `times = 2` and `times = "2"` are the same.
fn text_of(value: Option<&Value>) -> Result<String, String> {
    Ok(match value {
        Some(Value::String(text)) => text.value().clone(),
        Some(Value::Integer(number)) => number.value().to_string(),
        Some(Value::Float(number)) => number.value().to_string(),
        Some(Value::Boolean(flag)) => flag.value().to_string(),
        Some(Value::Datetime(date)) => date.value().to_string(),
        _ => return Err("expected one value, not a list or a table".into()),
    })
}
