//! `tinyc`'s command line.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{Arg, ArgGroup, Parser, ValueEnum};
use clap_complete::Shell;
use encoding_rs::Encoding;

use super::grading_args::Grading;
use crate::backend::tm;
use crate::cli::console::Reporting;
use crate::cli::input::Wanted;
pub use crate::cli::values::Lang;
use crate::cli::{explain, input};
use crate::diagnostic::Code;
use crate::driver::BuiltIn;
use crate::driver::{LanguageOptions, Phase, RunOptions, Target, Variation};
use crate::grade::choose::INPUT;
use crate::grammar;
use crate::pascal::Dialect;
use crate::symtab::{self, HashFunction};

const MAX_BUCKETS: i64 = 1 << 24;
const MAX_GENERATED: i64 = 100_000;
const MAX_TM_WORDS: i64 = 1 << 26;

const RUNNING: &str = "Translating and running";
const OWN_LANGUAGE: &str = "Your own language";
const EDITORS: &str = "Editors and shells";

/// What a beginner needs. `-h` shows only these.
const FIRST_OPTIONS: &str = "files tokens ast symbols chains typed format lang run explain error_format max_errors deny_warnings color";

const FIRST_EXAMPLES: &str = "\
Examples:
  tinyc factorial.tny                     check a program
  tinyc factorial.tny --tokens            list its tokens
  tinyc factorial.tny --ast --symbols     show its tree and its symbol table
  tinyc --explain E0203                   explain an error";

const MORE_EXAMPLES: &str = "
  echo 5 | tinyc factorial.tny --run      run a program
  tinyc submissions --error-format short  check every source file in a folder
  tinyc --grammar homework.ebnf --sets    show FIRST, FOLLOW and the LL(1) table
  tinyc samples --tokens --format pairs --against 'python3 scanner.py {}'
                                          grade a student's scanner";

/// Scans, parses and checks programs in Louden's TINY and C-Minus, and in Pascal.
#[derive(Clone, Parser)]
#[command(group = ArgGroup::new("seeded").args(["run", "generate"]))]
#[command(name = "tinyc", version, after_help = FIRST_EXAMPLES, after_long_help = [FIRST_EXAMPLES, MORE_EXAMPLES].concat(), arg_required_else_help = true)]
#[command(mut_args = hide_unless_first)]
pub struct Args {
    /// Source files, folders of them, or - for standard input
    #[arg(value_name = "FILE", required_unless_present_any = ["explain", "completions", "grammar", "sets", "export", "generate", "lsp"])]
    pub files: Vec<PathBuf>,

    /// List the tokens
    #[arg(long, help_heading = "Views")]
    pub tokens: bool,
    /// Show the syntax tree
    #[arg(long, help_heading = "Views")]
    pub ast: bool,
    /// Show the whole parse tree, and the derivation step by step
    #[arg(long, help_heading = "Views")]
    pub derivation: bool,

    /// Show the symbol table
    #[arg(long, help_heading = "Views")]
    pub symbols: bool,
    /// Show the symbol table's buckets and chains
    #[arg(long, help_heading = "Views")]
    pub chains: bool,
    /// With --ast, show each expression's type
    #[arg(long, help_heading = "Views")]
    pub typed: bool,

    /// How to print the views
    #[arg(long, default_value = "text", help_heading = "Views")]
    pub format: Format,
    /// With --format louden, list each source line before its tokens
    #[arg(long, help_heading = "Views")]
    pub echo: bool,
    /// The hash function of the symbol table
    #[arg(long, default_value = "pjw", help_heading = "Views")]
    pub hash: HashFunction,
    /// Give the symbol table exactly N buckets [default: 211 at first, and more as it fills]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=MAX_BUCKETS), help_heading = "Views")]
    pub buckets: Option<u32>,

    /// The language of the files [default: chosen by the file's extension, or TINY]
    #[arg(long, help_heading = "Input")]
    pub lang: Option<Lang>,
    /// Accept only standard Pascal [default: also accept common extensions from Free Pascal]
    #[arg(long, value_name = "STANDARD", help_heading = "Input")]
    pub std: Option<Standard>,
    /// Variations of C-Minus or PL/0 to accept, with commas between them
    #[arg(long, value_name = "LIST", value_delimiter = ',', conflicts_with_all = ["grammar", "spec"], help_heading = "Input")]
    pub allow: Vec<Variation>,

    /// The encoding of the files, such as utf-8 or windows-1251 [default: detect it]
    #[arg(long, value_name = "LABEL", value_parser = input::encoding, help_heading = "Input")]
    pub encoding: Option<&'static Encoding>,

    /// Read a list of TINY tokens, as --format pairs prints it, instead of a program
    #[arg(long, help_heading = "Input")]
    pub from_tokens: bool,

