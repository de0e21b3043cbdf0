//! Tells a model that is another under other names.
//!
//! Each name is replaced by the order in which the blocks first use it. Comments, layout, letter
//! case, unused labels and definitions, the order of definitions and the START count are left out.

use std::collections::{HashMap, HashSet};
use std::fmt::Debug;
use std::mem::discriminant;

use sha2::{Digest, Sha256};

use crate::compile::Translation;
use crate::language::{Verb, VerbKind};
use crate::source::Sources;
use crate::syntax::{self, Expr, ExprKind, Item, Plus, PlusKind, Statement};

/// `None` for a model that has no blocks.
pub fn fingerprint(translation: &Translation) -> Option<[u8; 32]> {
    let (mut sources, mut items) = (translation.sources.clone(), Vec::new());
    for file in sources.files() {
        let load = &mut |_: &str, _, _: &mut Sources| Ok(None);
        let dialect = translation.program.dialect;
        items.extend(syntax::parse(&mut sources, file, dialect, load, &mut Vec::new()).items);
    }
    let mut printer = Printer::default();
    let mut definitions: HashMap<String, Vec<&Item>> = HashMap::new();
    let (mut blocks, mut commands) = (Vec::new(), Vec::new());
    for item in &items {
        match item {
            Item::Statement(it) if it.verb.entry().kind == VerbKind::Block => blocks.push(it),
            Item::Statement(it) if IDLE.contains(&it.verb) => {}
            Item::Statement(Statement { label: Some(name), .. }) => {
                definitions.entry(name.text.to_uppercase()).or_default().push(item);
            }
            Item::Statement(it) => commands.push(it),
            Item::Procedure(it) => {
                printer.procedures.insert(it.name.text.to_uppercase());
                definitions.entry(it.name.text.to_uppercase()).or_default().push(item);
            }
            Item::Unreadable(_) => {}
        }
    }
    let labels = blocks.iter().enumerate();
    let labels = labels.filter_map(|(at, it)| Some((it.label.as_ref()?.text.to_uppercase(), at)));
    printer.labels = labels.collect();
    blocks.iter().chain(&commands).for_each(|it| printer.statement(it));
    // A definition may bring further names.
    let mut at = 0;
    while let Some(name) = printer.order.get(at) {
        for item in definitions.remove(name).unwrap_or_default() {
            printer.put(at);
            match item {
                Item::Statement(it) => printer.statement(it),
                Item::Procedure(it) => {
                    it.parameters.iter().flatten().for_each(|it| printer.name(&it.text));
                    printer.plus(&it.body);
                }
                Item::Unreadable(_) => {}
            }
        }
        at += 1;
    }
    (!blocks.is_empty()).then(|| printer.hash.finalize().into())
}

const IDLE: [Verb; 4] = [Verb::Start, Verb::Include, Verb::Simulate, Verb::End];

#[derive(Default)]
struct Printer {
    hash: Sha256,
    labels: HashMap<String, usize>,
    procedures: HashSet<String>,
    places: HashMap<String, usize>,
    order: Vec<String>,
}

impl Printer {
    fn put(&mut self, part: impl Debug) {
        self.hash.update(format!("{part:?} "));
    }

    fn name(&mut self, name: &str) {
        let name = name.to_uppercase();
        if let Some(&block) = self.labels.get(&name) {
            return self.put(("block", block));
        }
        let place = *self.places.entry(name).or_insert_with_key(|name| {
            self.order.push(name.clone());
            self.order.len()
        });
        self.put(("name", place));
    }

    fn statement(&mut self, it: &Statement) {
        self.put((it.verb, it.operator));
        for (at, operand) in it.operands.iter().enumerate() {
            let Some(operand) = operand else { continue };
            self.put((at, operand.keyword, operand.sign));
            match &operand.expr.kind {
                _ if operand.keyword.is_some() => {}
                // `C24` and `D3` are no names.
                ExprKind::Name(kind) if (it.verb, at) == (Verb::Function, 1) => {
                    self.put(kind.to_uppercase())
                }
                _ => self.expr(&operand.expr),
            }
        }
        it.points.iter().flat_map(|(x, y)| [x, y]).for_each(|it| self.expr(it));
    }

    fn expr(&mut self, it: &Expr) {
        match &it.kind {
            ExprKind::Number { value, .. } => self.put(value),
            ExprKind::Name(name) => self.name(name),
            ExprKind::Sna { sna, .. } => self.put(sna),
            ExprKind::Call(name, _) if !self.procedures.contains(&name.text.to_uppercase()) => {
                self.put(name.text.to_uppercase());
            }
            ExprKind::Call(name, _) | ExprKind::Element(name, _) => self.name(&name.text),
            ExprKind::Unary(operator, _) => self.put(operator),
            ExprKind::Binary(operator, ..) => self.put(operator),
            ExprKind::Parenthesised(_) => {}
            other => self.put(discriminant(other)),
        }
        it.parts().into_iter().for_each(|it| self.expr(it));
    }

    fn plus(&mut self, it: &Plus) {
        let (expressions, statements) = it.parts();
        self.put((discriminant(&it.kind), statements.len()));
        if let PlusKind::Assign(name, ..) | PlusKind::Goto(name) | PlusKind::Labelled(name, _) =
            &it.kind
        {
            self.name(&name.text);
        }
        expressions.into_iter().for_each(|it| self.expr(it));
        statements.into_iter().for_each(|it| self.plus(it));
    }
}
