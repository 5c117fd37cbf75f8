//! C-Minus's types.

use std::fmt;

/// The type of an expression or a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Type {
    /// 32 bits, with a sign.
    Int,
    /// What a function gives that has no result.
    Void,
    /// An array of integers, with its length. A parameter's length is not known.
    Array(Option<usize>),
    /// [`Analysis::signature`](super::Analysis::signature) has its parameters and its result.
    Function,
    /// The type of whatever has an error in it. It fits anywhere, so that a mistake is reported once.
    Unknown,
}

/// What a function takes and gives.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Signature {
    /// Each is `Int` or `Array`.
    pub parameters: Vec<Type>,
    /// `Int` or `Void`.
    pub result: Type,
}

/// `int`, `int[10]` or `int[]`.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Int => f.write_str("int"),
            Self::Void => f.write_str("void"),
            Self::Array(Some(length)) => write!(f, "int[{length}]"),
            Self::Array(None) => f.write_str("int[]"),
            Self::Function => f.write_str("function"),
            Self::Unknown => f.write_str("unknown"),
        }
    }
}

/// `(int, int[]) -> void`
impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let parameters = Vec::from_iter(self.parameters.iter().map(Type::to_string));
        write!(f, "({}) -> {}", parameters.join(", "), self.result)
    }
}
