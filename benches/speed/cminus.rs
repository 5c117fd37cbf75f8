//! C-Minus: running beside Lua and `gcc -O0`, and checking beside flex and bison.

use std::fs;
use std::path::Path;

use crate::peers::Peers;
use crate::processes::{TINYC, peak_kibibytes, process};
use crate::race::{ROUNDS, best_times, race};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub fn run(peers: &Peers) {
    println!("\nRunning C-Minus");
    let mut ratios = Vec::new();
    for name in ["calls", "arrays", "loops"] {
        let source = Path::new(ROOT).join(format!("benches/programs/{name}.cm"));
        let arguments =
            ["-O0", "-include", "cminus.h", "-o", name, "-x", "c", source.to_str().expect("a plain path")];
        if peers.tool("gcc", &arguments).is_none() || peers.tool("lua5.4", &["-v"]).is_none() {
            return;
        }
        let in_lua = source.with_extension("lua");
        let contestants = &mut [
            process("tinyc", TINYC, &source, &["--run"]),
            process("Lua", "lua5.4", &in_lua, &[]),
            process("gcc", peers.folder.join(name), &source, &[]),
        ];
        let [ours, lua, gcc] = best_times(contestants, ROUNDS)[..] else { unreachable!("there are three") };
        println!(
            "  {name:<10}{:9.1} ms, ratio {:.2} to Lua and {:.2} to gcc -O0",
            ours * 1e3,
            lua / ours,
            gcc / ours
        );
        ratios.push(lua / ours);
    }
    println!(
        "  geometric mean: {:.2} to Lua",
        ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64)
    );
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
