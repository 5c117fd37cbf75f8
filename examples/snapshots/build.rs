//! Generates the scanner for `course.lex`, again whenever that file changes.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

const SPEC: &str = "course.lex";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={SPEC}");
    let spec = fs::read_to_string(SPEC)?;
    let scanner = tinyc::tinylex::generate(&spec)?;
    for line in tinyc::render(SPEC, &spec, &scanner.warnings).lines() {
        println!("cargo::warning={line}");
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("scanner.rs"), scanner.module)?;
    Ok(())
}
