//! Translating and executing a program that has no errors.

use std::io;
use std::time::Duration;

use encoding_rs::{Encoding, UTF_8};

use super::Compilation;
use super::language::Checked;
use crate::backend::host::Host;
use crate::backend::machine::Machine;
use crate::backend::sandbox::Sandbox;
use crate::backend::streams::Streams;
use crate::backend::{self, Ending, Listing, OpenPoints, books_tm, report, tac, tm, translate};
use crate::defined::Resolved;
use crate::diagnostic::Diagnostic;
use crate::{cminus, pascal, tiny, tinyplus};

const DEFAULT_STATEMENTS: u64 = 100_000_000;
const DEFAULT_CMINUS_STATEMENTS: u64 = 1_000_000_000;
const DEFAULT_INSTRUCTIONS: u64 = 1_000_000_000;
const DEFAULT_PASCAL_STEPS: u64 = 2_000_000_000;

pub enum Program<'t> {
    Tiny(&'t tiny::Tree<'t>, &'t tiny::Analysis),
    Cminus(&'t cminus::Tree<'t>, &'t cminus::Analysis),
    Pascal(&'t pascal::Tree<'t>, &'t pascal::Analysis<'t>),
    TinyPlus(&'t tinyplus::Analysis<'t>),
    Pl0(&'t Resolved<'t>),
    /// With its text.
    Tac(tac::Code, &'t str),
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
            Checked::TinyPlus(analysis) => Some(Program::TinyPlus(analysis)),
            Checked::Pl0(names) => Some(Program::Pl0(names)),
            Checked::Defined(..) => None,
        }
    }
}

impl<'t> Program<'t> {
    /// Reads three-address code, or else TM code.
    pub fn load(target: Target, text: &'t str) -> Result<Self, Vec<Diagnostic>> {
        if target == Target::Tac {
            return tac::read::code(text).map(|code| Self::Tac(code, text)).map_err(|error| vec![error]);
        }
        match tm::loader::load(text) {
            Ok(code) => Ok(Self::Tm(code)),
            Err(errors) => Err(errors.into_iter().map(report::malformed_instruction).collect()),
        }
    }

    pub fn may_use_files(&self) -> bool {
        matches!(self, Self::Pascal(..))
    }

    /// Its three-address code and its source, if its language is translated to that.
    fn intermediate(&self, options: &RunOptions) -> Option<(tac::Code, &'t str)> {
        match *self {
            Self::Tiny(tree, analysis) => Some((translate::tiny::program(tree, analysis), tree.source())),
            Self::Cminus(tree, analysis) => {
                Some((translate::cminus::program(tree, analysis, options.open_points.order), tree.source()))
            }
            Self::TinyPlus(analysis) => {
                Some((translate::tinyplus::program(analysis), analysis.names.tree.source))
            }
            Self::Pl0(names) => Some((translate::pl0::program(names), names.tree.source)),
            Self::Pascal(..) | Self::Tac(..) | Self::Tm(_) => None,
        }
    }

    /// The code, if the language has this target and the program can be translated, and what there is to say of it.
    pub fn translate(&self, target: Target, options: &RunOptions) -> (Option<Listing>, Vec<Diagnostic>) {
        let intermediate = self.intermediate(options);
        let translated = match (self, target, &intermediate) {
            (Self::Pascal(tree, analysis), Target::Bytecode, _) => {
                backend::pascal::list(tree, analysis, &options.for_pascal())
            }
            (Self::Tiny(tree, analysis), Target::BooksTm, _) => books_tm::generate(tree, analysis),
            (_, Target::Tac, Some((code, _))) => Ok(tac::print::listing(code)),
            (Self::TinyPlus(_), Target::Tm, _) => return (None, Vec::new()),
            (_, Target::Tm, Some((code, source))) => tm::generator::generate(code, source),
            _ => return (None, Vec::new()),
        };
        let listing = match translated {
            Ok(listing) => listing,
            Err(refusal) => return (None, vec![refusal]),
        };
        let mut warnings = Vec::new();
        if matches!(target, Target::Tm | Target::BooksTm)
            && let Some((code, _)) = &intermediate
        {
            warnings.extend(report::too_long_for_the_book(&listing));
            warnings.extend(report::too_large_for_the_book(code));
        }
        (Some(listing), warnings)
    }

    /// An error is a failure of the host's own streams.
    pub fn execute(&self, options: &RunOptions, host: &mut dyn Host) -> io::Result<Ending> {
        let default_steps = match self {
            Self::Pascal(tree, analysis) => {
                return backend::pascal::run(tree, analysis, &options.for_pascal(), host);
            }
            Self::Tiny(..) | Self::TinyPlus(_) | Self::Pl0(_) => DEFAULT_STATEMENTS,
            Self::Cminus(..) => DEFAULT_CMINUS_STATEMENTS,
            Self::Tac(..) | Self::Tm(_) => DEFAULT_INSTRUCTIONS,
        };
        let mut streams = Streams::new(host, options.max_steps.unwrap_or(default_steps), options.traces);
        let ending = match self {
            Self::Tm(code) => report::ending(tm::machine::run(code, options.tm_words, &mut streams), ""),
            Self::Tac(code, source) => run(code, source, options, &mut streams),
            _ => {
                let (code, source) = self.intermediate(options).expect("every other language is translated");
                run(&code, source, options, &mut streams)
            }
        };
        streams.flush()?;
        ending
    }

    /// Runs it on `input`, with no files and no clock. The error is for printing more than `max_output` bytes.
    pub fn capture(
        &self,
        options: &RunOptions,
        input: &str,
        max_output: usize,
    ) -> (Vec<u8>, io::Result<Ending>) {
        let mut output = Vec::new();
        let mut print = |_, bytes: &[u8]| {
            output.extend(bytes);
            if output.len() > max_output { Err(io::ErrorKind::StorageFull.into()) } else { Ok(()) }
        };
        let ending =
            self.execute(options, &mut Sandbox::new(input.as_bytes(), &mut print, Duration::default));
        (output, ending)
    }
}

fn run(code: &tac::Code, source: &str, options: &RunOptions, streams: &mut Streams) -> io::Result<Ending> {
    match Machine::new(code, options.open_points.unset) {
        Ok(mut machine) => report::ending(machine.run(streams), source),
        Err(too_large) => Ok(Ending::Fault(too_large)),
    }
}
