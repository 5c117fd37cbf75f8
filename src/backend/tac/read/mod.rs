//! Reading three-address code, such as a student's compiler prints.
//!
//! No word is reserved, since `goto` and `call` are names in TINY. The shape of a line says what it is.

mod names;
mod words;

use std::collections::HashMap;

use super::{Address, Callee, Code, Form, Instruction, Label, Operator, RoutineId, Shape, TOP};
use crate::Span;
use crate::diagnostic::{self, Diagnostic, counted, quoted};
use names::Names;

/// What is wrong, at a part of the text.
struct Mistake<'t> {
    place: &'t str,
    message: String,
}

type Outcome<'t, T> = Result<T, Mistake<'t>>;

impl<'t> Mistake<'t> {
    fn about(place: &'t str, problem: &str) -> Self {
        Self { place, message: format!("{} {problem}", quoted(place)) }
    }
}

/// The lines of one routine.
struct Section<'l, 't> {
    routine: RoutineId,
    lines: &'l [Vec<&'t str>],
}

struct Reader<'t> {
    text: &'t str,
    names: Names<'t>,
    /// Those of the current routine.
    labels: HashMap<&'t str, Label>,
    /// A list for each call that has begun.
    arguments: Vec<Vec<Address>>,
}

/// The code, or its first error.
pub fn code(text: &str) -> Result<Code, Diagnostic> {
    let mut reader = Reader { text, names: Names::new(text), labels: HashMap::new(), arguments: Vec::new() };
    match reader.program(&words::lines(text)) {
        Ok(()) => Ok(reader.names.builder.code),
        Err(Mistake { place, message }) => {
            Err(Diagnostic::new(diagnostic::Code::MalformedTac, Span::of(place, text), message))
        }
    }
}

fn is_entry(line: &[&str]) -> bool {
    matches!(line, ["entry", _] | ["entry", _, "in", _]) && line[1] != "="
}

fn is_declaration(keyword: &str, line: &[&str]) -> bool {
    line[0] == keyword && !line.contains(&"=")
}

