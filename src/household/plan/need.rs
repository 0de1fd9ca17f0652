//! A need: time that a parent wants off duty somewhere in a window, which the solver finds room for.

use crate::care::Parent;
use crate::time::{Minutes, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Need {
    pub parent: Parent,
    /// What it asks for in each window. With no length, it takes its whole window.
    pub length: Option<Minutes>,
    /// Whether that may come in any number of parts. Otherwise it is unbroken.
    pub is_a_total: bool,
    /// How many of its windows an unbroken need takes. With no number, it takes all.
    pub times: Option<u8>,
    /// Whether an unbroken need keeps to the same hours every day, if the plan says so.
    pub steady: Option<bool>,
    /// Whether it can be done on call, while the child sleeps.
    pub at_home: bool,
    /// Whether it is work, and so part of the load that the split divides.
    pub counts: bool,
}

impl Need {
    /// The minutes that it asks for in one window.
    pub fn length(self, window: Minutes) -> Minutes {
        self.length.unwrap_or(window)
    }

    /// By default a need across midnight is steady, so that sleep does not jump from night to night.
    pub fn is_steady(self, window: Span) -> bool {
        !self.is_a_total && self.steady.unwrap_or(self.times.is_none() && window.is_overnight())
    }
}
