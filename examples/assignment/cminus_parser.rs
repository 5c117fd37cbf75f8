//! The tests of C-Minus's parser. A tree is shown as text again, with brackets around each operation.

use tinyc::cminus::{
    self, Block, Declaration, Expression, ExpressionId, Shape, StatementId, StatementKind, Tree, Variable,
    Variation, Variations,
};

use crate::Test;
use crate::score::compare;

pub const TESTS: &[Test] = &[
    ("a variable", || parses("int x;", "Int x")),
    ("several variables, and arrays", || parses("int v[10]; void y;", "Int v[10] Void y")),
    ("a function with no parameters", || parses("void main(void) { }", "Void main() {}")),
    ("parameters", || {
        parses(
            "int f(int a, int b[], void c) { } int g(void d) { }",
            "Int f(Int a, Int b[], Void c) {} Int g(Void d) {}",
        )
    }),
    ("a block", || in_main("int a; int b[2]; ; { int c; } ;", "Int a Int b[2] ; {Int c} ;")),
    ("numbers, names and elements", || in_main("42; x; v[v[0]];", "42 x v[v[0]]")),
    ("each operator", || {
        for operator in ["+", "-", "*", "/", "<", "<=", ">", ">=", "==", "!="] {
            in_main(&format!("a {operator} 1;"), &format!("(a {operator} 1)"));
        }
    }),
    ("precedence", || in_main("1 + 2 * 3 < 4 / (5 - 6);", "((1 + (2 * 3)) < (4 / (5 - 6)))")),
    ("operators group to the left", || in_main("9 - 2 - 8 / 4 / 2;", "((9 - 2) - ((8 / 4) / 2))")),
    ("calls", || in_main("f(); f(1, g(2, 3), v);", "f() f(1, g(2, 3), v)")),
    ("assignments group to the right", || in_main("a = v[i] = b + 1;", "(a = (v[i] = (b + 1)))")),
    ("`while` and `return`", || in_main("while (a) return; return b;", "[while a return] return b")),
    ("an `else` belongs to the nearest `if`", || {
        in_main("if (a) if (b) c; else d;", "[if a [if b c else d]]")
    }),
    ("only a variable or an element is assigned to", || {
        refuses(&["(a) = 1;", "f() = 1;", "a + b = 1;", "1 = a;"])
    }),
    ("other wrong programs are refused", || {
        refuses(&["a < b < c;", "f(1,);", "a; int b;", "if a b;", "-1;", "{", "a"])
    }),
    ("the two variations", || {
        let source = "void main() { -a * - -1; }";
        let variations = Variations::default().with(Variation::EmptyParentheses).with(Variation::UnaryMinus);
        compare(source, "Void main() {(-a * --1)}", &program(&cminus::parse_with(source, variations).0));
    }),
    ("spans", || {
        let source = "int f(int n) { return (n + 1) * 2; }";
        let (tree, _) = cminus::parse(source);
        let function = tree.functions().next().expect("there is a function");
        let last = tree.expressions().last().expect("there is an expression");
        let spans = [function.span, tree[function.parameters][0].span, function.body.span, tree.span(last)];
        let expected = format!("{source}|int n|{{ return (n + 1) * 2; }}|(n + 1) * 2");
        compare(source, &expected, &spans.map(|span| &source[span.range()]).join("|"));
    }),
];

#[track_caller]
fn parses(source: &str, expected: &str) {
    let (tree, errors) = cminus::parse(source);
    compare(source, expected, &errors.first().map_or_else(|| program(&tree), |error| error.message.clone()));
}

#[track_caller]
fn in_main(body: &str, expected: &str) {
    parses(&format!("void main(void) {{ {body} }}"), &format!("Void main() {{{expected}}}"));
}

#[track_caller]
fn refuses(bodies: &[&str]) {
    in_main("a = 1;", "(a = 1)");
    for body in bodies {
        let (_, errors) = cminus::parse(&format!("void main(void) {{ {body} }}"));
        compare(body, "an error", if errors.is_empty() { "no error" } else { "an error" });
    }
}

fn program(tree: &Tree) -> String {
    let shown = tree.declarations().iter().map(|declaration| match declaration {
        Declaration::Variable(global) => variable(tree, global),
        Declaration::Function(function) => {
            let parameters =
                Vec::from_iter(tree[function.parameters].iter().map(|each| variable(tree, each)));
            let body = block(tree, &function.body);
            format!("{:?} {}({}) {body}", function.result, tree.name(function.name), parameters.join(", "))
        }
        other => format!("{other:?}"),
    });
    Vec::from_iter(shown).join(" ")
}

fn variable(tree: &Tree, variable: &Variable) -> String {
    let brackets = match variable.shape {
        Shape::Array(Some(length)) => format!("[{length}]"),
        Shape::Array(None) => "[]".to_owned(),
        _ => String::new(),
    };
    format!("{:?} {}{brackets}", variable.specifier, tree.name(variable.name))
}

fn block(tree: &Tree, block: &Block) -> String {
    let variables = tree[block.variables].iter().map(|each| variable(tree, each));
    let statements = tree[block.statements].iter().map(|&each| statement(tree, each));
    format!("{{{}}}", Vec::from_iter(variables.chain(statements)).join(" "))
}

fn statement(tree: &Tree, id: StatementId) -> String {
    match tree.statement(id).kind {
        StatementKind::Empty => ";".to_owned(),
        StatementKind::Expression(value) => expression(tree, value),
        StatementKind::Compound(ref inner) => block(tree, inner),
        StatementKind::If { test, then, otherwise } => {
            let otherwise = otherwise.map_or(String::new(), |id| format!(" else {}", statement(tree, id)));
            format!("[if {} {}{otherwise}]", expression(tree, test), statement(tree, then))
        }
        StatementKind::While { test, body } => {
            format!("[while {} {}]", expression(tree, test), statement(tree, body))
        }
        StatementKind::Return(None) => "return".to_owned(),
        StatementKind::Return(Some(value)) => format!("return {}", expression(tree, value)),
        ref other => format!("{other:?}"),
    }
}

fn expression(tree: &Tree, id: ExpressionId) -> String {
    let show = |id| expression(tree, id);
    match *tree.expression(id) {
        Expression::Number(value) => value.to_string(),
        Expression::Variable(name) => tree.name(name).to_owned(),
        Expression::Element { array, index } => format!("{}[{}]", tree.name(array), show(index)),
        Expression::Call { function, arguments } => {
            format!(
                "{}({})",
                tree.name(function),
                Vec::from_iter(tree[arguments].iter().copied().map(show)).join(", ")
            )
        }
        Expression::Assign { target, value } => format!("({} = {})", show(target), show(value)),
        Expression::Negate(operand) => format!("-{}", show(operand)),
        Expression::Binary(operator, left, right) => {
            format!("({} {} {})", show(left), operator.symbol(), show(right))
        }
        ref other => format!("{other:?}"),
    }
}
