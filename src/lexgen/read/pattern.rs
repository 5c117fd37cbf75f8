//! Lex's pattern syntax, by recursive descent.

use super::input::{Kind, Mode, Word};
use super::notation::{self, Sign};
use super::repeat::{bounds, repeated_repeat};
use super::{Notation, Reader, bad_pattern, bytes};
use crate::automata::{CharSet, Pattern};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::lexgen::spec::Anchored;
use crate::source::Span;

/// How deeply groups, repeats and definitions may nest.
const MAX_DEPTH: usize = 250;

/// What is in force at a place in a pattern.
#[derive(Clone, Copy)]
struct Place {
    caseless: bool,
    dot_takes_newline: bool,
    ignore_blanks: bool,
    depth: usize,
    in_group: bool,
    /// Whether the rule goes on after the definition that is being read.
    rule_goes_on: bool,
}

struct PatternReader<'r, 't> {
    reader: &'r mut Reader<'t>,
    /// The uses of definitions that are being read, outermost first.
    uses: Vec<Word<'t>>,
    /// The depth of the deepest part of the piece that is being read.
    deepest: usize,
    seen_atom: bool,
    seen_group: bool,
    line_start: Option<Span>,
    line_end: Option<Span>,
}

impl Reader<'_> {
    /// rule = [ "^" ] choice [ "/" choice ] [ "$" ]
    pub(super) fn pattern(&mut self) -> Result<Anchored, Diagnostic> {
        self.high_byte = None;
        let place = Place {
            caseless: self.caseless,
            dot_takes_newline: false,
            ignore_blanks: self.notation == Notation::Formal,
            depth: 0,
            in_group: false,
            rule_goes_on: false,
        };
        let mut this = PatternReader {
            reader: self,
            uses: Vec::new(),
            deepest: 0,
            seen_atom: false,
            seen_group: false,
            line_start: None,
            line_end: None,
        };
        let head = this.choice(place)?;
        let slash = this.reader.input.eat(Mode::PATTERN, Kind::SLASH);
        let anchor = this.line_start.or(slash.map(|slash| slash.span)).or(this.line_end);
        if let Some(anchor) = anchor
            && !this.reader.notation.is_spec()
        {
            let text = &this.reader.input.text[anchor.range()];
            return Err(bad_pattern(
                anchor,
                format!("`{text}` is about the text around a token, so it needs a rule in a spec"),
            )
            .note(format!("for the character itself, write `\\{text}`")));
        }
        let mut context = Vec::from_iter(slash.map(|_| this.choice(place)).transpose()?);
        context.extend(this.line_end.map(|_| Pattern::Set(CharSet::single('\n'))));
        this.expect_end(place)?;
        let context = if !context.is_empty() { Some(Pattern::sequence(context)) } else { None };
        let line_start = this.line_start.is_some();
        Ok(Anchored {
            line_start,
            head: self.in_characters(head),
            context: context.map(|context| self.in_characters(context)),
        })
    }

    /// A pattern that may have bytes in it, as one of characters.
    fn in_characters(&mut self, pattern: Pattern) -> Pattern {
        let Some(span) = self.high_byte else { return pattern };
        bytes::as_utf8(&pattern).unwrap_or_else(|| {
            let message = "flex reads bytes, and these do not add up to whole characters in UTF-8";
            let note = "tinylex reads each byte as the character with that number, as in Latin-1";
            self.warn(Diagnostic::new(Code::SurprisingPattern, span, message).note(note));
            bytes::as_latin1(&pattern)
        })
    }
}

