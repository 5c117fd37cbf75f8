//! The files that are open. One is held in memory while it is open, and saved when it is closed or the program ends.
//!
//! A file variable is a word that numbers its [`File`], and then its buffer variable.

mod routines;

pub use routines::*;

use std::collections::{HashMap, HashSet};
use std::io::ErrorKind;

use super::code::{NativeFn, Width, address};
use super::fault::{Fault, Limit, MAX_FILE_BYTES, MAX_FILES, Outcome, fail};
use super::{Machine, cost};
use crate::backend::host::{FileError, Stream};
use crate::diagnostic::quoted;

/// How much output is gathered before it is passed on.
const OUTPUT_BUFFER: usize = 8 << 10;

/// The numbers that `ioresult` gives.
mod failure {
    pub const NOT_FOUND: i64 = 2;
    pub const BAD_PATH: i64 = 3;
    pub const DENIED: i64 = 5;
    pub const PAST_THE_END: i64 = 100;
    pub const NOT_ASSIGNED: i64 = 102;
    pub const NOT_OPEN: i64 = 103;
    pub const NOT_FOR_READING: i64 = 104;
    pub const NOT_FOR_WRITING: i64 = 105;
    pub const BAD_NUMBER: i64 = 106;
    pub const BAD_POSITION: i64 = 156;
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Opening {
    Reset,
    Rewrite,
    Append,
}

#[derive(Default)]
pub struct Files {
    all: Vec<File>,
    /// The next call's variable at the same address takes over the entry.
    by_address: HashMap<usize, usize>,
    /// Standard input that has come, from `taken` on, and standard output that has not gone yet.
    input: Vec<u8>,
    taken: usize,
    output: Vec<u8>,
    made: HashSet<String>,
    bytes_in_memory: usize,
    bytes_saved: usize,
    /// What `ioresult` will give.
    pub failure: i64,
}

#[derive(Default)]
pub struct File {
    address: usize,
    /// `None` for one that lasts only while the program runs.
    name: Option<String>,
    pub mode: Mode,
    /// Whether it stands for standard input or output.
    pub is_standard: bool,
    is_errors: bool,
    data: Vec<u8>,
    /// How many bytes of the saved file come before `data`. `append` has no need to load them.
    unloaded: usize,
    position: usize,
    /// From where `data` differs from what is saved.
    changed_from: Option<usize>,
    /// `None` for text.
    component: Option<Component>,
    is_buffer_full: bool,
    /// Whether the program has asked for its end, and been told that there is more.
    pub was_promised_more: bool,
}

#[derive(Clone, Copy)]
struct Component {
    /// Its bytes in the file, and in the buffer variable.
    stored: usize,
    size: usize,
    /// If it is a simple value, how it is stored.
    width: Option<Width>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Undefined,
    Closed,
    Reading,
    Writing,
    /// As Free Pascal opens a file that is not text.
    Both,
}

pub fn refusal<T>(name: &str, error: FileError) -> Outcome<T> {
    let name = quoted(name);
    fail(match error {
        FileError::Outside => Fault::Forbidden(format!(
            "{name} is outside the folder that the program may use, which `--files` names"
        )),
        FileError::Source => {
            Fault::Forbidden(format!("{name} is a source file, which a program may not change"))
        }
        FileError::Io(error) if error.kind() == ErrorKind::NotFound => {
            Fault::File(failure::NOT_FOUND, format!("there is no file {name}"))
        }
        FileError::Io(error) => {
            Fault::File(failure::DENIED, format!("cannot use the file {name}: {}", error.kind()))
        }
    })
}

impl Machine<'_> {
    pub(super) fn open_standard_files(&mut self) -> Outcome {
        for variable in [address::INPUT, address::OUTPUT, address::ERRORS, address::STANDARD_OUTPUT] {
            let file = self.file_at(variable as usize)?;
            let mode = if variable == address::INPUT { Mode::Reading } else { Mode::Writing };
            let file = self.file(file);
            file.mode = mode;
            file.is_standard = true;
            file.is_errors = variable == address::ERRORS;
        }
        Ok(())
    }

    pub(super) fn save_files(&mut self) -> Outcome {
        let saved = (0..self.files.all.len()).map(|file| self.save(file)).fold(Ok(()), Result::and);
        self.flush_output().and(saved)
    }

    /// Under `{$I-}`, a failure is kept for `ioresult`, and until that is asked nothing more is tried.
    pub(super) fn leniently(&mut self, run: NativeFn, at: usize) -> Outcome {
        if self.files.failure == 0 {
            let Err(fault) = run(self, at) else { return Ok(()) };
            self.files.failure = match *fault {
                Fault::File(number, _) => number,
                Fault::Input(_) => failure::BAD_NUMBER,
                _ => return Err(fault),
            };
        }
        self.give_bytes(at, [])?;
        self.give_extended(at, Default::default())?;
        self.give(at, 0)
    }

