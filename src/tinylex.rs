//! The scanner generator, for a build script. `docs/library.md` has a whole example.
//!
//! ```
//! let spec = "%%\n[0-9]+  NUM\n[ \\n]+  skip\n";
//! let scanner = tinyc::tinylex::generate(spec).unwrap();
//! assert!(scanner.module.contains("pub fn scan("));
//! assert!(scanner.warnings.is_empty());
//!
//! let errors = tinyc::tinylex::generate("%%\n[0-9  NUM\n").unwrap_err();
//! assert!(tinyc::render("ours.lex", "%%\n[0-9  NUM\n", &errors).contains("ours.lex:2:1"));
//! ```

use crate::diagnostic::Diagnostic;
use crate::lexgen::emit::{self, Backend, Runtime};
use crate::lexgen::read::Notation;
use crate::lexgen::{self, KeywordsBy};

/// A scanner as Rust source.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// What `tinylex gen` writes: a module that needs only the standard library.
    pub module: String,
    /// The warnings about the spec.
    pub warnings: Vec<Diagnostic>,
}

/// The scanner for the text of a spec, or the spec's errors.
pub fn generate(spec: &str) -> Result<Generated, Vec<Diagnostic>> {
    // An editor on Windows may have put a byte-order mark first. Blanks keep every later offset.
    let spec = spec.strip_prefix('\u{feff}').map_or(spec.to_owned(), |rest| format!("  \n{rest}"));
    let compiled = lexgen::compile(&spec, Notation::Lex, KeywordsBy::Hash)?;
    let module = emit::module(&compiled, Backend::default(), Runtime::Copied);
    Ok(Generated { module, warnings: compiled.warnings })
}
