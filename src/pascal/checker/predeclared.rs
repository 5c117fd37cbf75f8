//! The names that are there before the program starts, read from `lang/predeclared`.

use std::sync::LazyLock;

use super::Checker;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::pascal::analysis::SymbolKind;
use crate::pascal::tree::{Name, Tree};
use crate::pascal::types::{BOOLEAN, CHAR, Family, INTEGER, REAL, STRING, TEXT, Type, TypeId};
use crate::pascal::{self, Dialect};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Library {
    Iso,
    Classroom,
    Crt,
}

const SOURCES: [(Library, &str); 3] = [
    (Library::Iso, include_str!("../../../lang/predeclared/iso.pas")),
    (Library::Classroom, include_str!("../../../lang/predeclared/classroom.pas")),
    (Library::Crt, include_str!("../../../lang/predeclared/crt.pas")),
];

static TREES: LazyLock<[(Library, Tree); 3]> = LazyLock::new(|| {
    SOURCES.map(|(library, source)| {
        let (tree, errors) = pascal::parse(source, Dialect::Classroom);
        debug_assert_eq!(errors, []);
        (library, tree)
    })
});

impl<'t> Checker<'t> {
    /// All libraries are loaded, whatever the dialect, so that an error can say where a name is from.
    pub(super) fn predeclare(&mut self) {
        let (program, excused) = (self.tree, std::mem::take(&mut self.excused));
        let name = |text| Name { text, span: Span::at(0) };
        for (text, ty) in [
            ("integer", INTEGER),
            ("real", REAL),
            ("boolean", BOOLEAN),
            ("char", CHAR),
            ("text", TEXT),
            ("string", STRING),
        ] {
            self.loading = Some(if ty == STRING { Library::Classroom } else { Library::Iso });
            self.declare(name(text), SymbolKind::Type, ty);
        }
        self.loading = Some(Library::Iso);
        for (text, value) in [("false", 0), ("true", 1)] {
            self.declare_constant(name(text), BOOLEAN, Some(value));
        }
        for (library, tree) in &*TREES {
            (self.loading, self.tree) = (Some(*library), tree);
            self.declarations(&tree[tree.program().block].declarations);
        }
        debug_assert_eq!(self.diagnostics, []);
        (self.loading, self.tree, self.excused) = (None, program, excused);
    }

    /// The family of types that `name` stands for in a library.
    pub(super) fn family_named(&mut self, name: &str) -> Option<TypeId> {
        self.loading?;
        let family = match name {
            "anyordinal" => Family::Ordinal,
            "anynumber" => Family::Number,
            "anyfile" => Family::File,
            "anything" => Family::All,
            "same" => Family::Same,
            _ => return None,
        };
        Some(self.types.add(Type::Any(family)))
    }

    pub(super) fn use_units(&mut self, units: &[Name]) {
        for unit in units {
            if ["crt", "wincrt"].iter().any(|known| known.eq_ignore_ascii_case(unit.text)) {
                self.has_crt = true;
            } else {
                self.has_unknown_unit = true;
                let error = Diagnostic::new(
                    Code::Unsupported,
                    unit.span,
                    format!("the unit {} is unknown", quoted(unit.text)),
                );
                self.report(error.note("only `crt` and `wincrt` are supported; undeclared names are not reported, since they may come from it"));
            }
        }
    }

    /// The standard has `input` and `output` only if the program heading lists them.
    pub(super) fn standard_file(&mut self, file: &str, span: Span) {
        let program = self.tree.program();
        let is_listed =
            || program.parameters.iter().any(|parameter| parameter.text.eq_ignore_ascii_case(file));
        if self.is_iso && program.name.is_some() && !self.excused.contains(file) {
            if !is_listed() && !self.is_repaired(program.name.map_or(span, |name| name.span)) {
                self.extension(span, &format!("using `{file}` without listing it in the program heading"));
            }
            self.excused.insert(file.to_owned());
        }
    }
}
