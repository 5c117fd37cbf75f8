//! The unit `crt`. Without a terminal it draws nothing, and takes its keys from standard input.

use std::time::Duration;

use crate::backend::host::Drawing;
use crate::backend::pascal::machine::code::{NativeFn, address};
use crate::backend::pascal::machine::fault::{Fault, Outcome, fail};
use crate::backend::pascal::machine::{Machine, cost};

/// Light grey on black.
pub const PLAIN: u8 = 7;
/// The parts of `textattr`. The text has the rest.
const BACKGROUND: u8 = 0x70;
const COLOUR: u8 = 0x0f;
const BRIGHT: u8 = 0x08;
/// Programs end by waiting for a key, so some are made up once the input has run out.
const MAX_KEYS_PAST_THE_END: usize = 1_000;

pub fn named(name: &str) -> Option<NativeFn> {
    Some(match name {
        "clrscr" | "textmode" => |machine, _| draw(machine, Drawing::Clear),
        "clreol" => |machine, _| draw(machine, Drawing::ClearToEndOfLine),
        "insline" => |machine, _| draw(machine, Drawing::InsertLine),
        "delline" => |machine, _| draw(machine, Drawing::DeleteLine),
        "gotoxy" => |machine, at| draw(machine, Drawing::MoveTo(cell(machine, at), cell(machine, at + 1))),
        "window" => {
            |machine, at| draw(machine, Drawing::Window([0, 1, 2, 3].map(|side| cell(machine, at + side))))
        }
        "wherex" => |machine, at| cursor(machine).and_then(|(column, _)| machine.give(at, column)),
        "wherey" => |machine, at| cursor(machine).and_then(|(_, row)| machine.give(at, row)),
        "cursoron" | "cursorbig" => |machine, _| draw(machine, Drawing::Cursor(true)),
        "cursoroff" => |machine, _| draw(machine, Drawing::Cursor(false)),
        "textcolor" => |machine, at| text_colour(machine, machine.words[at] as u8),
        "textbackground" => |machine, at| background(machine, machine.words[at] as u8),
        "highvideo" => |machine, _| attribute(machine).and_then(|now| text_colour(machine, now | BRIGHT)),
        "lowvideo" => |machine, _| attribute(machine).and_then(|now| text_colour(machine, now & !BRIGHT)),
        "normvideo" => |machine, _| set_attribute(machine, PLAIN, Drawing::PlainColours),
        "delay" | "sleep" => |machine, at| {
            draw(machine, Drawing::Pause(Duration::from_millis(machine.integer(at).max(0) as u64)))
        },
        "sound" | "nosound" | "beep" | "initwincrt" | "donewincrt" => |_, _| Ok(()),
        "keypressed" => |machine, at| {
            machine.flush_output()?;
            let is_waiting = !machine.host.has_keyboard() || machine.host.is_key_waiting()?;
            machine.give(at, is_waiting)
        },
        "readkey" => |machine, at| read_key(machine).and_then(|key| machine.give(at, key)),
        _ => return None,
    })
}

fn cell(machine: &Machine, at: usize) -> u16 {
    machine.integer(at).clamp(0, u8::MAX.into()) as u16
}

fn draw(machine: &mut Machine, command: Drawing) -> Outcome {
    machine.flush_output()?;
    machine.work(cost::SYSTEM_CALL);
    Ok(machine.host.draw(command)?)
}

fn cursor(machine: &mut Machine) -> Outcome<(u16, u16)> {
    machine.flush_output()?;
    Ok(machine.host.cursor())
}

fn attribute(machine: &Machine) -> Outcome<u8> {
    Ok(machine.memory.get(address::TEXT_ATTRIBUTE as usize, 1)?[0])
}

fn set_attribute(machine: &mut Machine, attribute: u8, change: Drawing) -> Outcome {
    machine.memory.put(address::TEXT_ATTRIBUTE as usize, &[attribute])?;
    draw(machine, change)
}

fn text_colour(machine: &mut Machine, colour: u8) -> Outcome {
    let attribute = (attribute(machine)? & BACKGROUND) | (colour & !BACKGROUND);
    set_attribute(machine, attribute, Drawing::TextColour(colour & COLOUR))
}

fn background(machine: &mut Machine, colour: u8) -> Outcome {
    let colour = colour & COLOUR & !BRIGHT;
    let attribute = (attribute(machine)? & !BACKGROUND) | (colour << BACKGROUND.trailing_zeros());
    set_attribute(machine, attribute, Drawing::Background(colour))
}

fn read_key(machine: &mut Machine) -> Outcome<u8> {
    machine.flush_output()?;
    if machine.host.has_keyboard() {
        return Ok(machine.host.read_key()?);
    }
    let input = machine.file_at(address::INPUT as usize)?;
    let key = machine.take_char(input)?;
    machine.state.keys_past_the_end += usize::from(key.is_none());
    if machine.state.keys_past_the_end > MAX_KEYS_PAST_THE_END {
        return fail(Fault::Input("the input has run out where a key is needed".to_owned()));
    }
    Ok(key.filter(|&key| key != b'\n').unwrap_or(b'\r'))
}
