//! The algorithms' steps, tabulated as the textbooks do.

use std::io::{self, Write};

use crate::automata::partition::{Group, Partition};
use crate::automata::{StateId, hopcroft, kleene, subset};
use crate::render::terminal::escaped;
use crate::view::notation;
use crate::view::text::columns;
use crate::workbench::Names;

/// The most text that one table of steps may hold.
const MAX_BYTES: usize = 16 << 20;

/// A table that is filled in while an algorithm runs.
pub struct Steps {
    title: String,
    pub rows: Vec<Vec<String>>,
    bytes: usize,
}

impl Steps {
    pub fn new(title: &str, headings: &[&str]) -> Self {
        Self {
            title: title.to_owned(),
            rows: vec![headings.iter().map(|&heading| heading.to_owned()).collect()],
            bytes: 0,
        }
    }

    /// Adds a row. Once the table is full, the row is not even made.
    pub fn add<const N: usize>(&mut self, row: impl FnOnce() -> [String; N]) {
        if self.bytes <= MAX_BYTES {
            let row = row().map(|cell| escaped(&cell).into_owned());
            self.bytes += row.iter().map(|cell| cell.len() + 2).sum::<usize>();
            self.rows.push(row.into());
        }
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", self.title)?;
        columns(out, "  ", &self.rows)?;
        if self.bytes > MAX_BYTES {
            writeln!(out, "  (the other steps are left out, because the limit is {} MiB)", MAX_BYTES >> 20)?;
        }
        writeln!(out)
    }

    pub fn for_subsets() -> Self {
        Self::new("Subset construction", &["state", "on", "move", "ε-closure", "is"])
    }

    pub fn subset(&mut self, step: subset::Step, nfa: &Names, dfa: &Names) {
        self.add(|| {
            let (from, on) = step.edge.map_or(("start".to_owned(), String::new()), |(from, on)| {
                (dfa.of(from), notation::class(on))
            });
            let is = dfa.of(step.to) + if step.is_new { " (new)" } else { "" };
            [from, on, nfa.set(step.moved.iter().copied()), nfa.set(step.closure.iter().copied()), is]
        });
    }

    pub fn for_hopcroft() -> Self {
        Self::new(
            "Hopcroft's algorithm (the error state is a group of its own)",
            &["step", "examined", "on", "action", "partition"],
        )
    }

    pub fn hopcroft(&mut self, step: hopcroft::Step, names: &Names) {
        let set = |members: &[usize]| names.set(members.iter().map(|&state| StateId::new(state)));
        let groups = |partition: &Partition, groups: &mut [Group], joint: &str| {
            groups.sort_by_cached_key(|&group| partition.members(group).iter().min().copied());
            groups.iter().map(|&group| set(partition.members(group))).collect::<Vec<_>>().join(joint)
        };
        let all = |partition: &Partition| groups(partition, &mut Vec::from_iter(partition.groups()), " ");
        let number = (self.rows.len() - 1).to_string();
        self.add(|| match step {
            hopcroft::Step::Initial(partition) => {
                [number, String::new(), String::new(), "group by what is accepted".to_owned(), all(partition)]
            }
            hopcroft::Step::Split { partition, examined, on, mut halves } => [
                number,
                set(examined),
                notation::class(on),
                format!("split {}", groups(partition, &mut halves, " from ")),
                all(partition),
            ],
        });
    }

    pub fn for_kleene() -> Self {
        Self::new(
            "Kleene's construction: R(i,j) after each round, where it is not ∅",
            &["paths", "i", "j", "R(i,j)"],
        )
    }

    pub fn kleene(&mut self, round: kleene::Round, names: &Names, is_formal: bool) {
        let mut heading =
            round.through.map_or("direct".to_owned(), |k| format!("also through {}", names.of(k)));
        while self.bytes <= MAX_BYTES
            && let Some((i, j, pattern)) = round.entries.next()
        {
            self.add(|| {
                [
                    std::mem::take(&mut heading),
                    names.of(i),
                    names.of(j),
                    notation::pattern(&pattern, is_formal),
                ]
            });
        }
    }
}
