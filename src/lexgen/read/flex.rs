//! Turning a flex file's C into the actions of its rules.

use std::collections::HashSet;

use super::Reader;
use super::c::doubt::{Cause, Doubt};
use super::c::effects::{self, Effect};
use super::c::file::File;
use super::c::names::Names;
use super::c::preprocessor::{Place, Preprocessor};
use super::c::returned::{self, Returned};
use super::c::{Token, statement};
use super::code::Lines;
use super::doubts::Doubts;
use super::end_rules::{EndRule, EndRules};
use super::first_character::{size, starting_with};
use super::rules::Pending;
use crate::diagnostic::{Code, Diagnostic, advice};
use crate::lexgen::spec::{Action, Anchored, ConditionId, INITIAL};
use crate::scan::rules::Recall;
use crate::source::Span;

/// The C of a flex file, in the order that its compiler would read it.
#[derive(Default)]
pub struct Program {
    pub definitions: Lines,
    /// What comes before the first rule, and runs at each call of `yylex`.
    pub prologue: Lines,
    /// Each action, with the rules that share it. Code between rules has none.
    pub actions: Vec<(Vec<Pending>, Lines)>,
    pub epilogue: Lines,
}

impl Program {
    /// Whether the actions look more like C than like the names of tokens.
    pub fn is_c(&self) -> bool {
        let of_rules = self.actions.iter().filter(|(rules, _)| !rules.is_empty());
        let actions = Vec::from_iter(of_rules.map(|(_, code)| code.concat()));
        let is_kind = |name: &Token| name.is_name() && !name.is("ECHO") && !name.is("REJECT");
        let has_kinds = actions.iter().any(|action| matches!(&action[..], [name] if is_kind(name)));
        // `NAME;` is more likely a kind with a stray semicolon.
        let has_statements = actions.iter().any(|action| match &action[..] {
            [] | [_] => false,
            [name, _] if is_kind(name) => false,
            _ => action.iter().any(|token| token.is(";") || token.is("{")),
        });
        let defines = self.definitions.iter().any(|line| line.first().is_some_and(|first| first.is("#")));
        defines || (has_statements && !has_kinds)
    }
}

