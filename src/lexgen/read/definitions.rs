//! The first section of a spec: definitions, start conditions, options and keywords.

use super::input::{Kind, Mode, Word};
use super::{Definition, Notation, Reader, code, malformed};
use crate::automata::{CharSet, Pattern};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::lexgen::spec::{Action, Anchored, Condition, Rule};

const MAX_CONDITIONS: usize = 1_000;

impl<'t> Reader<'t> {
    /// Errors on single lines are recorded. One that is returned leaves nothing more to read.
    pub(super) fn definitions_section(&mut self) -> Result<(), Diagnostic> {
        let mut keywords = Vec::new();
        let has_sections = self.input.text.contains("%%");
        loop {
            let word = self.input.next(Mode::INITIAL);
            let outcome = match word.kind {
                Some(Kind::SECTION) => break,
                Some(Kind::BLANK) if self.notation == Notation::Flex && !self.at_section_mark() => {
                    self.c_line().map(|line| self.c.definitions.push(line))
                }
                Some(Kind::BLANK | Kind::NEWLINE | Kind::COMMENT) => Ok(()),
                Some(Kind::CODE_BLOCK) => {
                    let lines = self.c_block(word);
                    self.c.definitions.extend(lines);
                    Ok(())
                }
                Some(Kind::DIRECTIVE) => self.directive(word, &mut keywords),
                Some(Kind::NAME) => self.definition(word),
                Some(Kind::UNCLOSED) => return Err(word.unclosed()),
                Some(_) => {
                    let error =
                        malformed(word.span, format!("expected a definition, found {}", quoted(word.text)));
                    let error = error.note("rules go after a line with `%%`");
                    // Without that line, every rule would get this error.
                    if !has_sections {
                        return Err(error);
                    }
                    self.input.skip_line_from(word.span.start());
                    Err(error)
                }
                None => {
                    return Err(
                        malformed(word.span, "the spec has no rules").note("rules go after a line with `%%`")
                    );
                }
            };
            outcome.unwrap_or_else(|error| self.fail(error));
        }
        if self.notation == Notation::Flex {
            self.skip_after_section_mark();
        }
        // Only now are the options and start conditions known.
        keywords
            .into_iter()
            .for_each(|keyword| self.keyword(keyword).unwrap_or_else(|error| self.fail(error)));
        Ok(())
    }

    /// Flex ignores what follows `%%` on its line.
    fn skip_after_section_mark(&mut self) {
        if let Ok(Some(extra)) = self.input.next_on_line(Mode::CODE) {
            self.input.skip_line_from(extra.span.start());
            self.warn(Diagnostic::new(
                Code::UnusedInSpec,
                extra.span,
                "the rest of the line after `%%` is ignored",
            ));
        }
    }

    fn at_section_mark(&mut self) -> bool {
        matches!(self.input.peek(Mode::INITIAL).kind, Some(Kind::SECTION | Kind::CODE_BLOCK))
    }

    fn definition(&mut self, name: Word<'t>) -> Result<(), Diagnostic> {
        self.input.eat(Mode::INITIAL, Kind::BLANK);
        let body = self.input.offset();
        // The pattern is not read yet, but a comment after it may run over several lines.
        let mut after_blank = false;
        loop {
            if after_blank && self.input.eat(Mode::WORDS, Kind::COMMENT).is_some() {
                continue;
            }
            match self.input.next(Mode::PATTERN).kind {
                None | Some(Kind::NEWLINE) => break,
                Some(Kind::QUOTE) => self.skip_to(Mode::QUOTED, Kind::QUOTE),
                Some(Kind::OPEN_CLASS) => self.skip_to(Mode::CLASS, Kind::CLOSE_CLASS),
                kind => after_blank = kind == Some(Kind::BLANK),
            }
        }
        match self.definitions.insert(name.text, Definition { name: name.span, body, used: false }) {
            None => Ok(()),
            Some(earlier) => Err(malformed(name.span, format!("{} is defined twice", quoted(name.text)))
                .label(earlier.name, "first defined here")),
        }
    }

    /// Skips past `closer`, or up to the end of the line.
    fn skip_to(&mut self, mode: Mode, closer: Kind) {
        while !matches!(self.input.peek(mode).text, "" | "\n") && self.input.next(mode).kind != Some(closer) {
        }
    }

