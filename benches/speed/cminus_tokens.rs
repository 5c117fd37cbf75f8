//! Scanning C-Minus, whose comments end in two bytes, beside re2c, logos and flex.

use logos::Logos;
use tinyc::cminus::TokenKind::{self, *};

use crate::peers::{Lexicon, Peers};
use crate::programs::{self, SIZE, STYLES};
use crate::race::{contestant, race};
use crate::scanners::{apart, library, logos, slower_engines};

/// The kinds of [`CminusByLogos`] in its order, and then `ERROR`.
#[rustfmt::skip]
const KINDS: [TokenKind; 28] = [
    ELSE, IF, INT, RETURN, VOID, WHILE, ID, NUM, ASSIGN, EQ, NE, LT, LE, GT, GE, PLUS, MINUS, TIMES, OVER,
    LPAREN, RPAREN, LBRACKET, RBRACKET, LBRACE, RBRACE, COMMA, SEMI, ERROR,
];

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+", skip r"/\*([^*]|\*+[^*/])*\*+/")]
#[rustfmt::skip]
enum CminusByLogos {
    #[token("else")] Else, #[token("if")] If, #[token("int")] Int, #[token("return")] Return,
    #[token("void")] Void, #[token("while")] While, #[regex("[A-Za-z]+")] Id, #[regex("[0-9]+")] Num,
    #[token("=")] Assign, #[token("==")] Eq, #[token("!=")] Ne, #[token("<")] Lt, #[token("<=")] Le,
    #[token(">")] Gt, #[token(">=")] Ge, #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Times,
    #[token("/")] Over, #[token("(")] Lparen, #[token(")")] Rparen, #[token("[")] Lbracket,
    #[token("]")] Rbracket, #[token("{")] Lbrace, #[token("}")] Rbrace, #[token(",")] Comma, #[token(";")] Semi,
}

/// The same text in C-Minus's words and signs. It is no program, which a scanner does not mind.
fn rewritten(tiny: &str) -> String {
    let mut text = String::new();
    let mut copied = 0;
    for token in tinyc::tiny::scan(tiny).iter() {
        text += &tiny[copied..token.start].replace('{', "/*").replace('}', "*/");
        text += match token.text(tiny) {
            ":=" => "=",
            "=" => "==",
            "then" | "repeat" => "{",
            "end" => "}",
            "until" => "} while",
            "read" => "int",
            "write" => "return",
            same => same,
        };
        copied = token.end;
    }
    text
}

pub fn scan(peers: &Peers) {
    let vector = peers.generate("lang/cminus", "vector", "hash");
    let scanners =
        peers.scanners(&Lexicon { name: "cminus_scan", kinds: KINDS.map(TokenKind::name).to_vec() });
    for style in STYLES {
        let text = rewritten(&programs::tiny(style, SIZE, 200));
        let input = &peers.write("scan.cm", &text);
        let mut contestants = vec![
            contestant("tinylex gen", || apart(&vector, input, None)),
            logos(&text, |kind: CminusByLogos| KINDS[kind as usize] as u8),
        ];
        for (title, program) in &scanners {
            contestants.push(contestant(*title, move || apart(program, input, None)));
        }
        contestants.extend(slower_engines(&vector, input));
        contestants.push(library!(cminus, &text));
        race(&format!("Scanning C-Minus, {style:?}"), text.len(), contestants);
    }
}
