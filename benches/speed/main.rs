//! `cargo bench`: tinyc beside its peers, interleaved in one run. `docs/performance.md` has the method.
//!
//! `cargo bench -- scan` runs only the parts whose names contain `scan`.

mod cminus;
mod cminus_tokens;
mod editor;
mod grading;
mod pascal;
mod peers;
mod processes;
mod programs;
mod race;
mod real_text;
mod running;
mod scanners;
mod spec;
mod tables;

type Part = fn(&peers::Peers);

fn main() {
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    // What was built stays there, to be profiled.
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("speed");
    _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).expect("a scratch folder");
    let peers = peers::Peers::new(&folder);
    let parts: &[(&str, Part)] = &[
        ("scan", scanners::against_peers),
        ("real", real_text::scan),
        ("backends", scanners::back_ends),
        ("check", processes::check),
        ("errors", processes::errors),
        ("grammar", processes::grammar),
        ("tables", tables::against_bison),
        ("tokens", processes::tokens),
        ("scaling", processes::scaling),
        ("small", processes::small_files),
        ("pascal-scan", pascal::scan),
        ("pascal-check", pascal::check),
        ("cminus-scan", cminus_tokens::scan),
        ("cminus-check", cminus::check),
        ("cminus-run", cminus::run),
        ("grading", grading::class),
        ("editor", editor::edit_to_diagnostics),
        ("pascal-run", running::pascal),
    ];
    for (_, part) in parts.iter().filter(|(name, _)| name.contains(&filter)) {
        part(&peers);
    }
}
