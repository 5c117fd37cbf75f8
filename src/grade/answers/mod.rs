//! The right answer to each test. It is worked out once, however many students there are.

mod instructors;
mod open_points;

use super::choose::{Test, TestFile};
use super::plan::{Key, Plan, WrongFiles};
use super::{FrontEnd, Obstacle};
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::scan::lines::Lines;
use crate::source::Span;
use crate::system::parallel;

pub struct Answer {
    pub output: Output,
    /// An output that is just as right.
    pub alternative: Option<Output>,
    pub rightness: Rightness,
    pub finish: Finish,
}

#[derive(Default)]
pub struct Output {
    pub text: String,
    /// Ascending: a line, and the source that it and those after it are about.
    pub subjects: Vec<(usize, Option<Span>)>,
}

pub enum Rightness {
    Right,
    Wrong(Mistake),
    /// Only a phase after the view finds the mistake.
    WrongLater(Mistake),
}

/// The first error of a test.
pub struct Mistake {
    pub message: String,
    pub span: Option<Span>,
    /// The lines at which it may be reported, the best first. With none, no line is needed.
    pub fair_lines: Vec<usize>,
}

/// How the right run ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Finish {
    Normally,
    /// The program chooses its status, or nobody knows which is right.
    WithAnyStatus,
    AtAFault,
}

/// A test with its answer.
pub struct Question<'f> {
    pub test: Test<'f>,
    pub answer: Answer,
}

#[derive(Default)]
pub struct Suite<'f> {
    pub questions: Vec<Question<'f>>,
    /// How many wrong files do not suit the assignment.
    pub left_out: usize,
    /// Why each test that cannot be marked fairly is unfit.
    pub unfit: Vec<String>,
}

/// Why a file is no question.
enum Rejection {
    LeftOut,
    Unfit(String),
    Obstacle(Obstacle),
}

impl From<String> for Rejection {
    fn from(reason: String) -> Self {
        Self::Unfit(reason)
    }
}

impl Answer {
    fn printing(text: String, finish: Finish) -> Self {
        let output = Output { text, subjects: Vec::new() };
        Self { output, alternative: None, rightness: Rightness::Right, finish }
    }

    pub fn is_right(&self) -> bool {
        matches!(self.rightness, Rightness::Right)
    }
}

impl Output {
    /// What line `number`, counted from 0, is about.
    pub fn subject(&self, number: usize) -> Option<Span> {
        let started = self.subjects.partition_point(|&(line, _)| line <= number);
        self.subjects[..started].last()?.1
    }
}

impl Mistake {
    pub fn new(error: Diagnostic, source: &str) -> Self {
        let lines = Lines::new(source);
        // Most parsers name the line of the first token that does not fit, and that is right too.
        let mut fair_lines = vec![lines.line(error.span.start()), lines.line(error.noticed_at())];
        // A scanner finds this out only at the end of the file.
        if error.code == Code::UnclosedComment {
            fair_lines.extend(lines.line(source.trim_end().len())..=lines.line(source.len()));
        }
        if error.is_about_the_whole || error.code == Code::EmptyProgram {
            fair_lines.clear();
        }
        Self { message: error.message, span: Some(error.span), fair_lines }
    }
}

impl<'f> Suite<'f> {
    pub fn prepare(files: &'f [TestFile], plan: &Plan, front_end: &dyn FrontEnd) -> Result<Self, Obstacle> {
        let mut suite = Self::default();
        let prepared = parallel::map(files, |file| question(file, plan, front_end));
        for (file, prepared) in files.iter().zip(prepared) {
            match prepared {
                Ok(question) => suite.questions.push(question),
                Err(Rejection::LeftOut) => suite.left_out += 1,
                Err(Rejection::Unfit(reason)) => {
                    suite.unfit.push(format!("{} is unfit: {reason}", file.name))
                }
                Err(Rejection::Obstacle(obstacle)) => return Err(obstacle),
            }
        }
        Ok(suite)
    }

    /// What to say of the files that were left out.
    pub fn note(&self, plan: &Plan) -> Option<String> {
        if self.left_out == 0 {
            return None;
        }
        let reason = if plan.wrong_files == WrongFiles::LeftOut {
            "`--must-refuse` would grade refusals too"
        } else {
            "another phase finds the first mistake"
        };
        Some(format!("{} left out: {reason}", counted(self.left_out, "wrong file")))
    }
}

fn question<'f>(
    file: &'f TestFile,
    plan: &Plan,
    front_end: &dyn FrontEnd,
) -> Result<Question<'f>, Rejection> {
    let test = Test::read(file, plan, front_end)?;
    if test.is_for_another_phase(plan, front_end) {
        return Err(Rejection::LeftOut);
    }
    let answer = match &plan.key {
        Key::Tinyc => our_answer(&test, plan, front_end)?,
        Key::Reference(command) => instructors::from_reference(&test, command, plan)?,
        Key::Stored(extension) => instructors::from_file(&test, extension, plan)?,
    };
    if !answer.is_right() && plan.wrong_files == WrongFiles::LeftOut {
        return Err(Rejection::LeftOut);
    }
    Ok(Question { test, answer })
}

fn our_answer(test: &Test, plan: &Plan, front_end: &dyn FrontEnd) -> Result<Answer, String> {
    let answer = front_end.answer(test)?;
    if answer.is_right() && plan.runs_programs() {
        open_points::check(front_end.language(&test.file.path), test)?;
    }
    Ok(answer)
}
