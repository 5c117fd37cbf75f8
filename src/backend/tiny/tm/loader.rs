//! Reading TM code.

use super::{AddressOp, BOOKS_CAPACITY, Instruction, REGISTERS, Register, RegisterOp, mnemonic};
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
    let (mut program, mut errors) = (vec![None; BOOKS_CAPACITY], Vec::new());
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
        let location = self.word(
            || format!("a location from 0 to {}", limit - 1),
            |word| word.parse().ok().filter(|&location| location < limit),
        )?;
        self.mark(&[':'])?;
        let operation = |word: &str| {
            let word = word.to_ascii_uppercase();
            let on_registers =
                RegisterOp::ALL.into_iter().find(|&op| mnemonic(op) == word).map(Operation::OnRegisters);
            on_registers.or_else(|| {
                AddressOp::ALL.into_iter().find(|&op| mnemonic(op) == word).map(Operation::WithAddress)
            })
        };
        let all = || {
            format!(
                "an operation ({} {})",
                RegisterOp::ALL.map(mnemonic).join(" "),
                AddressOp::ALL.map(mnemonic).join(" ")
            )
        };
        let (op, r) = (self.word(all, operation)?, self.register()?);
        self.mark(&[','])?;
        let instruction = match op {
            Operation::OnRegisters(op) => {
                let s = self.register()?;
                self.mark(&[','])?;
                Instruction::Registers(op, [r, s, self.register()?])
            }
            Operation::WithAddress(op) => {
                let d = self.word(|| "a 32-bit integer".to_owned(), |word| word.parse().ok())?;
                self.mark(&['(', ','])?;
                let s = self.register()?;
                self.rest = self.rest.strip_prefix(')').unwrap_or(self.rest);
                Instruction::Address { op, r, d, s }
            }
        };
        Ok((location, instruction))
    }

    fn register(&mut self) -> Result<Register, Expected> {
        self.word(
            || "a register from 0 to 7".to_owned(),
            |word| word.parse().ok().filter(|&number| usize::from(number) < REGISTERS).map(Register),
        )
    }

    fn word<T>(
        &mut self,
        what: impl FnOnce() -> String,
        read: impl FnOnce(&str) -> Option<T>,
    ) -> Result<T, Expected> {
        let start = self.rest.trim_start();
        let word;
        (word, self.rest) = start.split_at(
            start.find(|c: char| !c.is_alphanumeric() && c != '-' && c != '+').unwrap_or(start.len()),
        );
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
