//! Copying `scan` into a generated module, so that the module stands alone.

use super::Backend;
use super::code::{Code, line};

/// A module's name and source.
macro_rules! source {
    ($folder:literal, $name:literal) => {
        ($name, include_str!(concat!("../../scan/", $folder, $name, ".rs")))
    };
}

const COMMON: [(&str, &str); 10] = [
    source!("", "listing"),
    source!("", "tables"),
    source!("", "scanner"),
    source!("", "rules"),
    source!("", "tokens"),
    source!("", "lines"),
    source!("", "keywords"),
    source!("", "direct"),
    source!("", "memory"),
    source!("", "context"),
];
const STREAM: (&str, &str) = source!("", "stream");
const VECTOR: &str = source!("vector/", "mod").1;
const WITHIN_VECTOR: [(&str, &str); 10] = [
    source!("vector/", "boundaries"),
    source!("vector/", "plan"),
    source!("vector/", "batch"),
    source!("vector/", "words"),
    source!("vector/", "kernel"),
    source!("vector/", "packing"),
    source!("vector/", "scalar"),
    source!("vector/", "neon"),
    source!("vector/", "avx2"),
    source!("vector/", "avx512"),
];

pub fn copy(code: &mut Code, backend: Backend) {
    code.text("/// What the scanner runs on. It is the same for every spec.\nmod runtime {");
    let extra = match backend {
        Backend::Table => Some(STREAM),
        Backend::Direct => None,
        Backend::Vector => Some(("vector", VECTOR)),
    };
    for (name, source) in COMMON.into_iter().chain(extra) {
        line!(code, "pub mod {name} {{");
        body(code, source);
        code.text("}\n");
    }
    code.text("}");
}

fn body(code: &mut Code, source: &str) {
    let mut lines = source.lines();
    while let Some(line) = lines.next() {
        // What only this crate's tests use takes one line.
        if line.trim() == "#[cfg(test)]" {
            lines.next();
            continue;
        }
        let declared =
            line.trim_start_matches("pub ").strip_prefix("mod ").and_then(|rest| rest.strip_suffix(';'));
        if let Some((_, inner)) = WITHIN_VECTOR.iter().find(|(name, _)| Some(*name) == declared) {
            code.text(&line.replace(';', " {"));
            body(code, inner);
            code.text("}");
        } else {
            // The `portable` feature is this crate's own.
            code.verbatim(&line.replace(r#", not(feature = "portable")"#, ""));
        }
    }
}
