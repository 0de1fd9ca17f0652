//! What an entry does to the schedule, and which list it stands in.
//!
//! Where each [`Role`] needs a decision of its own, match it without a wildcard, so that a new one fails to compile.

use super::need::Need;
use crate::care::Parent;

/// The names of the variants go into the marks that a saved plan has for its one-offs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Role {
    /// An activity at a fixed time: the parent can't have the child. If it `counts`, it is work.
    Busy { parent: Parent, counts: bool },
    /// The entry's span is the need's window.
    Need(Need),
    /// The parent has the child, if they can.
    Duty(Parent),
    /// Someone else has the child.
    Cover,
    /// The child sleeps: a parent is on call, which is not work.
    Asleep,
    /// The parents take the entry's windows in turns.
    Turn,
    /// Both parents have the children, unless one is busy.
    Together,
    /// Time off takes other entries of its list away.
    Off(List),
}

impl Role {
    /// An activity that is not counted as work.
    pub const fn busy(parent: Parent) -> Self {
        Self::Busy { parent, counts: false }
    }

    /// Whose entry it is, if it is a parent's.
    pub fn parent(self) -> Option<Parent> {
        match self {
            Self::Busy { parent, .. }
            | Self::Need(Need { parent, .. })
            | Self::Duty(parent)
            | Self::Off(List::Parent(parent)) => Some(parent),
            Self::Cover | Self::Asleep | Self::Turn | Self::Together | Self::Off(List::Child) => None,
        }
    }

    pub fn busy_parent(self) -> Option<Parent> {
        if let Self::Busy { parent, .. } = self { Some(parent) } else { None }
    }

    pub fn need(self) -> Option<Need> {
        if let Self::Need(need) = self { Some(need) } else { None }
    }

    /// Whether it is work, and so part of the load that the split divides.
    pub fn counts(self) -> bool {
        matches!(self, Self::Busy { counts: true, .. } | Self::Need(Need { counts: true, .. }))
    }

    /// The same role, counted as work or not, if it can be.
    pub fn counted(self, counts: bool) -> Self {
        match self {
            Self::Busy { parent, .. } => Self::Busy { parent, counts },
            Self::Need(need) => Self::Need(Need { counts: counts && need.times.is_none(), ..need }),
            Self::Duty(_) | Self::Cover | Self::Asleep | Self::Turn | Self::Together | Self::Off(_) => self,
        }
    }

    /// Whether its entry can be for some of the children only.
    pub fn takes_children(self) -> bool {
        matches!(self, Self::Cover | Self::Asleep | Self::Off(List::Child))
    }

    pub fn is_off(self) -> bool {
        matches!(self, Self::Off(_))
    }

    /// Whether its entry's span is a window, and not a fixed time.
    pub fn has_windows(self) -> bool {
        matches!(self, Self::Need(_) | Self::Turn)
    }

    /// The same role for the other parent, if it is a parent's.
    pub fn handed_over(self) -> Option<Self> {
        match self {
            Self::Busy { parent, counts } => Some(Self::Busy { parent: parent.partner(), counts }),
            Self::Need(need) => Some(Self::Need(Need { parent: need.parent.partner(), ..need })),
            Self::Duty(parent) => Some(Self::Duty(parent.partner())),
            Self::Off(List::Parent(parent)) => Some(Self::Off(parent.partner().into())),
            Self::Cover | Self::Asleep | Self::Turn | Self::Together | Self::Off(List::Child) => None,
        }
    }

    pub fn list(self) -> List {
        self.parent().map_or(List::Child, List::Parent)
    }
}

/// One of the three lists in which entries are shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, derive_more::From)]
pub enum List {
    Parent(Parent),
    Child,
}

impl List {
    pub const ALL: [Self; 3] = [Self::Parent(Parent::First), Self::Parent(Parent::Second), Self::Child];

    /// The list that many to the right, going round.
    pub fn plus(self, steps: i32) -> Self {
        Self::ALL[(self.index() as i32 + steps).rem_euclid(3) as usize]
    }

    pub fn parent(self) -> Option<Parent> {
        if let Self::Parent(parent) = self { Some(parent) } else { None }
    }

    /// Its place in [`Self::ALL`].
    pub fn index(self) -> usize {
        self.parent().map_or(2, |parent| parent as usize)
    }
}
