//! Scanning with a flex file, and noting where the compiled scanner might do otherwise.
//!
//! Under a yacc grammar it also does what `yyparse` would see: text that no rule matches is skipped, `return 0`
//! ends the input, and `exit(1)` refuses it.

use indexmap::IndexMap;

use super::Scanned;
use crate::diagnostic::{Code, Diagnostic, counted, quoted};
use crate::grammar::{Grammar, Terminal};
use crate::lexgen::Compiled;
use crate::lexgen::spec::{Ending, Flex};
use crate::scan::direct::Wordwise;
use crate::scan::lines::Lines;
use crate::scan::scanner::Scanner;
use crate::scan::tokens::{Token, Tokens};
use crate::source::Span;

pub fn scan<'a>(compiled: &'a Compiled, flex: &Flex, grammar: &Grammar, source: &'a str) -> Scanned<'a> {
    let mut tokens = Tokens::default();
    let mut echoed: Vec<Span> = Vec::new();
    // Each rule that was used, with where it was used first.
    let mut used = IndexMap::new();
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
                used.entry(rule).or_insert(start);
            }
            if grammar.calls_yylex {
                let is_end = token.is_some_and(|token| {
                    grammar.terminal_for(Terminal::new(token.kind.index()), "") == grammar.end
                });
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
    let mut in_spec = doubts(flex, &used, source);
    in_spec.extend(last_words);
    Scanned { compiled, source, tokens, warning: about_echo(&echoed, source), in_spec }
}

/// Those about the whole file, and one for each doubtful rule that was used.
fn doubts(flex: &Flex, used: &IndexMap<Span, usize>, source: &str) -> Vec<Diagnostic> {
    let lines = Lines::new(source);
    let mut by_rule: IndexMap<Span, Diagnostic> = IndexMap::new();
    for doubt in &flex.doubts_about_rules {
        let Some(&offset) = used.get(&doubt.span) else { continue };
        if let Some(warning) = by_rule.get_mut(&doubt.span) {
            warning.notes.push(format!("also, {}", doubt.message));
        } else {
            let usage = format!("line {} of the program uses this rule", lines.line(offset));
            by_rule.insert(doubt.span, doubt.clone().note(usage));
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
    let line = Lines::new(source).line(matched.start());
    let warning = Diagnostic::new(Code::ActionNotUnderstood, rule, message).note(instead);
    Some(warning.note(format!("line {line} of the program uses this rule")))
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
