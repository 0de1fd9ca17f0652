//! What a label says about the kind of entry, and whose it is.
//!
//! Only a label that is a preset as a whole settles that. Single words of any other label can raise the
//! question, and put its choices in order. So a word that is missing here costs a worse first choice, at most.

use super::slots::{Context, Kind};
use crate::care::Parent;
use crate::household::plan::{Children, Entry, List};
use crate::text::simplified;

const WORK: &str = "work|works|working|job|office|home office|in the office|wfh|work from home|overtime|shift|day shift|night shift|early shift|late shift";
const DAY_OFF: &str = "off|day off|days off|time off|off work|no work|not working|leave|annual leave|pto";
const HOLIDAY_FOR_ALL: &str = "bank holiday|public holiday";
const NO_COVER: &str = "no cover|half term|school holidays|spring break|inset day|snow day|sent home";
const SICK: &str = "sick|ill|poorly|sick day|off sick|home sick";
const COVER: &str = "daycare|nursery|school|preschool|kindergarten|kita|crèche|childminder|nanny|babysitter|sitter|au pair|aftercare|after school club|breakfast club|holiday club|holiday camp|camp";
const ASLEEP: &str = "asleep|sleeps|in bed|naps";
const THE_CHILDS_SLEEP: &str = "sleep|nap|night";
const JOB: &str = "bath|bedtime|pickup|pick up|dropoff|drop off|school run|nursery run";
const TOGETHER: &str = "family time|family dinner";
const CALLED_OFF: &str = "closed|shut|cancelled|canceled|off";

// Single words. Each of these lists raises the question.
const SENTENCE: &str = "i|i'm|i'll|i've|me|he|she|is|are|am|has|have|got|does|doing|takes|take|taking|covers|goes|need|needs|home|free";
const BOTH: &str = "we|we're|us|both|family";
const NEGATION: &str = "no|not|off|don't|doesn't|can't|won't|without|skip|skips|closed|shut|cancelled|canceled|holiday|holidays|vacation|leave|furlough|strike";
const ILLNESS: &str = "sick|ill|poorly|fever|unwell|vomiting|bug|flu|chickenpox";
const CHILD: &str = "kid|kids|kiddo|baby|child|children|son|daughter|twins|boys|girls|toddler|her|him|them";
const CARER: &str = "grandma|granny|gran|nan|nana|oma|grandmother|grandpa|grandad|opa|grandparents|aunt|auntie|uncle|babysit|babysits|sleepover";
const CARE: &str = "pickup|pick|picks|dropoff|drop|drops|collect|collects|bedtime|bath|feed|feeds|breastfeeding|watching|watches|playdate|pediatrician|paediatrician|vaccination|vaccinations|jabs";
const JOB_WORDS: &str = "shift|shifts|overtime";
// These only order the choices.
const ROUTINE: &str = "tea|dinner|breakfast|story|bed|wake|morning|mornings|run|homework";
const WITH_A_PARENT: &str = "doctor|dentist|gp|vaccination|vaccinations|jabs|appointment|checkup|therapy|lesson|swimming|party|class|practice";
const SLEEP: &str = "sleep|sleeps|nap|naps|naptime|siesta|cot|lights|asleep";

#[derive(Clone, Default)]
pub struct Meaning {
    pub label: String,
    /// A label with no kind is an activity, and its hours decide whether it is work.
    pub kind: Option<Kind>,
    pub who: Option<List>,
    /// Whether it is time off for both parents and the children.
    pub is_for_everybody: bool,
    pub children: Option<Children>,
    /// The label of what time off takes away.
    pub of: Option<String>,
    pub is_a_guess: bool,
}

/// A label's words in lower case, with no punctuation and no possessive ending.
pub fn words_of(label: &str) -> Vec<String> {
    let label = simplified(label).replace('’', "'");
    let words = label.split(|c: char| !c.is_alphanumeric() && c != '\'').filter(|word| !word.is_empty());
    words.map(|word| word.strip_suffix("'s").unwrap_or(word).into()).collect()
}

pub fn is_among(list: &str, text: &str) -> bool {
    list.split('|').any(|item| item == text)
}

pub fn has_any(list: &str, words: &[String]) -> bool {
    words.iter().any(|word| is_among(list, word))
}

pub fn is_a_parent_sick(meaning: &Meaning) -> bool {
    is_among(SICK, &words_of(&meaning.label).join(" "))
}

pub fn meaning(label: &str, context: Context) -> Meaning {
    let (mut subject, label) = subject(label, context);
    let (words, family) = (words_of(label), &context.plan.settings.children);
    let named = family.named().filter(|(_, name)| mentions(&words, name)).map(|(child, _)| child);
    let children = named.fold(subject.children.unwrap_or(Children::NONE), Children::with);
    subject.children = Some(children).filter(|&children| children != Children::NONE);
    let plain = Meaning { label: label.into(), ..subject };
    preset(&words, &plain, context).unwrap_or_else(|| guess(&words, plain, context))
}

