//! Statements and expressions as C has them.

use super::{Recognise, allow, open_parenthesis};
use crate::cminus::variations::Variation;
use crate::diagnostic::{Code, quoted};
use crate::nearest::slip;
use crate::syntax::recovery::{Habit, Scene};

pub const ALL: &[Recognise] = &[
    misspelt_keyword,
    for_loop,
    do_loop,
    repeat_loop,
    word_of_another_language,
    switch,
    sign,
    chained_comparison,
    assigned_value,
    outside_function,
];

const COMPARISONS: [&str; 6] = ["<", "<=", ">", ">=", "==", "!="];

/// `whlie (n) {` reads as a call until the statement after it starts.
fn misspelt_keyword(scene: &Scene) -> Option<Habit> {
    let word_place = open_parenthesis(scene, -1).filter(|_| scene.text(-1) == ")")? - 1;
    let word = scene.text(word_place);
    let is_meant = |keyword: &&str| word != *keyword && slip(word, keyword).is_some();
    let keyword = ["if", "while"].into_iter().find(is_meant)?;
    // A call of `it` that lacks its `;` is likelier at the end of a line.
    if !scene.is_name(word_place)
        || (scene.text(0) != "{" && scene.starts_line(0) && !word.eq_ignore_ascii_case(keyword))
    {
        return None;
    }
    let habit = scene.replace(0..0, if keyword == "if" { "; if ( 1 )" } else { ";" }).at(word_place);
    Some(habit.error(
        Code::MisspeltKeyword,
        format!("{} is not a keyword", quoted(word)),
        &format!("did you mean `{keyword}`?"),
    ))
}

/// Up to its first `;` it reads as a call, so it is finished as one.
fn for_loop(scene: &Scene) -> Option<Habit> {
    let opener = open_parenthesis(scene, 0).filter(|&opener| scene.text(opener - 1) == "for")?;
    let closer = scene.end_of(0, &[")"])?;
    let habit = scene.replace(0..closer + 1, ") ;").at(opener - 1);
    let advice = "use `while`: `i = 0; while (i < n) { ... i = i + 1; }`";
    Some(habit.error(Code::ForeignStatement, "C-Minus has no `for` loop", advice))
}

fn do_loop(scene: &Scene) -> Option<Habit> {
    if scene.text(-1) != "do" {
        return None;
    }
    let advice = "write the body once before a `while` loop, or start the loop with a test that is true";
    Some(scene.replace(-1..0, "").error(Code::ForeignStatement, "C-Minus has no `do` loop", advice))
}

fn repeat_loop(scene: &Scene) -> Option<Habit> {
    if scene.text(-1) != "repeat" {
        return None;
    }
    let until = (0..Scene::MAX_LENGTH).find(|&place| scene.text(place) == "until")?;
    let end = if scene.text(until + 1) == "(" {
        scene.end_of(until + 2, &[")"])?
    } else {
        scene.end_of(until, &[";"])?
    };
    let advice = "use `while`, with the opposite test, and make sure that it is true at first";
    Some(scene.replace(-1..end + 1, ";").at(-1).error(
        Code::ForeignStatement,
        "C-Minus has no `repeat` loop",
        advice,
    ))
}

/// Each reads as a name, so the error comes a token later.
const WORDS_AROUND_BLOCKS: [&str; 9] =
    ["begin", "end", "then", "endif", "fi", "endwhile", "wend", "done", "od"];

fn word_of_another_language(scene: &Scene) -> Option<Habit> {
    let word = scene.text(-1);
    let starts_statement = matches!(scene.text(-2), ";" | "{" | "}" | ")" | "else");
    if !starts_statement || !WORDS_AROUND_BLOCKS.contains(&word) {
        return None;
    }
    let (stand_in, advice) = match word {
        "begin" => ("{", "group statements with `{` and `}`"),
        "end" if scene.has_said("C-Minus has no `begin`") => ("}", "group statements with `{` and `}`"),
        _ => ("", "remove it: `if` and `while` control one statement, and `{` and `}` make one of several"),
    };
    Some(scene.replace(-1..0, stand_in).once().error(
        Code::ForeignStatement,
        format!("C-Minus has no `{word}`"),
        advice,
    ))
}

fn switch(scene: &Scene) -> Option<Habit> {
    let opener = open_parenthesis(scene, -1).filter(|&opener| scene.text(opener - 1) == "switch")?;
    let closer = scene.end_of(1, &["}"]).filter(|_| scene.text(0) == "{")?;
    let habit = scene.replace(0..closer + 1, ";").at(opener - 1);
    Some(habit.error(
        Code::ForeignStatement,
        "C-Minus has no `switch`",
        "test each case with `if` and `else if`",
    ))
}

/// `-1`
fn sign(scene: &Scene) -> Option<Habit> {
    let has_operand = scene.is_name(1) || scene.text(1).starts_with(|c: char| c == '(' || c.is_ascii_digit());
    if !scene.expects("(") || scene.expects("+") || !has_operand {
        return None;
    }
    let habit = scene.replace(0..1, "");
    match scene.text(0) {
        "-" => {
            let advice = "for `-x`, write `0 - x`, or `(0 - x)` after an operator";
            let habit = habit.error(Code::ForeignOperator, "C-Minus has no unary `-`", advice);
            Some(habit.note(allow(Variation::UnaryMinus.name())))
        }
        "+" if matches!(scene.text(-1), "=" | "(" | "," | "return") => {
            Some(habit.error(Code::ForeignOperator, "C-Minus has no unary `+`", "leave it out"))
        }
        _ => None,
    }
}

/// `a < b < c`. Only after a comparison does `+` fit where `<` does not.
fn chained_comparison(scene: &Scene) -> Option<Habit> {
    if !COMPARISONS.contains(&scene.text(0)) || !scene.expects("+") {
        return None;
    }
    let advice = "for `a < b < c`, write `if (a < b) if (b < c) ...`; to compare the 1 or 0 itself, write `(a < b) < c`";
    Some(scene.replace(0..1, "+").error(Code::ChainedComparison, "comparisons cannot be chained", advice))
}

/// `a + b = 1` and `f() = 1`
fn assigned_value(scene: &Scene) -> Option<Habit> {
    if scene.text(0) != "=" || !scene.expects("+") || scene.starts_line(-1) && scene.text(-2) != ";" {
        return None;
    }
    let message = "only a variable or an element of an array can be assigned to";
    Some(scene.replace(0..1, "+").error(Code::UnexpectedToken, message, "to compare, write `==`"))
}

/// `int n; n = 1;`
fn outside_function(scene: &Scene) -> Option<Habit> {
    let is_at_top = scene.expects("int") && !scene.expects(";") && scene.text(-1) == ";";
    if !is_at_top || !scene.is_name(0) || scene.text(1) != "=" {
        return None;
    }
    let habit = scene.replace(0..scene.end_of(0, &[";"])? + 1, "").at(0);
    Some(habit.error(Code::UnexpectedToken, "a statement must be inside a function", "move it into `main`"))
}
