//! Declarations as C has them.

use super::{Recognise, allow, declares, is_type, open_parenthesis};
use crate::cminus::variations::Variation;
use crate::diagnostic::Code::ForeignDeclaration;
use crate::diagnostic::quoted;
use crate::nearest::slip;
use crate::syntax::recovery::{Habit, Scene};

pub const ALL: &[Recognise] = &[
    unknown_type,
    missing_type,
    inner_function,
    prototype,
    empty_parentheses,
    initial_value,
    several_names,
    pointer,
    brackets,
    late_declaration,
];

const C_TYPES: [&str; 9] = ["bool", "boolean", "char", "double", "float", "long", "real", "short", "string"];
const C_QUALIFIERS: [&str; 5] = ["const", "extern", "signed", "static", "unsigned"];

/// `bool b;`. In a body the first word fits, as the start of a statement.
fn unknown_type(scene: &Scene) -> Option<Habit> {
    let start = if scene.expects("int") { 0 } else { -1 };
    let word = scene.text(start);
    let starts_declaration = matches!(scene.text(start - 1), "" | ";" | "{" | "}" | "(" | ",");
    if !scene.is_name(start) || !starts_declaration || scene.starts_line(start + 1) {
        return None;
    }
    if is_type(scene, start + 1) && (C_QUALIFIERS.contains(&word) || C_TYPES.contains(&word)) {
        let habit = scene.replace(start..start + 1, "").once();
        return Some(habit.error(
            ForeignDeclaration,
            format!("C-Minus has no {}", quoted(word)),
            "remove it",
        ));
    }
    let is_misspelt = ["int", "void", "return", "else"].iter().any(|keyword| slip(word, keyword).is_some());
    let is_likely = C_TYPES.contains(&word) || C_QUALIFIERS.contains(&word) || (start == 0 && !is_misspelt);
    if !is_likely || !scene.is_name(start + 1) {
        return None;
    }
    let message = format!("{} is not a type of C-Minus", quoted(word));
    let advice = "a variable is an `int` or an array of them; for true and false, use 1 and 0";
    Some(scene.replace(start..start + 1, "int").once().error(ForeignDeclaration, message, advice))
}

/// `main(void) {` and `f(a, b) {`
fn missing_type(scene: &Scene) -> Option<Habit> {
    if !scene.is_name(0)
        || !scene.expects("int")
        || scene.expects(";")
        || slip(scene.text(0), "void").is_some()
    {
        return None;
    }
    let is_function = scene.text(1) == "(" && scene.text(scene.end_of(2, &[")"])? + 1) == "{";
    let is_parameter = matches!(scene.text(-1), "(" | ",") && matches!(scene.text(1), "," | ")" | "[");
    let message = format!("{} has no type", quoted(scene.text(0)));
    let habit = scene.replace(0..0, "int").at(0);
    if is_function {
        Some(habit.error(ForeignDeclaration, message, "put `int` before it, or `void` if it has no result"))
    } else if is_parameter {
        Some(habit.error(ForeignDeclaration, message, "put `int` before each parameter"))
    } else {
        None
    }
}

/// `int f(int n);`, `int f(int);` and `int f();`
fn prototype(scene: &Scene) -> Option<Habit> {
    let opener = open_parenthesis(scene, if scene.text(0) == ";" { -1 } else { 0 })?;
    let closer = scene.end_of(opener + 1, &[")"])?;
    if !declares(scene, opener - 2) || scene.text(closer + 1) != ";" || scene.text(closer + 2) == "{" {
        return None;
    }
    let rest_of_heading = match scene.text(-1) {
        ")" => "{ }",
        "(" => "void ) { }",
        _ => "x ) { }",
    };
    let habit = scene.replace(0..closer + 2, rest_of_heading).at(opener - 1);
    let advice = "declare a function once, with its body, above the functions that call it";
    Some(habit.error(ForeignDeclaration, "C-Minus has no prototypes", advice))
}

