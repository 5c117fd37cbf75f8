//! Following each path through an action, to find its kind of token and its start condition.
//!
//! These are understood: `return` of a constant or of the first character; `BEGIN`, `yy_push_state` and
//! `yy_pop_state`; saving a condition in a variable; and C that names nothing with power over the scan.
//! Anything else is a [`Doubt`], and so is an action whose paths differ.

use super::doubt::{Cause, Doubt};
use super::file::{File, operand};
use super::names::power_at;
use super::preprocessor::{Extent, TOO_LARGE};
use super::returned::{self, Returned};
use super::statement::Statement;
use super::words::{self, Power};
use super::{Token, constant, likeliest, spelt, split, unwrapped};
use crate::lexgen::spec::ConditionId;
use crate::scan::rules::Recall;

const MAX_PATHS: usize = 32;

/// What an action does.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Effect {
    /// `None` skips the text.
    pub returned: Option<Returned>,
    pub begin: Option<ConditionId>,
    pub recall: Recall,
}

#[derive(Clone, Default, PartialEq, Eq)]
struct Path {
    effect: Effect,
    progress: Progress,
    /// Whether it looks like the handling of a rare error.
    is_unlikely: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Progress {
    #[default]
    Running,
    /// On the way out of a loop, a `switch` or the action.
    Breaking,
    /// The same, but a `switch` does not stop it.
    Continuing,
    Returned,
}

struct Walk<'w, 'a> {
    file: &'w mut File<'a>,
    doubts: Vec<Doubt>,
    /// The first test that could go either way.
    fork: Option<Doubt>,
}

pub fn of(statements: &[Statement], file: &mut File) -> (Effect, Vec<Doubt>) {
    let mut walk = Walk { file, doubts: Vec::new(), fork: None };
    let paths = walk.sequence(statements, vec![Path::default()]);
    // The last path is the one on which no test held. It wins unless it fails, or is the only idle one.
    let merit = |path: &&Path| (!path.is_unlikely, path.effect != Effect::default());
    let chosen = paths.iter().max_by_key(merit).map(|path| path.effect.clone()).unwrap_or_default();
    if paths.iter().any(|path| path.effect != chosen) {
        walk.doubts.splice(0..0, walk.fork);
    }
    (chosen, walk.doubts)
}

fn with_progress(mut paths: Vec<Path>, from: &[Progress], to: Progress) -> Vec<Path> {
    for path in &mut paths {
        if from.contains(&path.progress) {
            path.progress = to;
        }
    }
    paths
}

impl Walk<'_, '_> {
    fn sequence(&mut self, statements: &[Statement], paths: Vec<Path>) -> Vec<Path> {
        statements.iter().fold(paths, |paths, statement| self.statement(statement, paths))
    }

    fn statement(&mut self, statement: &Statement, paths: Vec<Path>) -> Vec<Path> {
        let (running, mut paths): (Vec<_>, Vec<_>) =
            paths.into_iter().partition(|path| path.progress == Progress::Running);
        if !running.is_empty() {
            paths.extend(self.run(statement, running));
        }
        let mut distinct = Vec::new();
        for path in paths.into_iter().rev() {
            if !distinct.contains(&path) && distinct.len() < MAX_PATHS {
                distinct.push(path);
            }
        }
        distinct.reverse();
        distinct
    }

