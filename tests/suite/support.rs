//! What the tests share: a scratch folder, the binary, and ways to make and judge plans.

pub mod editor;
pub mod plans;
#[cfg(unix)]
pub mod pty;
pub mod reference;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, thread};

use handover::internals::{Plan, PlanFile};
use proptest::test_runner::{Config, RngSeed};
use tempfile::TempDir;

pub const SAMPLE: &str = include_str!("../../assets/sample.in");
pub const SAMPLE_ANSWERS: &str = "Case #1: 2\nCase #2: 4\nCase #3: 2\nCase #4: 4\nCase #5: 6\n";
pub const EXAMPLE: &str = include_str!("../../assets/example.toml");
pub const WEEK: &str = include_str!("../../assets/week.toml");
pub const VERSION_1: &str = include_str!("../fixtures/version-1.toml");
pub const HALF_DAYS: &str = include_str!("../fixtures/half-days.toml");

#[macro_export]
macro_rules! assert_has {
    ($text:expr, $part:expr) => {{
        let (text, part) = (&$text, &$part);
        assert!(text.contains(&part[..]), "{part:?} is not in:\n{text}");
    }};
}

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2017), failure_persistence: None, ..Config::default() }
}

pub fn plan(text: &str) -> Plan {
    PlanFile::parse(text.into()).unwrap_or_else(|problem| panic!("{problem:?} in:\n{text}")).plan
}

/// The binary under test: the one that `HANDOVER_BINARY` names, or else this build's.
pub fn binary() -> PathBuf {
    env::var_os("HANDOVER_BINARY").unwrap_or(env!("CARGO_BIN_EXE_handover").into()).into()
}

/// Compares a generated file of the project with `expected`, or with `UPDATE=1` rewrites it.
pub fn assert_is_current(path: &str, expected: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    if env::var_os("UPDATE").is_some() {
        fs::write(&path, expected).unwrap();
    }
    let actual = fs::read_to_string(&path).unwrap_or_default();
    assert!(actual == expected, "{} is stale; run `UPDATE=1 cargo test`", path.display());
}

pub struct Folder(TempDir);

pub struct Outcome {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn with(name: &str, bytes: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write(name, bytes);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// The binary, to be run in this folder with `arguments`, which spaces divide.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(binary());
        command.args(arguments.split_whitespace()).current_dir(self.0.path()).env("TZ", "UTC0");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &str) -> Outcome {
        Outcome::of(&mut self.command(arguments), b"")
    }
}

/// Runs the binary with `input` on its standard input.
pub fn pipe(input: impl AsRef<[u8]>, arguments: &str) -> Outcome {
    Outcome::of(&mut Folder::new().command(arguments), input.as_ref())
}

impl Outcome {
    pub fn of(command: &mut Command, input: &[u8]) -> Self {
        let mut child = command.spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = thread::scope(|scope| {
            // A refusal may come before the input's end.
            scope.spawn(move || drop(stdin.write_all(input)));
            child.wait_with_output().unwrap()
        });
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { code: output.status.code().expect("an exit, not a signal"), stdout, stderr }
    }

    /// The output of a run that had nothing to complain of.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!((self.code, self.stderr.as_str()), (0, ""));
        self.stdout
    }

    /// The message of a run that refused its input or its arguments.
    #[track_caller]
    pub fn refusal(self) -> String {
        assert_eq!((self.code, self.stdout.as_str()), (2, ""), "{}", self.stderr);
        self.stderr
    }
}

pub fn json_lines(text: &str) -> Vec<serde_json::Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

pub fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(unit).collect()
}

/// One text in the ways that editors, shells and web pages leave it.
pub fn as_people_save(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let crlf = text.replace('\n', "\r\n");
    vec![
        ("CRLF", crlf.clone().into()),
        ("CR", text.replace('\n', "\r").into()),
        ("a byte-order mark", format!("\u{feff}{text}").into()),
        ("UTF-16 LE", utf16(&crlf, u16::to_le_bytes)),
        ("UTF-16 BE", utf16(text, u16::to_be_bytes)),
        ("UTF-16 with no mark", utf16(text, u16::to_le_bytes).split_off(2)),
        ("blank lines", format!("\n\n{}", text.replace('\n', "\n\n")).into()),
        ("tabs and indents", text.replace(' ', "\t").replace('\n', " \n  ").into()),
        ("no-break spaces", text.replace(' ', "\u{a0}").into()),
        ("no final newline", text.trim_end().into()),
    ]
}
