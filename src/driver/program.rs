//! Translating and executing a program that has no errors.

use std::io;

use encoding_rs::{Encoding, UTF_8};

use super::Compilation;
use super::language::Checked;
use crate::backend::host::Host;
use crate::backend::streams::Streams;
use crate::backend::tiny::tm::Comparison;
use crate::backend::{self, Ending, Line, OpenPoints, report, tm};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::{cminus, pascal, tiny};

const DEFAULT_STATEMENTS: u64 = 100_000_000;
const DEFAULT_CMINUS_STATEMENTS: u64 = 1_000_000_000;
const DEFAULT_INSTRUCTIONS: u64 = 1_000_000_000;
const DEFAULT_PASCAL_STEPS: u64 = 2_000_000_000;

pub enum Program<'t> {
    Tiny(&'t tiny::Tree<'t>, &'t tiny::Analysis),
    Cminus(&'t cminus::Tree<'t>, &'t cminus::Analysis),
    Pascal(&'t pascal::Tree<'t>, &'t pascal::Analysis<'t>),

    Tm(tm::loader::Program),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Tm,
    /// TINY's TM code, instruction for instruction as the book's compiler makes it.
    BooksTm,
    Tac,
    Bytecode,
}

/// What the user may choose about a run.
pub struct RunOptions {
    /// 0 for no limit, and `None` for the language's own.
    pub max_steps: Option<u64>,
    pub traces: bool,
    /// The size of TM's data memory.
    pub tm_words: usize,
    /// Without one, Pascal's `randomize` takes the time.
    pub seed: Option<u32>,
    /// The program's name, and then what `paramstr` gives.
    pub arguments: Vec<Vec<u8>>,
    /// That of the source file, which a Pascal program's strings have too.
    pub encoding: &'static Encoding,
    pub open_points: OpenPoints,
}

impl Default for RunOptions {
    fn default() -> Self {
        Self {
            max_steps: None,
            traces: false,
            tm_words: tm::DEFAULT_WORDS,
            seed: None,
            arguments: vec![b"program".to_vec()],
            encoding: UTF_8,
            open_points: OpenPoints::default(),
        }
    }
}

impl RunOptions {
    fn for_pascal(&self) -> backend::pascal::Settings<'_> {
        backend::pascal::Settings {
            max_steps: self.max_steps.unwrap_or(DEFAULT_PASCAL_STEPS),
            traces: self.traces,
            seed: self.seed,
            arguments: &self.arguments,
            encoding: self.encoding,
        }
    }
}

impl<'t> Compilation<'t> {
    /// `None` if there are errors, or if the language has no back end.
    pub fn program(&self) -> Option<Program<'t>> {
        if self.diagnostics.iter().any(Diagnostic::is_error) {
            return None;
        }
        match self.checked? {
            Checked::Tiny(tree, analysis) => Some(Program::Tiny(tree, analysis)),
            Checked::Pascal(tree, analysis) => Some(Program::Pascal(tree, analysis)),
            Checked::Cminus(tree, analysis) => Some(Program::Cminus(tree, analysis)),
            Checked::Defined(..) => None,
        }
    }
}

impl<'t> Program<'t> {
    pub fn load(_target: Target, text: &str) -> Result<Self, Vec<Diagnostic>> {
        match tm::loader::load(text) {
            Ok(code) => Ok(Self::Tm(code)),
            Err(errors) => Err(errors.into_iter().map(report::malformed_instruction).collect()),
        }
    }

    pub fn may_use_files(&self) -> bool {
        matches!(self, Self::Pascal(..))
    }

    /// The code, if the language has this target and the program can be translated, and what there is to say of it.
    pub fn translate(&self, target: Target, options: &RunOptions) -> (Option<Vec<Line>>, Vec<Diagnostic>) {
        let translated = match (self, target) {
            (Self::Tiny(tree, analysis), Target::Tm) => {
                Ok(backend::tiny::tm::generate(tree, analysis, Comparison::Exact))
            }
            (Self::Tiny(tree, analysis), Target::BooksTm) => {
                Ok(backend::tiny::tm::generate(tree, analysis, Comparison::AsInTheBook))
            }
            (Self::Tiny(tree, analysis), Target::Tac) => Ok(backend::tiny::tac::generate(tree, analysis)),
            (Self::Cminus(tree, analysis), Target::Tm) => backend::cminus::tm::generate(tree, analysis),
            (Self::Cminus(tree, analysis), Target::Tac) => Ok(backend::cminus::tac::generate(tree, analysis)),
            (Self::Pascal(tree, analysis), Target::Bytecode) => {
                backend::pascal::list(tree, analysis, &options.for_pascal())
            }
            _ => return (None, Vec::new()),
        };
        let code = match translated {
            Ok(code) => code,
            Err(refusal) => return (None, vec![refusal]),
        };
        let mut warnings = Vec::new();
        if matches!(target, Target::Tm | Target::BooksTm) {
            warnings.extend(report::too_long_for_the_book(&code));
            warnings.extend(report::too_large_for_the_book(&self.static_data()));
        }
        (Some(code), warnings)
    }

    /// The globals, and the outermost variables of C-Minus's `main`, each with its size.
    fn static_data(&self) -> Vec<(Span, usize)> {
        match self {
            Self::Tiny(_, analysis) => analysis.symbols().map(|symbol| (symbol.declared, 1)).collect(),
            Self::Cminus(tree, _) => {
                let in_main = tree.functions().last().map_or(&[][..], |main| &tree[main.body.variables]);
                let size = |shape| if let cminus::Shape::Array(Some(length)) = shape { length } else { 1 };
                tree.globals().chain(in_main).map(|variable| (variable.span, size(variable.shape))).collect()
            }
            Self::Pascal(..) | Self::Tm(_) => Vec::new(),
        }
    }

    /// An error is a failure of the host's own streams.
    pub fn execute(&self, options: &RunOptions, host: &mut dyn Host) -> io::Result<Ending> {
        let default_steps = match self {
            Self::Pascal(tree, analysis) => {
                return backend::pascal::run(tree, analysis, &options.for_pascal(), host);
            }
            Self::Tiny(..) => DEFAULT_STATEMENTS,
            Self::Cminus(..) => DEFAULT_CMINUS_STATEMENTS,
            Self::Tm(_) => DEFAULT_INSTRUCTIONS,
        };
        let mut streams = Streams::new(host, options.max_steps.unwrap_or(default_steps), options.traces);
        let ending = match self {
            Self::Tiny(tree, analysis) => {
                report::ending(backend::tiny::evaluator::run(tree, analysis, &mut streams))
            }
            Self::Cminus(tree, analysis) => report::ending_with_calls(
                backend::cminus::evaluator::run(tree, analysis, options.open_points, &mut streams),
                tree.source(),
            ),
            Self::Tm(code) => report::ending(tm::machine::run(code, options.tm_words, &mut streams)),
            Self::Pascal(..) => unreachable!("it has run already"),
        };
        streams.flush()?;
        ending
    }
}
