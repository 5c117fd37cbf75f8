//! The vector scanner's plan.

use super::Emitter;
use super::code::line;
use crate::lexgen::enclosures::Enclosure;
use crate::lexgen::shapes;

impl Emitter<'_> {
    pub(super) fn plan(&mut self) {
        let plan = shapes::derive(&self.compiled.machine);
        let set = |bytes: &[u8]| format!("ByteSet::of(b\"{}\")", bytes.escape_ascii());
        self.code.text(
            "use self::runtime::vector::plan::{ByteSet, Enclosure, Plan, Shape};

            impl self::runtime::vector::Vectorised for Generated {
            const PLAN: &'static Plan<'static, Kind> = &Plan {
            enclosures: &[",
        );
        for Enclosure { opener, closer, kind, stops, exits } in &plan.enclosures {
            let is_skipped = kind.is_none();
            line!(
                self.code,
                "Enclosure {{ opener: b\"{}\", closer: b\"{}\", is_skipped: {is_skipped}, stops: {}, exits: {} }},",
                opener.escape_ascii(),
                closer.escape_ascii(),
                set(stops),
                set(exits)
            );
        }
        self.code.text("],\nshapes: &[");
        for shape in &plan.shapes {
            let heads = set(&shape.heads);
            let body = set(&shape.body);
            let exits = set(&shape.exits);
            line!(self.code, "Shape {{\nheads: {heads},\nbody: {body},\nexits: {exits},");
            line!(self.code, "is_plain_run: {},\n}},", plan.is_plain_run(shape));
        }
        self.code.text("],\nkinds: [");
        self.code.list(plan.kinds.map(|kind| self.kind(kind)));
        self.code.text("],\npairs: &[");
        for (bytes, kind) in &plan.pairs {
            line!(self.code, "(*b\"{}\", {}),", bytes.escape_ascii(), self.kind(*kind));
        }
        line!(self.code, "],\nskipped: {},\nirregular: {},", set(&plan.skipped), set(&plan.irregular));
        line!(self.code, "irregular_first_in_line: {},", set(&plan.irregular_first_in_line));
        line!(self.code, "has_one_letter_keyword: {},", plan.has_one_letter_keyword);
        line!(self.code, "word_heads: {},\nsieve: [", set(&plan.word_heads));
        for ruled_out in plan.sieve {
            line!(self.code, "{ruled_out:?},");
        }
        line!(self.code, "],\n}};\n}}\n");
    }
}
