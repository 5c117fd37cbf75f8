//! `tinylex scan` and `tinylex check`.

use crate::support::{Run, Scratch, TINYLEX, tinylex};

pub fn scan(name: &str, spec: &str, input: &str) -> (String, Vec<String>) {
    let report =
        Scratch::with(&[(name, spec)]).run(TINYLEX, &format!("scan {name} --format json"), input).json();
    let text = |value: &serde_json::Value| value.as_str().unwrap().to_owned();
    let tokens = report["tokens"]
        .as_array()
        .unwrap()
        .iter()
        .map(|token| format!("{}:{}", text(&token["kind"]), text(&token["text"])));
    let about_spec =
        report["diagnostics"].as_array().unwrap().iter().filter(|diagnostic| diagnostic["file"] == name);
    (Vec::from_iter(tokens).join(" "), about_spec.map(|diagnostic| text(&diagnostic["code"])).collect())
}

fn check(spec: &str) -> Run {
    Scratch::with(&[("s.lex", spec)]).run(TINYLEX, "check s.lex", "")
}

#[test]
fn check_says_what_the_vector_plan_covers() {
    let spec = "%%\nif IF\n[a-z]+ ID\n[0-9]+(e[0-9])? NUM\n[0-9]+\\.[0-9]+ REAL\n<= LE\n[ ]+ skip\n";
    let report = Scratch::with(&[("s.lex", spec)]).run(TINYLEX, "check s.lex", "").ok();
    let expected = "the vector plan covers: skip IF ID LE\nthe vector plan covers in part: NUM\nthe vector plan leaves to the DFA: REAL\n";
    assert!(report.ends_with(expected), "{report}");
}

#[test]
fn a_comment_that_ends_in_two_bytes_needs_no_dfa() {
    let report = check("%%\n\"/*\"([^*]|\"*\"+[^*/])*\"*\"+\"/\" skip\n\"/\" OVER\n").out;
    assert!(report.contains("the vector plan covers: skip OVER\n"), "{report}");
}

#[test]
fn patterns_mean_what_they_mean_in_lex() {
    for (spec, input, expected) in [
        ("%%\np A\npqr B", "pqpqr", "A:p ERROR:q B:pqr"),
        ("%%\n[0-9]+/\"..\" INT\n[0-9]+\\.? REAL\n\\.\\. DOTS", "4..9.", "INT:4 DOTS:.. REAL:9."),
        ("%%\n[ab]+/b+c HEAD\n. ANY", "abbbc", "HEAD:abb ANY:b ANY:c"),
        ("%%\na*/b A\nb B", "bab", "B:b A:a B:b"),
        ("%%\n^a FIRST\na$ LAST\na MID\n\\n skip", "aaa\naa", "FIRST:a MID:a LAST:a FIRST:a MID:a"),
        ("D ^#\nE x$\n%%\n{D} A\n{E} B\n.|\\n skip", "##xx\n#", "A:# B:x A:#"),
        ("%%\na^$b A", "a^$b", "A:a^$b"),
        ("S a|b\n%%\n{S}c A\n\"de\"+ B", "acbcdede", "A:ac A:bc B:dede"),
        ("%%\na{2,3} A\nb{2,} B\nc{0}d D", "aaaabbbd", "A:aaa ERROR:a B:bbb D:d"),
        ("%%\n[]a-]+ A\n[^[:alpha:]\\n] B", "]-a1", "A:]-a B:1"),
        ("%%\n[a-z]{-}[aeiou]{+}[0]+ A", "xy0a", "A:xy0 ERROR:a"),
        ("%%\n\\x41\\102\\u{3bb}\\0 A", "ABλ\0", "A:ABλ\0"),
        ("%%\n\\d+ D\n\\w+ W\n\\s skip\n\\p{Greek}+ G\n\\P{L} O", "12 a_1 λό€", "D:12 W:a_1 G:λό O:€"),
        ("%%\n(?i:é[^k](?-i:x)) A", "ÉaxÉKx", "A:Éax ERROR:É ERROR:K ERROR:x"),
        ("%%\n(?s:a.)(?x: b /* or */ | c )(?# note) A", "a\nc", "A:a\nc"),
        (
            "%option caseless\n%keywords begin averyverylongkeyword x=EX\n%%\n[a-z]+ ID\n\" \" skip",
            "BeGiN AveryVERYlongkeyword begins X",
            "BEGIN:BeGiN AVERYVERYLONGKEYWORD:AveryVERYlongkeyword ID:begins EX:X",
        ),
        (
            "%s IN\n%x EX\n%%\ni BEGIN IN\n<IN>e E BEGIN(EX)\n<*>z Z\na A\n<EX><<EOF>> OPEN",
            "eiaeaz",
            "ERROR:e A:a E:e ERROR:a Z:z OPEN:",
        ),
        ("%%\na |\nb AB\nbegin BEGIN", "abbegin", "AB:a AB:b BEGIN:begin"),
    ] {
        assert_eq!(scan("s.lex", spec, input).0, expected, "{spec}");
    }
}