    /// Parse the files with this grammar. With no FILE, check the grammar itself
    #[arg(long, value_name = "G.ebnf", conflicts_with_all = ["lang", "std"], help_heading = OWN_LANGUAGE)]
    pub grammar: Option<PathBuf>,
    /// The spec that defines the tokens. For --tokens, it needs no grammar [default: the .lex or .l file next to the grammar]
    #[arg(long, value_name = "S.lex", conflicts_with_all = ["lang", "std"], help_heading = OWN_LANGUAGE)]
    pub spec: Option<PathBuf>,
    /// The kind of parser to build [default: what the grammar's %parser says; lalr for a yacc file; otherwise ll]
    #[arg(long, help_heading = OWN_LANGUAGE)]
    pub parser: Option<grammar::Parser>,
    /// Show the grammar's nullable productions, FIRST, FOLLOW and parsing table
    #[arg(long, conflicts_with = "files", help_heading = OWN_LANGUAGE)]
    pub sets: bool,
    /// Copy the spec and grammar of TINY, or of --lang, to NAME.lex and NAME.ebnf, so that you can change them
    #[arg(long, value_name = "NAME", conflicts_with_all = ["files", "grammar", "sets"], help_heading = OWN_LANGUAGE)]
    pub export: Option<PathBuf>,

    /// Translate a program: TINY, C-Minus or PL/0 to tm or tac, TINY+ to tac, or Pascal to bytecode
    #[arg(long, value_name = "CODE", conflicts_with = "run", help_heading = RUNNING)]
    pub emit: Option<Target>,
    /// Write the translation, the views or the html page to FILE instead of standard output
    #[arg(short, long, value_name = "FILE", help_heading = RUNNING)]
    pub output: Option<PathBuf>,
    /// Run a program, or a .tm or .tac file. It reads from standard input
    #[arg(long, help_heading = RUNNING)]
    pub run: bool,
    /// With --run, show each statement or instruction on standard error. With --grammar, show the parser's moves
    #[arg(long, help_heading = RUNNING)]
    pub trace: bool,
    /// Stop after N steps; 0 means no limit [default: 100 million for TINY, TINY+ and PL/0, 1000 million for C-Minus and for code, 2000 million for Pascal]
    #[arg(long, value_name = "N", requires = "run", help_heading = RUNNING)]
    pub max_steps: Option<u64>,
    /// The only folder in which a Pascal program may use files [default: the current one, or an empty one for each of several programs]
    #[arg(long = "files", value_name = "DIR", requires = "run", help_heading = RUNNING)]
    pub folder: Option<PathBuf>,
    /// Make a Pascal program's `random` give the same numbers each time, or --generate the same tests
    #[arg(long, value_name = "N", requires = "seeded", help_heading = RUNNING)]
    pub seed: Option<u32>,
    /// Give a Pascal program an argument, which it reads with `paramstr`
    #[arg(long = "arg", value_name = "TEXT", requires = "run", allow_hyphen_values = true, help_heading = RUNNING)]
    pub arguments: Vec<OsString>,
    /// The size of TM's data memory. The book's machine has 1024
    #[arg(long, value_name = "WORDS", default_value_t = tm::DEFAULT_WORDS as u32, value_parser = clap::value_parser!(u32).range(1..=MAX_TM_WORDS), help_heading = RUNNING)]
    pub memory: u32,

    /// Write right and wrong test programs to DIR, which must be new or empty. They are in TINY, or in the language of --lang or --grammar
    #[arg(long, value_name = "DIR", conflicts_with_all = ["files", "sets", "export", "lsp", "tokens", "ast", "derivation", "symbols", "chains", "emit", "against"], help_heading = "Grading")]
    pub generate: Option<PathBuf>,

    /// How many programs --generate writes [default: 200]
    #[arg(long, value_name = "N", requires = "generate", value_parser = clap::value_parser!(u32).range(1..=MAX_GENERATED), help_heading = "Grading")]
    pub count: Option<u32>,

    #[command(flatten)]
    pub grading: Grading,

    /// Run as a language server (LSP), which shows errors in your editor as you type
    #[arg(long, conflicts_with_all = ["files", "sets", "export"], help_heading = EDITORS)]
    pub lsp: bool,
    /// Some editors add this to --lsp. It changes nothing
    #[arg(long, requires = "lsp", hide = true)]
    pub stdio: bool,
    /// So is this. The server needs no watch on the editor, since it ends when its input does
    #[arg(long = "clientProcessId", value_name = "N", requires = "lsp", hide = true)]
    pub client_process_id: Option<u32>,
    /// Print a script that lets your shell complete options when you press Tab
    #[arg(long, value_name = "SHELL", exclusive = true, help_heading = EDITORS)]
    pub completions: Option<Shell>,
    /// Explain an error or a warning, such as E0203, with a wrong and a right example
    #[arg(long, value_name = "CODE", value_parser = explain::code, conflicts_with = "files", help_heading = "Diagnostics")]
    pub explain: Option<Code>,
    #[command(flatten)]
    pub reporting: Reporting,
}

