//! The scanner's three tables, laid out to be read.

use super::Emitter;
use super::code::{char_literal, line};
use crate::lexgen::tables::OwnedTables;
use crate::scan::tables::ERROR_STATE;

impl Emitter<'_> {
    pub(super) fn tables(&mut self) {
        let machine = &self.compiled.machine;
        let owned = OwnedTables::of(&machine.dfa);
        let tables = owned.borrow();
        let width = machine.dfa.states.len().max(tables.classes).to_string().len();
        let row = |cells: &[u32]| -> String {
            let cell = |&cell: &u32| {
                if cell == ERROR_STATE { format!(" {:>width$},", "X") } else { format!(" {cell:>width$},") }
            };
            cells.iter().map(cell).collect()
        };

        self.code.text("const X: u32 = ERROR_STATE;\n\nconst TABLES: Tables = Tables {\n// Character to class.\nascii_class: &[");
        for (index, cells) in tables.ascii_class.chunks(16).enumerate() {
            let shown: String = (16 * index as u8..)
                .take(16)
                .map(|byte| if byte.is_ascii_graphic() { char::from(byte) } else { ' ' })
                .collect();
            let comment = format!("// {:#04x} {shown}", 16 * index);
            self.code.verbatim(&format!("{} {}", &row(cells)[1..], comment.trim_end()));
        }
        self.code.text("],\nother_class: &[");
        self.code.list(
            tables.other_class.iter().map(|&(first, class)| format!("({}, {class})", char_literal(first))),
        );

        line!(self.code, "],\nclasses: {},\n// State and class to state.\ntransition: &[", tables.classes);
        let classes: Vec<u32> = (0..tables.classes as u32).collect();
        self.code.verbatim(&format!("// {:width$}   {}", "", row(&classes).replace(',', " ").trim_end()));
        for (state, cells) in tables.transition.chunks(tables.classes).enumerate() {
            self.code.verbatim(&format!("/* {state:>width$} */{}", row(cells)));
        }

        self.code.text("],\n// State to action, and so to token.\naccept: &[");
        for (state, &action) in tables.accept.iter().enumerate() {
            let kind = action.map(|action| machine.actions[action as usize].kind);
            let comment =
                kind.map(|kind| format!(" // {}", kind.map_or("skip", |kind| self.kinds.get(kind.index()))));
            self.code.verbatim(&format!("/* {state:>width$} */ {action:?},{}", comment.unwrap_or_default()));
        }
        self.code.text("],\n};\n");
    }
}
