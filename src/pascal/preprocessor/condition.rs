//! The condition of an `{$IF}`.
//!
//! ```text
//! comparison = sum [ ( "=" | "<>" | "<" | "<=" | ">" | ">=" ) sum ]
//! sum        = term { "or" term }
//! term       = factor { "and" factor }
//! factor     = "not" factor | "(" comparison ")" | NUM | "true" | "false" | version
//!            | ( "defined" | "undefined" ) "(" ID ")"
//! ```

use std::collections::HashSet;

use crate::pascal::TokenKind::{self, *};
use crate::pascal::{Dialect, Token, literal};

/// The names that have a value, for Free Pascal 3.2.2.
pub const VERSIONS: [(&str, i128); 4] =
    [("fpc_version", 3), ("fpc_release", 2), ("fpc_patch", 2), ("fpc_fullversion", 30_202)];

/// A longer condition is not read, which keeps the recursion shallow.
const MAX_TOKENS: usize = 200;

struct Reader<'a> {
    text: &'a str,
    rest: &'a [Token],
    defined: &'a HashSet<String>,
}

/// `None` unless all of `text`, which is in lower case, is understood.
pub fn holds(text: &str, defined: &HashSet<String>) -> Option<bool> {
    let tokens: Vec<Token> = Dialect::Classroom.scanner(text, 0).collect();
    if tokens.len() > MAX_TOKENS {
        return None;
    }
    let mut reader = Reader { text, rest: &tokens, defined };
    let value = reader.comparison()?;
    if reader.rest.is_empty() { Some(value != 0) } else { None }
}

impl<'a> Reader<'a> {
    fn comparison(&mut self) -> Option<i128> {
        let left = self.sum()?;
        let Some(operator) = self.rest.first().map(|token| token.kind) else { return Some(left) };
        let relation = match operator {
            EQ => i128::eq,
            NE => i128::ne,
            LT => i128::lt,
            LE => i128::le,
            GT => i128::gt,
            GE => i128::ge,
            _ => return Some(left),
        };
        self.take(operator)?;
        Some(relation(&left, &self.sum()?).into())
    }

    fn sum(&mut self) -> Option<i128> {
        let mut value = self.term()?;
        while self.take(OR).is_some() {
            value |= self.term()?;
        }
        Some(value)
    }

    fn term(&mut self) -> Option<i128> {
        let mut value = self.factor()?;
        while self.take(AND).is_some() {
            value &= self.factor()?;
        }
        Some(value)
    }

    fn factor(&mut self) -> Option<i128> {
        if self.take(NOT).is_some() {
            return Some((self.factor()? == 0).into());
        }
        if self.take(LPAREN).is_some() {
            let value = self.comparison()?;
            self.take(RPAREN)?;
            return Some(value);
        }
        if let Some(number) = self.take(NUM) {
            return literal::integer(number);
        }
        match self.take(ID)? {
            "true" => Some(1),
            "false" => Some(0),
            "defined" => Some(self.is_defined()?.into()),
            "undefined" => Some((!self.is_defined()?).into()),
            name => VERSIONS.iter().find(|&&(known, _)| known == name).map(|&(_, value)| value),
        }
    }

    /// "(" ID ")"
    fn is_defined(&mut self) -> Option<bool> {
        self.take(LPAREN)?;
        let name = self.take(ID)?;
        self.take(RPAREN)?;
        Some(self.defined.contains(name))
    }

    /// The text of the next token, if it is a `kind`.
    fn take(&mut self, kind: TokenKind) -> Option<&'a str> {
        let token = self.rest.first().filter(|token| token.kind == kind)?;
        self.rest = &self.rest[1..];
        Some(token.text(self.text))
    }
}
