//! The strings, numbers and files of the unit `sysutils`.

use super::system::parse_number;
use super::{float_picture, formatting};
use crate::backend::host::FileError;
use crate::backend::pascal::machine::code::NativeFn;
use crate::backend::pascal::machine::fault::{Fault, Limit, MAX_VALUE, Outcome, fail};
use crate::backend::pascal::machine::files::refusal;
use crate::backend::pascal::machine::reading::parse_integer;
use crate::backend::pascal::machine::strings::SHORT;
use crate::backend::pascal::machine::{Machine, cost};
use crate::diagnostic::quoted;
use crate::real::text;

pub fn named(name: &str) -> Option<NativeFn> {
    Some(match name {
        "inttostr" => |machine, at| match machine.integer(at + 1) {
            formatting::QWORD => machine.give_bytes(at, machine.words[at].to_string()),
            _ => machine.give_bytes(at, machine.integer(at).to_string()),
        },
        "inttohex" => |machine, at| {
            let bits = formatting::bits(machine, at, machine.integer(at + 2));
            let width = machine.length(at + 1)?.min(SHORT);
            machine.give_bytes(at, format!("{bits:0width$X}"))
        },
        "strtoint" | "strtoint64" => |machine, at| {
            machine.give(at, parse_integer(machine.bytes(at)).or_else(|_| not_a(machine, at, "an integer"))?)
        },
        "strtointdef" | "strtoint64def" => |machine, at| {
            machine.give(at, parse_integer(machine.bytes(at)).unwrap_or(machine.integer(at + 1)))
        },
        "trystrtoint" | "trystrtofloat" => |machine, at| {
            parse_number(machine, at, at + 1).and_then(|failure| machine.give(at, failure.is_none()))
        },
        "strtofloat" => |machine, at| {
            machine.give_extended(
                at,
                text::parse(trimmed(machine.bytes(at))).or_else(|_| not_a(machine, at, "a number"))?,
            )
        },
        "strtofloatdef" => |machine, at| {
            machine.give_extended(
                at,
                text::parse(trimmed(machine.bytes(at))).unwrap_or(machine.extended(at + 1)),
            )
        },
        "floattostr" => formatting::plainly,
        "floattostrf" => formatting::by_style,
        "formatfloat" => float_picture::format,
        "booltostr" => |machine, at| {
            machine.give_bytes(
                at,
                [["0", "-1"], ["False", "True"]][usize::from(machine.words[at + 1] != 0)]
                    [usize::from(machine.words[at] != 0)],
            )
        },

        "trim" => |machine, at| machine.map_text(at, |text| trimmed(text).to_vec()),
        "trimleft" => |machine, at| machine.map_text(at, |text| trimmed_left(text).to_vec()),
        "trimright" => |machine, at| machine.map_text(at, |text| trimmed_right(text).to_vec()),
        "leftstr" => |machine, at| {
            let count = machine.integer(at + 1).max(0) as usize;
            machine.map_text(at, |text| text[..count.min(text.len())].to_vec())
        },
        "rightstr" => |machine, at| {
            let count = machine.integer(at + 1).max(0) as usize;
            machine.map_text(at, |text| text[text.len().saturating_sub(count)..].to_vec())
        },
        "quotedstr" => |machine, at| {
            machine.map_text(at, |text| {
                [&b"'"[..], &Vec::from_iter(text.split(|&byte| byte == b'\'')).join(&b"''"[..]), b"'"]
                    .concat()
            })
        },
        "comparestr" => |machine, at| machine.give(at, difference(machine.bytes(at), machine.bytes(at + 1))),
        "ansicomparestr" => {
            |machine, at| machine.give(at, machine.bytes(at).cmp(machine.bytes(at + 1)) as i8)
        }
        "comparetext" => |machine, at| {
            let [a, b] = [at, at + 1].map(|at| machine.bytes(at).to_ascii_uppercase());
            machine.give(at, difference(&a, &b))
        },
        "ansicomparetext" => |machine, at| {
            let [a, b] = [at, at + 1].map(|at| machine.bytes(at).to_ascii_lowercase());
            machine.give(at, a.cmp(&b) as i8)
        },
        "sametext" => {
            |machine, at| machine.give(at, machine.bytes(at).eq_ignore_ascii_case(machine.bytes(at + 1)))
        }
        "stringreplace" => replace,

        "fileexists" => |machine, at| {
            let name = machine.text(at);
            let exists = machine.host.files().size(&name).is_ok();
            machine.work(cost::DISK);
            machine.give(at, exists)
        },
        "deletefile" => |machine, at| {
            let name = machine.text(at);
            let outcome = machine.host.files().erase(&name);
            whether_done(machine, at, outcome)
        },
        "renamefile" => |machine, at| {
            let old = machine.text(at);
            let new = machine.text(at + 1);
            let outcome = machine.host.files().rename(&old, &new);
            whether_done(machine, at, outcome)
        },
        _ => return None,
    })
}

fn not_a<T>(machine: &Machine, at: usize, wanted: &str) -> Outcome<T> {
    fail(Fault::Input(format!("{} is not {wanted}", quoted(&machine.text(at)))))
}

fn whether_done(machine: &mut Machine, at: usize, outcome: Result<(), FileError>) -> Outcome {
    machine.work(cost::DISK);
    match outcome {
        Ok(()) | Err(FileError::Io(_)) => machine.give(at, outcome.is_ok()),
        Err(forbidden) => refusal(&machine.text(at), forbidden),
    }
}

fn trimmed_left(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|&&byte| byte <= b' ').count()..]
}

fn trimmed_right(text: &[u8]) -> &[u8] {
    &text[..text.iter().rposition(|&byte| byte > b' ').map_or(0, |last| last + 1)]
}

fn trimmed(text: &[u8]) -> &[u8] {
    trimmed_left(trimmed_right(text))
}

/// That of the first two bytes that differ, or else the order of the lengths.
fn difference(a: &[u8], b: &[u8]) -> i64 {
    a.iter()
        .zip(b)
        .map(|(&a, &b)| i64::from(a) - i64::from(b))
        .find(|&step| step != 0)
        .unwrap_or(a.len().cmp(&b.len()) as i64)
}

/// (string, old, new, flags)
fn replace(machine: &mut Machine, at: usize) -> Outcome {
    const REPLACE_ALL: u8 = 1;
    const IGNORE_CASE: u8 = 2;
    let flags = machine.set_byte(at + 3, 0);
    let folded = |at| {
        if flags & IGNORE_CASE == 0 {
            machine.bytes(at).to_vec()
        } else {
            machine.bytes(at).to_ascii_uppercase()
        }
    };
    let whole = folded(at);
    let old = folded(at + 1);
    if old.is_empty() {
        return Ok(());
    }
    let count = if flags & REPLACE_ALL == 0 { 1 } else { usize::MAX };
    let mut result = Vec::new();
    let mut copied = 0;
    for place in memchr::memmem::find_iter(&whole, &old).take(count) {
        result.extend([&machine.bytes(at)[copied..place], machine.bytes(at + 2)].concat());
        copied = place + old.len();
        if result.len() > MAX_VALUE {
            return fail(Fault::Limit(Limit::Value));
        }
    }
    result.extend_from_slice(&machine.bytes(at)[copied..]);
    machine.spend(8 * whole.len());
    machine.give_bytes(at, result)
}
