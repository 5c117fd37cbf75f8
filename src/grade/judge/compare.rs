//! Comparing a student's output with the right one, in the way that suits its form.

use super::difference::Difference;
use super::{json, text, tm_code};
use crate::grade::answers::{Answer, Finish, Output};
use crate::grade::plan::{Form, Notation, Plan};
use crate::grade::run::ignoring::{Line, joined, kept_lines};

pub fn is_empty(plan: &Plan, output: &Output) -> bool {
    kept_lines(&output.text, &plan.ignored).is_empty()
}

pub fn first_difference(plan: &Plan, answer: &Answer, got: &str) -> Option<Difference> {
    let got = kept_lines(got, &plan.ignored);
    let difference = from_output(plan, &answer.output, answer.finish, &got)?;
    let is_the_alternative = answer
        .alternative
        .as_ref()
        .is_some_and(|other| from_output(plan, other, answer.finish, &got).is_none());
    if is_the_alternative { None } else { Some(difference) }
}

fn from_output(plan: &Plan, output: &Output, finish: Finish, got: &[Line]) -> Option<Difference> {
    let expected = kept_lines(&output.text, &plan.ignored);
    let subject = |line| output.subject(line);
    match plan.form {
        Form::Text(Notation::Json) => json::first_difference(&output.text, &joined(got)),
        Form::Text(Notation::Listing) => {
            text::first_difference(text::after_banner(&expected), text::after_banner(got), subject)
        }
        Form::Instructions => tm_code::first_difference(&output.text, &joined(got), subject),
        _ if finish == Finish::AtAFault => {
            text::first_difference_at_start(&expected, got, output.text.ends_with('\n'))
        }
        _ => text::first_difference(&expected, got, subject),
    }
}
