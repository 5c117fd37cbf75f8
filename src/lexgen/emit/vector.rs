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
            "use self::runtime::vector::plan::{ByteSet, Enclosure, Pairs, Plan, Prefix, Shape};

            impl self::runtime::vector::Vectorised for Generated {
            const PLAN: &'static Plan<'static, Kind> = &Plan {
            enclosures: &[",
        );
        let enclosure = |Enclosure { opener, closer, kind, stops, exits }: &Enclosure| {
            format!(
                "Enclosure {{ opener: b\"{}\", closer: b\"{}\", is_skipped: {}, stops: {}, exits: {} }}",
                opener.escape_ascii(),
                closer.escape_ascii(),
                kind.is_none(),
                set(stops),
                set(exits)
            )
        };
        for each in &plan.enclosures {
            line!(self.code, "{},", enclosure(each));
        }
        let quoted = plan.quoted().map_or("None".to_owned(), |quoted| format!("Some({})", enclosure(quoted)));
        line!(self.code, "],\nquoted: {quoted},\nshapes: &[");
        let (prefixes, shapes): (Vec<_>, Vec<_>) =
            plan.shapes.iter().partition(|shape| shape.body.is_empty());
        for shape in shapes {
            let heads = set(&shape.heads);
            let body = set(&shape.body);
            let exits = set(&shape.exits);
            line!(self.code, "Shape {{\nheads: {heads},\nbody: {body},\nexits: {exits},");
            line!(self.code, "is_plain_run: {},\n}},", plan.is_plain_run(shape));
        }
        self.code.text("],\nprefixes: &[");
        for prefix in prefixes {
            line!(self.code, "Prefix {{ heads: {}, exits: {} }},", set(&prefix.heads), set(&prefix.exits));
        }
        self.code.text("],\nkinds: [");
        self.code.list(plan.kinds.map(|kind| self.kind(kind)));
        self.code.text("],\npairs: &[");
        for table in plan.tables_of_pairs() {
            let free = |place: u8| ([place ^ 1, 0], self.compiled.machine.error);
            let pairs = Vec::from_iter((0..).zip(table).map(|(place, pair)| pair.unwrap_or(free(place))));
            let [firsts, seconds] =
                [0, 1].map(|which| Vec::from_iter(pairs.iter().map(|(bytes, _)| bytes[which])));
            line!(
                self.code,
                "Pairs {{\nfirsts: *b\"{}\",\nseconds: *b\"{}\",\nkinds: [",
                firsts.escape_ascii(),
                seconds.escape_ascii()
            );
            self.code.list(Vec::from_iter(pairs.iter().map(|&(_, kind)| self.kind(kind))));
            self.code.text("],\n},");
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
