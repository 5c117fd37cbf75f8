//! The names that are there before the program starts, read from `lang/predeclared`.

use std::sync::LazyLock;

use super::Checker;
use crate::diagnostic::{Code, Diagnostic, one_of, quoted};
use crate::pascal::analysis::SymbolKind;
use crate::pascal::constant::Constant;
use crate::pascal::tree::{Name, Tree};
use crate::pascal::types::{
    ANSISTRING, BOOLEAN, CHAR, EXTENDED, Family, INTEGER, LONGINT, QWORD, REAL, SHORT_INTEGER, SHORTSTRING,
    SINGLE, STRING, TEXT, Type, TypeId,
};
use crate::pascal::units::Unit;
use crate::pascal::{self, Dialect};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Library {
    Iso,
    Classroom,
    /// What only some of Free Pascal's modes have.
    ObjectPascal,
    /// One that needs `uses`.
    Unit(&'static str),
}

const SOURCES: [(Library, &str); 7] = [
    (Library::Iso, include_str!("../../../lang/predeclared/iso.pas")),
    (Library::Classroom, include_str!("../../../lang/predeclared/classroom.pas")),
    (Library::Unit("crt"), include_str!("../../../lang/predeclared/crt.pas")),
    (Library::Classroom, include_str!("../../../lang/predeclared/system.pas")),
    (Library::Unit("sysutils"), include_str!("../../../lang/predeclared/sysutils.pas")),
    (Library::Unit("math"), include_str!("../../../lang/predeclared/math.pas")),
    (Library::ObjectPascal, include_str!("../../../lang/predeclared/objpas.pas")),
];

/// How many predeclared names count towards the table's growth. It is fixed, so that the size
/// which `--chains` shows for a program does not change when a library gains a name.
const COUNTED_NAMES: usize = 123;

static TREES: LazyLock<[(Library, Tree); SOURCES.len()]> = LazyLock::new(|| {
    SOURCES.map(|(library, source)| {
        let (tree, errors) = pascal::parse(source, Dialect::Classroom);
        debug_assert_eq!(errors, []);
        (library, tree)
    })
});

impl<'t> Checker<'t> {
    /// All libraries are loaded, whatever the dialect, so that an error can say where a name is from.
    pub(super) fn predeclare(&mut self) {
        let program = self.tree;
        let excused = std::mem::take(&mut self.excused);
        let name = |text| Name { text, span: Span::at(0) };
        self.table.leave_uncounted(usize::MAX);
        self.loading = Some(Library::Iso);
        for (text, ty) in
            [("integer", INTEGER), ("real", REAL), ("boolean", BOOLEAN), ("char", CHAR), ("text", TEXT)]
        {
            self.declare(name(text), SymbolKind::Type, ty);
        }
        for (text, value) in [("false", 0), ("true", 1)] {
            self.declare_constant(name(text), BOOLEAN, Constant::Ordinal(value));
        }
        self.loading = Some(Library::Classroom);
        for (text, ty) in [
            ("string", STRING),
            ("shortstring", SHORTSTRING),
            ("ansistring", ANSISTRING),
            ("single", SINGLE),
            ("extended", EXTENDED),
            ("qword", QWORD),
        ] {
            self.declare(name(text), SymbolKind::Type, ty);
        }
        for (library, tree) in &*TREES {
            self.loading = Some(*library);
            self.tree = tree;
            self.declarations(&tree[tree.program().block].declarations);
        }
        debug_assert_eq!(self.diagnostics, []);
        self.table.leave_uncounted(self.table.ids().len() - COUNTED_NAMES);
        self.loading = None;
        self.tree = program;
        self.excused = excused;
        if program.has_short_integers() {
            self.shorten_integers();
        }
    }

    /// The libraries have been read with `integer` as wide as `longint`, which is what their routines take.
    fn shorten_integers(&mut self) {
        for (name, ty) in [("integer", SHORT_INTEGER), ("longint", LONGINT), ("int32", LONGINT)] {
            if let Some(id) = self.table.look_up(name) {
                self.table[id].value.symbol.ty = ty;
            }
        }
        if let Some(id) = self.table.look_up("maxint") {
            self.table[id].value.symbol.ty = SHORT_INTEGER;
            self.set_value(id, Constant::Ordinal(i16::MAX.into()));
        }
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
        self.has_unknown_unit = self.tree.calls_methods;
        for unit in units {
            match Unit::named(unit.text) {
                Some(known) => self.units.push(known),
                None if unit.text.is_empty() || self.tree.calls_methods => self.has_unknown_unit = true,
                None => {
                    self.has_unknown_unit = true;
                    let error = Diagnostic::new(
                        Code::Unsupported,
                        unit.span,
                        format!("the unit {} is unknown", quoted(unit.text)),
                    );
                    // Undeclared names go unreported because of this one, so it is given even on a repaired line.
                    self.diagnostics.push(error.note("only `crt`, `sysutils` and `math` are supported; undeclared names are not reported, since they may come from it"));
                }
            }
        }
    }

    pub(super) fn is_available(&self, library: Option<Library>) -> bool {
        !matches!(library, Some(Library::Unit(unit)) if !self.units.contains(&Unit::Supported(unit)))
    }

    /// Reports an undeclared name if it may be from a unit that is only named, and says whether it did.
    pub(super) fn blame_a_unit(&mut self, name: Name) -> bool {
        let named = self.units.iter().filter_map(|unit| match unit {
            Unit::OnlyNamed(name) => Some(quoted(name)),
            Unit::Supported(_) => None,
        });
        let units = one_of(&Vec::from_iter(named));
        if units.is_empty() {
            return false;
        }
        self.has_unknown_unit = true;
        let message = format!(
            "{} is not declared, or is from the unit {units}, which is not supported",
            quoted(name.text)
        );
        let note = "only `crt`, `sysutils` and `math` are supported; other undeclared names are not reported";
        self.report(Diagnostic::new(Code::Unsupported, name.span, message).note(note));
        true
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
