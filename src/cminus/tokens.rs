//! C-Minus's kinds of token, as Rust names them.

use crate::scan::listing::NamedKind;

/// Declares the enum together with its names, which are those in `lang/cminus.lex`.
macro_rules! kinds {
    ($($kind:ident)*) => {
        /// The kinds of token.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[allow(missing_docs, clippy::upper_case_acronyms, reason = "these are the spec's names")]
        #[non_exhaustive]
        pub enum TokenKind { $($kind),* }

        impl TokenKind {
            /// The kind's name in the spec.
            pub fn name(self) -> &'static str {
                match self { $(Self::$kind => stringify!($kind)),* }
            }

            pub(super) fn named(name: &str) -> Self {
                match name {
                    $(stringify!($kind) => Self::$kind,)*
                    _ => panic!("lang/cminus.lex has the token {name}; add it to src/cminus/tokens.rs"),
                }
            }
        }
    };
}

kinds! {
    ELSE IF INT RETURN VOID WHILE ID NUM ASSIGN EQ NE LT LE GT GE PLUS MINUS TIMES OVER
    LPAREN RPAREN LBRACKET RBRACKET LBRACE RBRACE COMMA SEMI ERROR
}

/// A token: its kind and the byte offsets of its text.
pub type Token = crate::Token<TokenKind>;

/// A reusable buffer of tokens.
pub type Tokens = crate::Tokens<TokenKind>;

impl NamedKind for TokenKind {
    fn kind_name(self) -> &'static str {
        self.name()
    }
}
