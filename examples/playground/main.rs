//! Builds the playground: one HTML file that holds the library, the samples and the page.
//!
//! ```sh
//! rustup target add wasm32-unknown-unknown
//! cargo run --example playground -- playground.html
//! ```

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs};

use base64::prelude::*;
use clap::Parser;
use serde_json::json;
use walkdir::WalkDir;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const TARGET: &str = "wasm32-unknown-unknown";
/// Larger than any browser's own stack, so that the browser's runs out first.
const STACK_BYTES: usize = 16 << 20;

/// The folders of `samples`, each with its language.
const SAMPLES: [(&str, &str); 5] =
    [("tiny", "tiny"), ("pascal", "pascal"), ("tinyplus", "tiny+"), ("cminus", "cminus"), ("pl0", "pl0")];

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
    let module = build(project)?;
    let data = json!({
        "module": BASE64_STANDARD.encode(fs::read(module)?),
        "worker": include_str!("worker.js"),
        "samples": samples(project)?,
    });
    let style = [include_str!("../../src/view/page/page.css"), include_str!("playground.css")].concat();
    let script = [
        include_str!("../../src/view/page/page.js"),
        include_str!("../../src/view/page/tree.js"),
        include_str!("playground.js"),
    ];
    let page = include_str!("playground.html")
        .replacen("/* style */", &style, 1)
        .replacen("/* start */", include_str!("start.js"), 1)
        .replacen("/* page */", &script.concat(), 1)
        // No sample may end the element that holds it.
        .replacen("/* data */", &data.to_string().replace('<', "\\u003c"), 1);
    fs::write(&args.output, &page)?;
    println!("wrote {} ({:.1} MB)", args.output.display(), page.len() as f64 / 1e6);
    Ok(())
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

fn samples(project: &Path) -> Result<Vec<serde_json::Value>> {
    let mut samples = Vec::new();
    for (folder, language) in SAMPLES {
        for file in WalkDir::new(project.join("samples").join(folder)).min_depth(1).sort_by_file_name() {
            let file = file?;
            let name = file.file_name().to_string_lossy();
            if file.file_type().is_file() && !name.starts_with('.') {
                let source = fs::read_to_string(file.path())?;
                let language = if source.contains("options: --std iso") { "iso" } else { language };
                samples.push(json!({ "name": name, "language": language, "source": source }));
            }
        }
    }
    Ok(samples)
}