impl Reader<'_> {
    pub(super) fn interpret(&mut self, program: Program) {
        self.note_mentioned_conditions(&program);
        let mut preprocessor = Preprocessor::default();
        let mut outside = preprocessor.run(&program.definitions, Place::Outside);
        let once = preprocessor.body_of("YY_USER_INIT").unwrap_or_default();
        let prologue = preprocessor.run(&program.prologue, Place::InAction);
        let mut actions = Vec::new();
        for (rules, lines) in program.actions {
            let mut code = Vec::new();
            if rules.iter().any(|rule| rule.pattern.is_some()) {
                code = preprocessor.body_of("YY_USER_ACTION").unwrap_or_default();
            }
            code.extend(preprocessor.run(&lines, Place::InAction));
            if !rules.is_empty() {
                actions.push((rules, code));
            }
        }
        outside.extend(preprocessor.run(&program.epilogue, Place::Outside));
        let mut doubts = Doubts::default();
        doubts.about_file(std::mem::take(&mut preprocessor.doubts));

        let (rules, codes): (Vec<_>, Vec<_>) = actions.into_iter().unzip();
        let all_code = Vec::from_iter(codes.iter().chain([&once, &prologue]).map(Vec::as_slice));
        let conditions = self.conditions.clone();
        let names = Names::of(&outside, &all_code);
        let mut file = File {
            preprocessor: &mut preprocessor,
            conditions: &conditions,
            names,
            slots: Default::default(),
        };
        file.find_slots(&all_code[..codes.len()], &[&outside[..], &once, &prologue].concat());

        let at_start = self.start_up(&mut file, &once, &mut doubts);
        let at_each_call = self.start_up(&mut file, &prologue, &mut doubts);
        self.initial = at_each_call.begin.or(at_start.begin).unwrap_or(INITIAL);

        let rule_spans = HashSet::<Span>::from_iter(rules.iter().flatten().map(|rule| rule.span));
        let first_rule = rules.first().map(|rules| rules[0].span);
        let mut end_rules = vec![None; conditions.len()];
        for (rules, code) in rules.into_iter().zip(&codes) {
            let (mut effect, mut found) = effects::of(&statement::block(code), &mut file);
            self.entered.extend(effect.begin);
            if effect.returned == Some(Returned::FirstCharacter) {
                found.extend(change_of_text(code));
            }
            if at_each_call.is_sure
                && effect.returned.as_ref().is_some_and(|returned| !matches!(returned, Returned::End(_)))
            {
                effect.begin = at_each_call.begin.or(effect.begin);
            }
            let is_unconditional = found.iter().all(|doubt| doubt.cause == Cause::ComputedKind);
            if is_unconditional && returned::is_negative(code, &mut file) {
                self.flex.negative_rules.extend(rules.iter().map(|rule| rule.span));
            }
            for rule in rules {
                doubts.about_rule(rule.span, doubts_about(&rule, &effect, &found));
                self.note_verdict(rule.span, code, &effect, &found);
                self.add_flex_rule(rule, &effect, &mut end_rules);
            }
        }
        self.settle_end_rules(&end_rules, &mut doubts);
        doubts.about_file(file.doubts_about_functions(self.initial));
        self.caller_begins |= doubts.has(&Cause::UnknownCondition);
        self.flex.guessed = doubts.guessed();
        self.doubts = doubts.warnings(self.input.text);
        for warning in self.doubts.iter().cloned() {
            let is_about_rule = rule_spans.contains(&warning.span);
            if is_about_rule { &mut self.flex.doubts_about_rules } else { &mut self.flex.doubts_about_file }
                .push(warning);
        }
        self.flex.numbers = self.kinds.iter().map(|kind| file.number_of(kind)).collect();

        let prints = codes.iter().flatten().any(|token| PRINTING.contains(&&*token.text));
        if let Some(span) = first_rule
            && self.kinds.is_empty()
            // A doubt already says why a token may be missing.
            && (prints || self.doubts.is_empty())
        {
            let mut warning =
                Diagnostic::new(Code::NoTokens, span, "no action returns a token, so there is none to list");
            if prints {
                warning =
                    warning.note(format!("what the actions print is not run; {}", advice::TRACE_THE_SCANNER));
            } else {
                warning = warning.note("an action gives a token with `return`, as in `[0-9]+ return NUM;`");
            }
            self.warn(warning);
        }
    }

    /// Notes what an action does that changes no token, but that a compiled parser's verdict may rest on.
    fn note_verdict(&mut self, rule: Span, code: &[Token], effect: &Effect, doubts: &[Doubt]) {
        // A function that leads to `exit` as well changes nothing.
        let is_sure = doubts.iter().all(|doubt| {
            matches!(doubt.cause, Cause::EndsTheScan | Cause::Function { .. } | Cause::Undefined)
        });
        if is_sure && let Some(Returned::End(ending)) = &effect.returned {
            self.flex.endings.insert(rule, *ending);
        } else if let Some(call) = code.iter().find(|token| token.is("yyerror"))
            && doubts.is_empty()
        {
            let warning = Diagnostic::new(Code::ActionNotUnderstood, rule, "`yyerror` is not run")
                .label(call.span, "here");
            self.flex.doubts_about_rules.push(warning.note("tinyc does not count it as an error"));
        }
    }

    /// A condition that the C names anywhere may reach a `BEGIN`, through a function for example.
    fn note_mentioned_conditions(&mut self, program: &Program) {
        let actions = program.actions.iter().map(|(_, lines)| lines);
        let parts = actions.chain([&program.definitions, &program.prologue, &program.epilogue]);
        for token in parts.flatten().flatten() {
            self.entered.extend(self.conditions.get_index_of(&*token.text).map(ConditionId::new));
        }
    }

    /// What code that runs before any match does.
    fn start_up(&mut self, file: &mut File, code: &[Token], doubts: &mut Doubts) -> StartUp {
        let (effect, mut found) = effects::of(&statement::block(code), file);
        let is_sure = found.is_empty();
        if let Some(first) = code.first() {
            if effect.returned.is_some() {
                found = vec![Doubt { span: first.span, cause: Cause::ReturnBeforeRules }];
            } else if effect.recall != Recall::None {
                found.push(Doubt { span: first.span, cause: Cause::UnknownCondition });
            }
        }
        doubts.about_file(found);
        self.entered.extend(effect.begin);
        StartUp { begin: effect.begin, is_sure }
    }

    fn add_flex_rule(&mut self, rule: Pending, effect: &Effect, end_rules: &mut EndRules) {
        let action = |kind| Action { kind, begin: effect.begin, recall: effect.recall };
        let kind = match &effect.returned {
            None | Some(Returned::End(_)) => None,
            Some(Returned::Zero(_)) if rule.pattern.is_none() => None,
            Some(Returned::Kind(name) | Returned::Computed(name) | Returned::Zero(name)) => {
                Some(self.kind(name))
            }
            Some(Returned::FirstCharacter) => Some(self.kind("CHARACTER")),
        };
        if rule.pattern.is_none() {
            let end_rule =
                EndRule { span: rule.span, action: action(kind), returns: effect.returned.is_some() };
            return self.add_end_rule(end_rules, &rule, end_rule);
        }
        // It becomes a rule for each first character. What is left over, outside ASCII, is a `CHARACTER`.
        if let (Some(Returned::FirstCharacter), Some(pattern)) = (&effect.returned, &rule.pattern) {
            for first in '\x01'..='\x7f' {
                let Some(head) = starting_with(&pattern.head, first) else { continue };
                if let Err(error) = self.grow(size(&head), rule.span) {
                    return self.fail(error);
                }
                let pattern =
                    Anchored { head, line_start: pattern.line_start, context: pattern.context.clone() };
                let kind = self.kind(&as_in_c(first));
                let part =
                    Pending { pattern: Some(pattern), span: rule.span, conditions: rule.conditions.clone() };
                self.add_rule(part, action(Some(kind)));
            }
        }
        self.add_rule(rule, action(kind));
    }
}

