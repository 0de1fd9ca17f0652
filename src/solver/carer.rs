//! Who has the child.

use crate::plan::Parent;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Carer {
    Parent(Parent),
    Cover,
    /// Both parents are busy and there is no cover.
    Clash,
}

impl Carer {
    pub fn parent(self) -> Option<Parent> {
        match self {
            Self::Parent(parent) => Some(parent),
            Self::Cover | Self::Clash => None,
        }
    }

    /// Whether going from this carer to `next` is an exchange. Cover and clash are one carer.
    pub fn exchanges_with(self, next: Self) -> bool {
        self.parent() != next.parent()
    }
}
