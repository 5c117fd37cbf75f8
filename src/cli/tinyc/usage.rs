//! Which options suit each other, and which files.

use std::path::Path;

use clap::ValueEnum;

use super::args::{Args, Format};
use crate::cli::input;
use crate::cli::values::option_name;
use crate::driver::BuiltIn;
use crate::driver::{Phase, Target, Variation};

impl Args {
    /// Says why the options do not suit each other or the file, if they do not.
    pub fn check_suits(&self, path: &Path) -> Result<(), String> {
        let file = path.display();
        let is_tiny = self.is_in(BuiltIn::Tiny, path);
        let is_pascal = self.is_in(BuiltIn::Pascal, path);
        let is_cminus = self.is_in(BuiltIn::Cminus, path);
        let is_tiny_plus = self.is_in(BuiltIn::TinyPlus, path);
        let is_pl0 = self.is_in(BuiltIn::Pl0, path);
        let has_tm_code = is_tiny || is_cminus || is_pl0;
        let has_output = self.has_view() || (self.trace && !self.run) || self.emit.is_some();
        let problem = if self.has_spec_alone()
            && self.last_phase() != Phase::Scan
            && (has_output || self.run || self.grading.against.is_none())
        {
            "`--spec` without `--grammar` can only scan; give `--tokens` and no other view".to_owned()
        } else if !self.format_suits(self.format, path) {
            let formats = Format::value_variants().iter().filter(|&&format| self.format_suits(format, path));
            let suitable = formats.map(option_name).collect::<Vec<_>>().join(", ");
            let format = option_name(&self.format);
            format!(
                "{file}: the format `{format}` does not work with these options; these formats do: {suitable}"
            )
        } else if self.trace && !self.run && (is_tiny || is_pascal || self.has_spec_alone()) {
            "`--trace` goes with `--run`, or with `--grammar`".to_owned()
        } else if self.parser.is_some() && self.grammar.is_none() {
            "`--parser` goes with `--grammar` or `--sets`".to_owned()
        } else if self.echo && self.format != Format::Louden {
            "`--echo` goes with `--format louden`".to_owned()
        } else if self.from_tokens && !is_tiny {
            format!("{file} is not TINY; `--from-tokens` works only with TINY")
        } else if self.emit == Some(Target::Tm) && !has_tm_code {
            format!("{file} is not TINY, C-Minus or PL/0; `--emit tm` works only with those")
        } else if self.emit == Some(Target::Tac) && !has_tm_code && !is_tiny_plus {
            format!("{file} is not TINY, C-Minus, TINY+ or PL/0; `--emit tac` works only with those")
        } else if let Some(&variation) =
            self.allow.iter().find(|variation| !self.is_in(variation.language(), path))
        {
            misplaced(variation)
        } else if self.typed && !is_tiny && !is_cminus && !is_pascal && !is_tiny_plus {
            format!("{file} is not TINY, C-Minus, Pascal or TINY+, so `--typed` has no types to show")
        } else if self.emit == Some(Target::Bytecode) && !is_pascal {
            format!("{file} is not Pascal; `--emit bytecode` works only with Pascal")
        } else if self.run && self.grammar.is_some() {
            "a grammar does not say what a program does, so `--run` cannot run it".to_owned()
        } else if self.code_in(path).is_some() && (has_output || self.format != Format::Text) {
            format!("{file} is translated code, which can only be checked or run")
        } else if self.grading.against.is_some() && !has_output && self.format != Format::Text {
            "with no view, `--against` compares no output, so `--format` has no meaning".to_owned()
        } else if self.grading.against.is_some() && input::is_standard_input(path) {
            "`--against` needs files, not standard input".to_owned()
        } else {
            return Ok(());
        };
        Err(problem)
    }

    fn format_suits(&self, format: Format, path: &Path) -> bool {
        let has_one_view = self.views().into_iter().filter(|&is_wanted| is_wanted).count() == 1;
        let prints_other_text = self.run || self.trace || (self.emit.is_some() && self.output.is_none());
        match format {
            Format::Text => true,
            Format::Louden if self.emit == Some(Target::Tm) && !self.has_view() && !self.echo => {
                self.is_in(BuiltIn::Tiny, path)
            }
            _ if prints_other_text => false,
            Format::Json => true,
            Format::Tikz => false,
            Format::Dot | Format::Svg if self.derivation => has_one_view,
            _ if self.derivation => false,
            Format::Louden if self.is_in(BuiltIn::Cminus, path) => self.tokens && has_one_view,
            Format::Louden => self.is_in(BuiltIn::Tiny, path) && !self.chains && !self.typed,
            Format::Pairs => self.tokens && has_one_view && !self.is_in(BuiltIn::Pascal, path),
            Format::Dot | Format::Svg | Format::Indented => self.ast && has_one_view,
            Format::Html => {
                !self.has_spec_alone()
                    && self.grading.against.is_none()
                    && self.emit.is_none()
                    && self.code_in(path).is_none()
            }
        }
    }

    fn is_in(&self, language: BuiltIn, path: &Path) -> bool {
        self.grammar.is_none() && self.spec.is_none() && self.built_in_for(path) == language
    }
}

/// What to say of a variation that is not one of the chosen language.
pub fn misplaced(variation: Variation) -> String {
    let language = variation.language();
    format!(
        "`--allow {}` works only with {}; give `--lang {}`",
        variation.name(),
        language.title(),
        language.name()
    )
}
