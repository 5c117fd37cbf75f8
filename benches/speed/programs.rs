//! Valid TINY programs of any size. They never repeat, so a branch predictor cannot learn them.

use std::collections::BTreeSet;

pub const SIZE: usize = 16_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Indented, with a comment every few statements.
    Typical,
    /// One-letter names and no optional blanks.
    Dense,
    /// About two thirds comment.
    Commented,
}

pub const STYLES: [Style; 3] = [Style::Typical, Style::Dense, Style::Commented];

/// A seeded xorshift generator.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 11) as usize % bound
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    pub fn prose(&mut self, most_words: usize) -> String {
        let words = [
            "add", "the", "next", "term", "to", "a", "running", "total", "while", "it", "stays", "small",
            "and", "show", "each",
        ];
        (0..2 + self.below(most_words - 1)).map(|_| self.pick(&words)).collect::<Vec<_>>().join(" ")
    }
}

struct Author {
    style: Style,
    dice: Dice,
    names: Vec<String>,
    text: String,
}

pub fn tiny(style: Style, size: usize, name_count: usize) -> String {
    let mut dice = Dice(0x2545_f491_4f6c_dd1d);
    let mut names = BTreeSet::new();
    while names.len() < if style == Style::Dense { 26 } else { name_count } {
        let length =
            if style == Style::Dense { 1 } else { dice.pick(&[1, 1, 2, 3, 3, 4, 4, 5, 5, 6, 7, 9, 12]) };
        let name: String = (0..length).map(|_| char::from(b'a' + dice.below(26) as u8)).collect();
        if tinyc::tiny::scan(&name).iter().all(|token| token.kind == tinyc::tiny::TokenKind::ID) {
            names.insert(name);
        }
    }
    let each = |verb: &str| names.iter().map(|name| format!("{verb} {name};\n")).collect::<String>();
    let (text, ending) = (each("read"), each("write"));
    let mut author = Author { style, dice, names: names.into_iter().collect(), text };
    while author.text.len() < size {
        author.statement(0);
        author.text += ";\n";
    }
    author.text + &ending + "write 0\n"
}

impl Author {
    fn statement(&mut self, depth: usize) {
        let indent = if self.style == Style::Dense { String::new() } else { "  ".repeat(depth) };
        let (percent, most_words) = match self.style {
            Style::Typical => (15, 16),
            Style::Dense => (0, 0),
            Style::Commented => (90, 48),
        };
        self.text += &indent;
        if self.dice.below(100) < percent {
            self.text += &format!("{{ {} }}\n{indent}", self.dice.prose(most_words));
        }
        match self.dice.below(100) {
            0..12 if depth < 5 => {
                self.text += "if ";
                self.comparison();
                self.block(" then", depth, &indent);
                if self.dice.below(5) < 2 {
                    self.block("else", depth, &indent);
                }
                self.text += "end";
            }
            0..20 if depth < 5 => {
                self.block("repeat", depth, &indent);
                self.text += "until ";
                self.comparison();
            }
            0..27 => {
                self.text += "read ";
                self.name();
            }
            27..37 => {
                self.text += "write ";
                self.arithmetic(0);
            }
            _ => {
                self.name();
                self.operator(&[":="]);
                self.arithmetic(0);
            }
        }
    }

    fn block(&mut self, opener: &str, depth: usize, indent: &str) {
        self.text += opener;
        for place in 0..=self.dice.below(4) {
            self.text += if place == 0 { "\n" } else { ";\n" };
            self.statement(depth + 1);
        }
        self.text += "\n";
        self.text += indent;
    }

    fn comparison(&mut self) {
        self.arithmetic(1);
        self.operator(&["<", "="]);
        self.arithmetic(1);
    }

    fn arithmetic(&mut self, depth: usize) {
        for place in 0..self.dice.pick(&[1, 1, 2, 2, 2, 3, 4]) {
            if place > 0 {
                self.operator(&["+", "-", "*", "/"]);
            }
            match self.dice.below(100) {
                0..8 if depth < 3 => {
                    self.text += "(";
                    self.arithmetic(depth + 1);
                    self.text += ")";
                }
                0..40 => {
                    let bound = self.dice.pick(&[9, 9, 99, 9_999]);
                    self.text += &(1 + self.dice.below(bound)).to_string();
                }
                _ => self.name(),
            }
        }
    }

    fn operator(&mut self, choices: &[&str]) {
        let blank = if self.style == Style::Dense { "" } else { " " };
        self.text.extend([blank, self.dice.pick(choices), blank]);
    }

    fn name(&mut self) {
        self.text += &self.names[self.dice.below(self.names.len())];
    }
}
