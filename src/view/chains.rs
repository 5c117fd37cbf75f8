//! The hash table's buckets and chains.
//!
//! Entries of closed scopes are shown where they were, with their scope numbers negated.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde_json::{Value, json};

use crate::diagnostic::counted;
use crate::outline::{Symbol, Symbols};
use crate::render::terminal::escaped;
use crate::symtab::Hashing;

/// The chains that are not empty, by bucket, each with its newest entry first.
pub fn of<'a, 't>(
    symbols: &'a [Symbol<'t>],
    hashing: Hashing,
) -> BTreeMap<usize, Vec<(usize, &'a Symbol<'t>)>> {
    let mut chains: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (location, symbol) in symbols.iter().enumerate().rev() {
        chains.entry(hashing.bucket(symbol.name)).or_default().push((location, symbol));
    }
    chains
}

fn scope_number(table: &Symbols, symbol: &Symbol) -> isize {
    let number = symbol.scope.index();
    if table.scopes[number].depth > 0 { -(number as isize) } else { number as isize }
}

pub fn text(out: &mut dyn Write, table: &Symbols) -> io::Result<()> {
    let chains = of(&table.symbols, table.hashing);
    writeln!(out, "bucket  chain, newest first, with scope numbers")?;
    for (bucket, chain) in &chains {
        let entry = |&(_, symbol): &(usize, &Symbol)| {
            format!("{} ({})", escaped(symbol.name), scope_number(table, symbol))
        };
        writeln!(out, "{bucket:>6}  {}", chain.iter().map(entry).collect::<Vec<_>>().join(" -> "))?;
    }
    let names = table.symbols.len();
    let buckets = table.hashing.buckets;
    let longest = chains.values().map(Vec::len).max().unwrap_or(0);
    let probes: usize = chains.values().map(|chain| chain.len() * (chain.len() + 1) / 2).sum();
    writeln!(
        out,
        "\n{}: {} in {} of {}",
        table.hashing.function.name(),
        counted(names, "name"),
        chains.len(),
        counted(buckets, "bucket")
    )?;
    let load = names as f64 / buckets as f64;
    let mean = probes as f64 / names.max(1) as f64;
    writeln!(out, "load {load:.2}, longest chain {longest}, {mean:.2} comparisons to find a name on average")
}

pub fn json(table: &Symbols) -> Value {
    let entry =
        |(_, symbol): (usize, &Symbol)| json!({ "name": symbol.name, "scope": scope_number(table, symbol) });
    let mut buckets = Vec::new();
    for (bucket, chain) in of(&table.symbols, table.hashing) {
        buckets.push(json!({ "bucket": bucket, "chain": Value::from_iter(chain.into_iter().map(entry)) }));
    }
    json!({ "hash": table.hashing.function.name(), "size": table.hashing.buckets, "buckets": buckets })
}
