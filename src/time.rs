//! Minutes, spans and days: what they are, how they are typed and how they are shown.

mod clock;
mod cycle;
mod days;
mod minute;
mod repeat;
mod span;
mod spelling;

pub use clock::Clock;
pub use cycle::{Cycle, Day};
pub use days::{Days, Weekday};
pub use minute::{DAY, HOUR, Minute, Minutes};
pub use repeat::Repeat;
pub use span::{Period, Span};
pub use spelling::{SpanError, parse_length, parse_length_within, parse_minute_pair, parse_span, parse_time};