fn mentions(words: &[String], name: &str) -> bool {
    let name = words_of(name);
    !name.is_empty() && words.windows(name.len()).any(|run| run == name)
}

/// Whom the label starts with, and the rest of it.
fn subject<'a>(label: &'a str, context: Context) -> (Meaning, &'a str) {
    let (settings, mut meaning, mut rest) = (&context.plan.settings, Meaning::default(), label);
    let after = |text: &'a str, name: &str| {
        let mut ends = text.match_indices(' ').map(|(end, _)| end).chain([text.len()]);
        ends.find(|&end| !words_of(name).is_empty() && words_of(&text[..end]) == words_of(name))
            .map(|end| text[end..].trim_start())
    };
    for parent in Parent::BOTH {
        if let Some(rest) = after(label, settings.names[parent].raw()) {
            return (Meaning { who: Some(parent.into()), ..meaning }, rest);
        }
    }
    let child_at =
        |text| settings.children.named().find_map(|(child, name)| Some((child, after(text, name)?)));
    while let Some((child, later)) =
        child_at(rest).or_else(|| child_at(after(rest, "and").filter(|_| meaning.children.is_some())?))
    {
        (meaning.children, rest) = (Some(meaning.children.unwrap_or(Children::NONE).with(child)), later);
    }
    let noun = after(rest, "the").unwrap_or(rest);
    let any_child = ["kid", "kids", "baby", "child", "children"].iter().find_map(|word| after(noun, word));
    meaning.who = (meaning.children.is_some() || any_child.is_some()).then_some(List::Child);
    (meaning, any_child.unwrap_or(rest))
}

fn preset(words: &[String], plain: &Meaning, context: Context) -> Option<Meaning> {
    let words: Vec<_> =
        words.iter().map(String::as_str).skip_while(|word| is_among("is|are|at|the", word)).collect();
    let (text, list) = (words.join(" "), plain.who.unwrap_or(context.list));
    let is = |presets| is_among(presets, &text) || is_among(presets, &format!("in the {text}"));
    let settled = |kind, who| Some(Meaning { kind: Some(kind), who: Some(who), ..plain.clone() });
    let called =
        |label: &str, kind, who| settled(kind, who).map(|meaning| Meaning { label: label.into(), ..meaning });
    let (child, is_the_childs) = (List::Child, list == List::Child);
    let is_a_name = |word: &&str| *word == "and" || context.plan.settings.children.child_named(word).is_ok();
    let has_them = |words: &[&str]| match words {
        ["has" | "have", "the", them] => is_among(CHILD, them),
        ["has" | "have", names @ ..] => !names.is_empty() && names.iter().all(is_a_name),
        _ => false,
    };
    match &words[..] {
        _ if is(HOLIDAY_FOR_ALL) => Some(Meaning { is_for_everybody: true, ..settled(Kind::Off, list)? }),
        _ if is(NO_COVER) || is(SICK) && is_the_childs => settled(Kind::Off, child),
        _ if is(SICK) || is("away") && plain.who.is_none() => settled(Kind::Busy, list),
        _ if is(DAY_OFF) => called("", Kind::Off, list),
        _ if is("works|working") && !is_the_childs => called("work", Kind::Work, list),
        _ if is(WORK) && !is_the_childs => settled(Kind::Work, list),
        _ if is("naps") && is_the_childs => called("nap", Kind::Asleep, child),
        _ if is("asleep") || is(ASLEEP) && is_the_childs => called("", Kind::Asleep, child),
        _ if is(THE_CHILDS_SLEEP) && is_the_childs => settled(Kind::Asleep, child),
        _ if is(TOGETHER) => settled(Kind::Together, child),
        _ if is(JOB) => settled(if is_the_childs { Kind::Turn } else { Kind::Duty }, list),
        _ if is(COVER) && plain.who.is_none_or(|who| who == child) => settled(Kind::Cover, child),
        ["i", rest @ ..] | rest if has_them(rest) && !is_the_childs => called("", Kind::Duty, list),
        [carer, rest @ ..] if has_them(rest) && is_among(CARER, carer) => {
            called(plain.label.split(' ').next()?, Kind::Cover, child)
        }
        ["no" | "skip" | "skips", label @ ..] => called_off(&label.join(" "), plain, context),
        [label @ .., "is", last] | [label @ .., last] if is_among(CALLED_OFF, last) => {
            called_off(&label.join(" "), plain, context)
        }
        _ => {
            let known = labelled(&text, plain, context)
                .filter(|entry| is_the_childs && entry.role.list() == List::Child)?;
            settled(Kind::of(known.role), child)
        }
    }
}

