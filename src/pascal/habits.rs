//! Parts of Free Pascal that tinyc lacks, recognised from the tokens around a syntax error. That place has the number 0.

use crate::diagnostic::Code;
use crate::syntax::recovery::{Habit, Scene};

pub fn recognise(scene: &Scene) -> Vec<Habit> {
    let all = [power, default_value, numbered_value, untyped_file, absolute, dotted_unit];
    all.into_iter().filter_map(|recognise| recognise(scene)).collect()
}

fn unsupported(habit: Habit, what: &str, advice: &str) -> Option<Habit> {
    Some(habit.error(Code::Unsupported, format!("{what} is not supported"), advice).once())
}

fn is_word(scene: &Scene, place: isize, word: &str) -> bool {
    scene.text(place).eq_ignore_ascii_case(word)
}

/// `2 ^ 3` and `x ^ 2`. After a name the `^` fits, as it would after a pointer.
fn power(scene: &Scene) -> Option<Habit> {
    let caret = [0, -1].into_iter().find(|&place| scene.text(place) == "^")?;
    let starts_operand = scene.text(caret + 1).starts_with(|c: char| c == '(' || c.is_ascii_digit())
        || scene.is_name(caret + 1);
    if !starts_operand || !scene.expects("*") || scene.starts_line(caret + 1) {
        return None;
    }
    let advice = "for a power, write `sqr(a)`, or `power(a, b)` with `uses math`";
    Some(scene.replace(caret..caret + 1, "*").error(
        Code::ForeignOperator,
        "in Pascal `^` follows a pointer, and is no operator",
        advice,
    ))
}

/// `(size: integer = 3)`
fn default_value(scene: &Scene) -> Option<Habit> {
    if scene.text(0) != "=" || scene.text(-2) != ":" || !scene.expects(")") || !scene.expects(";") {
        return None;
    }
    let habit = scene.replace(0..scene.end_of(0, &[";", ")"])?, "");
    unsupported(habit, "a default value for a parameter", "give the argument in each call")
}

/// `(up = 1, left = 4)`
fn numbered_value(scene: &Scene) -> Option<Habit> {
    let is_in_list = matches!(scene.text(-2), "(" | ",") && scene.expects(",") && scene.expects(")");
    if scene.text(0) != "=" || !scene.is_name(-1) || !is_in_list || scene.expects(":") {
        return None;
    }
    let habit = scene.replace(0..scene.end_of(0, &[",", ")"])?, "");
    unsupported(
        habit,
        "an enumeration with numbers for its values",
        "its values count from 0; for other numbers, use constants",
    )
}

/// `var f: file;`
fn untyped_file(scene: &Scene) -> Option<Habit> {
    if scene.text(-1) != "file" || !matches!(scene.text(0), ";" | ")" | "end") {
        return None;
    }
    unsupported(scene.replace(-1..0, "x"), "a file without a type", "write `file of byte`, or `text`")
}

/// `var b: char absolute a;`
fn absolute(scene: &Scene) -> Option<Habit> {
    if !is_word(scene, 0, "absolute") || !scene.expects(";") || !scene.expects("=") {
        return None;
    }
    let habit = scene.replace(0..scene.end_of(0, &[";"])?, "");
    unsupported(habit, "`absolute`", "to see the same bytes as two types, use a record with variants")
}

/// `uses System.SysUtils;`
fn dotted_unit(scene: &Scene) -> Option<Habit> {
    let is_in_list =
        |&place: &isize| !is_word(scene, place, "uses") && (scene.is_name(place) || scene.text(place) == ",");
    let before_list = (-Scene::MAX_LENGTH..0).rev().find(|place| !is_in_list(place))?;
    if scene.text(0) != "." || !is_word(scene, before_list, "uses") {
        return None;
    }
    let habit = scene.replace(-1..scene.end_of(0, &[",", ";"])?, "x");
    unsupported(
        habit,
        "a unit whose name has a `.`",
        "write only its last part, as in `uses SysUtils`; undeclared names are not reported",
    )
}
