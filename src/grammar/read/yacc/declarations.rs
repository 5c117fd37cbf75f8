//! The `%` declarations of a yacc file.

use super::Reader;
use super::words::{CODE, TYPE, is_number};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::grammar::document::{Kind, Word, bison_refuses, malformed};
use crate::grammar::{Associativity, Expectation, Parser};

/// The declarations that shape the generated C, and not the tables.
const IGNORED: &str = "destructor printer debug defines header error-verbose file-prefix fixed-output-files \
    initial-action language lex-param locations name-prefix no-lines nondeterministic-parser output param \
    parse-param pure-parser require skeleton token-table verbose yacc default-prec";

impl<'t> Reader<'_, 't> {
    pub fn declaration(&mut self, directive: Word) -> Result<(), Diagnostic> {
        let name = directive.text[1..].replace('_', "-");
        let mut operands = Vec::new();
        while let Some(word) = self.operand() {
            // Old files have `%name-prefix="x"`.
            let is_old_equals =
                word.text == "=" && matches!(&*name, "name-prefix" | "file-prefix" | "output");
            if word.kind != Kind::SIGN {
                operands.push(word);
            } else if !is_old_equals {
                self.stray(word);
            }
        }
        if let Some(associativity) = Associativity::of_directive(directive.text) {
            let symbols = self.declare(directive, &operands);
            self.document.levels.push((associativity, symbols));
            return Ok(());
        }
        let texts = Vec::from_iter(operands.iter().map(|word| word.inside().trim_matches(['{', '}', ' '])));
        let expectation = |text: &str| match text.parse() {
            Ok(count) => Ok(Some(Expectation { count, span: directive.span })),
            Err(_) => Err(malformed(directive.span, "expected a number after this")),
        };
        match (&*name, &texts[..]) {
            ("token" | "term" | "type" | "nterm", _) => _ = self.declare(directive, &operands),
            ("start", _) => self.start(directive, &operands)?,
            ("expect", [number]) => self.document.expected_conflicts.shift_reduce = expectation(number)?,
            ("expect-rr", [number]) => self.document.expected_conflicts.reduce_reduce = expectation(number)?,
            ("no-default-prec", _) => self.document.needs_prec = true,
            ("define", ["lr.type", "canonical-lr"]) => self.document.parser = Some(Parser::Lr1),
            ("define", ["lr.type", "ielr"]) | ("glr-parser", _) => {
                self.is_glr |= name == "glr-parser";
                self.document.asks_for_stronger_parser = true;
                let warning = Diagnostic::new(
                    Code::DoubtfulNotation,
                    directive.span,
                    "this kind of parser is not built",
                );
                self.document
                    .warnings
                    .push(warning.note("LALR(1) is used, which may refuse some of its programs"));
            }
            ("define", ["api.token.prefix", prefix]) => self.document.token_prefix = prefix,
            ("define", _) => {}
            ("union" | "code", _) => {
                self.has_types |= name == "union";
                match operands[..] {
                    [block] | [Word { kind: Kind::NAME, .. }, block] if block.kind == CODE => {
                        self.outside.push(&block.text[1..block.text.len() - 1]);
                    }
                    _ => self.refuse(directive, "takes one piece of C in braces"),
                }
            }
            (name, _) if IGNORED.split_whitespace().any(|ignored| ignored == name) => {}
            _ => {
                let message =
                    format!("{} is not a declaration of bison, in this form", quoted(directive.text));
                return Err(malformed(directive.span, message));
            }
        }
        Ok(())
    }

    pub fn check_expectations(&mut self) {
        if !self.is_glr
            && let Some(ignored) = self.document.expected_conflicts.reduce_reduce.take()
        {
            let warning = Diagnostic::new(
                Code::DoubtfulNotation,
                ignored.span,
                "`%expect-rr` applies only to a GLR parser",
            );
            self.document.warnings.push(warning.note("it is ignored, as bison ignores it"));
        }
    }

    fn start(&mut self, directive: Word, names: &[Word<'t>]) -> Result<(), Diagnostic> {
        if names.is_empty() || names.iter().any(|&name| name.kind != Kind::NAME || is_number(name)) {
            return Err(malformed(directive.span, "expected a name after `%start`"));
        }
        for &name in names {
            let first = *self.document.start.get_or_insert(name);
            if first.text != name.text {
                let message = format!("only the first start symbol, {}, is used", quoted(first.text));
                let warning = Diagnostic::new(Code::DoubtfulNotation, name.span, message);
                self.document.warnings.push(warning.note("that is the one which bison's `yyparse` parses"));
            }
        }
        Ok(())
    }

    /// Reads a list such as `<type> NAME 300 "alias" OTHER`, and returns its symbols.
    fn declare(&mut self, directive: Word, operands: &[Word<'t>]) -> Vec<Word<'t>> {
        let are_tokens = !matches!(directive.text, "%type" | "%nterm");
        let takes_aliases = matches!(directive.text, "%token" | "%term");
        let mut symbols = Vec::new();
        let mut is_typed = false;
        // The symbol that a number or an alias would belong to.
        let mut latest: Option<Word> = None;
        for &word in operands {
            match (word.kind, latest) {
                (TYPE, _) => {
                    self.has_types = true;
                    is_typed = true;
                    latest = None;
                }
                (Kind::NAME, Some(name)) if is_number(word) && are_tokens => {
                    self.document.warnings.extend(self.tokens.give_number(name, word).err());
                }
                (Kind::QUOTED, Some(name)) if takes_aliases && word.text.starts_with('"') => {
                    self.document.aliases.push((name, word));
                    self.typed.extend(is_typed.then_some(word.text));
                    latest = None;
                }
                (Kind::NAME | Kind::QUOTED, _) if !is_number(word) => {
                    if takes_aliases && word.text.starts_with('"') {
                        self.refuse(word, "needs the name of a token before it");
                    }
                    symbols.push(word);
                    if is_typed && !self.typed.insert(word.text) {
                        self.refuse(word, "has a type already");
                    }
                    latest = Some(word);
                }
                _ => self.stray(word),
            }
        }
        if symbols.is_empty() || operands.last().is_some_and(|last| last.kind == TYPE) {
            self.refuse(directive, "lacks its symbols");
        }
        if are_tokens {
            self.tokens.declared.extend(symbols.iter().map(|symbol| symbol.text));
        }
        symbols
    }

    pub fn refuse(&mut self, word: Word, problem: &str) {
        self.document.warnings.push(bison_refuses(word.span, format!("{} {problem}", quoted(word.text))));
    }

    pub fn stray(&mut self, word: Word) {
        self.refuse(word, "cannot stand here");
    }
}
