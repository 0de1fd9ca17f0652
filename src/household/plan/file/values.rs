//! The values that several tables have, as they are read and as they are written.

use toml_edit::Value;

use crate::household::plan::UserText;
use crate::text::simplified;
use crate::time::Date;

pub fn parse_date(text: &str) -> Result<Date, String> {
    simplified(text).parse()
}

pub fn parse_labels(texts: &[String]) -> Result<Vec<UserText>, String> {
    texts.iter().map(|text| UserText::new(text)).collect()
}

/// A date with no quotes.
pub fn date_value(date: Date) -> Value {
    let text = date.to_string();
    text.parse().unwrap_or_else(|_| text.into())
}

/// A list of texts.
pub fn list_value(items: impl IntoIterator<Item = impl ToString>) -> Value {
    items.into_iter().map(|item| item.to_string()).collect()
}
