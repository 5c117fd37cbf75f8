//! Running a command with a student's program, which may hang, crash or flood its output. This is not a sandbox.
//!
//! It is in a process group of its own, which no Ctrl-C reaches, so that has to be passed on.

use std::ffi::OsString;

use std::io::{self, Read};
use std::path::Path;
use std::process::{ExitStatus, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use process_wrap::std::{ChildWrapper, CommandWrap};

use crate::cli::decode::decode;

/// These stand for the test, and for the test without its extension.
const FILE: &str = "{}";
const STEM: &str = "{.}";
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

pub struct Command {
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
    pub raw_output: Vec<u8>,
    pub output: String,
    pub errors: String,
}

impl Attempt {
    pub fn streams(&self) -> [&str; 2] {
        [&self.output, &self.errors]
    }
}

enum Chunk {
    Output(Vec<u8>),
    Errors(Vec<u8>),
}

impl Command {
    /// `option` is the one that gave the `text`.
    pub fn new(
        option: &str,
        text: &str,
        timeout: Duration,
        interrupted: Arc<AtomicBool>,
    ) -> Result<Self, String> {
        match split(text, cfg!(windows)) {
            Some(words) if !words.is_empty() => Ok(Self { words, timeout, interrupted }),
            _ => Err(format!("the command after `{option}` is empty or has an unclosed quote")),
        }
    }

    pub fn words(&self) -> impl Iterator<Item = &String> {
        self.words.iter()
    }

    pub fn program(&self) -> &str {
        &self.words[0]
    }

    pub fn names_the_test(&self) -> bool {
        self.names_the_stem() || self.words.iter().any(|word| word.contains(FILE))
    }

    pub fn names_the_stem(&self) -> bool {
        self.words.iter().any(|word| word.contains(STEM))
    }

    /// Whether its program is one that was made from the test.
    pub fn runs_a_product(&self) -> bool {
        self.program().contains(STEM) || self.program().contains(FILE)
    }

    pub fn timed_out(&self) -> String {
        format!("timed out after {} s", self.timeout.as_secs_f64())
    }

    /// As it would be typed for `file`.
    pub fn shown(&self, file: &Path) -> String {
        let words = self.words.iter().map(|word| filled_in(word, file).to_string_lossy().into_owned());
        let quoted =
            words.map(|word| shlex::try_quote(&word).map_or(word.clone(), |quoted| quoted.into_owned()));
        Vec::from_iter(quoted).join(" ")
    }

    /// Runs it on `file`, for which the right output has `expected_size` bytes. An error means that it did not start.
    pub fn run(
        &self,
        file: &Path,
        folder: Option<&Path>,
        input: Stdio,
        expected_size: usize,
    ) -> io::Result<Attempt> {
        let mut child = self.start(file, folder, input)?;
        let attempt = self.watch(&mut *child, FLOOD_FACTOR * expected_size + FLOOD_MARGIN);
        // There may be nothing left to stop.
        _ = child.start_kill();
        _ = child.wait();
        attempt
    }

    fn start(&self, file: &Path, folder: Option<&Path>, input: Stdio) -> io::Result<Box<dyn ChildWrapper>> {
        let mut program = filled_in(self.program(), file);
        // Systems differ on which folder `./compiler` is found in.
        if let Some(folder) = folder
            && self.program().contains(std::path::is_separator)
        {
            program = folder.join(program).into_os_string();
        }
        let mut command = CommandWrap::with_new(program, |command| {
            command.args(self.words[1..].iter().map(|word| filled_in(word, file)));
            command.stdin(input).stdout(Stdio::piped()).stderr(Stdio::piped());
            if let Some(folder) = folder {
                command.current_dir(folder);
            }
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
            } else if started.elapsed() > self.timeout || self.interrupted.load(Ordering::Relaxed) {
                break Termination::TimedOut;
            }
            if is_drained {
                thread::sleep(SHORT_POLL);
            }
        };
        let text = decode(output.clone(), None).text;
        Ok(Attempt {
            end,
            raw_output: output,
            output: text,
            errors: String::from_utf8_lossy(&errors).into_owned(),
        })
    }
}

/// The file's name goes in after the command is split, so it stays within one argument.
fn filled_in(word: &str, file: &Path) -> OsString {
    let with_file = |part: &str| Vec::from_iter(part.split(FILE).map(OsString::from)).join(file.as_os_str());
    Vec::from_iter(word.split(STEM).map(with_file)).join(file.with_extension("").as_os_str())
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