    pub(super) fn file(&mut self, number: usize) -> &mut File {
        &mut self.files.all[number]
    }

    /// The number of the file whose variable is at `address`.
    pub(super) fn file_at(&mut self, address: usize) -> Outcome<usize> {
        let number = (self.memory.word(address)? as usize).wrapping_sub(1);
        if self.files.all.get(number).is_some_and(|file| file.address == address) {
            return Ok(number);
        }
        let number = *self.files.by_address.entry(address).or_insert(self.files.all.len());
        if number >= MAX_FILES {
            return fail(Fault::Limit(Limit::Files));
        }
        self.files.all.resize_with(self.files.all.len().max(number + 1), File::default);
        self.close(number)?;
        *self.file(number) = File { address, ..File::default() };
        self.memory.set_word(address, number as u64 + 1).map(|()| number)
    }

    /// The file in register `at`, which must be open in the `wanted` way.
    pub(super) fn open_file(&mut self, at: usize, wanted: Mode) -> Outcome<usize> {
        let number = self.file_at(self.address(at))?;
        let (failure, problem) = match (self.file(number).mode, wanted) {
            (Mode::Undefined | Mode::Closed, _) => {
                (failure::NOT_OPEN, "this file is not open; call `reset` or `rewrite` first")
            }
            (Mode::Writing, Mode::Reading) => (
                failure::NOT_FOR_READING,
                "this file is open for writing, so it cannot be read; call `reset` first",
            ),
            (Mode::Reading, Mode::Writing) => (
                failure::NOT_FOR_WRITING,
                "this file is open for reading, so it cannot be written; call `rewrite` first",
            ),
            _ => return Ok(number),
        };
        fail(Fault::File(failure, problem.to_owned()))
    }

    /// The same, for an operation that moves along the file or starts it again.
    pub(super) fn file_to_move(&mut self, at: usize, wanted: Mode) -> Outcome<usize> {
        let number = if wanted == Mode::Undefined {
            self.file_at(self.address(at))?
        } else {
            self.open_file(at, wanted)?
        };
        let size = self.file(number).component.map_or(8, |component| component.size);
        if !self.pins.is_empty() && self.is_pinned(self.address(at) + 8, size) {
            return fail(Fault::Rule(
                "this changes the file while a `var` parameter refers to its buffer variable".to_owned(),
            ));
        }
        self.file(number).is_buffer_full = false;
        Ok(number)
    }

    /// The byte that is `ahead` bytes after the next.
    pub(super) fn peek(&mut self, number: usize, ahead: usize) -> Outcome<Option<u8>> {
        let file = &self.files.all[number];
        if !file.is_standard {
            return Ok(file.data.get(file.position + ahead).copied());
        }
        if self.files.taken + ahead >= self.files.input.len() {
            // Whoever gives the input may be waiting for the output.
            self.flush_output()?;
            // The last byte taken is kept, since it tells whether a line is open.
            let spent = self.files.taken.saturating_sub(1);
            self.files.input.drain(..spent);
            self.files.taken -= spent;
            self.host.read(&mut self.files.input)?;
            self.work(cost::SYSTEM_CALL);
        }
        Ok(self.files.input.get(self.files.taken + ahead).copied())
    }

    pub(super) fn advance(&mut self, number: usize) {
        let file = &mut self.files.all[number];
        *if file.is_standard { &mut self.files.taken } else { &mut file.position } += 1;
        self.work(cost::CHARACTER_READ);
    }

    pub(super) fn last_taken(&self, number: usize) -> Option<u8> {
        let file = &self.files.all[number];
        let (bytes, position) = if file.is_standard {
            (&self.files.input, self.files.taken)
        } else {
            (&file.data, file.position)
        };
        bytes.get(position.checked_sub(1)?).copied()
    }

    pub(super) fn put(&mut self, number: usize, bytes: &[u8]) -> Outcome {
        self.work(cost::CHARACTER_WRITTEN * bytes.len() as u64);
        let file = &mut self.files.all[number];
        if file.is_errors {
            self.work(cost::SYSTEM_CALL);
            self.flush_output()?;
            return Ok(self.host.write(Stream::Errors, bytes)?);
        }
        if file.is_standard {
            self.files.output.extend_from_slice(bytes);
            return if self.files.output.len() >= OUTPUT_BUFFER || self.host.is_watched() {
                self.flush_output()
            } else {
                Ok(())
            };
        }
        let start = file.position;
        let end = file.position.saturating_add(bytes.len());
        if self.files.bytes_in_memory.saturating_add(end.saturating_sub(file.data.len())) > MAX_FILE_BYTES {
            return fail(Fault::Limit(Limit::FileBytes));
        }
        self.files.bytes_in_memory += end.saturating_sub(file.data.len());
        file.changed_from = Some(file.changed_from.unwrap_or(file.data.len()).min(start));
        file.data.resize(file.data.len().max(end), 0);
        file.data[start..end].copy_from_slice(bytes);
        file.position = end;
        Ok(())
    }

