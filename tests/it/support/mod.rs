//! What the end-to-end tests share: running the real binary in a scratch folder.

pub mod browser;
pub mod controls;
pub mod desktop;
pub mod inputs;
pub mod pen;
pub mod served;

use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

pub const INKFORM: &str = env!("CARGO_BIN_EXE_inkform");

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub struct Scratch(tempfile::TempDir);

#[derive(Debug)]
pub struct Ran {
    pub code: Option<i32>,
    pub out: String,
    pub said: String,
}

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A folder that holds one file.
    pub fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        let scratch = Self::new();
        scratch.write(name, content);
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// `inkform` with these words, split at spaces.
    pub fn command(&self, words: &str) -> Command {
        let mut command = Command::new(INKFORM);
        command.args(words.split_whitespace()).current_dir(&self.0).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        command.env("XDG_STATE_HOME", self.path("state")).env("XDG_RUNTIME_DIR", self.path(""));
        command.env("INKFORM_LOOPBACK_ONLY", "1");
        command
    }

    pub fn run(&self, words: &str) -> Ran {
        Ran::of(self.command(words).output().unwrap())
    }

    pub fn succeed(&self, words: &str) -> Ran {
        let ran = self.run(words);
        assert_eq!(ran.code, Some(0), "{words}: {}", ran.said);
        ran
    }

    /// Runs a script from `tests/it` here, and gives what it printed.
    pub fn python(&self, script: &str, arguments: &[&str]) -> String {
        let mut python = Command::new(in_project(".venv/bin/python"));
        python.arg(in_project("tests/it").join(script)).args(arguments).current_dir(&self.0);
        let ran = Ran::of(python.output().expect("scripts/test makes .venv"));
        assert_eq!(ran.code, Some(0), "{}", ran.said);
        ran.out
    }

    /// The report on a model that must build whole.
    pub fn inspect(&self, words: &str) -> Value {
        self.succeed(&format!("inspect --json {words}")).report()
    }
}

impl Ran {
    pub fn of(output: std::process::Output) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self { code: output.status.code(), out: text(&output.stdout), said: text(&output.stderr) }
    }

    pub fn report(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{self:?}"))
    }

    #[track_caller]
    pub fn assert_refused(&self, phrases: &[&str]) {
        assert!(
            self.code == Some(1) && phrases.iter().all(|phrase| self.said.contains(phrase)),
            "{:?}: {}",
            self.code,
            self.said
        );
    }
}

/// The kinds of a report's features, joined by spaces.
pub fn kinds(report: &Value) -> String {
    report["features"]
        .as_array()
        .unwrap()
        .iter()
        .map(|feature| feature["kind"].as_str().unwrap())
        .collect::<Vec<_>>()
        .join(" ")
}

#[track_caller]
pub fn assert_volume(report: &Value, wanted: f64) {
    let volume = report["solid"]["volume"].as_f64().unwrap_or_else(|| panic!("no solid: {report}"));
    assert!(
        (volume - wanted).abs() < 1e-6 * wanted,
        "{volume}, wanted {wanted}; {} {}",
        kinds(report),
        report["parameters"]
    );
}

/// Waits for another process to get somewhere. The deadline only keeps a failure from hanging the tests.
#[track_caller]
pub fn until<T>(what: &str, mut found: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + Duration::from_secs(120);
    loop {
        match found() {
            Some(found) => return found,
            None if Instant::now() > deadline => panic!("gave up waiting for {what}"),
            None => std::thread::sleep(Duration::from_millis(50)),
        }
    }
}

/// The worker that a process of ours has started.
pub fn worker_of(parent: u32) -> Option<u32> {
    let listed = Command::new("pgrep").args(["-P", &parent.to_string()]).output().expect("procps is installed");
    String::from_utf8_lossy(&listed.stdout).lines().next()?.parse().ok()
}

pub fn signal(process: u32, name: &str) {
    assert!(Command::new("kill").args(["-s", name, &process.to_string()]).status().unwrap().success());
}
