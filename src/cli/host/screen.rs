//! The screen, as Pascal's unit `crt` sees it.

use std::io::{self, IsTerminal, Write};

use crossterm::cursor::{self, MoveTo, MoveToColumn};
use crossterm::queue;
use crossterm::style::{Color, ResetColor, SetBackgroundColor, SetForegroundColor};
use crossterm::terminal::{Clear, ClearType};

use crate::backend::host::Drawing;

/// By `crt`'s number for a colour, the terminal's: red and blue have changed places.
const COLOURS: [u8; 16] = [0, 4, 2, 6, 1, 5, 3, 7, 8, 12, 10, 14, 9, 13, 11, 15];

/// Its sides count from 0.
#[derive(Clone, Copy)]
struct Window {
    left: u16,
    top: u16,
    right: u16,
    bottom: u16,
}

#[derive(Default)]
pub struct Screen {
    /// `None` for the whole screen.
    window: Option<Window>,
    /// Where in the window the output has left the cursor, from 0.
    column: u16,
    row: u16,
}

type Output<'a> = &'a mut (dyn Write + Send);

impl Screen {
    fn corner(&self) -> (u16, u16) {
        self.window.map_or((0, 0), |window| (window.left, window.top))
    }

    pub fn write(&mut self, mut out: Output, bytes: &[u8]) -> io::Result<()> {
        for line in bytes.split_inclusive(|&byte| byte == b'\n') {
            out.write_all(line)?;
            if !line.ends_with(b"\n") {
                let width = String::from_utf8_lossy(line).chars().count();
                self.column = self.column.saturating_add(width.try_into().unwrap_or(u16::MAX));
                continue;
            }
            self.column = 0;
            self.row = self.row.saturating_add(1);
            if let Some(window) = self.window {
                queue!(&mut out, MoveToColumn(window.left))?;
            }
        }
        Ok(())
    }

    pub fn draw(&mut self, mut out: Output, command: Drawing) -> io::Result<()> {
        let colour = |number: u8| Color::AnsiValue(COLOURS[usize::from(number) % COLOURS.len()]);
        match command {
            Drawing::Clear => self.clear(out)?,
            Drawing::ClearToEndOfLine => queue!(&mut out, Clear(ClearType::UntilNewLine))?,
            Drawing::InsertLine => out.write_all(b"\x1b[L")?,
            Drawing::DeleteLine => out.write_all(b"\x1b[M")?,
            Drawing::MoveTo(column @ 1.., row @ 1..) => self.move_to(out, column - 1, row - 1)?,
            Drawing::Window([left, top, right, bottom])
                if (1..=right).contains(&left) && (1..=bottom).contains(&top) =>
            {
                self.window =
                    Some(Window { left: left - 1, top: top - 1, right: right - 1, bottom: bottom - 1 });
                self.move_to(out, 0, 0)?;
            }
            Drawing::MoveTo(..) | Drawing::Window(_) => {}
            Drawing::TextColour(number) => queue!(&mut out, SetForegroundColor(colour(number)))?,
            Drawing::Background(number) => queue!(&mut out, SetBackgroundColor(colour(number)))?,
            Drawing::PlainColours => queue!(&mut out, ResetColor)?,
            Drawing::Cursor(true) => queue!(&mut out, cursor::Show)?,
            Drawing::Cursor(false) => queue!(&mut out, cursor::Hide)?,
            Drawing::Pause(time) => std::thread::sleep(time),
        }
        out.flush()
    }

    /// From 1. The terminal answers through the keyboard, so it is asked only if that is the input.
    pub fn cursor(&self) -> (u16, u16) {
        let (left, top) = self.corner();
        let asked = if io::stdin().is_terminal() { cursor::position().ok() } else { None };
        let (column, row) = match asked {
            Some((column, row)) => (column.saturating_sub(left), row.saturating_sub(top)),
            None => (self.column, self.row),
        };
        (column.saturating_add(1), row.saturating_add(1))
    }

    fn clear(&mut self, mut out: Output) -> io::Result<()> {
        if let Some(Window { left, top, right, bottom }) = self.window {
            for row in top..=bottom {
                queue!(&mut out, MoveTo(left, row))?;
                out.write_all(&b" ".repeat(usize::from(right - left) + 1))?;
            }
        } else {
            queue!(&mut out, Clear(ClearType::All))?;
        }
        self.move_to(out, 0, 0)
    }

    fn move_to(&mut self, mut out: Output, column: u16, row: u16) -> io::Result<()> {
        let (left, top) = self.corner();
        self.column = column;
        self.row = row;
        queue!(&mut out, MoveTo(left + column, top + row))
    }
}
