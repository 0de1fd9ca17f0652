//! The open file: its cases, the edits to them, and what of that is saved.
//!
//! The content stays as it was read. Each save writes the edits into that text afresh, so an edit
//! that is undone, even after a save, leaves no trace in the file.

use std::collections::BTreeMap;
use std::mem;
use std::path::{Path, PathBuf};

use crate::contest::{CaseNumber, ContestFile};
use crate::plan::{Edit, EntryId, Plan};
use crate::plan_file::PlanFile;
use crate::store::{Content, Digest, Kind, Opened, paths};
use crate::text::encoding::Encoding;

const EXAMPLE: &str = include_str!("../../assets/example.toml");

/// A case that has been looked at or edited.
struct Draft {
    plan: Plan,
    /// What the open file holds.
    in_file: Plan,
    /// What was saved to a plan file of its own.
    saved_apart: Option<Plan>,
    was_edited: bool,
}

impl Draft {
    fn new(plan: Plan) -> Self {
        Self { in_file: plan.clone(), plan, saved_apart: None, was_edited: false }
    }

    fn is_unsaved(&self) -> bool {
        self.plan != self.in_file && self.saved_apart.as_ref() != Some(&self.plan)
    }

    fn to_write(&self) -> &Plan {
        if self.is_unsaved() { &self.plan } else { &self.in_file }
    }
}

pub struct Document {
    /// None for the example.
    pub path: Option<PathBuf>,
    /// The file's text when it was last read or written; none if it did not exist.
    pub digest: Option<Digest>,
    content: Content,
    encoding: Encoding,
    case: CaseNumber,
    current: Draft,
    /// The other cases that were edited.
    others: BTreeMap<CaseNumber, Draft>,
}

/// The contest format can't hold a case.
pub struct CannotHold {
    pub case: CaseNumber,
    pub reason: String,
}

/// A file's text, and the encoding that it goes to disk in.
pub struct Rendered {
    pub text: Vec<u8>,
    pub encoding: Encoding,
}

impl Document {
    pub fn opened(path: &Path, Opened { content, encoding, digest }: Opened) -> Self {
        Self { digest: Some(digest), encoding, ..Self::new(Some(path), content) }
    }

    pub fn new(path: Option<&Path>, content: Content) -> Self {
        let (case, path) = (CaseNumber::FIRST, path.map(Path::to_owned));
        let current = Draft::new(content.plan(case));
        Self {
            path,
            digest: None,
            content,
            encoding: Encoding::default(),
            case,
            current,
            others: BTreeMap::new(),
        }
    }

    /// The example's plan without its text, whose comments would be wrong in someone's own file.
    pub fn example() -> Self {
        let plan = PlanFile::parse(EXAMPLE.into()).map(|file| file.plan).unwrap_or_default();
        Self { current: Draft::new(plan), ..Self::new(None, Content::blank(Kind::Plan)) }
    }

    pub fn name(&self) -> String {
        self.path.as_deref().map_or("invented example".into(), paths::file_name)
    }

    pub fn kind(&self) -> Kind {
        self.content.kind()
    }

    pub fn cases(&self) -> usize {
        self.content.cases()
    }

    pub fn case(&self) -> CaseNumber {
        self.case
    }

    pub fn plan(&self) -> &Plan {
        &self.current.plan
    }

    pub fn go_to(&mut self, case: CaseNumber) {
        if case != self.case {
            let next = self.others.remove(&case).unwrap_or_else(|| Draft::new(self.content.plan(case)));
            let (left, draft) = (mem::replace(&mut self.case, case), mem::replace(&mut self.current, next));
            if draft.was_edited {
                self.others.insert(left, draft);
            }
        }
    }

    /// Makes the edit and returns the one that takes it back.
    pub fn apply(&mut self, edit: Edit) -> Edit {
        self.current.was_edited = true;
        self.current.plan.apply(edit)
    }

    /// An id that no entry has, and that none in the file's text had.
    pub fn new_id(&self) -> EntryId {
        match &self.content {
            Content::Plan(file) => file.plan.next_id().max(self.plan().next_id()),
            Content::Contest(_) => self.plan().next_id(),
        }
    }

    pub fn unsaved_cases(&self) -> impl Iterator<Item = CaseNumber> {
        self.drafts().filter(|(_, draft)| draft.is_unsaved()).map(|(case, _)| case)
    }

    pub fn is_modified(&self) -> bool {
        self.unsaved_cases().next().is_some()
    }

    /// The cases whose edits went to plan files and are not in this one.
    pub fn cases_saved_apart(&self) -> impl Iterator<Item = CaseNumber> {
        self.drafts().filter(|(_, draft)| *draft.to_write() != draft.plan).map(|(case, _)| case)
    }

    /// The document as a file of `kind`. As the other kind, that is the present case alone.
    pub fn render(&self, kind: Kind) -> Result<Rendered, CannotHold> {
        let text = match (&self.content, kind) {
            (Content::Plan(file), Kind::Plan) => Ok(file.rewrite(self.plan()).into_bytes()),
            (Content::Contest(_), Kind::Plan) => Ok(PlanFile::default().rewrite(self.plan()).into_bytes()),
            (Content::Plan(_), Kind::Contest) => ContestFile::blank().rewrite([(self.case, self.plan())]),
            (Content::Contest(file), Kind::Contest) => {
                file.rewrite(self.drafts().map(|(case, draft)| (case, draft.to_write())))
            }
        };
        let encoding = if kind == self.kind() { self.encoding } else { Encoding::default() };
        text.map(|text| Rendered { text, encoding }).map_err(|(case, reason)| CannotHold { case, reason })
    }

    /// Records that [`Self::render`]'s text went to `path`. The document becomes that file, unless
    /// that would leave edits to other cases behind.
    pub fn mark_saved(&mut self, path: &Path, kind: Kind, digest: Digest) {
        if kind != self.kind() {
            if self.others.values().any(Draft::is_unsaved) {
                return self.mark_saved_apart();
            }
            *self =
                Self { current: Draft::new(self.plan().clone()), ..Self::new(None, Content::blank(kind)) };
        }
        for draft in self.others.values_mut().chain([&mut self.current]) {
            draft.in_file = draft.to_write().clone();
        }
        (self.path, self.digest) = (Some(path.to_owned()), Some(digest));
    }

    pub fn mark_saved_apart(&mut self) {
        self.current.saved_apart = Some(self.plan().clone());
    }

    /// In the order of the file.
    fn drafts(&self) -> impl Iterator<Item = (CaseNumber, &Draft)> {
        let drafts = self
            .others
            .range(..self.case)
            .chain([(&self.case, &self.current)])
            .chain(self.others.range(self.case..));
        drafts.map(|(case, draft)| (*case, draft))
    }
}
