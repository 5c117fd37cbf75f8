//! The formats that scripts depend on.

use std::io::Read;
use std::process::{Command, Stdio};

use serde_json::json;

use crate::support::{Scratch, TINYC, TINYLEX, root, run_in, tinyc};

#[test]
fn json_has_a_key_for_each_view() {
    let expected = json!({
        "file": "-", "language": "tiny",
        "tokens": [
            {"kind": "READ", "text": "read", "line": 1, "column": 5, "start": 5, "end": 9},
            {"kind": "ID", "text": "x", "line": 2, "column": 1, "start": 10, "end": 11}],
        "ast": {"kind": "Program", "start": 5, "end": 11, "children": [{"kind": "Read", "value": "x", "start": 5, "end": 11, "children": []}]},
        "symbols": [{"name": "x", "kind": "variable", "type": "integer", "scope": 0, "line": 2, "uses": []}],
        "diagnostics": [{"severity": "warning", "code": "W0302", "message": "`x` is set but never used",
            "line": 2, "column": 1, "start": 10, "end": 11, "notes": []}]
    });
    let run = tinyc("--symbols --tokens --ast --format json", "{é} read\nx");
    assert_eq!((run.json(), run.err.as_str()), (expected, ""));
}

#[test]
fn the_books_listing() {
    let listing = tinyc(
        "--tokens --ast --symbols --echo --format louden",
        "read\n ab; { c }\nb := 007 + ab;\nwrite b\n\n",
    )
    .ok();
    let expected = "\nTINY COMPILATION: -\n   1: read\n\t1: reserved word: read\n   2:  ab; { c }\n\t2: ID, name= ab\n\t2: ;\n   \
        3: b := 007 + ab;\n\t3: ID, name= b\n\t3: :=\n\t3: NUM, val= 007\n\t3: +\n\t3: ID, name= ab\n\t3: ;\n   \
        4: write b\n\t4: reserved word: write\n\t4: ID, name= b\n   5: \n\t6: EOF\n\
        \nSyntax tree:\n  Read: ab\n  Assign to: b\n    Op: +\n      Const: 7\n      Id: ab\n  Write\n    Id: b\n\
        \nBuilding Symbol Table...\n\nSymbol table:\n\n\
        Variable Name  Location   Line Numbers\n-------------  --------   ------------\n\
        b              1            3    4 \nab             0            1    3 \n\
        \nChecking Types...\n\nType Checking Finished\n";
    assert_eq!(listing, expected);
}

#[test]
fn token_lines_are_the_same_whether_or_not_their_pieces_are_short() {
    let source =
        format!("{}{}abc {} x é", "\n".repeat(99_999), " ".repeat(250), "y".repeat(17)) + &" ".repeat(20);
    let expected = format!(
        "100000:251 ID        abc\n100000:255 ID        {}\n100000:273 ID        x\n100000:275 ERROR     é\n",
        "y".repeat(17)
    );
    assert_eq!(tinyc("--tokens", source).out, expected);
}

#[test]
fn phases_run_only_as_far_as_the_views_need() {
    let statuses =
        |source: &str| ["--tokens", "--ast", "--symbols", ""].map(|view| tinyc(view, source).status);
    assert_eq!(statuses("write ?"), [1, 1, 1, 1]);
    assert_eq!(statuses("write"), [0, 1, 1, 1]);
    assert_eq!(statuses("write 1 < 2"), [0, 0, 1, 1]);
}

#[test]
fn chains_show_collisions() {
    let source = "read aq; read ba; write aq + ba";
    assert!(tinyc("--chains", source).ok().contains("188  ba (0) -> aq (0)"));
    assert!(tinyc("--chains --hash x65599", source).ok().contains("51  ba (0)\n    89  aq (0)"));
    assert_eq!(tinyc("--chains --buckets 7 --format json", source).json()["chains"]["size"], 7);
}

#[test]
fn a_format_that_does_not_suit_lists_those_that_do() {
    let run = tinyc("--ast --format pairs", "write 1");
    assert_eq!(run.status, 2);
    assert!(
        run.err.ends_with("these formats do: text, json, louden, dot, svg, html, indented\n"),
        "{}",
        run.err
    );
}

#[test]
fn a_token_list_parses_as_its_program_does() {
    for path in crate::support::files_under("samples/tiny") {
        let list = run_in(root(), TINYC, &[&path, "--tokens", "--format", "pairs"], "").ok();
        let loose = list.replace(',', " , ").replace("IDENTIFIER", "Identifier").replace('\n', "\r\n\r\n");
        assert_eq!(
            tinyc("--from-tokens --ast", loose).ok(),
            run_in(root(), TINYC, &[&path, "--ast"], "").ok()
        );
    }
    assert_eq!(
        tinyc("--from-tokens --error-format short", "write,WRITE\n1,NUMBER\n;,SEMICOLON\n").codes(),
        [(3, "E0203")]
    );
    assert_eq!(
        tinyc("--from-tokens --error-format short", "x1,IDENTIFIER\nif,IDENTIFIER\n").errors(),
        ["E0506", "E0506"]
    );
}

#[test]
fn text_stays_text_in_a_picture_of_a_tree() {
    let source = r#"begin writeln('<b>&"\N', 1 < 2) end."#;
    assert!(
        tinyc("--lang pascal --ast --format svg", source)
            .ok()
            .contains(r#">String '&lt;b&gt;&amp;"\N'</text>"#)
    );
    assert!(
        tinyc("--lang pascal --ast --format dot", source)
            .ok()
            .contains(r#"[label="String '<b>&amp;\"\\N'", shape=oval]"#)
    );
}

#[test]
fn blanks_are_kept_in_a_picture() {
    let picture = tinyc("--lang pascal --ast --format svg", "begin write('a   b') end.").ok();
    assert!(picture.contains(r#" xml:space="preserve">String 'a   b'<"#));
}

#[test]
fn colour_comes_only_when_asked_for_or_on_a_terminal() {
    assert!(tinyc("--color always", "write").err.contains('\x1b'));
    assert!(!tinyc("", "write").err.contains('\x1b'));
}

#[test]
fn help_ends_with_examples_and_completions_are_there() {
    for program in [TINYC, TINYLEX] {
        assert!(
            run_in(root(), program, &["--help"], "")
                .ok()
                .rsplit("\n\n")
                .next()
                .unwrap()
                .starts_with("Examples:")
        );
        assert!(run_in(root(), program, &["--completions", "bash"], "").ok().contains("--error-format"));
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let scratch = Scratch::with(&[("p.tny", &"write 1;".repeat(100_000))]);
    let mut child = Command::new(TINYC)
        .arg(scratch.path("p.tny"))
        .arg("--tokens")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_token_too_many_is_no_part_of_an_operator() {
    for source in ["write 1 + then 2", "write 1 then + 2"] {
        assert!(tinyc("--ast", source).out.contains("Op +\n"), "{source}");
    }
}
