//! The TM simulator.

use super::AddressOp::*;
use super::RegisterOp::*;
use super::loader::Program;
use super::{Instruction, PC, REGISTERS, Register};
use crate::Span;
use crate::backend::fault::{Fault, Stop};
use crate::backend::streams::Streams;

struct Machine {
    registers: [i32; REGISTERS],
    data: Vec<i32>,
}

/// Runs `program` with `data_size` words of data memory, at least one.
pub fn run(Program(code): &Program, data_size: usize, streams: &mut Streams) -> Result<(), Stop<'static>> {
    let mut machine = Machine { registers: [0; REGISTERS], data: vec![0; data_size] };
    machine.data[0] = data_size as i32 - 1;
    let mut last = Span::default();
    loop {
        let location = machine[PC];
        let slot = usize::try_from(location).ok().and_then(|location| code.get(location));
        let slot =
            slot.ok_or_else(|| Fault::InstructionAddress { address: location, size: code.len() }.at(last))?;
        let Some((instruction, span)) = *slot else { return Ok(()) };
        last = span;
        machine[PC] += 1;
        streams
            .step(span)
            .and_then(|()| machine.execute(instruction, streams))
            .map_err(|fault| fault.at(span))?;
        if matches!(instruction, Instruction::Registers(Halt, _)) {
            return Ok(());
        }
    }
}

impl Machine {
    fn execute(&mut self, instruction: Instruction, streams: &mut Streams) -> Result<(), Fault> {
        match instruction {
            Instruction::Registers(op, [r, s, t]) => match op {
                Halt => {}
                In => self[r] = streams.read_integer("IN")?,
                Out => streams.write_integer(self[r])?,
                Add => self[r] = self[s].wrapping_add(self[t]),
                Sub => self[r] = self[s].wrapping_sub(self[t]),
                Mul => self[r] = self[s].wrapping_mul(self[t]),
                Div if self[t] == 0 => return Err(Fault::DivisionByZero),
                Div => self[r] = self[s].wrapping_div(self[t]),
            },
            Instruction::Address { op, r, d, s } => {
                let address = d.wrapping_add(self[s]);
                let value = self[r];
                match op {
                    Ld => self[r] = *self.word(address)?,
                    St => *self.word(address)? = value,
                    Lda => self[r] = address,
                    Ldc => self[r] = d,
                    Jlt => self.jump_if(value < 0, address),
                    Jle => self.jump_if(value <= 0, address),
                    Jgt => self.jump_if(value > 0, address),
                    Jge => self.jump_if(value >= 0, address),
                    Jeq => self.jump_if(value == 0, address),
                    Jne => self.jump_if(value != 0, address),
                }
            }
        }
        Ok(())
    }

    fn jump_if(&mut self, condition: bool, address: i32) {
        if condition {
            self[PC] = address;
        }
    }

    fn word(&mut self, address: i32) -> Result<&mut i32, Fault> {
        let size = self.data.len();
        usize::try_from(address)
            .ok()
            .and_then(|address| self.data.get_mut(address))
            .ok_or(Fault::DataAddress { address, size })
    }
}

impl std::ops::Index<Register> for Machine {
    type Output = i32;

    fn index(&self, register: Register) -> &i32 {
        &self.registers[usize::from(register.0)]
    }
}

impl std::ops::IndexMut<Register> for Machine {
    fn index_mut(&mut self, register: Register) -> &mut i32 {
        &mut self.registers[usize::from(register.0)]
    }
}
