//! Every colour, texture and style. The terminal's own background and text colour stay.

use ratatui::style::{Color, Style};

use crate::plan::{List, Parent, PerParent};
use crate::report::palette::{self, RED, colour_of, texture};
use crate::solver::Carer;

const VIOLET: u8 = 134;
const GREY: u8 = 244;
const WHITE: u8 = 231;
const BLACK: u8 = 16;
const AMBER: u8 = 136;
/// On call is paler than waking duty. Busy time has no parent's colour, which would read as duty.
const ON_CALL: PerParent<u8> = PerParent([153, 223]);
const BUSY: u8 = 242;
const PLACED: u8 = 143;
const PALE_GREEN: u8 = 115;
const PALE_VIOLET: u8 = 183;

const EIGHTHS: [char; 8] = [' ', '▏', '▎', '▍', '▌', '▋', '▊', '▉'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theme {
    Colour,
    /// Sets no colour at all: under `NO_COLOR`, each one would be sent as a reset that also ends bold.
    Plain,
}

/// What a segment of a bar stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Empty,
    Busy,
    /// Where a need may go, and where it went.
    Window,
    Placed,
    Cover,
    Asleep,
    OnCall(Parent),
    Selected,
    Duty(Carer),
    GapKept(Parent),
    GapGivenUp(Parent),
}

/// How an ink fills a cell.
#[derive(Clone, Copy, PartialEq)]
enum Fill {
    Background,
    /// The terminal's text colour.
    Foreground,
    Colour(u8),
    Texture(char),
}

type Glyph = (char, Style);

impl Theme {
    pub fn from_environment() -> Self {
        if palette::is_colour_allowed() { Self::Colour } else { Self::Plain }
    }

    pub(super) fn strong(self) -> Style {
        Style::new().bold()
    }

    pub(super) fn faint(self) -> Style {
        self.coloured(GREY)
    }

    pub(super) fn alarm(self) -> Style {
        self.coloured(RED).bold()
    }

    /// For what is not met, short of a clash.
    pub(super) fn calm(self) -> Style {
        self.coloured(AMBER)
    }

    pub(super) fn night(self) -> Style {
        self.coloured(VIOLET)
    }

    pub(super) fn selected(self) -> Style {
        Style::new().reversed()
    }

    pub(super) fn border(self, is_focused: bool) -> Style {
        if is_focused { Style::new() } else { self.faint() }
    }

    pub(super) fn carer(self, carer: Carer) -> Style {
        self.coloured(colour_of(carer))
    }

    pub(super) fn list(self, list: impl Into<List>) -> Style {
        self.carer(match list.into() {
            List::Parent(parent) => Carer::Parent(parent),
            List::Child => Carer::Cover,
        })
    }

    /// A cell of one ink.
    pub(super) fn whole(self, ink: Ink) -> Glyph {
        match self.fill(ink) {
            Fill::Background => ('·', self.faint()),
            Fill::Texture(texture) if ink == Ink::Window => (texture, self.faint()),
            Fill::Texture(texture) => (texture, Style::new()),
            Fill::Colour(_) if ink == Ink::Duty(Carer::Clash) => (texture(Carer::Clash), self.label(ink)),
            // With the background too, or some fonts leave seams between the blocks.
            fill @ Fill::Colour(_) => ('█', pair(fill, fill)),
            Fill::Foreground => ('█', Style::new()),
        }
    }

    /// A cell of `left` for some eighths, then `right`.
    pub(super) fn edge(self, left: Ink, right: Ink, eighths: usize) -> Glyph {
        let block = EIGHTHS[eighths];
        match (self.fill(left), self.fill(right)) {
            _ if [left, right].iter().all(|ink| matches!(ink, Ink::Empty | Ink::Window)) => {
                self.whole(Ink::Window)
            }
            (Fill::Background, Fill::Texture(_)) => ('╺', Style::new()),
            (Fill::Texture(_), Fill::Background) => ('╸', Style::new()),
            (Fill::Texture(_), Fill::Texture(_)) => ('│', Style::new()),
            (Fill::Texture(_), solid) => (block, pair(Fill::Background, solid)),
            (solid, Fill::Texture(_)) => (block, pair(solid, Fill::Background)),
            (one, other) if one == other => ('│', self.label(left)),
            (one, other) => (block, pair(one, other)),
        }
    }

