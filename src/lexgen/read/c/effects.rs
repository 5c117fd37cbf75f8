//! Following each path through an action, to find its kind of token and its start condition.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};

use super::preprocessor::{Extent, Preprocessor, TOO_LARGE};
pub use super::returned::Returned;
use super::statement::Statement;
use super::words::{ENDINGS, SHIFTS, UNSUPPORTED, is_flex_word};
use super::{Token, bracketed, constant, returned, spelt, split, unwrapped};
use crate::diagnostic::quoted;
use crate::lexgen::spec::{Condition, ConditionId};
use crate::scan::rules::Recall;
use crate::source::Span;

/// Parts of the names of tokens and functions that stand for failure, in capitals.
const FAILURES: [&str; 10] =
    ["ERR", "ILLEGAL", "INVALID", "BAD", "UNDEF", "UNKNOWN", "FAIL", "FATAL", "OVERFLOW", "TOO"];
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
    is_failure: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Progress {
    #[default]
    Running,
    /// After a `break`, on the way out of a loop, a `switch` or the action.
    Leaving,
    Returned,
}

/// What is known of the whole file.
pub struct Surroundings<'a> {
    pub preprocessor: &'a mut Preprocessor,
    pub conditions: &'a IndexMap<String, Condition>,
    /// The functions that change the scan, each with the word that does so.
    pub meddlers: HashMap<&'a str, &'a str>,
    /// The variables in which some action keeps a start condition.
    pub slots: IndexSet<Rc<str>>,
}

/// Where an action goes beyond its [`Effect`], and how.
pub type Doubts = Vec<(Span, String)>;

struct Walk<'w, 'a> {
    file: &'w mut Surroundings<'a>,
    is_end_rule: bool,
    doubts: Doubts,
    /// The first test that could go either way.
    fork: Option<Span>,
}

impl Surroundings<'_> {
    pub fn effect(&mut self, statements: &[Statement], is_end_rule: bool) -> (Effect, Doubts) {
        let mut walk = Walk { file: self, is_end_rule, doubts: Vec::new(), fork: None };
        let paths = walk.sequence(statements, vec![Path::default()]);
        // The last path is the one on which no test held. It wins unless it fails, or is the only idle one.
        let merit = |path: &&Path| (!path.is_failure, path.effect != Effect::default());
        let chosen = paths.iter().max_by_key(merit).map(|path| path.effect.clone()).unwrap_or_default();
        let mut others = paths.iter().filter(|path| path.effect != chosen).peekable();
        if let (Some(fork), Some(_)) = (walk.fork, others.peek()) {
            let doubt = match others.all(|path| path.is_failure) {
                true => {
                    "conditions in C are not evaluated; this looks like a guard for a rare case, which is left out"
                }
                false => "conditions in C are not evaluated; the last `return` and `BEGIN` always apply",
            };
            walk.doubts.insert(0, (fork, doubt.to_owned()));
        }
        walk.doubts.dedup();
        (chosen, walk.doubts)
    }

    /// The start condition that `value` names or numbers.
    pub fn condition(&mut self, value: &[Token]) -> Option<ConditionId> {
        let by_name = |value: &[Token]| self.conditions.get_index_of(&spelt(unwrapped(value)));
        let index = by_name(value).or_else(|| {
            let expanded = self.preprocessor.expand(value, Extent::All);
            by_name(&expanded).or_else(|| constant::value(&expanded)?.try_into().ok())
        });
        index.filter(|&index| index < self.conditions.len()).map(ConditionId::new)
    }

    /// Finds the variables that `code` both sets and gives to `BEGIN`.
    pub fn find_slots<'c>(&mut self, code: impl Iterator<Item = &'c [Token]>) {
        let (mut begun, mut set) = (IndexSet::new(), HashSet::new());
        for code in code {
            for (at, token) in code.iter().enumerate() {
                if token.is("BEGIN") {
                    begun.insert(Rc::<str>::from(spelt(operand(&code[at + 1..]))));
                } else if token.is("=") {
                    // The variable may be a member, such as `yyextra->caller`.
                    set.extend((1..=at.min(7)).map(|length| spelt(&code[at - length..at])));
                }
            }
        }
        self.slots = begun.into_iter().filter(|name| set.contains(&**name)).collect();
    }
}

/// What follows `BEGIN` or a function's name, up to the end of the statement or the first argument.
pub fn operand(rest: &[Token]) -> &[Token] {
    let rest = &rest[..rest.len().min(50)];
    let whole = if rest.first().is_some_and(|open| open.is("(")) { &rest[..bracketed(rest)] } else { rest };
    let argument = split(unwrapped(whole), ",").next().unwrap_or_default();
    unwrapped(argument.split(|token| token.is(";") || token.is("}")).next().unwrap_or_default())
}

