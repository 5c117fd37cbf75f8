//! The rules about imports that docs/architecture.md states.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use crate::support::{files_under, root};

/// The code of a file, without its comments and its unit tests.
fn code_of(path: &str) -> String {
    let text = fs::read_to_string(root().join(path)).unwrap();
    let lines = text.lines().take_while(|line| *line != "mod tests {");
    lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
}

/// The names that follow `prefix` in `code`: `a` in `crate::a::B`, and both in `crate::{a, b}`.
fn names_after(prefix: &str, code: &str) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for rest in code.split(prefix).skip(1) {
        let paths = match rest.strip_prefix('{') {
            Some(list) => list.split(';').next().unwrap().split(',').collect(),
            None => vec![rest],
        };
        for path in paths {
            names
                .insert(path.trim_start().chars().take_while(|&c| c.is_alphanumeric() || c == '_').collect());
        }
    }
    names
}

/// `tiny` for `src/tiny/parser.rs`, and `driver` for `src/driver.rs`.
fn top_module(path: &str) -> &str {
    path.strip_prefix("src/").unwrap().split(['/', '.']).next().unwrap()
}

/// Each top-level module with its row in the table of folders.
fn rows_of_the_table() -> BTreeMap<String, usize> {
    let page = fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let mut rows = BTreeMap::new();
    for (row, line) in page.lines().filter(|line| line.starts_with("| `src/")).enumerate() {
        let first_cell = line.split('|').nth(1).unwrap();
        rows.extend(names_after("`src/", first_cell).into_iter().map(|module| (module, row)));
    }
    rows
}

#[test]
fn a_folder_imports_only_from_those_above_it() {
    let rows = rows_of_the_table();
    for path in files_under("src").iter().filter(|path| path.ends_with(".rs") && *path != "src/lib.rs") {
        let module = top_module(path);
        let row = rows.get(module).unwrap_or_else(|| panic!("docs/architecture.md does not list {module}"));
        for imported in names_after("crate::", &code_of(path)) {
            let is_above = imported == module || rows.get(&imported).is_none_or(|other| other < row);
            assert!(is_above, "{path} imports {imported}, which is not above it");
        }
    }
}

#[test]
fn the_files_of_a_folder_do_not_import_each_other_in_a_circle() {
    let mut imports = BTreeMap::new();
    for path in files_under("src").iter().filter(|path| !path.ends_with("/mod.rs")) {
        let Some((folder, _)) = path.strip_suffix(".rs").and_then(|path| path.rsplit_once('/')) else {
            continue;
        };
        let siblings = names_after("super::", &code_of(path));
        imports
            .insert(path.clone(), Vec::from_iter(siblings.iter().map(|name| format!("{folder}/{name}.rs"))));
    }
    // Files that import nothing that is left are taken away, until only circles and their users remain.
    loop {
        let left: BTreeSet<String> = imports.keys().cloned().collect();
        imports.retain(|_, imported| imported.iter().any(|file| left.contains(file)));
        if imports.len() == left.len() {
            break;
        }
    }
    assert!(imports.is_empty(), "some of these form a circle: {:?}", imports.keys());
}

#[test]
fn only_the_command_line_knows_of_clap() {
    for path in files_under("src").iter().filter(|path| top_module(path) != "cli") {
        assert!(!code_of(path).contains("clap::"), "{path}");
    }
}
