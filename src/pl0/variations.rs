//! The small changes that courses make to PL/0. Each is an edit of its spec or its grammar.

const SPEC: &str = include_str!("../../lang/pl0.lex");
const GRAMMAR: &str = include_str!("../../lang/pl0.ebnf");

/// Something that `--allow` adds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variation {
    /// `<>` for `#`.
    NotEqual,
    Else,
    /// `read x` and `write e`, with no brackets.
    BareIo,
    BraceComments,
    CComments,
}

impl Variation {
    pub const ALL: &[Self] =
        &[Self::NotEqual, Self::Else, Self::BareIo, Self::BraceComments, Self::CComments];

    /// What `--allow` calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::NotEqual => "not-equal",
            Self::Else => "else",
            Self::BareIo => "bare-io",
            Self::BraceComments => "brace-comments",
            Self::CComments => "c-comments",
        }
    }

    fn edit(self, spec: &mut String, grammar: &mut String) {
        match self {
            Self::NotEqual => {
                *spec += "\"<>\"                 UNEQUAL\n";
                *grammar = grammar.replace(r##""#" |"##, r##""#" | "<>" |"##);
            }
            Self::Else => {
                *spec = spec.replace(" then ", " then else ");
                *grammar = grammar.replace(r#""then" statement"#, r#""then" statement [ "else" statement ]"#);
                *grammar = grammar.replace("%scope", "%expect \"else\"\n%scope");
            }
            // After `write (a`, one token does not tell a list from an expression in brackets. An LR parser can wait.
            Self::BareIo => {
                *grammar = grammar.replace(r#""?" ID:use"#, r#""?" ID:use | "read" ID:use"#);
                *grammar = grammar.replace(
                    r#""!" expression | "write" "(" expression {"#,
                    r#""!" expression | "write" expression | "write" "(" expression "," expression {"#,
                );

                *grammar = grammar.replace(r#"[ "+" | "-" ] term"#, r#"( term | ( "+" | "-" ) term )"#);
                *grammar = grammar.replace("%scope", "%parser lalr\n%scope");
            }
            Self::BraceComments => *spec += "\"{\"[^}]*\"}\"          skip\n\"{\"[^}]*             ERROR\n",
            Self::CComments => {
                let inside = r#"([^*]|"*"+[^*/])*"*"*"#;
                *spec += &format!("\"/*\"{inside}\"*/\"  skip\n\"/*\"{inside}  ERROR\n");
            }
        }
    }
}

/// A set of variations, with one bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Variations(usize);

impl Variations {
    pub const COUNT: usize = 1 << Variation::ALL.len();

    pub fn with(self, variation: Variation) -> Self {
        Self(self.0 | 1 << variation as usize)
    }

    /// A number below [`Self::COUNT`] that no other set has.
    pub fn number(self) -> usize {
        self.0
    }

    /// The spec and the grammar.
    pub fn files(self) -> [String; 2] {
        let mut spec = SPEC.to_owned();
        let mut grammar = GRAMMAR.to_owned();
        for variation in Variation::ALL.iter().filter(|&&variation| self.with(variation) == self) {
            variation.edit(&mut spec, &mut grammar);
        }
        [spec, grammar]
    }
}
