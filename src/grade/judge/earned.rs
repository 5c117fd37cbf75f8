//! The rule that doing nothing earns nothing.
//!
//! A command that refuses everything refuses the wrong files too, and one that accepts everything accepts the right
//! ones. One that prints nothing is sometimes right as well.

use super::grade::{Grade, Merit};
use crate::grade::answers::Question;
use crate::grade::verdict::Verdict;

/// Fails the tests that were passed in such a way, and gives the reasons.
pub fn withdraw_unearned(grades: &mut [Grade], questions: &[Question]) -> Vec<String> {
    let mut right = Vec::new();
    let mut wrong = Vec::new();
    for (grade, question) in grades.iter().zip(questions) {
        if question.answer.is_right() { right.push(grade) } else { wrong.push(grade) }
    }
    let with_output = Vec::from_iter(right.iter().filter(|grade| grade.merit == Merit::Work));
    let accepts_none = !right.is_empty() && !right.iter().any(|grade| grade.was_accepted);
    let refuses_none = !wrong.is_empty() && !wrong.iter().any(|grade| grade.was_refused);
    let passes_none = !with_output.is_empty() && !with_output.iter().any(|grade| grade.passed);

    let mut reasons = Vec::new();
    for grade in grades.iter_mut().filter(|grade| grade.passed) {
        let reason = match grade.merit {
            Merit::Refusal if accepts_none => {
                "no refusal counts, since the command accepted none of the right files"
            }
            Merit::Acceptance if refuses_none => {
                "no acceptance counts, since the command refused none of the wrong files"
            }
            Merit::Silence if passes_none => {
                "printing nothing does not count, since the command passed no test that has output"
            }
            _ => continue,
        };
        grade.fail(Verdict::Unearned.because(reason));
        if !reasons.iter().any(|said| said == reason) {
            reasons.push(reason.to_owned());
        }
    }
    reasons
}
