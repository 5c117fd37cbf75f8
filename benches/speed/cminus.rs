//! C-Minus: running beside `gcc -O0`, and checking beside flex and bison.

use std::fs;
use std::path::Path;

use crate::peers::Peers;
use crate::processes::{TINYC, peak_kibibytes, process};
use crate::race::{ROUNDS, best_times, race};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub fn run(peers: &Peers) {
    println!("\nRunning C-Minus");
    for name in ["calls", "arrays"] {
        let source = Path::new(ROOT).join(format!("benches/programs/{name}.cm"));
        let arguments =
            ["-O0", "-include", "cminus.h", "-o", name, "-x", "c", source.to_str().expect("a plain path")];
        if peers.tool("gcc", &arguments).is_none() {
            return;
        }
        let ours = process("tinyc", TINYC, &source, &["--run"]);
        let times = best_times(&mut [ours, process("gcc", peers.folder.join(name), &source, &[])], ROUNDS);
        println!(
            "  {name:<10}{:9.1} ms, {:.1} times as long as gcc -O0",
            times[0] * 1e3,
            times[0] / times[1]
        );
    }
}

/// The sample quicksort over and over, with new names for its globals each time.
fn program(size: usize) -> String {
    let sample = fs::read_to_string(Path::new(ROOT).join("samples/cminus/quicksort.cm")).expect("the sample");
    let mut text = String::new();
    for number in 0.. {
        if text.len() >= size {
            break;
        }
        let suffix =
            String::from_iter(format!("{number}").bytes().map(|digit| char::from(digit - b'0' + b'A')));
        let rename = |copy: String, name| copy.replace(name, &format!("{name}{suffix}"));
        text += &["numbers", "swap", "sort", "main"].into_iter().fold(sample.clone(), rename);
    }
    text + "void main(void) { }\n"
}

pub fn check(peers: &Peers) {
    let peer = peers.with_bison("cminus", "cminus");
    for size in [1_600_000, 16_000_000] {
        let input = peers.write("check.cm", &program(size));
        let mut contestants = vec![process("tinyc", TINYC, &input, &[])];
        contestants.extend(peer.as_ref().map(|checker| process("flex -Cf and bison", checker, &input, &[])));
        race(&format!("Checking {size} bytes of C-Minus"), size, contestants);
        if let Some(peak) = peak_kibibytes(&input) {
            println!("  tinyc's peak memory is {:.1} times the file's size", peak * 1024.0 / size as f64);
        }
    }
}
