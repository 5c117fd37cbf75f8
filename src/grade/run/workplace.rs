//! Where a student's commands run: the current folder, or a copy of the student's work.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::{self, Stdio};
use std::sync::Mutex;

use tempfile::TempDir;
use walkdir::WalkDir;

use super::confine;
use super::reach::Reach;
use super::watch::Process;
use crate::grade::Obstacle;
use crate::grade::attempt::{Attempt, Limits};
use crate::grade::command::Command;
use crate::grade::plan::Plan;
use crate::grade::verdict::Verdict;

/// With less room than this on the disk, a command may have failed through no fault of its own.
const SPARE_ROOM: usize = 256 << 10;

/// A new process holds our open files for a moment, and nobody can run a program that is open for writing.
/// So copying a file and starting a process take turns.
static TURN: Mutex<()> = Mutex::new(());

pub struct Workplace(Option<Copy>);

struct Copy {
    original: PathBuf,
    /// It holds the work, and a home folder for caches and temporary files.
    root: TempDir,
    work: PathBuf,
    home: PathBuf,
    /// What was left out of the copy, by its path within the original.
    withheld: Vec<PathBuf>,
    /// `None` if the commands are not confined.
    reach: Option<Reach>,
}

pub fn fresh_folder() -> Result<TempDir, Obstacle> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
    builder.prefix("tinyc").tempdir().map_err(|error| Obstacle::new("make a temporary folder", error))
}

/// Is called after a failure, before that counts as the student's.
pub fn check_room() -> Result<(), Obstacle> {
    let written = tempfile::tempfile().and_then(|mut file| file.write_all(&vec![1; SPARE_ROOM]));
    written.map_err(|error| Obstacle::new("write a temporary file", error))
}

impl Workplace {
    pub fn here() -> Self {
        Self(None)
    }

    pub fn copy_of(folder: &Path, plan: &Plan) -> Result<Self, Obstacle> {
        let failed = |error| Obstacle::new(format!("copy {}", folder.display()), error);
        let original = folder.canonicalize().map_err(failed)?;
        let root = fresh_folder()?;
        // Some makefiles name their product after their folder.
        let work = root.path().join("work").join(original.file_name().unwrap_or_default());
        let home = root.path().join("home");
        let mut copy = Copy { original, root, work, home, withheld: Vec::new(), reach: None };
        copy.fill(&plan.private).map_err(failed)?;
        if let Some(sharing) = &plan.sharing {
            let named = plan.commands().flat_map(Command::possible_paths).map(|path| copy.resolved(path));
            copy.reach = Some(Reach::new(sharing, &Vec::from_iter(named), &plan.private));
        }
        Ok(Self(Some(copy)))
    }

    /// `file` is the copy of the test. A build has none.
    pub fn run(
        &self,
        command: &Command,
        file: Option<&Path>,
        input: Stdio,
        limits: Limits,
        plan: &Plan,
    ) -> Result<Attempt, Obstacle> {
        let words = command.words_for(file.unwrap_or("".as_ref()));
        let mut process = match &self.0 {
            Some(copy) => copy.process(&words, file.and_then(Path::parent))?,
            None => process_of(&words),
        };
        process.stdin(input);
        let turn = TURN.lock();
        let started = Process::start(process);
        drop(turn);
        let failed = |error| Obstacle::new(format!("run {}", command.program()), error);
        match started {
            Ok(process) => process.watch(limits, &plan.interruption).map_err(failed),
            Err(error) if !is_about_the_program(&error) => Err(failed(error)),
            // What an earlier command should have made is the student's to make.
            Err(error) if command.runs_a_product() => {
                Ok(Attempt::prevented(Verdict::Crashed.because(failed(error).0)))
            }
            Err(error) => Ok(Attempt::prevented(Verdict::Unstarted.because(failed(error).0))),
        }
    }
}

fn process_of(words: &[OsString]) -> process::Command {
    let mut process = process::Command::new(&words[0]);
    process.args(&words[1..]);
    process
}

/// As opposed to the computer's being out of memory, processes or open files.
fn is_about_the_program(error: &io::Error) -> bool {
    #[cfg(unix)]
    if matches!(error.raw_os_error(), Some(libc::EMFILE | libc::ENFILE)) {
        return false;
    }
    !matches!(error.kind(), ErrorKind::OutOfMemory | ErrorKind::WouldBlock | ErrorKind::StorageFull)
}

impl Copy {
    fn fill(&mut self, private: &[PathBuf]) -> io::Result<()> {
        fs::create_dir_all(&self.work)?;
        fs::create_dir(&self.home)?;
        let temporary = self.root.path().canonicalize()?;
        let is_home = std::env::home_dir().is_some_and(|home| home == self.original);
        let mut entries = WalkDir::new(&self.original).min_depth(1).into_iter();
        while let Some(entry) = entries.next() {
            let entry = entry?;
            let within = entry.path().strip_prefix(&self.original).map_err(io::Error::other)?;
            let target = self.work.join(within);
            let kind = entry.file_type();
            // Keys and settings in a home folder are nobody's homework.
            let is_setting = is_home && within.as_os_str().as_encoded_bytes().starts_with(b".");
            if is_setting || entry.path() == temporary || private.iter().any(|path| path == entry.path()) {
                self.withheld.push(within.to_owned());
                if kind.is_dir() {
                    entries.skip_current_dir();
                }
            } else if kind.is_dir() {
                fs::create_dir(target)?;
            } else if kind.is_file() {
                copy_file(entry.path(), &target)?;
            } else if kind.is_symlink() {
                // What a link leads to is not the student's to hand in.
                #[cfg(unix)]
                std::os::unix::fs::symlink(entry.path().read_link()?, target)?;
            }
        }
        Ok(())
    }

    /// A path that leads out of the copy, or to something that was withheld, means what it did in the original.
    fn resolved(&self, path: &Path) -> PathBuf {
        let within = path.strip_prefix(".").unwrap_or(path);
        let is_elsewhere =
            within.starts_with("..") || self.withheld.iter().any(|gap| within.starts_with(gap));
        let original = self.original.join(within);
        if is_elsewhere && original.exists() { original } else { path.to_owned() }
    }

    fn process(&self, words: &[OsString], test_folder: Option<&Path>) -> Result<process::Command, Obstacle> {
        let mut words =
            Vec::from_iter(words.iter().map(|word| self.resolved(word.as_ref()).into_os_string()));
        // Systems differ on which folder `./compiler` is found in.
        if words[0].to_string_lossy().contains(std::path::is_separator) {
            words[0] = self.work.join(&words[0]).into_os_string();
        }
        let mut process = process_of(&words);
        process.current_dir(&self.work);
        if let Some(reach) = &self.reach {
            process.env_clear().envs(reach.variables.iter().cloned());
            process.env("HOME", &self.home).env("TMPDIR", &self.home);
            let writable = Vec::from_iter([self.root.path()].into_iter().chain(test_folder));
            confine::apply(&mut process, &reach.readable, &writable)
                .map_err(|error| Obstacle::new("confine a command", error))?;
        }
        Ok(process)
    }
}

/// The copy keeps its time, which `make` goes by.
fn copy_file(from: &Path, to: &Path) -> io::Result<()> {
    let _turn = TURN.lock();
    let mut original = File::open(from)?;
    let metadata = original.metadata()?;
    let mut copy = File::create_new(to)?;
    io::copy(&mut original, &mut copy)?;
    copy.set_modified(metadata.modified()?)?;
    copy.set_permissions(metadata.permissions())
}
