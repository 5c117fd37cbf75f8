//! A spec that scans texts by itself, for `tinylex scan` and `tinyc --spec`.

use super::input::NamedText;
use crate::lexgen::Compiled;
use crate::view::json::About;

pub struct CompiledSpec {
    pub file: NamedText,
    pub compiled: Compiled,
}

impl CompiledSpec {
    /// They are reported with each text, since nothing else would show them.
    pub fn warnings(&self) -> About<'_> {
        About {
            file: Some(&self.file.name),
            source: &self.file.text,
            diagnostics: self.compiled.warnings.clone(),
        }
    }
}
