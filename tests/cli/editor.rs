//! The language server, spoken to directly. `tests/clients` has a real editor do so.

use std::fs;

use lsp_server::Message;
use serde_json::{Value, json};

use crate::support::{Scratch, TINYC, files_under, root, run_in};

const URI: &str = "untitled:one";

fn framed(body: impl ToString) -> String {
    format!("Content-Length: {}\r\n\r\n{}", body.to_string().len(), body.to_string())
}

fn notification(method: &str, params: Value) -> String {
    framed(json!({"jsonrpc": "2.0", "method": format!("textDocument/{method}"), "params": params}))
}

pub fn open(uri: &str, language: &str, text: &str) -> String {
    notification(
        "didOpen",
        json!({"textDocument": {"uri": uri, "languageId": language, "version": 1, "text": text}}),
    )
}

/// It has every parameter that any request needs.
fn request(method: &str, (line, character): (usize, usize), new_name: &str) -> String {
    let (position, everything) = (
        json!({"line": line, "character": character}),
        json!({"start": {"line": 0, "character": 0}, "end": {"line": 9999, "character": 0}}),
    );
    let params = json!({"textDocument": {"uri": URI}, "position": position, "range": everything, "newName": new_name, "context": {"includeDeclaration": true}});
    framed(json!({"jsonrpc": "2.0", "id": 1, "method": format!("textDocument/{method}"), "params": params}))
}

/// What the server sends between its answers to `initialize` and to `shutdown`.
pub fn session(options: &[&str], messages: &[String]) -> Vec<Value> {
    let [start, stop, exit] = [
        json!({"id": 0, "method": "initialize", "params": {}}),
        json!({"id": 9, "method": "shutdown"}),
        json!({"method": "exit"}),
    ]
    .map(framed);
    let output = run_in(
        root(),
        TINYC,
        &[&["--lsp"], options].concat(),
        [start, messages.concat(), stop, exit].concat(),
    )
    .ok();
    let bodies = output
        .split("Content-Length: ")
        .skip(2)
        .map(|message| serde_json::from_str(message.split_once("\r\n\r\n").unwrap().1).unwrap());
    let mut replies: Vec<Value> = bodies.collect();
    assert!(matches!(serde_json::from_value(replies.pop().unwrap()), Ok(Message::Response(_))));
    replies
}

fn ask(language: &str, text: &str, method: &str, at: (usize, usize), new_name: &str) -> Value {
    let reply = session(&[], &[open(URI, language, text), request(method, at, new_name)]).pop().unwrap();
    reply.get("result").unwrap_or(&reply["error"]["message"]).clone()
}

fn starts(items: &Value) -> Vec<(u64, u64)> {
    let start =
        |item: &Value| ["line", "character"].map(|key| item["range"]["start"][key].as_u64().unwrap()).into();
    items.as_array().unwrap().iter().map(start).collect()
}

const SHADOW: &str = "var size: integer;\r\nprocedure grow(by: real);\r\nvar size: real;\r\nbegin size := by end;\r\nbegin {😀} size := 1; grow(size) ) end.";

#[test]
fn names_lead_to_their_symbols_even_after_an_error() {
    assert_eq!(
        ask("pascal", SHADOW, "hover", (3, 7), "")["contents"]["value"],
        "variable size: real\nscope 1: procedure grow"
    );
    assert_eq!(starts(&json!([ask("pascal", SHADOW, "definition", (4, 15), "")])), [(0, 4)]);
    assert_eq!(starts(&ask("pascal", SHADOW, "references", (0, 4), "")), [(0, 4), (4, 11), (4, 27)]);
    assert_eq!(ask("pascal", SHADOW, "hover", (99, 99), ""), Value::Null);
    assert_eq!(
        ask("cminus", "int f(int n) { return n; }", "hover", (0, 22), "")["contents"]["value"],
        "parameter n: int\nscope 1: function"
    );
}

