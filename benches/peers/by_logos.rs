// Times a logos scanner, as `harness.h` times the C ones. The benchmark puts its `Kind` before this.

fn main() {
    let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    let mut kinds = vec![0u8; text.len()];
    let mut starts = vec![0u32; text.len()];
    let mut ends = vec![0u32; text.len()];
    let mut scan = || {
        let mut lexer = <Kind as logos::Logos>::lexer(&text);
        let mut count = 0;
        while let Some(kind) = lexer.next() {
            kinds[count] = kind.map_or(u8::MAX, |kind| kind as u8);
            starts[count] = lexer.span().start as u32;
            ends[count] = lexer.span().end as u32;
            count += 1;
        }
        count
    };
    scan();
    let start = std::time::Instant::now();
    let count = scan();
    let time = start.elapsed();
    let numbers = (0..count).flat_map(|at| [kinds[at] as u64, starts[at] as u64, ends[at] as u64]);
    println!("{} {}", time.as_nanos(), numbers.fold(0, |sum: u64, n| sum.wrapping_mul(31).wrapping_add(n)));
}
