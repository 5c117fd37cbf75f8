//! Whole processes, from start to exit, with their input in the page cache.

use std::ffi::OsStr;
use std::hash::{DefaultHasher, Hasher};
use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::peers::{Lexicon, Peers};
use crate::programs::{self, SIZE, STYLES, Style};
use crate::race::{Contestant, ROUNDS, best_times, contestant, race, timed};

pub const TINYC: &str = env!("CARGO_BIN_EXE_tinyc");

/// Runs a program that must succeed, and gives each piece of its output to `take`.
fn run(command: &mut Command, mut take: impl FnMut(&[u8])) {
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().expect("the program starts");
    let (mut pipe, mut buffer) = (child.stdout.take().expect("a pipe"), [0; 1 << 16]);
    while let length @ 1.. = pipe.read(&mut buffer).expect("its output") {
        take(&buffer[..length]);
    }
    assert!(child.wait().expect("its status").success(), "{command:?} failed");
}

/// The checksum of the output comes from a run of its own, so that the timed reader only drains the pipe.
pub fn process<'a>(name: &str, program: impl AsRef<OsStr>, input: &Path, flags: &[&str]) -> Contestant<'a> {
    let mut command = Command::new(program);
    command.args(flags).arg(input);
    let mut output = DefaultHasher::new();
    run(&mut command, |piece| output.write(piece));
    contestant(name, move || (timed(|| run(&mut command, |_| {})).0, output.finish()))
}

pub fn check(peers: &Peers) {
    let checker = peers.with_bison("tiny", "check");
    for style in STYLES {
        let text = programs::tiny(style, SIZE, 200);
        let input = peers.write("check.tny", &text);
        let mut contestants = vec![process("tinyc", TINYC, &input, &[])];
        contestants
            .extend(checker.as_ref().map(|checker| process("flex -Cf and bison", checker, &input, &[])));
        race(&format!("Checking TINY, {style:?}"), text.len(), contestants);
        let programs = [Some(Path::new(TINYC)), checker.as_deref()];
        if let [Some(ours), Some(theirs)] = programs.map(|program| processor_seconds(program?, &input)) {
            println!(
                "  processor time: {:.1} ms; flex and bison take {:.2} times as much",
                ours * 1e3,
                theirs / ours
            );
        }
        match peak_kibibytes(&input) {
            Some(peak) => println!(
                "  tinyc's peak memory is {:.1} times the file's size",
                peak * 1024.0 / text.len() as f64
            ),
            None => println!("  skipped: peak memory, which needs GNU time"),
        }
    }
}

/// User and system time on all cores, as a mean, since `time` counts only in hundredths.
fn processor_seconds(program: &Path, input: &Path) -> Option<f64> {
    const RUNS: u8 = 10;
    let script = "\"$0\" \"$1\" >&- 2>&-;".repeat(RUNS.into());
    let output = Command::new("time")
        .args(["-f", "%U %S", "sh", "-c", &script])
        .args([program, input])
        .output()
        .ok()?;
    let seconds = String::from_utf8_lossy(&output.stderr)
        .lines()
        .last()?
        .split(' ')
        .map(|part| part.parse::<f64>().ok())
        .sum::<Option<f64>>()?;
    Some(seconds / f64::from(RUNS))
}

pub fn errors(peers: &Peers) {
    let check = |name: &'static str, line: &str, status| {
        let mut command = Command::new(TINYC);
        command
            .arg(peers.write(name, &("read x;\n".to_owned() + &line.repeat(1_000_000) + "write x")))
            .stderr(Stdio::null());
        contestant(name, move || {
            (timed(|| assert_eq!(command.status().expect("it runs").code(), Some(status))).0, 0)
        })
    };
    race(
        "Checking a million lines",
        12_000_000,
        vec![check("right.tny", "x := x + 1;\n", 0), check("all-wrong.tny", "x := x + * 1;\n", 1)],
    );
}

pub fn grammar(peers: &Peers) {
    let options = ["--grammar", concat!(env!("CARGO_MANIFEST_DIR"), "/lang/tiny.ebnf")];
    let bottom_up = [options[0], options[1], "--parser", "lalr"];
    for size in [SIZE / 10, SIZE] {
        let text = programs::tiny(Style::Typical, size, 200);
        let input = peers.write("grammar.tny", &text);
        let contestants = vec![
            process("tinyc", TINYC, &input, &[]),
            process("tinyc --grammar", TINYC, &input, &options),
            process("tinyc --parser lalr", TINYC, &input, &bottom_up),
        ];
        race(
            &format!("Checking {:.1} MB of TINY by its two files", size as f64 / 1e6),
            text.len(),
            contestants,
        );
    }
}

pub fn peak_kibibytes(input: &Path) -> Option<f64> {
    let output = Command::new("time").args(["-f", "%M", TINYC]).arg(input).output().ok()?;
    String::from_utf8_lossy(&output.stderr).lines().last()?.parse().ok()
}

pub fn tokens(peers: &Peers) {
    let text = programs::tiny(Style::Typical, SIZE, 200);
    let input = peers.write("tokens.tny", &text);
    let mut contestants = vec![process("tinyc --tokens", TINYC, &input, &["--tokens"])];
    let printer = peers.with_flex(&Lexicon::tiny(), "print.c");
    contestants.extend(printer.map(|printer| process("flex -Cf", printer, &input, &[])));
    race("Printing TINY's tokens to a pipe, Typical", text.len(), contestants);
}

pub fn scaling(peers: &Peers) {
    let input =
        |size, names| peers.write(&format!("{names}.tny"), &programs::tiny(Style::Typical, size, names));
    let inputs = [input(SIZE / 10, 30_000), input(SIZE, 300_000)];
    let times = best_times(&mut inputs.map(|input| process("tinyc", TINYC, &input, &[])), ROUNDS);
    println!("\nScaling\n  1.6 MB with 30,000 names: {:.1} ms", times[0] * 1e3);
    println!(
        "  16 MB with 300,000 names: {:.1} ms, {:.1} times as long",
        times[1] * 1e3,
        times[1] / times[0]
    );
}

pub fn small_files(peers: &Peers) {
    let sample = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/samples/tiny/factorial.tny"));
    println!("\nSmall files");
    if Command::new("true").status().is_ok() {
        let times = best_times(
            &mut [process("tinyc", TINYC, sample, &[]), process("true", "true", sample, &[])],
            500,
        );
        println!(
            "  one sample: {:.2} ms, {:.2} times as long as `true`",
            times[0] * 1e3,
            times[0] / times[1]
        );
    }
    let folders = [1_000, 10_000].map(|count| {
        let folder = peers.folder.join(format!("{count} files"));
        std::fs::create_dir(&folder).expect("a folder");
        (0..count).for_each(|number| {
            _ = std::fs::copy(sample, folder.join(format!("{number}.tny"))).expect("a copy")
        });
        folder
    });
    let times = best_times(&mut folders.map(|folder| process("tinyc", TINYC, &folder, &[])), ROUNDS);
    println!("  1,000 files: {:.1} ms", times[0] * 1e3);
    println!("  10,000 files: {:.1} ms, {:.1} times as long", times[1] * 1e3, times[1] / times[0]);
}