#[test]
fn a_rename_respects_scopes() {
    assert_eq!(starts(&ask("pascal", SHADOW, "rename", (2, 4), "width")["changes"][URI]), [(2, 4), (3, 6)]);
    assert_eq!(starts(&ask("pascal", SHADOW, "rename", (0, 4), "by")["changes"][URI]).len(), 3);
    for (language, text, at, name, why) in [
        ("pascal", SHADOW, (2, 4), "by", "clash"),
        ("pascal", SHADOW, (0, 4), "real", "clash"),
        ("pascal", SHADOW, (0, 4), "Begin", "a keyword"),
        ("pascal", SHADOW, (0, 12), "whole", "only a name"),
        ("tiny", "read a; read b", (0, 5), "b", "clash"),
        ("tiny", "read a", (0, 5), "a1", "not a name"),
        ("cminus", "int a; int f(int b) { return a; }", (0, 17), "a", "clash"),
    ] {
        assert!(ask(language, text, "rename", at, name).as_str().unwrap().contains(why), "{name}");
    }
}

#[test]
fn completion_outline_and_colours() {
    let details = |at| {
        Vec::from_iter(
            ask("pascal", SHADOW, "completion", at, "")
                .as_array()
                .unwrap()
                .iter()
                .map(|item| format!("{} {}", item["label"], item["detail"])),
        )
        .join("\n")
    };
    let (inside, outside) = (details((3, 6)), details((4, 5)));
    assert!(
        inside.contains("size: real")
            && !inside.contains("size: integer")
            && inside.contains("\"writeln\"")
            && inside.contains("\"while\"")
    );
    assert!(
        outside.contains("size: integer") && !outside.contains("parameter by") && !outside.contains("clrscr")
    );

    fn names(symbols: &Value) -> String {
        String::from_iter(
            symbols.as_array().unwrap().iter().map(|symbol| {
                format!("{}({})", symbol["name"].as_str().unwrap(), names(&symbol["children"]))
            }),
        )
    }
    assert_eq!(names(&ask("pascal", SHADOW, "documentSymbol", (0, 0), "")), "size()grow(by()size())");
    assert_eq!(
        names(&ask("cminus", "int f(int n) { int a; { int b; } } int g;", "documentSymbol", (0, 0), "")),
        "f(n()a()b())g()"
    );
    let colours = ask("tiny", "{😀\n} read x", "semanticTokens/full", (0, 0), "");
    assert_eq!(colours["data"], json!([0, 0, 3, 10, 0, 1, 0, 1, 10, 0, 0, 2, 4, 6, 0, 0, 5, 1, 0, 1]));
}

#[test]
fn edits_count_in_utf16_and_closing_clears() {
    let range = json!({"start": {"line": 1, "character": 11}, "end": {"line": 1, "character": 12}});
    let change = notification(
        "didChange",
        json!({"textDocument": {"uri": URI, "version": 2}, "contentChanges": [{"range": range, "text": ">"}]}),
    );
    let pause = request("hover", (0, 0), "");
    let replies = session(
        &[],
        &[
            open(URI, "tiny", "read a;\r\n{😀}write a+1"),
            change,
            pause,
            notification("didClose", json!({"textDocument": {"uri": URI}})),
        ],
    );
    let published = Vec::from_iter(replies.iter().filter_map(|reply| reply.get("params")).rev());
    assert_eq!((starts(&published[1]["diagnostics"]), &published[1]["version"]), (vec![(1, 11)], &json!(2)));
    assert_eq!(
        (&published[1]["diagnostics"][0]["code"], &published[0]["diagnostics"]),
        (&json!("E0209"), &json!([]))
    );
}

#[test]
fn a_bad_request_gets_an_error_and_the_server_goes_on() {
    let unknown = framed(json!({"id": 2, "method": "no/such"}));
    let replies = session(
        &[],
        &[
            framed("{not json"),
            unknown,
            framed(json!({"id": 3, "method": "textDocument/hover", "params": {}})),
            notification("didChange", json!(7)),
        ],
    );
    assert_eq!(
        Vec::from_iter(replies.iter().map(|reply| reply["error"]["code"].as_i64().unwrap())),
        [-32700, -32601, -32602]
    );
}

