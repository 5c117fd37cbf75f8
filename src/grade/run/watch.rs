//! Following a process to its end, within limits.
//!
//! It is in a process group of its own, which no Ctrl-C reaches, so that has to be passed on.

use std::io::{self, Read};
use std::process::{self, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use process_wrap::std::{ChildWrapper, CommandWrap};

use crate::grade::attempt::{Attempt, End, Limits};
use crate::system::decode::decode;
use crate::system::signals::Interruption;

const POLL: Duration = Duration::from_millis(2);
/// Once a program has closed its output, it is about to exit.
const SHORT_POLL: Duration = Duration::from_micros(200);
const CHUNK_SIZE: usize = 64 << 10;
const MAX_WAITING_CHUNKS: usize = 16;
/// How long output may take to arrive after the program has ended.
const GRACE: Duration = Duration::from_secs(1);
/// Debugging output on standard error is no flood until it is this many times as long.
const CHATTER: usize = 16;
/// How much of the start of standard error is kept, and how much of its end.
const ERRORS_KEPT: usize = 16 << 10;

pub struct Process(Box<dyn ChildWrapper>);

enum Chunk {
    Output(Vec<u8>),
    Errors(Vec<u8>),
    /// The pipe is open, but nothing has come for a while.
    Nothing,
}

impl Process {
    pub fn start(mut command: process::Command) -> io::Result<Self> {
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut command = CommandWrap::from(command);
        #[cfg(unix)]
        command.wrap(process_wrap::std::ProcessGroup::leader());
        #[cfg(windows)]
        command.wrap(process_wrap::std::JobObject);
        command.spawn().map(Self)
    }

    /// An error is our own failure.
    pub fn watch(mut self, limits: Limits, interruption: &Interruption) -> io::Result<Attempt> {
        let (sender, chunks) = mpsc::sync_channel(MAX_WAITING_CHUNKS);
        forward(self.0.stdout().take(), sender.clone(), Chunk::Output)?;
        forward(self.0.stderr().take(), sender, Chunk::Errors)?;
        self.gather(&chunks, limits, interruption)
    }

    fn gather(
        &mut self,
        chunks: &Receiver<Chunk>,
        limits: Limits,
        interruption: &Interruption,
    ) -> io::Result<Attempt> {
        let mut output = Vec::new();
        let mut errors = Vec::new();
        let mut errors_received = 0;
        let started = Instant::now();
        let mut exited = None;
        let end = loop {
            let chunk = chunks.recv_timeout(POLL);
            let is_quiet = matches!(chunk, Ok(Chunk::Nothing) | Err(_));
            let is_drained = matches!(chunk, Err(RecvTimeoutError::Disconnected));
            match chunk {
                Ok(Chunk::Output(bytes)) => output.extend(bytes),
                Ok(Chunk::Errors(bytes)) => {
                    errors_received += bytes.len();
                    errors.extend(bytes);
                    if errors.len() > 2 * ERRORS_KEPT {
                        errors.drain(ERRORS_KEPT..errors.len() - ERRORS_KEPT);
                    }
                }
                Ok(Chunk::Nothing) | Err(_) => {}
            }
            // Only the process itself is asked. As a container's first process, we also inherit its orphans.
            if exited.is_none()
                && let Some(status) = self.0.inner_mut().try_wait()?
            {
                // Children that it left behind would keep the pipes open.
                _ = self.0.start_kill();
                exited = Some((status, Instant::now()));
            }
            if output.len().max(errors_received / CHATTER) > limits.output {
                break End::flooded();
            }
            if let Some((status, when)) = exited {
                let patience = if is_quiet { GRACE } else { GRACE + limits.time };
                if is_drained || when.elapsed() > patience {
                    break End::Exited(status);
                }
            } else if started.elapsed() > limits.time || interruption.has_come() {
                break End::timed_out(limits);
            }
            if is_drained {
                thread::sleep(SHORT_POLL);
            }
        };
        Ok(Attempt {
            end,
            output: decode(output.clone(), None).text,
            raw_output: output,
            errors: String::from_utf8_lossy(&errors).into_owned(),
        })
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // There may be nothing left to stop.
        _ = self.0.start_kill();
        _ = self.0.wait();
    }
}

/// Passes on what comes through `pipe`, until it is closed or nobody listens. So a process that was left behind
/// can neither hold up the run nor keep one of our files open.
fn forward(
    pipe: Option<impl Pipe>,
    sender: SyncSender<Chunk>,
    label: fn(Vec<u8>) -> Chunk,
) -> io::Result<()> {
    let Some(mut pipe) = pipe else { return Ok(()) };
    let pass_on = move || {
        let mut buffer = vec![0; CHUNK_SIZE];
        loop {
            let mut chunk = Chunk::Nothing;
            if pipe.has_news() {
                let Ok(length @ 1..) = pipe.read(&mut buffer) else { return };
                chunk = label(buffer[..length].to_vec());
            }
            if sender.send(chunk).is_err() {
                return;
            }
        }
    };
    thread::Builder::new().spawn(pass_on).map(drop)
}

trait Pipe: Read + Send + 'static {
    /// Waits a little for data, or for the end. On Windows the job's end closes every pipe, so a read may block.
    fn has_news(&self) -> bool {
        true
    }
}

#[cfg(not(unix))]
impl<P: Read + Send + 'static> Pipe for P {}

#[cfg(unix)]
impl<P: Read + Send + std::os::fd::AsFd + 'static> Pipe for P {
    fn has_news(&self) -> bool {
        use rustix::event::{PollFd, PollFlags, Timespec, poll};
        const A_LITTLE: Timespec = Timespec { tv_sec: 0, tv_nsec: 50_000_000 };
        poll(&mut [PollFd::new(self, PollFlags::IN)], Some(&A_LITTLE)).is_ok_and(|ready| ready > 0)
    }
}