/// `void main(void) { int f(void) { } }`. Only a `}` that is left over after it shows that no `}` is missing before it.
fn inner_function(scene: &Scene) -> Option<Habit> {
    let start = if scene.text(0) == "(" { -2 } else { 0 };
    if !declares(scene, start) || scene.text(start + 2) != "(" {
        return None;
    }
    let parenthesis = scene.end_of(start + 3, &[")"]).filter(|&place| scene.text(place + 1) == "{")?;
    let brace = scene.end_of(parenthesis + 2, &["}"])?;
    scene.end_of(brace + 1, &["}"])?;
    // Where variables may still be declared, it is read as one.
    let habit = scene.replace(0..brace + 1, ";").at(start + 1);
    let advice = "move it out, above the function that holds it";
    Some(habit.error(ForeignDeclaration, "a function cannot be declared inside another", advice))
}

/// `void main()`
fn empty_parentheses(scene: &Scene) -> Option<Habit> {
    if scene.text(0) != ")" || scene.text(-1) != "(" || !scene.expects("void") {
        return None;
    }
    let habit = scene.replace(0..0, "void").certain();
    let message = "a function with no parameters has `void` between its parentheses";
    Some(
        habit
            .error(ForeignDeclaration, message, "write `(void)`")
            .note(allow(Variation::EmptyParentheses.name())),
    )
}

/// Whether a variable's name, or its `]`, has just been read in its declaration.
fn is_after_declared_name(scene: &Scene) -> bool {
    scene.expects(";") && !scene.expects("+")
}

/// `int n = 0;`
fn initial_value(scene: &Scene) -> Option<Habit> {
    if scene.text(0) != "="
        || !is_after_declared_name(scene)
        || scene.expects("if")
        || scene.text(-1) == "return"
    {
        return None;
    }
    let end = scene.end_of(1, &[";", ","])?;
    let advice = "declare it here, and assign to it in a statement after all the declarations";
    Some(scene.replace(0..end, "").error(
        ForeignDeclaration,
        "a declaration cannot give an initial value",
        advice,
    ))
}

/// `int a, b;`
fn several_names(scene: &Scene) -> Option<Habit> {
    if scene.text(0) != "," || !is_after_declared_name(scene) || !scene.is_name(1) {
        return None;
    }
    let habit = scene.replace(0..1, "; int").once();
    Some(habit.error(ForeignDeclaration, "a declaration has only one name", "write `int a; int b;`"))
}

/// `int *p`
fn pointer(scene: &Scene) -> Option<Habit> {
    if !matches!(scene.text(0), "*" | "&") || !is_type(scene, -1) {
        return None;
    }
    let advice = "an array is passed by reference: declare the parameter as `int a[]`";
    Some(scene.replace(0..1, "").error(ForeignDeclaration, "C-Minus has no pointers", advice))
}

/// `int v[n];`, `int m[2][3];` and the parameter `int v[10]`
fn brackets(scene: &Scene) -> Option<Habit> {
    if scene.text(0) == "[" && scene.text(-1) == "]" {
        let habit = scene.replace(0..scene.end_of(1, &["]"])? + 1, "").once();
        let advice = "use one longer array: for row `r` and column `c`, write `m[r * width + c]`";
        return Some(habit.error(ForeignDeclaration, "an array has only one dimension", advice));
    }
    let opener = if scene.text(-1) == "[" { -1 } else { -2 };
    if scene.text(opener) != "[" || !scene.is_name(opener - 1) || scene.expects("(") || scene.expects("+") {
        return None;
    }
    let closer = scene.end_of(opener + 1, &["]"])?;
    Some(if opener == -1 && scene.expects("]") {
        let advice = "write `[]`, and pass the length as another parameter";
        scene.replace(0..closer, "").error(ForeignDeclaration, "an array parameter has no length", advice)
    } else {
        let message = "the length of an array must be one number";
        scene.replace(opener + 1..closer, "1").error(
            ForeignDeclaration,
            message,
            "write it out, as in `int v[10];`",
        )
    })
}

/// `x = 1; int y;`
fn late_declaration(scene: &Scene) -> Option<Habit> {
    if !scene.expects("while") {
        return None;
    }
    let mut end = 0;
    while declares(scene, end) && end < Scene::MAX_LENGTH {
        // A function here means that the one before it has lost its `}`.
        if scene.text(end + 2) == "(" {
            return None;
        }
        end = scene.end_of(end, &[";"])? + 1;
    }
    if end == 0 {
        return None;
    }
    let advice = "in a block, all declarations come before the first statement; move this up, after the `{`";
    Some(scene.replace(0..end, ";").at(0).error(
        ForeignDeclaration,
        "a declaration cannot follow a statement",
        advice,
    ))
}
