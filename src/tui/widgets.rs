//! What both screens and the layers draw with. Nothing here knows the editor's state.

pub mod bar;
pub mod figure;
pub mod marks;
pub mod painter;
pub mod text_field;
pub mod theme;
pub mod timeline;
