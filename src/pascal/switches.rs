//! What directives, such as `{$R-}`, have set at each place in a program.

use crate::source::Span;

/// What is in force at a place in a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Switches {
    /// `{$R+}`: a value outside its type's range is a fault.
    pub range_checks: bool,
    /// `{$Q+}`: so is an overflow.
    pub overflow_checks: bool,
    /// `{$I+}`: so is a failure of input or output, which otherwise waits for `ioresult`.
    pub io_checks: bool,
    /// `{$B+}`: `and` and `or` evaluate both their operands.
    pub complete_booleans: bool,
    /// `{$C+}`: `assert` is obeyed.
    pub assertions: bool,
    /// Whether it lies in the part of an `{$IFDEF}` that does not apply. Nothing there is in the tree.
    pub is_left_out: bool,
    /// `{$H+}`: `string` has no limit.
    pub long_strings: bool,
    /// `{$J+}`: a constant with a type may be changed.
    pub(super) writable_constants: bool,
    /// `{$X+}`: a function may be called as a statement.
    pub(super) extended_syntax: bool,
    /// `{$V+}`: a short string for a `var` parameter must have that parameter's length.
    pub(super) exact_strings: bool,
    pub(super) gotos: bool,
    /// `+=` and the like.
    pub(super) c_operators: bool,
}

impl Switches {
    pub(super) const AT_FIRST: Self = Self {
        range_checks: true,
        overflow_checks: true,
        io_checks: true,
        complete_booleans: false,
        assertions: false,
        is_left_out: false,
        long_strings: false,
        writable_constants: true,
        extended_syntax: true,
        exact_strings: false,
        gotos: true,
        c_operators: true,
    };

    /// The switch with this name or letter, in lower case.
    pub(super) fn named(&mut self, name: &str) -> Option<&mut bool> {
        Some(match name {
            "r" | "rangechecks" => &mut self.range_checks,
            "q" | "overflowchecks" => &mut self.overflow_checks,
            "i" | "iochecks" => &mut self.io_checks,
            "b" | "booleval" => &mut self.complete_booleans,
            "c" | "assertions" => &mut self.assertions,
            "h" | "longstrings" => &mut self.long_strings,
            "j" | "writeableconst" => &mut self.writable_constants,
            "x" | "extendedsyntax" => &mut self.extended_syntax,
            "v" | "varstringchecks" => &mut self.exact_strings,
            "goto" => &mut self.gotos,
            "coperators" => &mut self.c_operators,
            _ => return None,
        })
    }
}

/// Free Pascal's `{$mode}`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Fpc,
    ObjFpc,
    Delphi,
    Turbo,
    Iso,
    MacPas,
}

impl Mode {
    /// Whether each function declares `result`, and `assignfile` and its kin are there.
    pub fn is_object_pascal(self) -> bool {
        matches!(self, Self::ObjFpc | Self::Delphi)
    }

    pub fn has_short_integers(self) -> bool {
        matches!(self, Self::Fpc | Self::Turbo | Self::MacPas)
    }

    pub fn nests_comments(self) -> bool {
        matches!(self, Self::Fpc | Self::ObjFpc)
    }

    /// Whether a function's own name in an expression is always a call.
    pub fn calls_itself(self) -> bool {
        !matches!(self, Self::Fpc | Self::ObjFpc)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Directives {
    /// In order, each offset at which the switches change.
    pub changes: Vec<(usize, Switches)>,
    pub mode: Mode,
}

impl Directives {
    pub fn at(&self, span: Span) -> Switches {
        let later = self.changes.partition_point(|&(offset, _)| offset <= span.start());
        self.changes[..later].last().map_or(Switches::AT_FIRST, |&(_, switches)| switches)
    }
}
