//! The keyboard, as Pascal's unit `crt` sees it.

use std::collections::VecDeque;
use std::io;
use std::time::Duration;

use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyModifiers};

/// How long `keypressed` waits, so that a loop around it does not keep a core busy.
const POLL: Duration = Duration::from_millis(1);

/// A control key gives the low bits of its letter.
const CONTROL_MASK: u8 = 0x1f;

#[derive(Default)]
pub struct Keyboard {
    waiting: VecDeque<u8>,
}

impl Keyboard {
    pub fn is_key_waiting(&mut self) -> io::Result<bool> {
        while self.waiting.is_empty() && event::poll(POLL)? {
            self.take_event()?;
        }
        Ok(!self.waiting.is_empty())
    }

    pub fn read_key(&mut self) -> io::Result<u8> {
        loop {
            if let Some(key) = self.waiting.pop_front() {
                return Ok(key);
            }
            self.take_event()?;
        }
    }

    fn take_event(&mut self) -> io::Result<()> {
        if let Event::Key(key) = event::read()?
            && !key.is_release()
        {
            self.waiting.extend(codes(key));
        }
        Ok(())
    }
}

/// A key that is no character comes as a zero and then its number on the PC's keyboard.
fn codes(key: KeyEvent) -> Vec<u8> {
    const F1: u8 = 59;
    let number = match key.code {
        KeyCode::Char(c) if key.modifiers == KeyModifiers::CONTROL && c.is_ascii_alphabetic() => {
            return vec![c as u8 & CONTROL_MASK];
        }
        KeyCode::Char(c) => return c.to_string().into_bytes(),
        KeyCode::Enter => return vec![b'\r'],
        KeyCode::Tab => return vec![b'\t'],
        KeyCode::Backspace => return vec![b'\x08'],
        KeyCode::Esc => return vec![b'\x1b'],
        KeyCode::F(number @ 1..=10) => F1 + number - 1,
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

#[test]
fn keys_have_the_codes_that_turbo_pascal_gave_them() {
    assert_eq!(codes(KeyEvent::new(KeyCode::Char('a'), KeyModifiers::CONTROL)), [1]);
    assert_eq!(codes(KeyCode::Enter.into()), [13]);
    assert_eq!(codes(KeyCode::Up.into()), [0, 72]);
    assert_eq!(codes(KeyCode::F(10).into()), [0, 68]);
}
