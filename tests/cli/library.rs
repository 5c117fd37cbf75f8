//! The library, used from outside the crate.

use tinyc::symtab::ScopeId;
use tinyc::{pascal, tiny};

#[test]
fn tiny_records_symbols_types_and_children() {
    let (tree, _) = tiny::parse("read n; if n < 2 then m := n end");
    let (analysis, _) = tiny::check(&tree);
    let listed = analysis
        .symbols()
        .map(|symbol| (symbol.name, symbol.id.number(), symbol.scope, symbol.declared.range()));
    assert_eq!(Vec::from_iter(listed), [("n", 0, ScopeId::GLOBAL, 5..6), ("m", 1, ScopeId::GLOBAL, 22..23)]);

    let [_, conditional] = tree.children(tiny::AnyNode::Program)[..] else { panic!() };
    let [tiny::AnyNode::Expression(test), tiny::AnyNode::Statement(_)] = tree.children(conditional)[..]
    else {
        panic!()
    };
    let tiny::Expression::Binary(_, left, right) = tree.expression(test) else { panic!() };
    let parts = [left, right, test];
    let types = parts.iter().map(|&part| analysis.type_of(part));
    assert_eq!(Vec::from_iter(types), [tiny::Type::Integer, tiny::Type::Integer, tiny::Type::Boolean]);
    let tiny::Expression::Variable(name) = tree.expression(parts[0]) else { panic!() };
    assert_eq!(analysis.symbol(name), analysis.symbols().next());
    assert!(format!("{tree:?}").contains("Number(2), Binary(Less, ExpressionId(0), ExpressionId(1))"));
}

#[test]
fn pascal_does_the_same() {
    let source = "var x: real; procedure p(x: char); begin write(x) end; begin p('a'); x := 1 end.";
    let (tree, _) = pascal::parse(source, pascal::Dialect::Classroom);
    let (analysis, _) = pascal::check(&tree);
    let listed = analysis.symbols().map(|symbol| (symbol.name, symbol.scope.map(ScopeId::number)));
    assert_eq!(Vec::from_iter(listed), [("x", Some(0)), ("p", Some(0)), ("x", Some(1))]);

    let (mut pending, mut uses) = (vec![pascal::AnyNode::Program], Vec::new());
    while let Some(node) = pending.pop() {
        if let pascal::AnyNode::Expression(id) = node
            && let pascal::ExpressionKind::Name(name) = tree[id].kind
        {
            uses.push((analysis.describe(analysis.type_of(id)), analysis.symbol(name).unwrap().id));
        }
        pending.extend(tree.children(node));
    }
    let ids = Vec::from_iter(analysis.symbols().map(|symbol| symbol.id));
    assert_eq!(uses, [("real".to_owned(), ids[0]), ("char".to_owned(), ids[2])]);
}

#[test]
fn a_diagnostic_is_rendered_even_against_the_wrong_text() {
    let (_, errors) = tiny::parse("read x; write x +");
    for text in ["", "ééééééééééé"] {
        assert!(tinyc::render("p.tny", text, &errors).starts_with("error[E0202]"));
    }
}

#[test]
fn a_listing_is_what_the_command_prints() {
    let source = "read n;\r\n{ é } write n\u{7} + 1";
    assert_eq!(tiny::scan(source).listing(source), crate::support::tinyc("--tokens", source).out);
    let source = "begin {$IFDEF NEVER} what? {$ENDIF} write('a\tb') end. That's all";
    let listing = pascal::scan(source, pascal::Dialect::Classroom).listing(source);
    assert_eq!(listing, crate::support::tinyc("--lang pascal --tokens", source).ok());
    assert!(listing.contains("what") && !listing.contains("ERROR"));
}
