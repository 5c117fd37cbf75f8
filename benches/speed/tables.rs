//! Building the LR tables of a large grammar, beside bison.

use std::process::{Command, Stdio};

use crate::peers::Peers;
use crate::processes::TINYC;
use crate::race::{contestant, race, timed};

const KEYWORDS: usize = 20;
const STATEMENTS: usize = 300;

/// Each statement begins with its own two keywords, and has its own four rules for sums.
fn grammar() -> String {
    let keywords = String::from_iter((0..KEYWORDS).map(|number| format!(" K{number}")));
    let mut text = format!("%token ID{keywords}\n%%\nprogram: statement | program statement;\n");
    for n in 0..STATEMENTS {
        text += &format!("statement: K{} K{} sum{n} ';';\n", n / KEYWORDS, n % KEYWORDS);
        text += &format!("sum{n}: sum{n} '+' term{n} | term{n};\nterm{n}: ID | '(' sum{n} ')';\n");
    }
    text
}

pub fn against_bison(peers: &Peers) {
    let text = grammar();
    peers.write("large.y", &text);
    let timing = |name: &'static str, program: &str, arguments: &[&str]| {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(&peers.folder).stdout(Stdio::null());
        contestant(name, move || (timed(|| assert!(command.status().expect("it starts").success())).0, 0))
    };
    let mut contestants = vec![
        timing("tinyc, LALR(1)", TINYC, &["--grammar", "large.y"]),
        timing("tinyc, LR(1)", TINYC, &["--grammar", "large.y", "--parser", "lr1"]),
    ];
    if peers.tool("bison", &["--version"]).is_some() {
        contestants.push(timing("bison, LALR(1)", "bison", &["-o", "large.c", "large.y"]));
    }
    race(&format!("The tables for {} rules", 2 + 5 * STATEMENTS), text.len(), contestants);
}
