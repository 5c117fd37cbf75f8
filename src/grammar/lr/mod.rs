//! Bottom-up parsing tables, numbered as in the Dragon book.
//!
//! [`lr0`] finds the item sets. [`slr`] and [`lalr`] give them look-aheads, and [`lr1`] makes sets of
//! its own. [`table`] turns any of them into actions.

mod ambiguity;
mod collection;
mod conflicts;
mod items;
mod lalr;
mod lookahead;
mod lr0;
mod lr1;
mod slr;
mod table;
mod two_trees;

pub use conflicts::warnings;
pub use items::{Item, Production, ProductionId, StateId};
pub use table::{Action, Summary, Table};
pub use two_trees::Explainer;

use super::{Grammar, Parser, START};
use crate::diagnostic::{Code, Diagnostic};
use items::{MAX_ITEMS, MAX_STATES, Productions, TooLarge};

pub fn build(grammar: &Grammar, parser: Parser) -> Result<Table, Diagnostic> {
    let productions = Productions::of(grammar);
    let states = match parser {
        Parser::Ll | Parser::Lr0 => {
            lr0::item_sets(&productions).map(|sets| lr0::reduce_always(grammar, sets))
        }
        Parser::Slr => {
            lr0::item_sets(&productions).map(|sets| slr::add_lookaheads(grammar, &productions, sets))
        }
        Parser::Lalr => {
            lr0::item_sets(&productions).map(|sets| lalr::add_lookaheads(grammar, &productions, sets))
        }
        Parser::Lr1 => lr1::item_sets(grammar, &productions),
    };
    let too_large = |TooLarge| {
        let class = parser.class();
        let message =
            format!("the {class} automaton exceeds its limit of {MAX_STATES} states or {MAX_ITEMS} items");
        Diagnostic::new(Code::LimitExceeded, grammar[START].span, message)
    };
    Ok(Table::fill(grammar, productions, states.map_err(too_large)?))
}
