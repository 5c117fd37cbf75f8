//! Writing a scanner's tables into `lang/self/front.pas`, between the marks that it has for them.

use std::collections::HashSet;

use crate::lexgen::Compiled;
use crate::lexgen::spec::KindId;
use crate::lexgen::tables::OwnedTables;
use crate::scan::tables::ERROR_STATE;

/// The start condition that the program scans in.
const CONDITION: &str = "ISO";
/// Its type `word` has room for this many characters.
const WORD: usize = 9;
const LINE_WIDTH: usize = 100;

/// `program` with each `{ generated: part }` ... `{ end }` made anew, if it and the spec have what that takes.
pub fn refreshed(program: &str, compiled: &Compiled) -> Option<String> {
    let spec = &compiled.spec;
    let machine = &compiled.machine;
    let owned = OwnedTables::of(&machine.dfa);
    let tables = owned.borrow();
    let words = Vec::from_iter(machine.keywords.words.values());
    let (slots, multiplier) =
        small_perfect_hash(&Vec::from_iter(words.iter().map(|(word, _)| word.as_str())))?;
    let kind = |kind: KindId| format!("{}Token", spec.kinds[kind.index()].to_lowercase());
    let kinds = || (0..spec.kinds.len()).map(KindId::new);

    let sizes = [
        ("startState", machine.conditions[spec.conditions.get_index_of(CONDITION)?].start as usize),
        ("lastState", tables.accept.len() - 1),
        ("lastClass", tables.classes - 1),
        ("otherClasses", tables.other_class.len()),
        ("lastSlot", slots - 1),
        ("multiplier", multiplier),
    ];
    let sizes = filled(sizes.map(|(name, value)| format!("{name} = {value};")));
    let names = kinds().map(|id| kind(id) + ",");
    let enumeration =
        filled(["kind = (".to_owned()].into_iter().chain(names).chain(["endOfText );".to_owned()]));

    let ascii =
        runs(tables.ascii_class).map(|(first, last, class)| format!("classify({first}, {last}, {class});"));
    let others = tables
        .other_class
        .iter()
        .map(|&(first, class)| format!("classify({}, maxint, {class});", u32::from(first)));
    let edges = tables.transition.chunks(tables.classes).enumerate().flat_map(|(state, row)| {
        runs(row)
            .filter(|&(.., to)| to != ERROR_STATE)
            .map(move |(first, last, to)| format!("edge({state}, {first}, {last}, {to});"))
    });
    let ends = tables.accept.iter().enumerate().filter_map(|(state, action)| {
        let action = machine.actions[(*action)? as usize];
        let what =
            if action.may_be_keyword { "mayBeKeyword" } else { action.kind.map_or("skip", |_| "accept") };
        Some(format!("ends({state}, {what}, {});", kind(action.kind.unwrap_or(spec.error))))
    });
    let keywords = words.iter().map(|(word, id)| {
        format!("keyword({}, '{word:WORD$}', {});", slot_of(word, slots, multiplier), kind(*id))
    });
    let spellings =
        kinds().map(|id| format!("kindName[{}] := '{:WORD$}';", kind(id), spec.kinds[id.index()]));
    let calls =
        [filled(ascii.chain(others)), filled(edges), filled(ends), filled(keywords), filled(spellings)]
            .join("\n");

    [("sizes", sizes), ("kinds", enumeration), ("tables", calls)].into_iter().try_fold(
        program.to_owned(),
        |text, (part, new)| {
            let mark = format!("{{ generated: {part} }}\n");
            let (before, rest) = text.split_once(&mark)?;
            Some(format!("{before}{mark}{new}{}", &rest[rest.find("  { end }")?..]))
        },
    )
}

/// The first index, the last index and the value of each run of equal values.
fn runs(values: &[u32]) -> impl Iterator<Item = (usize, usize, u32)> {
    values.chunk_by(|a, b| a == b).scan(0, |next, run| {
        let first = std::mem::replace(next, *next + run.len());
        Some((first, *next - 1, run[0]))
    })
}

/// As many items to a line as fit.
fn filled(items: impl IntoIterator<Item = String>) -> String {
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut().filter(|line| line.len() + item.len() < LINE_WIDTH) {
            Some(line) => line.extend([" ", &item]),
            None => lines.push(format!("  {item}")),
        }
    }
    lines.join("\n") + "\n"
}

fn slot_of(word: &str, slots: usize, multiplier: usize) -> usize {
    word.bytes().fold(0, |slot, byte| (slot * multiplier + usize::from(byte)) % slots)
}

/// The fewest slots, and a multiplier for them. The usual hash needs 64 bits, which standard Pascal lacks.
fn small_perfect_hash(words: &[&str]) -> Option<(usize, usize)> {
    let mut candidates =
        (words.len()..1_000).flat_map(|slots| (1..slots).map(move |multiplier| (slots, multiplier)));
    candidates.find(|&(slots, multiplier)| {
        let mut taken = HashSet::new();
        words.iter().all(|word| taken.insert(slot_of(word, slots, multiplier)))
    })
}
