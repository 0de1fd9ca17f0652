//! The editor's state, and what each action does to it. No I/O: that is asked for as an [`Effect`].

mod editing;
mod files;
mod navigation;
mod panel;
mod prompt;

pub use files::{Effect, Leave, Purpose, Question, Write};
pub use navigation::{Focus, Viewport};
pub use panel::Panel;
pub use prompt::{Prompt, Remark, Topic};

use std::cell::OnceCell;

use super::document::Document;
use super::history::History;
use super::keymap::{Action, Direction, Mode};
use crate::agenda::next_day_with;
use crate::explain::Reasons;
use crate::plan::{Edit, Entry};
use crate::report::Report;
use crate::solver::{PlainSolver, Solution};
use crate::store::Kind;
use crate::time::{Clock, Cycle, Day, Minute, Minutes};

pub struct App {
    pub document: Document,
    pub focus: Focus,
    pub viewport: Viewport,
    pub panel: Option<Panel>,
    pub prompt: Option<Prompt>,
    /// Stands above the prompt, if there is one.
    pub question: Option<Question>,
    /// Stays until the next key.
    pub notice: Option<Remark>,
    /// The minute of the week.
    pub now: Minute,
    /// What the prompt or the chosen trade-off would give. The screen shows it in place of the plan.
    preview: Option<Preview>,
    solution: Solution,
    /// For what is shown. They can take a solve of their own, so they wait until a view asks.
    reasons: OnceCell<Reasons>,
    solver: PlainSolver,
    history: History,
    step: Minutes,
    /// Set by the clock key, over the plan's own setting.
    clock: Option<Clock>,
}

struct Preview {
    edit: Edit,
    solution: Solution,
}

impl App {
    pub fn new(document: Document, now: Minute) -> Self {
        let mut solver = PlainSolver::default();
        Self {
            solution: Solution::reusing(document.plan().clone(), &mut solver),
            focus: Focus::new(Cycle::Week.day_at(now).weekday()),
            viewport: Viewport::default(),
            panel: None,
            prompt: None,
            question: None,
            notice: None,
            preview: None,
            reasons: OnceCell::new(),
            history: History::default(),
            step: editing::STEPS[0],
            clock: None,
            document,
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

    pub fn reasons(&self) -> &Reasons {
        let Report { agenda, schedule, .. } = self.shown();
        self.reasons.get_or_init(|| Reasons::of(agenda, schedule))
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
    pub fn turns_days(&self) -> bool {
        self.solution.schedule.cycle == Cycle::Week
    }

    /// Whether `action` would do anything now.
    pub fn offers(&self, action: Action) -> bool {
        let in_lists = self.mode() == Mode::Lists;
        match action {
            Action::Edit | Action::Remove | Action::Move(_) | Action::MoveEnd(_) => self.selected().is_some(),
            Action::HandOver => self.selected().is_some_and(|entry| editing::handed_over(entry).is_some()),
            Action::Select(_) => !in_lists || self.selected().is_some(),
            Action::Undo => !self.history.undo.is_empty(),
            Action::Turn(_) => self.turns_days() || self.document.cases() > 1,
            Action::Save => self.document.is_modified(),
            Action::Close => !in_lists,
            Action::Complete => self.prompt.as_ref().is_some_and(|prompt| prompt.topic.takes_a_path()),
            Action::Confirm if self.mode() == Mode::TradeOffs => self.is_previewing(),
            _ => true,
        }
    }

    pub fn update(&mut self, action: Action) -> Option<Effect> {
        self.notice = None;
        let effect = if action == Action::Suspend {
            Some(Effect::Suspend)
        } else if action == Action::Quit {
            self.leave(Leave::Quit)
        } else if let Some(question) = self.question.take() {
            self.answer(question, action)
        } else if self.prompt.is_some() {
            self.update_prompt(action)
        } else {
            self.update_views(action)
        };
        self.refresh_preview();
        effect
    }

    fn update_views(&mut self, action: Action) -> Option<Effect> {
        match action {
            Action::Select(_) | Action::SelectEnd(_) | Action::Scroll(_) | Action::Confirm
                if self.panel.is_some() =>
            {
                self.update_panel(action);
            }
            Action::Select(direction) => self.select(|place, count| direction.step(place, count)),
            Action::SelectEnd(Direction::Back) => self.select(|_, _| 0),
            Action::SelectEnd(Direction::Forward) => self.select(|_, count| count.saturating_sub(1)),
            Action::SwitchList(direction) => self.switch_list(direction),
            Action::Scroll(direction) => self.viewport.scroll_schedule(direction),
            Action::Turn(direction) => self.turn(direction),
            Action::Zoom(direction) => self.viewport.zoom(direction),
            Action::ChangeClock => self.clock = Some(self.actual().clock.next()),
            Action::GoToCase if self.document.kind() == Kind::Plan => {
                self.inform("A plan has no cases to go to")
            }
            Action::GoToCase => self.ask_for(Topic::Case),
            Action::Add => self.start_adding(),
            Action::Edit => self.start_editing(),
            Action::Remove => self.remove_selected(),
            Action::Move(direction) => self.move_selected(direction),
            Action::MoveEnd(direction) => self.move_end_of_selected(direction),
            Action::HandOver => self.hand_over_selected(),
            Action::ChangeStep => self.change_step(),
            Action::Undo => self.travel(Direction::Back),
            Action::Redo => self.travel(Direction::Forward),
            Action::ShowWhy => self.toggle(Panel::Why),
            Action::ShowHelp => self.toggle(Panel::Help),
            Action::ShowSettings => self.toggle(Panel::Settings { chosen: 0 }),
            Action::ShowTradeOffs => self.toggle(Panel::TradeOffs { list: Vec::new(), chosen: 0 }),
            Action::Close => self.panel = None,
            Action::Open => self.ask_for(Topic::Open),
            Action::Export => self.ask_for(Topic::Export),
            Action::SaveAs => self.ask_for(Topic::SaveAs { kind: None, then: None }),
            Action::Save => return self.save(None),
            _ => {}
        }
        None
    }

    pub fn inform(&mut self, message: impl Into<String>) {
        self.notice = Some(Remark::Plain(message.into()));
    }

    /// Puts an error beside the prompt, whose text stays, or else in the notice's place.
    pub fn fail(&mut self, message: impl Into<String>) {
        let remark = self.prompt.as_mut().map_or(&mut self.notice, |prompt| &mut prompt.remark);
        *remark = Some(Remark::Error(message.into()));
    }

    fn report_of<'a>(&self, solution: &'a Solution) -> Report<'a> {
        Report { clock: self.clock.unwrap_or(solution.plan.settings.clock), ..Report::new(solution) }
    }

    /// To be called whenever the plan, or which plan is open, has changed.
    fn solve(&mut self) {
        self.solution = Solution::reusing(self.document.plan().clone(), &mut self.solver);
        self.preview = None;
        self.reasons.take();
        self.viewport.schedule_scroll = 0;
        self.refresh_panel();
    }

    fn refresh_preview(&mut self) {
        let edit = match &self.prompt {
            Some(prompt) => self.typed_edit(prompt).and_then(Result::ok),
            None => self.chosen_trade_off().map(|trade_off| trade_off.change.edit(self.document.plan())),
        };
        if edit.as_ref() != self.preview.as_ref().map(|preview| &preview.edit) {
            self.reasons.take();
            self.preview = edit.map(|edit| {
                let plan = self.document.plan().with(edit.clone());
                Preview { solution: Solution::reusing(plan, &mut self.solver), edit }
            });
        }
    }
}
