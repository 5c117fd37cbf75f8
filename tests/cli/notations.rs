//! Grammars as handouts print them: read rightly, or with a message.

use serde_json::Value;

use crate::support::{Scratch, TINYC};

fn report(grammar: &str) -> Value {
    Scratch::with(&[("g.ebnf", grammar)]).run(TINYC, "--grammar g.ebnf --sets --format json", "").json()
}

#[test]
fn many_ways_to_write_one_grammar() {
    let expected = report("S -> ( L ) | x\nL -> S L | ε");
    for grammar in [
        "S->(L)|x\nL->SL|eps",
        "S ::== ( L ) ∣ x\nL ::== S L ∣ EPSILON",
        "/* lists */\nS : '(' L ')' // nested\n  | x ;\nL : S L | /* empty */ ;",
        "S := `(` L `)` | x\nL := S*",
        "S = \"(\", L, \")\" | \"x\"; (* ISO *)\nL = {S};",
        "<S> => ( <L> ) | x\n<L> => <S> <L> | <empty>",
        "S ::= \"(\" L \")\" | \"x\"\nL ::= ( S L )?",
        "%empty ^\nS -> ( L ) | x\nL -> S L | ^",
    ] {
        let got = report(grammar);
        for key in ["nullable", "first", "follow", "diagnostics"] {
            assert_eq!(got[key], expected[key], "{key} of {grammar}");
        }
    }
}

#[test]
fn two_honest_readings_get_a_warning_whose_directive_settles_it() {
    for (grammar, directive) in [
        ("S -> a S | $", "%empty $"),
        ("S -> a S | e", "%terminals e"),
        ("S -> a T*  b\nT -> t", "%notation *"),
        ("S -> a Tb\nT -> t", "%letters apart"),
        ("S -> ( a | b )* c", "%brackets notation"),
        ("S -> [a] b", "%brackets notation"),
        ("S -> a -- the start", "%terminals --"),
        ("list -> itemlist | item\nitem -> x", "%terminals itemlist"),
    ] {
        let warning = &report(grammar)["diagnostics"][0];
        assert!(
            warning["code"] == "W0704" && warning["notes"].to_string().contains(directive),
            "{grammar}: {warning}"
        );
        assert!(
            !report(&format!("{directive}\n{grammar}"))["diagnostics"].to_string().contains("W0704"),
            "{grammar}"
        );
    }
    assert_eq!(report("S -> a T\nT -> t | ε\nwhere T is optional")["follow"]["T"], serde_json::json!(["$"]));
    assert!(report("grammar Sums;\nsum : INT ('+' INT)* ;").to_string().contains("ANTLR"));
}

#[test]
fn what_the_spec_makes_a_token_of_stays_a_terminal() {
    let spec = "%keywords empty\n%%\n[a-z]+ ID\n\"*\" STAR\n\";\" SEMI\n\"//\" FLOOR\n\" \" skip";
    let scratch = Scratch::with(&[("g.ebnf", "s -> t ID * // ID ;\nt -> empty | ID ;"), ("g.lex", spec)]);
    scratch.run(TINYC, "--grammar g.ebnf -", "empty a * // b ;").ok();
    scratch.run(TINYC, "--grammar g.ebnf -", "a ; a * // b ;").ok();
}

#[test]
fn messages_about_conflicts_are_true() {
    let said = |grammar| report(grammar)["diagnostics"].to_string();
    assert!(said("l = { \"w\" \";\" } \"w\" .").contains("the parser refuses `w`"));
    assert!(said("S -> i S T | a\nT -> else S | ε").contains("as an `else` goes"));
    assert!(!said("B -> B B | [ B ] | ε").contains("rewrite"));
    assert!(said("E -> E + E | n").contains("a conflict remains"));
}

#[test]
fn errors_in_a_program_point_to_doubts_about_its_grammar() {
    let scratch = Scratch::with(&[("g.ebnf", "S -> a S b | e")]);
    assert!(scratch.run(TINYC, "--grammar g.ebnf -", "a b").err.contains("may have been misread"));
    assert_eq!(scratch.run(TINYC, "--grammar g.ebnf -", "a e b").err, "");
}