#[test]
fn a_definition_is_checked_and_its_unsaved_text_is_used() {
    let scratch = Scratch::with(&[("my lang/g.lex", "%%\na A\nb B\n"), ("my lang/g.ebnf", "all = A .")]);
    let grammar = scratch.path("my lang/g.ebnf").display().to_string().replace('\\', "/");
    let uri = format!("file:///{}", grammar.trim_start_matches('/').replace(' ', "%20"));
    let codes = |messages: &[String], of: &str| {
        let replies = session(&["--grammar", &grammar], messages);
        let last = replies.iter().rfind(|reply| reply["params"]["uri"] == of).unwrap();
        String::from_iter(
            last["params"]["diagnostics"]
                .as_array()
                .unwrap()
                .iter()
                .map(|found| found["code"].as_str().unwrap()),
        )
    };
    assert_eq!(codes(&[open(URI, "", "ab")], URI), "E0201");
    assert_eq!(codes(&[open(URI, "", "ab"), open(&uri, "", "all = A B .")], URI), "");
    assert_eq!(codes(&[open(&uri, "", "all = A C .")], &uri), "E0702");
    assert_eq!(codes(&[open("file:///s.lex", "", "%%\n(a A\n")], "file:///s.lex"), "E0602");
}

#[test]
fn each_quick_fix_removes_its_diagnostic() {
    let mut applied = 0;
    for path in files_under("samples/wrong") {
        let text = fs::read_to_string(root().join(&path)).unwrap();
        let (uri, actions) = (format!("file:///{path}"), |uri: &str| {
            request("codeAction", (0, 0), "")
                .split_once("\r\n\r\n")
                .map(|(_, body)| framed(body.replace(URI, uri)))
                .unwrap()
        });
        let replies = session(&[], &[open(&uri, "", &text), actions(&uri)]);
        for action in replies[1]["result"].as_array().unwrap() {
            let (edit, cured) = (&action["edit"]["changes"][&uri][0], &action["diagnostics"][0]);
            let change = json!({"textDocument": {"uri": uri, "version": 2}, "contentChanges": [{"range": edit["range"], "text": edit["newText"]}]});
            let after =
                session(&[], &[open(&uri, "", &text), notification("didChange", change)]).pop().unwrap();
            let [before, after] =
                [&replies[0], &after].map(|reply| reply["params"]["diagnostics"].as_array().unwrap().clone());
            let errors = |all: &[Value]| all.iter().filter(|found| found["severity"] == 1).count();
            assert!(
                !after.iter().any(|found| found["message"] == cured["message"]
                    && found["range"]["start"] == cured["range"]["start"]),
                "{path}: {action}"
            );
            assert!(
                errors(&after) + usize::from(cured["severity"] == 1) <= errors(&before),
                "{path}: {action}"
            );
            applied += 1;
        }
    }
    assert!(applied >= 10, "{applied}");
}

#[test]
fn completion_knows_where_it_is() {
    const HEAD: &str = "type a = record x, y: real end; b = record z: real end; var v: a; w: b;\n";
    let labels = |line: &str| {
        let text = format!("{HEAD}{}", line.replace('|', ""));
        let items = ask("pascal", &text, "completion", (1, line.find('|').unwrap()), "");
        Vec::from_iter(items.as_array().unwrap().iter().take(2).map(|item| item["label"].as_str().unwrap()))
            .join(" ")
    };
    assert_eq!(labels("begin v.| end."), "x y");
    assert_eq!(labels("begin w.z| := 1 end."), "z");
    assert_eq!(labels("begin with v do begin | end end."), "x y");
    assert_eq!(labels("procedure p; var one, two: real; begin one := 1;   |"), "one two");
    for nowhere in
        ["begin { | } end.", "begin // |", "begin write('a |') end.", "begin write(1.|) end.", "begin end.|"]
    {
        assert_eq!(labels(nowhere), "", "{nowhere}");
    }
}

