//! The tests, each with the answer that tinyc gives. It is worked out once, however many students there are.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::plan::{Form, Plan};
use crate::cli::console::{Console, Status};
use crate::cli::parallel;
use crate::cli::tinyc::job::{Request, SourceFile};
use crate::cli::tinyc::transcript::{Contents, Transcript};
use crate::diagnostic::Diagnostic;

pub struct Test {
    pub path: PathBuf,
    pub is_hidden: bool,
    /// Or why the test cannot be used.
    pub expected: Result<Expected, String>,
}

pub struct Expected {
    /// The file as it was saved, and its text.
    pub bytes: Vec<u8>,
    pub source: String,
    /// What the program reads when it runs.
    pub input: Vec<u8>,
    pub output: Contents,
    pub rightness: Rightness,
    /// Whether tinyc's own run stopped at a fault.
    pub faults: bool,
}

pub enum Rightness {
    Right,
    /// With the first error.
    Wrong(Diagnostic),
    /// The same, but only a phase after the view finds it.
    WrongLater(Diagnostic),
}

impl Test {
    pub fn name(&self) -> String {
        self.path.to_string_lossy().into_owned()
    }

    pub fn is_right(&self) -> bool {
        self.expected.as_ref().is_ok_and(|expected| matches!(expected.rightness, Rightness::Right))
    }
}

/// The last `hidden` of the paths are hidden tests.
pub fn prepare(request: Request, plan: &Plan, paths: &[PathBuf], hidden: usize) -> Vec<Test> {
    let answers = parallel::map(paths, |path| {
        if plan.was_interrupted() { Err("interrupted".to_owned()) } else { expected(request, plan, path) }
    });
    let test = |(place, (path, expected)): (usize, (&PathBuf, _))| Test {
        path: path.clone(),
        is_hidden: place + hidden >= paths.len(),
        expected,
    };
    paths.iter().zip(answers).enumerate().map(test).collect()
}

fn expected(request: Request, plan: &Plan, path: &Path) -> Result<Expected, String> {
    let file = SourceFile::read(path, request.args)?;
    let input = if plan.form == Form::Behaviour { input_for(path)? } else { Vec::new() };
    let (status, mut output) = process(&file, request, input.clone())?;
    let mut rightness = Rightness::Right;
    if let Some(error) = output.first_error.take().filter(|_| status != Status::Fault) {
        rightness = Rightness::Wrong(error);
    } else if plan.must_refuse && matches!(plan.form, Form::Text(_)) {
        let whole_check = Request { args: &request.args.without_views(), ..request };
        if let Some(error) = process(&file, whole_check, Vec::new())?.1.first_error {
            rightness = Rightness::WrongLater(error);
        }
    }
    let bytes = fs::read(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    Ok(Expected {
        bytes,
        source: file.decoded.text,
        input,
        output,
        rightness,
        faults: status == Status::Fault,
    })
}

fn process(file: &SourceFile, request: Request, input: Vec<u8>) -> Result<(Status, Contents), String> {
    let transcript = Transcript::with_input(input);
    let mut console =
        Console { out: &mut &transcript, err: &mut io::sink(), reporting: request.args.reporting };
    let status = file.process(&mut console, request, Some(&transcript));
    let status = status.map_err(|error| format!("cannot use {}: {error}", file.path.display()))?;
    if status == Status::Unusable {
        return Err(format!("cannot use {}: it is too large", file.path.display()));
    }
    Ok((status, transcript.into_contents()))
}

/// `NAME.in`, if there is one.
fn input_for(test: &Path) -> Result<Vec<u8>, String> {
    let path = test.with_extension("in");
    match fs::read(&path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(Vec::new()),
        read => read.map_err(|error| format!("cannot read {}: {error}", path.display())),
    }
}
