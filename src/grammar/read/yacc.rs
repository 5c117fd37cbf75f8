//! The declarations and rules of a yacc or bison file. Its C is skipped.

use std::collections::{HashMap, HashSet};

use super::yacc_words;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::grammar::document::{self, Document, EndlessRules, Item, Kind, Role, Sequence, Word, malformed};
use crate::grammar::{Associativity, Form, Parser};
use crate::source::Span;

/// The declarations that shape the generated C, and not the tables.
const IGNORED: &str = "type nterm union code destructor printer debug defines header error-verbose file-prefix \
    fixed-output-files initial-action language lex-param locations name-prefix no-lines nondeterministic-parser \
    output param parse-param pure-parser require skeleton token-table verbose yacc default-prec";

struct Reader<'w, 't> {
    rest: &'w [Word<'t>],
    document: Document<'t>,
    tokens: HashSet<&'t str>,
    /// The names of the tokens whose number is 0.
    ends: HashSet<&'t str>,
}

pub fn is_yacc(text: &str) -> bool {
    let starts_as_yacc = ["%{", "%token", "/*"].iter().any(|start| text.trim_start().starts_with(start));
    text.split(['\n', '\r'])
        .any(|line| line.trim_start().starts_with("%%") || (starts_as_yacc && line.contains(" %%")))
}

pub fn document(text: &str) -> Result<Document<'_>, Diagnostic> {
    let words = yacc_words::scan(text)?;
    document::check_length(&words)?;
    let document = Document {
        endless_rules: EndlessRules::LeftOut,
        allows_end_marks: true,
        has_arrows: true,
        parser: Some(Parser::Lalr),
        ..Document::default()
    };
    let tokens = HashSet::from(["error", "YYerror", "YYUNDEF"]);
    let mut reader = Reader { rest: &words, document, tokens, ends: HashSet::from(["YYEOF"]) };
    let mut has_rules = false;
    while let Some(&word) = reader.rest.split_off_first() {
        match word.kind {
            Kind::STOP => {}
            Kind::DIRECTIVE if word.text == "%%" => has_rules = true,
            Kind::DIRECTIVE => reader.declaration(word)?,
            Kind::NAME if has_rules && reader.eat(Kind::ARROW) => reader.rule(word)?,
            _ if has_rules => return Err(malformed(word.span, "expected a rule: a name and `:`")),
            _ => return Err(malformed(word.span, "expected a declaration, or `%%`")),
        }
    }
    if reader.document.productions.is_empty() {
        return Err(malformed(Span::at(text.trim_end().len()), "this yacc file has no rules after its `%%`"));
    }
    reader.resolve()
}

fn is_number(word: Word) -> bool {
    word.text.starts_with(|c: char| c.is_ascii_digit())
}

