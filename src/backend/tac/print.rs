//! Three-address code as text, in the book's notation.

use std::collections::HashSet;

use super::{Address, Callee, Code, Form, Instruction, Label, Line, Routine, Shape, TOP, VariableId};
use crate::Span;
use crate::backend::Listing;

struct Printer<'a> {
    code: &'a Code,
    /// By variable.
    names: Vec<String>,
    listing: Listing,
}

pub fn listing(code: &Code) -> Listing {
    let mut printer = Printer { code, names: names(code), listing: Listing::default() };
    for id in code.routine_ids() {
        if id != TOP {
            printer.heading(&code[id]);
        }
        code[id].body.iter().for_each(|line| printer.line(line));
    }
    printer.listing
}

/// Temporaries are numbered from 1, less the names that the program has for something else.
fn names(code: &Code) -> Vec<String> {
    let mut taken =
        HashSet::<&str>::from_iter(code.variables.iter().filter_map(|variable| variable.name.as_deref()));
    taken.extend(code.routines.iter().map(|routine| routine.name.as_str()));
    let mut free = (1..).map(|number| format!("t{number}")).filter(|name| !taken.contains(name.as_str()));
    code.variables.iter().filter_map(|variable| variable.name.clone().or_else(|| free.next())).collect()
}

impl Form {
    /// What follows `read` or `write`.
    pub(super) fn suffix(self) -> &'static str {
        match self {
            Self::Integer => "",
            Self::Boolean => "_bool",
            Self::Text => "_string",
        }
    }
}

fn label_name(label: Label) -> String {
    format!("L{}", label.index() + 1)
}

impl Printer<'_> {
    fn heading(&mut self, routine: &Routine) {
        let mut entry = format!("entry {}", routine.name);
        if routine.parent != TOP {
            entry += &format!(" in {}", self.code[routine.parent].name);
        }
        self.listing.add(routine.span, entry);
        for &parameter in &routine.parameters {
            self.listing.add(self.code[parameter].span, format!("param {}", self.with_shape(parameter)));
        }
    }

    fn line(&mut self, line: &Line) {
        let text = match line.instruction {
            Instruction::Declare(variable) => format!("var {}", self.with_shape(variable)),
            Instruction::Copy { target, value } => format!("{} = {}", self.name(target), self.address(value)),
            Instruction::Binary { target, operator, left, right } => {
                format!(
                    "{} = {} {} {}",
                    self.name(target),
                    self.address(left),
                    operator.symbol(),
                    self.address(right)
                )
            }
            Instruction::Load { target, array, index } => {
                format!("{} = {}[{}]", self.name(target), self.name(array), self.address(index))
            }
            Instruction::Store { array, index, value } => {
                format!("{}[{}] = {}", self.name(array), self.address(index), self.address(value))
            }
            Instruction::Label(label) => format!("label {}", label_name(label)),
            Instruction::Goto(label) => format!("goto {}", label_name(label)),
            Instruction::Branch { when, test, label } => {
                format!("if_{when} {} goto {}", self.address(test), label_name(label))
            }
            Instruction::Read { form, target } => format!("read{} {}", form.suffix(), self.name(target)),
            Instruction::Write { form, value } => format!("write{} {}", form.suffix(), self.address(value)),
            Instruction::Call { target, callee, ref arguments } => {
                self.arguments(arguments, line.span);
                self.call(target, callee)
            }
            Instruction::Return(Some(value)) => format!("return {}", self.address(value)),
            Instruction::Return(None) => "return".to_owned(),
            Instruction::Halt => "halt".to_owned(),
            Instruction::Statement | Instruction::Check { .. } => return,
        };
        self.listing.add(line.span, text);
    }

    fn arguments(&mut self, arguments: &[Address], span: Span) {
        self.listing.add(span, "begin_args");
        for &argument in arguments {
            self.listing.add(span, format!("arg {}", self.address(argument)));
        }
    }

    fn call(&self, target: Option<VariableId>, callee: Callee) -> String {
        let callee = match callee {
            Callee::Input => "input",
            Callee::Output => "output",
            Callee::Routine(routine) => &self.code[routine].name,
        };
        match target {
            Some(target) => format!("{} = call {callee}", self.name(target)),
            None => format!("call {callee}"),
        }
    }

    fn name(&self, variable: VariableId) -> &str {
        &self.names[variable.index()]
    }

    fn with_shape(&self, variable: VariableId) -> String {
        let name = self.name(variable);
        match self.code[variable].shape {
            Shape::Scalar => name.to_owned(),
            Shape::Array(length) => format!("{name}[{length}]"),
            Shape::Reference => format!("{name}[]"),
        }
    }

    fn address(&self, address: Address) -> String {
        match address {
            Address::Number(value) => value.to_string(),
            Address::Text(text) => format!("'{}'", self.code.texts[text.index()]),
            Address::Variable(variable) => self.name(variable).to_owned(),
        }
    }
}
