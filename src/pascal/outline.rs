//! Pascal's tree, described for the views.

use super::analysis::Analysis;
use super::tree::{
    BlockId, Body, DeclarationKind, DenoterId, DenoterKind, ExpressionId, ExpressionKind, Fields, FieldsId,
    HeadingId, Name, Node, ParameterKind, StatementId, StatementKind, Tree, VariantPart,
};
use crate::outline::{self, Row, Shape};
use crate::source::Span;

type Described<'t> = outline::Node<'t, AnyNode<'t>>;

/// Declares [`AnyNode`], and lets each kind of node be given as a child.
macro_rules! any_node {
    ($($variant:ident($node:ty),)*) => {
        /// A node of any kind.
        #[derive(Clone, Copy, Debug)]
        #[non_exhaustive]
        #[allow(missing_docs, reason = "the names say it all")]
        pub enum AnyNode<'t> {
            Program,
            $($variant($node),)*
        }

        $(impl<'t> From<$node> for AnyNode<'t> {
            fn from(node: $node) -> Self {
                Self::$variant(node)
            }
        })*
    };
}

any_node! {
    Name(&'t Name<'t>),
    Block(BlockId),
    Declaration(&'t Node<DeclarationKind<'t>>),
    Parameter(&'t Node<ParameterKind<'t>>),
    Denoter(DenoterId),
    FixedFields(&'t Node<(Vec<Name<'t>>, DenoterId)>),
    VariantPart(&'t VariantPart<'t>),
    Variant(&'t Node<(Vec<ExpressionId>, FieldsId)>),
    Statement(StatementId),
    Arm(&'t Node<(Vec<ExpressionId>, StatementId)>),
    Expression(ExpressionId),
}

fn boxed<'t>(kind: &'static str, span: Span) -> Described<'t> {
    Described::new(kind, span, Shape::Box)
}

impl<'t> Tree<'t> {
    /// The children of a node, in source order.
    pub fn children(&'t self, node: impl Into<AnyNode<'t>>) -> Vec<AnyNode<'t>> {
        describe(self, node.into()).children.into_iter().map(|(_, child)| child).collect()
    }
}

/// With an analysis, each expression shows its type.
pub(crate) fn rows<'t>(
    tree: &'t Tree<'t>,
    analysis: Option<&'t Analysis<'t>>,
) -> impl Iterator<Item = Row<'t>> {
    outline::rows(AnyNode::Program, move |node| match (node, analysis) {
        (AnyNode::Expression(id), Some(analysis)) if has_a_type(&tree[id].kind) => {
            describe(tree, node).typed(analysis.describe(analysis.type_of(id)))
        }
        _ => describe(tree, node),
    })
}

/// The others only hold expressions together.
fn has_a_type(kind: &ExpressionKind) -> bool {
    !matches!(
        kind,
        ExpressionKind::Range(..) | ExpressionKind::Formatted { .. } | ExpressionKind::Aggregate(_)
    )
}

