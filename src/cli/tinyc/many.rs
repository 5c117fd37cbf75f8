//! Several files: worked on by all cores, and printed in order.

use std::io;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use super::args::{Args, Format};
use super::{Found, one_file};
use crate::cli::console::{Console, Status};
use crate::cli::input::is_standard_input;
use crate::view::terminal::escaped;

/// How many files are worked on before their output is printed.
const ROUND: usize = 512;
/// The output of a larger file is not held in memory; it waits for its turn.
const MAX_HELD_SIZE: u64 = 1 << 18;

/// What a file printed to standard output and to standard error, and its status.
type Held = (Vec<u8>, Vec<u8>, Status);

pub fn run(console: &mut Console, args: &Args, files: &[Found]) -> io::Result<Status> {
    let cores = if args.run { 1 } else { thread::available_parallelism().map_or(1, usize::from) };
    let mut status = Status::Success;
    for round in files.chunks(ROUND) {
        let mut held =
            if cores > 1 { work_ahead(args, round, cores) } else { Vec::new() }.into_iter().peekable();
        for (index, file) in round.iter().enumerate() {
            status = status.max(match held.next_if(|(ready, _)| *ready == index) {
                Some((_, (out, err, status))) => {
                    console.out.write_all(&out)?;
                    if !err.is_empty() {
                        console.out.flush()?;
                        console.err.write_all(&err)?;
                        console.err.flush()?;
                    }
                    status
                }
                None => with_title(console, args, file)?,
            });
        }
    }
    Ok(status)
}

/// The results for those files that can be held, in order, each with its index.
fn work_ahead(args: &Args, files: &[Found], cores: usize) -> Vec<(usize, Held)> {
    let next = AtomicUsize::new(0);
    let worker = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
            .take_while(|&index| index < files.len());
        indices.filter_map(|index| Some((index, hold(args, &files[index])?))).collect::<Vec<_>>()
    };
    let mut held = thread::scope(|scope| {
        let others: Vec<_> = (1..cores.min(files.len()))
            .filter_map(|_| thread::Builder::new().spawn_scoped(scope, worker).ok())
            .collect();
        let mut held = worker();
        // The files of a worker that failed are simply done again in turn.
        held.extend(others.into_iter().filter_map(|other| other.join().ok()).flatten());
        held
    });
    held.sort_by_key(|&(index, _)| index);
    held
}

fn hold(args: &Args, file: &Found) -> Option<Held> {
    let path = file.as_ref().ok().filter(|path| !is_standard_input(path))?;
    path.metadata().ok().filter(|metadata| metadata.is_file() && metadata.len() <= MAX_HELD_SIZE)?;
    let (mut out, mut err) = (Vec::new(), Vec::new());
    let status =
        with_title(&mut Console { out: &mut out, err: &mut err, reporting: args.reporting }, args, file)
            .ok()?;
    Some((out, err, status))
}

fn with_title(console: &mut Console, args: &Args, file: &Found) -> io::Result<Status> {
    let path = match file {
        Ok(path) => path,
        Err(problem) => return console.complain(problem),
    };
    // The other formats name the file themselves.
    if (args.has_view() || args.emit.is_some() || args.run)
        && matches!(args.format, Format::Text | Format::Pairs)
    {
        writeln!(console.out, "==> {} <==", escaped(&path.to_string_lossy()))?;
    }
    one_file(console, args, path, None)
}