/// The functions that change the scan themselves or through others.
pub fn meddlers<'c>(functions: &HashMap<&'c str, &'c [Token]>) -> HashMap<&'c str, &'c str> {
    let mut callers: HashMap<&str, Vec<&str>> = HashMap::new();
    let mut bodies = Vec::from_iter(functions);
    bodies.sort_by_key(|&(name, _)| name);
    for (&name, body) in bodies {
        let calls = body.windows(2).filter(|pair| pair[1].is("(") || pair[0].is("BEGIN"));
        calls.for_each(|call| callers.entry(&call[0].text).or_default().push(name));
    }
    let mut pending =
        Vec::from_iter([&UNSUPPORTED[..], &ENDINGS, &SHIFTS].concat().into_iter().map(|word| (word, word)));
    let mut found = HashMap::new();
    while let Some((called, word)) = pending.pop() {
        for caller in callers.remove(called).unwrap_or_default() {
            found.entry(caller).or_insert(word);
            pending.push((caller, word));
        }
    }
    found
}

fn suggests_failure(name: &str) -> bool {
    let name = name.to_ascii_uppercase();
    FAILURES.iter().any(|part| name.contains(part))
}

impl Walk<'_, '_> {
    fn sequence(&mut self, statements: &[Statement], paths: Vec<Path>) -> Vec<Path> {
        statements.iter().fold(paths, |paths, statement| self.statement(statement, paths))
    }

    fn statement(&mut self, statement: &Statement, paths: Vec<Path>) -> Vec<Path> {
        let (mut running, finished): (Vec<_>, Vec<_>) =
            paths.into_iter().partition(|path| path.progress == Progress::Running);
        if running.is_empty() {
            return finished;
        }
        let leave = |paths: Vec<Path>| {
            let resume = |path: Path| {
                if path.progress == Progress::Leaving {
                    Path { progress: Progress::Running, ..path }
                } else {
                    path
                }
            };
            Vec::from_iter(paths.into_iter().map(resume))
        };
        let after = match *statement {
            Statement::Block(ref statements) => self.sequence(statements, running),
            Statement::If { keyword, test, ref then, ref otherwise } => {
                self.expression(test, &mut running, true);
                match constant::value(&self.file.preprocessor.expand(test, Extent::All)) {
                    Some(0) => self.statement(otherwise, running),
                    Some(_) => self.statement(then, running),
                    None => {
                        self.fork.get_or_insert(keyword.span);
                        // A count that has grown too large is the usual rare case.
                        let is_guard = test.iter().any(|token| token.is(">") || token.is(">="))
                            && !test.last().is_some_and(|last| last.is("0"));
                        let guarded = running
                            .iter()
                            .map(|path| Path { is_failure: path.is_failure || is_guard, ..path.clone() });
                        [self.statement(then, guarded.collect()), self.statement(otherwise, running)].concat()
                    }
                }
            }
            Statement::Loop { keyword, head, ref body, runs_once } => {
                self.expression(head, &mut running, true);
                self.fork = self.fork.or((!runs_once).then_some(keyword.span));
                let passed_over = if runs_once { Vec::new() } else { running.clone() };
                [leave(self.statement(body, running)), passed_over].concat()
            }
            Statement::Switch { keyword, head, ref body } => {
                self.expression(head, &mut running, true);
                self.fork.get_or_insert(keyword.span);
                let (mut inside, mut has_default) = (Vec::new(), false);
                for statement in body {
                    if let Statement::Label(label) = statement {
                        inside.extend(running.iter().cloned());
                        has_default |= label.is("default");
                    }
                    inside = self.statement(statement, inside);
                }
                [leave(inside), if has_default { Vec::new() } else { running }].concat()
            }
            Statement::Label(_) => running,
            Statement::Leave => {
                running.into_iter().map(|path| Path { progress: Progress::Leaving, ..path }).collect()
            }
            Statement::Return(keyword, value) => {
                self.expression(value, &mut running, false);
                let returned = returned::of(value, self.file.preprocessor);
                let is_negative = value.iter().any(|token| token.is("-")) && constant::value(value).is_some();
                running.iter_mut().for_each(|path| path.is_failure |= is_negative);
                self.finish(keyword, returned, &mut running);
                running
            }
            Statement::Expression(tokens) => {
                self.expression(tokens, &mut running, false);
                self.doubt_if_unseen_macro(tokens);
                running
            }
            Statement::Lost(keyword) => {
                self.doubt(keyword, "what happens from here is not followed".to_owned());
                running
            }
        };
        let mut distinct = Vec::new();
        for path in finished.into_iter().chain(after).rev() {
            if !distinct.contains(&path) && distinct.len() < MAX_PATHS {
                distinct.push(path);
            }
        }
        distinct.reverse();
        distinct
    }

    fn finish(&mut self, keyword: &Token, returned: Returned, paths: &mut [Path]) {
        let is_failure = match &returned {
            Returned::End if self.is_end_rule => false,
            Returned::End => {
                self.doubt(keyword, "this ends the scan in flex; here the text is skipped".to_owned());
                true
            }
            Returned::Computed(name) => {
                self.doubt(keyword, format!("the kind is computed; here it is always {}", quoted(name)));
                suggests_failure(name)
            }
            Returned::Kind(name) => suggests_failure(name),
            Returned::FirstCharacter => false,
        };
        for path in paths.iter_mut().filter(|path| path.progress == Progress::Running) {
            (path.effect.returned, path.progress) = (Some(returned.clone()), Progress::Returned);
            path.is_failure |= is_failure;
        }
    }

