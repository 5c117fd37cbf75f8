//! Instructions, labels and registers.

use super::Compiler;
use crate::backend::pascal::machine::code::{Native, Op, Register, Site};
use crate::pascal::{Switches, TypeId};
use crate::{Code, Diagnostic, Span};

const MAX_INSTRUCTIONS: usize = 8 << 20;
/// This leaves room for the few that an instruction uses beyond those that it was given.
const MAX_REGISTERS: Register = 60_000;

#[derive(Clone, Copy, Default)]
pub struct Label(pub u32);

impl Compiler<'_, '_> {
    pub(super) fn emit(&mut self, op: Op) {
        if self.program.code.len() >= MAX_INSTRUCTIONS {
            return self.refuse(|| format!("the program needs more than {MAX_INSTRUCTIONS} instructions"));
        }
        self.program.code.push(op);
        self.program.sites.push(self.site);
    }

    /// A fault in what `work` emits is reported at `span`, with values of the type `about`.
    pub(super) fn blaming<T>(
        &mut self,
        span: Span,
        about: Option<TypeId>,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = std::mem::replace(&mut self.site, Site { span, about });
        let result = work(self);
        self.site = outer;
        result
    }

    pub(super) fn refuse(&mut self, problem: impl FnOnce() -> String) {
        self.refusal.get_or_insert_with(|| Diagnostic::new(Code::OutOfRoom, self.site.span, problem()));
    }

    pub(super) fn switches(&self) -> Switches {
        self.tree.switches_at(self.site.span)
    }

    /// The last instruction's result, if that is `register` and no jump can pass the instruction by.
    pub(super) fn last_result(&mut self, register: Register) -> Option<&mut Register> {
        self.program.code[self.barrier..].last_mut()?.result().filter(|result| **result == register)
    }

    pub(super) fn label(&mut self) -> Label {
        self.labels.push(None);
        Label(self.labels.len() as u32 - 1)
    }

    pub(super) fn place_label(&mut self, label: Label) {
        self.barrier = self.program.code.len();
        self.labels[label.0 as usize] = Some(self.barrier as u32);
    }

    pub(super) fn here(&mut self) -> Label {
        let label = self.label();
        self.place_label(label);
        label
    }

    pub(super) fn jump(&mut self, Label(to): Label) {
        self.emit(Op::Jump { to });
    }

    /// Jumps to the label of the range that `a` is in, if there is one. No two may overlap.
    pub(super) fn switch(&mut self, a: Register, mut ranges: Vec<(i64, i64, u32)>) {
        ranges.sort_unstable();
        self.emit(Op::Switch { a, table: self.program.switches.len() as u32 });
        self.program.switches.push(ranges);
    }

    pub(super) fn resolve_labels(&mut self) {
        let in_tables = self.program.switches.iter_mut().flatten().map(|(_, _, to)| to);
        for to in self.program.code.iter_mut().filter_map(Op::destination).chain(in_tables) {
            *to = self.labels[*to as usize].expect("every label is placed");
        }
    }

    /// Takes the next free register.
    pub(super) fn slot(&mut self) -> Register {
        let slot = self.routine.top;
        self.keep_up_to(slot);
        self.routine.views.retain(|&view| view < slot);
        slot
    }

    /// Makes `slot` the last register in use.
    pub(super) fn keep_up_to(&mut self, slot: Register) {
        if slot >= MAX_REGISTERS {
            self.refuse(|| format!("this needs more than {MAX_REGISTERS} values at once"));
        }
        self.routine.top = (slot + 1).min(MAX_REGISTERS);
    }

    pub(super) fn push_integer(&mut self, value: i64) -> Register {
        let d = self.slot();
        self.emit(Op::Constant { d, value: value as u64 });
        d
    }

    pub(super) fn push_copy(&mut self, a: Register) -> Register {
        let d = self.slot();
        self.emit(Op::Move { d, a });
        d
    }

    /// Calls `routine` on the registers from `at` on.
    pub(super) fn emit_native(&mut self, routine: Native, at: Register) {
        self.note_name(routine);
        self.emit(Op::Native { run: routine.run, at });
    }

    /// The same with `constants` after the registers in use. Only `at` stays in use.
    pub(super) fn native(&mut self, routine: Native, at: Register, constants: &[i64]) {
        self.push_integers(constants);
        self.emit_native(routine, at);
        self.keep_up_to(at);
    }

    /// The same for input and output, which `{$I-}` applies to.
    pub(super) fn native_on_file(&mut self, routine: Native, at: Register, constants: &[i64]) {
        if self.switches().io_checks {
            return self.native(routine, at, constants);
        }
        self.push_integers(constants);
        self.note_name(routine);
        self.emit(Op::Lenient { run: routine.run, at });
        self.keep_up_to(at);
    }

    fn push_integers(&mut self, constants: &[i64]) {
        for &constant in constants {
            self.push_integer(constant);
        }
    }

    fn note_name(&mut self, routine: Native) {
        self.program.native_names.push(routine.name.to_owned());
    }
}
