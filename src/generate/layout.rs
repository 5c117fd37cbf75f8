//! From the tokens of a program in any language to indented text.

use super::chooser::Random;
use super::lexemes::Lexemes;
use crate::grammar::{Grammar, Terminal};

const MAX_LINE_LENGTH: usize = 72;
const INDENT: &str = "  ";

/// A commented program has a comment before one token in so many.
const COMMENT_ODDS: usize = 4;

/// The words after which a block starts, if its construct has a closing word.
const BLOCK_STARTS: [&str; 6] = ["{", "begin", "then", "else", "do", "repeat"];

/// A token with its text, or the start or the end of a construct.
pub enum Piece {
    Token(Terminal, String),
    Open,
    Close,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Plain,
    /// With names like keywords, and numbers with leading zeros.
    HardTokens,
    Commented,
    /// With only the blanks that are needed.
    Tight,
}

impl Piece {
    pub fn terminal(&self) -> Option<Terminal> {
        if let Self::Token(terminal, _) = self { Some(*terminal) } else { None }
    }
}

impl Style {
    /// What a program in this style tests besides.
    pub fn remark(self, lexemes: &Lexemes) -> &'static str {
        match self {
            Self::HardTokens => "; any names are like keywords, and any numbers have leading zeros",
            Self::Commented if !lexemes.comments.is_empty() => "; comments",
            Self::Tight => "; few blanks",
            Self::Plain | Self::Commented => "",
        }
    }
}

struct Token<'t> {
    terminal: Terminal,
    text: &'t str,
    depth: usize,
    starts_line: bool,
}

/// Decides where lines start, and how far each token is indented.
fn arranged<'t>(pieces: &'t [Piece], grammar: &Grammar) -> Vec<Token<'t>> {
    let mut tokens: Vec<Token> = Vec::new();
    // For each open construct, the token after its first block start.
    let mut blocks: Vec<Option<usize>> = Vec::new();
    for piece in pieces {
        match piece {
            Piece::Open => blocks.push(None),
            Piece::Close => _ = blocks.pop(),
            Piece::Token(terminal, text) => {
                let word = text.to_lowercase();
                let mut starts_line =
                    tokens.last().is_some_and(|last| matches!(last.text, ";" | "}") && word != ";");
                let is_closer = grammar.closers.contains(*terminal) && !matches!(&*word, ")" | "]");
                if let Some(block) = blocks.last_mut() {
                    if is_closer && let Some(start) = block.take() {
                        starts_line |= indent(&mut tokens[start..]);
                    } else if BLOCK_STARTS.contains(&&*word) {
                        block.get_or_insert(tokens.len() + 1);
                    }
                }
                tokens.push(Token { terminal: *terminal, text, depth: 0, starts_line });
            }
        }
    }
    tokens
}

/// Puts a block on lines of its own, and says whether there was anything in it.
fn indent(block: &mut [Token]) -> bool {
    for (place, token) in block.iter_mut().enumerate() {
        let is_else = token.depth == 0 && token.text.eq_ignore_ascii_case("else");
        token.starts_line |= place == 0 || is_else;
        token.depth += 1;
    }
    !block.is_empty()
}

pub fn text(
    pieces: &[Piece],
    style: Style,
    grammar: &Grammar,
    lexemes: &Lexemes,
    random: &mut Random,
) -> String {
    let is_skipped = |blank| lexemes.scan(blank).is_empty();
    let has_blanks = is_skipped(" ");
    let has_lines = is_skipped("\n");
    let tokens = arranged(pieces, grammar);
    let mut text = String::new();
    let mut line_start = 0;
    for (place, token) in tokens.iter().enumerate() {
        if let Some(before) = place.checked_sub(1).map(|place| &tokens[place]) {
            let are_words =
                before.text.ends_with(char::is_alphabetic) && token.text.starts_with(char::is_alphabetic);
            let may_touch = || {
                !are_words
                    && lexemes.scan(&[before.text, token.text].concat()) == [before.terminal, token.terminal]
            };
            let is_punctuation = matches!(token.text, ";" | "," | ")" | "]" | "." | "\n")
                || matches!(before.text, "(" | "[" | "\n");
            if has_lines && (token.starts_line || text.len() - line_start > MAX_LINE_LENGTH) {
                text.push('\n');
                line_start = text.len();
                text += &INDENT.repeat(if has_blanks { token.depth } else { 0 });
            } else if has_blanks && !((style == Style::Tight || is_punctuation) && may_touch()) {
                text.push(' ');
            }
        }
        if style == Style::Commented
            && (place == 0 || random.below(COMMENT_ODDS) == 0)
            && let Some(comment) = random.pick(&lexemes.comments)
        {
            text += comment;
        }
        text += token.text;
    }
    if has_lines { text + "\n" } else { text }
}
