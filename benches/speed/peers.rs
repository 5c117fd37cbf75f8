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

/// A folder with the peers' sources. Each part of the benchmark builds there what it needs.
pub struct Peers {
    pub folder: PathBuf,
}

/// What the C sources need to know of a language. They are `NAME.re` and `NAME.l`.
pub struct Lexicon {
    pub name: &'static str,
    /// The names of its tokens, in the order of their numbers.
    pub kinds: Vec<&'static str>,
}

impl Lexicon {
    pub fn tiny() -> Self {
        Self { name: "tiny", kinds: KINDS.map(TokenKind::name).to_vec() }
    }

    fn macros(&self) -> Vec<String> {
        let numbers = self.kinds.iter().enumerate().map(|(number, kind)| format!("-D{kind}={number}"));
        let padded = Vec::from_iter(self.kinds.iter().map(|kind| format!("\"{kind:<10}\"")));
        let names = format!("-DNAMES={}", padded.join(","));
        let scanner = format!("-DSCANNER=\"{}.yy.c\"", self.name);
        numbers.chain([names, scanner]).collect()
    }
}

impl Peers {
    pub fn new(folder: &Path) -> Self {
        let sources = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers"));
        for entry in sources.expect("the peers' sources") {
            let entry = entry.expect("a source");
            fs::copy(entry.path(), folder.join(entry.file_name())).expect("a copy");
        }
        Self { folder: folder.to_owned() }
    }

    /// `None` if the program is not installed.
    pub fn tool(&self, program: &str, arguments: &[&str]) -> Option<()> {
        let Ok(output) = Command::new(program).args(arguments).current_dir(&self.folder).output() else {
            println!("skipped: what needs {program}, which is not installed");
            return None;
        };
        assert!(output.status.success(), "{program}: {}", String::from_utf8_lossy(&output.stderr));
        Some(())
    }

    /// re2c's and flex's scanners, with their titles.
    pub fn scanners(&self, lexicon: &Lexicon) -> Vec<(&'static str, PathBuf)> {
        let re2c = self.with_re2c(lexicon).map(|program| ("re2c -b", program));
        let flex = self.with_flex(lexicon, "scan.c").map(|program| ("flex -Cf", program));
        re2c.into_iter().chain(flex).collect()
    }

    fn with_re2c(&self, lexicon: &Lexicon) -> Option<PathBuf> {
        self.tool("re2c", &["-b", "-o", "by_re2c.c", &format!("{}.re", lexicon.name)])?;
        self.compile("by_re2c.c", &lexicon.macros())
    }

    /// `main` is the C file that calls the scanner.
    pub fn with_flex(&self, lexicon: &Lexicon, main: &str) -> Option<PathBuf> {
        self.flex(lexicon.name)?;
        self.compile(main, &lexicon.macros())
    }

    /// A checker, from `SCANNER.l` and `PARSER.y`.
    pub fn with_bison(&self, scanner: &str, parser: &str) -> Option<PathBuf> {
        self.flex(scanner)?;
        self.tool("bison", &["-o", "by_bison.c", &format!("{parser}.y")])?;
        self.compile("by_bison.c", &[])
    }

    fn flex(&self, name: &str) -> Option<()> {
        self.tool("flex", &["-Cf", "-8", "-o", &format!("{name}.yy.c"), &format!("{name}.l")])
    }

    fn compile(&self, source: &str, macros: &[String]) -> Option<PathBuf> {
        let program = source.trim_end_matches(".c");
        let mut arguments = vec!["-O3", "-o", program, source];
        arguments.extend(macros.iter().map(String::as_str));
        self.tool("cc", &arguments)?;
        Some(self.folder.join(program))
    }

    /// Builds a program around the scanner that `tinylex gen` writes for a spec, which is named without its extension.
    pub fn generate(&self, spec: &str, backend: &str, keywords: &str) -> PathBuf {
        let program = format!("{}_{backend}_{keywords}", spec.replace('/', "_"));
        let spec = format!("{}/{spec}.lex", env!("CARGO_MANIFEST_DIR"));
        let mut tinylex = Command::new(env!("CARGO_BIN_EXE_tinylex"));
        tinylex.args(["gen", &spec, "--backend", backend, "--keywords", keywords, "-o", "scanner.rs"]);
        assert!(tinylex.current_dir(&self.folder).status().is_ok_and(|status| status.success()));
        self.rustc("harness.rs", &program, &["--cfg", backend])
    }

    pub fn re2c_from(&self, source: &str) -> Option<PathBuf> {
        self.write("real.re", source);
        self.tool("re2c", &["-b", "-o", "real_by_re2c.c", "real.re"])?;
        self.compile("real_by_re2c.c", &[])
    }

    /// It is linked with the logos that cargo has built for this benchmark.
    pub fn logos_from(&self, source: &str) -> PathBuf {
        self.write("real.rs", source);
        let benchmark = std::env::current_exe().expect("its own path");
        let libraries = benchmark.parent().and_then(Path::to_str).expect("a plain path");
        self.rustc("real.rs", "real_by_logos", &["--extern", "logos", "-L", libraries])
    }

    fn rustc(&self, source: &str, program: &str, options: &[&str]) -> PathBuf {
        let usual = ["--edition=2024", "-Copt-level=3", "-Ccodegen-units=1", "-o", program, source];
        self.tool("rustc", &[&usual, options].concat());
        self.folder.join(program)
    }

    pub fn write(&self, name: &str, text: &str) -> PathBuf {
        let path = self.folder.join(name);
        fs::write(&path, text).expect("room for the input");
        path
    }
}
