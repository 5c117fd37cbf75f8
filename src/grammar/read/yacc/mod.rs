//! The rules of a yacc or bison file. Its C is not run.
//!
//! What bison refuses is an error if it has no plain meaning, and otherwise warning W0706.

mod actions;
mod code;
mod declarations;
mod ocaml;
mod tokens;
pub mod words;

use std::collections::HashSet;

use crate::diagnostic::{Diagnostic, quoted};
use crate::grammar::document::{self, Document, EndlessRules, Item, Kind, Sequence, Word, malformed};
use crate::grammar::{Form, Parser};
use crate::source::Span;
use actions::{Action, Decisive};
use tokens::Tokens;
use words::{CODE, NICKNAME, PROLOGUE, QUOTE_IT, TYPE};

/// The directives that stand in a rule.
const IN_RULES: [&str; 6] = ["%prec", "%empty", "%merge", "%dprec", "%expect", "%expect-rr"];

struct Reader<'w, 't> {
    text: &'t str,
    rest: &'w [Word<'t>],
    document: Document<'t>,
    tokens: Tokens<'t>,
    /// The C that is in no action.
    outside: Vec<&'t str>,
    actions: Vec<Action<'t>>,
    /// Whether there is a `%union` or a `<type>`, and the symbols that have a type.
    has_types: bool,
    typed: HashSet<&'t str>,
    is_glr: bool,
}

pub fn is_yacc(text: &str) -> bool {
    let starts_as_yacc = ["%{", "%token", "/*"].iter().any(|start| text.trim_start().starts_with(start));
    text.split(['\n', '\r'])
        .any(|line| line.trim_start().starts_with("%%") || (starts_as_yacc && line.contains(" %%")))
}

pub fn document(text: &str) -> Result<Document<'_>, Diagnostic> {
    let document = read(text);
    let is_yacc_throughout =
        document.as_ref().is_ok_and(|document| !document.warnings.iter().any(document::is_refusal));
    if !is_yacc_throughout && let Some(error) = ocaml::explain_failure(text) {
        return Err(error);
    }
    document
}

fn read(text: &str) -> Result<Document<'_>, Diagnostic> {
    let (words, epilogue) = words::scan(text)?;
    document::check_length(&words)?;
    ocaml::check(&words)?;
    let document = Document {
        endless_rules: EndlessRules::LeftOut,
        calls_yylex: true,
        has_arrows: true,
        warnings: tokens::bad_characters(&words),
        parser: Some(Parser::Lalr),
        ..Document::default()
    };
    let mut reader = Reader {
        text,
        rest: &words,
        document,
        tokens: Tokens::new(),
        outside: vec![epilogue],
        actions: Vec::new(),
        has_types: false,
        typed: HashSet::new(),
        is_glr: false,
    };
    let decisive = reader.declarations()?;
    reader.rules(&decisive)?;
    reader.check_references();
    reader.check_expectations();
    reader.tokens.resolve(&mut reader.document)?;
    Ok(reader.document)
}

