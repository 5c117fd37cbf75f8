//! Languages that are defined by two files, and the checks on a grammar.

use serde_json::json;

use crate::support::{Run, Scratch, TINYC, tinyc};

const SPEC: &str = "%option caseless\n%keywords let do od\n%%\n[a-z]+ WORD\n[0-9]+ DIGITS\n\"<\"|\">\" ORDER\n\"=\" IS\n\";\" STOP\n[ \\n]+ skip\n\"{-\"[^}]*\"-}\" skip\n";
const GRAMMAR: &str = "%scope block\n%predeclared pi\nall = { item } .\nitem = LET WORD:name ( \"=\" value | \"<\" :stream ) STOP | block | \"show\" value \";\" .\nblock = \"do\" all \"od\" .\nvalue = WORD:use | DIGITS | \">\" value .";

fn alone(grammar: &str, options: &str) -> Run {
    Scratch::with(&[("g.ebnf", grammar)]).run(TINYC, &format!("--grammar g.ebnf {options}"), "")
}

fn program(source: &str, options: &str) -> Run {
    Scratch::with(&[("g.ebnf", GRAMMAR), ("g.lex", SPEC)]).run(
        TINYC,
        &format!("--grammar g.ebnf - --error-format short {options}"),
        source,
    )
}

#[test]
fn every_notation_gives_the_same_sets() {
    for grammar in [
        "S = \"(\" L \")\" | \"x\" . L = { S } .",
        "S -> ( L ) | x\nL -> S L | ε",
        "1. S → ( L )\n2. S → x\n3. L → S L\n4. L →",
        "# comment\r\n<S> ::= ( <L> )\r\n    | x\r\n<L> ::= <S><L> | epsilon\r\n",
        "S --> '(' L ')'\n  --> x .\nL --> [ S L ] .",
        "%brackets terminals\nS->( L )|\"x\"\nL->S L|λ",
    ] {
        let report = alone(grammar, "--sets --format json").json();
        assert_eq!(report["nullable"], json!(["L"]), "{grammar}");
        assert_eq!(report["first"], json!({"S": ["(", "x"], "L": ["(", "x"]}), "{grammar}");
        assert_eq!(report["follow"], json!({"S": ["(", ")", "x", "$"], "L": [")"]}), "{grammar}");
        assert_eq!((&report["conflicts"], &report["diagnostics"]), (&json!([]), &json!([])), "{grammar}");
    }
}

#[test]
fn signs_among_bare_terminals_are_terminals() {
    let report =
        alone("<if> ::= if <rest> .\n<rest> ::= || | [] | # | = | -> | .. | \"", "--sets --format json")
            .json();
    assert_eq!(report["first"], json!({"if": ["if"], "rest": ["||", "[]", "#", "=", "->", "..", "\""]}));
    assert_eq!(report["follow"]["rest"], json!(["."]));
}

#[test]
fn a_conflict_has_an_example_and_a_cure_that_works() {
    for (grammar, example, cure) in [
        ("E -> E + n | n", "• n", "E -> n E'\nE' -> + n E' | ε"),
        ("S -> N S b | c\nN -> n | ε", "• c", "S -> n S b S' | c S'\nS' -> b S' | ε"),
        ("p = [ p \"/\" ] NAME .", "• NAME", "p = NAME { \"/\" NAME } ."),
        ("<s> ::= <a> | <c>\n<a> ::= id := n\n<c> ::= id ( )", "• id", "<s> -> id <s'>\n<s'> -> := n | ( )"),
        ("s = \"go\" ID | \"go\" .", "• go", "s = \"go\" [ ID ] ."),
    ] {
        let report = alone(grammar, "--format json").json();
        let notes = Vec::from_iter(
            report["diagnostics"][0]["notes"].as_array().unwrap().iter().map(|note| note.as_str().unwrap()),
        );
        assert!(notes.iter().any(|note| note.ends_with(&format!("`{example}`"))), "{notes:?}");
        let offered = notes
            .iter()
            .filter(|note| note.starts_with("rewrite") || note.starts_with("and"))
            .map(|note| note.split('`').nth(1).unwrap());
        assert_eq!(Vec::from_iter(offered).join("\n"), cure);
        alone(cure, "").ok();
    }
}

