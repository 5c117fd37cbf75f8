//! The scanner generator, for a build script. `docs/library.md` has a whole example.
//!
//! ```
//! let spec = "%%\n[0-9]+  NUM\n[ \\n]+  skip\n";
//! let scanner = tinyc::tinylex::generate(spec)?;
//! assert!(scanner.module.contains("pub fn scan("));
//! assert!(scanner.warnings.is_empty());
//!
//! let safe = tinyc::tinylex::generate_with(spec, tinyc::tinylex::Backend::Direct)?;
//! assert!(scanner.module.contains("unsafe {") && !safe.module.contains("unsafe {"));
//!
//! let errors = tinyc::tinylex::generate("%%\n[0-9  NUM\n").unwrap_err();
//! assert!(tinyc::render("ours.lex", "%%\n[0-9  NUM\n", &errors).contains("ours.lex:2:1"));
//! assert!(errors.to_string().contains("[0-9  NUM"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::error::Error;
use std::fmt;
use std::ops::Deref;

use crate::diagnostic::Diagnostic;
pub use crate::lexgen::emit::Backend;
use crate::lexgen::emit::{self, Runtime};
use crate::lexgen::read::Notation;
use crate::lexgen::{self, KeywordsBy};
use crate::render::render;

/// A scanner as Rust source.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// What `tinylex gen` writes: a module that needs only the standard library.
    pub module: String,
    /// The warnings about the spec.
    pub warnings: Vec<Diagnostic>,
}

/// What is wrong with a spec. It prints as `tinylex` would print it, and is a slice of [`Diagnostic`]s too.
#[derive(Clone)]
pub struct SpecErrors {
    diagnostics: Vec<Diagnostic>,
    rendered: String,
}

impl Deref for SpecErrors {
    type Target = [Diagnostic];

    fn deref(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl fmt::Display for SpecErrors {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.rendered)
    }
}

/// This is what a build script prints when its `main` fails.
impl fmt::Debug for SpecErrors {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "the spec has errors\n{self}")
    }
}

impl Error for SpecErrors {}

/// The scanner for the text of a spec, or the spec's errors.
pub fn generate(spec: &str) -> Result<Generated, SpecErrors> {
    generate_with(spec, Backend::default())
}

/// The same, with the kind of code that you choose.
pub fn generate_with(spec: &str, backend: Backend) -> Result<Generated, SpecErrors> {
    // An editor on Windows may have put a byte-order mark first. Blanks keep every later offset.
    let spec = spec.strip_prefix('\u{feff}').map_or(spec.to_owned(), |rest| format!("  \n{rest}"));
    let compiled = lexgen::compile(&spec, Notation::Lex, KeywordsBy::Hash).map_err(|diagnostics| {
        SpecErrors { rendered: render("the spec", &spec, &diagnostics), diagnostics }
    })?;
    let module = emit::module(&compiled, backend, Runtime::Copied);
    Ok(Generated { module, warnings: compiled.warnings })
}
