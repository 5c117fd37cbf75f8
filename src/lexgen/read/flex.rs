//! Turning a flex file's C into the actions of its rules.

use std::collections::HashSet;

use super::Reader;
use super::c::effects::{self, Doubts, Effect, Returned, Surroundings};
use super::c::preprocessor::Preprocessor;
use super::c::{Token, statement};
use super::code::Lines;
use super::first_character::{size, starting_with};
use super::rules::Pending;
use crate::diagnostic::{Code, Diagnostic};
use crate::lexgen::spec::{Action, Anchored, INITIAL};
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
        let actions =
            || self.actions.iter().filter(|(rules, _)| !rules.is_empty()).map(|(_, code)| code.concat());
        let is_name = |action: &Vec<Token>| matches!(&action[..], [name] if name.is_name() && !name.is("ECHO") && !name.is("REJECT"));
        let is_statement = |action: Vec<Token>| {
            action.iter().any(|token| token.is(";"))
                && action.iter().any(|token| token.is("return") || token.is("(") || token.is("ECHO"))
        };
        let defines = self.definitions.iter().any(|line| line.first().is_some_and(|first| first.is("#")));
        defines || (actions().any(is_statement) && !actions().any(|action| is_name(&action)))
    }
}

impl Reader<'_> {
    pub(super) fn interpret(&mut self, program: Program) {
        let mut preprocessor = Preprocessor::default();
        let mut outside = preprocessor.run(&program.definitions);
        let once = preprocessor.body_of("YY_USER_INIT").unwrap_or_default();
        let prologue = preprocessor.run(&program.prologue);
        let mut actions = Vec::new();
        for (rules, code) in program.actions {
            let before = preprocessor
                .body_of("YY_USER_ACTION")
                .filter(|_| rules.iter().any(|rule| rule.pattern.is_some()));
            let code = [before.unwrap_or_default(), preprocessor.run(&code)].concat();
            actions.extend((!rules.is_empty()).then_some((rules, code)));
        }
        outside.extend(preprocessor.run(&program.epilogue));

        let functions = statement::functions(&outside);
        let conditions = self.conditions.clone();
        let meddlers = effects::meddlers(&functions);
        let mut file = Surroundings {
            preprocessor: &mut preprocessor,
            conditions: &conditions,
            meddlers,
            slots: Default::default(),
        };
        file.find_slots(actions.iter().map(|(_, code)| &code[..]));

        let (first, _) = self.start_up(&mut file, &once);
        let (each, is_sure) = self.start_up(&mut file, &prologue);
        self.initial = each.begin.or(first.begin).unwrap_or(INITIAL);
        self.doubt_begin_in_main(&mut file, functions.get("main").copied().unwrap_or_default());

        let mut returns = false;
        let first_rule = actions.first().map(|(rules, _)| rules[0].span);
        let prints = actions.iter().flat_map(|(_, code)| code).any(|token| PRINTING.contains(&&*token.text));
        for (rules, code) in actions {
            let is_end_rule = rules.iter().all(|rule| rule.pattern.is_none());
            let (mut effect, doubts) = file.effect(&statement::block(&code), is_end_rule);
            self.doubt(rules[rules.len() - 1].span, "this rule's action", doubts);
            self.entered.extend(effect.begin);
            if effect.returned.as_ref().is_some_and(|returned| *returned != Returned::End) {
                returns = true;
                effect.begin = each.begin.filter(|_| is_sure).or(effect.begin);
            }
            for rule in rules {
                self.add_flex_rule(rule, &effect);
            }
        }
        if let Some(span) = first_rule
            && prints
            && !returns
        {
            let warning =
                Diagnostic::new(Code::NoTokens, span, "no action returns a token, so there is none to list");
            self.warn(warning.note(
                "what the actions print is not run; `tinylex scan --trace` shows each match and its rule",
            ));
        }
    }

    /// What code that runs before any match does, and whether it surely does so.
    fn start_up(&mut self, file: &mut Surroundings, code: &[Token]) -> (Effect, bool) {
        let (effect, mut doubts) = file.effect(&statement::block(code), false);
        let (Some(first), is_sure) = (code.first(), doubts.is_empty()) else { return (effect, true) };
        if effect.returned.is_some() {
            doubts = vec![(first.span, "it returns before any rule is tried, which is ignored".to_owned())];
        } else if let Some((_, doubt)) = doubts.first_mut()
            && effect.begin.is_some()
        {
            *doubt = "conditions in C are not evaluated; its `BEGIN` applies once, at the start".to_owned();
        }
        self.doubt(first.span, "the code that runs before the rules", doubts);
        self.entered.extend(effect.begin);
        (effect, is_sure)
    }

    fn doubt_begin_in_main(&mut self, file: &mut Surroundings, main: &[Token]) {
        for (at, begin) in main.iter().enumerate().filter(|(_, token)| token.is("BEGIN")) {
            if file.condition(effects::operand(&main[at + 1..])) != Some(self.initial) {
                let doubt = "functions are not run; put this in `YY_USER_INIT`".to_owned();
                self.doubt(begin.span, "`main`", vec![(begin.span, doubt)]);
            }
        }
    }

    fn doubt(&mut self, span: Span, subject: &str, doubts: Doubts) {
        let Some((_, first)) = doubts.first() else { return };
        let message = format!("{subject} does more than a spec can express: {first}");
        let mut warning = Diagnostic::new(Code::ActionNotUnderstood, span, message);
        let mut seen = HashSet::new();
        warning.labels.extend(doubts.into_iter().filter(|doubt| seen.insert(doubt.clone())).take(5));
        self.warn(warning);
    }

    fn add_flex_rule(&mut self, rule: Pending, effect: &Effect) {
        let action = |kind| Action { kind, begin: effect.begin, recall: effect.recall };
        let kind = match &effect.returned {
            None | Some(Returned::End) => None,
            Some(Returned::Kind(name) | Returned::Computed(name)) => Some(self.kind(name)),
            Some(Returned::FirstCharacter) => Some(self.kind("CHARACTER")),
        };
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

const PRINTING: [&str; 7] = ["printf", "fprintf", "puts", "fputs", "putchar", "cout", "ECHO"];

fn as_in_c(c: char) -> String {
    match c {
        '"' => "'\"'".to_owned(),
        '\t' | '\n' | '\r' | ' '..='~' => format!("'{}'", c.escape_default()),
        _ => format!("'\\{:o}'", u32::from(c)),
    }
}