#[test]
fn a_look_alike_may_give_two_tokens_or_meet_an_end_rule() {
    let spec = "%%\n[a-z] ID\n\".\" DOT\n\":\" COLON\n\"=\" IS\n\" \" skip\n<<EOF>> STOP\n";
    let scratch = Scratch::with(&[
        ("bare.txt", "S -> a T b | c\nT -> . . | : ="),
        ("g.ebnf", "s = ID ( DOT DOT | COLON IS ) ID STOP ."),
        ("g.lex", spec),
    ]);
    for grammar in ["bare.txt", "g.ebnf"] {
        for parser in ["ll", "lalr"] {
            let options = format!("--grammar {grammar} --parser {parser} - --error-format short");
            for source in ["a … b", "a ≔ b"] {
                assert_eq!(scratch.run(TINYC, &options, source).errors(), ["E0104"], "{options}: {source}");
            }
            for source in ["c … x", "a …… b", "a b ≔ ≔", "a …"] {
                let run = scratch.run(TINYC, &options, source);
                assert_eq!(run.status, 1, "{options}: {source}: {}", run.err);
                assert!(!run.err.contains("``"), "{}", run.err);
            }
        }
    }
}

#[test]
fn follow_is_part_of_the_check() {
    let run =
        alone("all = item { \";\" item } .\nitem = \"write\" ID [ \";\" \"do\" ] .", "--sets --format json");
    assert_eq!((run.status, &run.json()["conflicts"]), (0, &json!([{"production": "item", "on": ";"}])));
    assert!(run.out.contains("W0701") && run.out.contains("`write ID • ;`"));
}

#[test]
fn a_definition_is_held_to_its_spec() {
    let scratch = Scratch::with(&[
        ("g.ebnf", "all = itme | \"?\" .\nitem = WORD ."),
        ("h.ebnf", "all = WORD ."),
        ("g.lex", SPEC),
        ("p", "x"),
    ]);
    let run = scratch.run(TINYC, "--grammar g.ebnf p", "");
    assert!(
        run.status == 1 && run.err.contains("did you mean `item`?") && run.err.contains("not one token"),
        "{run:?}"
    );
    assert!(scratch.run(TINYC, "--grammar h.ebnf p", "").err.contains("which has no spec"));
    assert_eq!(scratch.run(TINYC, "--grammar h.ebnf --spec g.lex p", "").err, "");
    assert!(
        scratch
            .run(TINYC, "--grammar h.ebnf --spec g.lex", "")
            .err
            .contains("no production has the token `LET`")
    );
}

#[test]
fn marks_give_symbols_and_their_errors() {
    let run = program("let count = PI;\ndo let Count <; show count; od\nlet COUNT = 1;\nshow > cuont; show cuont;\nlet show = 2;", "--symbols --format json").json();
    let pick = |list: &str, keys: &[&str]| {
        json!(Vec::from_iter(
            run[list]
                .as_array()
                .unwrap()
                .iter()
                .map(|item| Vec::from_iter(keys.iter().map(|&key| &item[key])))
        ))
    };
    assert_eq!(
        pick("symbols", &["name", "kind", "scope", "uses"]),
        json!([["count", "name", 0, []], ["Count", "stream", 1, [2]], ["show", "name", 0, []]])
    );
    assert_eq!(pick("diagnostics", &["code", "line"]), json!([["E0402", 3], ["E0401", 4]]));
    assert_eq!(run["diagnostics"][1]["notes"], json!(["did you mean `count`?"]));
}

#[test]
fn the_tree_leaves_out_what_says_nothing() {
    assert_eq!(
        program("do od show 1;", "--ast").ok(),
        "all\n├─ block\n│  ├─ DO do\n│  └─ OD od\n└─ item\n   ├─ WORD show\n   ├─ DIGITS 1\n   └─ STOP ;\n"
    );
    assert_eq!(program("", "--ast").ok(), "all\n");
    assert!(program("show 1;", "--ast --format svg").ok().contains("DIGITS 1"));
}

