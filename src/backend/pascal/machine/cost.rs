//! How many steps the machine's own routines count as.
//!
//! An instruction is one step, and takes a nanosecond or two. Each figure here is a little under what the
//! work takes in such steps, so that the default limit stops only what has run for some seconds.

use crate::real::Extended;

/// Bytes that are copied, filled or compared in the time of one step.
pub const BYTES_FOR_A_STEP: u64 = 32;

/// Calling any of the machine's routines.
pub const CALL: u64 = 2;
pub const CHARACTER_READ: u64 = 2;
pub const CHARACTER_WRITTEN: u64 = 1;
/// One call of the system, as for a buffer of input or a command to the terminal.
pub const SYSTEM_CALL: u64 = 100;
/// Opening a file, using it and closing it again.
pub const DISK: u64 = 1_500;
/// A sine, a logarithm or the like.
pub const SERIES: u64 = 30;
pub const REAL_READ: u64 = 300;
pub const SEEDING: u64 = 500;
/// One field of a format or a picture.
pub const FIELD: u64 = 30;

const REAL_WRITTEN: u64 = 100;
/// The digits of a real take time as the square of its exponent, divided by this.
const EXPONENT_SQUARED_FOR_A_STEP: u64 = 100;

pub fn of_writing(real: Extended) -> u64 {
    REAL_WRITTEN + u64::from(real.exponent.unsigned_abs()).pow(2) / EXPONENT_SQUARED_FOR_A_STEP
}
