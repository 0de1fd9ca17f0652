//! Undo and redo.

use super::view::Direction;

/// What can be undone and what can be redone, the latest last.
pub struct History<T> {
    undo: Vec<T>,
    redo: Vec<T>,
}

impl<T> Default for History<T> {
    fn default() -> Self {
        Self { undo: Vec::new(), redo: Vec::new() }
    }
}

impl<T> History<T> {
    pub fn record(&mut self, way_back: T) {
        self.undo.push(way_back);
        self.redo.clear();
    }

    /// Takes out the next step that way. Its opposite must then be given to [`Self::remember`].
    pub fn take(&mut self, direction: Direction) -> Option<T> {
        if direction == Direction::Back { self.undo.pop() } else { self.redo.pop() }
    }

    pub fn remember(&mut self, travelled: Direction, way_back: T) {
        if travelled == Direction::Back { &mut self.redo } else { &mut self.undo }.push(way_back);
    }

    pub fn steps(&mut self) -> impl Iterator<Item = &mut T> {
        self.undo.iter_mut().chain(&mut self.redo)
    }
}
