//! Names from a spec, made into distinct Rust identifiers.

use indexmap::IndexSet;

const RESERVED: &str = "_ Self abstract as async await become box break const continue crate do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return \
    self static struct super trait true try type typeof unsafe unsized use virtual where while yield";

pub struct Names(IndexSet<String>);

impl Names {
    /// A name stays as it is if it can. `type` becomes `type_`, and flex's `'+'` becomes `CHAR_2B`.
    pub fn of<'a>(names: impl Iterator<Item = &'a String> + Clone) -> Self {
        let originals: IndexSet<&str> = names.clone().map(String::as_str).collect();
        let mut identifiers = IndexSet::new();
        for name in names {
            let mut identifier = spell(name);
            while identifiers.contains(&identifier)
                || RESERVED.split(' ').any(|word| word == identifier)
                || (identifier != *name && originals.contains(identifier.as_str()))
            {
                identifier.push('_');
            }
            identifiers.insert(identifier);
        }
        Self(identifiers)
    }

    pub fn get(&self, index: usize) -> &str {
        &self.0[index]
    }

    pub fn iter(&self) -> impl Iterator<Item = &String> {
        self.0.iter()
    }
}

fn spell(name: &str) -> String {
    let (prefix, rest) = match name.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
        Some(character) => ("CHAR_", character),
        None if name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') => ("", name),
        None => ("TOKEN_", name),
    };
    let spelt = rest.chars().map(|c| {
        if c.is_ascii_alphanumeric() || c == '_' { c.to_string() } else { format!("{:X}", u32::from(c)) }
    });
    prefix.to_owned() + &spelt.collect::<String>()
}
