//! Scanners from ordinary specs, on text from Debian's packages, beside re2c and logos.

use std::fs;

use walkdir::WalkDir;

use crate::peers::Peers;
use crate::programs::SIZE;
use crate::race::{contestant, race};
use crate::scanners::{apart, slower_engines};
use crate::spec::Spec;

/// Each spec with the package that has its text, the folder of that, and the files' extension.
const TEXTS: [(&str, &str, &str, &str); 6] = [
    ("c", "libc6-dev", "/usr/include", "h"),
    ("json", "rust-web-src", "/usr/src", "json"),
    ("rust", "rust-web-src", "/usr/src", "rs"),
    ("pascal", "fpc-source", "/usr/share/fpcsrc", "pas"),
    ("python", "libpython3-stdlib", "/usr/lib/python3.11", "py"),
    ("lua", "neovim-runtime", "/usr/share/nvim", "lua"),
];

/// No one file may decide the result.
const MAX_FILE_SIZE: usize = SIZE / 32;

fn files(folder: &str, extension: &str) -> Vec<String> {
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter().flatten();
    let named = entries.filter(|entry| entry.path().extension().is_some_and(|own| own == extension));
    let texts = named.filter_map(|entry| fs::read_to_string(entry.path()).ok());
    let mut size = 0;
    let has_room = |text: &String| {
        size += text.len();
        size <= SIZE
    };
    texts.filter(|text| text.len() <= MAX_FILE_SIZE && !text.contains('\0')).take_while(has_room).collect()
}

fn on_one_line(json: &str) -> Option<String> {
    Some(serde_json::from_str::<serde_json::Value>(json).ok()?.to_string())
}

pub fn scan(peers: &Peers) {
    for (name, package, folder, extension) in TEXTS {
        let files = files(folder, extension);
        if files.is_empty() {
            println!("skipped: what needs {package}, which is not installed");
            continue;
        }
        let path = format!("benches/specs/{name}");
        let spec = Spec::read(
            &fs::read_to_string(format!("{}/{path}.lex", env!("CARGO_MANIFEST_DIR"))).expect("the spec"),
        );
        let mut programs = vec![("tinylex gen", peers.generate(&path, "vector", "hash"))];
        programs.extend(peers.re2c_from(&spec.for_re2c()).map(|program| ("re2c -b", program)));
        programs.push(("logos", peers.logos_from(&spec.for_logos())));
        programs.push(("tinylex gen --backend direct", peers.generate(&path, "direct", "hash")));

        let mut texts = vec![(name.to_owned(), files.join("\n"))];
        if name == "json" {
            texts.push((
                "json_on_one_line".to_owned(),
                files.iter().filter_map(|file| on_one_line(file)).collect(),
            ));
        }
        for (title, text) in texts {
            let input = &peers.write(&format!("{title}.txt"), &text);
            let mut contestants = Vec::from_iter(
                programs.iter().map(|(name, program)| contestant(*name, move || apart(program, input, None))),
            );
            contestants.extend(slower_engines(&programs[0].1, input));
            race(&format!("Scanning {} bytes of real {title}", text.len()), text.len(), contestants);
        }
    }
}
