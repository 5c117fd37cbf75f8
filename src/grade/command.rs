//! A command as the instructor wrote it, with places for the test.

use std::ffi::OsString;
use std::path::Path;
use std::time::Duration;

/// These stand for the test, for the test without its extension, and for what the first command printed.
const FILE: &str = "{}";
const STEM: &str = "{.}";
const OUTPUT: &str = "{.}.out";

/// What may stand between the paths in one word, as in `-cp a.jar:b.jar` or `sh -c "a; b"`.
const SEPARATORS: [char; 13] = [' ', '\n', '=', ':', ',', ';', '<', '>', '|', '"', '\'', '(', ')'];

pub struct Command {
    pub words: Vec<String>,
    pub timeout: Duration,
}

impl Command {
    /// `option` is the one that gave the `text`.
    pub fn new(option: &str, text: &str, timeout: Duration) -> Result<Self, String> {
        match split(text, cfg!(windows)) {
            Some(words) if !words.is_empty() => Ok(Self { words, timeout }),
            _ => Err(format!("the command after `{option}` is empty or has an unclosed quote")),
        }
    }

    pub fn program(&self) -> &str {
        &self.words[0]
    }

    /// Each word, and each part of a word, that may be the path of a file.
    pub fn possible_paths(&self) -> impl Iterator<Item = &Path> {
        let parts = self.words.iter().flat_map(|word| word.split(SEPARATORS));
        self.words.iter().map(String::as_str).chain(parts).filter(|word| !word.is_empty()).map(Path::new)
    }

    pub fn names_the_test(&self) -> bool {
        self.words.iter().any(|word| has_a_place(word))
    }

    pub fn names_the_output(&self) -> bool {
        self.words.iter().any(|word| word.contains(OUTPUT))
    }

    /// Whether its program is one that was made from the test.
    pub fn runs_a_product(&self) -> bool {
        has_a_place(self.program())
    }

    pub fn words_for(&self, file: &Path) -> Vec<OsString> {
        self.words.iter().map(|word| filled_in(word, file)).collect()
    }

    /// As it would be typed for `file`.
    pub fn shown(&self, file: &Path) -> String {
        let words = self.words_for(file).into_iter().map(|word| word.to_string_lossy().into_owned());
        let quoted =
            words.map(|word| shlex::try_quote(&word).map_or(word.clone(), |quoted| quoted.into_owned()));
        Vec::from_iter(quoted).join(" ")
    }
}

fn has_a_place(word: &str) -> bool {
    word.contains(FILE) || word.contains(STEM)
}

/// The file's name goes in after the command is split, so it stays within one argument.
fn filled_in(word: &str, file: &Path) -> OsString {
    let with_file = |part: &str| Vec::from_iter(part.split(FILE).map(OsString::from)).join(file.as_os_str());
    Vec::from_iter(word.split(STEM).map(with_file)).join(file.with_extension("").as_os_str())
}

/// The words of a command, as a POSIX shell finds them. On Windows a backslash is part of a path.
fn split(command: &str, is_windows: bool) -> Option<Vec<String>> {
    // No argument can hold a NUL, so that stands in for it meanwhile.
    let words = shlex::split(&if is_windows { command.replace('\\', "\0") } else { command.to_owned() })?;
    Some(words.into_iter().map(|word| word.replace('\0', "\\")).collect())
}

#[test]
fn backslashes_are_kept_on_windows() {
    let command = r#"C:\py\python.exe "D:\my work\" \\host\s.py {}"#;
    assert_eq!(split(command, true).unwrap(), [r"C:\py\python.exe", r"D:\my work\", r"\\host\s.py", "{}"]);
    assert_eq!(split(r"a\ b c", false).unwrap(), ["a b", "c"]);
}
