//! Telling from a command's end whether it accepted a file, refused it, or crashed.

use std::ops::RangeInclusive;

use regex_lite::Regex;

use super::attempt::{Attempt, End};
use super::excerpt::{self, clipped};
use super::verdict::{Failure, Verdict};

/// A shell's statuses for a program that it cannot run or cannot find.
const NOT_RUN: RangeInclusive<i32> = 126..=127;

/// A shell's statuses for a program that a signal ended: 128 and the signal's number.
const SIGNALLED: RangeInclusive<i32> = 129..=159;

/// Windows gives a program that crashes a status with these two bits.
const WINDOWS_EXCEPTION: u32 = 0xc000_0000;

pub enum Reply {
    Accepted,
    Refused,
    Broke(Failure),
}

/// The pattern of `--refusal`, if there is one. Its `streams` are standard output and standard error.
pub struct Refusal(pub Option<Regex>);

impl Refusal {
    pub fn reply(&self, attempt: &Attempt) -> Reply {
        if let Some(failure) = attempt.failure() {
            return Reply::Broke(failure);
        }
        let code = if let End::Exited(exit) = attempt.end { exit.code().unwrap_or_default() } else { 0 };
        if is_crash(code, &attempt.errors) {
            Reply::Broke(Verdict::Crashed.because(format!("crashed ({})", attempt.status())))
        } else if code != 0 || self.matching_line(attempt.streams()).is_some() {
            Reply::Refused
        } else {
            Reply::Accepted
        }
    }

    /// The line in which the pattern first matches.
    pub fn matching_line(&self, streams: [&str; 2]) -> Option<String> {
        let pattern = self.0.as_ref()?;
        streams.into_iter().find_map(|stream| {
            let found = pattern.find(stream)?;
            let start = found.end() - found.as_str().trim_start().len();
            let line_start = stream[..start].rfind('\n').map_or(0, |end| end + 1);
            Some(clipped(stream[line_start..].lines().next().unwrap_or_default(), start - line_start))
        })
    }

    /// The line that is most likely to say why a file was refused.
    pub fn reason(&self, streams: [&str; 2]) -> Option<String> {
        self.matching_line(streams).or_else(|| streams.into_iter().rev().find_map(excerpt::last_line))
    }

    pub fn asks_for_a_line(&self) -> bool {
        self.0.as_ref().is_some_and(|pattern| pattern.captures_len() > 1)
    }

    /// The group of the first match in each stream. Nobody knows which stream was written first.
    pub fn lines<'s>(&self, streams: [&'s str; 2]) -> Vec<&'s str> {
        let Some(pattern) = &self.0 else { return Vec::new() };
        let first_group =
            |stream| Some(pattern.captures(stream)?.iter().skip(1).flatten().next()?.as_str().trim());
        streams.into_iter().filter_map(first_group).collect()
    }
}

fn is_crash(code: i32, errors: &str) -> bool {
    let is_panic = |line: &str| line.starts_with("thread '") && line.contains(" panicked at ");
    let is_exception = code as u32 & WINDOWS_EXCEPTION == WINDOWS_EXCEPTION && code < -i32::from(u8::MAX);
    NOT_RUN.contains(&code) || SIGNALLED.contains(&code) || is_exception || errors.lines().any(is_panic)
}
