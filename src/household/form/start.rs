//! The one form that starts a plan: the parents and their work, the children and their cover, and the night.

use super::entry;
use super::settings::{self, children_field, field};
use super::slots::{Context, IN_ONE_GO, Kind, Slot};
use super::values::children_text;
use crate::care::Parent;
use crate::household::plan::{Children, Entry, EntryId, List, Need, Plan, Role, SETTINGS, UserText};
use crate::sheet::{Answers, Fault, Field, LINE, Sheet};
use crate::time::{HOUR, Minute, Minutes, Repeat, Span, parse_time};

const BEDTIME: &str = "Bedtime";
const UP_AT: &str = "Up at";
const NOON: Minute = Minute(720);

struct Start<'a> {
    answers: &'a Answers,
    context: Context<'a>,
    /// The plan as the fields so far have left it.
    plan: Plan,
    fields: Vec<Field>,
    fault: Option<Fault>,
}

pub fn sheet(answers: &Answers, context: Context) -> Sheet<Plan> {
    let mut plan = context.plan.clone();
    let fault = settings::read(answers, &mut plan.settings).err();
    let (stored, family) = (&context.plan.settings, plan.settings.children.clone());
    let mut start = Start { answers, context, plan, fields: Vec::new(), fault };
    for (parent, setting) in Parent::BOTH.into_iter().zip(SETTINGS) {
        start.fields.push(Field { hint: "a name".into(), ..field(setting, answers, stored) });
        let name = ["  their work", "  their work "][parent as usize];
        start.line(name, "like 9-5 mon-fri, or leave it empty", parent.into(), Kind::Work, Children::ALL);
    }
    start.fields.push(children_field(answers, stored));
    for child in family.everyone().iter() {
        let name = family.name(child).map_or("  cover".into(), |name| format!("  {name}'s cover"));
        let hint = "like nursery 8-4 mon-thu, 15m travel";
        start.line(&name, hint, List::Child, Kind::Cover, Children::NONE.with(child));
    }
    start.night();
    Sheet::new(start.fields, start.fault.map_or(Ok(start.plan), Err))
}

impl Start<'_> {
    fn next_id(&self) -> EntryId {
        self.context.new_id.max(self.plan.next_id())
    }

    /// A field that takes a typed line. Its hint says how the line was read, so it asks nothing.
    fn line(&mut self, name: &str, hint: &str, list: List, kind: Kind, children: Children) {
        let text = self.answers.get(name).cloned().unwrap_or_default();
        let mut field = Field::new(name, &text, hint);
        if text.trim().is_empty() {
            return self.fields.push(field);
        }
        let children = children_text(children, &self.plan.settings.children);
        let context = Context { plan: &self.plan, list, id: self.next_id(), ..self.context };
        let read_as = |kind: Kind| {
            let answers =
                [(LINE, text.as_str()), (Slot::Kind.name(), kind.name()), (Slot::Children.name(), &children)];
            // One bare weekday means every week here.
            let weekly =
                (!text.contains("every") && !text.contains("week")).then_some((Slot::Repeats.name(), ""));
            let answers = answers.into_iter().chain(weekly).map(|(name, value)| (name.into(), value.into()));
            let sheet = entry::sheet(&answers.collect(), context);
            let is_not_understood = sheet.question.filter(|question| question.field == Slot::What.name());
            is_not_understood.map_or(sheet.outcome, |question| Err(question.text.into()))
        };
        // Work with no fixed hours, such as "6h in 8-18", is a need.
        let as_a_need =
            |fault| if kind == Kind::Work { read_as(Kind::Need).or(Err(fault)) } else { Err(fault) };
        match read_as(kind).or_else(as_a_need) {
            Ok(entries) => {
                for mut entry in entries {
                    entry.role = entry.role.counted(true);
                    // As in an entry's own form, such work can be done in parts, or one call would halve a day of it.
                    if let Role::Need(need) = &mut entry.role
                        && need.counts
                        && !text.contains(IN_ONE_GO)
                    {
                        *need = Need {
                            is_a_total: true,
                            length: Some(need.length(entry.span.length())),
                            steady: None,
                            ..*need
                        };
                    }
                    if entry.label.is_empty() {
                        entry.label = UserText::cut(if kind == Kind::Work { "work" } else { "daycare" });
                    }
                    let length = entry
                        .role
                        .need()
                        .map(|need| need.length(entry.span.length()).in_short() + " within ");
                    let hours = length.unwrap_or_default() + &self.context.clock.span(entry.span);
                    field.hint = format!("{hours}, {}", entry.repeat.in_words());
                    self.plan.put(entry);
                }
            }
            Err(fault) => _ = self.fault.get_or_insert(Fault::of(name, fault.cause)),
        }
        self.fields.push(field);
    }

    /// The nights go in turns, and so does the hour before them.
    fn night(&mut self) {
        let mut time = |name: &str, usual: &str, hint: &str| {
            let text = self.answers.get(name).map_or(usual, String::as_str);
            self.fields.push(Field::new(name, text, hint));
            if parse_time(text).is_none() && !text.trim().is_empty() {
                self.fault.get_or_insert(Fault::of(name, format!("expected a time like {usual}")));
            }
            parse_time(text)
        };
        let (bed, up) =
            (time(BEDTIME, "19:30", "when they are asleep"), time(UP_AT, "06:30", "when they wake"));
        let Some((bed, up)) = bed.zip(up) else { return };
        let bed = if bed < NOON && bed > Minute::MIDNIGHT + HOUR * 4 { bed + Minutes(NOON.0) } else { bed };
        let entry = |id, role, label, span| Entry::new(id, role, UserText::cut(label), span, Repeat::DAILY);
        self.plan.put(entry(self.next_id(), Role::Turn, "bedtime", Span::new(bed - HOUR, HOUR)));
        let night = entry(self.next_id(), Role::Asleep, "night", Span::new(bed, bed.until(up)));
        self.plan.put(Entry { turns: true, ..night });
    }
}
