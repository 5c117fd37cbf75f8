//! The shift-reduce parser of the books, run on an LR table.
//!
//! The stack holds the symbols that have been read, each with a state. The top state and the next token
//! choose the action. For `S → ( S ) | x` and the input `( x )`:
//!
//! ```text
//! stack            input      action
//! 0                ( x ) $    shift 2
//! 0 ( 2            x ) $      shift 3
//! 0 ( 2 x 3        ) $        reduce S → x: pop one symbol, then GOTO(2, S) = 4
//! 0 ( 2 S 4        ) $        shift 5
//! 0 ( 2 S 4 ) 5    $          reduce S → ( S ): pop three symbols, then GOTO(0, S) = 1
//! 0 S 1            $          accept
//! ```

use super::frames::{Frame, Frames, Step};
use super::lexeme::Lexeme;
use crate::grammar::lr::{Action, Table};
use crate::grammar::{Grammar, RuleId, Symbol, Terminal};

/// A conflict may be settled so that the parser reduces for ever. After this many steps in which the
/// stack gets no lower, the token is taken not to fit.
const MAX_IDLE_STEPS: usize = 10_000;

/// Reduces until `next` is shifted, and returns the first token of the construct that it is in.
/// `None` is a syntax error.
#[inline]
pub fn take<'g>(
    grammar: &Grammar,
    table: &Table,
    stack: &mut Frames,
    next: Terminal,
    lexeme: Lexeme,
    mut observe: impl FnMut(Step<'g>, &Frames),
) -> Option<Lexeme> {
    let mut lowest = stack.depth();
    let mut idle_steps = 0;
    while idle_steps < MAX_IDLE_STEPS {
        match table.action(stack.top()?.state, next) {
            Action::Error => return None,
            Action::Accept => {
                observe(Step::Accept, stack);
                return Some(lexeme);
            }
            Action::Shift(state) => {
                stack.push(Frame { symbol: Symbol::Terminal(next), state, opener: lexeme });
                observe(Step::Shift(state), stack);
                // A grammar may write the end in a rule, but it is still there afterwards.
                if next != grammar.end {
                    let symbols_read = table.states[state.index()].kernel()[0].dot as usize;
                    return Some(stack.under(symbols_read - 1)?.opener);
                }
            }
            Action::Reduce(id) => {
                let production = &table.productions[id.index()];
                reduce(table, stack, production.head, production.body.len(), lexeme)?;
                observe(Step::Reduce(id), stack);
            }
        }
        idle_steps = if stack.depth() < lowest { 0 } else { idle_steps + 1 };
        lowest = lowest.min(stack.depth());
    }
    None
}

/// Puts `head` in the place of the top `length` symbols. If there are none, it starts at `next`.
#[inline]
pub fn reduce(table: &Table, stack: &mut Frames, head: RuleId, length: usize, next: Lexeme) -> Option<()> {
    let mut opener = next;
    for _ in 0..length {
        opener = stack.pop()?.opener;
    }
    let state = table.goto(stack.top()?.state, head)?;
    stack.push(Frame { symbol: Symbol::Rule(head), state, opener });
    Some(())
}

/// A reduction in the table does not promise that the token will be shifted after it, so it is tried.
pub fn fits(grammar: &Grammar, table: &Table, stack: &Frames, next: Terminal) -> bool {
    let Some(top) = stack.top() else { return false };
    if table.action(top.state, next) == Action::Error {
        return false;
    }
    take(grammar, table, &mut stack.copy(), next, top.opener, |_, _| {}).is_some()
}
