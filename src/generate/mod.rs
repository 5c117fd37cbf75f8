//! `--generate`: a fresh suite of right and wrong programs, from a seed.
//!
//! The built-in languages have rules beyond syntax and are run, so their programs come from [`patterns`]. Any other language's
//! come from its grammar, by [`sentences`]. [`mutation`] makes a right program wrong, in any language. Our own
//! front end judges each program before it is kept.

mod chooser;
mod judge;
mod layout;
mod lexemes;
mod mutation;
mod patterns;
mod sentences;
mod words;

use std::collections::HashSet;

use crate::defined::Definition;
use crate::driver::{BuiltIn, Language};
use chooser::Random;
use layout::Style;
use lexemes::Lexemes;
use mutation::Mutator;
use patterns::Patterns;
use sentences::{Draft, Sentences};

/// How often one kind of program is tried before it is given up.
const MAX_TRIES: usize = 20;

/// After so many failures in a row, the language is taken to have no more programs.
const MAX_FAILURES: usize = 300;

/// The least and the most free choices in a program from a grammar.
const MIN_FUEL: usize = 4;
const MAX_FUEL: usize = 24;

/// The styles take turns. Most programs are plain.
const STYLES: [Style; 8] = {
    use Style::*;
    [Plain, Plain, HardTokens, Plain, Commented, Plain, Tight, Plain]
};

pub struct Program {
    pub text: String,
    /// What it reads.
    pub input: String,
    /// What it tests.
    pub about: String,
    /// Whether it is hard on a scanner. A mistake is put only into other programs, or one bug would fail both.
    has_hard_tokens: bool,
}

/// Each list has its smallest program first. It is shorter than was asked only if the language has no more.
pub struct Suite {
    pub right: Vec<Program>,
    pub wrong: Vec<Program>,
    /// The alternatives that no right program has at some place where they can stand.
    pub left_out: Vec<String>,
}

/// Programs that all differ, up to a number.
struct Shelf {
    programs: Vec<Program>,
    texts: HashSet<String>,
    room: usize,
}

impl Shelf {
    fn new(room: usize) -> Self {
        Self { programs: Vec::new(), texts: HashSet::new(), room }
    }

    fn is_full(&self) -> bool {
        self.programs.len() >= self.room
    }

    /// Says whether it was kept.
    fn add(&mut self, program: Program) -> bool {
        let is_kept = !self.is_full() && self.texts.insert(program.text.clone());
        if is_kept {
            self.programs.push(program);
        }
        is_kept
    }

    /// Calls `add_one`, which says whether it did, until the shelf is full or it keeps failing.
    fn fill(&mut self, mut add_one: impl FnMut(&mut Self) -> bool) {
        let mut failures = 0;
        while !self.is_full() && failures < MAX_FAILURES {
            failures = if add_one(self) { 0 } else { failures + 1 };
        }
    }

    fn smallest_first(mut self) -> Vec<Program> {
        self.programs.sort_by_key(|program| program.text.len());
        self.programs
    }
}

/// The error says why the language has no suite.
pub fn suite(language: Language, seed: u32, count: usize) -> Result<Suite, String> {
    let random = &mut Random::new(seed);
    let mut right = Shelf::new(count.div_ceil(2));
    let mut wrong = Shelf::new(count / 2);
    let mut left_out = Vec::new();
    let patterns = match language.as_built_in() {
        Some(BuiltIn::Tiny) => Some(include_str!("../../lang/tests/tiny.txt")),
        Some(BuiltIn::Cminus) => Some(include_str!("../../lang/tests/cminus.txt")),
        Some(BuiltIn::TinyPlus) => Some(include_str!("../../lang/tests/tinyplus.txt")),
        Some(BuiltIn::Pl0) => Some(include_str!("../../lang/tests/pl0.txt")),
        Some(BuiltIn::Pascal) => return Err("tests are not generated for Pascal".to_owned()),
        None => None,
    };
    match (patterns, language) {
        (Some(patterns), _) => from_patterns(language, patterns, &mut right, &mut wrong, random),
        (None, Language::Defined(definition)) => left_out = from_grammar(definition, &mut right, random)?,
        (None, _) => return Err("tests are generated from a grammar; give `--grammar`".to_owned()),
    }
    let grammar = language.grammar().filter(|_| !right.programs.is_empty());
    let grammar =
        grammar.ok_or("no sentence of this grammar was found that its scanner and its parser accept")?;
    let mut mutator = Mutator::new(language, grammar);
    let originals = Vec::from_iter(right.programs.iter().filter(|program| !program.has_hard_tokens));
    wrong.fill(|wrong| {
        let original = random.pick(&originals);
        original.and_then(|original| mutator.mutate(original, random)).is_some_and(|mutant| wrong.add(mutant))
    });
    Ok(Suite { right: right.smallest_first(), wrong: wrong.smallest_first(), left_out })
}

