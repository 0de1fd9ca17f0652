//! The files that the benchmark runs on, and the compiled baseline.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use crate::{HANDOVER, households};

pub struct Inputs {
    pub baseline: PathBuf,
    pub contest: PathBuf,
    pub cases: usize,
    /// The number of the case of `contest` with the most activities.
    pub densest: usize,
    pub ten_thousand: PathBuf,
    pub hundred_thousand: PathBuf,
    pub day: PathBuf,
    pub week: PathBuf,
    pub households: Vec<PathBuf>,
    pub given_households: Vec<PathBuf>,
    pub too_rich: Vec<(&'static str, PathBuf)>,
    pub largest_plain: PathBuf,
    folder: TempDir,
}

impl Inputs {
    /// The long files repeat a given contest file's cases; without one, all are generated.
    pub fn prepare(given: impl Iterator<Item = String>) -> Result<Self> {
        let (folders, files): (Vec<_>, Vec<_>) = given.partition(|path| Path::new(path).is_dir());
        let (plans, contests): (Vec<_>, Vec<_>) = files.into_iter().partition(|path| path.ends_with(".toml"));
        let (folder, project) = (TempDir::new()?, Path::new(env!("CARGO_MANIFEST_DIR")));
        let baseline = folder.path().join("baseline");
        let compiled = Command::new("cc")
            .arg("-O2")
            .arg(project.join("benches/baseline.c"))
            .arg("-o")
            .arg(&baseline)
            .status();
        ensure!(
            compiled.context("the baseline needs a C compiler, cc")?.success(),
            "the baseline did not compile"
        );

        let cases = split_cases(&match contests.first() {
            Some(path) => fs::read_to_string(path).context(path.clone())?,
            None => generate(100)?,
        })?;
        let file_of = |count: usize| -> Result<PathBuf> {
            let path = folder.path().join(format!("{count}.in"));
            let repeated =
                || format!("{count}\n") + &cases.iter().cycle().take(count).cloned().collect::<String>();
            fs::write(&path, if contests.is_empty() { generate(count)? } else { repeated() })?;
            Ok(path)
        };
        let densest = (1..=cases.len()).max_by_key(|number| cases[number - 1].lines().count());
        let saved = |name: String, text| save(&folder, &name, text);
        let too_rich = households::too_rich()
            .into_iter()
            .enumerate()
            .map(|(number, (name, text))| Ok((name, saved(format!("rich-{number}.toml"), text)?)));
        Ok(Self {
            households: (0..100)
                .map(|number| saved(format!("{number}.toml"), households::ordinary(number)))
                .collect::<Result<_>>()?,
            given_households: folders.first().map_or(Ok(Vec::new()), |folder| plans_in(folder))?,
            largest_plain: saved("plain.toml".into(), households::largest_plain())?,
            too_rich: too_rich.collect::<Result<_>>()?,
            baseline,
            contest: file_of(cases.len())?,
            cases: cases.len(),
            densest: densest.context("the contest file has no cases")?,
            ten_thousand: file_of(10_000)?,
            hundred_thousand: file_of(100_000)?,
            day: project.join("assets/example.toml"),
            week: plans.first().map_or(Ok(project.join("benches/full-week.toml")), fs::canonicalize)?,
            folder,
        })
    }

    pub fn save(&self, name: &str, text: String) -> Result<PathBuf> {
        save(&self.folder, name, text)
    }
}

fn save(folder: &TempDir, name: &str, text: String) -> Result<PathBuf> {
    let path = folder.path().join(name);
    fs::write(&path, text)?;
    Ok(path)
}

fn generate(cases: usize) -> Result<String> {
    let output = Command::new(HANDOVER).args(["generate", "--cases", &cases.to_string()]).output()?;
    Ok(String::from_utf8(output.stdout)?)
}

/// Each case's lines, from a file with one pair of numbers a line.
fn split_cases(text: &str) -> Result<Vec<String>> {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty()).skip(1);
    let mut cases = Vec::new();
    while let Some(counts) = lines.next() {
        let activities = counts.split_whitespace().map(str::parse::<usize>).sum::<Result<_, _>>()?;
        cases.push(
            lines.by_ref().take(activities).fold(format!("{counts}\n"), |case, line| case + line + "\n"),
        );
    }
    Ok(cases)
}

/// The plans in a folder, by name.
fn plans_in(folder: &str) -> Result<Vec<PathBuf>> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "toml"));
    paths.sort();
    Ok(paths)
}