impl<'t> Reader<'_, 't> {
    fn eat(&mut self, kind: Kind) -> bool {
        self.rest.first().is_some_and(|next| next.kind == kind) && self.rest.split_off_first().is_some()
    }

    /// The next symbol or piece of C, unless it starts a rule.
    fn operand(&mut self) -> Option<Word<'t>> {
        let starts_rule = self.rest.get(1).is_some_and(|second| second.kind == Kind::ARROW);
        if starts_rule || !matches!(self.rest.first()?.kind, Kind::NAME | Kind::QUOTED | Kind::OPENER) {
            return None;
        }
        self.rest.split_off_first().copied()
    }

    fn declaration(&mut self, directive: Word) -> Result<(), Diagnostic> {
        let operands = Vec::from_iter(std::iter::from_fn(|| self.operand()));
        let texts = Vec::from_iter(operands.iter().map(|word| word.inside().trim_matches(['{', '}', ' '])));
        if let Some(associativity) = Associativity::of_directive(directive.text) {
            let symbols = Vec::from_iter(operands.into_iter().filter(|&word| !is_number(word)));
            self.tokens.extend(symbols.iter().map(|symbol| symbol.text));
            self.document.levels.push((associativity, symbols));
            return Ok(());
        }
        let count =
            |text: &str| text.parse().map_err(|_| malformed(directive.span, "expected a number after this"));
        match (&*directive.text[1..].replace('_', "-"), &texts[..]) {
            ("token" | "term", _) => self.declare_tokens(&operands),
            ("start", [_]) => self.document.start = Some(operands[0]),
            ("start", _) => return Err(malformed(directive.span, "expected one name after `%start`")),
            ("expect", [number]) => self.document.expected_conflicts.shift_reduce = count(number)?,
            ("expect-rr", [number]) => self.document.expected_conflicts.reduce_reduce = count(number)?,
            ("no-default-prec", _) => self.document.needs_prec = true,
            ("define", ["lr.type", "canonical-lr"]) => self.document.parser = Some(Parser::Lr1),
            ("define", ["lr.type", "ielr"]) | ("glr-parser", _) => {
                let warning = Diagnostic::new(
                    Code::DoubtfulNotation,
                    directive.span,
                    "this kind of parser is not built",
                );
                self.document
                    .warnings
                    .push(warning.note("LALR(1) is used, which may refuse some of its programs"));
            }
            ("define", _) => {}
            (name, _) if IGNORED.split_whitespace().any(|ignored| ignored == name) => {}
            _ => {
                return Err(malformed(
                    directive.span,
                    format!("{} is not a declaration of bison, in this form", quoted(directive.text)),
                ));
            }
        }
        Ok(())
    }

    /// `%token NAME [NUMBER] ["alias"] ...`
    fn declare_tokens(&mut self, operands: &[Word<'t>]) {
        let mut latest: Option<Word> = None;
        for &word in operands {
            match latest {
                Some(name) if word.text == "0" => _ = self.ends.insert(name.text),
                Some(name) if word.text.starts_with('"') => self.document.aliases.push((name, word)),
                _ if is_number(word) => {}
                _ => {
                    self.tokens.insert(word.text);
                    latest = Some(word);
                }
            }
        }
    }

    fn rule(&mut self, name: Word<'t>) -> Result<(), Diagnostic> {
        let mut alternatives = vec![self.alternative(name.span)?];
        loop {
            while self.eat(Kind::STOP) {}
            let Some(bar) = self.rest.first().filter(|next| next.kind == Kind::BAR) else { break };
            self.eat(Kind::BAR);
            alternatives.push(self.alternative(bar.span)?);
        }
        self.document.productions.push((name, alternatives));
        Ok(())
    }

    fn alternative(&mut self, start: Span) -> Result<Sequence<'t>, Diagnostic> {
        let mut sequence = Sequence::empty(start);
        let mut action: Option<Span> = None;
        loop {
            if let Some(word) = self.operand() {
                // An action with anything after it is an empty production, numbered just before this one.
                if let Some(span) = action.take() {
                    sequence.items.push(Item::Part(
                        Form::Action,
                        vec![Sequence::empty(Span::at(start.start()))],
                        span,
                    ));
                }
                if word.kind == Kind::OPENER {
                    action = Some(word.span);
                } else {
                    sequence.span =
                        if sequence.span == start { word.span } else { sequence.span.to(word.span) };
                    sequence.items.push(Item::Word(word));
                }
                continue;
            }
            let is_in_rule = |word: &&Word| {
                ["%prec", "%empty", "%merge", "%dprec", "%expect", "%expect-rr"].contains(&word.text)
            };
            let Some(directive) = self.rest.first().filter(is_in_rule) else { return Ok(sequence) };
            self.eat(Kind::DIRECTIVE);
            if !matches!(directive.text, "%empty" | "%merge") {
                let operand = self.operand().ok_or_else(|| {
                    malformed(directive.span, "this is not complete: something must follow it")
                })?;
                if directive.text == "%prec" {
                    sequence.precedence = Some(operand);
                }
            }
        }
    }

    /// Writes each token in one way: by its name if it has one, and as `$` if it is the end.
    fn resolve(self) -> Result<Document<'t>, Diagnostic> {
        let Self { mut document, mut tokens, ends, .. } = self;
        let names = HashSet::<&str>::from_iter(document.productions.iter().map(|(name, _)| name.text));
        if let Some((name, _)) = document.productions.iter().find(|(name, _)| tokens.contains(name.text)) {
            return Err(malformed(
                name.span,
                format!("{} is declared as a token, so it cannot have rules", quoted(name.text)),
            ));
        }
        let aliases = HashMap::<&str, Word>::from_iter(
            document.aliases.drain(..).map(|(name, alias)| (alias.text, name)),
        );
        let mut labels = HashMap::<&str, &str>::from_iter(tokens.iter().map(|&name| (name, name)));
        let mut words = Vec::from_iter(document.levels.iter_mut().flat_map(|(_, words)| words));
        for sequence in document.productions.iter_mut().flat_map(|(_, sequences)| sequences) {
            tokens.extend(sequence.precedence.map(|word| word.text));
            words.extend(
                sequence
                    .items
                    .iter_mut()
                    .filter_map(|item| if let Item::Word(word) = item { Some(word) } else { None }),
            );
            words.extend(&mut sequence.precedence);
        }
        for word in words {
            if let Some(&name) = aliases.get(word.text) {
                *word = Word { span: word.span, ..name };
            }
            word.role = if word.text == "error" { Role::Reserved } else { Role::Declared };
            if ends.contains(word.text) {
                *word = Word { kind: Kind::SIGN, text: "$", role: Role::End, ..*word };
            } else if word.kind == Kind::QUOTED {
                // `'a'` keeps its quotes if it could be mistaken for `a`, `"a"` or the end.
                if matches!(word.inside(), "" | "$")
                    || *labels.entry(word.inside()).or_insert(word.text) != word.text
                {
                    word.kind = Kind::SIGN;
                }
            } else if !names.contains(word.text) && tokens.insert(word.text) {
                let message = format!(
                    "{} has no rules and no `%token`, so it is read as a terminal",
                    quoted(word.text)
                );
                document.warnings.push(Diagnostic::new(Code::UnusedInGrammar, word.span, message));
            }
        }
        Ok(document)
    }
}
