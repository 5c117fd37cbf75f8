//! Telling from a command's end whether it accepted a file, refused it, or crashed.

use std::ops::RangeInclusive;
use std::process::ExitStatus;

use regex_lite::Regex;

/// A shell's statuses for a program that it cannot run or cannot find.
const NOT_RUN: RangeInclusive<i32> = 126..=127;

/// A shell's statuses for a program that a signal ended: 128 and the signal's number.
const SIGNALLED: RangeInclusive<i32> = 129..=159;

/// Windows gives a program that crashes a status with these two bits.
const WINDOWS_EXCEPTION: u32 = 0xc000_0000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    Accepted,
    Refused,
    Crashed,
}

/// The pattern of `--refusal`, if there is one.
pub struct Refusal(Option<Regex>);

impl Refusal {
    pub fn new(pattern: Option<&str>) -> Result<Self, String> {
        let Some(pattern) = pattern else { return Ok(Self(None)) };
        let regex = Regex::new(pattern)
            .map_err(|error| format!("the pattern after `--refusal` is wrong: {error}"))?;
        if regex.is_match("") {
            return Err(
                "the pattern after `--refusal` matches even no output, so every file would be refused"
                    .to_owned(),
            );
        }
        Ok(Self(Some(regex)))
    }

    /// `streams` are the command's standard output and standard error.
    pub fn answer(&self, exit: ExitStatus, streams: [&str; 2]) -> Answer {
        let says_so =
            self.0.as_ref().is_some_and(|regex| streams.iter().any(|stream| regex.is_match(stream)));
        if is_crash(exit, streams[1]) {
            Answer::Crashed
        } else if says_so || !exit.success() {
            Answer::Refused
        } else {
            Answer::Accepted
        }
    }

    pub fn asks_for_a_line(&self) -> bool {
        self.0.as_ref().is_some_and(|regex| regex.captures_len() > 1)
    }

    /// The group of the first match in each stream. Nobody knows which stream was written first.
    pub fn lines<'s>(&self, streams: [&'s str; 2]) -> Vec<&'s str> {
        let Some(regex) = &self.0 else { return Vec::new() };
        let first_group =
            |stream| Some(regex.captures(stream)?.iter().skip(1).flatten().next()?.as_str().trim());
        streams.into_iter().filter_map(first_group).collect()
    }
}

pub fn is_crash(exit: ExitStatus, errors: &str) -> bool {
    let Some(code) = exit.code() else { return true };
    let is_panic = |line: &str| line.starts_with("thread '") && line.contains(" panicked at ");
    let is_exception = code as u32 & WINDOWS_EXCEPTION == WINDOWS_EXCEPTION && code < -i32::from(u8::MAX);
    NOT_RUN.contains(&code) || SIGNALLED.contains(&code) || is_exception || errors.lines().any(is_panic)
}
