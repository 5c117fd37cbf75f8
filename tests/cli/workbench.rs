//! The workbench, on the textbooks' worked examples.

use serde_json::{Value, json};

use crate::support::{Scratch, TINYLEX, tinylex};

fn automaton(arguments: &[&str], input: &str) -> Value {
    tinylex(&[arguments, &["--format", "json"]].concat(), input).json()
}

fn count(arguments: &[&str]) -> usize {
    automaton(arguments, "")["states"].as_array().unwrap().len()
}

fn subsets(automaton: &Value) -> Value {
    automaton["states"].as_array().unwrap().iter().map(|state| state["from"].clone()).collect()
}

#[test]
fn thompson_and_subsets_in_the_dragon_style() {
    assert_eq!(count(&["nfa", "(a|b)*abb"]), 11);
    let expected = [
        "   state  a  b  from",
        " ->A      B  C  {0,1,2,4,7}",
        "   B      B  D  {1,2,3,4,6,7,8}",
        "   C      B  C  {1,2,4,5,6,7}",
        "   D      B  E  {1,2,4,5,6,7,9}",
        "  *E      B  C  {1,2,4,5,6,7,10}\n",
    ];
    assert_eq!(tinylex(&["dfa", "(a|b)*abb"], "").ok(), expected.join("\n"));
}

#[test]
fn thompson_and_subsets_in_the_cooper_style() {
    assert_eq!(count(&["nfa", "a(b|c)*", "--style", "cooper"]), 10);
    let dfa = automaton(&["dfa", "a(b|c)*", "--style", "cooper"], "");
    assert_eq!(subsets(&dfa), json!([[0], [1, 2, 3, 4, 6, 9], [3, 4, 5, 6, 8, 9], [3, 4, 6, 7, 8, 9]]));
}

#[test]
fn minimisation() {
    for (pattern, before, after) in
        [("fee|fie", 6, 4), ("a(b|c)*", 4, 2), ("(a|b)*abb", 5, 4), ("abc|bc|ad", 7, 4)]
    {
        assert_eq!(count(&["dfa", pattern]), before);
        assert_eq!(
            ["hopcroft", "brzozowski"].map(|algorithm| count(&["min", pattern, "--algorithm", algorithm])),
            [after; 2]
        );
    }
    let steps = tinylex(&["min", "fee|fie", "--steps"], "").ok();
    assert!(
        steps.contains("e   split {A,B} from {C,D}") && steps.contains("f   split {A} from {B}"),
        "{steps}"
    );
    assert!(
        tinylex(&["min", "abc|bc|ad", "--algorithm", "brzozowski", "--steps"], "")
            .ok()
            .contains("4. Determinise and trim")
    );
}

#[test]
fn kinds_of_token_are_never_merged() {
    for algorithm in ["hopcroft", "brzozowski"] {
        let minimal = automaton(&["min", "@-", "--algorithm", algorithm], "%%\nax A\nbx B\ncx A\n[a-c]x C");
        let accepted: Value =
            minimal["states"].as_array().unwrap().iter().map(|state| state["accept"].clone()).collect();
        assert_eq!(accepted, json!([null, null, null, "A", "B"]));
    }
}

#[test]
fn kleene() {
    let table = "     a b\n-> 0 0 1\n * 1 2 1\n   2 1 1";
    assert_eq!(tinylex(&["regex", "@-"], table).ok(), "a*b(b|a(a|b))*\n");
    assert_eq!(tinylex(&["regex", "@-", "--plus-is-union"], table).ok(), "a*b(b+a(a+b))*\n");
    assert_eq!(tinylex(&["equal", "@-", "a*b(a(a|b)|b)*"], table).ok(), "equal\n");
    assert!(tinylex(&["regex", "@-", "--steps"], table).ok().contains("also through 2"));
    assert!(tinylex(&["regex", "(a|b)*a(a|b){7}"], "").err.contains("limit"));
}

