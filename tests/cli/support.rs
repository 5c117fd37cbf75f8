//! Running the programs in a scratch folder.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub const TINYC: &str = env!("CARGO_BIN_EXE_tinyc");
pub const TINYLEX: &str = env!("CARGO_BIN_EXE_tinylex");

/// The size of a test: `quick` for `cargo test`, and `thorough` for `.ci/full`.
pub fn effort<T>(quick: T, thorough: T) -> T {
    if std::env::var_os("THOROUGH").is_some() { thorough } else { quick }
}

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files under a folder of the project, in order, as paths from its root with `/` in them.
pub fn files_under(folder: &str) -> Vec<String> {
    let entries =
        walkdir::WalkDir::new(root().join(folder)).sort_by_file_name().into_iter().map(Result::unwrap);
    // Hidden files and backups are an editor's or the system's own.
    let is_shown = |name: &str| {
        !name.starts_with(['.', '#']) && !name.ends_with('~') && !matches!(name, "Thumbs.db" | "desktop.ini")
    };
    let files = entries.filter(|entry| {
        entry.file_type().is_file()
            && entry.path().strip_prefix(root()).unwrap().iter().all(|part| is_shown(&part.to_string_lossy()))
    });
    files.map(|file| file.path().strip_prefix(root()).unwrap().to_str().unwrap().replace('\\', "/")).collect()
}

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// The output of a run that must have succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, 0, "{:.2000}", self.err);
        self.out
    }

    /// The line and code of each diagnostic, if they were printed in the short format.
    pub fn codes(&self) -> Vec<(usize, &str)> {
        let diagnostics = self.err.lines().filter_map(|line| line.split_once("]: ")?.0.split_once('['));
        diagnostics.map(|(place, code)| (place.rsplit(':').nth(2).unwrap().parse().unwrap(), code)).collect()
    }

    pub fn errors(&self) -> Vec<&str> {
        self.codes().into_iter().map(|(_, code)| code).filter(|code| code.starts_with('E')).collect()
    }
}

pub fn run_in(folder: &Path, program: &str, arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut command = Command::new(program);
    command
        .args(arguments)
        .current_dir(folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // A program need not read all its input.
        scope.spawn(move || _ = stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(!err.contains("panicked"), "{err}");
    Run { status: output.status.code().expect("it exits by itself"), out, err }
}

/// `tinyc - options` on `source`.
pub fn tinyc(options: &str, source: impl AsRef<[u8]>) -> Run {
    run_in(root(), TINYC, &Vec::from_iter(["-"].into_iter().chain(options.split_whitespace())), source)
}

pub fn tinylex(arguments: &[&str], input: &str) -> Run {
    run_in(root(), TINYLEX, arguments, input)
}

pub struct Scratch(TempDir);

impl Scratch {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let scratch = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| scratch.write(name, text));
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs a program on a command line that is split as a shell would split it.
    pub fn run(&self, program: &str, arguments: &str, input: &str) -> Run {
        let words = shlex::split(arguments).unwrap();
        run_in(self.0.path(), program, &Vec::from_iter(words.iter().map(String::as_str)), input)
    }
}

/// The program and the arguments that check a file, chosen by its extension.
pub fn checker_of(path: &str) -> (&'static str, Vec<String>) {
    match path.rsplit('.').next() {
        Some("lex" | "l") => (TINYLEX, vec!["check".to_owned(), path.to_owned()]),
        Some("ebnf" | "y") => (TINYC, vec!["--grammar".to_owned(), path.to_owned()]),
        Some("txt") => (TINYLEX, vec!["min".to_owned(), format!("@{path}")]),
        _ => (TINYC, vec![path.to_owned()]),
    }
}

/// The fenced blocks of a page: what follows the opening fence, and the text.
pub fn fenced_blocks(page: &str) -> Vec<(&str, &str)> {
    page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap()).collect()
}

/// Whether TINY's tokens or grammar have been changed. A test that takes some program for wrong TINY
/// then no longer applies.
pub fn tiny_is_extended() -> bool {
    let words = |path: &str| {
        Vec::from_iter(fs::read_to_string(root().join(path)).unwrap().split_whitespace().map(str::to_owned))
    };
    words("lang/tiny.lex") != words("tests/book/tiny.lex")
        || words("lang/tiny.ebnf") != words("tests/book/tiny.ebnf")
}

#[test]
#[ignore = "fails once you extend TINY; CI runs it, so that no test is left out by accident"]
fn tiny_is_the_books() {
    assert!(!tiny_is_extended(), "if the language is the same, copy lang/tiny.* to tests/book");
}
