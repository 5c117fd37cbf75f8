//! The samples that the playground offers: those in `samples`, and those in `samples.json`.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use serde::Deserialize;
use serde_json::{Value, json};
use walkdir::WalkDir;

use crate::Result;

/// The folders of `samples`, each with its language and that language's title.
const FOLDERS: [[&str; 3]; 5] = [
    ["tiny", "tiny", "TINY"],
    ["cminus", "cminus", "C-Minus"],
    ["pascal", "pascal", "Pascal"],
    ["tinyplus", "tiny+", "TINY+"],
    ["pl0", "pl0", "PL/0"],
];

/// Each list's entries start with a name, and end with a text to parse or to match.
#[derive(Deserialize)]
struct Listed {
    /// For the programs that do not say "Given ..., prints" in a comment.
    inputs: HashMap<String, String>,
    grammars: Vec<[String; 3]>,
    languages: Vec<[String; 4]>,
    patterns: Vec<[String; 3]>,
}

pub fn all(project: &Path) -> Result<Vec<Value>> {
    let listed: Listed = serde_json::from_str(include_str!("samples.json"))?;
    let mut samples = Vec::new();
    let mut add = |tab, group: &str, name: &str, work| {
        samples.push(json!({ "tab": tab, "group": group, "name": name, "work": work }))
    };
    for [folder, language, title] in FOLDERS {
        for file in WalkDir::new(project.join("samples").join(folder)).min_depth(1).sort_by_file_name() {
            let file = file?;
            let name = file.file_name().to_string_lossy();
            if file.file_type().is_file() && !name.starts_with('.') {
                let source = fs::read_to_string(file.path())?;
                let language = if source.contains("options: --std iso") { "iso" } else { language };
                let stated =
                    source.split_once("Given ").and_then(|(_, rest)| Some(rest.split_once(", prints")?.0));
                let input = stated.or(listed.inputs.get(&*name).map(String::as_str)).unwrap_or_default();
                add(
                    "program",
                    title,
                    &name,
                    json!({ "language": language, "allow": "", "editor": source, "input": input }),
                );
            }
        }
    }
    for [name, grammar, sentence] in &listed.grammars {
        add(
            "grammar",
            "From the textbooks",
            name,
            json!({ "grammar": grammar, "spec": "", "parser": "", "sentence": sentence }),
        );
    }
    for [name, grammar, spec, sentence] in &listed.languages {
        let grammar = fs::read_to_string(project.join(grammar))?;
        let spec = fs::read_to_string(project.join(spec))?;
        add(
            "grammar",
            "Whole languages",
            name,
            json!({ "grammar": grammar, "spec": spec, "parser": "", "sentence": sentence }),
        );
    }
    for [name, pattern, text] in &listed.patterns {
        add("pattern", "Patterns", name, json!({ "pattern": pattern, "text": text }));
    }
    Ok(samples)
}
