//! Pascal's recursive-descent parser, which follows `lang/pascal.ebnf`.

mod declarations;
mod denoters;
mod expressions;
mod literals;
mod statements;

use std::collections::HashSet;

use super::TokenKind::{self, *};
use super::scanner::Generated;
use super::tree::{Block, BlockId, Name, Node, Program, Tree};
use super::{Dialect, extension};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::syntax::{Cursor, RecursiveDescent};

struct Parser<'s> {
    tokens: Cursor<'s, Generated>,
    tree: Tree<'s>,
    /// The names with `_` that have been reported.
    underscored: HashSet<String>,
}

pub fn program(tokens: Cursor<Generated>, dialect: Dialect) -> (Tree, Cursor<Generated>) {
    let mut parser =
        Parser { tree: Tree::new(tokens.source(), dialect), tokens, underscored: Default::default() };
    parser.tree.program = parser.program();
    (parser.tree, parser.tokens)
}

impl<'s> Parser<'s> {
    /// program = [ "program" ID { "." ID } [ "(" [ names ] ")" ] ";" ] [ "uses" names ";" ] block "."
    fn program(&mut self) -> Program<'s> {
        let start = self.tokens.span();
        let mut name = None;
        let mut parameters = Vec::new();
        let mut units = Vec::new();
        if self.tokens.eat(PROGRAM) {
            name = Some(self.program_name());
            if self.at(LPAREN) {
                parameters = self.parenthesised(COMMA, Self::name);
            }
            self.tokens.expect(SEMI);
        } else {
            self.extension(start, "leaving out the program heading");
        }
        if self.at_word("uses") {
            let word = self.tokens.span();
            self.tokens.advance();
            self.extension(word, "`uses`");
            units = self.names();
            self.tokens.expect(SEMI);
        }
        let block = self.block();
        self.tokens.expect(DOT);
        let span = self.tokens.since(start);
        if self.tree.dialect.ignores_the_rest() {
            self.tokens.ignore_the_rest();
        }
        Program { name, parameters, units, block, span }
    }

    /// ID { "." ID }
    fn program_name(&mut self) -> Name<'s> {
        let first = self.name();
        if !self.at(DOT) {
            return first;
        }
        while self.tokens.eat(DOT) {
            self.name();
        }
        let span = self.tokens.since(first.span);
        self.extension(span, "a name with `.` in it");
        Name { text: &self.tree.source[span.range()], span }
    }

    /// block = { section } compound
    fn block(&mut self) -> BlockId {
        let start = self.tokens.span();
        let declarations = self.sections();
        let body = self.compound_statement();
        BlockId::add(&mut self.tree, Block { declarations, body, span: self.tokens.since(start) })
    }

    /// names = ID { "," ID }
    fn names(&mut self) -> Vec<Name<'s>> {
        self.list(COMMA, Self::name)
    }

    fn name(&mut self) -> Name<'s> {
        let name = self.word(ID);
        if self.tree.dialect == Dialect::Iso
            && name.text.contains('_')
            && self.underscored.insert(name.text.to_ascii_lowercase())
        {
            // Programs that are otherwise strictly standard, its acceptance tests among them, put `_` between words.
            let code = if name.text.split('_').any(str::is_empty) {
                Code::Extension
            } else {
                Code::UnderscoreInName
            };
            self.tokens.report(Diagnostic { code, ..extension(name.span, "`_` in a name") });
        }
        name
    }

    fn word(&mut self, kind: TokenKind) -> Name<'s> {
        let span = self.tokens.expect(kind).map_or(self.tokens.gap(), |word| word.span);
        Name { text: &self.tree.source[span.range()], span }
    }

    /// item { separator item }
    fn list<T>(&mut self, separator: TokenKind, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let mut items = vec![item(self)];
        while self.tokens.eat(separator) {
            items.push(item(self));
        }
        items
    }

    /// "(" [ item { separator item } ] ")"
    fn parenthesised<T>(&mut self, separator: TokenKind, item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let open = self.tokens.span();
        self.tokens.expect(LPAREN);
        let items = if self.at(RPAREN) { Vec::new() } else { self.nested(|this| this.list(separator, item)) };
        self.tokens.expect(RPAREN);
        if items.is_empty() {
            self.extension(self.tokens.since(open), "an empty `()`");
        }
        items
    }

    /// Parses one level deeper.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        self.tokens.enter();
        let parsed = parse(self);
        self.tokens.leave();
        parsed
    }

    /// Parses something, and notes where it was.
    fn node<K>(&mut self, parse: impl FnOnce(&mut Self) -> K) -> Node<K> {
        let start = self.tokens.span();
        let kind = parse(self);
        Node { kind, span: self.tokens.since(start) }
    }

    fn at(&self, kind: TokenKind) -> bool {
        self.tokens.peek() == Some(kind)
    }

    /// Whether the current token is a keyword that is not reserved.
    fn at_word(&self, word: &str) -> bool {
        let source = self.tree.source;
        let span = self.tokens.span();
        self.at(ID)
            && source[span.range()].eq_ignore_ascii_case(word)
            && self.tree.dialect.may_be_keyword(source, span)
    }

    fn extension(&mut self, span: Span, what: &str) {
        if self.tree.dialect == Dialect::Iso && self.tokens.peek().is_some() {
            self.tokens.report(extension(span, what));
        }
    }
}
