//! The routines in `lang/predeclared` that need nothing from the compiler but their arguments.
//!
//! A real argument or result is an extended. A number that is a `var` parameter comes as whether it is
//! real, and goes back in its register.

mod calendar;
mod crt;
mod date_picture;
mod float_picture;
pub mod formatting;
pub mod math;
pub mod system;
mod sysutils;

use super::Machine;
use super::code::{NativeFn, address};
use super::fault::Outcome;

#[derive(Default)]
pub struct State {
    /// The seed that it was started from, as `randseed` then shows it.
    generator: Option<(u32, Box<rand_mt::Mt>)>,
    keys_past_the_end: usize,
}

pub fn named(name: &str) -> Option<NativeFn> {
    [system::named, math::named, sysutils::named, calendar::named, crt::named]
        .into_iter()
        .find_map(|unit| unit(name))
}

pub(super) fn prepare(machine: &mut Machine) -> Outcome {
    machine.memory.put(address::TEXT_ATTRIBUTE as usize, &[crt::PLAIN])?;
    machine.memory.put(address::RANDOM_SEED as usize, &machine.settings.seed.unwrap_or(0).to_le_bytes())
}

impl Machine<'_> {
    /// Replaces the string in `at` by what `change` makes of it.
    fn map_text(&mut self, at: usize, change: impl FnOnce(&[u8]) -> Vec<u8>) -> Outcome {
        self.give_bytes(at, change(self.bytes(at)))
    }

    fn text(&self, at: usize) -> String {
        String::from_utf8_lossy(self.bytes(at)).into_owned()
    }
}