impl<'t> Reader<'t> {
    fn program(&mut self, lines: &[Vec<&'t str>]) -> Outcome<'t, ()> {
        let mut sections = vec![Section { routine: TOP, lines: &[] }];
        for part in lines.chunk_by(|_, next| !is_entry(next)) {
            if is_entry(&part[0]) {
                sections.push(Section { routine: self.names.add_routine(part[0][1])?, lines: &part[1..] });
            } else {
                sections[0].lines = part;
            }
        }
        for line in lines.iter().filter(|line| is_entry(line)) {
            if let [_, inner, _, outer] = line[..] {
                self.names.nest(self.names.routine(inner)?, outer)?;
            }
        }
        for section in &mut sections {
            self.declarations(section)?;
        }
        self.find_main(&sections[0], lines)?;
        sections.iter().try_for_each(|section| self.body(section))
    }

    /// Leaves only the body in the section. A `var` after a routine's last instruction is a global.
    fn declarations(&mut self, section: &mut Section<'_, 't>) -> Outcome<'t, ()> {
        while let [first, rest @ ..] = section.lines
            && section.routine != TOP
            && is_declaration("param", first)
        {
            self.names.declare(section.routine, first[0], &first[1..])?;
            section.lines = rest;
        }
        let length =
            section.lines.iter().rposition(|line| !is_declaration("var", line)).map_or(0, |last| last + 1);
        for (number, line) in section.lines.iter().enumerate().filter(|(_, line)| is_declaration("var", line))
        {
            let owner = if number < length { section.routine } else { TOP };
            self.names.declare(owner, line[0], &line[1..])?;
        }
        section.lines = &section.lines[..length];
        Ok(())
    }

    fn find_main(&mut self, top: &Section, lines: &[Vec<&'t str>]) -> Outcome<'t, ()> {
        let Some(first_entry) = lines.iter().find(|line| is_entry(line)) else { return Ok(()) };
        if !top.lines.is_empty() {
            return Ok(());
        }
        let code = &mut self.names.builder.code;
        let can_start = |&main: &RoutineId| code[main].parent == TOP && code[main].parameters.is_empty();
        code.main = self.names.routines.get("main").copied().filter(can_start);
        match code.main {
            Some(_) => Ok(()),
            None => Err(Mistake::about(
                first_entry[0],
                "has no code before it, and there is no `main` to start at",
            )),
        }
    }

    fn body(&mut self, section: &Section<'_, 't>) -> Outcome<'t, ()> {
        self.names.builder.current = section.routine;
        self.labels.clear();
        self.arguments.clear();
        for line in section.lines {
            if let ["label", name] = line[..]
                && self.labels.insert(name, self.names.builder.label()).is_some()
            {
                return Err(Mistake::about(name, "is defined twice"));
            }
        }
        let declared = self.names.builder.code.variables.len();
        for line in section.lines {
            let span = Span::of(line[0], self.text).to(Span::of(line[line.len() - 1], self.text));
            self.names.builder.start_statement(span);
            if let Some(instruction) = self.instruction(line, &self.text[span.range()])? {
                self.names.builder.emit(instruction);
            }
        }
        if section.routine != TOP {
            self.names.builder.emit(Instruction::Return(None));
        }
        self.names.builder.declare_at_start(declared);
        Ok(())
    }

    /// `None` for a line that is only a part of a call.
    fn instruction(&mut self, words: &[&'t str], line: &'t str) -> Outcome<'t, Option<Instruction>> {
        Ok(Some(match *words {
            [target, "=", "call", callee] => self.call(Some(target), callee)?,
            [target, "=", value] => {
                Instruction::Copy { value: self.value(value)?, target: self.names.scalar(target)? }
            }
            [target, "=", array, "[", index, "]"] => Instruction::Load {
                array: self.names.array(array)?,
                index: self.value(index)?,
                target: self.names.scalar(target)?,
            },
            [target, "=", left, symbol, right] => Instruction::Binary {
                operator: Operator::written(symbol)
                    .ok_or_else(|| Mistake::about(symbol, "is not an operator"))?,
                left: self.value(left)?,
                right: self.value(right)?,
                target: self.names.scalar(target)?,
            },
            [array, "[", index, "]", "=", value] => Instruction::Store {
                array: self.names.array(array)?,
                index: self.value(index)?,
                value: self.value(value)?,
            },
            ["var", name, ..] if is_declaration("var", words) => {
                Instruction::Declare(self.names.variable(name)?)
            }
            ["label", label] => Instruction::Label(self.label(label)?),
            ["goto", label] => Instruction::Goto(self.label(label)?),
            [word @ ("if_true" | "if_false"), test, "goto", label] => Instruction::Branch {
                when: word == "if_true",
                test: self.value(test)?,
                label: self.label(label)?,
            },
            ["begin_args"] => {
                self.arguments.push(Vec::new());
                return Ok(None);
            }
            ["arg", value] => return self.argument(value).map(|()| None),
            ["call", callee] => self.call(None, callee)?,
            ["return", value] => Instruction::Return(Some(self.value(value)?)),
            ["return"] => Instruction::Return(None),
            ["halt"] => Instruction::Halt,
            [word, operand] => return self.transfer(word, operand, line).map(Some),
            _ => return Err(not_an_instruction(line)),
        }))
    }

    /// `read` or `write`, in any form.
    fn transfer(&mut self, word: &str, operand: &'t str, line: &'t str) -> Outcome<'t, Instruction> {
        for form in [Form::Integer, Form::Boolean, Form::Text] {
            match word.strip_suffix(form.suffix()) {
                Some("read") => return Ok(Instruction::Read { form, target: self.names.scalar(operand)? }),
                Some("write") => return Ok(Instruction::Write { form, value: self.value(operand)? }),
                _ => {}
            }
        }
        Err(not_an_instruction(line))
    }

    fn value(&mut self, word: &'t str) -> Outcome<'t, Address> {
        if let Some(text) = word.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
            Ok(self.names.builder.text(text))
        } else if words::is_number(word) {
            word.parse()
                .map(Address::Number)
                .map_err(|_| Mistake::about(word, "is not an integer of 32 bits"))
        } else {
            self.names.scalar(word).map(Address::from)
        }
    }

    fn label(&self, name: &'t str) -> Outcome<'t, Label> {
        self.labels
            .get(name)
            .copied()
            .ok_or_else(|| Mistake::about(name, "has no `label` line in this routine"))
    }

    /// An integer is copied, since the code for a later argument may change it.
    fn argument(&mut self, word: &'t str) -> Outcome<'t, ()> {
        let mut address =
            if words::is_name(word) { self.names.variable(word)?.into() } else { self.value(word)? };
        if let Address::Variable(variable) = address
            && !self.names.is_array(variable)
        {
            let builder = &mut self.names.builder;
            let copy = builder.variable(word.to_owned(), Shape::Scalar, builder.current);
            builder.assign(copy, address);
            address = copy.into();
        }
        let list =
            self.arguments.last_mut().ok_or_else(|| Mistake::about(word, "has no `begin_args` before it"))?;
        list.push(address);
        Ok(())
    }

    fn call(&mut self, target: Option<&'t str>, name: &'t str) -> Outcome<'t, Instruction> {
        let arguments = self.arguments.pop().unwrap_or_default();
        let callee = match self.names.routine(name) {
            Err(_) if name == "input" => Callee::Input,
            Err(_) if name == "output" && target.is_none() => Callee::Output,
            Err(_) if name == "output" => return Err(Mistake::about(name, "has no result")),
            routine => Callee::Routine(routine?),
        };
        self.check_call(name, callee, &arguments)?;
        let target = target.map(|target| self.names.scalar(target)).transpose()?;
        Ok(Instruction::Call { target, callee, arguments })
    }

    fn check_call(&self, name: &'t str, callee: Callee, arguments: &[Address]) -> Outcome<'t, ()> {
        let names = &self.names;
        let takes_arrays = match callee {
            Callee::Input => Vec::new(),
            Callee::Output => vec![false],
            Callee::Routine(routine) => {
                let routine = &names.builder.code[routine];
                if !names.outwards(names.builder.current).any(|around| around == routine.parent) {
                    return Err(Mistake::about(
                        name,
                        "is inside another routine, so it cannot be called from here",
                    ));
                }
                routine.parameters.iter().map(|&parameter| names.is_array(parameter)).collect()
            }
        };
        if takes_arrays.len() != arguments.len() {
            let wanted = counted(takes_arrays.len(), "argument");
            return Err(Mistake::about(name, &format!("takes {wanted}, but gets {}", arguments.len())));
        }
        let is_array =
            |argument: &Address| matches!(*argument, Address::Variable(variable) if names.is_array(variable));
        if !arguments.iter().map(is_array).eq(takes_arrays) {
            return Err(Mistake::about(name, "gets an array for an integer, or an integer for an array"));
        }
        Ok(())
    }
}

fn not_an_instruction(line: &str) -> Mistake<'_> {
    Mistake::about(line, "is not an instruction of three-address code")
}
