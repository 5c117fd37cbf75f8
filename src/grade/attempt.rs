//! What one command did.

use std::process::ExitStatus;
use std::time::Duration;

use crate::grade::verdict::{Failure, Verdict};

pub enum End {
    Exited(ExitStatus),
    /// Code that tinyc ran came to its end.
    Halted,
    /// It ran, but was stopped or hit a fault.
    Stopped(Failure),
    /// It never came to run.
    Prevented(Failure),
}

pub struct Attempt {
    pub end: End,
    pub raw_output: Vec<u8>,
    pub output: String,
    pub errors: String,
}

/// How much a command may do.
#[derive(Clone, Copy)]
pub struct Limits {
    pub time: Duration,
    pub output: usize,
}

impl End {
    pub fn timed_out(limits: Limits) -> Self {
        let seconds = limits.time.as_millis() as f64 / 1000.0;
        Self::Stopped(Verdict::Timeout.because(format!("timed out after {seconds} s")))
    }

    pub fn flooded() -> Self {
        Self::Stopped(Verdict::Flooded.because("stopped for writing too much output"))
    }
}

impl Attempt {
    pub fn prevented(failure: Failure) -> Self {
        Self {
            end: End::Prevented(failure),
            raw_output: Vec::new(),
            output: String::new(),
            errors: String::new(),
        }
    }

    pub fn streams(&self) -> [&str; 2] {
        [&self.output, &self.errors]
    }

    pub fn has_run(&self) -> bool {
        !matches!(self.end, End::Prevented(_))
    }

    pub fn succeeded(&self) -> bool {
        matches!(self.end, End::Exited(exit) if exit.success())
    }

    /// How it ended, in words.
    pub fn status(&self) -> String {
        match &self.end {
            End::Exited(exit) => exit.to_string(),
            End::Halted => "halted".to_owned(),
            End::Stopped(failure) | End::Prevented(failure) => failure.message.clone(),
        }
    }

    /// `None` if it ended by itself, with whatever status.
    pub fn failure(&self) -> Option<Failure> {
        match &self.end {
            End::Exited(exit) if exit.code().is_none() => {
                Some(Verdict::Crashed.because(format!("crashed ({exit})")))
            }
            End::Exited(_) | End::Halted => None,
            End::Stopped(failure) | End::Prevented(failure) => Some(failure.clone()),
        }
    }
}
