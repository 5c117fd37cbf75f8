//! The language server: the time from an edit to its diagnostics.

use std::io::BufReader;
use std::process::{Command, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::json;

use crate::peers::Peers;
use crate::processes::TINYC;
use crate::race::timed;

pub fn edit_to_diagnostics(_: &Peers) {
    let text = crate::pascal::program(|_, lines| lines >= 10_000);
    let mut server = Command::new(TINYC)
        .arg("--lsp")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("it starts");
    let (mut to, mut from) =
        (server.stdin.take().expect("a pipe"), BufReader::new(server.stdout.take().expect("a pipe")));
    let mut exchange = move |message: Message| {
        message.write(&mut to).expect("it listens");
        Message::read(&mut from).expect("it answers")
    };
    exchange(Request::new(1.into(), "initialize".to_owned(), json!({"capabilities": {}})).into());
    let document = json!({"uri": "untitled:bench", "languageId": "pascal", "version": 0, "text": text});
    exchange(Notification::new("textDocument/didOpen".to_owned(), json!({"textDocument": document})).into());

    // A `)` is typed halfway down and taken out again, in turn.
    let line =
        text.lines().enumerate().skip(5_000).find(|&(_, line)| line == "begin").expect("a routine").0 + 1;
    let mut times = [Vec::new(), Vec::new()];
    for version in 1..=40 {
        let range = json!({"start": {"line": line, "character": 0}, "end": {"line": line, "character": 1 - version % 2}});
        let change = json!({"textDocument": {"uri": "untitled:bench", "version": version}, "contentChanges": [{"range": range, "text": ")".repeat(version % 2)}]});
        let (time, reply) =
            timed(|| exchange(Notification::new("textDocument/didChange".to_owned(), change).into()));
        assert_eq!(format!("{reply:?}").contains("E0201"), version % 2 == 1);
        times[version % 2].push(time.as_secs_f64() * 1e3);
    }
    drop(exchange);
    server.wait().expect("it ends");
    println!("\nFrom an edit to its diagnostics, on 10,000 lines of Pascal");
    for (what, mut times) in ["mends the program", "breaks the syntax"].into_iter().zip(times) {
        times.sort_by(f64::total_cmp);
        println!(
            "  an edit that {what}: median {:.1} ms, slowest {:.1} ms",
            times[times.len() / 2],
            times[times.len() - 1]
        );
    }
}