#[test]
fn rename_finds_every_use_or_refuses() {
    let unchecked =
        ask("pascal", "var n: real; begin try n := 1 finally n := 2 end end.", "rename", (0, 4), "m");
    assert!(unchecked.as_str().unwrap().contains("not fully checked"));
    let repeated = "procedure p(n: real); forward; procedure p(n: real); begin write(n) end; begin end.";
    assert_eq!(
        starts(&ask("pascal", repeated, "rename", (0, 12), "m")["changes"][URI]),
        [(0, 12), (0, 43), (0, 65)]
    );
}

#[test]
fn marks_and_lone_surrogates_are_harmless() {
    let change = r#"{"jsonrpc":"2.0","method":"textDocument/didChange","params":{"textDocument":{"uri":"untitled:one","version":2},
        "contentChanges":[{"text":"\ufeff{ \ud83d \\ud83d \ud83d\ude00 } write 1\u001a"}]}}"#;
    let published = session(&["--stdio"], &[open(URI, "tiny", "write"), framed(change)]).pop().unwrap();
    assert_eq!(
        (&published["params"]["version"], &published["params"]["diagnostics"]),
        (&json!(2), &json!([]))
    );
}

#[test]
fn fields_are_completed_just_before_the_end() {
    let fields = ask("pascal", "var v: record a, b: real end;\nbegin v.\nend.", "completion", (1, 8), "");
    assert_eq!(Vec::from_iter(fields.as_array().unwrap().iter().map(|item| &item["label"])), ["a", "b"]);
}

#[test]
fn fixes_go_only_to_a_client_that_takes_edits() {
    let literals = json!({"codeAction": {"codeActionLiteralSupport": {}}});
    for (declared, gets_fixes) in [(literals, true), (json!({}), false)] {
        let start =
            json!({"id": 0, "method": "initialize", "params": {"capabilities": {"textDocument": declared}}});
        let messages = [framed(start), open(URI, "tiny", "write (1"), request("codeAction", (0, 0), "")];
        let replies = run_in(root(), TINYC, &["--lsp", "--clientProcessId", "7"], messages.concat()).out;
        assert!(replies.contains("E0205"), "{replies}");
        assert_eq!(replies.contains("newText"), gets_fixes, "{replies}");
    }
}

#[test]
fn a_client_without_nesting_gets_flat_symbols() {
    let start = framed(json!({"id": 0, "method": "initialize", "params": {"capabilities": {}}}));
    let messages = [start, open(URI, "pascal", SHADOW), request("documentSymbol", (0, 0), "")];
    let replies = run_in(root(), TINYC, &["--lsp"], messages.concat()).out;
    assert!(replies.contains(r#""containerName":"grow""#) && !replies.contains("children"), "{replies}");
}

#[test]
fn a_closed_document_has_empty_answers() {
    for method in ["hover", "completion", "documentSymbol", "codeAction", "semanticTokens/full"] {
        let closed = notification("didClose", json!({"textDocument": {"uri": URI}}));
        let reply =
            session(&[], &[open(URI, "tiny", "write 1"), closed, request(method, (0, 0), "")]).pop().unwrap();
        assert_eq!((reply.get("result"), reply.get("error")), (Some(&Value::Null), None), "{method}");
    }
}

#[test]
fn a_client_gets_only_the_kinds_that_it_declares() {
    let newer = json!({"documentSymbol": {"symbolKind": {"valueSet": [5, 13, 23]}}});
    for (declared, kind) in [(newer, r#""kind":23"#), (json!({}), r#""kind":5"#)] {
        let start =
            json!({"id": 0, "method": "initialize", "params": {"capabilities": {"textDocument": declared}}});
        let program = open(URI, "pascal", "type t = real; var v: t; begin v := 1 end.");
        let messages = [framed(start), program, request("documentSymbol", (0, 0), "")];
        let replies = run_in(root(), TINYC, &["--lsp"], messages.concat()).out;
        assert!(replies.contains(kind), "{replies}");
    }
}
