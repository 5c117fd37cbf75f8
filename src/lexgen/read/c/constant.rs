//! The value of a constant expression, for `#if`, `while (0)` and the kinds of token.

use super::Token;
use crate::grammar::numbers::character_number;

/// The binary operators, loosest first.
#[rustfmt::skip]
const LEVELS: [&[&str]; 10] = [
    &["||"], &["&&"], &["|"], &["^"], &["&"], &["==", "!="], &["<", "<=", ">", ">="], &["<<", ">>"], &["+", "-"],
    &["*", "/", "%"],
];
const MAX_DEPTH: usize = 300;

type Lookup<'a> = &'a dyn Fn(&str) -> Option<i64>;

/// `None` if it has a name in it, or anything else that is not understood.
pub fn value(tokens: &[Token]) -> Option<i64> {
    value_with(tokens, &|_| None)
}

pub fn value_with(tokens: &[Token], lookup: Lookup) -> Option<i64> {
    let mut evaluator = Evaluator { tokens, lookup };
    let value = evaluator.binary(0, 0)?;
    if evaluator.tokens.is_empty() { Some(value) } else { None }
}

struct Evaluator<'a> {
    tokens: &'a [Token],
    lookup: Lookup<'a>,
}

impl Evaluator<'_> {
    fn binary(&mut self, level: usize, depth: usize) -> Option<i64> {
        let Some(operators) = LEVELS.get(level) else { return self.operand(depth) };
        let mut left = self.binary(level + 1, depth + 1)?;
        while let [operator, rest @ ..] = self.tokens
            && operators.contains(&&*operator.text)
        {
            self.tokens = rest;
            let right = self.binary(level + 1, depth + 1)?;
            left = apply(&operator.text, left, right)?;
        }
        Some(left)
    }

    fn operand(&mut self, depth: usize) -> Option<i64> {
        if depth > MAX_DEPTH {
            return None;
        }
        let first = self.tokens.split_off_first()?;
        match &*first.text {
            "!" => Some((self.operand(depth + 1)? == 0).into()),
            "~" => Some(!self.operand(depth + 1)?),
            "-" => self.operand(depth + 1)?.checked_neg(),
            "(" => {
                let inner = self.binary(0, depth + 1)?;
                if self.tokens.split_off_first()?.is(")") { Some(inner) } else { None }
            }
            "true" => Some(1),
            "false" | "NULL" | "YY_NULL" | "YYEOF" => Some(0),
            name if first.is_name() => (self.lookup)(name),
            number => integer(number),
        }
    }
}

fn integer(literal: &str) -> Option<i64> {
    let digits = literal.trim_end_matches(['u', 'U', 'l', 'L']);
    match digits.as_bytes() {
        [b'\'', ..] => character_number(literal).map(i64::from),
        [b'0', b'x' | b'X', ..] => i64::from_str_radix(&digits[2..], 16).ok(),
        [b'0', ..] => i64::from_str_radix(digits, 8).ok(),
        _ => digits.parse().ok(),
    }
}

fn apply(operator: &str, left: i64, right: i64) -> Option<i64> {
    Some(match operator {
        "||" => (left != 0 || right != 0).into(),
        "&&" => (left != 0 && right != 0).into(),
        "|" => left | right,
        "^" => left ^ right,
        "&" => left & right,
        "==" => (left == right).into(),
        "!=" => (left != right).into(),
        "<" => (left < right).into(),
        "<=" => (left <= right).into(),
        ">" => (left > right).into(),
        ">=" => (left >= right).into(),
        "<<" => left.checked_shl(right.try_into().ok()?)?,
        ">>" => left.checked_shr(right.try_into().ok()?)?,
        "+" => left.checked_add(right)?,
        "-" => left.checked_sub(right)?,
        "*" => left.checked_mul(right)?,
        "/" => left.checked_div(right)?,
        _ => left.checked_rem(right)?,
    })
}
