//! A folder of its own for each test, to run the binary in.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

/// In every sandbox as `beads.json`. No search can prove it optimal, and so end early.
pub const BEADS: &str =
    r#"{"name":"=1+1","length":5,"width":4.5,"radii":[1,0.7,1.3,0.9,1.1,0.6,1.2,0.8,1,0.75]}"#;

pub struct Sandbox(TempDir);

pub struct Ran {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    pub fn new() -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        sandbox.write("beads.json", BEADS);
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    /// Two spheres in a tube of side 2, the upper one centred at height `z`.
    pub fn write_stack(&self, name: &str, upper_radius: f64, z: f64) {
        let sphere = |radius, z| json!({"radius": radius, "x": 1, "y": 1, "z": z});
        let packing = json!({
            "format": "spherebox-packing", "version": 1,
            "length": 2, "width": 2, "height": z + upper_radius,
            "spheres": [sphere(1.0, 1.0), sphere(upper_radius, z)],
        });
        self.write(name, &packing.to_string());
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// `line` is split at its spaces.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_spherebox"));
        command
            .args(line.split_whitespace())
            .current_dir(self.0.path());
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn run(&self, line: &str) -> Ran {
        self.pipe("", line)
    }

    pub fn pipe(&self, input: &str, line: &str) -> Ran {
        let mut child = self.command(line).spawn().unwrap();
        // A command that refuses its flags may have ended before its input comes.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        child.wait_with_output().unwrap().into()
    }
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Self {
            code: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }
}

impl Ran {
    #[track_caller]
    pub fn succeeded(self) -> Self {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        serde_json::from_str(&self.stdout).unwrap()
    }

    #[track_caller]
    pub fn assert_says(&self, words: &str) {
        assert!(
            self.stderr.contains(words),
            "no “{words}” in: {}",
            self.stderr
        );
    }

    #[track_caller]
    pub fn assert_refused(&self, words: &str) {
        assert_eq!(
            (self.code, self.stdout.as_str()),
            (Some(2), ""),
            "{words}: {}",
            self.stderr
        );
        self.assert_says(words);
    }
}