#[test]
fn words() {
    let list = "deed\nfeed\nseed\n";
    assert_eq!(automaton(&["words", "-"], list)["states"].as_array().unwrap().len(), 13);
    assert_eq!(automaton(&["words", "-", "--minimise"], list)["states"].as_array().unwrap().len(), 5);
    assert!(tinylex(&["words", "-", "--steps"], "to\ntop").ok().contains("top   0 1 2    3"));
}

#[test]
fn the_scanners_tables() {
    for pattern in ["r[0-9]+", "[A-Z][a-z]+"] {
        let tables = automaton(&["tables", pattern], "");
        assert_eq!(
            ["classes", "states", "transitions"].map(|key| tables[key].as_array().unwrap().len()),
            [3; 3]
        );
    }
}

#[test]
fn equal_gives_a_shortest_witness_and_its_side() {
    assert_eq!(automaton(&["equal", "a*", "a+"], ""), json!({"equal": false, "witness": ""}));
    assert_eq!(
        automaton(&["equal", "(a + b)* + ∅", "(a*b*)*ε", "--plus-is-union"], ""),
        json!({"equal": true, "witness": null})
    );
    let run = tinylex(&["equal", "a(a|b)*", "(a|b)*a|ab*"], "");
    assert_eq!(
        (run.status, run.out.as_str()),
        (1, "not equal: \"ba\" is rejected by the first and accepted by the second\n")
    );
}

#[test]
fn match_shows_the_active_states() {
    let run = tinylex(&["match", "(a|b)*abb", "abb", "ab", "--steps"], "");
    assert!(
        run.status == 1
            && run.out.contains("b      {1,2,4,5,6,7,10}\n\n\"abb\" is accepted")
            && run.out.ends_with("\"ab\" is rejected\n")
    );
    assert_eq!(tinylex(&["match", "@lang/tiny.lex", "until"], "").ok(), "\"until\" is accepted as UNTIL\n");
}

#[test]
fn tables_are_read_as_students_type_them() {
    for table in [
        "state a b ε\n→q0 {q0, q1} ∅ q1\n*q1 - q1 -",
        "| δ | a | b | eps |\n|---|---|---|---|\n| -> p | p, q | - | q |\n| * q | {} | q | - |",
        "# subsets as names\n a b\n>*{0,1} {0,1} {1}\n{1}* ∅ {1}\n∅ ∅ ∅",
        "# pasted from a web page\na\u{a0}b\n->\u{a0}*p\u{a0}p\u{a0}q\n*\u{2003}q - q",
    ] {
        assert_eq!(tinylex(&["equal", "@-", "a*b*"], table).ok(), "equal\n", "{table}");
    }
}

