//! Seeded C-Minus programs give one output from the evaluator, the TM code, the three-address code and gcc.

use std::collections::HashMap;

use rand_mt::Mt;

use crate::support::{Scratch, TINYC};

/// Writes programs that end, and have no fault.
struct Writer {
    random: Mt,
    /// Whether expressions may assign and call, and variables may be read unset. C leaves those open.
    is_wild: bool,
    /// How many functions may be called.
    functions: usize,
}

impl Writer {
    fn below(&mut self, limit: usize) -> usize {
        self.random.next_u32() as usize % limit
    }

    fn pick(&mut self, choices: &'static str) -> &'static str {
        let choices = Vec::from_iter(choices.split(' '));
        choices[self.below(choices.len())]
    }

    fn variable(&mut self, depth: usize) -> String {
        match self.below(4) {
            0 => format!("{}[{}]", self.pick("u v w"), self.below(3)),
            1 if depth > 0 => format!("{}[({} > 0) + 1]", self.pick("u v w"), self.operand(depth - 1)),
            _ => self.pick("a b g h").to_owned(),
        }
    }

    fn call(&mut self, depth: usize) -> String {
        let function = ["one", "two", "three"][self.below(self.functions)];
        format!("{function}({}, {})", self.expression(depth), self.pick("u v w"))
    }

    fn operand(&mut self, depth: usize) -> String {
        match self.below(if depth == 0 { 4 } else { 8 }) {
            0 => self.pick("0 1 2 7 100 2000000000 2147483647").to_owned(),
            4 | 5 => format!("({})", self.expression(depth - 1)),
            6 if self.is_wild => format!("({} = {})", self.variable(depth - 1), self.expression(depth - 1)),
            7 if self.is_wild && self.functions > 0 => self.call(depth - 1),
            _ => self.variable(depth),
        }
    }

    fn sum(&mut self, depth: usize) -> String {
        let mut sum = self.operand(depth);
        for _ in 0..self.below(3) {
            sum += &match self.pick("+ - * /") {
                "/" => format!(" / {}", self.pick("2 3 (0-5)")),
                operator => format!(" {operator} {}", self.operand(depth)),
            };
        }
        sum
    }

    fn expression(&mut self, depth: usize) -> String {
        let left = self.sum(depth);
        if self.below(3) == 0 {
            format!("{left} {} {}", self.pick("< <= > >= == !="), self.sum(depth))
        } else {
            left
        }
    }

    fn statement(&mut self, depth: usize) -> String {
        match self.below(if depth == 0 { 4 } else { 9 }) {
            0 | 1 => format!("output({});", self.expression(2)),
            2 if self.functions > 0 => format!("{{ int r; r = {}; output(r); }}", self.call(1)),
            2 | 3 => format!("{} = {};", self.variable(1), self.expression(2)),
            4 => format!("if ({}) {}", self.expression(1), self.statement(depth - 1)),
            5 => format!(
                "if ({}) {} else {}",
                self.expression(1),
                self.statement(depth - 1),
                self.statement(depth - 1)
            ),
            6 => format!("{{ int n; n = 2; while (n) {{ n = n - 1; {} }} }}", self.statement(depth - 1)),
            7 => format!("if ({} == 1) return {};", self.operand(1), self.expression(1)),
            _ => self.block("int a; int w[3];", "a = w[0] = w[1] = w[2] = 4;", depth - 1) + "}",
        }
    }

    fn block(&mut self, declarations: &str, setting: &str, depth: usize) -> String {
        let statements = [(); 3].map(|()| self.statement(depth)).join("\n");
        format!("{{ {declarations} {}\n{statements}\n", if self.is_wild { "" } else { setting })
    }
}

fn program(seed: u32, is_wild: bool) -> String {
    let mut writer = Writer { random: Mt::new(seed), is_wild, functions: 0 };
    let mut program = "int g; int u[3]; int h;\n".to_owned();
    for name in ["one", "two", "three"] {
        let body = writer.block("int b; int w[3];", "b = w[0] = w[1] = w[2] = 3;", 1);
        program += &format!("int {name}(int a, int v[]) {body} return {}; }}\n", writer.expression(1));
        writer.functions += 1;
    }
    let body = writer.block(
        "int a; int v[3]; int b; int w[3];",
        "a = b = v[0] = v[1] = v[2] = w[0] = w[1] = w[2] = 5;",
        2,
    );
    format!("{program}int main(void) {body} output(g + h + u[1]); return 0; }}\n")
}

/// Runs three-address code as the manual describes it.
struct Interpreter<'c> {
    code: Vec<Vec<&'c str>>,
    globals: HashMap<&'c str, i32>,
    /// An array's value is its place here.
    arrays: Vec<Vec<i32>>,
    output: String,
}