impl<'t> Reader<'_, 't> {
    fn eat(&mut self, kind: Kind) -> Option<Word<'t>> {
        if self.rest.first()?.kind == kind { self.rest.split_off_first().copied() } else { None }
    }

    /// The next word, unless it starts a declaration, a rule or an alternative, or ends one.
    fn operand(&mut self) -> Option<Word<'t>> {
        let starts_rule = match self.rest {
            [Word { kind: Kind::NAME, .. }, Word { kind: NICKNAME, .. }, sign, ..] => {
                sign.kind == Kind::ARROW
            }
            [_, sign, ..] => sign.kind == Kind::ARROW,
            _ => false,
        };
        if starts_rule
            || !matches!(
                self.rest.first()?.kind,
                Kind::NAME | Kind::QUOTED | Kind::SIGN | CODE | TYPE | NICKNAME
            )
        {
            return None;
        }
        self.rest.split_off_first().copied()
    }

    /// Up to the first `%%`. The file's own functions and macros are known by then.
    fn declarations(&mut self) -> Result<Decisive<'t>, Diagnostic> {
        while let Some(&word) = self.rest.split_off_first() {
            match word.kind {
                Kind::STOP => {}
                PROLOGUE => self.outside.push(&word.text["%{".len()..word.text.len() - "%}".len()]),
                Kind::DIRECTIVE if word.text == "%%" => break,
                Kind::DIRECTIVE => self.declaration(word)?,
                Kind::SIGN | TYPE | NICKNAME => self.stray(word),
                _ => return Err(malformed(word.span, "expected a declaration, or `%%`")),
            }
        }
        Ok(Decisive::in_file(&self.outside))
    }

    fn rules(&mut self, decisive: &Decisive) -> Result<(), Diagnostic> {
        while let Some(&word) = self.rest.split_off_first() {
            if word.kind == Kind::NAME {
                self.eat(NICKNAME);
            }
            match word.kind {
                Kind::NAME if self.eat(Kind::ARROW).is_some() => self.rule(word, decisive)?,
                Kind::DIRECTIVE => {
                    self.declaration(word)?;
                    if self.eat(Kind::STOP).is_none() {
                        self.refuse(word, "stands among the rules, so a `;` must end it");
                    }
                }
                Kind::STOP | Kind::SIGN | PROLOGUE | TYPE | NICKNAME => self.stray(word),
                _ => return Err(malformed(word.span, "expected a rule: a name and `:`")),
            }
        }
        if self.document.productions.is_empty() {
            return Err(malformed(
                Span::at(self.text.trim_end().len()),
                "this yacc file has no rules after its `%%`",
            ));
        }
        Ok(())
    }

    fn rule(&mut self, name: Word<'t>, decisive: &Decisive) -> Result<(), Diagnostic> {
        let mut alternatives = vec![self.alternative(name, name.span, decisive)?];
        loop {
            while self.eat(Kind::STOP).is_some() {}
            let Some(bar) = self.eat(Kind::BAR) else { break };
            alternatives.push(self.alternative(name, bar.span, decisive)?);
        }
        self.document.productions.push((name, alternatives));
        Ok(())
    }

    fn alternative(
        &mut self,
        head: Word<'t>,
        start: Span,
        decisive: &Decisive,
    ) -> Result<Sequence<'t>, Diagnostic> {
        let mut sequence = Sequence::empty(start);
        let mut action: Option<Word> = None;
        let mut empty = None;
        loop {
            if let Some(directive) = self.rest.first().filter(|word| IN_RULES.contains(&word.text)) {
                self.eat(Kind::DIRECTIVE);
                if directive.text != "%empty" {
                    self.directive_in_rule(*directive, &mut sequence)?;
                } else if empty.replace(*directive).is_some() {
                    self.refuse(*directive, "stands twice in this alternative");
                }
                continue;
            }
            let Some(word) = self.symbol_or_action()? else { break };
            // An action with anything after it is an empty production, numbered just before this one.
            if let Some(code) = action.take() {
                let not_run = self.note_action(code, None, &sequence, decisive);
                let inner = Sequence { not_run, ..Sequence::empty(Span::at(start.start())) };
                sequence.items.push(Item::Part(Form::Action, vec![inner], code.span));
            }
            if word.kind == CODE {
                action = Some(word);
            } else {
                sequence.span = if sequence.span == start { word.span } else { sequence.span.to(word.span) };
                sequence.items.push(Item::Word(word));
            }
        }
        sequence.not_run =
            action.and_then(|code| self.note_action(code, Some(head.text), &sequence, decisive));
        if let Some(empty) = empty
            && !sequence.items.is_empty()
        {
            self.refuse(empty, "stands in an alternative that is not empty");
        }
        Ok(sequence)
    }

    /// An action may have a type before it, and either may have a nickname after it.
    fn symbol_or_action(&mut self) -> Result<Option<Word<'t>>, Diagnostic> {
        while let Some(word) = self.operand() {
            match word.kind {
                TYPE if self.rest.first().is_some_and(|next| next.kind == CODE) => {
                    _ = self.typed.insert(self.rest[0].text)
                }
                TYPE | NICKNAME => return Err(not_a_symbol(word)),
                // The first yacc wrote `= { action }`.
                Kind::SIGN if word.text == "=" && self.rest.first().is_some_and(|next| next.kind == CODE) => {
                    self.stray(word)
                }
                Kind::SIGN => {
                    let message = format!("{} cannot stand in a rule", quoted(word.text));
                    return Err(malformed(word.span, message).note(QUOTE_IT));
                }
                _ => {
                    let nickname = self.eat(NICKNAME);
                    return match nickname.filter(|it| {
                        it.text.trim_matches(['[', ']']).trim().contains(|c: char| !words::is_in_name(c))
                    }) {
                        Some(nickname) => Err(not_a_symbol(nickname)),
                        None => Ok(Some(word)),
                    };
                }
            }
        }
        Ok(None)
    }

    fn directive_in_rule(&mut self, directive: Word, sequence: &mut Sequence<'t>) -> Result<(), Diagnostic> {
        let operand = self
            .operand()
            .ok_or_else(|| malformed(directive.span, "this is not complete: something must follow it"))?;
        if directive.text != "%prec" {
            return Ok(());
        }
        if !matches!(operand.kind, Kind::NAME | Kind::QUOTED) || words::is_number(operand) {
            self.refuse(directive, "needs a token after it");
        } else if sequence.precedence.replace(operand).is_some() {
            self.refuse(directive, "stands twice in this alternative");
        }
        Ok(())
    }

    /// Returns a warning if the action could change the verdict.
    fn note_action(
        &mut self,
        code: Word<'t>,
        head: Option<&'t str>,
        before: &Sequence<'t>,
        decisive: &Decisive,
    ) -> Option<Diagnostic> {
        let symbol = |item: &Item<'t>| match item {
            Item::Part(_, _, span) => &self.text[span.range()],
            Item::Word(word) => word.text,
            Item::Mark(_) | Item::OneOrMore(..) => "",
        };
        let before = Vec::from_iter(before.items.iter().map(symbol));
        // No alternative with `error` is ever used.
        let warning = if before.contains(&"error") { None } else { decisive.warning(code, self.text) };
        if let Some(warning) = &warning
            && decisive.may_accept(code)
        {
            self.document.accepting_actions.push(warning.span);
        }
        self.actions.push(Action { code, result: head.unwrap_or(code.text), before });
        warning
    }

    fn check_references(&mut self) {
        for (name, alias) in &self.document.aliases {
            if self.typed.contains(name.text) || self.typed.contains(alias.text) {
                self.typed.extend([name.text, alias.text]);
            }
        }
        let typed = if self.has_types { Some(&self.typed) } else { None };
        self.document
            .warnings
            .extend(self.actions.iter().filter_map(|action| action.bad_reference(typed, self.text)));
    }
}

fn not_a_symbol(word: Word) -> Diagnostic {
    malformed(word.span, format!("{} is not a symbol", quoted(word.text)))
        .note(QUOTE_IT)
        .note("yacc has no `<names>` and no `[ options ]`")
}
