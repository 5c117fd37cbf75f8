//! Random programs print the same on the machine, as TM code, and as three-address code that is read back.
//! A plain evaluator of each language's tree is the oracle.

use std::collections::HashMap;
use std::time::Duration;

use proptest::prelude::*;

use super::{effort, samples, seeded};
use crate::backend::Ending;
use crate::backend::sandbox::Sandbox;
use crate::diagnostic::Code;
use crate::driver::{
    self, BuiltIn, Language, LanguageOptions, Phase, Program, RunOptions, Target, Variation,
};
use crate::generate;
use crate::tiny::{self, Expression, ExpressionId, Sequence, StatementKind, Tree};

/// What a program printed, and the fault that stopped it.
type Outcome = (Vec<String>, Option<Code>);

fn run(program: &Program, input: &str, max_steps: u64) -> Outcome {
    let mut output = Vec::new();
    let mut print = |_, bytes: &[u8]| std::io::Write::write_all(&mut output, bytes);
    let options = RunOptions { max_steps: Some(max_steps), tm_words: 20_000, ..RunOptions::default() };
    let ending =
        program.execute(&options, &mut Sandbox::new(input.as_bytes(), &mut print, Duration::default));
    let fault = if let Ending::Fault(fault) = ending.unwrap() { Some(fault.code) } else { None };
    (String::from_utf8(output).unwrap().lines().map(String::from).collect(), fault)
}

/// The machine's outcome. Unless it ran out of steps, each kind of code must have the same.
fn agreed_outcome(language: Language, source: &str, input: &str, max_steps: u64) -> Outcome {
    driver::run(language, source, Phase::Check, Default::default(), |compilation| {
        let program =
            compilation.program().unwrap_or_else(|| panic!("{source}\n{:?}", compilation.diagnostics));
        let outcome = run(&program, input, max_steps);
        for target in [Target::Tac, Target::Tm] {
            let Some(code) = program.translate(target, &RunOptions::default()).0 else { continue };
            let loaded = Program::load(target, &code.text)
                .unwrap_or_else(|errors| panic!("{}\n{errors:?}", code.text));
            if outcome.1 != Some(Code::TooManySteps) {
                assert_eq!(run(&loaded, input, 0), outcome, "{source}\n{}", code.text);
            }
        }
        outcome
    })
}

#[derive(Default)]
struct TinyEvaluator<'t> {
    values: HashMap<&'t str, i32>,
    input: Vec<i32>,
    output: Vec<String>,
    steps_left: u64,
}

#[allow(unreachable_patterns, reason = "the programs have nothing that is added to TINY")]
impl<'t> TinyEvaluator<'t> {
    fn sequence(&mut self, tree: &Tree<'t>, sequence: Sequence) -> Result<(), Code> {
        for statement in tree.statements(sequence) {
            self.steps_left = self.steps_left.checked_sub(1).ok_or(Code::TooManySteps)?;
            match statement.kind {
                StatementKind::If { test, then, otherwise } => {
                    self.sequence(tree, if self.value(tree, test)? != 0 { then } else { otherwise })?;
                }
                StatementKind::Repeat { body, test } => loop {
                    self.sequence(tree, body)?;
                    if self.value(tree, test)? != 0 {
                        break;
                    }
                },
                StatementKind::Assign { target, value } => {
                    _ = self.values.insert(tree.name(target), self.value(tree, value)?)
                }
                StatementKind::Read { target } => {
                    _ = self.values.insert(tree.name(target), self.input.pop().ok_or(Code::BadInput)?)
                }
                StatementKind::Write { value } => self.output.push(self.value(tree, value)?.to_string()),
                _ => unreachable!(),
            }
        }
        Ok(())
    }

    fn value(&self, tree: &Tree, id: ExpressionId) -> Result<i32, Code> {
        match tree.expression(id) {
            Expression::Number(value) => Ok(value),
            Expression::Variable(name) => Ok(self.values.get(tree.name(name)).copied().unwrap_or(0)),
            Expression::Binary(operator, left, right) => {
                operator.apply(self.value(tree, left)?, self.value(tree, right)?).ok_or(Code::DividedByZero)
            }
            _ => unreachable!(),
        }
    }
}

/// A PL/0 block. Each declares `a` or not, and its statements use the variables and procedures that they can see.
#[derive(Clone, Debug)]
struct Block {
    declares: bool,
    procedures: Vec<Block>,
    /// A call of the visible procedure with this number, or else a change of `a`.
    statements: Vec<Option<usize>>,
}

/// A call of a block, with the call that it sees.
struct Activation<'b> {
    block: &'b Block,
    /// How many of the parent's procedures are declared by now.
    known: usize,
    parent: Option<&'b Activation<'b>>,
    a: std::cell::Cell<i32>,
}

impl Block {
    fn any() -> impl Strategy<Value = Self> {
        let with = |procedures: BoxedStrategy<Vec<Block>>| {
            (any::<bool>(), procedures, prop::collection::vec(prop::option::of(0..9usize), 1..5))
                .prop_map(|(declares, procedures, statements)| Self { declares, procedures, statements })
        };
        with(Just(Vec::new()).boxed())
            .prop_recursive(4, 12, 2, move |inner| with(prop::collection::vec(inner, 1..3).boxed()))
    }