impl<'c> Interpreter<'c> {
    fn value(&self, locals: &HashMap<&str, i32>, address: &str) -> i32 {
        match address.strip_suffix(']').and_then(|element| element.split_once('[')) {
            Some((array, index)) => {
                self.arrays[self.value(locals, array) as usize][self.value(locals, index) as usize]
            }
            None => address
                .parse()
                .unwrap_or_else(|_| *locals.get(address).unwrap_or_else(|| &self.globals[address])),
        }
    }

    fn declare(&mut self, declaration: &'c str) -> (&'c str, i32) {
        let Some((name, length)) = declaration.split_once('[') else { return (declaration, 0) };
        self.arrays.push(vec![0; length.trim_end_matches(']').parse().unwrap()]);
        (name, self.arrays.len() as i32 - 1)
    }

    fn find(&self, line: [&str; 2]) -> usize {
        self.code.iter().position(|words| *words == line).unwrap()
    }

    fn call(&mut self, function: &str, arguments: &[i32]) -> i32 {
        if function == "output" {
            self.output += &format!("{}\n", arguments[0]);
            return 0;
        }
        let mut arguments = arguments.iter().copied();
        let mut locals = HashMap::new();
        let mut passed = Vec::new();
        let mut at = self.find(["entry", function]);
        loop {
            at += 1;
            let words = self.code[at].clone();
            let value = |address| self.value(&locals, address);
            let result = match words[..] {
                [_, "=", "call", callee] | ["call", callee] => self.call(callee, &passed),
                [_, "=", source] => value(source),
                [_, "=", left, sign, right] => apply(sign, value(left), value(right)),
                ["return"] => return 0,
                ["return", result] => return value(result),
                _ => 0,
            };
            match words[..] {
                ["param", name] => _ = locals.insert(name.trim_end_matches("[]"), arguments.next().unwrap()),
                ["var", declaration] => locals.extend([self.declare(declaration)]),
                ["begin_args"] => passed.clear(),
                ["arg", address] => passed.push(self.value(&locals, address)),
                ["goto", label] => at = self.find(["label", label]),
                ["if_false", test, "goto", label] if self.value(&locals, test) == 0 => {
                    at = self.find(["label", label])
                }
                [target, "=", ..] => {
                    match target.strip_suffix(']').and_then(|element| element.split_once('[')) {
                        Some((array, index)) => {
                            let (array, index) = (self.value(&locals, array), self.value(&locals, index));
                            self.arrays[array as usize][index as usize] = result;
                        }
                        None if self.globals.contains_key(target) => _ = self.globals.insert(target, result),
                        None => _ = locals.insert(target, result),
                    }
                }
                _ => {}
            }
        }
    }
}

fn apply(sign: &str, left: i32, right: i32) -> i32 {
    match sign {
        "+" => left.wrapping_add(right),
        "-" => left.wrapping_sub(right),
        "*" => left.wrapping_mul(right),
        "/" => left.wrapping_div(right),
        "!=" => (left != right).into(),
        _ => sign
            .contains(if left < right {
                '<'
            } else if left > right {
                '>'
            } else {
                '='
            })
            .into(),
    }
}

fn interpret(code: &str) -> String {
    let code = Vec::from_iter(code.lines().map(|line| Vec::from_iter(line.split(' '))));
    let mut interpreter = Interpreter {
        code: code.clone(),
        globals: HashMap::new(),
        arrays: Vec::new(),
        output: String::new(),
    };
    for words in code.iter().take_while(|words| words[0] == "var") {
        let (name, value) = interpreter.declare(words[1]);
        interpreter.globals.insert(name, value);
    }
    interpreter.call("main", &[]);
    interpreter.output
}

#[test]
fn the_three_back_ends_agree() {
    for seed in 0..25 {
        let source = program(seed, true);
        let scratch = Scratch::with(&[("p.cm", &source)]);
        let printed = scratch.run(TINYC, "p.cm --run", "").ok();
        scratch.run(TINYC, "p.cm --emit tm -o p.tm", "").ok();
        assert_eq!(scratch.run(TINYC, "p.tm --run", "").ok(), printed, "TM code of\n{source}");
        assert_eq!(
            interpret(&scratch.run(TINYC, "p.cm --emit tac", "").ok()),
            printed,
            "three-address code of\n{source}"
        );
    }
}

/// What C needs besides a C-Minus program.
pub const C_PRELUDE: &str = include_str!("../../benches/peers/cminus.h");

#[test]
#[ignore = "needs gcc"]
fn gcc_agrees() {
    for seed in 0..60 {
        let source = program(seed, false);
        let scratch = Scratch::with(&[("p.cm", &source), ("p.c", &format!("{C_PRELUDE}{source}"))]);
        scratch.run("gcc", "-w -fwrapv -o p p.c", "").ok();
        let expected = scratch.run(scratch.path("p").to_str().unwrap(), "", "").out;
        assert_eq!(scratch.run(TINYC, "p.cm --run", "").ok(), expected, "{source}");
        scratch.run(TINYC, "p.cm --emit tm -o p.tm", "").ok();
        assert_eq!(scratch.run(TINYC, "p.tm --run", "").ok(), expected, "TM code of\n{source}");
    }
}