    pub(super) fn flush_output(&mut self) -> Outcome {
        if !self.files.output.is_empty() {
            let written = self.host.write(Stream::Output, &self.files.output);
            self.files.output.clear();
            written?;
        }
        Ok(())
    }

    fn save(&mut self, number: usize) -> Outcome {
        let file = &mut self.files.all[number];
        let (Some(from), Some(name)) = (file.changed_from.take(), &file.name) else { return Ok(()) };
        *self.effort.get_mut() += cost::DISK;
        self.files.bytes_saved += file.data.len() - from;
        self.host
            .files()
            .store(name, file.unloaded + from, &file.data[from..])
            .or_else(|error| refusal(name, error))?;
        if self.files.bytes_saved > 2 * MAX_FILE_BYTES {
            fail(Fault::Limit(Limit::FileBytes))
        } else {
            Ok(())
        }
    }

    fn replace_data(&mut self, number: usize, data: Vec<u8>) {
        self.spend(data.len());
        self.files.bytes_in_memory += data.len();
        self.files.bytes_in_memory -= std::mem::replace(&mut self.file(number).data, data).len();
    }

    fn close(&mut self, number: usize) -> Outcome {
        self.file(number).mode = Mode::Closed;
        self.save(number)?;
        self.replace_data(number, Vec::new());
        self.file(number).unloaded = 0;
        Ok(())
    }

    /// (address, component's bytes in the file or -1 for text, its size, its place among the widths)
    fn open(&mut self, at: usize, opening: Opening) -> Outcome {
        let mode = if opening == Opening::Reset { Mode::Reading } else { Mode::Writing };
        let keeps_data = opening != Opening::Rewrite;
        let number = self.file_to_move(at, Mode::Undefined)?;
        let width = Width::INTEGERS.get(self.address(at + 3)).copied();
        let component = if self.integer(at + 1) >= 0 {
            Some(Component { stored: self.address(at + 1).max(1), size: self.address(at + 2), width })
        } else {
            None
        };
        self.save(number)?;
        match (self.file(number).name.clone(), self.file(number).mode) {
            _ if self.file(number).is_standard => {}
            (None, Mode::Undefined) if keeps_data => {
                return fail(Fault::File(
                    failure::NOT_ASSIGNED,
                    "this file has no name and has never been written; call `assign` or `rewrite` first"
                        .to_owned(),
                ));
            }
            (None, _) if keeps_data => {}
            (None, _) => self.replace_data(number, Vec::new()),
            (Some(name), _) => {
                self.close(number)?;
                self.open_named(number, &name, opening)?;
            }
        }
        let is_both = component.is_some() && !self.program.is_iso;
        let blank = self.blank();
        let file = self.file(number);
        file.position = if mode == Mode::Writing { file.data.len() } else { 0 };
        file.component = component;
        file.mode = if is_both { Mode::Both } else { mode };
        self.memory
            .get_mut(self.address(at) + 8, component.map_or(8, |component| component.size))?
            .fill(blank);
        Ok(())
    }

    fn open_named(&mut self, number: usize, name: &str, opening: Opening) -> Outcome {
        self.work(cost::DISK);
        match opening {
            Opening::Rewrite => {
                if self.files.made.insert(name.to_owned()) && self.files.made.len() > MAX_FILES {
                    return fail(Fault::Limit(Limit::Files));
                }
                self.host.files().store(name, 0, &[]).or_else(|error| refusal(name, error))?;
            }
            Opening::Append => {
                self.file(number).unloaded =
                    self.host.files().size(name).or_else(|error| refusal(name, error))?
            }
            Opening::Reset => {
                let limit = MAX_FILE_BYTES - self.files.bytes_in_memory;
                let data = self.host.files().load(name, limit).or_else(|error| refusal(name, error))?;
                if data.len() > limit {
                    return fail(Fault::Limit(Limit::FileBytes));
                }
                self.replace_data(number, data);
            }
        }
        Ok(())
    }

    /// How many components there are before the position, and in all.
    fn extent(&mut self, at: usize) -> Outcome<(usize, usize)> {
        let file = self.open_file(at, Mode::Both).map(|number| self.file(number))?;
        let size = file.component.map_or(1, |component| component.stored);
        Ok((file.position / size, file.data.len() / size))
    }

    fn name_of(&mut self, at: usize) -> Outcome<(usize, String)> {
        let number = self.file_at(self.address(at))?;
        self.work(cost::DISK);
        match self.file(number) {
            File { name: Some(name), mode: Mode::Undefined | Mode::Closed, .. } => Ok((number, name.clone())),
            _ => fail(Fault::File(
                failure::NOT_ASSIGNED,
                "this file must have a name from `assign`, and must not be open".to_owned(),
            )),
        }
    }
}
