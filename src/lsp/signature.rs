//! Which operand or argument is being typed.

use lsp_types::{
    Documentation, ParameterInformation, ParameterLabel, SignatureHelp, SignatureInformation,
};

use super::analysis::View;
use super::hover::{markdown, operand_help};
use crate::language::{Class, Dialect, ProcedureEntry, Spelling, Verb};
use crate::syntax::{Item, Spot};

pub fn help(view: View, at: usize) -> Option<SignatureHelp> {
    let dialect = view.intended_dialect();
    let cursor = view.cursor(at, dialect);
    let call = || {
        cursor.call.and_then(|(name, index)| call(view, dialect, view.text().slice(name), index))
    };
    let signature = match cursor.spot {
        Spot::Prose | Spot::Verb { .. } => None,
        Spot::Operator(verb) => Some(statement(verb, dialect, None)),
        Spot::Operand { verb, index, .. } => {
            call().or_else(|| Some(statement(verb, dialect, Some(index))))
        }
        Spot::Points | Spot::Plus { .. } => call(),
    }?;
    Some(SignatureHelp {
        active_signature: Some(0),
        active_parameter: signature.active_parameter,
        signatures: vec![signature],
    })
}

/// `operand` is `None` at the operator.
fn statement(verb: Verb, dialect: Dialect, operand: Option<usize>) -> SignatureInformation {
    let (entry, operators) = (verb.entry_in(dialect), verb.entry_in(dialect).operators);
    let mut form = Form::new(verb.name());
    if !operators.words.is_empty() {
        form.add(
            " ",
            &operators.noun.to_string(),
            Some(format!("{}: {}", operators.noun, operators.words.join(" "))),
        );
    }
    let first = form.parameters.len();
    for (index, operand) in verb.operands_in(dialect).iter().enumerate() {
        let comma = if index == 0 { " " } else { "," };
        let (separator, name) =
            operand.0.strip_prefix('=').map_or((comma, &*operand.0), |name| ("=", name));
        form.add(separator, name, Some(operand_help(operand)));
    }
    form.finish(operand.map_or(0, |index| first + index), Some(entry.help.to_string()))
}

fn call(view: View, dialect: Dialect, name: &str, index: usize) -> Option<SignatureInformation> {
    let capitals = name.to_uppercase();
    let mut items = view.analysis.layouts().flat_map(|layout| &layout.tree.items);
    let own = items.find_map(|item| match item {
        Item::Procedure(it) if it.name.text.to_uppercase() == capitals => Some(it),
        _ => None,
    });
    let sna = Spelling::class(name).filter(|_| dialect.has_cards());
    let sna_help = sna.map(|it| it.help().to_string());
    let noun =
        sna.and_then(|it| it.sna.class()).map(|it| it.noun().to_string()).unwrap_or_default();
    let (name, parameters, help): (&str, Vec<&str>, _) = match own {
        Some(it) => {
            (&it.name.text, it.parameters.iter().flatten().map(|it| &*it.text).collect(), None)
        }
        None if let Some(class) = sna.and_then(|it| it.sna.class()) => {
            let indices = ["row", "column"].into_iter().filter(|_| class == Class::Matrix);
            (&capitals, [&*noun].into_iter().chain(indices).collect(), sna_help)
        }
        None => ProcedureEntry::named_in(dialect, name)
            .map(|it| (it.name, it.parameters.to_vec(), Some(it.help.to_string())))?,
    };
    let mut form = Form::new(&format!("{name}("));
    for (place, parameter) in parameters.iter().enumerate() {
        form.add(if place == 0 { "" } else { ", " }, parameter, None);
    }
    form.label.push(')');
    let is_endless = parameters.last() == Some(&"…");
    Some(form.finish(if is_endless { index.min(parameters.len() - 1) } else { index }, help))
}

struct Form {
    label: String,
    parameters: Vec<ParameterInformation>,
}

impl Form {
    fn new(start: &str) -> Self {
        Self { label: start.to_owned(), parameters: Vec::new() }
    }

    /// A parameter is given by its offsets, since `A` would also be found in `ADVANCE`.
    fn add(&mut self, separator: &str, name: &str, help: Option<String>) {
        let offsets = [separator, name].map(|part| {
            self.label += part;
            self.label.encode_utf16().count() as u32
        });
        self.parameters.push(ParameterInformation {
            label: ParameterLabel::LabelOffsets(offsets),
            documentation: help.map(Documentation::String),
        });
    }

    fn finish(self, active: usize, help: Option<String>) -> SignatureInformation {
        SignatureInformation {
            label: self.label,
            documentation: help.map(|help| Documentation::MarkupContent(markdown(help))),
            parameters: Some(self.parameters),
            active_parameter: Some(active as u32),
        }
    }
}
