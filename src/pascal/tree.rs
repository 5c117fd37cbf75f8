//! Pascal's syntax tree. Nodes lie in vectors; index the [`Tree`] with an id to get one.

#![allow(missing_docs, reason = "the syntax above each node explains its fields")]

use super::Dialect;
use super::switches::{Directives, Switches};
use crate::id::id;
use crate::source::Span;
use crate::syntax::recovery::Repairs;

/// A name or a label as it is written. Its text is empty if a syntax error left it out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Name<'s> {
    pub text: &'s str,
    pub span: Span,
}

/// A part of the program and its place in the source.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Node<K> {
    pub kind: K,
    pub span: Span,
}

/// `program name(parameters); uses units; block.`
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Program<'s> {
    pub name: Option<Name<'s>>,
    pub parameters: Vec<Name<'s>>,
    pub units: Vec<Name<'s>>,
    pub block: BlockId,
    pub span: Span,
}

/// Declarations, then `begin ... end`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Block<'s> {
    pub declarations: Vec<Node<DeclarationKind<'s>>>,
    pub body: StatementId,
    pub span: Span,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum DeclarationKind<'s> {
    Label(Name<'s>),
    /// `name = value`, or `name: denoter = value`
    Constant {
        name: Name<'s>,
        denoter: Option<DenoterId>,
        value: ExpressionId,
    },
    /// `name = denoter`
    Type {
        name: Name<'s>,
        denoter: DenoterId,
    },
    /// `names: denoter`, or `names: denoter = value`
    Variables {
        names: Vec<Name<'s>>,
        denoter: DenoterId,
        value: Option<ExpressionId>,
    },
    Routine {
        heading: HeadingId,
        body: Body<'s>,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum Body<'s> {
    Block(BlockId),
    /// `forward`
    Directive(Name<'s>),
}

/// `procedure name(parameters)` or `function name(parameters): result`
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Heading<'s> {
    pub is_function: bool,
    pub name: Name<'s>,
    pub parameters: Vec<Node<ParameterKind<'s>>>,
    pub result: Option<Name<'s>>,
    /// `inline`, `far` and the like, which change nothing.
    pub modifiers: Vec<Name<'s>>,
    pub span: Span,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ParameterKind<'s> {
    /// `names: denoter`, after `var` if `by_reference`
    Data {
        by_reference: bool,
        names: Vec<Name<'s>>,
        denoter: DenoterId,
    },
    /// `const names: denoter`
    Constant {
        names: Vec<Name<'s>>,
        denoter: DenoterId,
    },
    /// `out names: denoter`
    Out {
        names: Vec<Name<'s>>,
        denoter: DenoterId,
    },
    Routine(HeadingId),
}

/// A type as it is written, which the standard calls a type denoter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum DenoterKind<'s> {
    Named(Name<'s>),
    /// `string[length]`
    Sized {
        name: Name<'s>,
        length: ExpressionId,
    },
    Enumeration(Vec<Name<'s>>),
    Subrange {
        low: ExpressionId,
        high: ExpressionId,
    },
    Pointer(Name<'s>),
    /// Without `indices`, it is `array of element`: open in a heading, and else dynamic.
    Array {
        packed: bool,
        indices: Vec<DenoterId>,
        element: DenoterId,
    },
    Record {
        packed: bool,
        fields: FieldsId,
    },
    Set {
        packed: bool,
        base: DenoterId,
    },
    File {
        packed: bool,
        element: DenoterId,
    },
}

/// The fields of a record, or of one of its variants.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fields<'s> {
    /// Each `names: denoter`.
    pub fixed: Vec<Node<(Vec<Name<'s>>, DenoterId)>>,
    pub variant_part: Option<VariantPart<'s>>,
}

/// `case tag: tag_type of variants`
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct VariantPart<'s> {
    pub tag: Option<Name<'s>>,
    pub tag_type: Name<'s>,
    /// Each `choices: (fields)`.
    pub variants: Vec<Node<(Vec<ExpressionId>, FieldsId)>>,
    pub span: Span,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum StatementKind<'s> {
    Empty,
    Labelled {
        label: Name<'s>,
        statement: StatementId,
    },
    Assign {
        target: ExpressionId,
        value: ExpressionId,
    },
    /// `target += value`, and the same with `-`, `*` and `/`.
    Update {
        target: ExpressionId,
        operator: Operator,
        value: ExpressionId,
    },
    Call {
        routine: Name<'s>,
        arguments: Vec<ExpressionId>,
    },
    Goto(Name<'s>),
    Compound(Vec<StatementId>),
    If {
        test: ExpressionId,
        then: StatementId,
        otherwise: Option<StatementId>,
    },
    /// Each arm is `choices: statement`.
    Case {
        selector: ExpressionId,
        arms: Vec<Node<(Vec<ExpressionId>, StatementId)>>,
        otherwise: Vec<StatementId>,
    },
    While {
        test: ExpressionId,
        body: StatementId,
    },
    Repeat {
        body: Vec<StatementId>,
        test: ExpressionId,
    },
    For {
        variable: Name<'s>,
        first: ExpressionId,
        downwards: bool,
        last: ExpressionId,
        body: StatementId,
    },
    With {
        records: Vec<ExpressionId>,
        body: StatementId,
    },
    /// `for variable in collection do body`. The collection may be the name of an ordinal type.
    ForIn {
        variable: Name<'s>,
        collection: ExpressionId,
        body: StatementId,
    },
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ExpressionKind<'s> {
    Integer(i64),
    Real(f64),
    /// The characters that it stands for.
    String(String),
    Nil,
    /// A variable, a constant, or a function without arguments.
    Name(Name<'s>),
    /// A call, or a typecast if `function` names a type.
    Call {
        function: Name<'s>,
        arguments: Vec<ExpressionId>,
    },
    /// `array[index]`. `a[i, j]` is `a[i][j]`.
    Index {
        array: ExpressionId,
        index: ExpressionId,
    },
    /// `record.field`
    Field {
        record: ExpressionId,
        field: Name<'s>,
    },
    /// `pointer^`, or the buffer of a file.
    Dereference(ExpressionId),
    Parenthesised(ExpressionId),
    /// `+`, `-` or `not`.
    Unary(Operator, ExpressionId),
    Binary(Operator, ExpressionId, ExpressionId),
    /// `[members]`, which is an array where its type says so.
    Set(Vec<ExpressionId>),
    /// `low..high`, in a set or as a case label.
    Range(ExpressionId, ExpressionId),
    /// `value:width:decimals`, as an argument of `write`.
    Formatted {
        value: ExpressionId,
        width: ExpressionId,
        decimals: Option<ExpressionId>,
    },
    /// `(1, 2)` or `(x: 1; y: 2)`, as an initial value.
    Aggregate(Vec<(Option<Name<'s>>, ExpressionId)>),
    /// What an error left out.
    Missing,
    /// An integer above `i64::MAX`, which only a `qword` holds.
    LargeInteger(u64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operator {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    In,
    Add,
    Subtract,
    Or,
    Multiply,
    Divide,
    Div,
    Mod,
    And,
    Not,
    Xor,
    Shl,
    Shr,
}

impl Operator {
    /// How it is written.
    pub fn symbol(self) -> &'static str {
        [
            "=", "<>", "<", "<=", ">", ">=", "in", "+", "-", "or", "*", "/", "div", "mod", "and", "not",
            "xor", "shl", "shr",
        ][self as usize]
    }
}

/// Declares the tree with a vector, an id type and an `Index` for each kind of node.
macro_rules! tree {
    ($($vector:ident: $id:ident => $node:ty,)*) => {
        /// The syntax tree of a program.
        #[derive(Clone, Debug)]
        pub struct Tree<'s> {
            pub(super) source: &'s str,
            pub(super) dialect: Dialect,
            pub(super) program: Program<'s>,
            /// The lines that error recovery guessed at.
            pub(super) repairs: Repairs,
            pub(super) directives: Directives,
            /// Whether an error has said that objects from a unit are not supported.
            pub(super) calls_methods: bool,
            $(pub(super) $vector: Vec<$node>,)*
        }

        impl<'s> Tree<'s> {
            pub(super) fn new(source: &'s str, dialect: Dialect) -> Self {
                let program = Program { name: None, parameters: Vec::new(), units: Vec::new(), block: BlockId::new(0), span: Span::at(0) };
                Self { source, dialect, program, repairs: Repairs::default(), directives: Directives::default(), calls_methods: false, $($vector: Vec::new(),)* }
            }
        }

        $(
            id! {
                /// A node of a [`Tree`].
                pub $id
            }

            impl<'s> std::ops::Index<$id> for Tree<'s> {
                type Output = $node;

                fn index(&self, id: $id) -> &$node {
                    &self.$vector[id.index()]
                }
            }

            impl $id {
                pub(super) fn add<'s>(tree: &mut Tree<'s>, node: $node) -> Self {
                    tree.$vector.push(node);
                    Self::new(tree.$vector.len() - 1)
                }
            }
        )*
    };
}

tree! {
    blocks: BlockId => Block<'s>,
    headings: HeadingId => Heading<'s>,
    denoters: DenoterId => Node<DenoterKind<'s>>,
    field_lists: FieldsId => Fields<'s>,
    statements: StatementId => Node<StatementKind<'s>>,
    expressions: ExpressionId => Node<ExpressionKind<'s>>,
}

impl<'s> Tree<'s> {
    /// The root.
    pub fn program(&self) -> &Program<'s> {
        &self.program
    }

    /// The dialect that it was parsed in.
    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    /// Whether `integer` has 16 bits, as it has in most of Free Pascal's modes.
    pub(crate) fn has_short_integers(&self) -> bool {
        self.dialect != Dialect::Iso && self.directives.mode.has_short_integers()
    }

    /// What to say of a value that lies outside these bounds, if they are those of such an `integer`.
    pub(crate) fn advice_on_range(&self, bounds: (i64, i64)) -> Option<String> {
        if !self.has_short_integers() || bounds != (i16::MIN.into(), i16::MAX.into()) {
            return None;
        }
        Some("`integer` has only 16 bits, as in Free Pascal; use `longint`, or put `{$mode objfpc}` at the top".to_owned())
    }

    /// What the directives before `span`, such as `{$R-}`, have set.
    pub fn switches_at(&self, span: Span) -> Switches {
        self.directives.at(span)
    }

    /// The text that was parsed.
    pub fn source(&self) -> &'s str {
        self.source
    }
}
