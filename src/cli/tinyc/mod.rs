//! The `tinyc` program.

mod args;
mod front_end;
mod printer;

use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use super::console::{self, Console, Status};
use super::explain;
use super::input::{self, Unread};
use crate::view::json::About;
use args::{Args, Format};
use printer::Printer;

const SOURCE_EXTENSIONS: [&str; 5] = ["tny", "tiny", "pas", "p", "pp"];

pub fn main() -> ExitCode {
    let args = Args::parse();
    console::run(args.reporting, |console| match (args.completions, args.explain) {
        (Some(shell), _) => console.completions(shell, Args::command()),
        (_, Some(code)) => explain::explain(console, code),
        _ => all_files(console, &args),
    })
}

fn all_files(console: &mut Console, args: &Args) -> io::Result<Status> {
    let files: Vec<Result<PathBuf, String>> =
        args.files.iter().flat_map(|path| input::expand(path, &SOURCE_EXTENSIONS)).collect();
    if let Some(problem) = files.iter().flatten().find_map(|path| args.format_problem(args.language_of(path)))
    {
        return console.complain(problem);
    }
    let mut status = Status::Success;
    for file in &files {
        status = status.max(match file {
            Ok(path) => {
                if files.len() > 1 && args.has_view() && args.format == Format::Text {
                    writeln!(
                        console.out,
                        "==> {} <==",
                        crate::view::terminal::escaped(&path.to_string_lossy())
                    )?;
                }
                one_file(console, args, path)?
            }
            Err(problem) => console.complain(problem)?,
        });
    }
    Ok(status)
}

fn one_file(console: &mut Console, args: &Args, path: &Path) -> io::Result<Status> {
    let (file, language) = (path.to_string_lossy(), args.language_of(path));
    let (source, refusal) = match input::text(path, args.encoding) {
        Ok(source) => (source, None),
        Err(Unread::Binary(error)) => (String::new(), Some(error)),
        Err(Unread::Failed(problem)) => return console.complain(problem),
    };
    let mut printer = Printer::new(console.out, args, &source);
    printer.heading(&file, language)?;
    let diagnostics = match refusal {
        Some(error) => vec![error],
        None => front_end::run(&mut printer, args, language, &source)?,
    };
    match args.format {
        Format::Json => console.report_in_json(&mut [About { file: None, source: &source, diagnostics }]),
        _ => console.report(&file, &source, diagnostics),
    }
}
