//! Comments, names, literals and operators from C.

use super::{Recognise, allow};
use crate::cminus::variations::Variation;
use crate::diagnostic::{Code, quoted};
use crate::syntax::recovery::{Habit, Scene};

pub const ALL: &[Recognise] = &[line_comment, name, literal, operator];

/// A token that C has and we lack may have been split into several of ours, and the first may have fitted.
const STARTS: [isize; 2] = [-1, 0];

fn line_comment(scene: &Scene) -> Option<Habit> {
    let start = STARTS.into_iter().find(|&place| scene.rest(place).starts_with("//"));
    let start = start.or(if scene.text(0) == "#" { Some(0) } else { None })?;
    let line = scene.rest(start).split(['\n', '\r']).next()?;
    let habit = scene.replace_text(start, line.len(), "").comment();
    let advice = "write `/* like this */`";
    Some(if line.starts_with("//") {
        habit
            .error(Code::ForeignComment, "C-Minus has no `//` comments", advice)
            .note(allow(Variation::LineComments.name()))
    } else if ["#include", "#define", "#if", "#endif", "#pragma"].iter().any(|word| line.starts_with(word)) {
        let advice =
            "remove this line: `input` and `output` need no header, and a constant is written out each time";
        habit.error(Code::ForeignDeclaration, "C-Minus has no preprocessor", advice)
    } else {
        habit.error(Code::ForeignComment, "C-Minus has no `#` comments", advice)
    })
}

fn name(scene: &Scene) -> Option<Habit> {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    // In `int1`, the keyword fits and the digit may too.
    let start = [-2, -1, 0].into_iter().find(|&place| {
        let word = scene.word_at(place, is_in_word);
        scene.reaches_the_error(place, word.len()) && word.len() > scene.text(place).len()
    });
    let start = start.or(if scene.text(0) == "_" { Some(0) } else { None })?;
    let word = scene.word_at(start, is_in_word);
    if word.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let mut flags = Vec::new();
    if word.contains(|c: char| c.is_ascii_digit()) && !scene.is_one_token("x1") {
        flags.push(Variation::Digits.name());
    }
    if word.contains('_') && !scene.is_one_token("x_y") {
        flags.push(Variation::Underscores.name());
    }
    let rule = match (scene.is_one_token("x1"), scene.is_one_token("x_y")) {
        (false, false) => "only letters",
        (true, false) => "only letters and digits",
        (false, true) => "only letters and `_`",
        (true, true) => "only letters, digits and `_`",
    };
    let message = format!("{} is not a name: a name has {rule}", quoted(word));
    let habit = scene.replace_text(start, word.len(), "x").name();
    Some(if word.is_ascii() {
        habit.error(Code::MalformedName, message, "rename it").note(allow(&flags.join(",")))
    } else {
        habit.error(Code::MalformedName, message, "rename it; the letters are `a` to `z` and `A` to `Z`")
    })
}

fn literal(scene: &Scene) -> Option<Habit> {
    if let Some(quote) = scene.text(0).chars().next().filter(|first| matches!(first, '"' | '\'')) {
        let line = scene.rest(0).split(['\n', '\r']).next()?;
        let length = line[1..].find(quote)? + 2;
        let habit = scene.replace_text(0, length, "0");
        return Some(habit.error(
            Code::ForeignLiteral,
            "C-Minus has no strings or characters",
            "`output` prints only integers",
        ));
    }
    let start =
        if scene.touches(0) && scene.text(-1).starts_with(|c: char| c.is_ascii_digit()) { -1 } else { 0 };
    let number = scene.word_at(start, |c| c.is_ascii_alphanumeric() || c == '.');
    let habit = scene.replace_text(start, number.len(), "0");
    let is_real = number.parse::<f64>().is_ok() && number.contains('.');
    if is_real {
        let advice = "round it, or work in smaller units, such as 314 hundredths for 3.14";
        Some(habit.error(
            Code::ForeignLiteral,
            format!("C-Minus has only integers, and {} is not one", quoted(number)),
            advice,
        ))
    } else if start < 0 && number.to_ascii_lowercase().starts_with("0x") {
        Some(habit.error(
            Code::ForeignLiteral,
            "C-Minus has no hexadecimal numbers",
            "write the integer in decimal",
        ))
    } else {
        None
    }
}

/// Each with something of ours that can stand in its place, and advice. Longer ones come first.
#[rustfmt::skip]
const OPERATORS: &[(&[&str], &str, &str)] = &[
    (&["++", "--"], "", "write it out: `i = i + 1` or `i = i - 1`"),
    (&["+=", "-=", "*=", "/=", "%="], "=", "write it out: for `x += 2`, write `x = x + 2`"),
    (&["&&"], "", "nest two `if` statements, or multiply the comparisons: `(a < b) * (c < d)`"),
    (&["||"], "", "use `else if`, or add the comparisons: `(a < b) + (c < d)`"),
    (&["<<", ">>"], "*", "multiply or divide by a power of two"),
    (&["<>"], "!=", "write `!=`"),
    (&["=<"], "<=", "write `<=`"),
    (&["=>"], ">=", "write `>=`"),
    (&[":="], "=", "assign with `=`"),
    (&["%"], "*", "for the remainder of `a` by `b`, write `a - a / b * b`"),
    (&["!"], "", "for `!x`, write `x == 0`, or reverse the comparison"),
];

fn operator(scene: &Scene) -> Option<Habit> {
    for &(signs, stand_in, advice) in OPERATORS {
        for (sign, start) in signs.iter().flat_map(|sign| STARTS.map(|start| (*sign, start))) {
            let is_ours = scene.text(start) == "!=";
            if is_ours || !scene.rest(start).starts_with(sign) || !scene.reaches_the_error(start, sign.len())
            {
                continue;
            }
            let mut habit = scene.replace_text(start, sign.len(), stand_in);
            // With any operator in its place, the comparisons on both sides would form a chain.
            if matches!(sign, "&&" | "||") {
                let end = scene.end_of(start + 2, &[")", ";", ",", "]"])?;
                habit = habit.up_to(end);
            }
            return Some(habit.error(Code::ForeignOperator, format!("C-Minus has no `{sign}`"), advice));
        }
    }
    None
}
