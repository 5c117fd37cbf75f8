//! The terminal, as Pascal's unit `crt` sees it.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::time::Duration;

use crossterm::cursor::{self, MoveTo, MoveToColumn};
use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyModifiers};
use crossterm::queue;
use crossterm::style::{Color, ResetColor, SetBackgroundColor, SetForegroundColor};
use crossterm::terminal::{self, Clear, ClearType};

use crate::backend::pascal::host::Drawing;

/// By `crt`'s number for a colour, the terminal's: red and blue have changed places.
const COLOURS: [u8; 8] = [0, 4, 2, 6, 1, 5, 3, 7];

#[derive(Default)]
pub struct Screen {
    /// Left, top, right and bottom, from 0. `None` for the whole screen.
    window: Option<[u16; 4]>,
    keys: VecDeque<u8>,
    has_drawn: bool,
}

impl Screen {
    fn corner(&self) -> (u16, u16) {
        self.window.map_or((0, 0), |[left, top, ..]| (left, top))
    }

    pub fn write(&self, mut out: &mut (dyn Write + Send), bytes: &[u8]) -> io::Result<()> {
        for line in bytes.split_inclusive(|&byte| byte == b'\n') {
            out.write_all(line)?;
            if line.ends_with(b"\n") && self.window.is_some() {
                queue!(&mut out, MoveToColumn(self.corner().0))?;
            }
        }
        Ok(())
    }

    pub fn draw(&mut self, mut out: &mut (dyn Write + Send), command: Drawing) -> io::Result<()> {
        let ((left, top), out) = (self.corner(), &mut out);
        let colour = |number: u8| Color::AnsiValue(COLOURS[usize::from(number & 7)] | number & 8);
        self.has_drawn = true;
        match (command, self.window) {
            (Drawing::Clear, Some([.., right, bottom])) => {
                for row in top..=bottom {
                    queue!(out, MoveTo(left, row))?;
                    out.write_all(&b" ".repeat(usize::from(right - left) + 1))?;
                }
                queue!(out, MoveTo(left, top))?;
            }
            (Drawing::Clear, None) => queue!(out, Clear(ClearType::All), MoveTo(0, 0))?,
            (Drawing::ClearToEndOfLine, _) => queue!(out, Clear(ClearType::UntilNewLine))?,
            (Drawing::InsertLine, _) => out.write_all(b"\x1b[L")?,
            (Drawing::DeleteLine, _) => out.write_all(b"\x1b[M")?,
            (Drawing::MoveTo(x @ 1.., y @ 1..), _) => queue!(out, MoveTo(left + x - 1, top + y - 1))?,
            (Drawing::Window(sides @ [left, top, right, bottom]), _)
                if (1..=right).contains(&left) && (1..=bottom).contains(&top) =>
            {
                self.window = Some(sides.map(|side| side - 1));
                queue!(out, MoveTo(left - 1, top - 1))?;
            }
            (Drawing::MoveTo(..) | Drawing::Window(_), _) => {}
            (Drawing::Colours(both), _) => {
                queue!(out, SetForegroundColor(colour(both)), SetBackgroundColor(colour(both >> 4 & 7)))?
            }
            (Drawing::Cursor(true), _) => queue!(out, cursor::Show)?,
            (Drawing::Cursor(false), _) => queue!(out, cursor::Hide)?,
            (Drawing::Pause(time), _) => std::thread::sleep(time),
        }
        out.flush()
    }

    pub fn cursor(&self) -> (u16, u16) {
        let ((x, y), (left, top)) = (cursor::position().unwrap_or_default(), self.corner());
        (x.saturating_sub(left) + 1, y.saturating_sub(top) + 1)
    }

    /// The next key. Unless it is to be taken, there is no waiting for one.
    pub fn key(&mut self, take: bool) -> io::Result<Option<u8>> {
        terminal::enable_raw_mode()?;
        let waited = self.wait(take);
        terminal::disable_raw_mode()?;
        waited.map(|()| if take { self.keys.pop_front() } else { self.keys.front().copied() })
    }

    fn wait(&mut self, until_one_comes: bool) -> io::Result<()> {
        while self.keys.is_empty() && (until_one_comes || event::poll(Duration::from_millis(1))?) {
            match event::read()? {
                Event::Key(KeyEvent {
                    code: KeyCode::Char('c'), modifiers: KeyModifiers::CONTROL, ..
                }) => return Err(io::ErrorKind::Interrupted.into()),
                Event::Key(key) if !key.is_release() => self.keys.extend(codes(key.code)),
                _ => {}
            }
        }
        Ok(())
    }

    pub fn restore(self, mut out: &mut (dyn Write + Send)) -> io::Result<()> {
        if self.has_drawn { queue!(&mut out, ResetColor, cursor::Show) } else { Ok(()) }
    }
}

/// A key that is no character comes as a zero and then its number on the PC's keyboard.
fn codes(key: KeyCode) -> Vec<u8> {
    let number = match key {
        KeyCode::Char(c) => return c.to_string().into_bytes(),
        KeyCode::Enter => return vec![b'\r'],
        KeyCode::Tab => return vec![b'\t'],
        KeyCode::Backspace => return vec![8],
        KeyCode::Esc => return vec![27],
        KeyCode::F(number @ 1..=10) => 58 + number,
        KeyCode::Home => 71,
        KeyCode::Up => 72,
        KeyCode::PageUp => 73,
        KeyCode::Left => 75,
        KeyCode::Right => 77,
        KeyCode::End => 79,
        KeyCode::Down => 80,
        KeyCode::PageDown => 81,
        KeyCode::Insert => 82,
        KeyCode::Delete => 83,
        _ => return Vec::new(),
    };
    vec![0, number]
}
