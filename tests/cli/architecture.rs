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

/// Each path that a file imports or names, such as `crate::scan::lines::Lines`, with its braces multiplied out.
fn paths_in(code: &str) -> Vec<Vec<String>> {
    let mut paths = Vec::new();
    let mut path: Vec<String> = Vec::new();
    // For each open brace, how much of the path came before it.
    let mut open = Vec::new();
    let mut rest = code;
    while let Some(first) = rest.chars().next() {
        let length = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        let (word, after) = rest.split_at(length.max(first.len_utf8()));
        rest = after;
        if length > 0 {
            path.push(word.to_owned());
            if let Some(inside) = rest.strip_prefix("::{") {
                open.push(path.len());
                rest = inside;
            } else if let Some(more) = rest.strip_prefix("::") {
                rest = more;
            } else {
                paths.push(path.clone());
                path.truncate(open.last().copied().unwrap_or(0));
            }
        } else if !first.is_whitespace() {
            if first == '}' {
                open.pop();
            }
            path.truncate(open.last().copied().unwrap_or(0));
        }
    }
    paths
}

/// `["scan", "vector"]` for `src/scan/vector/mod.rs`.
fn module_of(file: &str) -> Vec<String> {
    let path = file.trim_start_matches("src/").trim_end_matches(".rs");
    path.split('/').filter(|part| !matches!(*part, "mod" | "lib")).map(str::to_owned).collect()
}

/// The paths in each module, from the root of the crate.
fn imports() -> BTreeMap<Vec<String>, Vec<Vec<String>>> {
    let files =
        files_under("src").into_iter().filter(|file| file.ends_with(".rs") && !file.starts_with("src/bin"));
    let files = BTreeMap::from_iter(files.map(|file| (module_of(&file), file)));
    let mut imports = BTreeMap::new();
    for (module, file) in &files {
        let mut absolute = Vec::new();
        for path in paths_in(&code_of(file)).into_iter().filter(|path| path.len() > 1) {
            let supers = path.iter().take_while(|part| *part == "super").count();
            if path[0] == "crate" {
                absolute.push(path[1..].to_vec());
            } else if supers > 0 {
                absolute.push([&module[..module.len().saturating_sub(supers)], &path[supers..]].concat());
            } else if files.contains_key(&[&module[..], &path[..1]].concat()) {
                absolute.push([&module[..], &path].concat());
            }
        }
        imports.insert(module.clone(), absolute);
    }
    imports
}

/// The files and subfolders that are in a circle, or import from one. A name that a `mod.rs` takes from
/// one of its files counts as that file's.
fn circles(imports: &BTreeMap<Vec<String>, Vec<Vec<String>>>) -> Vec<String> {
    let mut uses = BTreeMap::<String, BTreeSet<String>>::new();
    for (module, paths) in imports {
        for path in paths {
            let shared = module.iter().zip(path).take_while(|(ours, theirs)| ours == theirs).count();
            let (Some(ours), Some(name)) = (module.get(shared), path.get(shared)) else { continue };
            let folder = &module[..shared];
            let passes_on = |other: &&Vec<String>| {
                other.starts_with(folder) && other.len() == shared + 2 && other.last() == Some(name)
            };
            let is_module = imports.contains_key(&path[..=shared]);
            let theirs = if is_module {
                Some(name)
            } else {
                imports[folder].iter().find(passes_on).map(|other| &other[shared])
            };
            if let Some(theirs) = theirs.filter(|&theirs| theirs != ours) {
                let full = |part: &String| format!("{}/{part}", folder.join("/"));
                uses.entry(full(ours)).or_default().insert(full(theirs));
            }
        }
    }
    // What imports nothing that is left, or is imported by nothing that is left, is in no circle.
    loop {
        let left = uses.clone();
        uses.retain(|file, used| {
            used.iter().any(|it| left.contains_key(it)) && left.values().any(|all| all.contains(file))
        });
        if uses.len() == left.len() {
            let within = |used: &BTreeSet<String>| {
                Vec::from_iter(used.iter().filter(|it| left.contains_key(*it)).cloned())
            };
            return uses.iter().map(|(file, used)| format!("{file} -> {}", within(used).join(" "))).collect();
        }
    }
}

#[test]
fn the_files_of_a_folder_do_not_import_each_other_in_a_circle() {
    let mut imports = imports();
    assert_eq!(circles(&imports), Vec::<String>::new());

    // A circle is found even when it goes through a name that `mod.rs` passes on.
    let path = |text: &str| Vec::from_iter(text.split("::").map(str::to_owned));
    imports.get_mut(&path("tiny::tree")).unwrap().push(path("tiny::Analysis"));
    assert_eq!(circles(&imports), ["tiny/analysis -> tiny/tree", "tiny/tree -> tiny/analysis"]);
}

#[test]
fn the_page_lists_every_file_with_unsafe_code() {
    let page = fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let sentence = page.split("All `unsafe` code").nth(1).unwrap().split("\n\n").next().unwrap();
    let listed = Vec::from_iter(sentence.split('`').skip(1).step_by(2).map(|place| format!("src/{place}")));
    let has_unsafe = |file: &String| {
        ["unsafe {", "unsafe fn", "unsafe impl"].iter().any(|use_| code_of(file).contains(use_))
    };
    let files = Vec::from_iter(files_under("src").into_iter().filter(has_unsafe));
    for file in &files {
        assert!(listed.iter().any(|place| file.starts_with(place)), "{file} is not listed");
    }
    for place in &listed {
        assert!(files.iter().any(|file| file.starts_with(place)), "{place} has no unsafe code");
    }
}

#[test]
fn only_the_command_line_knows_of_clap() {
    for path in files_under("src").iter().filter(|path| top_module(path) != "cli") {
        assert!(!code_of(path).contains("clap::"), "{path}");
    }
}
