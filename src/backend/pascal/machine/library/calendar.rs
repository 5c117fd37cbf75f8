//! Dates and times, in UTC. A `tdatetime` counts days from 30 December 1899.

use crate::backend::pascal::machine::Machine;
use crate::backend::pascal::machine::code::Native;
use crate::backend::pascal::machine::fault::Outcome;

const DAY: i64 = 86_400_000;
/// The day number of 1 January 1970.
const EPOCH: i64 = 25_569;

pub fn named(name: &str) -> Option<Native> {
    Some(match name {
        "now" => |machine, at| give(machine, at, now(machine)),
        "date" => |machine, at| give(machine, at, now(machine) / DAY * DAY),
        "time" => |machine, at| give(machine, at, now(machine) % DAY),
        "gettickcount64" => |machine, at| machine.give(at, machine.host.clock().as_millis() as i64),
        "isleapyear" => |machine, at| machine.give(at, is_leap(machine.integer(at))),
        "decodedate" => |machine, at| {
            (1..).zip(&parts(machine, at)[..3]).try_for_each(|(place, &part)| machine.give(at + place, part))
        },
        "decodetime" => |machine, at| {
            (1..).zip(&parts(machine, at)[3..]).try_for_each(|(place, &part)| machine.give(at + place, part))
        },
        "datetostr" => |machine, at| written(machine, at, "d-m-yy", at),
        "timetostr" => |machine, at| written(machine, at, "hh:nn:ss", at),
        "datetimetostr" => |machine, at| written(machine, at, "d-m-yy hh:nn:ss", at),
        "formatdatetime" => |machine, at| written(machine, at, &machine.text(at).replace('/', "-"), at + 1),
        _ => return None,
    })
}

fn now(machine: &Machine) -> i64 {
    EPOCH * DAY + machine.host.clock().as_millis() as i64
}

fn give(machine: &mut Machine, at: usize, milliseconds: i64) -> Outcome {
    machine.give_extended(at, (milliseconds as f64 / DAY as f64).into())
}

fn is_leap(year: i64) -> bool {
    year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)
}

/// Year, month, day, hour, minute, second and millisecond.
fn parts(machine: &mut Machine, at: usize) -> [i64; 7] {
    let milliseconds = (machine.extended(at).to_f64().clamp(2.0, 2_958_465.0) * DAY as f64).round() as i64;
    let time = (machine.extended(at).to_f64().abs().fract() * DAY as f64).round() as i64 % DAY;
    let (mut year, mut month, mut day) = (1900, 1, milliseconds / DAY - 2);
    loop {
        let length =
            [31, 28 + i64::from(is_leap(year)), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month as usize - 1];
        if day < length {
            machine.effort += 30 * (year - 1899) as u64;
            return [
                year,
                month,
                day + 1,
                time / 3_600_000,
                time / 60_000 % 60,
                time / 1_000 % 60,
                time % 1_000,
            ];
        }
        (year, month, day) = (year + month / 12, month % 12 + 1, day - length);
    }
}

fn written(machine: &mut Machine, at: usize, picture: &str, moment: usize) -> Outcome {
    let [year, month, day, hour, minute, second, millisecond] = parts(machine, moment);
    let (letters, mut text, mut is_after_hour) = (Vec::from_iter(picture.chars()), String::new(), false);
    for run in letters.chunk_by(char::eq_ignore_ascii_case) {
        let (letter, width) = (run[0].to_ascii_lowercase(), run.len().min(2));
        text += &match letter {
            'y' if run.len() > 2 => format!("{year:04}"),
            'y' => format!("{:02}", year % 100),
            'm' if !is_after_hour => format!("{month:0width$}"),
            'm' | 'n' => format!("{minute:0width$}"),
            'd' => format!("{day:0width$}"),
            'h' => format!("{hour:0width$}"),
            's' => format!("{second:0width$}"),
            'z' => format!("{millisecond:0digits$}", digits = run.len().min(3)),
            _ => String::from_iter(run),
        };
        is_after_hour = letter == 'h' || (is_after_hour && !letter.is_alphabetic());
    }
    machine.give_bytes(at, text)
}
