//! The system unit.

use super::formatting;
use crate::backend::pascal::machine::code::{NativeFn, UNDEFINED, address};
use crate::backend::pascal::machine::fault::{Fault, Outcome, fail};
use crate::backend::pascal::machine::reading::parse_integer;
use crate::backend::pascal::machine::strings::SHORT;
use crate::backend::pascal::machine::{Machine, cost, files};
use crate::real::{Extended, text};

pub fn named(name: &str) -> Option<NativeFn> {
    Some(match name {
        "halt" => |machine, at| {
            machine.memory.put(address::EXIT_CODE as usize, &[machine.words[at] as u8]).and(fail(Fault::Halt))
        },
        "runerror" => |machine, at| {
            fail(Fault::Rule(format!("the program stops itself with run-time error {}", machine.integer(at))))
        },
        "paramcount" => {
            |machine, at| machine.give(at, machine.settings.arguments.len().saturating_sub(1) as i64)
        }
        "paramstr" => |machine, at| {
            machine.give_bytes(
                at,
                machine.settings.arguments.get(machine.address(at)).map_or(&[][..], Vec::as_slice),
            )
        },
        "randomize" => |machine, _| {
            let seed = machine.settings.seed.unwrap_or_else(|| machine.host.clock().as_micros() as u32);
            machine.memory.put(address::RANDOM_SEED as usize, &seed.to_le_bytes())
        },
        "randomrange" => |machine, at| {
            let a = machine.integer(at);
            let b = machine.integer(at + 1);
            machine.words[at] = a.abs_diff(b);
            random_below_wide(machine, at)?;
            machine.give(at, a.min(b).wrapping_add(machine.integer(at)))
        },

        "pos" => |machine, at| {
            let part = machine.bytes(at);
            let whole = machine.uncounted_bytes(at + 1);
            let start = machine.integer(at + 2);
            if part.is_empty() || start < 1 || start as usize > whole.len() {
                return machine.give(at, 0);
            }
            let rest = &whole[start as usize - 1..];
            // Preparing the general search takes longer than finding one character.
            let found = if let [only] = *part {
                memchr::memchr(only, rest)
            } else {
                memchr::memmem::find(rest, part)
            };
            machine.spend(found.unwrap_or(rest.len()));
            machine.give(at, found.map_or(0, |place| start + place as i64))
        },
        "upcase" | "uppercase" | "ansiuppercase" => {
            |machine, at| machine.map_text(at, <[u8]>::to_ascii_uppercase)
        }
        "lowercase" | "ansilowercase" => |machine, at| machine.map_text(at, <[u8]>::to_ascii_lowercase),
        "stringofchar" => {
            |machine, at| machine.give_bytes(at, vec![machine.words[at] as u8; machine.length(at + 1)?])
        }
        "space" => |machine, at| machine.give_bytes(at, vec![b' '; machine.length(at)?.min(SHORT)]),
        "binstr" => |machine, at| digits(machine, at, 1),
        "octstr" => |machine, at| digits(machine, at, 3),
        "hexstr" => |machine, at| digits(machine, at, 4),
        "val" => |machine, at| {
            let failure = parse_number(machine, at, at + 1)?;
            machine.give(at + 2, failure.map_or(0, |place| place as i64 + 1))
        },

        "ioresult" => |machine, at| {
            let failure = std::mem::take(&mut machine.files.failure);
            machine.give(at, failure)
        },
        "assign" | "assignfile" => files::assign,
        "assigncrt" => |machine, at| machine.give_bytes(at + 1, []).and_then(|()| files::assign(machine, at)),
        _ => return None,
    })
}

/// The routines on files that `{$I-}` applies to.
pub fn on_files(name: &str) -> Option<NativeFn> {
    Some(match name {
        "close" | "closefile" => files::close,
        "flush" => files::flush,
        "erase" => files::erase,
        "rename" => files::rename,
        "seek" => files::seek,
        "truncate" => files::truncate,
        "filepos" => files::position,
        "filesize" => files::size,
        "get" => files::get,
        "put" => files::put,
        _ => return None,
    })
}

