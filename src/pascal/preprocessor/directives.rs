//! Obeying directives. One that is not understood gets a message, unless it is known to change nothing.

use std::collections::HashSet;

use super::condition::{self, VERSIONS};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::pascal::refused_by_free_pascal;
use crate::pascal::switches::{Directives, Mode, Switches};
use crate::source::Span;

/// What Free Pascal 3.2.2 defines for Linux on x86-64.
const PREDEFINED: &str = "fpc ver3 ver3_2 ver3_2_2 unix hasunix linux console cpu64 cpux86_64 cpuamd64 cpux64 \
    endian_little fpc_little_endian fpc_has_type_single fpc_has_type_double fpc_has_type_extended";

/// Directives that can change neither the verdict on a program that tinyc accepts, nor its output.
const HARMLESS: &str = "apptype appname codealign debuginfo description hint hints info inline localsymbols \
    maxstacksize memory minstacksize note notes referenceinfo smartlink stackchecks stackframes typedaddress typeinfo \
    version warning warnings region endregion macro";
/// The same for the switches of one letter.
const HARMLESS_LETTERS: &str = "defglmnostwy";

/// An `{$IF}` whose `{$ENDIF}` is still to come.
struct Conditional {
    span: Span,
    /// Whether the text around it is left out.
    is_within_left_out: bool,
    /// Whether one of its branches has applied.
    is_settled: bool,
}

pub struct Interpreter {
    switches: Switches,
    /// The switches as `{$IFOPT}` sees them. Free Pascal starts with its checks off.
    options: Switches,
    pushed: Vec<(Switches, Switches)>,
    defined: HashSet<String>,
    open: Vec<Conditional>,
    directives: Directives,
    diagnostics: Vec<Diagnostic>,
}

impl Interpreter {
    pub fn new() -> Self {
        let versions = VERSIONS.iter().map(|&(name, _)| name);
        Self {
            switches: Switches::AT_FIRST,
            options: Switches { range_checks: false, overflow_checks: false, ..Switches::AT_FIRST },
            pushed: Vec::new(),
            defined: PREDEFINED.split_whitespace().chain(versions).map(String::from).collect(),
            open: Vec::new(),
            directives: Directives::default(),
            diagnostics: Vec::new(),
        }
    }

    pub fn is_leaving_out(&self) -> bool {
        self.switches.is_left_out
    }

    pub fn finish(mut self) -> (Directives, Vec<Diagnostic>) {
        for conditional in self.open {
            let what = "a conditional directive that is never closed";
            self.diagnostics.push(refused_by_free_pascal(conditional.span, what, "close it with `{$ENDIF}`"));
        }
        (self.directives, self.diagnostics)
    }

    pub fn nests_comments(&self) -> bool {
        self.directives.mode.nests_comments()
    }

    /// `text` is what follows the `$`.
    pub fn obey(&mut self, text: &str, span: Span) {
        let text = text.to_ascii_lowercase();
        let name = first_word(&text);
        let argument = text[name.len()..].trim();
        match name {
            "if" | "ifdef" | "ifndef" | "ifopt" => {
                self.open.push(Conditional {
                    span,
                    is_within_left_out: self.is_leaving_out(),
                    is_settled: false,
                });
                self.branch(name, argument, span);
            }
            "else" | "elseif" => self.branch(name, argument, span),
            "endif" | "ifend" => match self.open.pop() {
                Some(closed) => self.switches.is_left_out = closed.is_within_left_out,
                None => self.stray(span),
            },
            _ if self.is_leaving_out() => {}
            _ => self.command(name, argument, span),
        }
        self.directives.changes.push((span.end(), self.switches));
    }

    /// Starts the next branch of the innermost conditional.
    fn branch(&mut self, name: &str, argument: &str, span: Span) {
        let Some(mut conditional) = self.open.pop() else { return self.stray(span) };
        let applies =
            !conditional.is_within_left_out && !conditional.is_settled && self.holds(name, argument, span);
        conditional.is_settled |= applies;
        self.switches.is_left_out = !applies;
        self.open.push(conditional);
    }

    fn holds(&mut self, name: &str, argument: &str, span: Span) -> bool {
        let word = first_word(argument);
        let answer = match name {
            "else" => Some(true),
            "ifdef" => Some(self.defined.contains(word)),
            "ifndef" => Some(!self.defined.contains(word)),
            "ifopt" => self
                .options
                .named(word)
                .copied()
                .zip(state(&argument[word.len()..]))
                .map(|(is, wanted)| is == wanted),
            _ => condition::holds(argument, &self.defined),
        };
        if answer.is_none() {
            let error = Diagnostic::new(Code::Unsupported, span, "this condition is not supported");
            let note = "a condition may have `defined(name)`, numbers, `fpc_fullversion`, comparisons, `not`, `and` and `or`";
            self.diagnostics.push(error.note(note));
        }
        answer.unwrap_or(true)
    }

