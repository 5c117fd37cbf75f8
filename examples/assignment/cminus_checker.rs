//! The tests of C-Minus's checker. A diagnostic is shown as its code and the text that it points at.

use tinyc::cminus;

use crate::Test;
use crate::score::compare;

pub const TESTS: &[Test] = &[
    ("`main` is declared", || declares("void main(void) { }", "main 0 () -> void")),
    ("global variables", || {
        declares("int n; int v[3]; int main(void) { }", "n 0 int, v 0 int[3], main 0 () -> int")
    }),
    ("parameters and locals share a scope", || {
        let source = "void f(int a, int b[]) { int c; } void main(void) { }";
        declares(source, "f 0 (int, int[]) -> void, a 1 int, b 1 int[], c 1 int, main 0 () -> void")
    }),
    ("blocks open and close scopes", || {
        declares(
            "void main(void) { { int a; } if (1) { int b; } else { int c; } }",
            "main 0 () -> void, a 2 int, b 3 int, c 4 int",
        );
        in_main("{ int a; } a = 1;", "E0401 a");
    }),
    ("names in every place", || {
        in_main(
            "while (a) if (b) v[c] = d + e; else output(h);",
            "E0401 a, E0401 b, E0401 c, E0401 d, E0401 e, E0401 h",
        )
    }),
    ("each expression has a type", || {
        let source = "int v[2]; int f(int a[]) { return a[0]; } void main(void) { output(v[0] = f(v)); }";
        let (tree, _) = cminus::parse(source);
        let (analysis, _) = cminus::check(&tree);
        let types = Vec::from_iter(tree.expressions().map(|id| analysis.type_of(id).to_string()));
        compare(source, "int int int int int[2] int int void", &types.join(" "));
    }),
    ("a function may call itself", || reports("int f(int n) { return f(n); } void main(void) { }", "")),
    ("the rule about `main`", || {
        reports("void main(void) { } int late;", "E0801 late");
        reports("void other(void) { }", "E0801 other");
        reports("void main(int n) { }", "E0801 int n");
    }),
    ("no variable is `void`", || {
        reports("void a; void f(void b) { void c[1]; } void main(void) { }", "E0802 a, E0802 b, E0802 c")
    }),
    ("an array with no elements", || in_main("int w[0];", "W0803 w")),
    ("subscripts", || in_main("n[0] = 1; v[v] = 1;", "E0806 n, E0805 v")),
    ("operands and conditions", || {
        in_main("if (v) n = 1 + f; while (none()) n = v < 1;", "E0805 v, E0805 f, E0805 none(), E0805 v")
    }),
    ("assignments", || in_main("v = 1; f = 1; n = none(); n = v[0] = 2;", "E0808 v, E0808 f, E0805 none()")),
    ("calls", || in_main("n(); f(1); none(); f(1, v);", "E0807 n, E0803 f")),
    ("arguments", || in_main("f(v, v); f(1, v[0]); output(none());", "E0805 v, E0804 v[0], E0805 none()")),
    ("`return`", || {
        reports("int f(void) { return; } void main(void) { return 1; }", "E0809 return;, E0809 return 1;");
        reports("int v[1]; int main(void) { return v; }", "E0805 v");
    }),
    ("one mistake gives one error", || in_main("void x; x[0] = x(1) + x; f(y, y);", "E0802 x, E0401 y")),
];

/// Each symbol is shown with the number of its scope, and its type.
#[track_caller]
fn declares(source: &str, expected: &str) {
    let (analysis, _) = cminus::check(&cminus::parse(source).0);
    let shown = analysis.symbols().map(|symbol| {
        let scope = symbol.scope.map_or(0, |scope| scope.number());
        format!("{} {scope} {}", symbol.name, analysis.describe(symbol))
    });
    compare(source, expected, &Vec::from_iter(shown).join(", "));
}

#[track_caller]
fn in_main(body: &str, expected: &str) {
    let globals = "int n; int v[2]; void none(void) { } int f(int p, int q[]) { return p; }";
    reports(&format!("{globals} void main(void) {{ {body} }}"), expected);
}

#[track_caller]
fn reports(source: &str, expected: &str) {
    let (tree, _) = cminus::parse(source);
    let (analysis, diagnostics) = cminus::check(&tree);
    assert!(analysis.symbols().next().is_some(), "nothing was declared");
    let shown =
        diagnostics.iter().map(|found| format!("{} {}", found.code.id(), &source[found.span.range()]));
    compare(source, expected, &Vec::from_iter(shown).join(", "));
}
