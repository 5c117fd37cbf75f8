//! Running each test in a process of its own, since unfinished code may hang or overflow its stack.

use std::fs::File;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, IsTerminal, Read, Seek, Write};
use std::process::{Command, ExitCode, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

use crate::Assignment;

const TIME_LIMIT: Duration = Duration::from_secs(10);
const POLL: Duration = Duration::from_millis(5);
const MAX_MESSAGE_BYTES: u64 = 2_000;

pub fn all(assignment: Assignment) -> io::Result<ExitCode> {
    let tests = assignment.tests();
    let mut passed = 0;
    let mut first_failure = None;
    for (number, (name, _)) in (1..).zip(tests) {
        let failure = attempt(assignment, number)?;
        println!("{} {number:2}. {name}", if failure.is_none() { "ok  " } else { "FAIL" });
        match failure {
            None => passed += 1,
            Some(message) => _ = first_failure.get_or_insert((number, message)),
        }
    }
    if let Some((number, message)) = &first_failure {
        println!("\nStart with test {number}:\n{}", message.trim());
    }
    println!("\nscore: {passed} of {}", tests.len());
    Ok(if first_failure.is_none() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

pub fn one(assignment: Assignment, number: usize) -> io::Result<ExitCode> {
    let found = assignment.tests().get(number.wrapping_sub(1));
    let (_, test) = found.ok_or_else(|| io::Error::other(format!("there is no test {number}")))?;
    // The scorer sends a word, and wants it back after the test. Code that exits early cannot give it.
    let mut password = String::new();
    if !io::stdin().is_terminal() {
        io::stdin().read_line(&mut password)?;
    }
    test();
    println!("\npassed {password}");
    Ok(ExitCode::SUCCESS)
}

/// What went wrong, if anything did.
fn attempt(assignment: Assignment, number: usize) -> io::Result<Option<String>> {
    let mut log: File = tempfile::tempfile()?;
    let password = format!("{:x}", RandomState::new().hash_one(number));
    let mut child = Command::new(env::current_exe()?)
        .args(["test", &assignment.name(), &number.to_string()])
        .env("RUST_BACKTRACE", "0")
        .stdin(Stdio::piped())
        .stdout(log.try_clone()?)
        .stderr(log.try_clone()?)
        .spawn()?;
    if let Some(mut input) = child.stdin.take() {
        writeln!(input, "{password}")?;
    }
    let started = Instant::now();
    while child.try_wait()?.is_none() {
        if started.elapsed() > TIME_LIMIT {
            child.kill()?;
            child.wait()?;
            return Ok(Some(format!(
                "it was stopped after {} seconds; a loop may never end",
                TIME_LIMIT.as_secs()
            )));
        }
        thread::sleep(POLL);
    }
    if child.wait()?.success() {
        let end = log.metadata()?.len();
        log.seek(io::SeekFrom::Start(end.saturating_sub(MAX_MESSAGE_BYTES)))?;
        let mut last_words = Vec::new();
        log.read_to_end(&mut last_words)?;
        let has_passed = String::from_utf8_lossy(&last_words).contains(&password);
        return Ok(if has_passed {
            None
        } else {
            Some("the program exited before the test was over".to_owned())
        });
    }
    let mut message = Vec::new();
    log.rewind()?;
    log.take(MAX_MESSAGE_BYTES).read_to_end(&mut message)?;
    let message = String::from_utf8_lossy(&message);
    let lines = message.lines().filter(|line| !line.contains("RUST_BACKTRACE"));
    Ok(Some(Vec::from_iter(lines).join("\n")))
}

/// Fails the test unless `got` is `expected`.
#[track_caller]
pub fn compare(source: &str, expected: &str, got: &str) {
    assert!(
        got == expected,
        "\n  program:  {:.300}\n  expected: {expected:.500}\n  got:      {got:.500}",
        format!("{source:?}")
    );
}
