//! Running a student's program, which may hang, crash or flood its output. This is not a sandbox.
//!
//! It is in a process group of its own, which no Ctrl-C reaches, so that has to be passed on.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::process::{ExitStatus, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use process_wrap::std::{ChildWrapper, CommandWrap};

const PLACEHOLDER: &str = "{}";
const POLL: Duration = Duration::from_millis(2);
/// Once a program has closed its output, it is about to exit.
const SHORT_POLL: Duration = Duration::from_micros(200);
const CHUNK_SIZE: usize = 64 << 10;
const MAX_WAITING_CHUNKS: usize = 16;
/// Output is a flood when it is this many times as long as the right output, plus the margin.
const FLOOD_FACTOR: usize = 16;
const FLOOD_MARGIN: usize = 16 << 20;
/// How long output may take to arrive after the program has ended.
const GRACE: Duration = Duration::from_secs(1);
/// Debugging output on standard error is no flood until it is this many times as long.
const CHATTER: usize = 16;
/// How much of the start of standard error is kept, and how much of its end.
const ERRORS_KEPT: usize = 16 << 10;

pub struct Student {
    words: Vec<String>,
    timeout: Duration,
    interrupted: Arc<AtomicBool>,
}

pub enum Termination {
    Exited(ExitStatus),
    TimedOut,
    Flooded,
}

pub struct Attempt {
    pub end: Termination,
    pub output: Vec<u8>,
    pub errors: Vec<u8>,
}

enum Chunk {
    Output(Vec<u8>),
    Errors(Vec<u8>),
}

impl Student {
    pub fn new(command: &str, timeout: Duration) -> Result<Self, String> {
        let words = split(command, cfg!(windows))
            .filter(|words| !words.is_empty())
            .ok_or("the command after `--against` is empty or has an unclosed quote")?;
        Ok(Self {
            words,
            timeout,
            interrupted: crate::cli::signals::watch().map_err(|error| error.to_string())?,
        })
    }

    pub fn words(&self) -> impl Iterator<Item = &String> {
        self.words.iter()
    }

    pub fn was_interrupted(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed)
    }

    /// Runs the program on `file`, for which the right output has `expected_size` bytes.
    pub fn run(&self, file: &Path, expected_size: usize) -> Result<Attempt, String> {
        let attempt = || {
            let mut child = self.start(file)?;
            let attempt = self.watch(&mut *child, FLOOD_FACTOR * expected_size + FLOOD_MARGIN);
            // There may be nothing left to stop.
            _ = child.start_kill();
            _ = child.wait();
            attempt
        };
        attempt().map_err(|error| format!("cannot run {} on {}: {error}", self.words[0], file.display()))
    }

    /// The file's name goes in after the command is split, so it stays within one argument.
    fn start(&self, file: &Path) -> io::Result<Box<dyn ChildWrapper>> {
        let fill_in = |word: &String| {
            Vec::from_iter(word.split(PLACEHOLDER).map(OsString::from)).join(file.as_os_str())
        };
        let is_named = self.words.iter().any(|word| word.contains(PLACEHOLDER));
        let input = if is_named { Stdio::null() } else { File::open(file)?.into() };
        let mut command = CommandWrap::with_new(fill_in(&self.words[0]), |command| {
            command
                .args(self.words[1..].iter().map(fill_in))
                .stdin(input)
                .stdout(Stdio::piped())
                .stderr(Stdio::piped());
        });
        #[cfg(unix)]
        command.wrap(process_wrap::std::ProcessGroup::leader());
        #[cfg(windows)]
        command.wrap(process_wrap::std::JobObject);
        command.spawn()
    }

    fn watch(&self, child: &mut dyn ChildWrapper, max_bytes: usize) -> io::Result<Attempt> {
        let (sender, chunks) = mpsc::sync_channel(MAX_WAITING_CHUNKS);
        forward(child.stdout().take(), sender.clone(), Chunk::Output)?;
        forward(child.stderr().take(), sender, Chunk::Errors)?;

        let mut output = Vec::new();
        let mut errors = Vec::new();
        let mut received = 0;
        let started = Instant::now();
        let mut exited = None;
        let end = loop {
            let chunk = chunks.recv_timeout(POLL);
            let is_quiet = chunk.is_err();
            let is_drained = matches!(chunk, Err(RecvTimeoutError::Disconnected));
            match chunk {
                Ok(Chunk::Output(bytes)) => output.extend(bytes),
                Ok(Chunk::Errors(bytes)) => {
                    received += bytes.len();
                    errors.extend(bytes);
                    if errors.len() > 2 * ERRORS_KEPT {
                        errors.drain(ERRORS_KEPT..errors.len() - ERRORS_KEPT);
                    }
                }
                Err(_) => {}
            }
            if exited.is_none()
                && let Some(status) = child.try_wait()?
            {
                // Children that it left behind would keep the pipes open.
                _ = child.start_kill();
                exited = Some((status, Instant::now()));
            }
            if output.len().max(received / CHATTER) > max_bytes {
                break Termination::Flooded;
            }
            if let Some((status, when)) = exited {
                let patience = if is_quiet { GRACE } else { GRACE + self.timeout };
                if is_drained || when.elapsed() > patience {
                    break Termination::Exited(status);
                }
            } else if started.elapsed() > self.timeout || self.was_interrupted() {
                break Termination::TimedOut;
            }
            if is_drained {
                thread::sleep(SHORT_POLL);
            }
        };
        Ok(Attempt { end, output, errors })
    }
}

/// Passes on what comes through `pipe`. Nothing waits for the thread, so a pipe that is never
/// closed cannot hold up the run.
fn forward(
    pipe: Option<impl Read + Send + 'static>,
    sender: SyncSender<Chunk>,
    label: fn(Vec<u8>) -> Chunk,
) -> io::Result<()> {
    let Some(mut pipe) = pipe else { return Ok(()) };
    let pass_on = move || {
        let mut buffer = vec![0; CHUNK_SIZE];
        while let Ok(length @ 1..) = pipe.read(&mut buffer)
            && sender.send(label(buffer[..length].to_vec())).is_ok()
        {}
    };
    thread::Builder::new().spawn(pass_on).map(drop)
}

/// The words of a command, as a POSIX shell finds them. On Windows a backslash is part of a path.
fn split(command: &str, is_windows: bool) -> Option<Vec<String>> {
    // No argument can hold a NUL, so that stands in for it meanwhile.
    let words = shlex::split(&if is_windows { command.replace('\\', "\0") } else { command.to_owned() })?;
    Some(words.into_iter().map(|word| word.replace('\0', "\\")).collect())
}

#[test]
fn backslashes_are_kept_on_windows() {
    let command = r#"C:\py\python.exe "D:\my work\" \\host\s.py {}"#;
    assert_eq!(split(command, true).unwrap(), [r"C:\py\python.exe", r"D:\my work\", r"\\host\s.py", "{}"]);
    assert_eq!(split(r"a\ b c", false).unwrap(), ["a b", "c"]);
}
