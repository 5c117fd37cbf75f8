//! `tinylex`'s command line.

use std::path::PathBuf;

use clap::{Args as Group, Parser, Subcommand, ValueEnum};
use clap_complete::Shell;
use encoding_rs::Encoding;

use crate::automata::thompson;
use crate::cli::console::Reporting;
use crate::cli::{explain, input};
use crate::diagnostic::Code;
use crate::lexgen::{self, emit};

const EXAMPLES: &str = "\
Examples:
  tinylex check json.lex                   find mistakes in a spec
  tinylex scan json.lex data.json          list the tokens of a file
  tinylex gen json.lex -o scanner.rs       write a scanner in Rust
  tinylex dfa '(a|b)*abb' --steps          the subset construction, step by step
  tinylex min @json.lex --format svg       draw a spec's minimal DFA
  tinylex equal 'a*ab' @answer.txt         compare a pattern with a transition table";

const SOURCE: &str =
    "A pattern, or @FILE. The file is a spec, or an automaton as a table, as JSON or from JFLAP";

/// Generates scanners, and shows each step from a regular pattern to a finite automaton.
#[derive(Parser, Debug)]
#[command(name = "tinylex", version, after_help = EXAMPLES, arg_required_else_help = true)]
pub struct Args {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// The encoding of the files, such as utf-8 or windows-1251 [default: detect it]
    #[arg(long, global = true, value_name = "LABEL", value_parser = input::encoding)]
    pub encoding: Option<&'static Encoding>,
    /// Print a script that lets your shell complete options when you press Tab
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<Shell>,
    /// Explain an error or a warning, such as E0602, with a wrong and a right example
    #[arg(long, value_name = "CODE", value_parser = explain::code, exclusive = true)]
    pub explain: Option<Code>,
    #[command(flatten)]
    pub reporting: Reporting,
}

#[derive(Subcommand, Debug)]
pub enum Command {
    /// Write the scanner for a spec, as one Rust module that needs no crate
    #[command(after_help = "Example:\n  tinylex gen json.lex -o scanner.rs")]
    Gen {
        #[command(flatten)]
        spec: SpecFile,
        /// How the scanner runs its DFA
        #[arg(long, default_value = "vector")]
        backend: Backend,
        /// Write to FILE instead of standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        /// For tinylex's own scanner: use this crate's `scan` module instead of a copy
        #[arg(long, hide = true)]
        in_crate: bool,
        /// For lang/self/front.pas: refresh the tables in that program instead
        #[arg(long, value_name = "PROGRAM", hide = true)]
        in_pascal: Option<PathBuf>,
    },
    /// List the tokens that a spec finds in a file, without compiling anything
    #[command(after_help = "Example:\n  echo '1..5' | tinylex scan numbers.lex --trace")]
    Scan {
        #[command(flatten)]
        spec: SpecFile,
        /// The text to scan
        #[arg(default_value = "-")]
        file: PathBuf,
        /// Show the states of each match, and where the scanner has to go back (rollback)
        #[arg(long)]
        trace: bool,
        /// How to print the tokens
        #[arg(long, default_value = "text")]
        format: Plain,
    },
    /// Find mistakes in a spec, and show the size of its scanner
    #[command(after_help = "Example:\n  tinylex check scanner.l --deny-warnings")]
    Check {
        #[command(flatten)]
        spec: SpecFile,
        /// With json, only the diagnostics are printed
        #[arg(long, default_value = "text")]
        format: Plain,
    },
    /// Build the NFA, by Thompson's construction
    #[command(after_help = "Example:\n  tinylex nfa 'a(b|c)*' --style cooper --format svg")]
    Nfa(Construction),
    /// Build the DFA, by the subset construction
    #[command(after_help = "Example:\n  tinylex dfa '(a|b)*abb' --steps")]
    Dfa(Construction),
    /// Build the minimal DFA
    #[command(after_help = "Example:\n  tinylex min 'abc|bc|ad' --algorithm brzozowski --steps")]
    Min {
        #[command(flatten)]
        construction: Construction,
        /// How to minimise
        #[arg(long, default_value = "hopcroft")]
        algorithm: Algorithm,
    },
    /// Print the three tables of a table-driven scanner
    #[command(after_help = "Example:\n  tinylex tables 'r[0-9]+'")]
    Tables(Construction),
    /// Turn an automaton into a pattern, by Kleene's construction
    #[command(after_help = "Example:\n  tinylex regex @answer.txt --steps")]
    Regex {
        #[arg(help = SOURCE, allow_hyphen_values = true)]
        source: String,
        #[command(flatten)]
        reading: Reading,
        /// Show each round
        #[arg(long)]
        steps: bool,
    },
    /// Say whether each text is accepted. The exit status is 1 if one is not
    #[command(after_help = "Example:\n  tinylex match '(a|b)*abb' aabb abab --steps")]
    Match {
        #[arg(help = SOURCE, allow_hyphen_values = true)]
        source: String,
        /// The texts to try
        #[arg(value_name = "TEXT", required = true, allow_negative_numbers = true)]
        texts: Vec<String>,
        #[command(flatten)]
        reading: Reading,
        /// Show the active states after each character
        #[arg(long)]
        steps: bool,
        /// How to print the answers
        #[arg(long, default_value = "text")]
        format: Plain,
    },
    /// Say whether two sources accept the same strings. The exit status is 1 if they do not
    #[command(after_help = "Example:\n  tinylex equal '(a+b)*' '(a*b*)*' --plus-is-union")]
    Equal {
        #[arg(value_name = "SOURCE", help = SOURCE, allow_hyphen_values = true)]
        first: String,
        /// The source to compare it with
        #[arg(value_name = "SOURCE", allow_hyphen_values = true)]
        second: String,
        #[command(flatten)]
        reading: Reading,
        /// How to print the answer
        #[arg(long, default_value = "text")]
        format: Plain,
    },
    /// Build a DFA that accepts a list of words
    #[command(after_help = "Example:\n  tinylex words keywords.txt --minimise --format dot")]
    Words {
        /// A file of words, with blanks or line ends between them
        file: PathBuf,
        /// Minimise the DFA
        #[arg(long, alias = "minimize")]
        minimise: bool,
        #[command(flatten)]
        showing: Showing,
    },
}

