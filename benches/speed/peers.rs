//! Building the peers that are written for re2c, flex and bison, and the scanners that tinylex writes.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tinyc::tiny::TokenKind::{self, *};

/// In the order of their numbers.
#[rustfmt::skip]
const KINDS: [TokenKind; 21] = [
    IF, THEN, ELSE, END, REPEAT, UNTIL, READ, WRITE, ID, NUM, ASSIGN, EQ, LT, PLUS, MINUS, TIMES, OVER, LPAREN, RPAREN, SEMI, ERROR,
];

/// The programs that could be built.
pub struct Peers {
    pub folder: PathBuf,
    pub re2c_scanner: Option<PathBuf>,
    pub flex_scanner: Option<PathBuf>,
    pub flex_printer: Option<PathBuf>,
    pub bison_checker: Option<PathBuf>,
}

/// `None` if the program is not installed.
fn run_in(folder: &Path, program: &str, arguments: &[&str]) -> Option<()> {
    let Ok(output) = Command::new(program).args(arguments).current_dir(folder).output() else {
        println!("skipped: what needs {program}, which is not installed");
        return None;
    };
    assert!(output.status.success(), "{program}: {}", String::from_utf8_lossy(&output.stderr));
    Some(())
}

impl Peers {
    pub fn tool(&self, program: &str, arguments: &[&str]) -> Option<()> {
        run_in(&self.folder, program, arguments)
    }
    pub fn build(folder: &Path) -> Self {
        for entry in
            fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers")).expect("the peers' sources")
        {
            let entry = entry.expect("a source");
            fs::copy(entry.path(), folder.join(entry.file_name())).expect("a copy");
        }
        let run = |program: &str, arguments: &[&str]| run_in(folder, program, arguments);
        let mut macros: Vec<String> =
            KINDS.iter().map(|&kind| format!("-D{}={}", kind.name(), kind as usize)).collect();
        macros.push(format!("-DNAMES={}", KINDS.map(|kind| format!("\"{:<10}\"", kind.name())).join(",")));
        macros.push("-DSCANNER=\"tiny.yy.c\"".to_owned());
        let macros: Vec<&str> = macros.iter().map(String::as_str).collect();
        let compile = |source: &str, macros: &[&str]| {
            let program = source.replace(".c", "");
            run("cc", &[&["-O3", "-o", &program, source], macros].concat()).map(|()| folder.join(program))
        };

        let flex = run("flex", &["-Cf", "-8", "-o", "tiny.yy.c", "tiny.l"]);
        Self {
            folder: folder.to_owned(),
            re2c_scanner: run("re2c", &["-b", "-o", "by_re2c.c", "scan.re"])
                .and_then(|()| compile("by_re2c.c", &macros)),
            flex_scanner: flex.and_then(|()| compile("scan.c", &macros)),
            flex_printer: flex.and_then(|()| compile("print.c", &macros)),
            bison_checker: flex
                .and(run("bison", &["-o", "check.c", "check.y"]))
                .and_then(|()| compile("check.c", &[])),
        }
    }

    /// Builds a program around the scanner that `tinylex gen` writes for one of the specs in `lang/`.
    pub fn generate(&self, language: &str, backend: &str, keywords: &str) -> PathBuf {
        let spec = format!("{}/lang/{language}.lex", env!("CARGO_MANIFEST_DIR"));
        let program = format!("{language}_{backend}_{keywords}");
        let mut tinylex = Command::new(env!("CARGO_BIN_EXE_tinylex"));
        tinylex.args(["gen", &spec, "--backend", backend, "--keywords", keywords, "-o", "scanner.rs"]);
        let mut rustc = Command::new("rustc");
        rustc.args([
            "--edition=2024",
            "-Copt-level=3",
            "-Ccodegen-units=1",
            "--cfg",
            backend,
            "-o",
            &program,
            "harness.rs",
        ]);
        for mut command in [tinylex, rustc] {
            assert!(
                command.current_dir(&self.folder).status().is_ok_and(|status| status.success()),
                "{command:?}"
            );
        }
        self.folder.join(program)
    }

    pub fn write(&self, name: &str, text: &str) -> PathBuf {
        let path = self.folder.join(name);
        fs::write(&path, text).expect("room for the input");
        path
    }
}
