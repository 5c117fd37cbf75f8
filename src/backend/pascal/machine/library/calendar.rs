//! Dates and times, in UTC.

use super::date_picture::{self, MILLISECONDS_IN_A_DAY as DAY, Moment, is_leap};
use crate::backend::pascal::machine::code::NativeFn;
use crate::backend::pascal::machine::fault::{Fault, Outcome, fail};
use crate::backend::pascal::machine::{Machine, cost};

/// The day number of 1 January 1970.
const EPOCH: i64 = 25_569;

pub fn named(name: &str) -> Option<NativeFn> {
    Some(match name {
        "now" => |machine, at| give(machine, at, now(machine)),
        "date" => |machine, at| give(machine, at, now(machine) / DAY * DAY),
        "time" => |machine, at| give(machine, at, now(machine) % DAY),
        "gettickcount64" => |machine, at| machine.give(at, machine.host.clock().as_millis() as i64),
        "isleapyear" => |machine, at| machine.give(at, is_leap(machine.integer(at))),
        "decodedate" => |machine, at| {
            let Moment { year, month, day, .. } = moment(machine, at)?;
            give_all(machine, at + 1, &[year, month, day])
        },
        "decodetime" => |machine, at| {
            let Moment { hour, minute, second, millisecond, .. } = moment(machine, at)?;
            give_all(machine, at + 1, &[hour, minute, second, millisecond])
        },
        "datetostr" => |machine, at| written(machine, at, b"ddddd", at),
        "timetostr" => |machine, at| written(machine, at, b"tt", at),
        "datetimetostr" => |machine, at| written(machine, at, b"c", at),
        "formatdatetime" => |machine, at| {
            let picture = machine.bytes(at).to_vec();
            written(machine, at, &picture, at + 1)
        },
        _ => return None,
    })
}

fn now(machine: &Machine) -> i64 {
    EPOCH * DAY + machine.host.clock().as_millis() as i64
}

fn give(machine: &mut Machine, at: usize, milliseconds: i64) -> Outcome {
    machine.give_extended(at, (milliseconds as f64 / DAY as f64).into())
}

fn give_all(machine: &mut Machine, first: usize, values: &[i64]) -> Outcome {
    (first..).zip(values).try_for_each(|(at, &value)| machine.give(at, value))
}

fn moment(machine: &Machine, at: usize) -> Outcome<Moment> {
    match Moment::of(machine.extended(at).to_f64()) {
        Some(moment) => Ok(moment),
        None => fail(Fault::Rule("a date outside the years 1 to 9999 is not supported".to_owned())),
    }
}

fn written(machine: &mut Machine, at: usize, picture: &[u8], when: usize) -> Outcome {
    machine.work(cost::FIELD + picture.len() as u64);
    match date_picture::format(picture, &moment(machine, when)?) {
        Some(text) => machine.give_bytes(at, text),
        None => fail(Fault::Rule(
            "an `a` in this picture must start `am/pm` or `a/p`, or be in quotes".to_owned(),
        )),
    }
}
