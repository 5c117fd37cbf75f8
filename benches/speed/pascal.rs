//! Pascal: scanning beside logos, and checking beside Free Pascal.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use logos::Logos;
use tinyc::pascal::TokenKind::{self, *};

use crate::peers::Peers;
use crate::processes::{TINYC, process};
use crate::programs::{Dice, SIZE};
use crate::race::{contestant, race, timed};
use crate::scanners::{library, logos, slower_engines};

/// Free Pascal is stopped after this long, since it can hang.
const TIME_LIMIT: Duration = Duration::from_secs(60);

/// Declares a logos scanner whose tokens convert to tinyc's kinds.
macro_rules! scanner {
    ($(#[$pattern:meta] $kind:ident,)*) => {
        #[derive(Logos, Clone, Copy)]
        #[logos(skip r"[ \t\r\n]+", skip r"\{[^}]*\}", skip r"\(\*([^*]|\*+[^*)])*\*+\)", skip(r"//[^\r\n]*", allow_greedy = true))]
        #[allow(clippy::upper_case_acronyms)]
        enum PascalByLogos {
            $(#[$pattern] $kind,)*
        }

        const KINDS: &[TokenKind] = &[$($kind,)*];
    };
}

#[rustfmt::skip]
scanner! {
    #[regex("(?i-u)and")] AND, #[regex("(?i-u)array")] ARRAY, #[regex("(?i-u)begin")] BEGIN, #[regex("(?i-u)case")] CASE,
    #[regex("(?i-u)const")] CONST, #[regex("(?i-u)div")] DIV, #[regex("(?i-u)do")] DO, #[regex("(?i-u)downto")] DOWNTO,
    #[regex("(?i-u)else")] ELSE, #[regex("(?i-u)end")] END, #[regex("(?i-u)file")] FILE, #[regex("(?i-u)for")] FOR,
    #[regex("(?i-u)function")] FUNCTION, #[regex("(?i-u)goto")] GOTO, #[regex("(?i-u)if")] IF, #[regex("(?i-u)in")] IN,
    #[regex("(?i-u)label")] LABEL, #[regex("(?i-u)mod")] MOD, #[regex("(?i-u)nil")] NIL, #[regex("(?i-u)not")] NOT,
    #[regex("(?i-u)of")] OF, #[regex("(?i-u)or")] OR, #[regex("(?i-u)packed")] PACKED, #[regex("(?i-u)procedure")] PROCEDURE,
    #[regex("(?i-u)program")] PROGRAM, #[regex("(?i-u)record")] RECORD, #[regex("(?i-u)repeat")] REPEAT, #[regex("(?i-u)set")] SET,
    #[regex("(?i-u)then")] THEN, #[regex("(?i-u)to")] TO, #[regex("(?i-u)type")] TYPE, #[regex("(?i-u)until")] UNTIL,
    #[regex("(?i-u)var")] VAR, #[regex("(?i-u)while")] WHILE, #[regex("(?i-u)with")] WITH,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] ID, #[regex(r"[0-9]+|\$[0-9A-Fa-f]+")] NUM,
    #[regex(r"[0-9]+(\.[0-9]+([eE][-+]?[0-9]+)?|[eE][-+]?[0-9]+)")] REAL, #[regex(r"('[^'\r\n]*'|#[0-9]+)+")] STRING,
    #[token(":=")] ASSIGN, #[token("=")] EQ, #[token("<>")] NE, #[token("<")] LT, #[token("<=")] LE, #[token(">")] GT,
    #[token(">=")] GE, #[token("+")] PLUS, #[token("-")] MINUS, #[token("*")] TIMES, #[token("/")] OVER, #[token("(")] LPAREN,
    #[token(")")] RPAREN, #[token("[")] LBRACKET, #[token("]")] RBRACKET, #[token("^")] CARET, #[token(".")] DOT,
    #[token("..")] DOTDOT, #[token(",")] COMMA, #[token(":")] COLON, #[token(";")] SEMI,
}

/// A valid program of procedures with random statements, written until `is_enough`.
pub fn program(is_enough: impl Fn(&str, usize) -> bool) -> String {
    let mut text = "{$mode objfpc} program bench(output);\ntype row = array [0..99] of integer;\n  link = ^cell;\n  cell = record key: integer; next: link end;\n\
        var table: row;\n  head: link;\n  mean: real;\n"
        .to_owned();
    let (mut dice, mut lines, mut routines) = (Dice(0x9e37_79b9_7f4a_7c15), 7, 0);
    while !is_enough(&text, lines) {
        let statements: Vec<String> =
            (0..4 + dice.below(12)).map(|_| statement(&mut dice, routines, 1)).collect();
        let routine = format!(
            "\n{{ {} }}\nprocedure step{routines}(count: integer; var total: integer);\nvar i, limit, previous: integer;\nbegin\n  i := 0; limit := 1; previous := 2;\n{}\nend;\n",
            dice.prose(12),
            statements.join(";\n")
        );
        (lines, routines) = (lines + routine.lines().count(), routines + 1);
        text += &routine;
    }
    text + &format!("begin\n  step{}(1, table[0])\nend.\n", routines - 1)
}

fn statement(dice: &mut Dice, routines: usize, depth: usize) -> String {
    let (indent, [a, b, c]) = ("  ".repeat(depth), [(); 3].map(|()| sum(dice)));
    let comparison = dice.pick(&["<", "<=", "=", "<>", ">=", ">"]);
    let choice = dice.below(if depth < 4 { 20 } else { 14 });
    let mut inner = || statement(dice, routines, depth + 1);
    let text = match choice {
        0 | 1 if routines > 0 => format!("step{}({a}, total)", routines - 1),
        2 => format!("writeln('{}: ', {a}:6)", dice.prose(4)),
        3 => format!("mean := ({a}) / 2.5"),
        4 | 5 => format!("table[i] := {a}"),
        0..14 => format!("{} := {a}", dice.pick(&["total", "limit", "previous", "head^.key"])),
        14..17 => format!("if {a} {comparison} {b} then\n{}\n{indent}else\n{}", inner(), inner()),
        17 => format!("repeat\n{};\n{}\n{indent}until {a} {comparison} {b}", inner(), inner()),
        _ => format!(
            "while (head <> nil) and ({b} {comparison} {c}) do\n{indent}begin\n{};\n{}\n{indent}end",
            inner(),
            inner()
        ),
    };
    indent + &text
}

fn sum(dice: &mut Dice) -> String {
    let mut text = dice.pick(&["i", "count", "total", "limit", "previous", "table[i]"]).to_owned();
    for _ in 0..dice.below(3) {
        text += dice.pick(&[" + ", " - ", " * ", " div ", " mod "]);
        text += dice.pick(&["i", "count", "limit", "2", "7", "10", "128", "abs(total)"]);
    }
    text
}

pub fn scan(peers: &Peers) {
    let text = program(|text, _| text.len() >= SIZE);
    let vector = peers.generate("lang/pascal", "vector", "hash");
    let input = peers.write("scan.pas", &text);
    let mut contestants =
        vec![library!(pascal, &text), logos(&text, |kind: PascalByLogos| KINDS[kind as usize] as u8)];
    contestants.extend(slower_engines(&vector, &input));
    race("Scanning Pascal", text.len(), contestants);
}

pub fn check(peers: &Peers) {
    let text = program(|_, lines| lines >= 10_000);
    let input = peers.write("bench.pas", &text);
    let mut ours = process("tinyc", TINYC, &input, &[]);
    // Neither has a result to compare, beyond accepting the program.
    let accepted = ours.run_once().1;
    let mut contestants = vec![ours];
    if Command::new("fpc").arg("-iV").output().is_ok() {
        let mut command = Command::new("fpc");
        command.arg("-s").arg(&input).current_dir(&peers.folder).stdout(Stdio::null());
        contestants.push(contestant("fpc -s", move || (timed(|| run_with_limit(&mut command)).0, accepted)));
    } else {
        println!("skipped: what needs fpc, which is not installed");
    }
    race("Checking 10,000 lines of Pascal", text.len(), contestants);
}

pub fn run_with_limit(command: &mut Command) {
    let (mut child, start) = (command.spawn().expect("fpc starts"), Instant::now());
    while child.try_wait().expect("its status").is_none() && start.elapsed() < TIME_LIMIT {
        std::thread::sleep(Duration::from_micros(200));
    }
    _ = child.kill();
    assert!(child.wait().expect("its status").success(), "fpc failed, or took over {TIME_LIMIT:?}");
}