fn hide_unless_first(option: Arg) -> Arg {
    let is_first = FIRST_OPTIONS.split(' ').any(|first| option.get_id() == first);
    option.hide_short_help(!is_first)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// For people to read
    Text,
    /// One JSON object for each file
    Json,
    /// The listing that the compiler in Louden's book prints
    Louden,
    /// For --tokens: `text,TYPE` on each line
    Pairs,
    /// For --ast or an LR automaton: input for Graphviz
    Dot,
    /// For --ast or an LR automaton: a picture
    Svg,
    /// One web page with all the views
    Html,
    /// For --ast: two blanks for each level
    Indented,
    /// For an LR automaton: a picture for LaTeX
    Tikz,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Standard {
    /// ISO 7185 level 0, without extensions
    Iso,
}

impl Args {
    pub fn table_options(&self) -> symtab::Options {
        symtab::Options { function: self.hash, buckets: self.buckets.map(|buckets| buckets as usize) }
    }

    /// For the program in `path`, which had this encoding.
    pub fn run_options(&self, path: &Path, encoding: &'static Encoding) -> RunOptions {
        let arguments = [path.as_os_str()].into_iter().chain(self.arguments.iter().map(AsRef::as_ref));
        RunOptions {
            max_steps: self.max_steps,
            traces: self.trace,
            tm_words: self.memory as usize,
            seed: self.seed,
            arguments: arguments.map(|argument| argument.as_encoded_bytes().to_vec()).collect(),
            encoding,
            ..RunOptions::default()
        }
    }

    /// The language of a file, unless `--grammar` defines it.
    pub fn built_in_for(&self, path: &Path) -> BuiltIn {
        match self.lang {
            Some(Lang::BuiltIn(language)) => language,
            Some(Lang::Code(_)) => BuiltIn::Tiny,
            None => BuiltIn::of_extension(&input::extension(path)),
        }
    }

    /// The one that `--lang` names.
    pub fn built_in(&self) -> Option<BuiltIn> {
        if let Some(Lang::BuiltIn(language)) = self.lang { Some(language) } else { None }
    }

    /// The same options, for a check by all the phases.
    pub fn without_views(&self) -> Self {
        let format = Format::Text;
        Self {
            tokens: false,
            ast: false,
            derivation: false,
            symbols: false,
            chains: false,
            echo: false,
            trace: false,
            emit: None,
            format,
            ..self.clone()
        }
    }

    /// The last phase that has to run.
    pub fn last_phase(&self) -> Phase {
        if self.symbols || self.chains || (self.ast && self.typed) || self.run || self.emit.is_some() {
            Phase::Check
        } else if self.ast || self.derivation {
            Phase::Parse
        } else if self.tokens {
            Phase::Scan
        } else {
            Phase::Check
        }
    }

    pub fn language_options(&self) -> LanguageOptions {
        let dialect = if self.std.is_some() { Dialect::Iso } else { Dialect::Classroom };
        self.allow
            .iter()
            .copied()
            .fold(LanguageOptions { dialect, ..LanguageOptions::default() }, LanguageOptions::allowing)
    }

    pub fn has_spec_alone(&self) -> bool {
        self.spec.is_some() && self.grammar.is_none()
    }

    /// Whether each view is wanted, in the order of printing.
    pub fn views(&self) -> [bool; 5] {
        [self.tokens, self.ast, self.derivation, self.symbols, self.chains]
    }

    pub fn has_view(&self) -> bool {
        self.views().contains(&true)
    }

    pub fn target(&self) -> Option<Target> {
        match (self.emit, self.format) {
            (Some(Target::Tm), Format::Louden) => Some(Target::BooksTm),
            (target, _) => target,
        }
    }

    /// The files that a folder stands for.
    pub fn wanted(&self) -> Wanted<'_> {
        if self.grading.has_own_answers() {
            Wanted::AllBut([INPUT, "md"].into_iter().chain(self.grading.stored_extension()).collect())
        } else if self.grammar.is_some() || self.spec.is_some() {
            Wanted::any_text()
        } else {
            Wanted::Only(self.extensions())
        }
    }

    fn extensions(&self) -> Vec<&'static str> {
        if self.from_tokens {
            vec!["tokens", "txt"]
        } else if let Some(Lang::Code(target)) = self.lang {
            vec![if target == Target::Tac { "tac" } else { "tm" }]
        } else if let Some(language) = self.built_in() {
            language.extensions()
        } else {
            let all =
                Vec::from_iter(BuiltIn::ALL.iter().flat_map(|language| language.own_extensions()).copied());
            let suits =
                |extension: &&str| self.check_suits(&Path::new("program").with_extension(extension)).is_ok();
            let suitable = Vec::from_iter(all.iter().copied().filter(suits));
            // If the options suit no language, each file is told why.
            if suitable.is_empty() { all } else { suitable }
        }
    }

    /// Whether the command line stands for more than one program.
    pub fn names_several(&self) -> bool {
        self.files.len() > 1 || self.files.iter().any(|path| path.is_dir())
    }

    /// The kind of code that the file holds, unless it is a program to be parsed.
    pub fn code_in(&self, path: &Path) -> Option<Target> {
        if self.grammar.is_some() || self.spec.is_some() || self.from_tokens {
            return None;
        }
        match (self.lang, input::extension(path).as_str()) {
            (Some(Lang::Code(target)), _) => Some(target),
            (None, "tm") => Some(Target::Tm),
            (None, "tac") => Some(Target::Tac),
            _ => None,
        }
    }
}
