//! What people who know C write, and what C-Minus has instead.
//!
//! These are tried only where the parser is stuck. Each looks at the tokens around that place, which has the
//! number 0, and says which of them to replace so that parsing can go on.

mod declarations;
mod statements;
mod words;

use crate::diagnostic::advice;
use crate::syntax::recovery::{Habit, Scene};

pub fn recognise(scene: &Scene) -> Vec<Habit> {
    let all = words::ALL.iter().chain(declarations::ALL).chain(statements::ALL);
    all.filter_map(|recognise| recognise(scene)).collect()
}

type Recognise = fn(&Scene) -> Option<Habit>;

/// The place of the `(` that is still open at `place`, within one statement.
fn open_parenthesis(scene: &Scene, place: isize) -> Option<isize> {
    let mut depth = 0;
    for before in (place - Scene::MAX_LENGTH..place).rev() {
        match scene.text(before) {
            "(" if depth == 0 => return Some(before),
            "(" => depth -= 1,
            ")" => depth += 1,
            ";" | "{" | "}" | "" => return None,
            _ => {}
        }
    }
    None
}

fn is_type(scene: &Scene, place: isize) -> bool {
    matches!(scene.text(place), "int" | "void")
}

/// Whether a declaration of a name starts at `place`.
fn declares(scene: &Scene, place: isize) -> bool {
    is_type(scene, place) && scene.is_name(place + 1)
}

fn allow(flags: &str) -> String {
    format!("if your course allows this, {}", advice::allow(flags))
}