    /// `visible` has the procedures of the blocks around, outermost first.
    fn text(&self, name: &str, mut visible: Vec<String>) -> String {
        let mut text = String::from(if name == "p" {
            "var a, fuel;"
        } else if self.declares {
            "var a;"
        } else {
            ""
        });
        for (number, procedure) in self.procedures.iter().enumerate() {
            let inner = format!("{name}{number}");
            visible.push(inner.clone());
            text += &format!("procedure {inner}; {};\n", procedure.text(&inner, visible.clone()));
        }
        let statement = |statement: &Option<usize>| match statement {
            Some(number) if !visible.is_empty() => {
                format!(
                    "if fuel < 40 then begin fuel := fuel + 1; call {} end",
                    visible[number % visible.len()]
                )
            }
            _ => "a := a * 3 + fuel + 1; ! a".to_owned(),
        };
        text + "begin " + &Vec::from_iter(self.statements.iter().map(statement)).join(";") + " end"
    }
}

impl Activation<'_> {
    fn run(&self, fuel: &mut i32, output: &mut Vec<String>) {
        let outwards = || std::iter::successors(Some(self), |inner| inner.parent);
        let counts = [self.block.procedures.len()].into_iter().chain(outwards().map(|inner| inner.known));
        let mut visible = Vec::new();
        for (owner, count) in outwards().zip(counts) {
            visible.splice(..0, (0..count).map(|number| (owner, number)));
        }
        let a = &outwards().find(|outer| outer.block.declares || outer.parent.is_none()).unwrap().a;
        for statement in &self.block.statements {
            match statement {
                Some(number) if !visible.is_empty() => {
                    let (owner, number) = visible[number % visible.len()];
                    if *fuel < 40 {
                        *fuel += 1;
                        let block = &owner.block.procedures[number];
                        Activation { block, known: number + 1, parent: Some(owner), a: 0.into() }
                            .run(fuel, output);
                    }
                }
                _ => {
                    a.set(a.get().wrapping_mul(3).wrapping_add(*fuel + 1));
                    output.push(a.get().to_string());
                }
            }
        }
    }
}

fn language(built_in: BuiltIn) -> Language<'static> {
    Language::built_in(built_in, Default::default())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn tiny_runs_as_its_tree_says(source in super::tiny::program(), input in prop::collection::vec(prop_oneof![-9..9, any::<i32>()], 8), steps in 1..300u64) {
        let (tree, _) = tiny::parse(&source);
        let typed = Vec::from_iter(input.iter().rev().map(i32::to_string)).join(" ");
        let mut oracle = TinyEvaluator { input, steps_left: steps, ..Default::default() };
        let fault = oracle.sequence(&tree, tree.program()).err();
        prop_assert_eq!(agreed_outcome(Language::Tiny, &source, &typed, steps), (oracle.output, fault));
    }

    #[test]
    fn a_pl0_procedure_sees_the_blocks_around_it(block in Block::any()) {
        let mut expected = Vec::new();
        Activation { block: &block, known: 0, parent: None, a: 0.into() }.run(&mut 0, &mut expected);
        let source = block.text("p", Vec::new()) + ".";
        prop_assert_eq!(agreed_outcome(language(BuiltIn::Pl0), &source, "", 0), (expected, None));
    }
}

#[test]
fn generated_programs_agree_and_no_change_to_one_causes_a_panic() {
    let pl0_at_its_widest = Variation::all().fold(LanguageOptions::default(), LanguageOptions::allowing);
    let mut languages = Vec::from([BuiltIn::Cminus, BuiltIn::TinyPlus, BuiltIn::Pl0].map(language));
    languages.push(Language::built_in(BuiltIn::Pl0, pl0_at_its_widest));
    let mut random = rand_mt::Mt::new(211);
    // One word takes the place of another, or is lost.
    let mut changed = |text: &str| {
        let mut words = Vec::from_iter(text.split_inclusive([' ', '\n']));
        let [to, from] = [(); 2].map(|()| random.next_u32() as usize % words.len());
        words[to] = if from % 4 == 0 { "" } else { words[from] };
        words.concat()
    };
    for language in languages {
        for program in generate::suite(language, 211, 120).unwrap().right {
            assert_eq!(agreed_outcome(language, &program.text, &program.input, 0).1, None);
            let code =
                driver::run(language, &program.text, Phase::Check, Default::default(), |compilation| {
                    compilation
                        .program()
                        .unwrap()
                        .translate(Target::Tac, &RunOptions::default())
                        .0
                        .unwrap()
                        .text
                });
            for _ in 0..effort(6, 200) {
                _ = Program::load(Target::Tac, &changed(&code)).map(|wrong| run(&wrong, "1 2", 2_000));
                driver::run(
                    language,
                    &changed(&program.text),
                    Phase::Check,
                    Default::default(),
                    |compilation| compilation.program().map(|wrong| run(&wrong, "1 2", 2_000)),
                );
            }
        }
    }
    for source in samples("cminus") {
        agreed_outcome(language(BuiltIn::Cminus), &source, "4 9 2 7 2 1 1 1 1 1 1 1", 1_000_000);
    }
}

#[test]
fn every_set_of_pl0s_variations_loads() {
    let all = Vec::from_iter(Variation::all().filter(|variation| variation.language() == BuiltIn::Pl0));
    for bits in 0..1 << all.len() {
        let chosen = (0..all.len()).filter(|bit| bits >> bit & 1 == 1).map(|bit| all[bit]);
        let language =
            Language::built_in(BuiltIn::Pl0, chosen.fold(Default::default(), LanguageOptions::allowing));
        assert_eq!(agreed_outcome(language, "if 1 < 2 then write(3, (4)).", "", 0).0, ["3", "4"]);
    }
}
