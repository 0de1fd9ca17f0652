//! What an entry does to the schedule, and which list it stands in.
//!
//! Match a [`Role`] without a wildcard, so that a new one fails to compile wherever it is not handled.

use std::ops::{Index, IndexMut};

use super::parent::Parent;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// An activity: the parent can't have the child.
    Busy(Parent),
    /// Someone else has the child.
    Cover,
}

impl Role {
    /// Whose entry it is, if it is a parent's.
    pub fn parent(self) -> Option<Parent> {
        match self {
            Self::Busy(parent) => Some(parent),
            Self::Cover => None,
        }
    }

    pub fn busy_parent(self) -> Option<Parent> {
        match self {
            Self::Busy(parent) => Some(parent),
            Self::Cover => None,
        }
    }

    /// The same role for the other parent, if it is a parent's.
    pub fn handed_over(self) -> Option<Self> {
        match self {
            Self::Busy(parent) => Some(Self::Busy(parent.partner())),
            Self::Cover => None,
        }
    }

    pub fn list(self) -> List {
        self.parent().map_or(List::Child, List::Parent)
    }
}

/// One of the three lists in which entries are shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum List {
    Parent(Parent),
    Child,
}

impl List {
    pub const ALL: [Self; 3] = [Self::Parent(Parent::First), Self::Parent(Parent::Second), Self::Child];

    /// The role of an entry that is added to this list and says nothing else.
    pub fn usual_role(self) -> Role {
        match self {
            Self::Parent(parent) => Role::Busy(parent),
            Self::Child => Role::Cover,
        }
    }

    /// The list that many to the right, going round.
    pub fn plus(self, steps: i32) -> Self {
        Self::ALL[(self.index() as i32 + steps).rem_euclid(3) as usize]
    }

    fn index(self) -> usize {
        match self {
            Self::Parent(parent) => parent as usize,
            Self::Child => 2,
        }
    }
}

impl From<Parent> for List {
    fn from(parent: Parent) -> Self {
        Self::Parent(parent)
    }
}

/// One value for each list, in the order of [`List::ALL`].
#[derive(Clone, Copy, Debug, Default)]
pub struct PerList<T>(pub [T; 3]);

impl<T> Index<List> for PerList<T> {
    type Output = T;
    fn index(&self, list: List) -> &T {
        &self.0[list.index()]
    }
}

impl<T> IndexMut<List> for PerList<T> {
    fn index_mut(&mut self, list: List) -> &mut T {
        &mut self.0[list.index()]
    }
}
