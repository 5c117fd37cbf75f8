//! `tinyc`'s command line.

use std::path::{Path, PathBuf};

use clap::{Parser, ValueEnum};
use clap_complete::Shell;
use encoding_rs::Encoding;

use crate::cli::console::Reporting;
use crate::cli::{explain, input};
use crate::diagnostic::Code;
use crate::symtab::{self, HashFunction};

const EXAMPLES: &str = "\
Examples:
  tinyc factorial.tny                     check a program
  tinyc factorial.tny --tokens            list its tokens
  tinyc factorial.tny --ast --symbols     show its tree and its symbol table
  tinyc submissions --error-format short  check every source file in a folder
  tinyc --explain E0203                   explain an error";

/// Scans, parses and checks programs in Louden's TINY and in Pascal.
#[derive(Parser, Debug)]
#[command(name = "tinyc", version, after_help = EXAMPLES, arg_required_else_help = true)]
pub struct Args {
    /// Source files, folders of them, or - for standard input
    #[arg(value_name = "FILE", required_unless_present_any = ["explain", "completions"])]
    pub files: Vec<PathBuf>,

    /// List the tokens
    #[arg(long, help_heading = "Views")]
    pub tokens: bool,
    /// Show the syntax tree
    #[arg(long, help_heading = "Views")]
    pub ast: bool,
    /// Show the symbol table
    #[arg(long, help_heading = "Views")]
    pub symbols: bool,
    /// Show the symbol table's buckets and chains
    #[arg(long, help_heading = "Views")]
    pub chains: bool,
    /// How to print the views
    #[arg(long, default_value = "text", help_heading = "Views")]
    pub format: Format,
    /// With --format louden, list each source line before its tokens
    #[arg(long, help_heading = "Views")]
    pub echo: bool,
    /// The symbol table's hash function
    #[arg(long, default_value = "pjw", help_heading = "Views")]
    pub hash: HashFunction,
    /// A fixed size for the symbol table [default: 211, growing]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1 << 24), help_heading = "Views")]
    pub buckets: Option<u32>,

    /// The files' language [default: Pascal for .pas, .p and .pp, else TINY]
    #[arg(long, help_heading = "Input")]
    pub lang: Option<Language>,
    /// Hold Pascal to a standard [default: what classrooms write]
    #[arg(long, value_name = "STANDARD", help_heading = "Input")]
    pub std: Option<Standard>,
    /// The files' encoding [default: detected]
    #[arg(long, value_name = "LABEL", value_parser = input::encoding, help_heading = "Input")]
    pub encoding: Option<&'static Encoding>,

    /// Print a completion script for a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<Shell>,
    /// Explain a diagnostic's code, with a wrong and a right example
    #[arg(long, value_name = "CODE", value_parser = explain::code, conflicts_with = "files", help_heading = "Diagnostics")]
    pub explain: Option<Code>,
    #[command(flatten)]
    pub reporting: Reporting,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Louden,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Language {
    Tiny,
    Pascal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Standard {
    /// ISO 7185 level 0, without extensions
    Iso,
}

impl Language {
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Tiny => &["tny", "tiny"],
            Self::Pascal => &["pas", "p", "pp"],
        }
    }
}

impl Args {
    pub fn table_options(&self) -> symtab::Options {
        symtab::Options { function: self.hash, buckets: self.buckets.map(|buckets| buckets as usize) }
    }

    pub fn language_of(&self, path: &Path) -> Language {
        let is_pascal = Language::Pascal.extensions().contains(&input::extension(path).as_str());
        self.lang.unwrap_or(if is_pascal { Language::Pascal } else { Language::Tiny })
    }

    pub fn has_view(&self) -> bool {
        self.tokens || self.ast || self.symbols || self.chains
    }

    /// Why the format does not suit the views or the language, if it does not.
    pub fn format_problem(&self, language: Language) -> Option<String> {
        let suits = |format: &Format| match format {
            Format::Text | Format::Json => true,
            Format::Louden => !self.chains && language == Language::Tiny,
        };
        if self.echo && self.format != Format::Louden {
            return Some("`--echo` goes with `--format louden`".to_owned());
        }
        let suitable: Vec<String> =
            Format::value_variants().iter().filter(|format| suits(format)).map(name).collect();
        (!suits(&self.format)).then(|| {
            format!(
                "the format {} does not suit these views; these do: {}",
                name(&self.format),
                suitable.join(", ")
            )
        })
    }
}

/// How a value is written on the command line.
pub fn name(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}
