//! The patterns in `lang/tests`, from which typed programs are written.
//!
//! A line `[rule] what it tests` starts one alternative of a rule, and its text follows. With no text, the rest
//! of that line is the text. `[rule 6]` is used six times. In a text:
//!
//! | Written | Means |
//! |---|---|
//! | `@sum` | An alternative of that rule. Each is used here before any is used twice |
//! | `@op=comparison`, and later `@op` | The same choice again |
//! | `#2..9`, `#n=2..9`, and later `#n` | A number from 2 to 9, and the same one again |
//! | `# `, with its blank | Itself, as PL/0 needs it |
//! | `$a` | A name, the same throughout a program. `$f` and `$g` are verbs, and `$t` to `$w` plurals. `{}` ends it |
//! | `?a ` at the start of a line | The line is there only if another uses `$a` |
//! | `< ` at the start of a line | A line of the program's input |

use std::collections::HashMap;

use super::Program;
use super::chooser::{Coverage, Random};
use super::words::{self, NOUNS, PLURALS, VERBS};

pub struct Alternative {
    pub rule: &'static str,
    pub times: usize,
    about: &'static str,
    lines: Vec<&'static str>,
}

/// A place in an alternative: its number, its line, and an offset in that.
type Place = (usize, usize, usize);

pub struct Patterns {
    pub alternatives: Vec<Alternative>,
    pub coverage: Coverage<Place>,
}

/// One program as it is being written.
#[derive(Default)]
struct Draft {
    about: Vec<&'static str>,
    input: Vec<String>,
    /// What `#n` and `@op` stand for.
    bound: HashMap<&'static str, String>,
}

impl Patterns {
    pub fn read(text: &'static str) -> Self {
        let mut alternatives: Vec<Alternative> = Vec::new();
        for line in text.lines().filter(|line| !line.starts_with("----")) {
            if let Some((heading, about)) = line.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
                let (rule, times) = heading.split_once(' ').unwrap_or((heading, "1"));
                let times = times.parse().expect("a count follows the rule");
                alternatives.push(Alternative { rule, times, about: about.trim(), lines: Vec::new() });
            } else if let Some(last) = alternatives.last_mut() {
                last.lines.push(line);
            }
        }
        for alternative in &mut alternatives {
            while alternative.lines.pop_if(|line| line.is_empty()).is_some() {}
            if alternative.lines.is_empty() {
                alternative.lines.push(std::mem::take(&mut alternative.about));
            }
        }
        Self { alternatives, coverage: Coverage::new() }
    }

    /// The numbers of a rule's alternatives.
    pub fn of_rule(&self, rule: &str) -> Vec<usize> {
        (0..self.alternatives.len()).filter(|&number| self.alternatives[number].rule == rule).collect()
    }

    pub fn program(&mut self, alternative: usize, random: &mut Random) -> Program {
        let mut draft = Draft::default();
        let text = self.expand(alternative, &mut draft, random);
        let mut lines = without_unused(&text, &text);
        if let Some(main) =
            lines.iter().position(|line| line.starts_with("void main")).filter(|&main| main > 0)
            && !lines[main - 1].is_empty()
            && !lines[main].contains("){")
        {
            lines.insert(main, "");
        }
        let input =
            without_unused(&draft.input.join("\n"), &text).iter().map(|line| format!("{line}\n")).collect();
        Program {
            text: with_names(&lines.join("\n"), random) + "\n",
            input,
            about: draft.about.join(" "),
            has_hard_tokens: false,
        }
    }

    fn expand(&mut self, number: usize, draft: &mut Draft, random: &mut Random) -> String {
        let Alternative { about, ref lines, .. } = self.alternatives[number];
        if !about.is_empty() {
            draft.about.push(about);
        }
        let mut expanded = Vec::new();
        for (line_number, line) in lines.clone().into_iter().enumerate() {
            let text = self.expand_line(line, (number, line_number), draft, random);
            match text.split_once("< ").filter(|(before, _)| before.is_empty() || is_condition(before)) {
                Some((condition, input)) => draft.input.push(format!("{condition}{input}")),
                None => expanded.push(text),
            }
        }
        expanded.join("\n")
    }

    fn expand_line(
        &mut self,
        line: &'static str,
        at: (usize, usize),
        draft: &mut Draft,
        random: &mut Random,
    ) -> String {
        let indent = &line[..line.len() - line.trim_start().len()];
        let mut text = String::new();
        let mut rest = line;
        while let Some(sign) = rest.find(['@', '#']) {
            text += &rest[..sign];
            let is_number = rest[sign..].starts_with('#');
            rest = &rest[sign + 1..];
            if is_number && (rest.is_empty() || rest.starts_with(' ')) {
                text.push('#');
                continue;
            }
            let mut word = take(&mut rest, char::is_alphabetic);
            if let Some(earlier) = draft.bound.get(word) {
                text += earlier;
                continue;
            }
            let mut binding = None;
            if let Some(after) = rest.strip_prefix('=') {
                rest = after;
                binding = Some(word);
                word = take(&mut rest, char::is_alphabetic);
            }
            let value = if is_number {
                number_in_range(&mut rest, random)
            } else {
                let place = (at.0, at.1, line.len() - rest.len());
                let chosen = self
                    .coverage
                    .rarest(place, &self.of_rule(word), random)
                    .expect("the rule has alternatives");
                self.coverage.note(place, chosen);
                self.expand(chosen, draft, random).replace('\n', &format!("\n{indent}"))
            };
            text += &value;
            draft.bound.extend(binding.map(|name| (name, value)));
        }
        text + rest
    }
}

