//! What people who know Pascal write in PL/0. The token that does not fit has the number 0.

use crate::diagnostic::Code;
use crate::syntax::recovery::{Habit, Scene};

/// What ends a statement or a section.
const ENDS: &[&str] = &[";", "end", ".", ""];

pub fn recognise(scene: &Scene) -> Vec<Habit> {
    [late_section(scene), else_branch(scene)].into_iter().flatten().collect()
}

fn late_section(scene: &Scene) -> Option<Habit> {
    let word = scene.text(0);
    if !matches!(word, "const" | "var") || scene.text(-1) != ";" || !scene.expects("procedure") {
        return None;
    }
    let advice =
        "a block has at most one `const` section, then at most one `var` section, and then its procedures";
    let habit = scene.replace(0..scene.end_of(0, ENDS)? + 1, "").at(0);
    Some(habit.error(Code::UnexpectedToken, format!("this `{word}` section comes too late"), advice))
}

/// To the scanner `else` is a name, so after a `;` the error comes a token later.
fn else_branch(scene: &Scene) -> Option<Habit> {
    let place = [0, -1].into_iter().find(|&place| scene.text(place).eq_ignore_ascii_case("else"))?;
    if scene.text(place + 1) == ":=" {
        return None;
    }
    let habit = scene.replace(place..scene.end_of(0, ENDS)?, "").at(place);
    Some(habit.error(
        Code::ForeignStatement,
        "PL/0 has no `else`",
        "write a second `if`, with the opposite condition",
    ))
}
