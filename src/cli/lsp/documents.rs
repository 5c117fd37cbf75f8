//! The open documents, and which language each is in.

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use gen_lsp_types::{
    DidChangeTextDocumentParams, TextDocumentContentChangeEvent as Change, TextDocumentItem, Uri,
};
use indexmap::{IndexMap, IndexSet};

use super::places::Places;
use crate::cli::input;
use crate::cli::tinyc::args::Args;
use crate::defined::{self, Findings, Loaded, Purpose};
use crate::diagnostic::{Code, Diagnostic};
use crate::driver;
use crate::driver::BuiltIn;
use crate::driver::Language;
use crate::lexgen::{self, KeywordsBy};
use crate::source::Span;

#[derive(Clone, Copy)]
enum Role {
    Spec,
    Grammar,
    Program(BuiltIn),
}

struct Document {
    /// What the editor has.
    raw: String,
    /// What is checked.
    text: String,
    version: i32,
    path: PathBuf,
    role: Role,
}

/// A grammar's text, and its spec's path and text.
type Texts = (String, Option<(PathBuf, String)>);

pub struct Documents<'a> {
    args: &'a Args,
    open: IndexMap<Uri, Document>,
    /// Those whose diagnostics are to be sent again.
    changed: IndexSet<Uri>,
    /// What `--grammar` defines, and the texts that it was made from.
    definition: Option<(Texts, Loaded)>,
}

/// An unsaved document has only a name.
fn path_of(uri: &Uri) -> PathBuf {
    let escaped =
        uri.0.strip_prefix("file://").map_or(&*uri.0, |rest| rest.strip_prefix("localhost").unwrap_or(rest));
    let path = percent_encoding::percent_decode_str(escaped).decode_utf8_lossy();
    let has_drive = cfg!(windows) && path.get(2..3) == Some(":");
    PathBuf::from(&path[usize::from(has_drive)..])
}

/// Reading a file drops a byte-order mark and a final Ctrl-Z. Here each becomes a blank, so that no column moves.
fn without_marks(raw: &str) -> String {
    let mut text = raw.strip_prefix('\u{feff}').map_or(raw.to_owned(), |rest| format!(" {rest}"));
    let end = text.trim_end().len();
    let start = text[..end].trim_end_matches('\x1a').len();
    text.replace_range(start..end, &" ".repeat(end - start));
    text
}

fn define((grammar, spec): &Texts, args: &Args) -> (Loaded, Findings) {
    let spec = spec.as_ref().map(|(path, text)| (text.as_str(), input::spec_notation(path)));
    defined::Texts { name: "", spec, grammar, parser: args.parser }.load(Purpose::Parse)
}

impl<'a> Documents<'a> {
    pub fn new(args: &'a Args) -> Self {
        Self { args, open: IndexMap::new(), changed: IndexSet::new(), definition: None }
    }

    pub fn open(&mut self, TextDocumentItem { uri, language_id, version, text }: TextDocumentItem) {
        let path = path_of(&uri);
        let named = language_id.to_string().replace("plus", "+");
        let role = match (input::extension(&path).as_str(), named.as_str()) {
            ("lex" | "l" | "flex", _) | (_, "lex" | "tinylex") => Role::Spec,
            ("ebnf" | "y" | "yy", _) | (_, "ebnf" | "yacc") => Role::Grammar,
            (extension, _) => Role::Program(
                self.args
                    .built_in()
                    .or(BuiltIn::from_str(&named, true).ok())
                    .unwrap_or(BuiltIn::of_extension(extension)),
            ),
        };
        self.open
            .insert(uri.clone(), Document { text: without_marks(&text), raw: text, version, path, role });
        self.touch(uri, role);
    }

    pub fn change(
        &mut self,
        DidChangeTextDocumentParams { text_document, content_changes }: DidChangeTextDocumentParams,
    ) {
        let uri = text_document.text_document_identifier.uri;
        let Some(document) = self.open.get_mut(&uri) else { return };
        for change in content_changes {
            match change {
                Change::TextDocumentContentChangeWholeDocument(whole) => document.raw = whole.text,
                Change::TextDocumentContentChangePartial(part) => {
                    let places = Places::new(&document.raw);
                    let [start, end] =
                        [part.range.start, part.range.end].map(|position| places.offset(position));
                    document.raw.replace_range(start.min(end)..end.max(start), &part.text);
                }
            }
        }
        document.text = without_marks(&document.raw);
        document.version = text_document.version;
        let role = document.role;
        self.touch(uri, role);
    }