fn describe<'t>(tree: &'t Tree<'t>, node: AnyNode<'t>) -> Described<'t> {
    match node {
        AnyNode::Program => {
            let program = tree.program();
            let node = Described {
                value: program.name.map(|name| name.text.into()),
                ..boxed("Program", program.span)
            };
            node.with("parameter", &program.parameters)
                .with("uses", &program.units)
                .with(None, [program.block])
        }
        AnyNode::Name(name) => Described::new("Name", name.span, Shape::Oval).value(name.text),
        AnyNode::Block(id) => {
            boxed("Block", tree[id].span).with(None, &tree[id].declarations).with("body", [tree[id].body])
        }
        AnyNode::Declaration(node) => declaration(tree, node),
        AnyNode::Parameter(Node { kind: ParameterKind::Routine(id), span }) => heading(tree, *id, *span),
        AnyNode::Parameter(Node { kind: ParameterKind::Data { by_reference, names, denoter }, span }) => {
            boxed(if *by_reference { "VarParameters" } else { "Parameters" }, *span)
                .with("name", names)
                .with("type", [*denoter])
        }
        AnyNode::Parameter(Node { kind: ParameterKind::Constant { names, denoter }, span }) => {
            boxed("ConstParameters", *span).with("name", names).with("type", [*denoter])
        }
        AnyNode::Parameter(Node { kind: ParameterKind::Out { names, denoter }, span }) => {
            boxed("OutParameters", *span).with("name", names).with("type", [*denoter])
        }
        AnyNode::Denoter(id) => denoter(tree, &tree[id]),
        AnyNode::FixedFields(Node { kind: (names, denoter), span }) => {
            boxed("Fields", *span).with("name", names).with("type", [*denoter])
        }
        AnyNode::VariantPart(part) => boxed("Variants", part.span)
            .with("tag", &part.tag)
            .with("type", [&part.tag_type])
            .with(None, &part.variants),
        AnyNode::Variant(Node { kind: (choices, inner), span }) => {
            fields(boxed("Variant", *span).with("label", choices.iter().copied()), &tree[*inner])
        }
        AnyNode::Statement(id) => statement(&tree[id]),
        AnyNode::Arm(Node { kind: (choices, body), span }) => {
            boxed("Arm", *span).with("label", choices.iter().copied()).with("body", [*body])
        }
        AnyNode::Expression(id) => expression(tree, &tree[id]),
    }
}

fn declaration<'t>(
    tree: &'t Tree<'t>,
    &Node { ref kind, span }: &'t Node<DeclarationKind<'t>>,
) -> Described<'t> {
    match kind {
        DeclarationKind::Label(label) => boxed("Label", span).value(label.text),
        DeclarationKind::Constant { name, denoter, value } => {
            boxed("Constant", span).value(name.text).with("type", *denoter).with("value", [*value])
        }
        DeclarationKind::Type { name, denoter } => {
            boxed("Type", span).value(name.text).with("type", [*denoter])
        }
        DeclarationKind::Variables { names, denoter, value } => {
            boxed("Variables", span).with("name", names).with("type", [*denoter]).with("value", *value)
        }
        DeclarationKind::Routine { heading: id, body: Body::Block(block) } => {
            heading(tree, *id, span).with(None, [*block])
        }
        DeclarationKind::Routine { heading: id, body: Body::Directive(directive) } => {
            heading(tree, *id, span).with("directive", [directive])
        }
    }
}

fn heading<'t>(tree: &'t Tree<'t>, id: HeadingId, span: Span) -> Described<'t> {
    let heading = &tree[id];
    let node =
        boxed(if heading.is_function { "Function" } else { "Procedure" }, span).value(heading.name.text);
    node.with("parameter", &heading.parameters)
        .with("result", &heading.result)
        .with("modifier", &heading.modifiers)
}

fn denoter<'t>(tree: &'t Tree<'t>, &Node { ref kind, span }: &'t Node<DenoterKind<'t>>) -> Described<'t> {
    let structure =
        |kind, packed: bool| Described { value: packed.then(|| "packed".into()), ..boxed(kind, span) };
    match *kind {
        DenoterKind::Named(name) => boxed("TypeName", span).value(name.text),
        DenoterKind::Sized { name, length } => {
            boxed("TypeName", span).value(name.text).with("length", [length])
        }
        DenoterKind::Enumeration(ref names) => boxed("Enumeration", span).with("name", names),
        DenoterKind::Subrange { low, high } => {
            boxed("Subrange", span).with("low", [low]).with("high", [high])
        }
        DenoterKind::Pointer(target) => boxed("Pointer", span).value(target.text),
        DenoterKind::Array { packed, ref indices, element } => {
            structure("Array", packed).with("index", indices.iter().copied()).with("element", [element])
        }
        DenoterKind::Record { packed, fields: id } => fields(structure("Record", packed), &tree[id]),
        DenoterKind::Set { packed, base } => structure("SetOf", packed).with("element", [base]),
        DenoterKind::File { packed, element } => structure("FileOf", packed).with("element", [element]),
    }
}

fn fields<'t>(owner: Described<'t>, fields: &'t Fields<'t>) -> Described<'t> {
    owner.with(None, &fields.fixed).with(None, &fields.variant_part)
}

