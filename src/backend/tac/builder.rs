//! Making three-address code. A translation says what is to happen, and this makes up temporaries and labels.

use super::{
    Address, Callee, Code, Instruction, Label, Line, Operator, Routine, RoutineId, Shape, TOP, TextId,
    Variable, VariableId,
};
use crate::Span;

pub struct Builder {
    pub code: Code,
    /// The routine that instructions and variables are added to.
    pub current: RoutineId,
    /// The source that is being translated.
    span: Span,
}

impl Builder {
    pub fn new() -> Self {
        let code = Code {
            routines: Vec::new(),
            variables: Vec::new(),
            texts: vec![String::new()],
            label_count: 0,
            main: None,
        };
        let mut builder = Self { code, current: TOP, span: Span::default() };
        builder.routine(String::new(), TOP);
        builder
    }

    /// Says which source the next instructions come from.
    pub fn at(&mut self, span: Span) -> &mut Self {
        self.span = span;
        self
    }

    pub fn emit(&mut self, instruction: Instruction) {
        self.code.routines[self.current.index()].body.push(Line { instruction, span: self.span });
    }

    pub fn start_statement(&mut self, span: Span) {
        self.at(span).emit(Instruction::Statement);
    }

    /// A new routine. Its code follows when it is made the `current` one.
    pub fn routine(&mut self, name: String, parent: RoutineId) -> RoutineId {
        self.code.routines.push(Routine {
            name,
            parent,
            parameters: Vec::new(),
            body: Vec::new(),
            span: self.span,
        });
        RoutineId::new(self.code.routines.len() - 1)
    }

    pub fn variable(&mut self, name: String, shape: Shape, owner: RoutineId) -> VariableId {
        self.add(Variable { name: Some(name), shape, owner, span: self.span })
    }

    /// A variable of the current routine, with its `var` instruction.
    pub fn declare(&mut self, name: String, shape: Shape) -> VariableId {
        let variable = self.variable(name, shape, self.current);
        self.emit(Instruction::Declare(variable));
        variable
    }

    /// Declares, as the current routine starts, the variables that it has been given since there were `count`.
    pub fn declare_at_start(&mut self, count: usize) {
        let is_local = |&variable: &VariableId| {
            self.code[variable].name.is_some() && self.code[variable].owner == self.current
        };
        let declaration =
            |variable| Line { instruction: Instruction::Declare(variable), span: self.code[variable].span };
        let locals = (count..self.code.variables.len()).map(VariableId::new).filter(is_local);
        let declarations = Vec::from_iter(locals.map(declaration));
        self.code.routines[self.current.index()].body.splice(..0, declarations);
    }

    pub fn parameter(&mut self, name: String, shape: Shape) -> VariableId {
        let variable = self.variable(name, shape, self.current);
        self.code.routines[self.current.index()].parameters.push(variable);
        variable
    }

    fn temporary(&mut self) -> VariableId {
        self.add(Variable { name: None, shape: Shape::Scalar, owner: self.current, span: self.span })
    }

    fn add(&mut self, variable: Variable) -> VariableId {
        self.code.variables.push(variable);
        VariableId::new(self.code.variables.len() - 1)
    }

    pub fn text(&mut self, text: &str) -> Address {
        self.code.texts.push(text.to_owned());
        Address::Text(TextId::new(self.code.texts.len() - 1))
    }

    pub fn assign(&mut self, target: VariableId, value: Address) {
        self.emit(Instruction::Copy { target, value });
    }

    /// A new temporary that holds the value as it is now.
    pub fn save(&mut self, value: Address) -> VariableId {
        let target = self.temporary();
        self.assign(target, value);
        target
    }

    pub fn binary(&mut self, operator: Operator, left: Address, right: Address) -> Address {
        let target = self.temporary();
        self.emit(Instruction::Binary { target, operator, left, right });
        target.into()
    }

    pub fn negate(&mut self, value: Address) -> Address {
        self.binary(Operator::Subtract, Address::Number(0), value)
    }

    pub fn element(&mut self, array: VariableId, index: Address) -> Address {
        let target = self.temporary();
        self.emit(Instruction::Load { target, array, index });
        target.into()
    }

    pub fn result_of(&mut self, callee: Callee, arguments: Vec<Address>) -> Address {
        let target = self.temporary();
        self.emit(Instruction::Call { target: Some(target), callee, arguments });
        target.into()
    }

    /// A label that is placed later.
    pub fn label(&mut self) -> Label {
        self.code.label_count += 1;
        Label::new(self.code.label_count - 1)
    }

    pub fn place(&mut self, label: Label) {
        self.emit(Instruction::Label(label));
    }

    pub fn label_here(&mut self) -> Label {
        let label = self.label();
        self.place(label);
        label
    }

    pub fn jump(&mut self, label: Label) {
        self.emit(Instruction::Goto(label));
    }

    pub fn jump_if(&mut self, when: bool, test: Address, label: Label) {
        self.emit(Instruction::Branch { when, test, label });
    }

    /// Ends the first branch of an `if`, and starts the second, at `otherwise`. Returns the label for the end of both.
    pub fn start_else(&mut self, otherwise: Label) -> Label {
        let after = self.label();
        self.jump(after);
        self.place(otherwise);
        after
    }
}
