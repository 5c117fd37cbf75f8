//! What can become of a test.

use serde::Serialize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    #[default]
    Passed,
    Differs,
    Crashed,
    Timeout,
    Flooded,
    /// It took a wrong program for right.
    Accepted,
    /// It took a right program for wrong.
    Refused,
    /// It refused a wrong program at another line.
    Misplaced,
    /// It passed by doing what it does with every file.
    Unearned,
    Unstarted,
    Unbuilt,
}

#[derive(Clone)]
pub struct Failure {
    pub verdict: Verdict,
    pub message: String,
}

impl Verdict {
    /// As reports write it.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub fn because(self, message: impl Into<String>) -> Failure {
        Failure { verdict: self, message: message.into() }
    }
}
