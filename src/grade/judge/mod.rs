//! Marking what one student's commands did with one test.

mod compare;
mod difference;
pub mod earned;
pub mod grade;
mod json;
mod text;
mod tm_code;

use super::answers::{Finish, Mistake, Question, Rightness};
use super::attempt::Attempt;
use super::excerpt;
use super::plan::{Form, Plan, WrongFiles};
use super::refusal::Reply;
use super::run::trial::Response;
use super::verdict::{Failure, Verdict};
use grade::{Grade, Merit};

struct Judge<'a> {
    plan: &'a Plan,
    question: &'a Question<'a>,
    response: &'a Response,
    grade: Grade,
}

pub fn grade(plan: &Plan, question: &Question, response: &Response) -> Grade {
    let mut judge = Judge { plan, question, response, grade: Grade::passing(&question.test) };
    let judged = judge.judge();
    let mut grade = judge.grade;
    if let Err(failure) = judged {
        grade.fail(failure);
        grade.stderr = excerpt::last_line(&response.last().errors);
        grade.stderr_lines = excerpt::cause(&response.last().errors);
        grade.say_how_to_repeat(plan, &question.test);
    }
    grade
}

impl Judge<'_> {
    fn judge(&mut self) -> Result<(), Failure> {
        let reply = self.plan.refusal.reply(&self.response.first);
        self.grade.was_accepted = matches!(reply, Reply::Accepted);
        self.grade.was_refused = matches!(reply, Reply::Refused);
        let answer = &self.question.answer;
        if self.plan.grades_an_interpreter() && answer.is_right() {
            return self.interpreter(reply);
        }
        let must_refuse = self.plan.wrong_files == WrongFiles::Refused;
        match (reply, &answer.rightness) {
            (Reply::Broke(failure), _) => Err(failure),
            (Reply::Refused, Rightness::Right) => Err(self.false_refusal()),
            (Reply::Refused, Rightness::Wrong(mistake) | Rightness::WrongLater(mistake)) if must_refuse => {
                self.refusal(mistake)
            }
            (Reply::Accepted, Rightness::Wrong(mistake)) if must_refuse => {
                Err(self.false_acceptance(mistake))
            }
            _ if self.plan.form == Form::Verdict => {
                self.grade.merit = Merit::Acceptance;
                Ok(())
            }
            _ => self.output(self.response.last()),
        }
    }

    /// Its status may be that of the program, so the right output is enough to pass.
    fn interpreter(&mut self, reply: Reply) -> Result<(), Failure> {
        let compared = self.output(&self.response.first);
        let finish = self.question.answer.finish;
        let shows_that_it_ran = compared.is_ok() && self.grade.merit == Merit::Work;
        match reply {
            Reply::Broke(failure) if finish != Finish::AtAFault || compared.is_err() => Err(failure),
            Reply::Refused if finish == Finish::Normally && !shows_that_it_ran => Err(self.false_refusal()),
            _ => compared,
        }
    }

    fn false_refusal(&mut self) -> Failure {
        let first = &self.response.first;
        let matching_line = self.plan.refusal.matching_line(first.streams());
        let is_view = matches!(self.plan.form, Form::Text(_));
        if is_view && matching_line.is_none() {
            return Verdict::Crashed.because(format!("crashed ({})", first.status()));
        }
        self.grade.got = matching_line.or_else(|| excerpt::last_line(&first.output));
        Verdict::Refused.because(format!("the program is right, but it was refused ({})", first.status()))
    }

    fn false_acceptance(&mut self, mistake: &Mistake) -> Failure {
        self.grade.locate(&self.question.test.source, mistake.span);
        self.grade.expected = Some(format!("a refusal: {}", mistake.message));
        Verdict::Accepted.because("the program has errors, but it was not refused")
    }

    fn refusal(&mut self, mistake: &Mistake) -> Result<(), Failure> {
        self.grade.merit = Merit::Refusal;
        let Some(best_line) = mistake.fair_lines.first() else { return Ok(()) };
        let is_fair = |given: &&str| given.parse().is_ok_and(|line| mistake.fair_lines.contains(&line));
        let given = self.plan.refusal.lines(self.response.first.streams());
        if !self.plan.refusal.asks_for_a_line() || given.iter().any(is_fair) {
            return Ok(());
        }
        self.grade.locate(&self.question.test.source, mistake.span);
        self.grade.expected = Some(format!("line {best_line}: {}", mistake.message));
        self.grade.got = Some(given.first().map_or("no line".to_owned(), |line| format!("line {line:.40}")));
        Err(Verdict::Misplaced.because("the program was refused, but not at the line of its first error"))
    }

    /// The status does not count, since a compiled `void main` leaves any. Nor does anything after our own fault.
    fn output(&mut self, attempt: &Attempt) -> Result<(), Failure> {
        let answer = &self.question.answer;
        if compare::is_empty(self.plan, &answer.output) {
            self.grade.merit =
                if self.grade.was_refused && !answer.is_right() { Merit::Refusal } else { Merit::Silence };
        }
        let difference = compare::first_difference(self.plan, answer, &attempt.output);
        let got_as_far_as_the_fault =
            answer.finish == Finish::AtAFault && attempt.has_run() && difference.is_none();
        if let Some(failure) = attempt.failure()
            && !got_as_far_as_the_fault
        {
            return Err(failure);
        }
        let Some(difference) = difference else { return Ok(()) };
        self.grade.locate(&self.question.test.source, difference.subject);
        self.grade.expected = difference.expected;
        self.grade.got = difference.got;
        Err(Verdict::Differs.because(format!("{} differs", difference.part)))
    }
}
