//! From the options to the grader's plan.

use std::path::{Path, PathBuf};
use std::time::Duration;

use regex_lite::Regex;

use crate::cli::input;
use crate::cli::tinyc::args::{Args, Format};
use crate::cli::tinyc::grading_args::{Grading, ReportFormat};
use crate::driver::{BuiltIn, Target};
use crate::grade::choose::INPUT;
use crate::grade::command::Command;
use crate::grade::plan::{Form, Key, Notation, Plan, Sharing, WrongFiles};
use crate::grade::refusal::Refusal;
use crate::grade::run::confine;
use crate::system::signals::Interruption;

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);
const DEFAULT_BUILD_TIMEOUT: Duration = Duration::from_secs(300);

pub fn plan(args: &Args, tests: &[PathBuf]) -> Result<Plan, String> {
    let options = &args.grading;
    let timeout = options.timeout.unwrap_or(DEFAULT_TIMEOUT);
    let build_timeout = options.build_timeout.or(options.timeout).unwrap_or(DEFAULT_BUILD_TIMEOUT);
    let key = match (&options.reference, options.stored_extension()) {
        (Some(text), _) => Key::Reference(Command::new("--reference", text, timeout)?),
        (None, Some(extension)) => Key::Stored(extension.to_owned()),
        (None, None) => Key::Tinyc,
    };
    let form = form(args);
    let copies_work = options.class.is_some() || !options.hidden.is_empty();
    let plan = Plan {
        form,
        wrong_files: wrong_files(args, form),
        phase: options.phase,
        refusal: refusal(options)?,
        ignored: options.ignore.iter().map(|text| pattern("--ignore", text)).collect::<Result<_, _>>()?,
        build: options.build.as_ref().map(|text| Command::new("--build", text, build_timeout)).transpose()?,
        against: Command::new("--against", options.against.as_deref().unwrap_or_default(), timeout)?,
        then: options
            .then
            .iter()
            .map(|text| Command::new("--then", text, timeout))
            .collect::<Result<_, _>>()?,
        time_limit: options.time_limit,
        tm_words: args.memory as usize,
        copies_work,
        private: private_paths(args, tests, &key),
        sharing: if copies_work && !options.unconfined { Some(sharing(options)?) } else { None },
        interruption: Interruption::watch().map_err(|error| error.to_string())?,
        key,
    };
    check(&plan, args, tests)?;
    Ok(plan)
}

fn check(plan: &Plan, args: &Args, tests: &[PathBuf]) -> Result<(), String> {
    let options = &args.grading;
    let lacks_the_test =
        [&plan.against].into_iter().chain(plan.reference()).any(|command| !command.names_the_test());
    let has_input = args.run || tests.iter().any(|test| test.with_extension(INPUT).exists());
    let is_unknown = |test: &PathBuf| BuiltIn::known_by(&input::extension(test)).is_none();
    let is_language_named = args.lang.is_some() || args.grammar.is_some() || args.spec.is_some();
    let problem = if plan.grades_an_interpreter() && has_input && lacks_the_test {
        "standard input is the program's input, so the command needs `{}` for the test"
    } else if plan.form == Form::Verdict && !plan.then.is_empty() {
        "`--then` goes with `--run`, `--emit`, a view, `--reference` or `--expected`"
    } else if options.class.is_some() && options.report_format == ReportFormat::Gradescope {
        "Gradescope's report is for one student; with `--class`, choose `json` or `csv`"
    } else if plan.phase.is_some()
        && options.has_own_answers()
        && !is_language_named
        && tests.iter().any(is_unknown)
    {
        "`--phase` needs a language that tinyc knows; give `--lang` or `--grammar`"
    } else {
        return Ok(());
    };
    Err(problem.to_owned())
}

fn form(args: &Args) -> Form {
    let prints_a_view = args.has_view() || args.trace;
    match args.target() {
        Some(target @ (Target::Tm | Target::Tac)) if !prints_a_view => Form::Code(target),
        _ if args.run || args.grading.has_own_answers() => Form::Behaviour,
        Some(Target::BooksTm) if !prints_a_view => Form::Instructions,
        None if !prints_a_view => Form::Verdict,
        _ => Form::Text(match args.format {
            Format::Json => Notation::Json,
            Format::Louden => Notation::Listing,
            _ => Notation::Plain,
        }),
    }
}

fn wrong_files(args: &Args, form: Form) -> WrongFiles {
    let options = &args.grading;
    if options.must_refuse || options.refusal.is_some() || options.has_own_answers() || form == Form::Verdict
    {
        WrongFiles::Refused
    } else if args.run || args.emit.is_some() {
        WrongFiles::LeftOut
    } else {
        WrongFiles::Shown
    }
}

fn pattern(option: &str, text: &str) -> Result<Regex, String> {
    Regex::new(text).map_err(|error| format!("the pattern after `{option}` is wrong: {error}"))
}

fn refusal(options: &Grading) -> Result<Refusal, String> {
    let Some(text) = &options.refusal else { return Ok(Refusal(None)) };
    let pattern = pattern("--refusal", text)?;
    if pattern.is_match("") {
        return Err(
            "the pattern after `--refusal` matches even no output, so every file would be refused".to_owned()
        );
    }
    Ok(Refusal(Some(pattern)))
}

fn sharing(options: &Grading) -> Result<Sharing, String> {
    if !confine::is_possible() {
        return Err(
            "this system cannot confine the students' commands, which takes Linux 6.7 with Landlock; \
                    `--unconfined` lets them do whatever you can"
                .to_owned(),
        );
    }
    let find = |path: &PathBuf| {
        path.canonicalize().map_err(|error| format!("cannot share {}: {error}", path.display()))
    };
    Ok(Sharing {
        paths: options.share.iter().map(find).collect::<Result<_, _>>()?,
        variables: options.env.clone(),
    })
}

/// The tests with their inputs and answers, the other students' work, the marks, and the reference.
fn private_paths(args: &Args, tests: &[PathBuf], key: &Key) -> Vec<PathBuf> {
    let options = &args.grading;
    let mut paths = [&args.files[..], &options.hidden, tests].concat();
    paths.extend(options.class.iter().chain(&options.report).cloned());
    for extension in [INPUT].into_iter().chain(options.stored_extension()) {
        paths.extend(tests.iter().map(|test| test.with_extension(extension)));
    }
    if let Key::Reference(command) = key {
        let is_the_instructors = |path: &&Path| path.is_relative() && path.is_file();
        paths.extend(command.possible_paths().filter(is_the_instructors).map(Path::to_owned));
    }
    paths.iter().filter_map(|path| path.canonicalize().ok()).collect()
}
