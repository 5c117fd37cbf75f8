//! A checker written outside the crate, as the assignment "write the checker" would have it.
//!
//! Its rules are not TINY's: each branch and loop body is a scope, setting a name that is not
//! visible declares it, and using one is an error.
//!
//!     echo 'if 0 < 1 then x := 1 end; write x' | cargo run --example checker

use std::io;
use std::process::ExitCode;

use tinyc::symtab::SymbolTable;
use tinyc::tiny::{self, AnyNode, Expression, Name, Sequence, StatementKind, Tree};
use tinyc::{Code, Diagnostic, Span};

struct Checker<'t> {
    tree: &'t Tree<'t>,
    /// Where each name is declared.
    table: SymbolTable<Span>,
    errors: Vec<Diagnostic>,
}

impl<'t> Checker<'t> {
    fn block(&mut self, sequence: Sequence) {
        self.table.open_scope();
        self.tree.statements(sequence).for_each(|statement| self.node(statement.into()));
        self.table.close_scope();
    }

    fn node(&mut self, node: AnyNode<'t>) {
        match node {
            AnyNode::Statement(statement) => match statement.kind {
                StatementKind::If { test, then, otherwise } => {
                    self.node(test.into());
                    self.block(then);
                    self.block(otherwise);
                }
                StatementKind::Repeat { body, test } => {
                    self.block(body);
                    self.node(test.into());
                }
                StatementKind::Assign { target, .. } | StatementKind::Read { target } => {
                    self.children(node);
                    self.set(target);
                }
                _ => self.children(node),
            },
            AnyNode::Expression(id) => match self.tree.expression(id) {
                Expression::Variable(name) => self.used(name),
                _ => self.children(node),
            },
            _ => self.block(self.tree.program()),
        }
    }

    fn children(&mut self, node: AnyNode<'t>) {
        self.tree.children(node).into_iter().for_each(|child| self.node(child));
    }

    fn set(&mut self, name: Name) {
        let (text, span) = (self.tree.name(name), self.tree.name_span(name));
        if self.table.look_up(text).is_none()
            && let Err(refusal) = self.table.insert(text, span)
        {
            self.errors.push(refusal.at(span));
        }
    }

    fn used(&mut self, name: Name) {
        let (text, span) = (self.tree.name(name), self.tree.name_span(name));
        if self.table.look_up(text).is_none() {
            let mut error = Diagnostic::new(Code::Undeclared, span, format!("`{text}` is not visible here"));
            if let Some(closed) = self.table.ids().find(|&id| self.table.name(id) == text) {
                error = error.label(self.table[closed].value, "this one's scope has closed");
            }
            self.errors.push(error.note("set it first"));
        }
    }
}

fn check(source: &str) -> Vec<Diagnostic> {
    let (tree, errors) = tiny::parse(source);
    let mut checker = Checker { tree: &tree, table: SymbolTable::new(), errors };
    tree.with_stack(|| checker.node(AnyNode::Program));
    checker.errors
}

fn main() -> io::Result<ExitCode> {
    let source = io::read_to_string(io::stdin())?;
    let errors = check(&source);
    eprint!("{}", tinyc::render("-", &source, &errors));
    Ok(if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

#[test]
fn a_name_is_not_visible_after_its_scope() {
    assert_eq!(check(&format!("read x; if x < 1 then x := x{} end; write x", " + 1".repeat(19_000))), []);

    let source = "if 0 < 1 then x := 1 end;\nwrite x";
    let expected = "\
error[E0401]: `x` is not visible here
  ┌─ p.tny:2:7
  │
1 │ if 0 < 1 then x := 1 end;
  │               - this one's scope has closed
2 │ write x
  │       ^
  │
  = set it first

";
    assert_eq!(tinyc::render("p.tny", source, &check(source)), expected);
}
