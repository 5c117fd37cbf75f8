//! A running program's connection to the standard streams, the terminal, the clock and its folder.

mod console_text;
mod folder;
mod keyboard;
mod screen;
mod terminal;

pub use folder::Folder;

use std::io::{self, BufRead, ErrorKind, IsTerminal};
use std::time::{Duration, SystemTime};

use super::console::Console;
use super::pipe::{self, ERRORS_ARE_CLOSED, OUTPUT_IS_CLOSED};
use crate::backend::host::{Drawing, Files, Host, Stream, next_word};
use crate::render::terminal::escaped;
use crate::scan::lines::Lines;
use crate::source::Span;
use console_text::ConsoleText;
use keyboard::Keyboard;
use screen::Screen;

/// How many characters of a statement a trace shows.
const MAX_TRACED_LENGTH: usize = 100;

pub struct Computer<'a, 'c> {
    console: &'a mut Console<'c>,
    text: &'a str,
    lines: Option<Lines<'a>>,
    files: Box<dyn Files>,
    /// Whether someone types the input.
    prompts: bool,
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
        text: &'a str,
        encoding: &'static encoding_rs::Encoding,
        files: Box<dyn Files>,
    ) -> Self {
        let has_screen = io::stdout().is_terminal();
        let prompts = io::stdin().is_terminal();
        let has_keyboard = has_screen && prompts;
        Self {
            console,
            text,
            lines: None,
            characters: if cfg!(windows) && has_screen { Some(ConsoleText::new(encoding)) } else { None },
            files,
            prompts,
            screen: if has_screen { Some(Screen::default()) } else { None },
            keyboard: if has_keyboard { Some(Keyboard::default()) } else { None },
        }
    }

    /// Leaves the terminal as it was found.
    pub fn finish(mut self) -> io::Result<()> {
        self.write_what_is_held()?;
        if self.screen.is_some() { terminal::restore(self.console.out) } else { Ok(()) }
    }

    fn write_what_is_held(&mut self) -> io::Result<()> {
        if self.characters.is_some() { self.write(Stream::Output, &[]) } else { Ok(()) }
    }

    fn keyboard(&mut self) -> io::Result<&mut Keyboard> {
        terminal::take_single_keys()?;
        self.keyboard.as_mut().ok_or(ErrorKind::Unsupported.into())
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

    fn read_word(&mut self, name: &str) -> io::Result<String> {
        if self.prompts {
            write!(self.console.err, "{name}? ")?;
        }
        self.console.err.flush()?;
        next_word(&mut io::stdin().lock())
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        if !bytes.is_empty() {
            pipe::check_open(if stream == Stream::Output { &OUTPUT_IS_CLOSED } else { &ERRORS_ARE_CLOSED })?;
        }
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

    /// Shows the first line of a statement that is about to run.
    fn trace(&mut self, statement: Span) -> io::Result<()> {
        pipe::check_open(&ERRORS_ARE_CLOSED)?;
        let line = self.lines.get_or_insert_with(|| Lines::new(self.text)).line(statement.start());
        let first_line = self.text[statement.range()].chars().take_while(|c| !matches!(c, '\n' | '\r'));
        let shown = String::from_iter(first_line.take(MAX_TRACED_LENGTH)).replace('\t', " ");
        writeln!(self.console.err, "line {line}: {}", escaped(shown.trim_end()))
    }

    fn files(&mut self) -> &mut dyn Files {
        &mut *self.files
    }

    fn clock(&self) -> Duration {
        SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()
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