#[test]
fn messages_use_the_languages_own_words() {
    for (source, message) in [
        ("do\n  show 1;\n", "expected `od` to close `do`"),
        ("show 1\nshow 2;", "missing `;`"),
        ("shwo 1;", "`shwo` is not a keyword"),
        ("show < 1;", "`<`"),
        ("show 1; { show 2;", "`{` is not part of this language"),
        ("show 1; {- show ? 2", "this comment is never closed"),
        ("show 1; // why", "no `//` comments"),
    ] {
        let run = program(source, "");
        assert!(run.errors().len() == 1 && run.err.contains(message), "{source}: {}", run.err);
    }
}

#[test]
fn hundreds_of_kinds_work_and_excess_is_refused() {
    let words = Vec::from_iter((0..1_200).map(|number| format!("w{number}")));
    let with = |count: usize| {
        let (spec, grammar) = (
            format!("%keywords {}\n%%\n[a-z0-9]+ NAME\n\" \" skip", words[..count].join(" ")),
            format!("all = {{ {} }} NAME .", words[..count].join(" | ")),
        );
        Scratch::with(&[("g.lex", &spec), ("g.ebnf", &grammar)]).run(
            TINYC,
            "--grammar g.ebnf - --error-format short",
            "w1 w699 x",
        )
    };
    with(700).ok();
    assert_eq!(with(1_200).errors(), ["E0001"]);
    let doubling =
        String::from_iter((0..60).map(|level| format!("n{level} = n{0} n{0} .\n", level + 1))) + "n60 = .";
    for grammar in
        [doubling, format!("s = {} .", "(".repeat(9_999)), format!("s = {} .", "a ".repeat(99_999))]
    {
        assert_eq!(alone(&grammar, "--error-format short").errors(), ["E0001"]);
    }
    assert_eq!(program(&"do ".repeat(99_999), "").errors(), ["E0001"]);
    program(&"show 1; ".repeat(99_999), "").ok();
}

#[test]
fn a_built_in_definition_is_exported_but_never_over_a_file() {
    for language in ["tiny", "pascal", "tiny+", "cminus", "pl0"] {
        let scratch = Scratch::with(&[("old.ebnf", "mine")]);
        scratch.run(TINYC, &format!("--lang {language} --export new"), "").ok();
        scratch.run(TINYC, "--grammar new.ebnf --deny-warnings", "").ok();
        assert_eq!(scratch.run(TINYC, &format!("--lang {language} --export old"), "").status, 2);
        assert!(scratch.read("old.ebnf") == "mine" && !scratch.path("old.lex").exists());
    }
}

#[test]
fn only_a_variable_is_assigned_to_in_c_minus() {
    for (statement, errors) in
        [("a[a = 1] = a = f(a) + 1", 0), ("(a) = 1", 1), ("f(a) = 1", 1), ("a + a = 1", 1), ("a < a < a", 1)]
    {
        let run =
            tinyc("--lang cminus --ast --error-format short", format!("int f(int a) {{ {statement}; }}"));
        assert_eq!(run.errors().len(), errors, "{statement}");
    }
}

#[test]
fn several_foreign_constructs_get_one_pointer() {
    let pointers = |source| tinyc("", source).err.matches("--grammar").count();
    assert_eq!((pointers("write 1.5"), pointers("write 1.5; // so\nwrite 'a'")), (0, 1));
}

#[test]
fn a_guessed_code_page_is_named_since_it_may_have_spoilt_an_epsilon() {
    for (grammar, encoding) in
        [(&b"S -> a S | \xe5\n"[..], "windows-1253"), (b"S -> a S | \xa6\xc5\n", "gbk")]
    {
        let scratch = Scratch::with(&[]);
        scratch.write("g.ebnf", grammar);
        assert!(scratch.run(TINYC, "--grammar g.ebnf --sets", "").err.contains("give `--encoding`"));
        let named = scratch
            .run(TINYC, &format!("--grammar g.ebnf --sets --format json --encoding {encoding}"), "")
            .json();
        assert_eq!((&named["nullable"], &named["diagnostics"]), (&json!(["S"]), &json!([])));
    }
}
