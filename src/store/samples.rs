//! The files that are built into the program, so that an installed binary has them too.

use super::content::Content;
use super::kind::Kind;

#[derive(Debug, PartialEq)]
pub struct Sample {
    pub name: &'static str,
    text: &'static str,
}

pub static SAMPLES: [Sample; 6] = [
    Sample { name: "contest sample", text: include_str!("../../assets/sample.in") },
    Sample { name: "family sample", text: include_str!("../../assets/family.toml") },
    Sample { name: "toddler sample", text: include_str!("../../assets/week.toml") },
    Sample { name: "newborn sample", text: include_str!("../../assets/newborn.toml") },
    Sample { name: "home office sample", text: include_str!("../../assets/home-office.toml") },
    Sample { name: "nurse sample", text: include_str!("../../assets/nurse.toml") },
];

impl Sample {
    /// A plan describes itself in the comment on its first line.
    pub fn about(&self) -> &'static str {
        self.text.lines().next().and_then(|line| line.strip_prefix("# ")).unwrap_or_default()
    }

    pub fn content(&self) -> Content {
        Content::parse(Kind::by_start(self.text), self.text.into()).expect("a test opens every sample")
    }
}
