//! The commands on specs: `gen`, `scan` and `check`.

use std::mem;
use std::path::Path;

use super::args::{Backend, Plain, SpecFile};
use super::{CommandResult, Failure, NamedText, Session};
use crate::cli::compiled_spec::CompiledSpec;
use crate::cli::console::Status;
use crate::cli::{input, output};
use crate::driver::{self, Language, Phase};
use crate::lexgen::emit::{self, Runtime};
use crate::lexgen::{self, Compiled};

use crate::view::json::{self, About};
use crate::view::{TokenList, spec_report, tokens, trace};

impl Session<'_, '_> {
    fn compile(&self, file: &SpecFile) -> CommandResult<(NamedText, Compiled)> {
        let spec = self.open(&file.spec)?;
        match lexgen::compile(&spec.text, input::spec_notation(&file.spec), file.keywords.into()) {
            Ok(compiled) => Ok((spec, compiled)),
            Err(errors) => Err(spec.all_wrong(errors)),
        }
    }

    pub(super) fn generate(
        &mut self,
        file: &SpecFile,
        backend: Backend,
        runtime: Runtime,
        path: Option<&Path>,
    ) -> CommandResult {
        if let Some(path) = path {
            output::check(path, output::Kind::Rust, &[&file.spec]).map_err(Failure::Unusable)?;
        }
        let (spec, mut compiled) = self.compile(file)?;
        let status = self.warn(&spec, mem::take(&mut compiled.warnings))?;
        if status != Status::Success {
            return Ok(status);
        }
        let module = emit::module(&compiled, backend.into(), runtime);
        Ok(output::write(self.console, path, module.as_bytes())?)
    }

    pub(super) fn refresh(&mut self, file: &SpecFile, program: &Path, path: Option<&Path>) -> CommandResult {
        if let Some(path) = path {
            output::check(path, output::Kind::Pascal, &[&file.spec]).map_err(Failure::Unusable)?;
        }
        let refreshed = emit::pascal::refreshed(&self.open(program)?.text, &self.compile(file)?.1);
        let text = refreshed.ok_or_else(|| {
            Failure::Unusable("this takes lang/pascal.lex and lang/self/front.pas".to_owned())
        })?;
        Ok(output::write(self.console, path, text.as_bytes())?)
    }

    pub(super) fn check(&mut self, file: &SpecFile, format: Plain) -> CommandResult {
        let (spec, diagnostics) = match (self.compile(file), format) {
            (Ok((spec, mut compiled)), Plain::Text) => {
                let status = self.warn(&spec, mem::take(&mut compiled.warnings))?;
                spec_report::write(self.console.out, &spec.text, &compiled)?;
                return Ok(status);
            }
            (Ok((spec, compiled)), Plain::Json) => (spec, compiled.warnings),
            (Err(Failure::Wrong(wrong)), Plain::Json) => (wrong.0, wrong.1),
            (Err(failure), _) => return Err(failure),
        };
        json::begin(self.console.out, &spec.name)?;
        Ok(self.console.report_in_json(&mut [About { file: None, source: &spec.text, diagnostics }])?)
    }

    pub(super) fn scan(
        &mut self,
        file: &SpecFile,
        path: &Path,
        with_trace: bool,
        format: Plain,
    ) -> CommandResult {
        if with_trace && format == Plain::Json {
            return Err(Failure::Unusable("`--trace` works only with the format text".to_owned()));
        }
        if input::is_standard_input(path) && input::is_standard_input(&file.spec) {
            return Err(Failure::Unusable("the spec and the text cannot both be standard input".to_owned()));
        }
        let name = path.to_string_lossy().into_owned();
        let (spec, compiled) = match self.compile(file) {
            Err(Failure::Wrong(wrong)) if format == Plain::Json => {
                let (spec, diagnostics) = *wrong;
                json::begin(self.console.out, &name)?;
                json::member(self.console.out, "tokens", &[(); 0])?;
                return Ok(self.console.report_in_json(&mut [About {
                    file: Some(&spec.name),
                    source: &spec.text,
                    diagnostics,
                }])?);
            }
            other => other?,
        };
        let source = &input::verbatim(path, self.encoding).map_err(Failure::Unusable)?.text;
        let spec = CompiledSpec { file: spec, compiled };
        let language = Language::Spec(&spec.compiled);
        let console = &mut *self.console;
        driver::run(language, source, Phase::Scan, Default::default(), |compilation| {
            let list = TokenList { source, kinds: &language.kinds(), tokens: compilation.scanned.listed() };
            let mut groups =
                vec![spec.warnings(), About { file: None, source, diagnostics: compilation.diagnostics }];
            if format == Plain::Json {
                json::begin(console.out, &name)?;
                json::member(console.out, "tokens", &json::tokens(list))?;
                return Ok(console.report_in_json(&mut groups)?);
            }
            if with_trace {
                let compiled = &spec.compiled;
                compiled.machine.interpret(|lexicon| {
                    trace::write(console.out, compiled, &spec.file.text, lexicon, source)
                })?;
            } else {
                tokens::text(console.out, list)?;
            }
            Ok(console.report_all(&name, groups)?)
        })
    }
}
