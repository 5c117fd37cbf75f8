//! The symbol table's tests.
//!
//! A script has these steps: `x` enters the name, `?x` looks it up, `!x` looks it up locally, and `{` and
//! `}` open and close a scope. A look-up shows the number of the entry and of its scope, or `none`.

use std::process::Command;
use std::{env, fs};

use tinyc::symtab::{SymbolId, SymbolTable};

use crate::score::compare;
use crate::{BE_TINYC, Test};

pub const TESTS: &[Test] = &[
    ("an empty table", || finds("?x", "none")),
    ("one name", || finds("{ x ?x ?y", "0/0 none")),
    ("several names", || finds("{ a b c ?c ?a ?b", "2/0 0/0 1/0")),
    ("names on one chain", || finds("{ aq ba ?aq ?ba", "0/0 1/0")),
    ("an outer name is visible", || finds("{ x { ?x", "0/0")),
    ("an inner name hides an outer one", || finds("{ x { x ?x", "1/1")),
    ("looking up locally", || finds("{ x { y !x !y !z", "none 1/1 none")),
    ("closing a scope", || finds("{ x { x y } ?x ?y !x", "0/0 none 0/0")),
    ("closing a scope with names on one chain", || finds("{ aq { ba aq ba } ?aq ?ba", "0/0 none")),
    ("scope numbers are never used again", || finds("{ { } { { x ?x } } { x ?x", "0/3 1/4")),
    ("closing with no scope open", || finds("} { x ?x", "0/0")),
    ("the table grows", || {
        let names = String::from_iter((0..5_000).map(|number| format!("n{number} ")));
        finds(&format!("{{ x {{ x {names} ?x ?n4999 }} ?x ?n7"), "1/1 5001/1 0/0 none");
    }),
    ("hashpjw of short names", || falls_in(&[("x", 120), ("fact", 169), ("printf", 45)])),
    ("hashpjw of a long name", || falls_in(&[("averylongidentifier", 16)])),
];

#[track_caller]
fn finds(script: &str, expected: &str) {
    let mut table = SymbolTable::new();
    let mut found = Vec::new();
    let show = |table: &SymbolTable<()>, entry: Option<SymbolId>| match entry.map(|id| (id, table[id].scope))
    {
        Some((id, Some(scope))) => format!("{}/{}", id.number(), scope.number()),
        Some((id, None)) => format!("{}/no scope", id.number()),
        None => "none".to_owned(),
    };
    for step in script.split_whitespace() {
        match step.split_at(1) {
            ("{", _) => _ = table.open_scope(),
            ("}", _) => table.close_scope(),
            ("?", name) => found.push(show(&table, table.look_up(name))),
            ("!", name) => found.push(show(&table, table.look_up_locally(name))),
            _ => _ = table.insert(step, ()).expect("the chain is not too long"),
        }
    }
    compare(script, expected, &found.join(" "));
}

/// Each name must be in its bucket, of 211, as `tinyc --chains` shows it.
#[track_caller]
fn falls_in(buckets: &[(&str, u64)]) {
    for (name, bucket) in buckets {
        let source = format!("read {name}");
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, &source).unwrap();
        let mut tinyc = Command::new(env::current_exe().unwrap());
        let run = tinyc
            .env(BE_TINYC, "1")
            .arg(file.path())
            .args(["--chains", "--format", "json"])
            .output()
            .unwrap();
        let view: serde_json::Value = serde_json::from_slice(&run.stdout)
            .unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&run.stderr)));
        compare(
            &source,
            &format!("bucket {bucket}"),
            &format!("bucket {}", view["chains"]["buckets"][0]["bucket"]),
        );
    }
}