struct StartUp {
    begin: Option<ConditionId>,
    is_sure: bool,
}

/// Those of an action's doubts that hold for `rule`, and those that come from its pattern.
fn doubts_about(rule: &Pending, effect: &Effect, of_action: &[Doubt]) -> Vec<Doubt> {
    let mut doubts = of_action.to_vec();
    match &rule.pattern {
        None => doubts.retain(|doubt| !matches!(doubt.cause, Cause::EndsTheScan | Cause::ZeroKind)),
        Some(pattern) => {
            if pattern.context.is_some() && pattern.head.matches_empty() && *effect != Effect::default() {
                doubts.push(Doubt { span: rule.span, cause: Cause::EmptyMatch });
            }
        }
    }
    doubts
}

/// An assignment to the text, in an action that returns its first character.
fn change_of_text(code: &[Token]) -> Option<Doubt> {
    let mut statements = code.split(|token| token.is(";") || token.is("{"));
    let target = statements.find_map(|statement| {
        let equals = statement.iter().position(Token::is_assignment)?;
        statement[..equals].iter().find(|token| token.is("yytext"))
    })?;
    Some(Doubt { span: target.span, cause: Cause::ComputedKind })
}

const PRINTING: [&str; 7] = ["printf", "fprintf", "puts", "fputs", "putchar", "cout", "ECHO"];

fn as_in_c(c: char) -> String {
    match c {
        '"' => "'\"'".to_owned(),
        '\t' | '\n' | '\r' | ' '..='~' => format!("'{}'", c.escape_default()),
        _ => format!("'\\{:o}'", u32::from(c)),
    }
}
