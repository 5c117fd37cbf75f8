//! Whether a program is refused only because of how a conflict was settled.
//!
//! The program is parsed again, and at each conflict the parser splits, to go every way at once. Parsers that
//! come to have the same stack are one again. If any of them accepts, its first detour is to blame.

use std::collections::{HashMap, HashSet, VecDeque};

use indexmap::{IndexMap, IndexSet};

use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::lr::{Action, StateId, Table};
use crate::grammar::{Grammar, START, Symbol, Terminal};
use crate::id::id;
use crate::scan::lines::Lines;
use crate::source::Span;
use crate::syntax::Lexeme;

/// The most moves of all the parsers together.
const MAX_MOVES: usize = 2_000_000;

id! { StackId }

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Entry {
    Goal(Symbol),
    State(StateId),
}

/// A choice that the table does not make.
#[derive(Clone, Copy)]
struct Detour {
    in_grammar: Span,
    in_program: Span,
}

enum Outcome {
    /// The token is still to be read.
    Before(StackId),
    After(StackId),
    Accepted,
}

struct Parsers<'g> {
    grammar: &'g Grammar,
    /// A stack is its top and the stack under that, so equal stacks have one number.
    stacks: IndexSet<(Entry, Option<StackId>)>,
    crowded_cells: HashMap<(StateId, Terminal), &'g [Action]>,
}

/// `lexemes` has the end as its last.
pub fn conflict_to_blame(grammar: &Grammar, source: &str, lexemes: &[Lexeme]) -> Option<Diagnostic> {
    let conflicts = grammar.lr.iter().flat_map(|table| &table.conflicts);
    let crowded_cells =
        conflicts.map(|conflict| ((conflict.state, conflict.on), &conflict.actions[..])).collect();
    let mut parsers = Parsers { grammar, stacks: IndexSet::new(), crowded_cells };
    let (detour, message) = match parsers.run(lexemes) {
        Ok(detour) => {
            (detour?, "the grammar allows this program, but a conflict here was settled against it")
        }
        Err(latest) => {
            (latest?, "this conflict may be why the program is refused; there were too many ways to try")
        }
    };
    let code = if grammar.lr.is_some() { Code::LrConflict } else { Code::EmptyGivesWay };
    let place = Lines::new(source).position(detour.in_program.start());
    let note = format!(
        "at line {}, column {} of the program, the parser passed over this alternative",
        place.line, place.column
    );
    Some(Diagnostic::new(code, detour.in_grammar, message).note(note))
}

impl Parsers<'_> {
    /// The first detour of a parser that accepts. At the limit, the error is the latest detour of any.
    fn run(&mut self, lexemes: &[Lexeme]) -> Result<Option<Detour>, Option<Detour>> {
        let mut alive = IndexMap::from([(self.first_stack(), None)]);
        let mut latest = None;
        let mut moves = 0;
        for lexeme in lexemes {
            let mut waiting = VecDeque::from_iter(alive.drain(..));
            let mut seen = HashSet::new();
            while let Some((stack, detour)) = waiting.pop_front() {
                if !seen.insert(stack) {
                    continue;
                }
                moves += 1;
                if moves > MAX_MOVES {
                    return Err(latest);
                }
                for (outcome, passed_over) in self.moves(stack, lexeme.terminal) {
                    let new = passed_over.map(|in_grammar| Detour { in_grammar, in_program: lexeme.span });
                    latest = new.or(latest);
                    // The table's own choice goes first, so that a detour which changes nothing is forgotten.
                    match outcome {
                        Outcome::Before(stack) if new.is_none() => waiting.push_front((stack, detour)),
                        Outcome::Before(stack) => waiting.push_back((stack, detour.or(new))),
                        Outcome::After(stack) => _ = alive.entry(stack).or_insert(detour),
                        Outcome::Accepted => return Ok(detour),
                    }
                }
            }
        }
        Ok(None)
    }

    fn first_stack(&mut self) -> StackId {
        if self.grammar.lr.is_some() {
            return self.push(Entry::State(Table::START), None);
        }
        let end = self.push(Entry::Goal(Symbol::Terminal(self.grammar.end)), None);
        self.push(Entry::Goal(Symbol::Rule(START)), Some(end))
    }

    fn push(&mut self, top: Entry, under: Option<StackId>) -> StackId {
        StackId::new(self.stacks.insert_full((top, under)).0)
    }

    /// Each with the alternative that it chooses, if the table would not choose that.
    fn moves(&mut self, stack: StackId, terminal: Terminal) -> Vec<(Outcome, Option<Span>)> {
        // A keyword that is not reserved may also be a name.
        let readings = IndexSet::from([terminal, self.grammar.kind_of(terminal)]);
        let mut moves = Vec::new();
        for next in readings {
            match (self.stacks[stack.index()], &self.grammar.lr) {
                ((Entry::State(state), _), Some(table)) => {
                    moves.extend(self.bottom_up(table, stack, state, next))
                }
                ((Entry::Goal(goal), under), _) => moves.extend(self.top_down(goal, under, next)),
                _ => {}
            }
        }
        moves
    }

    fn top_down(
        &mut self,
        goal: Symbol,
        under: Option<StackId>,
        next: Terminal,
    ) -> Vec<(Outcome, Option<Span>)> {
        let grammar = self.grammar;
        let rule = match goal {
            Symbol::Rule(rule) => rule,
            Symbol::Terminal(wanted) if wanted == next => {
                return vec![(under.map_or(Outcome::Accepted, Outcome::After), None)];
            }
            Symbol::Terminal(_) => return Vec::new(),
        };
        let mut moves = Vec::new();
        for number in grammar.cell(rule, next) {
            let alternative = &grammar[rule].alternatives[number];
            let mut stack = under;
            for &symbol in alternative.symbols.iter().rev() {
                stack = Some(self.push(Entry::Goal(symbol), stack));
            }
            let is_predicted =
                grammar.predict(rule, next).is_some_and(|predicted| std::ptr::eq(predicted, alternative));
            moves.extend(stack.map(|stack| {
                (Outcome::Before(stack), if is_predicted { None } else { Some(alternative.span) })
            }));
        }
        moves
    }

    fn bottom_up(
        &mut self,
        table: &Table,
        stack: StackId,
        state: StateId,
        next: Terminal,
    ) -> Vec<(Outcome, Option<Span>)> {
        let taken = [table.action(state, next)];
        let mut moves = Vec::new();
        for &action in self.crowded_cells.get(&(state, next)).copied().unwrap_or(&taken) {
            match action {
                Action::Error => {}
                Action::Accept => moves.push((Outcome::Accepted, None)),
                Action::Shift(target) => {
                    let stack = self.push(Entry::State(target), Some(stack));
                    moves.push((
                        if next == self.grammar.end { Outcome::Before(stack) } else { Outcome::After(stack) },
                        None,
                    ));
                }
                Action::Reduce(id) => {
                    let production = &table.productions[id.index()];
                    let mut stacks = std::iter::successors(Some(stack), |stack| self.stacks[stack.index()].1);
                    if let Some(under) = stacks.nth(production.body.len())
                        && let (Entry::State(uncovered), _) = self.stacks[under.index()]
                        && let Some(target) = table.goto(uncovered, production.head)
                    {
                        let stack = self.push(Entry::State(target), Some(under));
                        moves.push((
                            Outcome::Before(stack),
                            if [action] == taken { None } else { Some(production.span) },
                        ));
                    }
                }
            }
        }
        moves
    }
}
