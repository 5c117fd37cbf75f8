//! Scanning alone: 16 MB into arrays of kind, start and end that are already in memory.

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use logos::Logos;
use tinyc::tiny::TokenKind::{self, *};

use crate::peers::Peers;
use crate::programs::{self, SIZE, STYLES};
use crate::race::{Contestant, Outcome, contestant, race, timed};

/// A contestant for a module with `Tokens` and `scan_into`, as tinylex generates them.
macro_rules! generated {
    ($name:expr, $($module:ident)::+, $text:expr) => {
        generated!($name, $($module)::+, $text, $($module)::+::scan_into)
    };
    ($name:expr, $($module:ident)::+, $text:expr, $scan_into:expr) => {{
        let mut tokens = $($module)::+::Tokens::default();
        let (text, scan_into): (&str, _) = ($text, $scan_into);
        $crate::race::contestant($name, move || {
            scan_into(text, &mut tokens);
            let (time, ()) = $crate::race::timed(|| scan_into(text, &mut tokens));
            (time, $crate::scanners::checksum(tokens.iter().map(|token| (token.kind as u8, token.start as u32, token.end as u32))))
        })
    }};
}

pub(crate) use generated;

macro_rules! modules {
    ($($name:ident)*) => {
        $(
            #[allow(unsafe_code)]
            pub mod $name {
                include!(concat!(env!("OUT_DIR"), "/tiny_", stringify!($name), ".rs"));
            }
        )*
    };
}

modules!(table_hash table_dfa direct_hash direct_dfa vector_hash vector_dfa);

/// The kinds of [`TinyByLogos`], in its order.
const KINDS: [TokenKind; 20] = [
    IF, THEN, ELSE, END, REPEAT, UNTIL, READ, WRITE, ID, NUM, ASSIGN, EQ, LT, PLUS, MINUS, TIMES, OVER,
    LPAREN, RPAREN, SEMI,
];

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+", skip r"\{[^}]*\}")]
#[rustfmt::skip]
enum TinyByLogos {
    #[token("if")] If, #[token("then")] Then, #[token("else")] Else, #[token("end")] End,
    #[token("repeat")] Repeat, #[token("until")] Until, #[token("read")] Read, #[token("write")] Write,
    #[regex("[A-Za-z]+")] Id, #[regex("[0-9]+")] Num,
    #[token(":=")] Assign, #[token("=")] Eq, #[token("<")] Lt,
    #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Times, #[token("/")] Over,
    #[token("(")] Lparen, #[token(")")] Rparen, #[token(";")] Semi,
}

pub fn checksum(tokens: impl Iterator<Item = (u8, u32, u32)>) -> u64 {
    let numbers = tokens.flat_map(|(kind, start, end)| [kind.into(), start, end]);
    numbers.fold(0, |sum: u64, number| sum.wrapping_mul(31).wrapping_add(number.into()))
}

pub fn logos<'t, T: Logos<'t, Source = str, Extras = ()>>(
    text: &'t str,
    number: impl Fn(T) -> u8 + 't,
) -> Contestant<'t> {
    let (mut kinds, mut starts, mut ends) = (vec![0; text.len()], vec![0; text.len()], vec![0; text.len()]);
    contestant("logos", move || {
        let mut scan = || {
            let (mut lexer, mut count) = (T::lexer(text), 0);
            while let Some(kind) = lexer.next() {
                kinds[count] = kind.map_or(u8::MAX, &number);
                starts[count] = lexer.span().start as u32;
                ends[count] = lexer.span().end as u32;
                count += 1;
            }
            count
        };
        scan();
        let (time, count) = timed(scan);
        (time, checksum((0..count).map(|at| (kinds[at], starts[at], ends[at]))))
    })
}

/// A peer in C times itself, so that starting it and reading the file do not count.
fn in_c(program: &Path, input: &Path) -> Outcome {
    let output = Command::new(program).arg(input).output().expect("the peer runs").stdout;
    let numbers: Vec<u64> = String::from_utf8_lossy(&output)
        .split_whitespace()
        .map(|number| number.parse().expect("a number"))
        .collect();
    (Duration::from_nanos(numbers[0]), numbers[1])
}

pub fn against_peers(peers: &Peers) {
    for style in STYLES {
        let text = programs::tiny(style, SIZE, 200);
        let input = &peers.write("scan.tny", &text);
        let mut contestants = vec![
            generated!("tinyc::tiny::scan_into", tinyc::tiny, &text),
            logos(&text, |kind: TinyByLogos| KINDS[kind as usize] as u8),
        ];
        for (name, program) in [("re2c -b", &peers.re2c_scanner), ("flex -Cf", &peers.flex_scanner)] {
            contestants
                .extend(program.as_ref().map(|program| contestant(name, move || in_c(program, input))));
        }
        for engine in vector_hash::Engine::available().skip(1) {
            let scan_into = move |text, tokens: &mut _| vector_hash::scan_into_by(engine, text, tokens);
            contestants.push(generated!(format!("tinyc, held to {engine:?}"), vector_hash, &text, scan_into));
        }
        race(&format!("Scanning TINY, {style:?}"), text.len(), contestants);
        memory_bound(&text);
    }
}

/// The least that any scanner could take: reading the text, and writing nine bytes for each token.
fn memory_bound(text: &str) {
    let mut output = vec![1u8; 9 * tinyc::tiny::scan(text).len()];
    let mut once = || timed(|| (text.is_ascii(), std::hint::black_box(&mut output).fill(2))).0;
    let best = (0..crate::race::ROUNDS).map(|_| once()).min().unwrap_or_default();
    println!("  {:<32}{:9.2} ms", "memory traffic alone", best.as_secs_f64() * 1e3);
}

pub fn back_ends(_: &Peers) {
    for style in STYLES {
        let text = programs::tiny(style, SIZE, 200);
        let contestants = vec![
            generated!("vector, keywords by hash", vector_hash, &text),
            generated!("vector, keywords in the DFA", vector_dfa, &text),
            generated!("direct, keywords by hash", direct_hash, &text),
            generated!("direct, keywords in the DFA", direct_dfa, &text),
            generated!("table, keywords by hash", table_hash, &text),
            generated!("table, keywords in the DFA", table_dfa, &text),
        ];
        race(&format!("tinylex's back ends on TINY, {style:?}"), text.len(), contestants);
    }
}
