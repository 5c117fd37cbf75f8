//! What people who know Pascal write in PL/0. The token that does not fit has the number 0.

use crate::diagnostic::Code;
use crate::syntax::recovery::{Habit, Scene};

/// How far a construct is followed, in tokens.
const MAX_LENGTH: isize = 500;

pub fn recognise(scene: &Scene) -> Vec<Habit> {
    [late_section(scene), else_branch(scene)].into_iter().flatten().collect()
}

/// The place of the token that ends the statement or the section around the error.
fn end_of_construct(scene: &Scene) -> Option<isize> {
    let mut depth = 0;
    for place in 0..MAX_LENGTH {
        match scene.text(place) {
            ";" | "end" | "." | "" if depth == 0 => return Some(place),
            "begin" => depth += 1,
            "end" => depth -= 1,
            _ => {}
        }
    }
    None
}

fn late_section(scene: &Scene) -> Option<Habit> {
    let word = scene.text(0);
    if !matches!(word, "const" | "var") || scene.text(-1) != ";" || !scene.expects("procedure") {
        return None;
    }
    let advice =
        "a block has at most one `const` section, then at most one `var` section, and then its procedures";
    let habit = scene.replace(0..end_of_construct(scene)? + 1, "").at(0);
    Some(habit.error(Code::UnexpectedToken, format!("this `{word}` section comes too late"), advice))
}

/// To the scanner `else` is a name, so after a `;` the error comes a token later.
fn else_branch(scene: &Scene) -> Option<Habit> {
    let place = [0, -1].into_iter().find(|&place| scene.text(place).eq_ignore_ascii_case("else"))?;
    if scene.text(place + 1) == ":=" {
        return None;
    }
    let habit = scene.replace(place..end_of_construct(scene)?, "").at(place);
    Some(habit.error(
        Code::ForeignStatement,
        "PL/0 has no `else`",
        "write a second `if`, with the opposite condition",
    ))
}
