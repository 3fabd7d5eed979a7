//! Signature help: the parameters of the call that the cursor is in, and the one that is being given.

use std::{ops::Range, rc::Rc};

use tree_sitter::Node;

use super::{
    doc_comment::DocComment,
    hover::line_in_owners_comment,
    names::{Definition, Module, NameKind, Parameter, Workspace, label_of},
    on_one_line,
};
use crate::source::syntax::{Field, Kind, NodeExt, is_comment, path_to};

pub(crate) struct Signature {
    /// Such as `half(n: int) -> int`.
    pub label: String,
    pub documentation: Vec<String>,
    pub parameters: Vec<ParameterHelp>,
    /// The index of the parameter that is being given. There is none if the argument fits none.
    pub active: Option<usize>,
}

pub(crate) struct ParameterHelp {
    /// Its bytes in the signature's label.
    pub range: Range<usize>,
    pub documentation: Option<String>,
}

/// Describes the innermost call, variant or struct literal around the cursor. A function with
/// clauses has a signature for each.
pub(crate) fn signatures(
    workspace: &Workspace<'_>,
    module: &Rc<Module>,
    cursor: usize,
) -> Vec<Signature> {
    let module = module.draft_for_cursor(cursor);
    let uses = module.uses_around(cursor);
    let around = path_to(module.root(), cursor).into_iter().rev();
    // The statements of a block are not what the call around it is about.
    let list = around
        .take_while(|node| !node.is(Kind::Block) || node.start_byte() == cursor)
        .find(|&node| uses.callee_of(node).is_some() && content_start(node) <= cursor);
    let Some(list) = list else { return Vec::new() };
    let arguments = Arguments::of(&module, list, cursor);
    let callees = workspace.callees(&module, list);
    callees.iter().filter_map(|callee| signature(callee, &arguments)).collect()
}

/// Where the opening bracket of a list ends. A variant's pattern has its name before that.
fn content_start(list: Node<'_>) -> usize {
    list.children(&mut list.walk()).find(|it| !it.is_named()).map_or(usize::MAX, |it| it.end_byte())
}

/// What a list has been given so far.
#[derive(Default)]
struct Arguments<'m> {
    /// The label of the argument at the cursor.
    label: Option<&'m str>,
    /// The text of that argument, if it has no label.
    unlabelled: &'m str,
    other_labels: Vec<&'m str>,
    /// How many arguments without a label stand before the cursor's.
    position: usize,
}

impl<'m> Arguments<'m> {
    fn of(module: &'m Module, list: Node<'_>, cursor: usize) -> Self {
        let children: Vec<Node<'_>> = list.children(&mut list.walk()).collect();
        let commas = || children.iter().filter(|child| child.kind() == ",");
        let start = commas().rfind(|it| it.end_byte() <= cursor).map_or(0, Node::end_byte);
        let end = commas().find(|it| it.end_byte() > cursor).map_or(usize::MAX, Node::end_byte);
        let is_argument = |child: &&Node<'_>| {
            child.is_named() && !is_comment(**child) && child.start_byte() >= content_start(list)
        };
        let mut arguments = Self::default();
        for &argument in children.iter().filter(is_argument) {
            let label = label_of(module, argument).map(|it| module.text_of(it));
            match (label, (start..end).contains(&argument.start_byte())) {
                // A field's name without a colon may be only half typed.
                (Some(label), true) if argument.child_count() == 1 => arguments.unlabelled = label,
                (Some(label), true) => arguments.label = Some(label),
                (Some(label), false) => arguments.other_labels.push(label),
                (None, true) => arguments.unlabelled = module.text_of(argument),
                (None, false) if argument.start_byte() < start => arguments.position += 1,
                (None, false) => {}
            }
        }
        arguments
    }

    /// The index of the parameter that the argument at the cursor is for.
    fn active(&self, parameters: &[Parameter]) -> Option<usize> {
        let name =
            |index: &usize| parameters[*index].name.as_ref().map_or("", Definition::spelling);
        let mut indices = 0..parameters.len();
        if let Some(label) = self.label {
            return indices.find(|index| name(index) == label);
        }
        let mut open =
            indices.filter(|it| !self.other_labels.contains(&name(it))).skip(self.position);
        // Arguments come in any order, so a label that is being typed decides.
        let exact = open.clone().find(|it| !name(it).is_empty() && name(it) == self.unlabelled);
        exact
            .or_else(|| open.clone().find(|it| name(it).starts_with(self.unlabelled)))
            .or(open.next())
    }
}

fn signature(callee: &Definition, arguments: &Arguments<'_>) -> Option<Signature> {
    let (module, parameters) = (&callee.module, callee.parameters()?);
    let (open, close) = if callee.kind == NameKind::Type { (" { ", " }") } else { ("(", ")") };
    let mut label = format!("{}{open}", callee.spelling());
    let mut helps = Vec::new();
    for parameter in &parameters {
        if !helps.is_empty() {
            label.push_str(", ");
        }
        let start = label.len();
        label.push_str(on_one_line(module.slice(&parameter.range)).trim_end_matches(" = _"));
        let documentation = parameter.name.as_ref().and_then(line_in_owners_comment);
        helps.push(ParameterHelp { range: start..label.len(), documentation });
    }
    label.push_str(close);
    let returned =
        callee.node().field(Field::ReturnType).filter(|_| callee.kind != NameKind::Attribute);
    label.extend(returned.map(|it| format!(" -> {}", on_one_line(module.text_of(it)))));
    Some(Signature {
        label,
        documentation: DocComment::of(callee).description(),
        parameters: helps,
        active: arguments.active(&parameters),
    })
}
