//! What the names in three-address code refer to. They are all declared before any instruction is read.

use std::collections::HashMap;

use super::words::is_name;
use super::{Mistake, Outcome};
use crate::Span;
use crate::backend::tac::{Builder, RoutineId, Shape, TOP, VariableId};
use crate::diagnostic::quoted;
use crate::syntax::stack::MAX_NESTING;

pub struct Names<'t> {
    text: &'t str,
    pub builder: Builder,
    pub routines: HashMap<&'t str, RoutineId>,
    declared: HashMap<(RoutineId, &'t str), VariableId>,
    /// Each name that a routine has used so far.
    used: HashMap<(RoutineId, &'t str), VariableId>,
}

impl<'t> Names<'t> {
    pub fn new(text: &'t str) -> Self {
        Self {
            text,
            builder: Builder::new(),
            routines: HashMap::new(),
            declared: HashMap::new(),
            used: HashMap::new(),
        }
    }

    pub fn add_routine(&mut self, name: &'t str) -> Outcome<'t, RoutineId> {
        let routine = self.builder.at(Span::of(name, self.text)).routine(name.to_owned(), TOP);
        match self.routines.insert(name, routine) {
            Some(_) => Err(Mistake::about(name, "is defined twice")),
            None => Ok(routine),
        }
    }

    pub fn routine(&self, name: &'t str) -> Outcome<'t, RoutineId> {
        self.routines.get(name).copied().ok_or_else(|| Mistake::about(name, "has no `entry`"))
    }

    pub fn nest(&mut self, inner: RoutineId, outer: &'t str) -> Outcome<'t, ()> {
        let parent = self.routine(outer)?;
        if self.outwards(parent).any(|routine| routine == inner) {
            return Err(Mistake::about(outer, "would be inside itself"));
        }
        self.builder.code.routines[inner.index()].parent = parent;
        Ok(())
    }

    /// A routine and those around it, out to the top.
    pub fn outwards(&self, routine: RoutineId) -> impl Iterator<Item = RoutineId> {
        let parent =
            |&inner: &RoutineId| if inner == TOP { None } else { Some(self.builder.code[inner].parent) };
        // The top, and as many as a program may nest.
        std::iter::successors(Some(routine), parent).take(1 + MAX_NESTING)
    }

    /// Reads what follows `param` or `var`. Two blocks of a function may declare the same variable.
    pub fn declare(&mut self, owner: RoutineId, keyword: &'t str, words: &[&'t str]) -> Outcome<'t, ()> {
        let is_parameter = keyword == "param";
        let (name, shape) = match *words {
            [name] => (name, Shape::Scalar),
            [name, "[", "]"] if is_parameter => (name, Shape::Reference),
            [name, "[", length, "]"] if !is_parameter => match length.parse::<u32>() {
                Ok(length) => (name, Shape::Array(length as usize)),
                Err(_) => return Err(Mistake::about(length, "is not a length")),
            },
            _ => {
                return Err(Mistake::about(
                    keyword,
                    "is used as in `var x`, `var v[10]`, `param n` and `param v[]`",
                ));
            }
        };
        if !is_name(name) {
            return Err(Mistake::about(name, "is not a name"));
        }
        if let Some(&earlier) = self.declared.get(&(owner, name)) {
            let is_the_same = !is_parameter && self.builder.code[earlier].shape == shape;
            return if is_the_same { Ok(()) } else { Err(Mistake::about(name, "is declared twice")) };
        }
        self.builder.current = owner;
        let builder = self.builder.at(Span::of(name, self.text));
        // Every local is declared as its routine starts, since a jump may pass its `var` by.
        let variable = if is_parameter {
            builder.parameter(name.to_owned(), shape)
        } else {
            builder.declare(name.to_owned(), shape)
        };
        self.declared.insert((owner, name), variable);
        Ok(())
    }

    /// A name that nothing declares belongs to the routine that uses it.
    pub fn variable(&mut self, name: &'t str) -> Outcome<'t, VariableId> {
        if !is_name(name) {
            return Err(Mistake::about(name, "is not a name"));
        }
        let current = self.builder.current;
        if let Some(&variable) = self.used.get(&(current, name)) {
            return Ok(variable);
        }
        let declared =
            self.outwards(current).find_map(|routine| self.declared.get(&(routine, name)).copied());
        let variable =
            declared.unwrap_or_else(|| self.builder.variable(name.to_owned(), Shape::Scalar, current));
        self.used.insert((current, name), variable);
        Ok(variable)
    }

    pub fn scalar(&mut self, name: &'t str) -> Outcome<'t, VariableId> {
        let variable = self.variable(name)?;
        if self.is_array(variable) {
            Err(Mistake::about(name, "is an array, so it needs a subscript"))
        } else {
            Ok(variable)
        }
    }

    pub fn array(&mut self, name: &'t str) -> Outcome<'t, VariableId> {
        let variable = self.variable(name)?;
        if self.is_array(variable) {
            return Ok(variable);
        }
        Err(Mistake::about(
            name,
            &format!("is not declared as an array, as by {}", quoted(&format!("var {name}[10]"))),
        ))
    }

    pub fn is_array(&self, variable: VariableId) -> bool {
        self.builder.code[variable].shape != Shape::Scalar
    }
}
