//! Builds the playground: one HTML file that holds the library, the samples and the page. It needs npm, for the editor.
//!
//! ```sh
//! rustup target add wasm32-unknown-unknown
//! cargo run --example playground -- playground.html
//! ```

mod samples;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::{env, fs};

use base64::prelude::*;
use clap::Parser;
use serde_json::{Value, json};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const TARGET: &str = "wasm32-unknown-unknown";
/// Larger than any browser's own stack, so that the browser's runs out first.
const STACK_BYTES: usize = 16 << 20;

#[derive(Parser)]
struct Args {
    /// The file to write
    output: PathBuf,
}

fn main() -> ExitCode {
    if let Err(error) = write(Args::parse()) {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn write(args: Args) -> Result<()> {
    if args.output.extension().is_none_or(|extension| extension != "html" && extension != "htm") {
        return Err("the file's name must end in .html".into());
    }
    let project = Path::new(env!("CARGO_MANIFEST_DIR"));
    let web = project.join("examples/playground");
    let scripts = project.join("target/playground/scripts");
    npm(&web, &["install", "--silent"])?;
    npm(&web, &["run", "--silent", "bundle", "--", &format!("--outdir={}", scripts.display())])?;
    let licences = npm(&web, &["run", "--silent", "licences"])?;
    let module = fs::read(build(project)?)?;

    let read = fs::read_to_string;
    // No text may end the element that holds it.
    let as_data = |value: Value| value.to_string().replace('<', "\\u003c");
    let parts = [
        ("style", read(project.join("src/view/page/panes.css"))? + &read(web.join("playground.css"))?),
        ("samples", as_data(json!(samples::all(project)?))),
        ("worker", as_data(json!(read(scripts.join("worker.js"))?))),
        ("module", BASE64_STANDARD.encode(module)),
        ("main", read(scripts.join("main.js"))?),
        ("licences", licences.replace('&', "&amp;").replace('<', "&lt;")),
    ];
    let mut page = read(web.join("playground.html"))?;
    // From the last, so that no part is searched for the mark of another.
    for (name, text) in parts.iter().rev() {
        page = page.replacen(&format!("/* {name} */"), text, 1);
    }
    fs::write(&args.output, &page)?;
    println!("wrote {} ({:.1} MB)", args.output.display(), page.len() as f64 / 1e6);
    Ok(())
}

/// Gives what it prints.
fn npm(web: &Path, arguments: &[&str]) -> Result<String> {
    let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    npm.args(arguments).current_dir(web).stderr(Stdio::inherit());
    let output = npm.output().map_err(|error| format!("cannot start npm: {error}"))?;
    if !output.status.success() {
        return Err(format!("`npm {}` failed", arguments.join(" ")).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

fn build(project: &Path) -> Result<PathBuf> {
    let folder = project.join("target/playground");
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(project).env("CARGO_TARGET_DIR", &folder);
    cargo.args(["rustc", "--lib", "--crate-type", "cdylib", "--profile", "playground", "--target", TARGET]);
    cargo.arg("--").arg(format!("-Clink-arg=-zstack-size={STACK_BYTES}"));
    if !cargo.status()?.success() {
        return Err(format!("the build failed; it needs `rustup target add {TARGET}`").into());
    }
    Ok(folder.join(TARGET).join("playground/tinyc.wasm"))
}