    fn directive(&mut self, directive: Word<'t>, keywords: &mut Vec<Word<'t>>) -> Result<(), Diagnostic> {
        let name = directive.text.to_ascii_lowercase();
        if name == "%top" {
            return self.code_line().map(|lines| {
                let mut lines = code::tokens(lines);
                lines[0].retain(|token| !token.is("{"));
                self.c.definitions.extend(lines)
            });
        }
        let mut words = Vec::new();
        while let Some(word) = self.input.next_on_line(Mode::WORDS)? {
            words.push(word);
        }
        match name.as_str() {
            "%s" | "%start" | "%state" => {
                words.into_iter().try_for_each(|word| self.declare_condition(word, false))?
            }
            "%x" => words.into_iter().try_for_each(|word| self.declare_condition(word, true))?,
            // Flex takes any word that starts so.
            _ if self.notation == Notation::Flex && name.starts_with("%s") | name.starts_with("%x") => {
                words.into_iter().try_for_each(|word| self.declare_condition(word, name.starts_with("%x")))?
            }
            "%keywords" => keywords.extend(words),
            "%tokens" => words.into_iter().try_for_each(|word| self.declare_kind(word))?,
            "%option" => words.into_iter().for_each(|word| self.option(word)),
            // The table sizes of the original lex, and the type of `yytext`.
            "%a" | "%c" | "%r" | "%e" | "%k" | "%n" | "%o" | "%p" | "%array" | "%pointer" => {}
            _ => {
                let error =
                    malformed(directive.span, format!("{} is not a directive", quoted(directive.text)));
                return Err(error.note("the directives are `%keywords`, `%tokens`, `%option`, `%s` and `%x`"));
            }
        }
        Ok(())
    }

    fn option(&mut self, option: Word) {
        match option.text.to_ascii_lowercase().as_str() {
            "caseless" | "case-insensitive" | "nocaseful" | "nocase-sensitive" => self.caseless = true,
            "caseful" | "case-sensitive" | "nocaseless" | "nocase-insensitive" => self.caseless = false,
            "nodefault" if self.notation == Notation::Flex => self.flex.echoes = false,
            "caller-begins" => self.caller_begins = true,
            "lex-compat" | "posix-compat" => {
                let message = format!(
                    "{} is ignored: patterns are read as flex reads them by default",
                    quoted(option.text)
                );
                self.warn(Diagnostic::new(Code::SurprisingPattern, option.span, message));
            }
            // Flex's other options shape its C, not its tokens.
            _ if self.notation == Notation::Flex => {}
            _ => {
                let message = format!("the option {} has no effect", quoted(option.text));
                self.warn(
                    Diagnostic::new(Code::UnusedInSpec, option.span, message)
                        .note("the options are `caseless` and `caller-begins`"),
                );
            }
        }
    }

    fn declare_kind(&mut self, name: Word) -> Result<(), Diagnostic> {
        if !is_name(name.text) {
            return Err(malformed(name.span, format!("{} cannot name a kind of token", quoted(name.text))));
        }
        self.kind(name.text);
        Ok(())
    }

    fn declare_condition(&mut self, name: Word, exclusive: bool) -> Result<(), Diagnostic> {
        if self.conditions.len() == MAX_CONDITIONS {
            let message = format!("a spec may have at most {MAX_CONDITIONS} start conditions");
            return Err(Diagnostic::new(Code::AutomatonTooLarge, name.span, message));
        }
        if !is_name(&name.text.replace('-', "_")) {
            return Err(malformed(name.span, format!("{} cannot name a start condition", quoted(name.text))));
        }
        self.conditions.entry(name.text.to_owned()).or_insert(Condition {
            span: name.span,
            exclusive,
            at_end: None,
        });
        Ok(())
    }

    /// `while` is short for the rule `"while" WHILE`, and `while=LOOP` for `"while" LOOP`.
    fn keyword(&mut self, entry: Word) -> Result<(), Diagnostic> {
        let (word, kind) = match entry.text.rsplit_once('=') {
            Some((word, kind)) => (word, kind.to_owned()),
            None => (entry.text, entry.text.to_ascii_uppercase()),
        };
        if word.is_empty() || !is_name(&kind) {
            let error =
                malformed(entry.span, format!("the keyword {} needs a token name", quoted(entry.text)));
            return Err(error.note("write it as `word=NAME`"));
        }
        let set = |c| if self.caseless { CharSet::single(c).caseless() } else { CharSet::single(c) };
        let head = Pattern::sequence(word.chars().map(|c| Pattern::Set(set(c))).collect());
        let conditions = self.inclusive_conditions();
        self.grow(word.len() + conditions.len(), entry.span)?;
        let action = Action { kind: Some(self.kind(&kind)), ..Action::default() };
        let pattern = Anchored { line_start: false, head, context: None };
        self.rules.push(Rule { span: entry.span, conditions, pattern, action, is_listed: true });
        Ok(())
    }
}

pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_ascii_digit())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}
