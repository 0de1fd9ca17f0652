//! The editor's state, and what can be read off it.

use std::cell::OnceCell;
use std::sync::Arc;

use crate::agenda::next_day_with;
use crate::explain::{Reasons, TradeOffs, Why};
use crate::plan::{Edit, Entry};
use crate::report::Report;
use crate::solver::{PlainSolver, Solution, Stop};
use crate::time::{Clock, Cycle, Day, Minute, Minutes};
use crate::tui::effect::Question;
use crate::tui::focus::{Focus, Viewport};
use crate::tui::keymap::Mode;
use crate::tui::open_file::OpenFile;
use crate::tui::prompt::{Prompt, Remark};

pub const STEPS: [Minutes; 4] = [Minutes(15), Minutes(60), Minutes(1), Minutes(5)];

pub struct App {
    pub file: OpenFile,
    pub focus: Focus,
    pub viewport: Viewport,
    pub panel: Option<Panel>,
    pub prompt: Option<Prompt>,
    /// It takes the keys before the prompt does.
    pub question: Option<Question>,
    /// A message that stays until the next key.
    pub notice: Option<Remark>,
    /// The minute of the week.
    pub now: Minute,
    /// What the prompt or the chosen trade-off would give. The screen shows it instead of the plan.
    pub(super) preview: Option<Preview>,
    pub(super) solution: Arc<Solution>,
    /// The reasons for the shown schedule. They can need another solve, so they wait until a view asks.
    pub(super) reasons: OnceCell<Why>,
    pub(super) solver: PlainSolver,

    pub(super) step: Minutes,
    /// Chosen with the clock key. It overrides the plan's setting and is not saved.
    pub(super) clock: Option<Clock>,
}

pub(super) struct Preview {
    pub(super) edit: Edit,
    pub(super) solution: Solution,
}

impl App {
    pub fn new(file: OpenFile, now: Minute) -> Self {
        let mut solver = PlainSolver::default();
        Self {
            solution: Solution::reusing(file.plan().clone(), &mut solver, &Stop::default()).into(),
            focus: Focus::new(Cycle::Week.day_at(now).weekday()),
            viewport: Viewport::default(),
            panel: None,
            prompt: None,
            question: None,
            notice: None,
            preview: None,
            reasons: OnceCell::new(),

            step: STEPS[0],
            clock: None,
            file,
            solver,
            now,
        }
    }

    pub fn mode(&self) -> Mode {
        match (&self.question, &self.prompt, &self.panel) {
            (Some(Question::ChangedOnDisk(_)), ..) => Mode::ChangedOnDisk,
            (Some(_), ..) => Mode::YesOrNo,
            (_, Some(_), _) => Mode::Prompt,
            (.., Some(panel)) => panel.mode(),
            _ => Mode::Lists,
        }
    }

    /// The plan and schedule on screen, which may be a preview.
    pub fn shown(&self) -> Report<'_> {
        match &self.preview {
            Some(preview) => self.report_of(&preview.solution),
            None => self.actual(),
        }
    }

    pub fn actual(&self) -> Report<'_> {
        self.report_of(&self.solution)
    }

    /// None while the worker is at it, which it is only for a plan with needs.
    pub fn why(&self) -> Option<&Why> {
        let Report { agenda, schedule, .. } = self.shown();
        match agenda.is_plain {
            true => Some(self.reasons.get_or_init(|| Why::Plain(Reasons::of(agenda, schedule)))),
            false => self.reasons.get(),
        }
    }

    pub fn is_previewing(&self) -> bool {
        self.preview.is_some()
    }

    /// The entry that a preview would add or change.
    pub fn previewed_entry(&self) -> Option<&Entry> {
        match &self.preview.as_ref()?.edit {
            Edit::Put(entry) => Some(entry),
            _ => None,
        }
    }

    /// The entry that is lit on the bar and in its list.
    pub fn lit(&self) -> Option<&Entry> {
        self.previewed_entry().or(self.selected())
    }

    /// The day that is shown in detail.
    pub fn day(&self) -> Day {
        let day = self.previewed_entry().map_or(self.focus.day, |entry| next_day_with(entry, self.focus.day));
        self.shown().schedule.cycle.day_for(day)
    }

    /// Whether `[` and `]` go through days. Otherwise they go through cases.
    pub fn neighbours_are_days(&self) -> bool {
        self.solution.schedule.cycle == Cycle::Week
    }

    pub fn inform(&mut self, message: impl Into<String>) {
        self.notice = Some(Remark::Plain(message.into()));
    }

    /// Shows an error beside the prompt, which keeps its text, or as a notice if there is no prompt.
    pub fn fail(&mut self, message: impl Into<String>) {
        let remark = self.prompt.as_mut().map_or(&mut self.notice, |prompt| &mut prompt.remark);
        *remark = Some(Remark::Error(message.into()));
    }

    fn report_of<'a>(&self, solution: &'a Solution) -> Report<'a> {
        Report { clock: self.clock.unwrap_or(solution.plan.settings.clock), ..Report::new(solution) }
    }

    /// To be called whenever the plan, or which plan is open, has changed.
    pub(super) fn solve(&mut self) {
        self.solution =
            Solution::reusing(self.file.plan().clone(), &mut self.solver, &Stop::default()).into();
        self.preview = None;
        self.reasons.take();
        self.viewport.schedule_scroll = 0;
        if let Some(Panel::TradeOffs { list, chosen }) = &mut self.panel {
            (*list, *chosen) = (None, 0);
        }
    }
}

pub enum Panel {
    Help,
    Why,
    /// The list is none until the worker has found it.
    TradeOffs {
        list: Option<TradeOffs>,
        chosen: usize,
    },
    Settings {
        chosen: usize,
    },
}

impl Panel {
    pub fn mode(&self) -> Mode {
        match self {
            Self::Help | Self::Why => Mode::Reading,
            Self::TradeOffs { .. } => Mode::TradeOffs,
            Self::Settings { .. } => Mode::Settings,
        }
    }
}