    fn run(&mut self, statement: &Statement, mut paths: Vec<Path>) -> Vec<Path> {
        use Progress::{Breaking, Continuing, Running};
        match *statement {
            Statement::Block(ref statements) => self.sequence(statements, paths),
            Statement::If { keyword, test, ref then, ref otherwise } => {
                self.expression(test, &mut paths, true);
                match constant::value(&self.file.preprocessor.expand(test, Extent::All)) {
                    Some(0) => self.statement(otherwise, paths),
                    Some(_) => self.statement(then, paths),
                    None => {
                        self.fork_at(keyword);
                        let mut held = paths.clone();
                        for path in &mut held {
                            path.is_unlikely |= likeliest::rarely_holds(test);
                        }
                        [self.statement(then, held), self.statement(otherwise, paths)].concat()
                    }
                }
            }
            Statement::Loop { keyword, head, ref body, runs_once } => {
                self.expression(head, &mut paths, true);
                let mut after = self.statement(body, paths.clone());
                if !runs_once {
                    self.fork_at(keyword);
                    after.extend(paths);
                }
                with_progress(after, &[Breaking, Continuing], Running)
            }
            Statement::Switch { keyword, head, ref body } => {
                self.expression(head, &mut paths, true);
                self.fork_at(keyword);
                let mut inside = Vec::new();
                for statement in body {
                    if let Statement::Label(_) = statement {
                        inside.extend(paths.iter().cloned());
                    }
                    inside = self.statement(statement, inside);
                }
                if !body
                    .iter()
                    .any(|statement| matches!(statement, Statement::Label(label) if label.is("default")))
                {
                    inside.extend(paths);
                }
                with_progress(inside, &[Breaking], Running)
            }
            Statement::Label(_) => paths,
            Statement::Break => with_progress(paths, &[Running], Breaking),
            Statement::Continue => with_progress(paths, &[Running], Continuing),
            Statement::Return(keyword, value) => {
                self.expression(value, &mut paths, false);
                let returned = returned::of(value, self.file);
                self.finish(keyword, returned, &mut paths);
                paths
            }
            Statement::Expression(tokens) => {
                self.expression(tokens, &mut paths, false);
                self.doubt_if_undefined(tokens);
                paths
            }
            Statement::Unsupported(keyword) => {
                self.doubt(keyword, Cause::Ignored(keyword.text.clone()));
                paths
            }
            Statement::TooDeep(first) => {
                self.doubt(first, Cause::TooLarge);
                paths
            }
        }
    }

    fn finish(&mut self, keyword: &Token, returned: Returned, paths: &mut [Path]) {
        let (cause, is_unlikely) = match &returned {
            Returned::End(_) => (Some(Cause::EndsTheScan), true),
            Returned::Zero(_) => (Some(Cause::ZeroKind), false),
            Returned::Computed(name) => {
                (Some(Cause::ComputedKind), likeliest::suggests_failure(name) || name.parse::<u32>().is_ok())
            }
            Returned::Kind(name) => (None, likeliest::suggests_failure(name)),
            Returned::FirstCharacter => (None, false),
        };
        if let Some(cause) = cause {
            self.doubt(keyword, cause);
        }
        for path in paths.iter_mut().filter(|path| path.progress == Progress::Running) {
            path.effect.returned = Some(returned.clone());
            path.progress = Progress::Returned;
            path.is_unlikely |= is_unlikely;
        }
    }

    fn expression(&mut self, tokens: &[Token], paths: &mut [Path], is_test: bool) {
        let may_be_skipped =
            is_test || tokens.iter().any(|token| ["?", "&&", "||", "{"].contains(&&*token.text));
        for part in split(unwrapped(tokens), ",") {
            let part = unwrapped(part);
            for (at, token) in part.iter().enumerate() {
                if self.word(part, at, paths) && may_be_skipped {
                    self.doubt(token, Cause::Test);
                }
            }
        }
    }

