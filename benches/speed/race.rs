//! Timing several contestants in turn, and printing how they compare.

use std::time::{Duration, Instant};

pub const ROUNDS: usize = 9;

/// How long a run took, and a checksum of its result.
pub type Outcome = (Duration, u64);

pub struct Contestant<'a> {
    name: String,
    run: Box<dyn FnMut() -> Outcome + 'a>,
}

pub fn contestant<'a>(name: impl Into<String>, run: impl FnMut() -> Outcome + 'a) -> Contestant<'a> {
    Contestant { name: name.into(), run: Box::new(run) }
}

impl Contestant<'_> {
    pub fn run_once(&mut self) -> Outcome {
        (self.run)()
    }
}

pub fn timed<T>(work: impl FnOnce() -> T) -> (Duration, T) {
    let start = Instant::now();
    let result = std::hint::black_box(work());
    (start.elapsed(), result)
}

/// Each contestant's best time in seconds. All must give the same result, every time.
pub fn best_times(contestants: &mut [Contestant], rounds: usize) -> Vec<f64> {
    let mut best = vec![f64::MAX; contestants.len()];
    let mut agreed = None;
    for _ in 0..rounds {
        for (contestant, best) in contestants.iter_mut().zip(&mut best) {
            let (time, checksum) = contestant.run_once();
            assert_eq!(*agreed.get_or_insert(checksum), checksum, "{} gives another result", contestant.name);
            *best = best.min(time.as_secs_f64());
        }
    }
    best
}

/// Races the contestants over `bytes` of input. The first is ours; the rest are compared with it.
pub fn race(title: &str, bytes: usize, mut contestants: Vec<Contestant>) {
    let times = best_times(&mut contestants, ROUNDS);
    println!("\n{title}");
    for (place, (contestant, time)) in contestants.iter().zip(&times).enumerate() {
        let ratio = if place == 0 { String::new() } else { format!("{:6.2} times as long", time / times[0]) };
        println!(
            "  {:<32}{:9.2} ms{:8.0} MB/s  {ratio}",
            contestant.name,
            time * 1e3,
            bytes as f64 / time / 1e6
        );
    }
}
