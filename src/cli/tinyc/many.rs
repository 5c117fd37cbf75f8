//! Several files: worked on by all cores, and printed in order.

use std::io;

use super::args::Format;
use super::job::{Request, one_file};
use crate::cli::console::{Console, Status};
use crate::cli::input::{Found, is_standard_input};
use crate::render::terminal::escaped;
use crate::system::parallel;

/// How many files are worked on before their output is printed.
const ROUND: usize = 512;
/// The output of a larger file is not held in memory; it waits for its turn.
const MAX_HELD_SIZE: u64 = 256 << 10;

/// What was printed for a file that was done ahead of its turn.
struct Captured {
    out: Vec<u8>,
    err: Vec<u8>,
    status: Status,
}

pub fn run(console: &mut Console, request: Request, files: &[Found]) -> io::Result<Status> {
    let mut worst = Status::Success;
    for round in files.chunks(ROUND) {
        for (file, captured) in round.iter().zip(work_ahead(request, round)) {
            let status = match captured {
                Some(captured) => captured.replay(console)?,
                None => with_title(console, request, file)?,
            };
            worst = worst.max(status);
        }
    }
    Ok(worst)
}

/// For each file its output, if that could be made ahead of its turn.
fn work_ahead(request: Request, files: &[Found]) -> Vec<Option<Captured>> {
    // Programs that are run share standard input, so they take turns.
    parallel::map(files, |file| if request.args.run { None } else { capture(request, file) })
}

fn capture(request: Request, file: &Found) -> Option<Captured> {
    let path = file.as_ref().ok()?;
    let metadata = path.metadata().ok()?;
    if is_standard_input(path) || !metadata.is_file() || metadata.len() > MAX_HELD_SIZE {
        return None;
    }
    let mut out = Vec::new();
    let mut err = Vec::new();
    let mut console = Console { out: &mut out, err: &mut err, reporting: request.args.reporting };
    let status = with_title(&mut console, request, file).ok()?;
    Some(Captured { out, err, status })
}

impl Captured {
    fn replay(self, console: &mut Console) -> io::Result<Status> {
        console.out.write_all(&self.out)?;
        if !self.err.is_empty() {
            console.out.flush()?;
            console.err.write_all(&self.err)?;
            console.err.flush()?;
        }
        Ok(self.status)
    }
}

fn with_title(console: &mut Console, request: Request, file: &Found) -> io::Result<Status> {
    let args = request.args;
    let path = match file {
        Ok(path) => path,
        Err(problem) => return console.complain(problem),
    };
    let has_output = args.has_view() || args.emit.is_some() || args.run;
    // The other formats name the file themselves.
    if has_output && matches!(args.format, Format::Text | Format::Pairs) {
        writeln!(console.out, "==> {} <==", escaped(&path.to_string_lossy()))?;
    }
    one_file(console, request, path)
}
