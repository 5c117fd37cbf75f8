//! Diagnostics in the protocol's terms, and their quick fixes.

use gen_lsp_types::{
    self as lsp, CodeAction, CodeActionKind, DiagnosticSeverity, Location, Range, TextEdit, Uri,
    WorkspaceEdit,
};

use super::places::Places;
use crate::diagnostic::{Diagnostic, quoted};

pub fn converted(uri: &Uri, text: &str, diagnostics: &[Diagnostic]) -> Vec<lsp::Diagnostic> {
    let places = Places::new(text);
    diagnostics.iter().map(|diagnostic| convert(uri, &places, diagnostic)).collect()
}

fn convert(uri: &Uri, places: &Places, diagnostic: &Diagnostic) -> lsp::Diagnostic {
    let related = diagnostic.labels.iter().map(|(span, message)| lsp::DiagnosticRelatedInformation {
        location: Location { uri: uri.clone(), range: places.range(*span) },
        message: message.clone(),
    });
    lsp::Diagnostic {
        range: places.range(diagnostic.span),
        severity: Some(if diagnostic.is_error() {
            DiagnosticSeverity::Error
        } else {
            DiagnosticSeverity::Warning
        }),
        code: Some(lsp::Code::String(diagnostic.code.to_string())),
        source: Some("tinyc".to_owned()),
        message: lsp::Message::String(
            [std::slice::from_ref(&diagnostic.message), &diagnostic.notes].concat().join("\n"),
        ),
        related_information: Some(related.collect()),
        code_description: None,
        tags: None,
        data: None,
    }
}

pub fn edit_of(uri: &Uri, edits: Vec<TextEdit>) -> WorkspaceEdit {
    WorkspaceEdit { changes: Some([(uri.clone(), edits)].into()), ..WorkspaceEdit::default() }
}

/// The fixes for the diagnostics on the lines of `wanted`. Where something is missing there is no text to point at.
pub fn fixes(uri: &Uri, text: &str, diagnostics: &[Diagnostic], wanted: Range) -> Vec<CodeAction> {
    let places = Places::new(text);
    let fix = |diagnostic: &Diagnostic| {
        let (span, new_text) = diagnostic.fix.clone()?;
        let range = places.range(diagnostic.span);
        if range.end.line < wanted.start.line || wanted.end.line < range.start.line {
            return None;
        }
        let title = match (&text[span.range()], new_text.trim()) {
            ("", new) => format!("Insert {}", quoted(new)),
            (old, "") => format!("Remove {}", quoted(old)),
            (old, new) => format!("Change {} to {}", quoted(old), quoted(new)),
        };
        Some(CodeAction {
            title,
            kind: Some(CodeActionKind::QuickFix),
            diagnostics: Some(vec![convert(uri, &places, diagnostic)]),
            edit: Some(edit_of(uri, vec![TextEdit { range: places.range(span), new_text }])),
            ..CodeAction::default()
        })
    };
    diagnostics.iter().filter_map(fix).collect()
}
