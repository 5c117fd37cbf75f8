//! Scanning alone: 16 MB into arrays of kind, start and end that are already in memory.

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use logos::Logos;
use tinyc::tiny::TokenKind::{self, *};

use crate::peers::{Lexicon, Peers};
use crate::programs::{self, SIZE, STYLES};
use crate::race::{Contestant, Outcome, contestant, race, timed};

/// A contestant for one of the library's scanners.
macro_rules! library {
    ($language:ident, $text:expr) => {{
        let (text, mut tokens): (&str, _) = ($text, tinyc::$language::Tokens::default());
        $crate::race::contestant(concat!("tinyc::", stringify!($language), "::scan_into"), move || {
            tinyc::$language::scan_into(text, &mut tokens);
            let (time, ()) = $crate::race::timed(|| tinyc::$language::scan_into(text, &mut tokens));
            let tokens = tokens.iter().map(|token| (token.kind as u8, token.start as u32, token.end as u32));
            (time, $crate::scanners::checksum(tokens))
        })
    }};
}

pub(crate) use library;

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

/// A scanner in a program of its own times itself, so that starting it and reading the file do not count.
pub fn apart(program: &Path, input: &Path, engine: Option<&str>) -> Outcome {
    let output = Command::new(program).arg(input).args(engine).output().expect("the peer runs").stdout;
    let numbers: Vec<u64> = String::from_utf8_lossy(&output)
        .split_whitespace()
        .map(|number| number.parse().expect("a number"))
        .collect();
    (Duration::from_nanos(numbers[0]), numbers[1])
}

/// The `vector` scanner that `program` holds, with each set of instructions but the one that the library chooses.
pub fn slower_engines<'a>(program: &'a Path, input: &'a Path) -> Vec<Contestant<'a>> {
    let listed = Command::new(program).output().expect("it lists the engines").stdout;
    let held = |engine: String| {
        contestant(format!("tinyc, held to {engine}"), move || apart(program, input, Some(&engine)))
    };
    String::from_utf8_lossy(&listed).lines().skip(1).map(str::to_owned).map(held).collect()
}

pub fn against_peers(peers: &Peers) {
    let vector = peers.generate("lang/tiny", "vector", "hash");
    let scanners = peers.scanners(&Lexicon::tiny());
    for style in STYLES {
        let text = programs::tiny(style, SIZE, 200);
        let input = &peers.write("scan.tny", &text);
        let mut contestants =
            vec![library!(tiny, &text), logos(&text, |kind: TinyByLogos| KINDS[kind as usize] as u8)];
        for (title, program) in &scanners {
            contestants.push(contestant(*title, move || apart(program, input, None)));
        }
        contestants.extend(slower_engines(&vector, input));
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

pub fn back_ends(peers: &Peers) {
    let ways =
        ["vector", "direct", "table"].into_iter().flat_map(|backend| [(backend, "hash"), (backend, "dfa")]);
    let programs = Vec::from_iter(ways.map(|(backend, keywords)| {
        (format!("{backend}, keywords by {keywords}"), peers.generate("lang/tiny", backend, keywords))
    }));
    for style in STYLES {
        let text = programs::tiny(style, SIZE, 200);
        let input = &peers.write("scan.tny", &text);
        let contestants =
            programs.iter().map(|(name, program)| contestant(name, move || apart(program, input, None)));
        race(&format!("tinylex's back ends on TINY, {style:?}"), text.len(), contestants.collect());
    }
}
