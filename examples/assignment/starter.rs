//! A copy of the project in which one phase is a skeleton.
//!
//! `docs/assignments/NAME` has `README.md`, the instructions; `skeleton`, files that replace ours; and
//! perhaps `edits.txt`, in which a path is followed by a `- ` line of ours and the `+ ` lines for it. A path alone is deleted.

use std::path::Path;
use std::process::ExitCode;
use std::{fs, io};

use walkdir::WalkDir;

use crate::Assignment;

/// What the project is made of. Anything else in its folder, such as an instructor's own files, stays behind.
const COPIED: &str = "Cargo.toml Cargo.lock LICENSE README.md build.rs rustfmt.toml .gitignore .gitattributes \
    benches docs examples lang samples src tests";

/// These hold answers, or are built.
const LEFT_OUT: [&str; 5] =
    ["docs/extending", "docs/assignments", "tests/book", "tests/fuzz/target", "tests/clients"];

/// What only the missing phase calls is unused until that is written.
const ALLOW_UNUSED: &str = "src/lib.rs\n- mod automata;\n+ #![allow(dead_code)]\n+ \n+ mod automata;";

pub fn make(assignment: Assignment, folder: &Path) -> io::Result<ExitCode> {
    let project = Path::new(env!("CARGO_MANIFEST_DIR"));
    let name = assignment.name();
    let parts = project.join("docs/assignments").join(&name);
    let instructions = fs::read(parts.join("README.md")).map_err(about(&parts))?;
    // The files are listed first, since the new folder may be inside the project.
    let mut files = Vec::new();
    for part in COPIED.split_whitespace().map(|part| project.join(part)).filter(|part| part.exists()) {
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
    edit(folder, ALLOW_UNUSED)?;
    if parts.join("edits.txt").exists() {
        edit(folder, &fs::read_to_string(parts.join("edits.txt"))?)?;
    }
    write(&folder.join("ASSIGNMENT.md"), &instructions)?;
    let alias = format!("[alias]\nscore = \"run --quiet --example assignment -- score {name}\"\n");
    write(&folder.join(".cargo/config.toml"), alias.as_bytes())?;
    println!(
        "wrote {}; ASSIGNMENT.md there has the instructions, and `cargo score` runs the tests",
        folder.display()
    );
    Ok(ExitCode::SUCCESS)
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
