//! From the checked tree to bytecode, in one walk.
//!
//! Registers above a routine's variables are used as a stack. Each expression takes one, its *slot*,
//! and gives back those above it. So the arguments of a call come to lie in a row.

mod appending;
mod arithmetic;
mod calls;
mod conditions;
mod declarations;
mod emit;
mod expressions;
mod form;
mod integers;
mod library;
mod location;
mod loops;
mod places;
mod sequences;
mod shapes;
mod standard;
mod statements;
mod transfer;
mod usage;
mod values;
mod variants;

use std::collections::HashMap;

use super::Settings;
use super::machine::code::{Program, Register, Site, address};
use crate::pascal::{Analysis, Dialect, ExpressionId, HeadingId, Tree, TypeId};
use crate::symtab::SymbolId;
use crate::{Diagnostic, Span};
use emit::Label;
use form::Form;
use location::Location;
use places::Place;
use usage::Usage;
use values::Held;

struct Compiler<'c, 't> {
    tree: &'t Tree<'t>,
    analysis: &'c Analysis<'t>,
    settings: &'c Settings<'c>,
    usage: Usage,
    program: Program,
    /// The first limit that the program passes before it has even run.
    refusal: Option<Diagnostic>,

    /// What the next instruction is part of.
    site: Site,
    /// The instruction that each label stands before, once it is placed.
    labels: Vec<Option<u32>>,
    /// The instruction of the latest label, across which nothing may be rewritten.
    barrier: usize,

    homes: HashMap<SymbolId, Home>,
    results: HashMap<SymbolId, Home>,
    routines: HashMap<SymbolId, Callee>,
    constants: HashMap<SymbolId, NamedConstant>,
    targets: HashMap<SymbolId, Target>,
    /// The typed constants and the predeclared variables that get their values before the main program starts.
    statics: Vec<(Home, ExpressionId)>,
    presets: Vec<(Home, i64)>,
    /// The numbers that types have in the program's tables.
    enumerations: HashMap<TypeId, usize>,
    first_variants: HashMap<TypeId, usize>,

    /// The routine being compiled.
    routine: Routine,
}

#[derive(Default)]
struct Routine {
    number: u32,
    /// 0 for the main program, and one more for each routine around this one.
    level: usize,
    /// The first free register, and the first free byte of the frame.
    top: Register,
    frame_top: usize,
    result: Option<Home>,
    exit: Label,
    /// The slots that may be views of long strings.
    views: Vec<Register>,
    /// The records of the enclosing `with` statements.
    withs: Vec<Place>,
    loops: Vec<Loop>,
}

/// Where `break` and `continue` go.
#[derive(Clone, Copy)]
struct Loop {
    exit: Label,
    next_round: Label,
}

/// Where a variable lives.
#[derive(Clone, Copy)]
struct Home {
    /// That of the routine whose frame it is in, and 0 for a global.
    level: usize,
    location: Location,
    /// Whether only its address is there.
    is_reference: bool,
    /// Whether it is sure to have a value.
    is_defined: bool,
    ty: TypeId,
}

#[derive(Clone, Copy)]
struct Callee {
    number: u32,
    level: usize,
    /// The first heading, which declares the parameters.
    heading: HeadingId,
}

/// A constant that is not ordinal.
#[derive(Clone, Copy)]
struct NamedConstant {
    definition: ExpressionId,
    form: Form,
    /// Its value, or else the routine that works it out.
    value: Result<Held, u32>,
}

/// Where a `goto` leads.
#[derive(Clone, Copy)]
struct Target {
    label: Label,
    routine: u32,
    level: usize,
}

pub fn compile<'t>(
    tree: &'t Tree<'t>,
    analysis: &Analysis<'t>,
    settings: &Settings,
) -> Result<Program, Diagnostic> {
    let is_iso = tree.dialect() == Dialect::Iso;
    let mut compiler = Compiler {
        tree,
        analysis,
        settings,
        usage: Usage::of(tree, analysis),
        program: Program { globals: address::FIRST_FREE as usize, is_iso, ..Program::default() },
        refusal: None,
        site: Site { span: Span::default(), about: None },
        labels: Vec::new(),
        barrier: 0,
        homes: HashMap::new(),
        results: HashMap::new(),
        routines: HashMap::new(),
        constants: HashMap::new(),
        targets: HashMap::new(),
        statics: Vec::new(),
        presets: Vec::new(),
        enumerations: HashMap::new(),
        first_variants: HashMap::new(),
        routine: Routine::default(),
    };
    compiler.whole_program();
    compiler.resolve_labels();
    compiler.refusal.map_or(Ok(compiler.program), Err)
}
