//! A copy of the project in which one phase is a skeleton.
//!
//! `docs/assignments/NAME` has `README.md`, the instructions; `skeleton`, files that replace ours; and
//! perhaps `edits.txt`, in which a path is followed by a `- ` line of ours and the `+ ` lines for it. A path alone is deleted.

use std::path::Path;
use std::process::ExitCode;
use std::{fs, io};

use walkdir::WalkDir;

use crate::Assignment;

/// What every starter needs. Anything else, such as answers or an instructor's own files, stays behind.
const COPIED: &str = "Cargo.toml Cargo.lock LICENSE build.rs rustfmt.toml .gitignore docs/diagnostics.md \
    examples/assignment lang src";

/// What is not needed of that.
const LEFT_OUT: [&str; 2] = ["lang/self", "src/playground"];

/// What only the missing phase calls is unused until that is written. The rest is not in a starter.
const EDITS: &str = r#"src/lib.rs
- mod automata;
+ #![allow(dead_code)]
+ 
+ mod automata;

src/lib.rs
- #[cfg(all(feature = "programs", target_family = "wasm"))]
- mod playground;
+ 

src/lib.rs
- #[cfg(fuzzing)]
- #[path = "../tests/fuzz/harness.rs"]
- pub mod fuzzing;
- #[cfg(all(test, feature = "programs"))]
- #[path = "../tests/properties/mod.rs"]
- mod properties;
- 
- pub use diagnostic
+ pub use diagnostic"#;

/// The sections of `Cargo.toml` that are about what a starter lacks.
const DROPPED_SECTIONS: [&str; 4] = ["[workspace]", "[dev-dependencies]", "[[example]]", "[[bench]]"];

/// With this, `cargo test` runs the assignment's tests.
const SCORER: &str = "\n[[example]]\nname = \"assignment\"\ntest = true\nharness = false\n";

impl Assignment {
    /// The pages and the samples that its instructions speak of.
    fn reading(self) -> &'static str {
        match self {
            Self::ScannerSpec => "docs/specs.md docs/tiny.md samples/tiny",
            Self::CminusParser | Self::CminusChecker => "docs/cminus.md samples/cminus",
            Self::SymbolTable => "docs/tiny.md samples/tiny samples/pascal/shadow.pas",
            Self::ScannerByHand | Self::Parser | Self::Checker => "docs/tiny.md samples/tiny",
        }
    }
}

pub fn make(assignment: Assignment, folder: &Path) -> io::Result<ExitCode> {
    let project = Path::new(env!("CARGO_MANIFEST_DIR"));
    let name = assignment.name();
    let parts = project.join("docs/assignments").join(&name);
    let instructions = fs::read(parts.join("README.md")).map_err(about(&parts))?;
    // The files are listed first, since the new folder may be inside the project.
    let mut files = Vec::new();
    let wanted = COPIED.split_whitespace().chain(assignment.reading().split_whitespace());
    for part in wanted.map(|part| project.join(part)).filter(|part| part.exists()) {
        let is_wanted = |path: &Path| !LEFT_OUT.iter().any(|left_out| path == project.join(left_out));
        for entry in WalkDir::new(part).into_iter().filter_entry(|entry| is_wanted(entry.path())) {
            files.push((project.to_owned(), entry?));
        }
    }
    for entry in WalkDir::new(parts.join("skeleton")) {
        files.push((parts.join("skeleton"), entry?));
    }

    // This fails if the folder exists, so nobody's work is overwritten.
    fs::create_dir(folder).map_err(about(folder))?;
    for (root, file) in files.iter().filter(|(_, file)| file.file_type().is_file()) {
        let relative = file.path().strip_prefix(root).map_err(io::Error::other)?;
        write(&folder.join(relative), &fs::read(file.path())?)?;
    }
    edit(folder, EDITS)?;
    trim_manifest(&folder.join("Cargo.toml"))?;
    for page in fs::read_dir(folder.join("docs"))? {
        drop_dead_links(&page?.path())?;
    }
    if parts.join("edits.txt").exists() {
        edit(folder, &fs::read_to_string(parts.join("edits.txt"))?)?;
    }
    write(&folder.join("ASSIGNMENT.md"), &instructions)?;
    write(&folder.join("README.md"), b"[ASSIGNMENT.md](ASSIGNMENT.md) has the instructions.\n")?;
    let alias = format!(
        "[alias]\nscore = \"run --quiet --example assignment -- score {name}\"\n\n[env]\nASSIGNMENT = \"{name}\"\n"
    );
    write(&folder.join(".cargo/config.toml"), alias.as_bytes())?;
    println!(
        "wrote {}; ASSIGNMENT.md there has the instructions, and `cargo score` runs the tests",
        folder.display()
    );
    Ok(ExitCode::SUCCESS)
}

fn trim_manifest(path: &Path) -> io::Result<()> {
    let mut kept = String::new();
    let mut is_dropped = false;
    for line in fs::read_to_string(path)?.lines() {
        if line.starts_with('[') {
            is_dropped = DROPPED_SECTIONS.contains(&line);
        }
        if !is_dropped {
            kept += &format!("{line}\n");
        }
    }
    fs::write(path, kept + SCORER)
}

/// `[text](target)` becomes `text` if the target is not in the starter.
fn drop_dead_links(page: &Path) -> io::Result<()> {
    let link = regex_lite::Regex::new(r"\[([^\[\]]+)\]\(([\w./-]+)(#[\w-]*)?\)").map_err(io::Error::other)?;
    let text = fs::read_to_string(page)?;
    let mended = link.replace_all(&text, |found: &regex_lite::Captures| {
        let is_there = page.with_file_name(&found[2]).exists();
        let is_link = found[2].contains(['.', '/']);
        found[if is_link && !is_there { 1 } else { 0 }].to_owned()
    });
    fs::write(page, mended.as_bytes())
}

fn edit(folder: &Path, edits: &str) -> io::Result<()> {
    for edit in edits.replace("\r\n", "\n").split("\n\n") {
        let path = folder.join(edit.lines().next().unwrap_or_default());
        let marked =
            |sign| Vec::from_iter(edit.lines().filter_map(|line| line.strip_prefix(sign))).join("\n");
        let old = marked("- ");
        let text = fs::read_to_string(&path).map_err(about(&path))?;
        if old.is_empty() {
            fs::remove_file(&path)?;
        } else if text.contains(&old) {
            fs::write(&path, text.replacen(&old, &marked("+ "), 1))?;
        } else {
            return Err(io::Error::other(format!("{} no longer has `{old}`", path.display())));
        }
    }
    Ok(())
}

fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    fs::write(path, bytes).map_err(about(path))
}

fn about(path: &Path) -> impl Fn(io::Error) -> io::Error {
    move |error| io::Error::other(format!("{}: {error}", path.display()))
}