    pub fn close(&mut self, uri: Uri) {
        if let Some(closed) = self.open.shift_remove(&uri) {
            self.touch(uri, closed.role);
        }
    }

    /// Any other document may depend on a spec or a grammar.
    fn touch(&mut self, uri: Uri, role: Role) {
        self.changed.insert(uri);
        if !matches!(role, Role::Program(_)) {
            self.changed.extend(self.open.keys().cloned());
        }
    }

    pub fn take_changed(&mut self) -> Vec<(Uri, Option<i32>)> {
        self.changed
            .drain(..)
            .map(|uri| (uri.clone(), self.open.get(&uri).map(|document| document.version)))
            .collect()
    }

    pub fn is_open(&self, uri: &Uri) -> bool {
        self.open.contains_key(uri)
    }

    pub fn text(&self, uri: &Uri) -> &str {
        self.open.get(uri).map_or("", |document| &document.text)
    }

    /// What the editor has for a file, or else what is saved.
    fn latest(&self, path: &Path) -> Option<String> {
        let is_it = |document: &&Document| {
            document.path == path || same_file::is_same_file(&document.path, path).unwrap_or(false)
        };
        if let Some(document) = self.open.values().find(is_it) {
            Some(document.text.clone())
        } else if path.is_file() {
            input::text(path, self.args.encoding).ok().map(|decoded| decoded.text)
        } else {
            None
        }
    }

    fn texts(&self, grammar: &Path) -> Texts {
        let is_chosen = self
            .args
            .grammar
            .as_ref()
            .is_some_and(|chosen| same_file::is_same_file(chosen, grammar).unwrap_or(false));
        let named = if is_chosen { self.args.spec.clone() } else { None };
        let mut specs =
            named.into_iter().chain(["lex", "l"].map(|extension| grammar.with_extension(extension)));
        (
            self.latest(grammar).unwrap_or_default(),
            specs.find_map(|path| self.latest(&path).map(|text| (path, text))),
        )
    }

    pub fn refresh_definition(&mut self) {
        let Some(texts) = self.args.grammar.as_deref().map(|grammar| self.texts(grammar)) else { return };
        if self.definition.as_ref().is_none_or(|(old, _)| *old != texts) {
            let (loaded, _) = define(&texts, self.args);
            self.definition = Some((texts, loaded));
        }
    }

    /// `None` unless it is a program in a language that works.
    pub fn language(&self, uri: &Uri) -> Option<Language<'_>> {
        match (self.open.get(uri)?.role, &self.definition) {
            (Role::Program(language), None) => {
                Some(Language::built_in(language, self.args.language_options()))
            }
            (Role::Program(_), Some((_, Loaded::Usable(definition)))) => Some(Language::Defined(definition)),
            _ => None,
        }
    }

    pub fn diagnostics(&mut self, uri: &Uri) -> Vec<Diagnostic> {
        self.refresh_definition();
        let Some(Document { text, path, role, .. }) = self.open.get(uri) else { return Vec::new() };
        match (role, self.language(uri)) {
            (_, Some(language)) => driver::diagnostics(language, text, self.args.table_options()),
            (Role::Spec, _) => lexgen::compile(text, input::spec_notation(path), KeywordsBy::Hash)
                .map_or_else(|errors| errors, |compiled| compiled.warnings),
            (Role::Grammar, _) => define(&(text.clone(), self.texts(path).1), self.args).1.in_grammar,
            (Role::Program(_), None) => {
                let error = Diagnostic::new(
                    Code::MalformedGrammar,
                    Span::at(0),
                    "this cannot be checked, since its grammar or its spec has errors",
                );
                vec![
                    error.note("open the grammar and the spec, or run `tinyc --grammar` on them, to see why"),
                ]
            }
        }
    }
}