#[test]
fn what_is_printed_or_saved_reads_back() {
    let (scratch, pattern) = (Scratch::with(&[]), r##"(\ε|[ \t#|*]|-|\\|"→"|[^a-z]x)+\{"##);
    for (stage, format) in
        ["nfa", "dfa", "min"].into_iter().flat_map(|stage| [(stage, "text"), (stage, "json")])
    {
        scratch.write("saved", tinylex(&[stage, pattern, "--format", format], "").ok());
        assert_eq!(
            scratch.run(TINYLEX, &format!("equal @saved '{pattern}'"), "").ok(),
            "equal\n",
            "{stage} {format}"
        );
    }
}

#[test]
fn a_malformed_source_gets_a_diagnostic_that_points_into_it() {
    for (source, input, place) in [
        ("a(b|c", "", "pattern:1:2"),
        ("a|*", "", "pattern:1:3"),
        ("@-", "  a b\n-> A A", "-:2:4"),
        ("@-", "  a\nA A", "-:2:1"),
        (
            "@-",
            "{\"start\": 0,\n \"states\": [{\"id\": 0}], \"edges\": [{\"from\": 0, \"on\": \"a\", \"to\": 9}]}",
            "-:2:64",
        ),
        ("@-", "{\"start\": 0,\n oops", "-:2:2"),
    ] {
        let run = tinylex(&["dfa", source, "--error-format", "short"], input);
        assert!(run.status == 1 && run.err.starts_with(place), "{source} {input}: {}", run.err);
    }
}

#[test]
fn any_character_in_a_label_stays_text() {
    let picture = |format| tinylex(&["min", r#"\<\&\"\\\%\{\e"#, "--format", format], "").ok();
    assert!(
        ["&lt;", "&amp;", "\"", "\\"].iter().all(|text| picture("svg").contains(&format!(">{text}</text>")))
    );
    assert!(
        [r#""\"""#, r#""\\""#, r#""&amp;""#]
            .iter()
            .all(|text| picture("dot").contains(&format!("label={text}]")))
    );
    assert!(
        [38, 92, 37, 123].iter().all(|code| picture("tikz").contains(&format!("{{\\symbol{{{code}}}}};")))
    );
}

#[test]
fn the_textbooks_signs() {
    for (book, lex) in
        [("(a+λ)·b∗", "a?b*"), ("a^* ∪ Ø + φb", "a*"), ("(Λ + a)⋅b^+", "a?b+"), ("a⁺∘\\λ", "a+\\λ")]
    {
        let scratch = Scratch::with(&[("lex.txt", &tinylex(&["min", lex], "").ok())]);
        assert_eq!(
            scratch.run(TINYLEX, &format!("equal '{book}' @lex.txt --plus-is-union"), "").ok(),
            "equal\n"
        );
        let unflagged = tinylex(&["nfa", book], "");
        assert!(unflagged.err.contains("W0604") && unflagged.err.contains("--plus-is-union"), "{book}");
    }
    assert_eq!(tinylex(&["match", "aλ", "aλ"], "").status, 0);
    assert!(tinylex(&["nfa", "(a+b)*c"], "").err.contains("not union"));
    assert_eq!(tinylex(&["nfa", "a+b+(c|d)*"], "").err, "");
}

#[test]
fn tables_as_people_write_them() {
    for table in [
        "Q 0 1 λ\n→p q φ {}\n*q Ø q —",
        "Present State  0  1\n-> p  q  --\n q*  none  q",
        "The answer:\n\n| δ | `0` | `1` |\n|:-:|:-|-:|\n| **→ p** | $\\{q\\}$ | |\n| **\\*q** | $\\emptyset$ | q |\n\nThat is all.",
        "Estado | 0 | 1\n-|-|-\n->q_{0} | q_{1} |\n**q_{1}** | | q_{1}",
        "\t0\t1\t\n->p\tq\t\t\n*q\t\tq\t\n\t\t\t\n",
        "My DFA,,,\n,state,\"δ(q,0)\",input 1\n->,p,\"q,r\",\n*,q,,q\n,r,,",
        "sep=;\nQ;0;1;final\n->p;q;;no\nq;;q;yes",
        "┌───┬───┬───┐\n│   │ 0 │ 1 │\n├───┼───┼───┤\n│→p │ q │   │\n│*q │   │ q │\n└───┴───┴───┘",
    ] {
        let run = Scratch::with(&[("t.txt", table)]).run(TINYLEX, "equal @t.txt 01*", "");
        assert_eq!((run.out.as_str(), run.err.as_str()), ("equal\n", ""), "{table}");
    }
    let short = Scratch::with(&[("t.txt", "a b\n->*p p")]).run(TINYLEX, "min @t.txt", "");
    assert!(short.err.contains("has 1 cell, but the heading has 2"), "{}", short.err);
}

#[test]
fn jflap_files_are_read_and_written() {
    let file = |kind: &str, read: &str| {
        let states = "<state id='7'><initial/></state><state id='x' name='a b'><final/></state>";
        let edges = format!(
            "<transition><from>7</from><to>x</to>{read}</transition><transition><from>x</from><to>7</to><read/></transition>"
        );
        Scratch::with(&[(
            "t.jff",
            &format!("<structure><type>{kind}</type><automaton>{states}{edges}</automaton></structure>"),
        )])
    };
    for (read, pattern) in [("<read>a&lt;</read>", "(a<)+"), ("<read>[0-3]</read>", "[0-3]+"), ("", "ε")] {
        assert_eq!(file("fa", read).run(TINYLEX, &format!("equal @t.jff '{pattern}'"), "").ok(), "equal\n");
    }
    assert!(file("fa", "<read>a,b</read>").run(TINYLEX, "min @t.jff", "").err.contains("commas included"));
    assert!(file("turing", "").run(TINYLEX, "min @t.jff", "").err.contains("a Turing machine"));
    let deep = "<a>".repeat(100_000) + &"</a>".repeat(100_000);
    assert_eq!(file("fa", &deep).run(TINYLEX, "equal @t.jff ε", "").ok(), "equal\n");
    for (label, pattern, words) in [
        ("[a-cA-Z]", "[a-c]+", "the one range from `a` to `c`"),
        ("[", "\\[+", "a broken range"),
        ("digit", "(digit)+", "those letters in a row"),
        ("0-9", "(0-9)+", "those characters in a row"),
    ] {
        let run = file("fa", &format!("<read>{label}</read>")).run(
            TINYLEX,
            &format!("equal @t.jff '{pattern}'"),
            "",
        );
        assert!(run.out == "equal\n" && run.err.contains(words), "{run:?}");
    }

    let pattern = "(a|[<&\" \\[])*\\n?b";
    for command in ["nfa", "min"] {
        let written = tinylex(&[command, pattern, "--format", "jff"], "").ok();
        let places = std::collections::HashSet::<&str>::from_iter(
            written.split("<x>").skip(1).map(|rest| rest.split("</y>").next().unwrap()),
        );
        assert_eq!(places.len(), written.matches("<state ").count());
        assert_eq!(
            Scratch::with(&[("t.jff", &written)]).run(TINYLEX, &format!("equal @t.jff '{pattern}'"), "").ok(),
            "equal\n"
        );
    }
    assert!(tinylex(&["min", "[^a]", "--format", "jff"], "").err.contains("over 256 characters"));
}

#[test]
fn jflap_8_and_its_expressions_are_read() {
    let state = |id| format!("<name>q{id}</name><id>{id}</id>");
    let edge = |from, label, to| {
        format!(
            "<fsa_trans><input>{label}</input><from>{}</from><to>{}</to></fsa_trans>",
            state(from),
            state(to)
        )
    };
    let eight = format!(
        "<structure type='editor_panel'><structure type='transition_graph'><structure type='fsa'>
         <structure type='final_states'><state>{1}</state></structure>
         <structure type='transition_set'>{2}{3}</structure>
         <structure type='start_state'><state>{0}</state></structure>
         <structure type='state_set'><state>{1}</state><state>{0}</state></structure>
         </structure></structure></structure>",
        state(0),
        state(1),
        edge(0, "a b", 1),
        edge(1, "", 0)
    );
    let expression = |text| format!("<structure><type>re</type><expression>{text}</expression></structure>");
    let run = |file: &str, pattern| {
        Scratch::with(&[("t.jff", file)]).run(TINYLEX, &format!("equal @t.jff '{pattern}'"), "")
    };
    assert_eq!(run(&eight, "(ab)+").ok(), "equal\n");
    assert_eq!(run(&expression("(a+!)b*(λ+.)"), "a?b*\\.?").ok(), "equal\n");
    assert!(run(&expression("a|b"), "a\\|b").err.contains("as a character"));
    assert!(run(&expression("(a"), "a").err.contains("t.jff:1:"));
    assert!(run(&eight.replace("'fsa'", "'pda'"), "a").err.contains("a pushdown automaton"));
}

#[test]
fn tikz_stays_within_what_tex_can_measure() {
    let picture = tinylex(&["min", "[ac-fh-kmo-rt-wy0-4]{149}", "--format", "tikz"], "").ok();
    let numbers = picture.split(['(', ',', ')']).filter_map(|number| number.parse::<f64>().ok());
    assert!((7_000.0..=8_000.0).contains(&numbers.fold(0.0, f64::max)));
}
