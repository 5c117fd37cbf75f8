//! Finding and reading the files that the user names.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use walkdir::WalkDir;

use crate::driver::BuiltIn;
use crate::lexgen::read::Notation;
use crate::source::MAX_SOURCE;
use crate::system::decode::{Decoded, decode};

/// A file or a pattern that diagnostics can point into.
#[derive(Clone, Debug, Default)]
pub struct NamedText {
    pub name: String,
    pub text: String,
}

impl NamedText {
    pub fn read(path: &Path, encoding: Option<&'static Encoding>) -> Result<Self, String> {
        Ok(Self { name: path.to_string_lossy().into_owned(), text: text(path, encoding)?.text })
    }
}

/// A file that was named or found, or why it cannot be had.
pub type Found = Result<PathBuf, String>;

pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The extension in lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

pub fn spec_notation(path: &Path) -> Notation {
    if matches!(extension(path).as_str(), "l" | "ll" | "flex") { Notation::Flex } else { Notation::Lex }
}

pub fn encoding(label: &str) -> Result<&'static Encoding, String> {
    let standard =
        label.replace('_', "-").to_ascii_lowercase().replace("latin-", "latin").replace("cp936", "gbk");
    Encoding::for_label_no_replacement(label.as_bytes())
        .or_else(|| Encoding::for_label_no_replacement(standard.as_bytes()))
        .ok_or_else(|| {
            "unknown encoding; some labels are utf-8, utf-16le, windows-1252, windows-1251 and gbk".to_owned()
        })
}

/// The text of a file, less the Ctrl-Z with which DOS ends it.
pub fn text(path: &Path, encoding: Option<&'static Encoding>) -> Result<Decoded, String> {
    let mut decoded = verbatim(path, encoding)?;
    if let Some(before) = decoded.text.trim_end_matches(['\r', '\n']).strip_suffix('\x1a') {
        decoded.text.truncate(before.trim_end_matches('\x1a').len());
    }
    Ok(decoded)
}

/// The text of a file, with nothing taken out.
pub fn verbatim(path: &Path, encoding: Option<&'static Encoding>) -> Result<Decoded, String> {
    let decoded = decode(bytes(path)?, encoding);
    if decoded.text.len() > MAX_SOURCE { Err(too_large(path)) } else { Ok(decoded) }
}

fn bytes(path: &Path) -> Result<Vec<u8>, String> {
    let failed = |error: io::Error| format!("cannot read {}: {error}", path.display());
    let mut bytes = Vec::new();
    let reader: Box<dyn Read> = if is_standard_input(path) {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(failed)?;
        let size = file.metadata().map_err(failed)?.len();
        if size > MAX_SOURCE as u64 {
            return Err(too_large(path));
        }
        // With one byte to spare, finding the end of the file does not make the vector grow.
        bytes.reserve_exact(size as usize + 1);
        Box::new(file)
    };
    reader.take(MAX_SOURCE as u64 + 1).read_to_end(&mut bytes).map_err(failed)?;
    if bytes.len() > MAX_SOURCE { Err(too_large(path)) } else { Ok(bytes) }
}

fn too_large(path: &Path) -> String {
    format!("{} is larger than the limit of {} MiB", path.display(), MAX_SOURCE >> 20)
}

/// The extensions of the files that a folder stands for.
pub enum Wanted<'a> {
    Only(Vec<&'a str>),
    AllBut(Vec<&'a str>),
}

impl Wanted<'_> {
    /// For a language that has no extension of its own. Specs, grammars and notes are not its texts.
    pub fn any_text() -> Self {
        Self::AllBut(vec!["ebnf", "y", "lex", "l", "md"])
    }

    fn has(&self, extension: &str) -> bool {
        match self {
            Self::Only(wanted) => wanted.contains(&extension),
            Self::AllBut(others) => !others.iter().any(|other| other.eq_ignore_ascii_case(extension)),
        }
    }
}

/// `path` itself, or if it is a folder, the `wanted` files under it, in order of name.
pub fn expand(path: &Path, wanted: &Wanted) -> Vec<Found> {
    if is_standard_input(path) || !path.is_dir() {
        return vec![Ok(path.to_owned())];
    }
    // Hidden entries are tools' own, such as the `._name.tny` that macOS puts in archives.
    let is_shown = |entry: &walkdir::DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let mut found = Vec::new();
    let mut other_language = None;
    for entry in WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_shown) {
        match entry {
            Ok(entry) if !wanted.has(&extension(entry.path())) => {
                other_language = other_language.or(BuiltIn::known_by(&extension(entry.path())));
            }
            Ok(entry) if entry.file_type().is_file() || entry.path().is_file() || !entry.path().exists() => {
                found.push(Ok(entry.into_path()))
            }
            Ok(_) => {}
            Err(error) => found.push(Err(error.to_string())),
        }
    }
    if found.is_empty() {
        let kinds = if let Wanted::Only(extensions) = wanted {
            format!(" (.{})", extensions.join(", ."))
        } else {
            String::new()
        };
        let advice = match other_language {
            Some(language) => format!("; for the files that it does hold, give `--lang {}`", language.name()),
            None => String::new(),
        };
        found.push(Err(format!("{} holds no source files{kinds}{advice}", path.display())));
    }
    found
}
