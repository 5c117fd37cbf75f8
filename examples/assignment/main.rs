//! Makes the starter for an assignment, and scores the work in one.
//!
//! ```sh
//! cargo run --example assignment -- starter parser ../parser-starter
//! cargo run --example assignment -- score parser
//! ```

mod checker;
mod cminus_checker;
mod cminus_parser;
mod parser;
mod scanner;
mod score;
mod starter;
mod symbol_table;

use std::env;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, ValueEnum};

/// What a test is called, and a function that panics if it fails.
type Test = (&'static str, fn());

/// When this variable is set, the program is `tinyc`, for the tests that need its views.
const BE_TINYC: &str = "ASSIGNMENT_IS_TINYC";

#[derive(Parser)]
enum Command {
    /// Copy this project to a new folder, with one phase left to write
    Starter { assignment: Assignment, folder: PathBuf },
    /// Run the tests of one phase, from easy to hard
    Score { assignment: Assignment },
    /// Run one of those tests, with all that it prints
    Test { assignment: Assignment, number: usize },
}

#[derive(Clone, Copy, ValueEnum)]
enum Assignment {
    ScannerSpec,
    ScannerByHand,
    Parser,
    SymbolTable,
    Checker,
    CminusParser,
    CminusChecker,
}

impl Assignment {
    fn name(self) -> String {
        self.to_possible_value().expect("none is hidden").get_name().to_owned()
    }

    fn tests(self) -> &'static [Test] {
        match self {
            Self::ScannerSpec | Self::ScannerByHand => scanner::TESTS,
            Self::Parser => parser::TESTS,
            Self::SymbolTable => symbol_table::TESTS,
            Self::Checker => checker::TESTS,
            Self::CminusParser => cminus_parser::TESTS,
            Self::CminusChecker => cminus_checker::TESTS,
        }
    }
}

fn main() -> ExitCode {
    if env::var_os(BE_TINYC).is_some() {
        return tinyc::cli::tinyc();
    }
    // In a starter, `cargo test` runs this program with no command.
    let own = option_env!("ASSIGNMENT").and_then(|name| Assignment::from_str(name, false).ok());
    let command = match (Command::try_parse(), own) {
        (Ok(command), _) => command,
        (Err(_), Some(assignment)) => Command::Score { assignment },
        (Err(error), None) => error.exit(),
    };
    let outcome = match command {
        Command::Starter { assignment, folder } => starter::make(assignment, &folder),
        Command::Score { assignment } => score::all(assignment),
        Command::Test { assignment, number } => score::one(assignment, number),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}
