//! Minutes, spans, days and dates: what they are, how they are typed and how they are shown.
//!
//! A [`Minute`] is a point and [`Minutes`] a length. A [`Span`] is on the clock face; laid along a [`Cycle`], it is a
//! [`Period`]. All of these are local clock time, and only `zone` knows of instants. `spelling`, `day_words` and the
//! `typed_` files read what people write, and a [`Clock`] shows it.

mod clock;
mod cycle;
mod date;
mod day_words;
mod days;
mod minute;
mod now;
mod repeat;
mod span;
mod spelling;
mod typed_date;
mod typed_span;
mod zone;

pub use clock::Clock;
pub use cycle::{Cycle, Day};
pub use date::{Date, Dates, Moment, Week};
pub use day_words::{TypedDays, day_names, is_exception, weekday_named};
pub use days::{Days, Weekday};
pub(crate) use minute::operators;
pub use minute::{DAY, HOUR, Minute, Minutes, QUARTER_HOUR};
pub use now::{Now, local_time};
pub use repeat::{Every, Repeat, Rota};
pub use span::{Edge, Period, Span, usual_night};
pub use spelling::{TypedTime, any_length, parse_length, parse_length_within, parse_time, typed_time};
pub use typed_date::{TypedDate, day_of_month, days_in, halves, month_from, not_a_date};
pub use typed_span::{SpanError, TypedSpan, likeliest, parse_span};
pub use zone::Zone;
