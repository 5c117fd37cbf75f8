//! Reading TM code.

use super::{
    ADDRESS_OPS, AddressOp, BOOKS_CAPACITY, Instruction, REGISTER_OPS, REGISTERS, Register, RegisterOp,
};
use crate::Span;

/// No location may be this high, unless the file has as many lines.
const MAX_LOCATIONS: usize = 1 << 20;

/// The instructions by location, each with its place in the file.
pub struct Program(pub Vec<Option<(Instruction, Span)>>);

/// What a line should have had at some place.
#[derive(Debug)]
pub struct Expected {
    pub what: String,
    pub span: Span,
}

/// Lines may come in any order. Of two for one location the later counts, as in the book's simulator.
pub fn load(text: &str) -> Result<Program, Vec<Expected>> {
    let lines =
        text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('*'));
    let limit = MAX_LOCATIONS.max(lines.clone().count());
    let mut program = vec![None; BOOKS_CAPACITY];
    let mut errors = Vec::new();
    for line in lines {
        let mut reader = Reader { text, rest: line };
        match reader.line(limit) {
            Ok((location, instruction)) => {
                program.resize(program.len().max(location + 1), None);
                program[location] =
                    Some((instruction, Span::of(&line[..line.len() - reader.rest.len()], text)));
            }
            Err(error) => errors.push(error),
        }
    }
    // An empty location is a `HALT`, and one follows the last instruction of a program of any length.
    if program.last().is_some_and(Option::is_some) {
        program.push(None);
    }
    if errors.is_empty() { Ok(Program(program)) } else { Err(errors) }
}

enum Operation {
    OnRegisters(RegisterOp),
    WithAddress(AddressOp),
}

struct Reader<'t> {
    text: &'t str,
    rest: &'t str,
}

impl<'t> Reader<'t> {
    /// line = location ":" ( OP r "," s "," t | OP r "," d ( "(" | "," ) s ), and then anything
    fn line(&mut self, limit: usize) -> Result<(usize, Instruction), Expected> {
        let location = self.number(
            || format!("a location from 0 to {}", limit - 1),
            |value| usize::try_from(value).ok().filter(|&location| location < limit),
        )?;
        self.mark(&[':'])?;
        let operations = || {
            let on_registers = REGISTER_OPS.map(|(op, mnemonic)| (Operation::OnRegisters(op), mnemonic));
            on_registers
                .into_iter()
                .chain(ADDRESS_OPS.map(|(op, mnemonic)| (Operation::WithAddress(op), mnemonic)))
        };
        let operation =
            |word: &str| Some(operations().find(|(_, mnemonic)| mnemonic.eq_ignore_ascii_case(word))?.0);
        let all = || {
            format!("an operation ({})", Vec::from_iter(operations().map(|(_, mnemonic)| mnemonic)).join(" "))
        };
        let op = self.word(all, operation)?;
        let r = self.register()?;
        self.mark(&[','])?;
        let instruction = match op {
            Operation::OnRegisters(op) => {
                let s = self.register()?;
                self.mark(&[','])?;
                Instruction::Registers(op, [r, s, self.register()?])
            }
            Operation::WithAddress(op) => {
                let d = self.number(|| "a 32-bit integer".to_owned(), |value| value.try_into().ok())?;
                self.mark(&['(', ','])?;
                let s = self.register()?;
                self.rest = self.rest.strip_prefix(')').unwrap_or(self.rest);
                Instruction::Address { op, r, d, s }
            }
        };
        Ok((location, instruction))
    }

    fn register(&mut self) -> Result<Register, Expected> {
        let register =
            |value| u8::try_from(value).ok().filter(|&number| usize::from(number) < REGISTERS).map(Register);
        self.number(|| "a register from 0 to 7".to_owned(), register)
    }

    /// As in the book's simulator, a number is a sum of terms, with any signs and blanks between them.
    fn number<T>(
        &mut self,
        what: impl FnOnce() -> String,
        fit: impl Fn(i64) -> Option<T>,
    ) -> Result<T, Expected> {
        let mut rest = self.rest;
        let mut sum: i64 = 0;
        let mut last_fit = None;
        loop {
            let term = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '+' || c == '-');
            let after = term.trim_start_matches(|c: char| c.is_ascii_digit());
            let signs = &rest[..rest.len() - term.len()];
            let digits = &term[..term.len() - after.len()];
            let is_first = rest.len() == self.rest.len();
            if !is_first && !signs.contains(['+', '-']) {
                break;
            }
            let Ok(size) = digits.parse::<i64>() else { break };
            let is_negative = signs.matches('-').count() % 2 == 1;
            sum = sum.saturating_add(if is_negative { -size } else { size });
            rest = after;
            // What does not fit may be the start of a comment.
            if let Some(value) = fit(sum) {
                last_fit = Some((value, rest));
            }
        }
        match last_fit {
            Some((value, rest)) => {
                self.rest = rest;
                Ok(value)
            }
            None => self.word(what, |_| None),
        }
    }

    fn word<T>(
        &mut self,
        what: impl FnOnce() -> String,
        read: impl FnOnce(&str) -> Option<T>,
    ) -> Result<T, Expected> {
        let start = self.rest.trim_start();
        let after = start.trim_start_matches(|c: char| c.is_alphanumeric() || c == '-' || c == '+');
        let word = &start[..start.len() - after.len()];
        self.rest = after;
        read(word).ok_or_else(|| Expected { what: what(), span: Span::of(word, self.text) })
    }

    fn mark(&mut self, marks: &[char]) -> Result<(), Expected> {
        let start = self.rest.trim_start();
        self.rest = start.strip_prefix(marks).ok_or_else(|| Expected {
            what: format!("`{}`", marks[0]),
            span: Span::of(&start[..0], self.text),
        })?;
        Ok(())
    }
}
