//! A running Pascal program's connection to the standard streams, the clock and its folder.

use std::io::{self, BufRead, ErrorKind, IsTerminal, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use cap_std::fs::{Dir, File, OpenOptions};
use same_file::Handle;

use super::console_text::ConsoleText;
use super::keyboard::Keyboard;
use super::screen::Screen;
use super::streams::trace_line;
use super::terminal;
use crate::backend::pascal::host::{Drawing, FileError, Host, Stream};
use crate::cli::console::Console;
use crate::scan::lines::Lines;
use crate::source::Span;

pub struct Computer<'a, 'c> {
    console: &'a mut Console<'c>,
    text: &'a str,
    lines: Option<Lines<'a>>,
    /// No name can lead out of it, not even through a link.
    folder: Dir,
    /// The absolute names that it has.
    folder_paths: Vec<PathBuf>,
    source: Option<Handle>,
    /// Present if the output is a terminal.
    screen: Option<Screen>,
    /// Present if the input is one too.
    keyboard: Option<Keyboard>,
    /// Present if the output is a Windows console.
    characters: Option<ConsoleText>,
}

impl<'a, 'c> Computer<'a, 'c> {
    pub fn new(
        console: &'a mut Console<'c>,
        source: &Path,
        text: &'a str,
        encoding: &'static encoding_rs::Encoding,
        folder: &Path,
    ) -> io::Result<Self> {
        let has_screen = io::stdout().is_terminal();
        let has_keyboard = has_screen && io::stdin().is_terminal();
        Ok(Self {
            console,
            text,
            lines: None,
            characters: if cfg!(windows) && has_screen { Some(ConsoleText::new(encoding)) } else { None },
            folder: Dir::open_ambient_dir(folder, cap_std::ambient_authority())?,
            folder_paths: [std::path::absolute(folder), folder.canonicalize()]
                .into_iter()
                .flatten()
                .collect(),
            source: Handle::from_path(source).ok(),
            screen: if has_screen { Some(Screen::default()) } else { None },
            keyboard: if has_keyboard { Some(Keyboard::default()) } else { None },
        })
    }

    /// Leaves the terminal as it was found.
    pub fn finish(mut self) -> io::Result<()> {
        self.write_what_is_held()?;
        if self.screen.is_some() { terminal::restore(self.console.out) } else { Ok(()) }
    }

    fn write_what_is_held(&mut self) -> io::Result<()> {
        if self.characters.is_some() { self.write(Stream::Output, &[]) } else { Ok(()) }
    }

    /// An absolute name inside the folder as a relative one. Any other name stays, for `Dir` to judge.
    fn relative<'n>(&self, name: &'n str) -> &'n Path {
        let path = Path::new(name);
        self.folder_paths.iter().find_map(|folder| path.strip_prefix(folder).ok()).unwrap_or(path)
    }

    fn keyboard(&mut self) -> io::Result<&mut Keyboard> {
        terminal::take_single_keys()?;
        self.keyboard.as_mut().ok_or(ErrorKind::Unsupported.into())
    }

    /// A pipe or a device could keep the program waiting for ever, so only plain files are opened.
    fn open(&self, name: &str, options: &OpenOptions) -> Result<File, FileError> {
        let name = self.relative(name);
        match self.folder.metadata(name).map_err(classify) {
            Ok(metadata) if !metadata.is_file() => Err(FileError::Io(ErrorKind::Unsupported.into())),
            Err(FileError::Outside) => Err(FileError::Outside),
            _ => self.folder.open_with(name, options).map_err(classify),
        }
    }

    fn check_may_change(&self, name: &str) -> Result<(), FileError> {
        match self.open(name, OpenOptions::new().read(true)) {
            Ok(file) => match Handle::from_file(file.into_std()).map_err(FileError::Io)? {
                file if Some(&file) == self.source.as_ref() => Err(FileError::Source),
                _ => Ok(()),
            },
            Err(FileError::Io(error)) if error.kind() == ErrorKind::NotFound => Ok(()),
            Err(error) => Err(error),
        }
    }
}

