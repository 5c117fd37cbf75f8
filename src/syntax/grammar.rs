//! A grammar in EBNF, read from `lang/` and made ready for LL(1) parsing.

use indexmap::IndexMap;

use crate::id::id;

id! {
    /// A kind of token, the end of the file, or a keyword that is not reserved, in that order.
    pub Terminal
}

id! {
    /// A production, or a bracketed part of one.
    pub RuleId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Terminal(Terminal),
    Rule(RuleId),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TerminalSet(u128);

impl TerminalSet {
    pub fn of(terminal: Terminal) -> Self {
        Self(1 << terminal.index())
    }

    pub fn contains(self, terminal: Terminal) -> bool {
        self.0 >> terminal.index() & 1 == 1
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn minus(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub fn includes(self, other: Self) -> bool {
        self.union(other) == self
    }

    pub fn iter(self) -> impl Iterator<Item = Terminal> {
        let remainders = std::iter::successors(Some(self.0), |&bits| Some(bits & bits.checked_sub(1)?));
        remainders.take_while(|&bits| bits != 0).map(|bits| Terminal::new(bits.trailing_zeros() as usize))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Alternative {
    pub symbols: Vec<Symbol>,
    first: TerminalSet,
    /// The fewest tokens that it can be, once that is known.
    length: Option<usize>,
}

#[derive(Debug)]
pub struct Grammar {
    /// By name. A bracketed part is named after its production.
    rules: IndexMap<String, Vec<Alternative>>,
    /// How each terminal is written in the grammar, if it is: `"if"` or `ID`.
    written: Vec<Option<String>>,
    kinds: Vec<String>,
    pub name: Terminal,
    pub error: Terminal,
    pub end: Terminal,
}

pub const START: RuleId = RuleId::new(0);

impl Grammar {
    /// Reads `text`. A terminal is the name of one of `kinds`, or quoted text that `scan` makes one token of.
    pub fn read(text: &str, kinds: &[&str], scan: impl Fn(&str) -> Vec<Terminal>) -> Result<Self, String> {
        let kind = |name: &str| {
            kinds
                .iter()
                .position(|&kind| kind == name)
                .map(Terminal::new)
                .ok_or(format!("there is no token {name}"))
        };
        let mut grammar = Self {
            rules: IndexMap::new(),
            written: vec![None; kinds.len() + 1],
            kinds: kinds.iter().map(|&kind| kind.to_owned()).collect(),
            name: kind("ID")?,
            error: kind("ERROR")?,
            end: Terminal::new(kinds.len()),
        };
        let words: Vec<&str> =
            text.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace).collect();
        let productions: Vec<&[&str]> = words.split_inclusive(|&word| word == ".").collect();
        grammar.rules.extend(productions.iter().map(|production| (production[0].to_owned(), Vec::new())));
        for production in productions {
            let &[name, "=", ref body @ ..] = production else {
                return Err(format!("expected `=` after `{}`", production[0]));
            };
            let mut body = body.iter().copied();
            let alternatives = grammar.alternatives(name, &mut body, ".", &scan)?;
            grammar.rules[name].extend(alternatives);
        }
        if grammar.written.len() > u128::BITS as usize {
            return Err("a grammar may have at most 127 kinds of token".to_owned());
        }
        grammar.analyse()?;
        Ok(grammar)
    }

    /// Reads up to `closer`. `[ x ]` becomes a rule `x | ε`, and `{ x }` a rule `r = x r | ε`.
    fn alternatives<'w>(
        &mut self,
        production: &str,
        words: &mut impl Iterator<Item = &'w str>,
        closer: &str,
        scan: &impl Fn(&str) -> Vec<Terminal>,
    ) -> Result<Vec<Alternative>, String> {
        let (mut alternatives, mut symbols) = (Vec::new(), Vec::new());
        loop {
            let word = words.next().ok_or(format!("`{production}` lacks a `{closer}`"))?;
            if word == "|" || word == closer {
                alternatives
                    .push(Alternative { symbols: std::mem::take(&mut symbols), ..Alternative::default() });
                if word == closer {
                    return Ok(alternatives);
                }
            } else if let Some((_, closer)) =
                [("(", ")"), ("[", "]"), ("{", "}")].into_iter().find(|&(opener, _)| opener == word)
            {
                let mut inner = self.alternatives(production, words, closer, scan)?;
                let rule = Symbol::Rule(RuleId::new(self.rules.len()));
                if word == "{" {
                    inner.iter_mut().for_each(|alternative| alternative.symbols.push(rule));
                }
                inner.extend((word != "(").then(Alternative::default));
                self.rules.insert(format!("{production} {}", self.rules.len()), inner);
                symbols.push(rule);
            } else {
                symbols.push(
                    self.define(word, scan)
                        .ok_or(format!("`{word}` in `{production}` is neither a production nor a token"))?,
                );
            }
        }
    }

    fn define(&mut self, word: &str, scan: &impl Fn(&str) -> Vec<Terminal>) -> Option<Symbol> {
        if let Some(known) = self.symbol(word) {
            return Some(known);
        }
        let terminal =
            match word.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).map(scan).as_deref() {
                None => Terminal::new(self.kinds.iter().position(|kind| kind == word)?),
                Some(&[only]) if only == self.name => {
                    self.written.push(None);
                    Terminal::new(self.written.len() - 1)
                }
                Some(&[only]) if only != self.error => only,
                Some(_) => return None,
            };
        self.written[terminal.index()] = Some(word.to_owned());
        Some(Symbol::Terminal(terminal))
    }

    /// Finds the FIRST sets and shortest lengths by iterating to a fixed point, and checks that one
    /// token always chooses the alternative.
    fn analyse(&mut self) -> Result<(), String> {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for rule in 0..self.rules.len() {
                for index in 0..self.rules[rule].len() {
                    let symbols = &self.rules[rule][index].symbols;
                    let first = self.first_of(symbols.iter().copied());
                    let length = symbols.iter().map(|&symbol| self.length(symbol)).sum();
                    let alternative = &mut self.rules[rule][index];
                    changed |= (first, length) != (alternative.first, alternative.length);
                    (alternative.first, alternative.length) = (first, length);
                }
            }
        }
        for (name, alternatives) in &self.rules {
            let production = name.split(' ').next().unwrap_or(name);
            let mut taken = TerminalSet::default();
            for alternative in alternatives {
                if let Some(shared) = alternative.first.iter().find(|&terminal| taken.contains(terminal)) {
                    return Err(format!(
                        "two alternatives of `{production}` can start with {}",
                        self.written(shared)
                    ));
                }
                alternative.length.ok_or(format!("`{production}` never ends"))?;
                taken = taken.union(alternative.first);
            }
        }
        Ok(())
    }

    fn length(&self, symbol: Symbol) -> Option<usize> {
        match symbol {
            Symbol::Terminal(_) => Some(1),
            Symbol::Rule(rule) => {
                self.rules[rule.index()].iter().filter_map(|alternative| alternative.length).min()
            }
        }
    }

    /// The tokens that `symbols` can start with.
    pub fn first_of(&self, symbols: impl IntoIterator<Item = Symbol>) -> TerminalSet {
        let mut first = TerminalSet::default();
        for symbol in symbols {
            first = match symbol {
                Symbol::Terminal(terminal) => first.union(TerminalSet::of(terminal)),
                Symbol::Rule(rule) => self.rules[rule.index()]
                    .iter()
                    .fold(first, |set, alternative| set.union(alternative.first)),
            };
            if self.length(symbol) != Some(0) {
                break;
            }
        }
        first
    }

    /// The alternative to take before `next`: one that starts with it, or else an empty one.
    #[inline]
    pub fn predict(&self, rule: RuleId, next: Terminal) -> Option<&[Symbol]> {
        let mut alternatives = self.rules[rule.index()].iter();
        match alternatives.clone().find(|alternative| alternative.first.contains(next)) {
            Some(alternative) => Some(&alternative.symbols),
            None => alternatives.any(|alternative| alternative.length == Some(0)).then_some(&[]),
        }
    }

    pub fn alternatives_of(&self, rule: RuleId) -> &[Alternative] {
        &self.rules[rule.index()]
    }

    pub fn shortest(&self, rule: RuleId) -> &[Symbol] {
        let shortest = self.alternatives_of(rule).iter().min_by_key(|alternative| alternative.length);
        shortest.map_or(&[], |alternative| &alternative.symbols)
    }

    /// The symbol that the grammar writes as `word`.
    pub fn symbol(&self, word: &str) -> Option<Symbol> {
        let terminal = || self.written.iter().position(|written| written.as_deref() == Some(word));
        let rule = self.rules.get_index_of(word).map(|rule| Symbol::Rule(RuleId::new(rule)));
        rule.or_else(|| Some(Symbol::Terminal(Terminal::new(terminal()?))))
    }

    pub fn written(&self, terminal: Terminal) -> &str {
        self.written[terminal.index()].as_deref().unwrap_or_default()
    }

    /// The text of a terminal that always has the same one.
    pub fn spelling(&self, terminal: Terminal) -> Option<&str> {
        self.written(terminal).strip_prefix('"')?.strip_suffix('"')
    }

    /// The terminal that always has this text.
    pub fn spelt(&self, text: &str) -> Option<Terminal> {
        (0..self.written.len()).map(Terminal::new).find(|&terminal| self.spelling(terminal) == Some(text))
    }

    /// The terminal for `text`, if that is a keyword which the scanner takes for a name.
    pub fn unreserved(&self, text: &str) -> Option<Terminal> {
        let mut unreserved = (self.end.index() + 1..self.written.len()).map(Terminal::new);
        unreserved.find(|&terminal| {
            self.spelling(terminal).is_some_and(|spelling| spelling.eq_ignore_ascii_case(text))
        })
    }

    /// The kind of token that the scanner gives for `terminal`.
    pub fn kind_of(&self, terminal: Terminal) -> Terminal {
        if terminal > self.end { self.name } else { terminal }
    }

    #[allow(dead_code, reason = "build.rs warns of these")]
    pub fn unused_kinds(&self) -> impl Iterator<Item = &String> {
        self.kinds
            .iter()
            .zip(&self.written)
            .filter(|(kind, written)| written.is_none() && *kind != "ERROR")
            .map(|(kind, _)| kind)
    }
}
