//! From a name to its symbol and back: hover, definition, references and rename.

use gen_lsp_types::{
    Contents, Hover, Location, MarkupContent, MarkupKind, Range, TextEdit, Uri, WorkspaceEdit,
};
use lsp_server::ErrorCode;
use serde_json::Value;

use super::places::Places;
use super::problems::edit_of;
use super::{Answer, Refusal, parameters};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::driver;
use crate::driver::Language;
use crate::outline::SemanticModel;
use crate::scan::tokens::Token;

/// The program that a request is about.
pub struct Subject<'t> {
    pub uri: &'t Uri,
    pub language: Language<'t>,
    pub model: SemanticModel<'t>,
    pub referents: Vec<Option<usize>>,
    pub places: Places<'t>,
}

fn refused<T>(why: String) -> Answer<T> {
    Err(Refusal(ErrorCode::RequestFailed, why))
}

impl<'t> Subject<'t> {
    pub fn new(uri: &'t Uri, language: Language<'t>, model: SemanticModel<'t>) -> Self {
        Self { uri, language, referents: model.referents(), places: Places::new(model.source), model }
    }

    pub fn offset(&self, params: &Value) -> Answer<usize> {
        parameters(&params["position"]).map(|position| self.places.offset(position))
    }

    pub fn range(&self, token: usize) -> Range {
        self.places.range(self.model.tokens[token].into())
    }

    /// The place of the name that the cursor is in, or just after.
    fn name_at(&self, offset: usize) -> Option<usize> {
        let is_name = |&place: &usize| {
            self.referents[place].is_some() || self.model.tokens[place].kind == self.model.name_kind
        };
        (0..self.model.token_from(offset + 1))
            .rev()
            .take_while(|&place| offset <= self.model.tokens[place].end)
            .find(is_name)
    }

    /// The kind of the predeclared name that a token is.
    pub fn predeclared(&self, token: Token<usize>) -> Option<&'t str> {
        let table = &self.model.table;
        table
            .predeclared
            .iter()
            .find(|(name, _)| table.hashing.same(name, token.text(self.model.source)))
            .map(|&(_, kind)| kind)
    }

    pub fn hover(&self, offset: usize) -> Option<Hover> {
        let place = self.name_at(offset)?;
        let table = &self.model.table;
        let token = self.model.tokens[place];
        let value = match self.referents[place].map(|symbol| &table.symbols[symbol]) {
            Some(symbol) => format!(
                "{}\nscope {}: {}",
                symbol.summary(),
                symbol.scope.index(),
                table.scopes[symbol.scope.index()].title
            ),
            None => format!("{} {}\npredeclared", self.predeclared(token)?, token.text(self.model.source)),
        };
        Some(Hover {
            contents: Contents::MarkupContent(MarkupContent { kind: MarkupKind::PlainText, value }),
            range: Some(self.range(place)),
        })
    }

    /// The tokens that name the same as the one at `offset`, the declaration first.
    fn appearances(&self, offset: usize) -> Vec<usize> {
        let Some(symbol) = self.name_at(offset).and_then(|place| self.referents[place]) else {
            return Vec::new();
        };
        let places = self.model.table.symbols[symbol]
            .appearances
            .iter()
            .map(|appearance| self.model.token_from(appearance.name));
        places.filter(|&place| self.referents.get(place) == Some(&Some(symbol))).collect()
    }

    pub fn locations(&self, offset: usize) -> Vec<Location> {
        self.appearances(offset)
            .into_iter()
            .map(|place| Location { uri: self.uri.clone(), range: self.range(place) })
            .collect()
    }

    pub fn renamable(&self, offset: usize) -> Answer<Range> {
        match self.name_at(offset) {
            Some(place) if self.referents[place].is_some() => match self.unchecked_part(place) {
                Some(offset) => {
                    let line = self.places.position(offset).line + 1;
                    refused(format!(
                        "the program is not fully checked at line {line}, so a use could be missed; correct that first"
                    ))
                }
                None => Ok(self.range(place)),
            },
            _ => refused("only a name that the program declares can be renamed".to_owned()),
        }
    }

    /// Where the checker gave up, or passed in silence over a name that is spelt like token `place`.
    fn unchecked_part(&self, place: usize) -> Option<usize> {
        let model = &self.model;
        let first_error = model.diagnostics.iter().find(|diagnostic| diagnostic.is_error())?;
        let gives_up = |error: &&Diagnostic| {
            matches!(error.code, Code::Unsupported | Code::LimitExceeded | Code::UnclosedComment)
        };
        if let Some(error) = model.diagnostics.iter().find(gives_up) {
            return Some(error.span.start());
        }
        let name = model.tokens[place].text(model.source);
        let mut unlinked =
            model.tokens.iter().zip(&self.referents).filter(|(_, referent)| referent.is_none());
        let is_passed_over = |token: &Token<usize>| {
            token.start >= first_error.span.start()
                && model.table.hashing.same(token.text(model.source), name)
                && !model
                    .diagnostics
                    .iter()
                    .any(|error| error.code == Code::Undeclared && error.span.start() == token.start)
        };
        unlinked.find(|(token, _)| is_passed_over(token)).map(|(token, _)| token.start)
    }

    /// The renamed program is checked too, and every name in it must mean what it did.
    pub fn rename(&self, offset: usize, name: &str) -> Answer<WorkspaceEdit> {
        self.renamable(offset)?;
        let source = self.model.source;
        let tokens = &self.model.tokens;
        let mut places = self.appearances(offset);
        let old = tokens[places[0]];
        if driver::tokens(self.language, name) != [Token { start: 0, end: name.len(), ..old }] {
            let is_keyword = self.model.keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(name));
            return refused(format!(
                "{} is {}",
                quoted(name),
                if is_keyword { "a keyword" } else { "not a name in this language" }
            ));
        }
        // Pascal's `result` stands for a function without being its name.
        places.retain(|&place| {
            old.kind != self.model.name_kind
                || tokens[place].text(source).eq_ignore_ascii_case(old.text(source))
        });
        places.sort_unstable();
        places.dedup();
        let mut renamed = String::new();
        let mut copied = 0;
        for token in places.iter().map(|&place| tokens[place]) {
            renamed.extend([&source[copied..token.start], name]);
            copied = token.end;
        }
        renamed.push_str(&source[copied..]);
        let errors = |diagnostics: &[Diagnostic]| {
            diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count()
        };
        let is_the_same = |after: SemanticModel| {
            after.referents() == self.referents
                && errors(&after.diagnostics) <= errors(&self.model.diagnostics)
        };
        if !driver::with_model(self.language, &renamed, Default::default(), is_the_same) {
            return refused(format!(
                "{} would clash with another name, or change what one means",
                quoted(name)
            ));
        }
        Ok(edit_of(
            self.uri,
            places
                .into_iter()
                .map(|place| TextEdit { range: self.range(place), new_text: name.to_owned() })
                .collect(),
        ))
    }
}
