//! Times the scanner that tinylex has written to `scanner.rs`, as `harness.h` times the C ones.
//!
//! The arguments are a file and perhaps an engine. With none, it lists the engines.

mod scanner;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let Some(file) = arguments.first() else {
        #[cfg(vector)]
        scanner::Instructions::available().for_each(|engine| println!("{engine:?}"));
        return;
    };
    let (text, mut tokens) = (std::fs::read_to_string(file).unwrap(), scanner::Tokens::default());
    let mut scan = || {
        #[cfg(vector)]
        if let Some(engine) = scanner::Instructions::available().find(|engine| arguments.contains(&format!("{engine:?}"))) {
            return scanner::scan_into_with(engine, &text, &mut tokens);
        }
        scanner::scan_into(&text, &mut tokens);
    };
    scan();
    let start = std::time::Instant::now();
    scan();
    let time = start.elapsed();
    let numbers = tokens.iter().flat_map(|token| [token.kind as u64, token.start as u64, token.end as u64]);
    println!("{} {}", time.as_nanos(), numbers.fold(0, |sum: u64, n| sum.wrapping_mul(31).wrapping_add(n)));
}
