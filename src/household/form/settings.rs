//! The form for a plan's settings.

use itertools::Itertools;

use super::hours;
use super::slots::Kind;
use crate::household::plan::{Family, Plan, SETTINGS, Setting, Settings, UserText};
use crate::sheet::{Answers, Choice, Fault, Field, Input, Question, Sheet, yes_or_no};
use crate::time::{Clock, TypedSpan};

pub(super) const CHILDREN: &str = "Children";
/// The rest is under "more".
const FIRST_SHOWN: [&str; 4] = ["parents", "zone", "split", "longest"];

pub fn sheet(answers: &Answers, plan: &Plan) -> Sheet<Plan> {
    let mut settings = plan.settings.clone();
    let mut fields: Vec<_> = SETTINGS.iter().map(|setting| field(setting, answers, &settings)).collect();
    fields.insert(2, children_field(answers, &settings));
    fields.sort_by_key(|field| field.is_minor);
    let question = answers.get(Setting::Quiet.name()).and_then(|text| {
        let typed = TypedSpan::parse(text, Clock::Hours24).ok()?;
        let spans = hours::readings(typed, "", Some(Kind::Asleep), None);
        let choices =
            spans.iter().map(|&span| Choice::new(settings.clock.span(span), Clock::Hours24.spell(span)));
        (spans.len() > 1).then(|| Question::new(Setting::Quiet.name(), "Which hours?", choices))
    });
    let outcome = read(answers, &mut settings)
        .and_then(|()| plan.with_settings(settings).map_err(|cause| Fault::of(CHILDREN, cause)));
    Sheet { question, ..Sheet::new(fields, outcome) }
}

pub(super) fn field(setting: &Setting, answers: &Answers, settings: &Settings) -> Field {
    let (stored, (name, meaning)) = (setting.get(settings), setting.name_and_meaning());
    let (value, input) = match setting {
        Setting::QuietFirst => (yes_or_no(settings.rules.quiet_first).into(), Input::one_of(["no", "yes"])),
        Setting::SplitOver => (stored, Input::one_of(["day", "week"])),
        Setting::Clock => (stored, Input::one_of(["24h", "12h"])),
        _ => (stored, Input::Text),
    };
    let field = Field::new(name, answers.get(name).cloned().unwrap_or(value), meaning);
    Field { input, is_minor: !FIRST_SHOWN.contains(&setting.key()), ..field }
}

pub(super) fn children_field(answers: &Answers, settings: &Settings) -> Field {
    let names = settings.children.names().iter().map(UserText::raw).join(", ");
    Field::new(CHILDREN, answers.get(CHILDREN).cloned().unwrap_or(names), "their names, like Mia, Leo")
}

pub(super) fn read(answers: &Answers, settings: &mut Settings) -> Result<(), Fault> {
    let answered = || SETTINGS.iter().filter_map(|setting| Some((setting, answers.get(setting.name())?)));
    // Or two parents could not change places, since each new name would meet the other's old one.
    for parent in answered().filter_map(|(setting, _)| setting.parent()) {
        settings.names[parent] = UserText::EMPTY;
    }
    for (setting, text) in answered() {
        let text = if *setting == Setting::QuietFirst {
            (text == yes_or_no(true)).to_string()
        } else {
            text.clone()
        };
        setting.set(settings, &text).map_err(|cause| Fault::of(setting.name(), cause))?;
    }
    if let Some(text) = answers.get(CHILDREN) {
        let text = text.replace(" and ", ",").replace('&', ",");
        let names = text.split(',').filter(|name| !name.trim().is_empty()).map(UserText::new).try_collect();
        settings.children = names.and_then(Family::new).map_err(|cause| Fault::of(CHILDREN, cause))?;
    }
    Ok(())
}
