//! The bytecode as text, for `--emit bytecode`.

use super::machine::code::{Op, Program};
use crate::Lines;
use crate::backend::Listing;
use crate::real::{Precision, text};

/// One instruction a line, under a heading for each routine and a comment for each line of the source.
pub fn lines(program: &Program, source: &str) -> Listing {
    let source_lines = Lines::new(source);
    let mut routines = Vec::from_iter(program.routines.iter().enumerate());
    routines.sort_by_key(|(_, routine)| routine.start);
    let mut routines = routines.into_iter().peekable();
    let mut native_names = program.native_names.iter();

    let mut lines = Listing::default();
    let mut last_source_line = None;
    for (location, (op, site)) in program.code.iter().zip(&program.sites).enumerate() {
        let mut add = |text: String| lines.add(site.span, text);
        while let Some((number, routine)) =
            routines.next_if(|(_, routine)| routine.start as usize <= location)
        {
            add(format!("routine {number} {}", routine.name).trim_end().to_owned());
        }
        let source_line = source_lines.line(site.span.start());
        if last_source_line.replace(source_line) != Some(source_line) {
            add(format!("        ; line {source_line}"));
        }
        let mut name = || native_names.next().map_or("", String::as_str);
        let instruction = match *op {
            Op::Native { at, .. } => format!("Native {} at={at}", name()),
            Op::Lenient { at, .. } => format!("Lenient {} at={at}", name()),
            Op::ExtendedConstant { d, value } => {
                format!(
                    "ExtendedConstant d={d} value={}",
                    text::written(value, Precision::Extended, None, None).trim()
                )
            }
            // `Add { d: 4, a: 5, b: 6 }` becomes `Add d=4 a=5 b=6`.
            _ => format!("{op:?}").replace(" {", "").replace(" }", "").replace(": ", "=").replace(',', ""),
        };
        add(format!("{location:6}  {instruction}"));
    }
    lines
}
