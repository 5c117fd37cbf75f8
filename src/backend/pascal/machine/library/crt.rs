//! The unit `crt`. Without a terminal it draws nothing, and takes its keys from standard input.

use std::time::Duration;

use crate::backend::pascal::host::Drawing;
use crate::backend::pascal::machine::Machine;
use crate::backend::pascal::machine::code::{Native, address};
use crate::backend::pascal::machine::fault::{Fault, Outcome, fail};

/// Light grey on black.
pub const PLAIN: u8 = 7;
/// Programs end by waiting for a key, so some are made up once the input has run out.
const MAX_KEYS_PAST_THE_END: usize = 1_000;

pub fn named(name: &str) -> Option<Native> {
    Some(match name {
        "clrscr" | "textmode" => |machine, _| draw(machine, Drawing::Clear),
        "clreol" => |machine, _| draw(machine, Drawing::ClearToEndOfLine),
        "insline" => |machine, _| draw(machine, Drawing::InsertLine),
        "delline" => |machine, _| draw(machine, Drawing::DeleteLine),
        "gotoxy" => |machine, at| draw(machine, Drawing::MoveTo(cell(machine, at), cell(machine, at + 1))),
        "window" => {
            |machine, at| draw(machine, Drawing::Window([0, 1, 2, 3].map(|side| cell(machine, at + side))))
        }
        "wherex" => {
            |machine, at| machine.flush_output().and_then(|()| machine.give(at, machine.host.cursor().0))
        }
        "wherey" => {
            |machine, at| machine.flush_output().and_then(|()| machine.give(at, machine.host.cursor().1))
        }
        "cursoron" | "cursorbig" => |machine, _| draw(machine, Drawing::Cursor(true)),
        "cursoroff" => |machine, _| draw(machine, Drawing::Cursor(false)),
        "textcolor" => |machine, at| colour(machine, 0x70, machine.words[at] as u8 & 0x8f),
        "textbackground" => |machine, at| colour(machine, 0x8f, (machine.words[at] as u8 & 7) << 4),
        "highvideo" => |machine, _| colour(machine, 0xff, 8),
        "lowvideo" => |machine, _| colour(machine, 0xf7, 0),
        "normvideo" => |machine, _| colour(machine, 0, PLAIN),
        "delay" | "sleep" => |machine, at| {
            draw(machine, Drawing::Pause(Duration::from_millis(machine.integer(at).max(0) as u64)))
        },
        "sound" | "nosound" | "beep" | "initwincrt" | "donewincrt" => |_, _| Ok(()),
        "keypressed" => |machine, at| {
            machine.flush_output()?;
            let key = machine.host.key(false)?;
            machine.give(at, key.is_none_or(|key| key.is_some()))
        },
        "readkey" => |machine, at| read_key(machine).and_then(|key| machine.give(at, key)),
        _ => return None,
    })
}

fn cell(machine: &Machine, at: usize) -> u16 {
    machine.integer(at).clamp(0, 255) as u16
}

fn draw(machine: &mut Machine, command: Drawing) -> Outcome {
    machine.flush_output()?;
    machine.effort += 1_000;
    Ok(machine.host.draw(command)?)
}

fn colour(machine: &mut Machine, kept: u8, added: u8) -> Outcome {
    let attribute = &mut machine.memory.get_mut(address::TEXT_ATTRIBUTE as usize, 1)?[0];
    *attribute = *attribute & kept | added;
    let colours = Drawing::Colours(*attribute);
    draw(machine, colours)
}

fn read_key(machine: &mut Machine) -> Outcome<u8> {
    machine.flush_output()?;
    if let Some(key) = machine.host.key(true)? {
        return Ok(key.unwrap_or_default());
    }
    let input = machine.file_at(address::INPUT as usize)?;
    let key = machine.take_char(input)?;
    machine.state.keys_past_the_end += usize::from(key.is_none());
    if machine.state.keys_past_the_end > MAX_KEYS_PAST_THE_END {
        return fail(Fault::Input("the input has run out where a key is needed".to_owned()));
    }
    Ok(key.filter(|&key| key != b'\n').unwrap_or(b'\r'))
}
