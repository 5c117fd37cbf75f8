//! Answers that the instructor gives: from a program, or stored in files.

use super::{Answer, Finish, Mistake, Rejection, Rightness};
use crate::grade::attempt::Attempt;
use crate::grade::choose::{Test, text_beside};
use crate::grade::command::Command;
use crate::grade::excerpt;
use crate::grade::plan::Plan;
use crate::grade::refusal::Reply;
use crate::grade::run::trial::Trial;
use crate::grade::run::workplace::Workplace;

/// Nobody knows yet how long the right output is, so the reference may print as if it were this long.
const GENEROUS_SIZE: usize = 16 << 20;

pub(super) fn from_reference(test: &Test, command: &Command, plan: &Plan) -> Result<Answer, Rejection> {
    let trial = Trial { plan, workplace: &Workplace::here(), deadline: None, expected_size: GENEROUS_SIZE };
    let response = trial.run(command, test).map_err(Rejection::Obstacle)?;
    match plan.refusal.reply(&response.first) {
        Reply::Accepted => {}
        Reply::Refused => return Ok(refusal(response.first.streams(), plan)),
        Reply::Broke(failure) => return Err(unfit(&failure.message, &response.first)),
    }
    let last = response.last();
    match last.failure() {
        Some(failure) => Err(unfit(&failure.message, last)),
        None => Ok(Answer::printing(last.output.clone(), Finish::Normally)),
    }
}

pub(super) fn from_file(test: &Test, extension: &str, plan: &Plan) -> Result<Answer, Rejection> {
    let Some(stored) = text_beside(&test.file.path, extension)? else {
        return Err(format!("there is no {}", test.file.path.with_extension(extension).display()).into());
    };
    if plan.refusal.matching_line([&stored, ""]).is_some() {
        return Ok(refusal([&stored, ""], plan));
    }
    Ok(Answer::printing(stored, Finish::WithAnyStatus))
}

fn refusal(streams: [&str; 2], plan: &Plan) -> Answer {
    let fair_lines = plan.refusal.lines(streams).into_iter().filter_map(|line| line.parse().ok()).collect();
    let message = plan.refusal.reason(streams).unwrap_or("the reference refuses it".to_owned());
    let rightness = Rightness::Wrong(Mistake { message, span: None, fair_lines });
    Answer { rightness, ..Answer::printing(String::new(), Finish::Normally) }
}

fn unfit(problem: &str, attempt: &Attempt) -> Rejection {
    let mut reason = format!("the reference gave no answer: {problem}");
    if let Some(said) = excerpt::last_line(&attempt.errors) {
        reason += &format!(": {said}");
    }
    Rejection::Unfit(reason)
}