#[test]
fn the_generator_explains_itself() {
    let beaten = check("%%\n[a-z]+ ID\nuntil UNTIL\n").err;
    assert!(
        beaten.contains("`UNTIL` can never win")
            && beaten.contains("`until`, for example, goes to the rule for `ID`"),
        "{beaten}"
    );
    assert!(
        check("%%\n[0-9]+ INT\n[0-9]+\\.[0-9]+ REAL")
            .ok()
            .contains("`REAL` causes rollback: if it fails after `0.`, only `0` is kept")
    );
    for (spec, words) in [
        ("%%\n(a)\\1 A", "back-reference"),
        ("%%\na(?=b) A", "look-around"),
        ("%%\na(?R)?b A", "recursion"),
        ("%%\na++ A", "not possessive"),
        ("%%\n[0...9] A", "not a range"),
        ("D 1\n%%\n[{D}] A\n{D} B", "not expanded"),
        ("%x S\n%%\n<S>a A", "`S` is never used"),
        ("%%\n[z-a] A", "backwards"),
        ("%%\na/b/c A", "trailing context"),
        ("%%\n<NOWHERE>a A", "not declared"),
    ] {
        assert!(check(spec).err.contains(words), "{spec}");
    }
}

#[test]
#[ignore = "slow in a debug build"]
fn slow_what_would_blow_up_is_refused_at_the_guilty_rule() {
    let doubling: String = (1..60).map(|n| format!("D{n} {{D{0}}}{{D{0}}}\n", n - 1)).collect();
    let deep = format!("{}a{}", "(".repeat(10_000), ")".repeat(10_000));
    for (definitions, pattern) in [
        ("", "(a{2000}){2000}"),
        ("", "a{99999999999}"),
        ("", &deep),
        ("", &format!("a{}", "{1}".repeat(10_000))),
        (&format!("D0 a\n{doubling}"), "{D59}"),
    ] {
        let spec = format!("{definitions}%%\nx X\n{pattern} GUILTY\ny Y");
        let run = Scratch::with(&[("s.lex", &spec)]).run(TINYLEX, "check s.lex --error-format short", "");
        assert_eq!(run.codes(), [(definitions.lines().count() + 3, "E0606")], "{pattern:.40}");
    }
}

#[test]
fn a_trace_shows_states_and_rollbacks() {
    let run = Scratch::with(&[("s.lex", "%%\na A\nabc B\nb skip")]).run(TINYLEX, "scan s.lex --trace", "ab");
    assert_eq!(
        run.ok(),
        "1:1     A         a\n        0 -a-> 1* -b-> 3\n        rolls back 1 byte: `b`\n1:2     skip      b\n        0 -b-> 2*\n"
    );
}

#[test]
fn gen_never_overwrites_its_spec() {
    let scratch = Scratch::with(&[("s.lex", "%%\na A")]);
    assert_eq!(scratch.run(TINYLEX, "gen s.lex -o ./s.lex", "").status, 2);
    assert_eq!(scratch.read("s.lex"), "%%\na A");
}

#[test]
fn the_sample_specs_scan_their_languages() {
    let kinds = |spec: &str, input: &str| {
        let tokens = tinylex(&["scan", &format!("samples/specs/{spec}")], input).ok();
        Vec::from_iter(tokens.lines().map(|line| line.split_whitespace().nth(1).unwrap())).join(" ")
    };
    assert_eq!(
        kinds("json.lex", r#"{"a\u00e9": [-1.5e3, null]}"#),
        "LBRACE STRING COLON LBRACKET NUMBER COMMA NULL RBRACKET RBRACE"
    );
    assert_eq!(
        kinds("c.lex", "if (p->n >= 0x1f) /* * */\n #pragma\nx += 1.;"),
        "IF PUNCTUATION ID OPERATOR ID COMPARISON INTEGER PUNCTUATION DIRECTIVE ID ASSIGN REAL PUNCTUATION"
    );
}

#[test]
fn every_error_is_reported() {
    let spec = "D [z-a]\n%bogus\n%%\n(a A\n{D} B\n{D}x C\nb\n<NO>c C\n{E} D\nd D D D\ne E";
    let run = Scratch::with(&[("s.lex", spec)]).run(TINYLEX, "check s.lex --error-format short", "");
    assert_eq!(Vec::from_iter(run.codes().into_iter().map(|(line, _)| line)), [1, 2, 4, 7, 8, 9, 10]);
    let flex = "%%\n(a {\n  x = (1;\n}\n[b return B;\nc return C;";
    assert_eq!(scan("s.l", flex, "").1, ["E0602", "E0602"]);
}
