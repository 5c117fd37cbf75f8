//! Scanning with a flex file, and noting where the compiled scanner might do otherwise.
//!
//! Under a yacc grammar it also does what `yyparse` would see: text that no rule matches is skipped, `return 0`
//! ends the input, and `exit(1)` refuses it.

use indexmap::IndexMap;

use super::Scanned;
use crate::diagnostic::{Code, Diagnostic, counted, quoted};
use crate::grammar::{Grammar, Terminal};
use crate::lexgen::Compiled;
use crate::lexgen::spec::{Ending, Flex, KindId};
use crate::lexgen::tables::Interpreter;
use crate::scan::direct::Wordwise;
use crate::scan::lines::Lines;
use crate::scan::scanner::Scanner;
use crate::scan::tokens::{Token, Tokens};
use crate::source::Span;

/// Bison numbers the tokens that have no number of their own from here on.
const FIRST_NUMBER_OF_BISON: u32 = 258;

pub fn scan<'a>(compiled: &'a Compiled, flex: &Flex, grammar: &Grammar, source: &'a str) -> Scanned<'a> {
    let mut tokens = Tokens::default();
    let mut echoed: Vec<Span> = Vec::new();
    // Each rule that was used, with where it was used first.
    let mut used = IndexMap::new();
    let mut doubtful_tokens = IndexMap::new();
    let mut last_words = None;
    compiled.machine.interpret(|lexicon| {
        let mut scanner = Scanner::new(lexicon, source, 0);
        loop {
            let start = scanner.offset();
            let condition = scanner.condition() as usize;
            let step = scanner.step(Wordwise);
            let matched = Span::new(start, scanner.offset());
            let rule = match step {
                Some(step) if !matched.is_empty() => {
                    compiled.rule_of(source, condition, &step).map(|rule| rule.span)
                }
                _ => flex.end_rules[condition],
            };
            let mut token = step.and_then(|step| step.token());
            if let Some(rule) = rule {
                used.entry(rule).or_insert(matched);
            }
            if grammar.calls_yylex {
                let is_end = token.is_some_and(|token| ends_the_input(flex, grammar, rule, token.kind));
                let ending = if is_end {
                    Some(Ending::EndOfInput)
                } else {
                    rule.and_then(|rule| flex.endings.get(&rule).copied())
                };
                if let Some((rule, ending)) = rule.zip(ending) {
                    used.shift_remove(&rule);
                    last_words = last_words.take().or(about_ending(rule, ending, source, matched));
                    if ending != Ending::Failure {
                        break;
                    }
                    token = Some(Token { kind: compiled.spec.error, start, end: matched.end() });
                } else if rule.is_none() && flex.echoes && !matched.is_empty() {
                    echoed.push(matched);
                    continue;
                } else if let Some((rule, token)) = rule.zip(token)
                    && let Some(doubt) = doubt_about_token(lexicon, flex, grammar, condition, source, token)
                {
                    doubtful_tokens.entry(rule).or_insert((doubt, matched));
                }
            }
            if let Some(token) = token {
                tokens.push(token);
            }
            if matched.is_empty() {
                break;
            }
        }
    });
    let lines = Lines::new(source);
    let mut in_spec = doubts(flex, &used, &lines);
    let mut guesses =
        Vec::from_iter(used.iter().filter(|(rule, _)| flex.guessed.contains(rule)).map(|(_, &text)| text));
    if flex.doubts_about_file.iter().any(|doubt| flex.guessed.contains(&doubt.span)) {
        guesses.push(Span::at(0));
    }
    for (rule, (doubt, text)) in doubtful_tokens {
        guesses.push(text);
        if !in_spec.iter().any(|warning| warning.span == rule) {
            in_spec.push(
                Diagnostic::new(Code::ActionNotUnderstood, rule, doubt).note(usage(&lines, text.start())),
            );
        }
    }
    in_spec.extend(last_words);
    Scanned {
        compiled,
        source,
        tokens,
        warning: about_echo(&echoed, source),
        in_spec,
        first_guess: guesses.into_iter().min(),
    }
}

