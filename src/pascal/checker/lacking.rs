//! The names that Free Pascal predeclares and tinyc does not.

const POINTERS: &str = "declare a type such as `^integer`, and use `new` and `dispose`";

/// Names, and what to do without them.
const LACKING: [(&str, &str); 6] = [
    (
        "pointer ppointer pinteger plongint psmallint pshortint pbyte pword pint64 pcardinal pdouble psingle pboolean pstring",
        POINTERS,
    ),
    ("getmem freemem allocmem reallocmem addr ptr", POINTERS),
    (
        "pchar pansichar widestring unicodestring utf8string rawbytestring widechar unicodechar",
        "use `string`, `ansistring` or `char`",
    ),
    ("currency comp real48", "use `real` or `int64`"),
    ("variant olevariant", "use a record with variants"),
    ("blockread blockwrite", "use `read` and `write` on a `file of byte`"),
];

pub fn advice_for(name: &str) -> Option<&'static str> {
    let has_it = |(names, _): &(&str, &str)| names.split(' ').any(|known| known.eq_ignore_ascii_case(name));
    LACKING.into_iter().find(has_it).map(|(_, advice)| advice)
}