fn statement<'t>(&Node { ref kind, span }: &'t Node<StatementKind<'t>>) -> Described<'t> {
    let node = |kind| boxed(kind, span);
    match *kind {
        StatementKind::Empty => node("Empty"),
        StatementKind::Labelled { label, statement } => {
            node("Labelled").value(label.text).with(None, [statement])
        }
        StatementKind::Assign { target, value } => {
            node("Assign").with("target", [target]).with("value", [value])
        }
        StatementKind::Update { target, operator, value } => node("Update")
            .value(format!("{}=", operator.symbol()))
            .with("target", [target])
            .with("value", [value]),
        StatementKind::Call { routine, ref arguments } => {
            node("Call").value(routine.text).with("argument", arguments.iter().copied())
        }
        StatementKind::Goto(label) => node("Goto").value(label.text),
        StatementKind::Compound(ref statements) => node("Compound").with(None, statements.iter().copied()),
        StatementKind::If { test, then, otherwise } => {
            node("If").with("test", [test]).with("then", [then]).with("else", otherwise)
        }
        StatementKind::Case { selector, ref arms, ref otherwise } => {
            node("Case").with("selector", [selector]).with(None, arms).with("else", otherwise.iter().copied())
        }
        StatementKind::While { test, body } => node("While").with("test", [test]).with("body", [body]),
        StatementKind::Repeat { ref body, test } => {
            node("Repeat").with("body", body.iter().copied()).with("test", [test])
        }
        StatementKind::For { variable, first, downwards, last, body } => node("For")
            .value(variable.text)
            .with("from", [first])
            .with(if downwards { "downto" } else { "to" }, [last])
            .with("body", [body]),
        StatementKind::ForIn { variable, collection, body } => {
            node("ForIn").value(variable.text).with("in", [collection]).with("body", [body])
        }
        StatementKind::With { ref records, body } => {
            node("With").with("record", records.iter().copied()).with("body", [body])
        }
    }
}

fn expression<'t>(
    tree: &'t Tree<'t>,
    &Node { ref kind, span }: &'t Node<ExpressionKind<'t>>,
) -> Described<'t> {
    let node = |kind| Described::new(kind, span, Shape::Oval);
    match *kind {
        ExpressionKind::Integer(value) => node("Const").value(value.to_string()),
        ExpressionKind::LargeInteger(value) => node("Const").value(value.to_string()),
        ExpressionKind::Real(_) => node("Real").value(&tree.source()[span.range()]),
        ExpressionKind::String(_) => node("String").value(&tree.source()[span.range()]),
        ExpressionKind::Nil => node("Nil"),
        ExpressionKind::Name(name) => node("Id").value(name.text),
        ExpressionKind::Call { function, ref arguments } => {
            node("Call").value(function.text).with("argument", arguments.iter().copied())
        }
        ExpressionKind::Index { array, index } => node("Index").with("array", [array]).with("index", [index]),
        ExpressionKind::Field { record, field } => node("Field").value(field.text).with("record", [record]),
        ExpressionKind::Dereference(pointer) => node("Dereference").with("pointer", [pointer]),
        ExpressionKind::Parenthesised(inner) => node("Parentheses").with(None, [inner]),
        ExpressionKind::Unary(operator, operand) => {
            node("Op").value(operator.symbol()).with("operand", [operand])
        }
        ExpressionKind::Binary(operator, left, right) => {
            node("Op").value(operator.symbol()).with("left", [left]).with("right", [right])
        }
        ExpressionKind::Set(ref members) => node("Set").with(None, members.iter().copied()),
        ExpressionKind::Range(low, high) => node("Range").with("low", [low]).with("high", [high]),
        ExpressionKind::Formatted { value, width, decimals } => {
            node("Formatted").with("value", [value]).with("width", [width]).with("decimals", decimals)
        }
        ExpressionKind::Aggregate(ref parts) => {
            parts.iter().fold(node("Aggregate"), |node, (field, value)| {
                node.with("field", field).with("value", [*value])
            })
        }
        ExpressionKind::Missing => node("Missing"),
    }
}