    /// Carries out the token at `at`, and says whether it had an effect.
    fn word(&mut self, tokens: &[Token], at: usize, paths: &mut [Path]) -> bool {
        let token = &tokens[at];
        match power_at(tokens, at) {
            Some(Power::Shift) => self.shift(token, operand(&tokens[at + 1..]), paths),
            Some(Power::End) => {
                let ending = returned::ending(token, operand(&tokens[at + 1..]));
                self.finish(token, Returned::End(ending), paths)
            }
            None if token.is("=") => return self.assignment(&tokens[..at], &tokens[at + 1..], paths),
            power => {
                let name = token.text.clone();
                let is_called = tokens.get(at + 1).is_some_and(|next| next.is("("));
                if token.is(TOO_LARGE) {
                    self.doubt(token, Cause::TooLarge);
                } else if let Some(word) = self.file.names.meddling_of(&name) {
                    self.doubt(token, Cause::Function { name, word });
                } else if power.is_some() || words::is_jump(&name) {
                    self.doubt(token, Cause::Ignored(name));
                }
                if is_called || token.is("stderr") || token.is("cerr") {
                    for path in paths {
                        path.is_unlikely |= likeliest::suggests_failure(&token.text);
                    }
                }
                return false;
            }
        }
        true
    }

    /// `variable = YY_START`, or `= CONDITION`, where the variable is later given to `BEGIN`.
    fn assignment(&mut self, target: &[Token], value: &[Token], paths: &mut [Path]) -> bool {
        let Some(last) = target.last() else { return false };
        let Some(slot) = self.file.slots.get_index_of(&spelt(target)) else {
            // A declaration, or an assignment inside a larger expression.
            if self.file.slots.contains(&*last.text) {
                self.doubt(last, Cause::UnknownCondition);
            }
            return false;
        };
        let named = self.file.condition(value);
        if named.is_none() && !is_current_condition(unwrapped(value)) {
            self.doubt(last, Cause::UnknownCondition);
            return false;
        }
        for path in paths {
            let saved = named.or(path.effect.begin).map(|condition| condition.index() as u32);
            self.recall(last, Recall::Save(slot as u32, saved), path);
        }
        true
    }

    fn shift(&mut self, keyword: &Token, value: &[Token], paths: &mut [Path]) {
        let named = self.file.condition(value);
        let slot = self.file.slots.get_index_of(&spelt(value));
        for path in paths {
            match (&*keyword.text, named, slot) {
                ("yy_pop_state", ..) => self.recall(keyword, Recall::Pop, path),
                ("BEGIN", None, Some(slot)) => self.recall(keyword, Recall::Restore(slot as u32), path),
                (_, None, _) if !is_current_condition(value) => self.doubt(keyword, Cause::UnknownCondition),
                ("BEGIN", ..) => {}
                _ => self.recall(keyword, Recall::Push(path.effect.begin.map(|id| id.index() as u32)), path),
            }
            path.effect.begin = named.or(path.effect.begin);
        }
    }

    fn recall(&mut self, token: &Token, recall: Recall, path: &mut Path) {
        if path.effect.recall != Recall::None {
            self.doubt(token, Cause::SecondRecall);
        }
        if matches!(recall, Recall::Pop | Recall::Restore(_)) {
            path.effect.begin = None;
        }
        path.effect.recall = recall;
    }

    /// A statement that is a name alone must be a macro. One that is a call may be, if a header was included.
    fn doubt_if_undefined(&mut self, statement: &[Token]) {
        let [name, rest @ ..] = statement else { return };
        let is_known = words::is_flex_word(&name.text)
            || words::is_in_library(&name.text)
            || self.file.names.is_declared(&name.text)
            || self.file.preprocessor.body_of(&name.text).is_some();
        let is_call = rest.first().is_some_and(|open| open.is("("));
        let may_be_macro = rest.is_empty() || (is_call && self.file.preprocessor.has_unseen_header);
        if name.is_name() && !is_known && may_be_macro {
            self.doubt(name, Cause::Undefined);
        }
    }

    fn fork_at(&mut self, keyword: &Token) {
        self.fork.get_or_insert(Doubt { span: keyword.span, cause: Cause::Test });
    }

    fn doubt(&mut self, token: &Token, cause: Cause) {
        self.doubts.push(Doubt { span: token.span, cause });
    }
}

fn is_current_condition(value: &[Token]) -> bool {
    matches!(value, [only] if only.is("YY_START") || only.is("YYSTATE"))
}
