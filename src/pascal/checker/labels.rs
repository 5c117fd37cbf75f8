//! Labels and `goto` (ISO 7185, 6.8.1).

use super::Checker;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::pascal::analysis::SymbolKind;
use crate::pascal::tree::Name;
use crate::pascal::types::UNKNOWN;
use crate::source::Span;
use crate::symtab::SymbolId;

/// From where a `goto` may come to a statement.
#[derive(Clone, Copy)]
pub enum Reach {
    /// From anywhere that sees the label, since it is at the top level of its block.
    WholeBlock,
    /// From inside its own sequence of statements, or else from inside itself.
    Within(Span),
}

#[derive(Default)]
pub struct Label {
    site: Option<(Span, Reach)>,
    gotos: Vec<Span>,
}

/// `007` and `7` are the same label.
fn normal(label: Name) -> Name {
    let digits = label.text.trim_start_matches('0');
    Name { text: if digits.is_empty() { &label.text[..label.text.len().min(1)] } else { digits }, ..label }
}

impl<'t> Checker<'t> {
    pub(super) fn declare_label(&mut self, label: Name<'t>) {
        let label = normal(label);
        if label.text.starts_with(|c: char| c.is_ascii_digit() || c == '$')
            && !label.text.parse().is_ok_and(|number: u32| number <= 9_999)
        {
            self.error(Code::InvalidJump, label.span, "a label must be from 0 to 9999");
        }
        self.vet_goto(label.span);
        let id = self.declare(label, SymbolKind::Label, UNKNOWN);
        self.labels.extend(id.map(|id| (id, Label::default())));
    }

    fn label(&mut self, label: Name) -> Option<SymbolId> {
        let label = normal(label);
        match self.table.look_up(label.text) {
            Some(id) if self.symbol(id).kind == SymbolKind::Label => return Some(id),
            Some(id) => _ = self.wrong_kind(label, id, "a label"),
            None if self.excused.insert(label.text.to_ascii_lowercase()) && !self.may_be_lost() => {
                let error = Diagnostic::new(
                    Code::Undeclared,
                    label.span,
                    format!("the label {} is not declared", quoted(label.text)),
                );
                self.report(
                    error.note("list it in a `label` section, before the block's other declarations"),
                );
            }
            None => {}
        }
        None
    }

    /// A label in front of a statement.
    pub(super) fn site(&mut self, label: Name, reach: Reach) {
        let Some(id) = self.label(label) else { return };
        self.appearances.push((label.span, id));
        let error = |message: String| Diagnostic::new(Code::InvalidJump, label.span, message);
        let name = quoted(label.text);
        if self.table[id].scope != self.table.current_scope() {
            self.excused.insert(self.symbol(id).name.to_ascii_lowercase());
            return self.report_about(
                id,
                error(format!(
                    "the label {name} belongs to an outer block, so it cannot mark a statement here"
                )),
            );
        }
        match self.labels.entry(id).or_default().site.get_or_insert((label.span, reach)).0 {
            first if first != label.span => self
                .report(error(format!("the label {name} marks two statements")).label(first, "first here")),
            _ => {}
        }
    }

    pub(super) fn goto(&mut self, label: Name) {
        if let Some(id) = self.label(label) {
            self.vet_goto(label.span);
            self.used(label, id);
            self.labels.entry(id).or_default().gotos.push(label.span);
        }
    }

    /// Checks a label at the end of its block, and says whether it has no statement.
    pub(super) fn check_label(&mut self, id: SymbolId) -> bool {
        let Label { site, gotos } = self.labels.remove(&id).unwrap_or_default();
        let symbol = self.symbol(id);
        match site {
            _ if !self.is_intact() => {}
            None => {
                let message = format!("the label {} marks no statement", quoted(symbol.name));
                let error = Diagnostic::new(Code::InvalidJump, symbol.declared.unwrap_or_default(), message);
                if gotos.is_empty() { self.frown(None, error, Code::NeverUsed) } else { self.report(error) }
            }
            Some((_, Reach::WholeBlock)) => {}
            Some((site, Reach::Within(region))) => {
                for goto in gotos.into_iter().filter(|goto| region.to(*goto) != region) {
                    let error = Diagnostic::new(
                        Code::InvalidJump,
                        goto,
                        "this `goto` jumps into a statement from outside it",
                    )
                    .label(site, "the label is here");
                    self.report(error.note(
                        "a `goto` may leave a statement, or stay within a sequence, but never enter one",
                    ));
                }
            }
        }
        site.is_none()
    }
}