fn called_off(label: &str, plain: &Meaning, context: Context) -> Option<Meaning> {
    let entry = labelled(label, plain, context)?;
    let (who, of) = (Some(entry.role.list()), Some(entry.label.raw().into()));
    Some(Meaning { label: String::new(), kind: Some(Kind::Off), who, of, ..plain.clone() })
}

/// An entry with that label: the named parent's, or else the one in the user's list first.
fn labelled<'a>(text: &str, plain: &Meaning, context: Context<'a>) -> Option<&'a Entry> {
    let is_theirs = |entry: &Entry| plain.who.is_none_or(|who| who == entry.role.list());
    known(context, |entry| {
        !text.is_empty() && is_theirs(entry) && words_of(entry.label.raw()).join(" ") == text
    })
}

/// One of the wanted entries that is no time off, from the user's list if that has one.
fn known<'a>(context: Context<'a>, is_wanted: impl Fn(&Entry) -> bool) -> Option<&'a Entry> {
    let all = context.plan.entries_where(|entry| !entry.role.is_off() && is_wanted(entry));
    all.min_by_key(|entry| entry.role.list() != context.list)
}

fn guess(words: &[String], plain: Meaning, context: Context) -> Meaning {
    let has = |list| has_any(list, words);
    let is_the_childs = plain.who.unwrap_or(context.list) == List::Child;
    let names_a_parent =
        Parent::BOTH.into_iter().find(|&parent| mentions(words, context.plan.settings.names[parent].raw()));
    let (names_a_child, names_cover) = (has(CHILD) || plain.children.is_some(), has(COVER) || has(CARER));
    let is_about_care = names_a_child || names_cover || has(CARE);
    let raises_a_doubt = [SENTENCE, BOTH, NEGATION, ILLNESS, JOB_WORDS].into_iter().any(has);
    if !(is_the_childs || is_about_care || names_a_parent.is_some() || raises_a_doubt) {
        return plain;
    }
    let relative =
        words.iter().take(2).any(|word| is_among("mum|mom|mother|dad|father|sister|parents|neighbour", word));
    let starts_with_a_carer = words.iter().take(2).any(|word| is_among(CARER, word) || is_among(COVER, word));
    // A line that starts with a parent's name is about that parent.
    let is_led_by_a_carer = plain.who.is_none()
        && (starts_with_a_carer && !has("visiting|visit|with|lunch|trip")
            || relative && (names_a_child || has(CARE)));
    let is_negated = has(NEGATION) && !(has("drop|drops|dropping|dropped") && has("off"));
    let is_a_run = has(CARE) && !words.first().is_some_and(|word| is_among(CARER, word)) && !relative
        || has("run") && has(COVER);
    let child = Some(List::Child);
    let mentioned = known(context, |entry| mentions(words, entry.label.raw()));
    let called_off =
        mentioned.filter(|entry| is_negated && !has(ILLNESS) && Kind::of(entry.role) != Kind::Work);
    let is_their_holiday = (is_about_care || has("holidays") && plain.who.is_none()) && !has("work");
    let (kind, who) = match called_off {
        Some(entry) => (Kind::Off, Some(entry.role.list())),
        _ if has(ILLNESS) && (is_the_childs || is_about_care) => (Kind::Off, child),
        _ if has(ILLNESS) => (Kind::Busy, plain.who),
        _ if has("holiday") && has("club|camp|care|scheme") => (Kind::Cover, child),
        _ if is_negated => (Kind::Off, if is_their_holiday { child } else { plain.who }),
        _ if is_the_childs && has(SLEEP) => (Kind::Asleep, child),
        _ if has("family") || has(BOTH) && !has("out") => (Kind::Together, child),
        _ if is_the_childs && (names_a_parent.is_some() || has("me|i") || has(WITH_A_PARENT)) => {
            (Kind::Duty, names_a_parent.map(List::Parent))
        }
        _ if is_the_childs && (is_a_run || has(ROUTINE) && !has("club")) => (Kind::Turn, child),
        _ if is_a_run => (Kind::Duty, plain.who),
        _ if is_the_childs || is_led_by_a_carer && !has("meeting|evening|play|concert|fair") => {
            (Kind::Cover, child)
        }
        _ if names_a_child && !has("night|out") || has("covers") => (Kind::Duty, plain.who),
        _ if has(JOB_WORDS) || has("work|works|working") && !has("out") => (Kind::Work, plain.who),
        _ => return Meaning { is_a_guess: true, ..plain },
    };
    let of = called_off.map(|entry| entry.label.raw().into());
    Meaning { kind: Some(kind), who, of, is_a_guess: true, ..plain }
}
