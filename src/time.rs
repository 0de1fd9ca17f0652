//! Minutes, spans and days: what they are, how they are typed and how they are shown.

mod clock;
mod cycle;
mod day_words;
mod days;
mod minute;
mod repeat;
mod span;
mod spelling;
mod typed_span;
mod zone;

pub use clock::Clock;
pub use cycle::{Cycle, Day};
pub use day_words::{TypedDays, day_names, is_exception, is_weekday};
pub use days::{Days, Weekday};
pub use minute::{DAY, HOUR, Minute, Minutes};
pub use repeat::Repeat;
pub use span::{Period, Span};
pub use spelling::{TypedTime, any_length, parse_length, parse_length_within, parse_time, typed_time};
pub use typed_span::{SpanError, TypedSpan, parse_span};
pub use zone::Zone;