/// Reads the string in `at` into `target`, which says whether to read a real. Returns where that fails, if it does.
pub(super) fn parse_number(machine: &mut Machine, at: usize, target: usize) -> Outcome<Option<usize>> {
    if machine.words[target] == 0 {
        let value = parse_integer(machine.bytes(at));
        return machine.give(target, value.unwrap_or(0)).map(|()| value.err());
    }
    machine.work(cost::REAL_READ);
    let value = text::parse(machine.bytes(at));
    machine.give_extended(target, value.unwrap_or_default()).map(|()| value.err())
}

/// (value, count) → its last digits, each of so many bits
fn digits(machine: &mut Machine, at: usize, bits: u32) -> Outcome {
    let value = formatting::bits(machine, at, machine.integer(at + 2));
    let count = machine.length(at + 1)?.min(SHORT) as u32;
    let digit = |place: u32| {
        b"0123456789ABCDEF"[(value.checked_shr(place * bits).unwrap_or(0) & ((1 << bits) - 1)) as usize]
    };
    machine.give_bytes(at, Vec::from_iter((0..count).rev().map(digit)))
}

/// The Mersenne twister, as in Free Pascal, started again whenever the program has set `randseed`.
fn random_bits(machine: &mut Machine) -> Outcome<u32> {
    let seed = machine.memory.number(address::RANDOM_SEED as usize, 4)? as u32;
    if machine.state.generator.as_ref().is_none_or(|&(shown, _)| shown != seed) {
        machine.work(cost::SEEDING);
        machine.state.generator = Some((!seed, Box::new(rand_mt::Mt::new(seed))));
        machine.memory.put(address::RANDOM_SEED as usize, &(!seed).to_le_bytes())?;
    }
    Ok(machine.state.generator.as_mut().map_or(0, |(_, generator)| generator.next_u32()))
}

/// () → extended
pub fn random_real(machine: &mut Machine, at: usize) -> Outcome {
    let bits = i64::from(random_bits(machine)?);
    machine.give_extended(at, Extended::from(bits).scaled(-32))
}

/// (a bound of 32 bits) → integer
pub fn random_below(machine: &mut Machine, at: usize) -> Outcome {
    let bits = i64::from(random_bits(machine)?);
    let bound = machine.integer(at);
    machine.give(at, bits.wrapping_mul(bound + i64::from(bound < 0)) >> 32)
}

/// (a bound of 64 bits) → integer
pub fn random_below_wide(machine: &mut Machine, at: usize) -> Outcome {
    let bits = i64::from(random_bits(machine)?) | i64::from(random_bits(machine)? & 0x7fff_ffff) << 32;
    machine.give(at, bits.checked_rem(machine.integer(at)).unwrap_or(0))
}

/// (character) → character
pub fn upper_char(machine: &mut Machine, at: usize) -> Outcome {
    machine.give(at, (machine.words[at] as u8).to_ascii_uppercase())
}

pub fn lower_char(machine: &mut Machine, at: usize) -> Outcome {
    machine.give(at, (machine.words[at] as u8).to_ascii_lowercase())
}

/// (message)
pub fn assertion_fails(machine: &mut Machine, at: usize) -> Outcome {
    let message = Some(machine.text(at)).filter(|message| !message.is_empty());
    fail(Fault::Rule(format!(
        "the assertion fails{}",
        message.map_or(String::new(), |message| format!(": {message:.200}"))
    )))
}

/// (selector)
pub fn no_arm(machine: &mut Machine, at: usize) -> Outcome {
    fail(Fault::NoArm(machine.integer(at)))
}

pub fn check_result(machine: &mut Machine, at: usize) -> Outcome {
    if machine.words[at] == UNDEFINED { fail(Fault::NoResult) } else { Ok(()) }
}

pub fn trace(machine: &mut Machine, _: usize) -> Outcome {
    machine.flush_output()?;
    machine.work(cost::SYSTEM_CALL);
    Ok(machine.host.trace(machine.program.sites[machine.next - 1].span)?)
}