fn from_patterns(
    language: Language,
    text: &'static str,
    right: &mut Shelf,
    wrong: &mut Shelf,
    random: &mut Random,
) {
    let mut patterns = Patterns::read(text);
    let mut listed = ["right", "tokens", "wrong", "variation"].map(|rule| patterns.of_rule(rule)).concat();
    listed = listed.iter().flat_map(|&number| vec![number; patterns.alternatives[number].times]).collect();
    // A small suite then gets some of every kind.
    random.shuffle(&mut listed);
    for number in listed {
        let rule = patterns.alternatives[number].rule;
        for _ in 0..MAX_TRIES {
            let program = Program { has_hard_tokens: rule != "right", ..patterns.program(number, random) };
            let is_kept = if rule != "wrong" && judge::is_right(language, &program) {
                right.is_full() || right.add(program)
            } else {
                matches!(rule, "wrong" | "variation")
                    && judge::only_error(language, &program.text).is_some()
                    && (wrong.is_full() || wrong.add(program))
            };
            if patterns.coverage.settle(is_kept) {
                break;
            }
        }
    }
    let mixed = patterns.of_rule("mixed")[0];
    right.fill(|right| {
        let program = Program {
            about: "a mixture of statements and expressions".to_owned(),
            ..patterns.program(mixed, random)
        };
        // Its choices count even if it is refused, or the same ones would come again.
        patterns.coverage.settle(true);
        judge::is_right(language, &program) && right.add(program)
    });
}

/// Returns what could not be covered.
fn from_grammar(
    definition: &Definition,
    right: &mut Shelf,
    random: &mut Random,
) -> Result<Vec<String>, String> {
    let grammar = definition.grammar();
    let lexemes = Lexemes::new(definition)?;
    let mut sentences = Sentences::new(grammar, &lexemes);
    let choices = sentences.choices();
    let aims = Vec::from_iter(choices.iter().copied().filter(|&choice| sentences.is_in_reach(choice)));
    let add = |sentences: &mut Sentences, right: &mut Shelf, random: &mut Random, aim, attempt: usize| {
        // A style that keeps failing must not hold up the rest.
        let style =
            if attempt < MAX_TRIES / 2 { STYLES[right.programs.len() % STYLES.len()] } else { Style::Plain };
        let fuel = if attempt % 4 == 3 { 0 } else { MIN_FUEL + random.below(MAX_FUEL - MIN_FUEL) };
        let draft = Draft {
            random,
            fuel,
            has_hard_tokens: style == Style::HardTokens,
            wants_names: attempt % 2 == 1,
        };
        let is_kept = sentences.write(aim, draft).is_some_and(|pieces| {
            let text = layout::text(&pieces, style, grammar, &lexemes, random);
            let program = Program {
                text,
                input: String::new(),
                about: sentences.describe(aim) + style.remark(&lexemes),
                has_hard_tokens: style != Style::Plain,
            };
            let is_as_meant =
                lexemes.scan(&program.text).into_iter().eq(pieces.iter().filter_map(layout::Piece::terminal));
            is_as_meant && judge::is_right(Language::Defined(definition), &program) && right.add(program)
        });
        sentences.coverage.settle(is_kept)
    };
    // The farthest choices come first, since the ways to them make many of the others.
    for &aim in aims.iter().rev() {
        for attempt in 0..MAX_TRIES {
            if right.is_full() || sentences.coverage.count(aim.0, aim.1) > 0 {
                break;
            }
            add(&mut sentences, right, random, aim, attempt);
        }
    }
    right.fill(|right| {
        let attempt = random.below(MAX_TRIES / 2 + 1);
        random.pick(&aims).is_some_and(|&aim| add(&mut sentences, right, random, aim, attempt))
    });
    let unmade =
        choices.into_iter().filter(|&(site, alternative)| sentences.coverage.count(site, alternative) == 0);
    Ok(unmade.map(|choice| sentences.describe(choice)).collect())
}