    fn expression(&mut self, tokens: &[Token], paths: &mut [Path], is_test: bool) {
        for part in split(unwrapped(tokens), ",") {
            self.assignment(unwrapped(part), paths);
        }
        let is_conditional = is_test || tokens.iter().any(|token| ["?", "&&", "||"].contains(&&*token.text));
        for (at, token) in tokens.iter().enumerate() {
            let (name, rest) = (&*token.text, &tokens[at + 1..]);
            let is_member = at > 0 && (tokens[at - 1].is(".") || tokens[at - 1].is("->"));
            let is_call = rest.first().is_some_and(|next| next.is("(")) && !is_member;
            match name {
                TOO_LARGE => self.doubt(token, "this macro is too large to expand".to_owned()),
                _ if name == "REJECT" || (is_call && UNSUPPORTED.contains(&name)) => {
                    self.doubt(token, format!("{} is ignored", quoted(name)))
                }
                _ if is_call && ENDINGS.contains(&name) => self.finish(token, Returned::End, paths),
                _ if SHIFTS.contains(&name)
                    && (is_call || at == 0 || rest.first().is_some_and(Token::is_name)) =>
                {
                    if is_conditional {
                        self.doubt(
                            token,
                            "conditions in C are not evaluated; this always applies".to_owned(),
                        );
                    }
                    self.shift(token, operand(rest), paths)
                }
                _ if is_call || name == "stderr" || name == "cerr" => {
                    if let Some(word) = self.file.meddlers.get(name) {
                        self.doubt(
                            token,
                            format!("{} uses {}, but functions are not run", quoted(name), quoted(word)),
                        );
                    }
                    paths.iter_mut().for_each(|path| path.is_failure |= suggests_failure(name));
                }
                _ => {}
            }
        }
    }

    /// `variable = YY_START`, or `= CONDITION`, where the variable is later given to `BEGIN`.
    fn assignment(&mut self, tokens: &[Token], paths: &mut [Path]) {
        let Some(equals) = tokens.iter().position(|token| token.is("=")) else { return };
        let (target, value) = (&tokens[..equals], unwrapped(&tokens[equals + 1..]));
        let Some(slot) = self.file.slots.get_index_of(&*spelt(target)) else { return };
        let named = self.file.condition(value);
        if named.is_none() && !is_current_condition(value) {
            return self.doubt(&tokens[0], "this is not known to be a start condition".to_owned());
        }
        for path in paths {
            let saved = named.or(path.effect.begin).map(|condition| condition.index() as u32);
            self.recall(&tokens[0], Recall::Save(slot as u32, saved), path);
        }
    }

    fn shift(&mut self, keyword: &Token, value: &[Token], paths: &mut [Path]) {
        let (named, slot) = (self.file.condition(value), self.file.slots.get_index_of(&*spelt(value)));
        for path in paths {
            match (&*keyword.text, named, slot) {
                ("yy_pop_state", ..) => self.recall(keyword, Recall::Pop, path),
                ("BEGIN", None, Some(slot)) => self.recall(keyword, Recall::Restore(slot as u32), path),
                (_, None, _) if !is_current_condition(value) => {
                    self.doubt(keyword, "this names no declared start condition, and is ignored".to_owned())
                }
                ("BEGIN", ..) => {}
                _ => self.recall(keyword, Recall::Push(path.effect.begin.map(|id| id.index() as u32)), path),
            }
            path.effect.begin = named.or(path.effect.begin);
        }
    }

    fn recall(&mut self, token: &Token, recall: Recall, path: &mut Path) {
        if path.effect.recall != Recall::None {
            self.doubt(token, "only the last saving or restoring of a start condition counts".to_owned());
        }
        if matches!(recall, Recall::Pop | Recall::Restore(_)) {
            path.effect.begin = None;
        }
        path.effect.recall = recall;
    }

    /// A statement that is only a name in capitals, perhaps with arguments, may be a macro from a header.
    fn doubt_if_unseen_macro(&mut self, tokens: &[Token]) {
        let Some((name, rest)) = tokens.split_first() else { return };
        let is_shouted = name.is_name() && !name.text.contains(char::is_lowercase);
        let is_known = is_flex_word(&name.text) || name.is("ECHO") || name.text.starts_with("YY");
        let is_defined = self.file.preprocessor.body_of(&name.text).is_some();
        let is_call =
            rest.first().is_some_and(|open| open.is("(")) && self.file.preprocessor.has_unseen_header;
        if is_shouted && !is_known && !is_defined && (rest.is_empty() || is_call) {
            self.doubt(
                name,
                format!("{} is not defined in this file, and is taken to do nothing", quoted(&name.text)),
            );
        }
    }

    fn doubt(&mut self, token: &Token, text: String) {
        self.doubts.push((token.span, text));
    }
}

fn is_current_condition(value: &[Token]) -> bool {
    matches!(value, [only] if only.is("YY_START") || only.is("YYSTATE"))
}