    fn command(&mut self, name: &str, argument: &str, span: Span) {
        match name {
            "define" if argument.contains(":=") => {
                self.unsupported(span, "a macro", "declare a constant instead")
            }
            "define" => _ = self.defined.insert(first_word(argument).to_owned()),
            "undef" => _ = self.defined.remove(first_word(argument)),
            "mode" => self.set_mode(first_word(argument), span),
            "push" => self.pushed.push((self.switches, self.options)),
            "pop" => match self.pushed.pop() {
                Some(earlier) => (self.switches, self.options) = earlier,
                None => self.diagnostics.push(refused_by_free_pascal(
                    span,
                    "`{$POP}` without `{$PUSH}`",
                    "remove it",
                )),
            },
            "i" | "include" if state(argument).is_none() => {
                self.unsupported(span, "including a file", "put its text in the program");
            }
            "error" | "fatal" | "stop" => self.stops(span),
            "message" if matches!(first_word(argument), "error" | "fatal") => self.stops(span),
            "message" => {}
            "warn" if !argument.ends_with("error") => {}
            // These two optimisations change the last digits of reals.
            "optimization" | "optimize" if !argument.contains("fastmath") && !argument.contains("level4") => {
            }
            // Sizes of memory.
            "m" if state(argument).is_none() => {}
            "r" | "l" if state(argument).is_none() => self.ignore(span, "linking another file"),
            _ if name.len() == 1 => {
                for switch in [name, argument].concat().split(',').map(str::trim) {
                    let letter = first_word(switch);
                    self.set(letter, &switch[letter.len()..], span);
                }
            }
            _ => self.set(name, argument, span),
        }
    }

    fn set(&mut self, name: &str, argument: &str, span: Span) {
        if let (Some(switch), Some(option), Some(is_on)) =
            (self.switches.named(name), self.options.named(name), state(argument))
        {
            *switch = is_on;
            *option = is_on;
            return;
        }
        let is_harmless = if name.len() == 1 {
            HARMLESS_LETTERS.contains(name)
        } else {
            HARMLESS.split_whitespace().any(|known| known == name)
        };
        if !is_harmless && !name.is_empty() {
            self.ignore(span, &format!("the directive {}", quoted(name)));
        }
    }

    fn set_mode(&mut self, name: &str, span: Span) {
        self.directives.mode = match name {
            "fpc" | "default" => Mode::Fpc,
            "objfpc" => Mode::ObjFpc,
            "delphi" => Mode::Delphi,
            "tp" => Mode::Turbo,
            "iso" => Mode::Iso,
            "macpas" => Mode::MacPas,
            _ => return self.ignore(span, &format!("the mode {}", quoted(name))),
        };
        if matches!(self.directives.mode, Mode::Iso | Mode::MacPas) {
            self.ignore(span, &format!("most of the mode {}", quoted(name)));
        }
        if self.directives.mode != Mode::Fpc {
            self.defined.insert(format!("fpc_{name}"));
        }
        self.switches.long_strings = self.directives.mode == Mode::Delphi;
        self.switches.exact_strings = matches!(self.directives.mode, Mode::Delphi | Mode::Turbo);
        self.options.long_strings = self.switches.long_strings;
        self.options.exact_strings = self.switches.exact_strings;
    }

    fn ignore(&mut self, span: Span, what: &str) {
        let warning = Diagnostic::new(Code::Ignored, span, format!("{what} is ignored"));
        self.diagnostics.push(warning.note("the program may behave differently under Free Pascal"));
    }

    fn unsupported(&mut self, span: Span, what: &str, advice: &str) {
        self.diagnostics
            .push(Diagnostic::new(Code::Unsupported, span, format!("{what} is not supported")).note(advice));
    }

    fn stops(&mut self, span: Span) {
        self.diagnostics.push(refused_by_free_pascal(
            span,
            "a program with this directive",
            "it asks for an error",
        ));
    }

    fn stray(&mut self, span: Span) {
        self.diagnostics.push(refused_by_free_pascal(
            span,
            "this directive without an `{$IF}` before it",
            "remove it",
        ));
    }
}

fn first_word(text: &str) -> &str {
    let length = text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(text.len());
    &text[..length]
}

/// Whether what follows the name of a switch turns it on.
fn state(argument: &str) -> Option<bool> {
    let argument = argument.trim_start();
    if argument.starts_with('+') || first_word(argument) == "on" {
        Some(true)
    } else if argument.starts_with('-') || first_word(argument) == "off" {
        Some(false)
    } else {
        None
    }
}
