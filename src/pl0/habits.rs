//! What people who know Pascal, C or another course's PL/0 write. The token that does not fit has the number 0.

use super::variations::Variation;
use crate::diagnostic::Code::*;
use crate::diagnostic::{advice, quoted};
use crate::syntax::recovery::{Habit, Scene};

/// What ends a statement or a section.
const ENDS: &[&str] = &[";", "end", ".", ""];

const ALL: &[fn(&Scene) -> Option<Habit>] =
    &[heading, comment, late_section, else_branch, not_equal, bare_io, constant_sign, parameters];

pub fn recognise(scene: &Scene) -> Vec<Habit> {
    ALL.iter().filter_map(|habit| habit(scene)).collect()
}

fn allow(variation: Variation) -> String {
    format!("if your course allows this, {}", advice::allow(variation.name()))
}

/// To the scanner `program` is a name, which could start an assignment.
fn heading(scene: &Scene) -> Option<Habit> {
    if !scene.text(-1).eq_ignore_ascii_case("program") || !scene.text(-2).is_empty() || !scene.is_name(0) {
        return None;
    }
    let end = if scene.starts_line(1) { 1 } else { scene.end_of(0, &[";"])? + 1 };
    let advice = "remove it: a program starts with its declarations, or with its statement";
    Some(scene.replace(-1..end, "").at(-1).certain().error(
        ForeignDeclaration,
        "PL/0 has no `program` heading",
        advice,
    ))
}

fn comment(scene: &Scene) -> Option<Habit> {
    let kinds = [("{", "}", Variation::BraceComments), ("/*", "*/", Variation::CComments)];
    for (opener, closer, variation) in kinds {
        let Some(place) = [0, -1].into_iter().find(|&place| scene.rest(place).starts_with(opener)) else {
            continue;
        };
        let length = opener.len() + scene.rest(place)[opener.len()..].find(closer)? + closer.len();
        let message = format!("PL/0 has no comments in `{opener} {closer}`");
        let habit = scene.replace_text(place, length, "").comment();
        return Some(habit.error(ForeignComment, message, "write `(* like this *)`").note(allow(variation)));
    }
    None
}

fn late_section(scene: &Scene) -> Option<Habit> {
    let word = scene.text(0);
    if !matches!(word, "const" | "var") || !scene.is_name(1) {
        return None;
    }
    let end = scene.end_of(1, ENDS)?;
    let advice = "a block has at most one `const` section, then at most one `var` section, then its procedures, and \
                  then its statement";
    let habit = scene.replace(0..end + isize::from(scene.text(end) == ";"), "").at(0);
    Some(habit.error(UnexpectedToken, format!("this `{word}` section comes too late"), advice))
}

/// To the scanner `else` is a name, so after a `;` the error comes a token later.
fn else_branch(scene: &Scene) -> Option<Habit> {
    let is_else = |&place: &isize| scene.is_name(place) && scene.text(place).eq_ignore_ascii_case("else");
    let place = [0, -1].into_iter().find(is_else)?;
    if scene.text(place + 1) == ":=" {
        return None;
    }
    let habit = scene.replace(place..scene.end_of(0, ENDS)?, "").at(place);
    let advice = "write a second `if`, with the opposite condition";
    Some(habit.error(ForeignStatement, "PL/0 has no `else`", advice).note(allow(Variation::Else)))
}

fn not_equal(scene: &Scene) -> Option<Habit> {
    if scene.text(0) != ">" || !scene.rest(-1).starts_with("<>") {
        return None;
    }
    let habit = scene.replace(-1..1, "#").certain().error(ForeignOperator, "PL/0 has no `<>`", "write `#`");
    Some(habit.note(allow(Variation::NotEqual)))
}

fn bare_io(scene: &Scene) -> Option<Habit> {
    let keyword = scene.text(-1);
    if !matches!(keyword, "read" | "write")
        || scene.text(0) == "("
        || scene.text(scene.end_of(0, &[ENDS, &[","]].concat())?) == ","
    {
        return None;
    }
    let habit = scene.replace(-1..0, if keyword == "read" { "?" } else { "!" }).at(-1);
    let message = format!("{} needs brackets", quoted(keyword));
    Some(habit.error(MissingToken, message, &format!("write `{keyword}(x)`")).note(allow(Variation::BareIo)))
}

fn constant_sign(scene: &Scene) -> Option<Habit> {
    if scene.text(0) != ":=" || !scene.expects("=") || scene.expects("<") {
        return None;
    }
    Some(scene.replace(0..1, "=").certain().error(
        AssignOrEqual,
        "a constant is defined with `=`",
        "write `const n = 1`",
    ))
}

/// `procedure p(a, b)` and `call p(1, 2)`
fn parameters(scene: &Scene) -> Option<Habit> {
    if scene.text(0) != "(" || !matches!(scene.text(-2), "procedure" | "call") {
        return None;
    }
    let habit = scene.replace(0..scene.end_of(1, &[")"])? + 1, "").once();
    Some(habit.error(
        ForeignDeclaration,
        "a PL/0 procedure has no parameters",
        "pass values in variables of an outer block",
    ))
}
