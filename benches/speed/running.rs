//! Running Pascal, beside what Free Pascal compiles with its checks on.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::pascal::run_with_limit;
use crate::peers::Peers;
use crate::processes::{TINYC, process};
use crate::race::{ROUNDS, best_times, contestant, timed};

/// Returns the executable.
fn compile(peers: &Peers, source: &Path) -> PathBuf {
    let copy = peers.folder.join("program.pas");
    std::fs::copy(source, &copy).expect("a copy");
    run_with_limit(Command::new("fpc").args(["-O2", "-Cr", "-Co"]).arg(&copy).stdout(Stdio::null()));
    copy.with_extension(std::env::consts::EXE_EXTENSION)
}

pub fn pascal(peers: &Peers) {
    println!("\nRunning Pascal");
    if Command::new("fpc").arg("-iV").output().is_err() {
        return println!("  skipped: fpc is not installed");
    }
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let ratios = ["calls", "arrays", "reals", "pointers", "strings"].map(|name| {
        let source = root.join(format!("benches/programs/{name}.pas"));
        let both = &mut [
            process("tinyc", TINYC, &source, &["--run"]),
            process("fpc", compile(peers, &source), &source, &[]),
        ];
        let times = best_times(both, ROUNDS);
        println!(
            "  {name:<10}{:9.1} ms, {:.1} times as long as fpc -O2 -Cr -Co",
            times[0] * 1e3,
            times[0] / times[1]
        );
        times[0] / times[1]
    });
    println!(
        "  geometric mean: {:.1} times as long",
        ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64)
    );

    let small = root.join("samples/pascal/sieve.pas");
    let from_source = contestant("fpc", || {
        let (compiling, executable) = timed(|| compile(peers, &small));
        let (running, output) = process("fpc", executable, &small, &[]).run_once();
        (compiling + running, output)
    });
    let small_run = process("tinyc", TINYC, &small, &["--run"]);
    let times = best_times(&mut [small_run, from_source], ROUNDS);
    println!(
        "  a small program: {:.2} ms; compiling and running it takes fpc {:.1} times as long",
        times[0] * 1e3,
        times[1] / times[0]
    );
}