    /// A cell with a sliver of `inner` on `around`, or with several.
    pub(super) fn crowded(self, around: Ink, inner: Ink, has_several: bool) -> Glyph {
        let style = match (self.fill(inner), self.fill(around)) {
            (Fill::Texture(_), _) | (_, Fill::Texture(_)) => Style::new(),
            (one, other) if one == other => self.label(inner),
            (one, other) => pair(one, other),
        };
        (if has_several { '║' } else { '┃' }, style)
    }

    /// Text on a segment of `ink`.
    pub(super) fn label(self, ink: Ink) -> Style {
        let style = match self.fill(ink) {
            Fill::Background | Fill::Texture(_) => Style::new(),
            Fill::Foreground => self.selected().bold(),
            fill if !matches!(ink, Ink::Duty(_) | Ink::Busy | Ink::GapGivenUp(_)) => {
                pair(Fill::Colour(BLACK), fill)
            }
            fill if ink == Ink::Busy => pair(Fill::Colour(WHITE), fill),
            fill => pair(Fill::Colour(WHITE), fill).bold(),
        };
        Style::reset().patch(style)
    }

    fn fill(self, ink: Ink) -> Fill {
        match (self, ink) {
            (_, Ink::Empty) => Fill::Background,
            (_, Ink::Selected) => Fill::Foreground,
            (_, Ink::Window) => Fill::Texture('╌'),
            (Self::Colour, Ink::Busy) => Fill::Colour(BUSY),
            (Self::Colour, Ink::Placed) => Fill::Colour(PLACED),
            (Self::Colour, Ink::Cover) => Fill::Colour(PALE_GREEN),
            (Self::Colour, Ink::Asleep) => Fill::Colour(PALE_VIOLET),
            (Self::Colour, Ink::OnCall(parent) | Ink::GapKept(parent)) => Fill::Colour(ON_CALL[parent]),
            (Self::Plain, Ink::Asleep) => Fill::Texture('z'),
            (Self::Plain, Ink::OnCall(Parent::First)) => Fill::Texture('▄'),
            (Self::Plain, Ink::OnCall(Parent::Second)) => Fill::Texture(':'),
            (Self::Colour, Ink::Duty(carer)) => Fill::Colour(colour_of(carer)),
            (_, Ink::GapGivenUp(parent)) => self.fill(Ink::Duty(Carer::Parent(parent))),
            (Self::Plain, Ink::GapKept(parent)) => self.fill(Ink::OnCall(parent)),
            (Self::Plain, Ink::Busy | Ink::Placed | Ink::Cover) => Fill::Texture('━'),
            (Self::Plain, Ink::Duty(Carer::Parent(Parent::First))) => Fill::Foreground,
            (Self::Plain, Ink::Duty(carer)) => Fill::Texture(texture(carer)),
        }
    }

    fn coloured(self, colour: u8) -> Style {
        match self {
            Self::Colour => Style::new().fg(Color::Indexed(colour)),
            Self::Plain => Style::new(),
        }
    }
}

/// A glyph in `front` on `back`. The terminal's own two colours can be swapped only by reversing.
fn pair(front: Fill, back: Fill) -> Style {
    let colour = |fill| if let Fill::Colour(index) = fill { Color::Indexed(index) } else { Color::Reset };
    if front == Fill::Background || back == Fill::Foreground {
        Style::new().fg(colour(back)).bg(colour(front)).reversed()
    } else {
        Style::new().fg(colour(front)).bg(colour(back))
    }
}
