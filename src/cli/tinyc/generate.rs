//! `--generate`: writing a suite to a new folder.

use std::fmt::Write as _;
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::args::Args;
use crate::cli::console::{Console, Status};
use crate::cli::whole_file;
use crate::diagnostic::counted;
use crate::driver::{self, Language, Phase};
use crate::generate::{self, Program, Suite};
use crate::render::terminal::escaped;

const DEFAULT_COUNT: u32 = 200;

/// `001.cm`
const MIN_DIGITS: usize = 3;

pub fn run(
    console: &mut Console,
    args: &Args,
    language: Language,
    extension: &str,
    folder: &Path,
) -> io::Result<Status> {
    let existed = folder.symlink_metadata().is_ok();
    if existed && !fs::read_dir(folder).is_ok_and(|mut entries| entries.next().is_none()) {
        return console.complain(format!(
            "{} must be a new or an empty folder, so nothing was written",
            folder.display()
        ));
    }
    let seed = args.seed.unwrap_or_else(|| RandomState::new().hash_one(()) as u32);
    let count = args.count.unwrap_or(DEFAULT_COUNT) as usize;
    let suite = match generate::suite(language, seed, count) {
        Ok(suite) => suite,
        Err(reason) => {
            let status = console.complain(format!("{reason}, so nothing was written"))?;
            return Ok(if language.as_built_in().is_none() { Status::Errors } else { status });
        }
    };
    // Of two runs into one folder, only one can make this. The other must remove nothing.
    if let Err(error) = fs::create_dir_all(folder).and_then(|()| fs::create_dir(folder.join("right"))) {
        return console.complain(format!("cannot write {}: {error}", folder.display()));
    }
    if let Err(error) = write(folder, &files(&suite, language, extension, seed)) {
        for made in ["right", "wrong"] {
            _ = fs::remove_dir_all(folder.join(made));
        }
        if !existed {
            _ = fs::remove_dir(folder);
        }
        return console.complain(format!("cannot write {}: {error}", folder.display()));
    }
    let name = folder.to_string_lossy();
    writeln!(
        console.out,
        "wrote {} right and {} wrong programs to {}, with --seed {seed}",
        suite.right.len(),
        suite.wrong.len(),
        escaped(&name)
    )?;
    if suite.right.len() + suite.wrong.len() < count {
        writeln!(console.err, "note: no more programs were found that differ from these")?;
    }
    if !suite.left_out.is_empty() {
        let choices = counted(suite.left_out.len(), "choice");
        writeln!(
            console.err,
            "note: the right programs leave out {choices} of the grammar; README.md has the list"
        )?;
    }
    Ok(Status::Success)
}

fn write(folder: &Path, files: &[(PathBuf, String)]) -> io::Result<()> {
    fs::create_dir(folder.join("wrong"))?;
    files.iter().try_for_each(|(path, text)| whole_file::create(&folder.join(path), text.as_bytes()))
}

/// The README comes last.
fn files(suite: &Suite, language: Language, extension: &str, seed: u32) -> Vec<(PathBuf, String)> {
    let rightness = match language.as_built_in() {
        None => "A right program follows the grammar and its marks for names. Types are not considered.",
        Some(_) => {
            "A right program follows every rule, and can be run. If it reads, its input is in the `.in` file beside it."
        }
    };
    let mut readme = format!(
        "# Generated tests\n\n`tinyc --generate` wrote these with `--seed {seed}`. {rightness} A wrong one has one mistake, which its phase finds.\n\n\
         This page gives the answers away, so keep it from students.\n"
    );
    let mut files = Vec::new();
    let digits = MIN_DIGITS.max(suite.right.len().to_string().len());
    for (part, heading, programs) in [("right", "Tests", &suite.right), ("wrong", "Mistake", &suite.wrong)] {
        _ = write!(readme, "\n| File | Phase | {heading} |\n|---|---|---|\n");
        for (number, Program { text, input, about, .. }) in (1..).zip(programs) {
            let name = format!("{part}/{number:0digits$}.{extension}");
            let phase = driver::phase_of_first_error(language, text).map_or("all", Phase::name);
            _ = writeln!(readme, "| {name} | {phase} | {} |", escaped(about).replace('|', "\\|"));
            if !input.is_empty() {
                files.push((Path::new(&name).with_extension("in"), input.clone()));
            }
            files.push((name.into(), text.clone()));
        }
    }
    if !suite.left_out.is_empty() {
        readme += "\nNo right program has these. The count may be too low, or the parser or the marks may rule them out.\n\n";
        for choice in &suite.left_out {
            _ = writeln!(readme, "- {}", escaped(choice));
        }
    }
    files.push(("README.md".into(), readme));
    files
}