fn take<'t>(rest: &mut &'t str, is_wanted: impl Fn(char) -> bool) -> &'t str {
    let (taken, after) = rest.split_at(rest.find(|c| !is_wanted(c)).unwrap_or(rest.len()));
    *rest = after;
    taken
}

/// Takes `2..9`.
fn number_in_range(rest: &mut &str, random: &mut Random) -> String {
    let low: usize = take(rest, |c| c.is_ascii_digit()).parse().expect("a range starts with a number");
    take(rest, |c| c == '.');
    let high: usize = take(rest, |c| c.is_ascii_digit()).parse().expect("a range ends with a number");
    (low + random.below(high - low + 1)).to_string()
}

/// `?a `
fn is_condition(text: &str) -> bool {
    text.strip_prefix('?')
        .and_then(|rest| rest.strip_suffix(' '))
        .is_some_and(|name| name.chars().all(char::is_alphabetic))
}

/// The lines of `text`, less those whose condition does not hold in `program`.
fn without_unused<'t>(text: &'t str, program: &str) -> Vec<&'t str> {
    let unconditional = program.lines().filter(|line| !line.starts_with('?'));
    let names = unconditional
        .flat_map(|line| line.split('$').skip(1))
        .map(|mut after| take(&mut after, char::is_alphabetic));
    let used = Vec::from_iter(names);
    let kept = |line: &'t str| match line.strip_prefix('?').and_then(|rest| rest.split_once(' ')) {
        Some((name, rest)) if used.contains(&name) => Some(rest),
        Some(_) => None,
        None => Some(line),
    };
    text.lines().filter_map(kept).collect()
}

fn with_names(text: &str, random: &mut Random) -> String {
    let mut unused = [NOUNS, PLURALS, VERBS].map(words::list);
    let mut names = HashMap::new();
    let mut parts = text.split('$');
    let mut named = parts.next().unwrap_or_default().to_owned();
    for mut part in parts {
        let key = take(&mut part, char::is_alphabetic);
        let [nouns, plurals, verbs] = &mut unused;
        let pool = match key.chars().next() {
            Some('f' | 'g') => verbs,
            Some('t'..='w') => plurals,
            Some(_) => nouns,
            None => {
                named += &format!("${part}");
                continue;
            }
        };
        named += names.entry(key).or_insert_with(|| pool.swap_remove(random.below(pool.len())));
        named += part.strip_prefix("{}").unwrap_or(part);
    }
    named
}