#[derive(Group, Debug)]
pub struct SpecFile {
    /// A spec or a flex file
    pub spec: PathBuf,
    /// How the scanner decides whether a word is a keyword
    #[arg(long, default_value = "hash")]
    pub keywords: Keywords,
}

#[derive(Group, Debug)]
pub struct Construction {
    #[arg(help = SOURCE, allow_hyphen_values = true)]
    pub source: String,
    #[command(flatten)]
    pub reading: Reading,
    /// Whether a spec's keywords get their own states [default: they do, except those in a %keywords list]
    #[arg(long)]
    pub keywords: Option<Keywords>,
    #[command(flatten)]
    pub showing: Showing,
}

/// How a source becomes an NFA.
#[derive(Group, Debug)]
pub struct Reading {
    /// Which textbook's version of Thompson's construction to use
    #[arg(long, default_value = "dragon")]
    pub style: Style,
    /// Read patterns as books on automata write them: + is union, λ is the empty string, and so on
    #[arg(long)]
    pub plus_is_union: bool,
    /// For a spec, the start condition whose rules are used
    #[arg(long, value_name = "NAME", default_value = "INITIAL")]
    pub condition: String,
}

#[derive(Group, Clone, Copy, Debug)]
pub struct Showing {
    /// Show each step of the algorithm, in a table
    #[arg(long)]
    pub steps: bool,
    /// How to print the automaton
    #[arg(long, default_value = "text")]
    pub format: Format,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Plain {
    Text,
    Json,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// A transition table
    Text,
    /// The states and edges, for programs to read
    Json,
    /// Input for Graphviz
    Dot,
    /// A picture
    Svg,
    /// A picture for LaTeX
    Tikz,
    /// A file for JFLAP
    Jff,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Algorithm {
    Hopcroft,
    Brzozowski,
}

// The generator is compiled by `build.rs` too, without clap, so its options have twins here.

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Backend {
    /// Three tables and a loop, as in the textbook. It can also read a stream
    Table,
    /// A piece of safe Rust for each state
    Direct,
    /// Like direct, but it finds simple tokens 64 bytes at a time. This is the fastest
    Vector,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Keywords {
    /// Match an identifier, and then look it up in a table with a perfect hash
    Hash,
    /// Give each keyword its own states
    Dfa,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Style {
    /// As in Aho, Lam, Sethi and Ullman: concatenation merges two states
    Dragon,
    /// As in Cooper and Torczon: concatenation adds an ε edge
    Cooper,
}

impl From<Backend> for emit::Backend {
    fn from(backend: Backend) -> Self {
        match backend {
            Backend::Table => Self::Table,
            Backend::Direct => Self::Direct,
            Backend::Vector => Self::Vector,
        }
    }
}

impl From<Keywords> for lexgen::KeywordsBy {
    fn from(keywords: Keywords) -> Self {
        match keywords {
            Keywords::Hash => Self::Hash,
            Keywords::Dfa => Self::Dfa,
        }
    }
}

impl From<Style> for thompson::Style {
    fn from(style: Style) -> Self {
        match style {
            Style::Dragon => Self::Dragon,
            Style::Cooper => Self::Cooper,
        }
    }
}