/// cap-std refuses an escape with an error of its own making.
fn classify(error: io::Error) -> FileError {
    if error.kind() == ErrorKind::PermissionDenied && error.raw_os_error().is_none() {
        FileError::Outside
    } else {
        FileError::Io(error)
    }
}

impl Host for Computer<'_, '_> {
    fn read(&mut self, buffer: &mut Vec<u8>) -> io::Result<()> {
        self.write_what_is_held()?;
        self.console.out.flush()?;
        self.console.err.flush()?;
        terminal::take_lines()?;
        let mut input = io::stdin().lock();
        let before = buffer.len();
        buffer.extend_from_slice(input.fill_buf()?);
        input.consume(buffer.len() - before);
        Ok(())
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        self.console.err.flush()?;
        let converted = match (stream, &mut self.characters) {
            (Stream::Output, Some(characters)) => Some(characters.convert(bytes)),
            (Stream::Errors, _) if cfg!(windows) && io::stderr().is_terminal() => {
                Some(String::from_utf8_lossy(bytes).into_owned())
            }
            _ => None,
        };
        let bytes = converted.as_ref().map_or(bytes, String::as_bytes);
        match (stream, &mut self.screen) {
            (Stream::Errors, _) => self.console.err.write_all(bytes)?,
            (Stream::Output, Some(screen)) => screen.write(self.console.out, bytes)?,
            (Stream::Output, None) => self.console.out.write_all(bytes)?,
        }
        self.console.out.flush()?;
        self.console.err.flush()
    }

    fn is_watched(&self) -> bool {
        self.screen.is_some()
    }

    fn trace(&mut self, statement: Span) -> io::Result<()> {
        trace_line(
            self.console,
            self.text,
            self.lines.get_or_insert_with(|| Lines::new(self.text)),
            statement,
        )
    }

    fn clock(&self) -> Duration {
        SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()
    }

    fn load(&mut self, name: &str, limit: usize) -> Result<Vec<u8>, FileError> {
        let mut bytes = Vec::new();
        self.open(name, OpenOptions::new().read(true))?
            .take(limit as u64 + 1)
            .read_to_end(&mut bytes)
            .map_err(FileError::Io)?;
        Ok(bytes)
    }

    fn size(&mut self, name: &str) -> Result<usize, FileError> {
        let file = self.open(name, OpenOptions::new().read(true))?;
        Ok(file.metadata().map_err(FileError::Io)?.len() as usize)
    }

    fn store(&mut self, name: &str, offset: usize, bytes: &[u8]) -> Result<(), FileError> {
        self.check_may_change(name)?;
        let mut file = self.open(name, OpenOptions::new().write(true).create(true))?;
        let written = file.seek(SeekFrom::Start(offset as u64)).and_then(|_| file.write_all(bytes));
        written.and_then(|()| file.set_len((offset + bytes.len()) as u64)).map_err(FileError::Io)
    }

    fn erase(&mut self, name: &str) -> Result<(), FileError> {
        self.check_may_change(name)?;
        self.folder.remove_file(self.relative(name)).map_err(classify)
    }

    fn rename(&mut self, old: &str, new: &str) -> Result<(), FileError> {
        self.check_may_change(old).and(self.check_may_change(new))?;
        self.folder.rename(self.relative(old), &self.folder, self.relative(new)).map_err(classify)
    }

    fn draw(&mut self, command: Drawing) -> io::Result<()> {
        self.write_what_is_held()?;
        let Some(screen) = &mut self.screen else { return Ok(()) };
        terminal::begin_drawing()?;
        // A program that draws is about to ask for keys, and those typed meanwhile must not show.
        if self.keyboard.is_some() {
            terminal::take_single_keys()?;
        }
        screen.draw(self.console.out, command)
    }

    fn cursor(&mut self) -> (u16, u16) {
        self.screen.as_ref().map_or((1, 1), Screen::cursor)
    }

    fn has_keyboard(&self) -> bool {
        self.keyboard.is_some()
    }

    fn is_key_waiting(&mut self) -> io::Result<bool> {
        self.keyboard()?.is_key_waiting()
    }

    fn read_key(&mut self) -> io::Result<u8> {
        self.keyboard()?.read_key()
    }
}
