//! The value of a constant expression, for `#if` and for `while (0)`.

use super::Token;

/// The binary operators, loosest first.
const LEVELS: [&[&str]; 6] =
    [&["||"], &["&&"], &["==", "!="], &["<", "<=", ">", ">="], &["+", "-"], &["*", "/", "%"]];
const MAX_DEPTH: usize = 200;

/// `None` if it has a name in it, or anything else that is not understood.
pub fn value(mut tokens: &[Token]) -> Option<i64> {
    binary(&mut tokens, 0, 0).filter(|_| tokens.is_empty())
}

fn binary(tokens: &mut &[Token], level: usize, depth: usize) -> Option<i64> {
    let Some(operators) = LEVELS.get(level) else { return operand(tokens, depth) };
    let mut left = binary(tokens, level + 1, depth + 1)?;
    while let Some(&operator) =
        operators.iter().find(|operator| tokens.first().is_some_and(|next| next.is(operator)))
    {
        tokens.split_off_first();
        let right = binary(tokens, level + 1, depth + 1)?;
        left = match operator {
            "||" => (left != 0 || right != 0).into(),
            "&&" => (left != 0 && right != 0).into(),
            "==" => (left == right).into(),
            "!=" => (left != right).into(),
            "<" => (left < right).into(),
            "<=" => (left <= right).into(),
            ">" => (left > right).into(),
            ">=" => (left >= right).into(),
            "+" => left.checked_add(right)?,
            "-" => left.checked_sub(right)?,
            "*" => left.checked_mul(right)?,
            "/" => left.checked_div(right)?,
            _ => left.checked_rem(right)?,
        };
    }
    Some(left)
}

fn operand(tokens: &mut &[Token], depth: usize) -> Option<i64> {
    match &*tokens.split_off_first().filter(|_| depth < MAX_DEPTH)?.text {
        "!" => Some((operand(tokens, depth + 1)? == 0).into()),
        "-" => operand(tokens, depth + 1)?.checked_neg(),
        "(" => binary(tokens, 0, depth + 1)
            .filter(|_| tokens.split_off_first().is_some_and(|close| close.is(")"))),
        "true" => Some(1),
        "false" => Some(0),
        number => match number.trim_end_matches(['u', 'U', 'l', 'L']).split_once(['x', 'X']) {
            Some(("0", digits)) => i64::from_str_radix(digits, 16).ok(),
            _ => number.trim_end_matches(['u', 'U', 'l', 'L']).parse().ok(),
        },
    }
}