impl<'t> PatternReader<'_, 't> {
    fn peek(&mut self, place: Place) -> Word<'t> {
        let input = &mut self.reader.input;
        loop {
            let word = input.peek(Mode::PATTERN);
            let ignored = place.ignore_blanks && matches!(word.kind, Some(Kind::BLANK | Kind::NEWLINE));
            if ignored || word.kind == Some(Kind::COMMENT) {
                input.seek(word.span.end());
            } else if !(place.ignore_blanks
                && word.text == "/"
                && input.eat(Mode::WORDS, Kind::COMMENT).is_some())
            {
                return word;
            }
        }
    }

    fn next(&mut self, place: Place) -> Word<'t> {
        let word = self.peek(place);
        self.reader.input.seek(word.span.end());
        word
    }

    fn at_end(&mut self, place: Place) -> bool {
        match self.peek(place).kind {
            Some(Kind::BLANK | Kind::NEWLINE) => self.reader.notation.is_spec(),
            kind => kind.is_none(),
        }
    }

    fn at_bar(&mut self, place: Place) -> bool {
        let word = self.peek(place);
        word.kind == Some(Kind::BAR) || self.sign(word) == Some(Sign::Union)
    }

    /// What `word` means as a sign from the textbooks, if it is read as one.
    fn sign(&mut self, word: Word) -> Option<Sign> {
        let sign = Sign::of(word.text)?;
        match self.reader.notation {
            Notation::Formal => return Some(sign),
            Notation::Pattern if matches!(word.text, "ε" | "ϵ" | "∅") => return Some(sign),
            Notation::Pattern if word.text != "+" => self.reader.warn(sign.taken_literally(word)),
            _ => {}
        }
        None
    }

    /// The operator that repeats the piece just read, if one follows.
    fn repeat_operator(&mut self, place: Place) -> Option<Word<'t>> {
        let word = self.peek(place);
        let raised = notation::raised(word, self.reader.input.text);
        let operator = match (self.reader.notation, raised) {
            (Notation::Formal, Some(raised)) => raised,
            (notation, _) => {
                if let (Notation::Pattern, Some(raised)) = (notation, raised) {
                    self.reader.warn(notation::not_raised(raised, self.reader.input.text));
                }
                Some(word).filter(|word| {
                    matches!(word.kind, Some(Kind::REPEAT | Kind::COUNT)) && !self.at_bar(place)
                })?
            }
        };
        self.reader.input.seek(operator.span.end());
        Some(operator)
    }

    fn expect_end(&mut self, place: Place) -> Result<(), Diagnostic> {
        let word = self.peek(place);
        match word.kind {
            _ if self.at_end(place) => Ok(()),
            Some(Kind::SLASH) => Err(misplaced_slash(word)),
            _ => Err(bad_pattern(word.span, "this `)` closes nothing")
                .note("for the character itself, write `\\)`")),
        }
    }

    /// choice = sequence { "|" sequence }
    fn choice(&mut self, place: Place) -> Result<Pattern, Diagnostic> {
        let mut alternatives = vec![self.sequence(place)?];
        while self.at_bar(place) {
            self.next(place);
            alternatives.push(self.sequence(place)?);
        }
        Ok(Pattern::choice(alternatives))
    }

    /// sequence = piece { piece }
    fn sequence(&mut self, place: Place) -> Result<Pattern, Diagnostic> {
        let mut pieces = Vec::new();
        loop {
            let word = self.peek(place);
            if self.at_end(place)
                || self.at_bar(place)
                || matches!(word.kind, Some(Kind::CLOSE | Kind::SLASH))
            {
                return if pieces.is_empty() {
                    Err(self.nothing_before(word))
                } else {
                    Ok(Pattern::sequence(pieces))
                };
            }
            if !pieces.is_empty() && self.sign(word) == Some(Sign::Then) {
                self.next(place);
                pieces.push(self.piece_after_sign(word, place)?);
            } else if !self.anchor(word, place) {
                pieces.push(self.piece(place)?);
            }
        }
    }

    fn piece_after_sign(&mut self, sign: Word, place: Place) -> Result<Pattern, Diagnostic> {
        if self.at_end(place) || self.at_bar(place) || self.peek(place).kind == Some(Kind::CLOSE) {
            return Err(unescaped(sign, "needs a pattern after it"));
        }
        self.piece(place)
    }

    fn nothing_before(&self, word: Word) -> Diagnostic {
        if word.kind == Some(Kind::SLASH) {
            return misplaced_slash(word);
        }
        let note = if self.reader.notation.is_spec() {
            "a blank ends the pattern; for something optional, use `?`"
        } else {
            "for the empty string, write `ε`"
        };
        bad_pattern(Span::at(word.span.start()), "a pattern is missing here").note(note)
    }

    /// `^` and `$` are anchors at the ends of a rule, and plain characters elsewhere.
    fn anchor(&mut self, word: Word, place: Place) -> bool {
        self.reader.input.seek(word.span.end());
        match word.kind {
            _ if place.in_group => {}
            Some(Kind::CARET) if !self.seen_atom && self.line_start.is_none() => {
                self.line_start = Some(word.span)
            }
            Some(Kind::DOLLAR) if self.seen_atom && !place.rule_goes_on && self.at_end(place) => {
                self.line_end = Some(word.span)
            }
            _ => {}
        }
        let is_anchor = [self.line_start, self.line_end].contains(&Some(word.span))
            && (word.text == "$" || !self.seen_atom);
        if !is_anchor {
            self.reader.input.seek(word.span.start());
        }
        is_anchor
    }

    /// piece = atom { "*" | "+" | "?" | "{" min [ "," [ max ] ] "}" }
    fn piece(&mut self, place: Place) -> Result<Pattern, Diagnostic> {
        let around = std::mem::replace(&mut self.deepest, place.depth);
        let mut pattern = self.atom(place)?;
        self.seen_atom = true;
        let mut previous: Option<Word> = None;
        while let Some(operator) = self.repeat_operator(place) {
            let (min, max) = bounds(operator)?;
            self.deepest = self.within_limit(self.deepest + 1, operator)?;
            if let Some(previous) = previous
                && matches!(operator.text, "?" | "+")
            {
                self.reader.warn(repeated_repeat(previous, operator));
            }
            pattern = pattern.repeat(min, max);
            previous = Some(operator);
        }
        self.deepest = self.deepest.max(around);
        Ok(pattern)
    }

    /// atom = character | escape | "." | class | string | "{" name "}" | "(" choice ")"
    fn atom(&mut self, place: Place) -> Result<Pattern, Diagnostic> {
        let word = self.next(place);
        match word.kind {
            Some(Kind::OPEN | Kind::OPEN_WITH_FLAGS) => self.group(word, place),
            Some(Kind::USE) => self.definition(word, place),
            _ => self.simple_atom(word, place),
        }
    }

    fn simple_atom(&mut self, word: Word<'t>, place: Place) -> Result<Pattern, Diagnostic> {
        let is_flex = self.reader.notation == Notation::Flex;
        let is_group_number =
            self.seen_group && !is_flex && matches!(word.text.as_bytes(), [b'\\', b'1'..=b'9']);
        let notation = self.reader.notation;
        let in_case = |set: CharSet| if place.caseless { notation.in_both_cases(set) } else { set };
        let literal = |text: &str| text.chars().map(|c| in_case(CharSet::single(c))).collect();
        let sets: Vec<CharSet> = match word.kind {
            Some(Kind::BACK_REFERENCE | Kind::RECURSION) if is_flex && word.text.starts_with('\\') => {
                self.reader.input.seek(word.span.start() + 2);
                literal(&word.text[1..2])
            }
            Some(Kind::BACK_REFERENCE) => return Err(not_regular(word, "a back-reference")),
            Some(Kind::ESCAPE) if is_group_number => return Err(not_regular(word, "a back-reference")),
            Some(Kind::LOOK_AROUND) => {
                return Err(not_regular(word, "look-around")
                    .note("to look ahead at the end of a rule, use trailing context: `r/s`"));
            }
            Some(Kind::RECURSION) => return Err(not_regular(word, "recursion")),
            Some(Kind::OPEN_UNKNOWN) => {
                return Err(bad_pattern(
                    word.span,
                    "`(?` must be followed by the flags `i`, `s` or `x` and a `:`",
                )
                .note("for example, `(?i:begin)`"));
            }
            Some(Kind::REPEAT | Kind::COUNT) => return Err(unescaped(word, "has nothing to repeat")),
            Some(Kind::SET_OPERATOR) => {
                return Err(bad_pattern(word.span, format!("`{}` goes between two classes", word.text)));
            }
            Some(Kind::OPEN_BRACE) => return Err(unescaped(word, "begins neither a `{name}` nor a count")),
            Some(Kind::ERROR) => return Err(unescaped(word, "has nothing to escape")),
            Some(Kind::DOT) if place.dot_takes_newline => vec![CharSet::any()],
            Some(Kind::DOT) => vec![CharSet::single('\n').complement()],
            Some(Kind::OPEN_CLASS) => vec![self.reader.class_expression(word, place.caseless)?],
            Some(Kind::QUOTE) => literal(&self.reader.string(word)?),
            Some(Kind::ESCAPE | Kind::CLASS_ESCAPE) => vec![self.reader.escape(word, place.caseless)?],
            _ => match self.sign(word) {
                Some(Sign::Empty) => Vec::new(),
                Some(Sign::Nothing) => vec![CharSet::default()],
                Some(_) => return Err(unescaped(word, "needs a pattern before it")),
                None => literal(word.text),
            },
        };
        let size = sets.iter().map(|set| set.ranges().len()).sum::<usize>();
        self.reader.grow(size + 1, self.uses.first().unwrap_or(&word).span)?;
        Ok(Pattern::sequence(sets.into_iter().map(Pattern::Set).collect()))
    }

    fn group(&mut self, open: Word, outer: Place) -> Result<Pattern, Diagnostic> {
        let mut place = Place { in_group: true, depth: self.within_limit(outer.depth + 1, open)?, ..outer };
        let mut on = true;
        for flag in open.text.chars() {
            match flag {
                '-' => on = false,
                'i' => place.caseless = on,
                's' => place.dot_takes_newline = on,
                'x' => place.ignore_blanks = on,
                _ => {}
            }
        }
        self.seen_group = true;
        let unclosed = || {
            bad_pattern(open.span, "this `(` is never closed").note("for the character itself, write `\\(`")
        };
        if self.at_end(place) {
            return Err(unclosed());
        }
        let pattern = self.choice(place)?;
        let close = self.next(place);
        match close.kind {
            Some(Kind::CLOSE) => Ok(pattern),
            Some(Kind::SLASH) => Err(misplaced_slash(close)),
            Some(Kind::BLANK) => {
                Err(unclosed()
                    .label(close.span, "a blank ends the pattern unless it is in quotes or brackets"))
            }
            _ => Err(unclosed()),
        }
    }

    /// Reads the definition that `used` names, as if it stood here in parentheses.
    fn definition(&mut self, used: Word<'t>, outer: Place) -> Result<Pattern, Diagnostic> {
        let name = quoted(used.inside());
        if self.uses.iter().any(|outer| outer.text == used.text) {
            let error = Diagnostic::new(
                Code::CircularDefinition,
                used.span,
                format!("the definition {name} is circular"),
            );
            return Err(error
                .label(self.uses[0].span, "used here")
                .note("a DFA cannot do recursion; use `*` or `+` to repeat"));
        }
        let Some(definition) = self.reader.definitions.get_mut(used.inside()) else {
            let error = Diagnostic::new(Code::UndefinedInSpec, used.span, format!("{name} is not defined"));
            return Err(
                error.note("definitions go before `%%`; for the braces themselves, put them in quotes")
            );
        };
        definition.used = true;
        let body = definition.body;
        let rule_goes_on = outer.rule_goes_on || !self.at_end(outer);
        let place = Place {
            rule_goes_on,
            ignore_blanks: false,
            depth: self.within_limit(outer.depth + 1, used)?,
            ..outer
        };

        self.uses.push(used);
        self.reader.input.seek(body);
        let pattern = self.choice(place)?;
        self.expect_end(place)?;
        if let Some(extra) = self.reader.input.next_on_line(Mode::WORDS)? {
            return Err(bad_pattern(extra.span, format!("the definition {name} continues after a blank"))
                .note("put a blank in quotes or brackets"));
        }
        self.reader.grow(1 + (self.reader.input.offset() - body) / 16, self.uses[0].span)?;
        self.reader.input.seek(used.span.end());
        self.uses.pop();
        Ok(pattern)
    }

    fn within_limit(&self, depth: usize, word: Word) -> Result<usize, Diagnostic> {
        if depth <= MAX_DEPTH {
            return Ok(depth);
        }
        let span = self.uses.first().unwrap_or(&word).span;
        Err(Diagnostic::new(
            Code::AutomatonTooLarge,
            span,
            format!("this pattern nests deeper than the limit of {MAX_DEPTH} levels"),
        ))
    }
}

fn not_regular(word: Word, feature: &str) -> Diagnostic {
    Diagnostic::new(
        Code::NotRegular,
        word.span,
        format!("{} is {feature}, which a scanner's DFA cannot do", quoted(word.text)),
    )
}

fn unescaped(word: Word, problem: &str) -> Diagnostic {
    bad_pattern(word.span, format!("this {} {problem}", quoted(word.text)))
        .note(format!("for the character itself, write `\\{}`", word.text.chars().next().unwrap_or_default()))
}

fn misplaced_slash(slash: Word) -> Diagnostic {
    unescaped(
        slash,
        "marks trailing context, which may appear only once in a rule, after a pattern and outside parentheses",
    )
}