fn ends_the_input(flex: &Flex, grammar: &Grammar, rule: Option<Span>, kind: KindId) -> bool {
    let terminal = Terminal::new(kind.index());
    let is_negative = rule.is_some_and(|rule| flex.negative_rules.contains(&rule));
    // A grammar may give the name `EOF` a number of its own.
    grammar.terminal_for(terminal, "") == grammar.end
        || (is_negative && grammar.unused_kinds.contains(terminal))
}

/// Why the compiled parser may get another token than this one.
fn doubt_about_token(
    lexicon: Interpreter,
    flex: &Flex,
    grammar: &Grammar,
    condition: usize,
    source: &str,
    token: Token<KindId>,
) -> Option<&'static str> {
    let number = flex.numbers.get(token.kind.index()).copied().flatten();
    let is_unused = grammar.unused_kinds.contains(Terminal::new(token.kind.index()));
    if is_unused && number.is_some_and(|number| number >= FIRST_NUMBER_OF_BISON) {
        return Some("bison may have given this number to one of the grammar's tokens");
    }
    let text = token.text(source);
    let spells_other_characters = lexicon.tables.other_class.len() > 1;
    if text.is_ascii() || spells_other_characters {
        return None;
    }
    // A rule that counts characters, as `'.'` does, no longer matches if each stands once for each of its bytes.
    let stretched = String::from_iter(text.chars().flat_map(|c| std::iter::repeat_n(c, c.len_utf8())));
    let mut scanner = Scanner::new(lexicon, &stretched, 0);
    scanner.begin(condition as u32);
    if scanner.step(Wordwise).is_some_and(|step| step.end == stretched.len()) {
        return None;
    }
    Some("this rule matched a character outside ASCII, which flex reads as several bytes")
}

/// Those about the whole file, and one for each doubtful rule that was used.
fn doubts(flex: &Flex, used: &IndexMap<Span, Span>, lines: &Lines) -> Vec<Diagnostic> {
    let mut by_rule: IndexMap<Span, Diagnostic> = IndexMap::new();
    for doubt in &flex.doubts_about_rules {
        let Some(text) = used.get(&doubt.span) else { continue };
        if let Some(warning) = by_rule.get_mut(&doubt.span) {
            warning.notes.push(format!("also, {}", doubt.message));
        } else {
            by_rule.insert(doubt.span, doubt.clone().note(usage(lines, text.start())));
        }
    }
    flex.doubts_about_file.iter().cloned().chain(by_rule.into_values()).collect()
}

fn about_ending(rule: Span, ending: Ending, source: &str, matched: Span) -> Option<Diagnostic> {
    let (message, instead) = match ending {
        Ending::EndOfInput if source[matched.end()..].trim().is_empty() => return None,
        Ending::EndOfInput => {
            ("this rule ends the input", "the rest of the program is not read, as in the compiled parser")
        }
        Ending::Exit => (
            "this rule stops the compiled parser before it has a verdict",
            "tinyc takes it as the end of the input",
        ),
        Ending::Failure => ("this rule makes the compiled parser fail", "tinyc takes its text as an error"),
    };
    let warning = Diagnostic::new(Code::ActionNotUnderstood, rule, message).note(instead);
    Some(warning.note(usage(&Lines::new(source), matched.start())))
}

fn usage(lines: &Lines, offset: usize) -> String {
    format!("line {} of the program uses this rule", lines.line(offset))
}

fn about_echo(echoed: &[Span], source: &str) -> Option<Diagnostic> {
    let (&first, others) = echoed.split_first()?;
    let text = quoted(&source[first.range()].escape_debug().to_string());
    let mut warning = Diagnostic::new(
        Code::EchoedText,
        first,
        format!("no rule matches {text}, so flex prints it and goes on"),
    );
    if !others.is_empty() {
        warning = warning.note(format!("the same is true of {}", counted(others.len(), "more character")));
    }
    Some(warning.note("add a rule for it to the flex file"))
}
