//! The parts of a tree's nodes, for whoever goes through all of it.

use super::{Expr, ExprKind, Plus, PlusKind};

impl Expr {
    /// The expressions directly within it, from left to right.
    pub fn parts(&self) -> Vec<&Self> {
        match &self.kind {
            ExprKind::Sna { key, indices, .. } => {
                key.as_deref().into_iter().chain(indices).collect()
            }
            ExprKind::Element(_, parts) | ExprKind::Call(_, parts) | ExprKind::List(parts) => {
                parts.iter().collect()
            }
            ExprKind::Unary(_, inner)
            | ExprKind::Parenthesised(inner)
            | ExprKind::Typed(_, inner) => vec![inner],
            ExprKind::Binary(_, left, right) => vec![left, right],
            ExprKind::Number { .. }
            | ExprKind::Text(_)
            | ExprKind::Name(_)
            | ExprKind::Here
            | ExprKind::Invalid(_)
            | ExprKind::Skipped => Vec::new(),
        }
    }
}

impl Plus {
    /// The expressions and the statements directly within it.
    pub fn parts(&self) -> (Vec<&Expr>, Vec<&Self>) {
        match &self.kind {
            PlusKind::Compound(all) => (Vec::new(), all.iter().collect()),
            PlusKind::Temporary(names) => (names.iter().flat_map(|it| &it.1).collect(), Vec::new()),
            PlusKind::Assign(_, indices, value) => {
                (indices.iter().chain([value]).collect(), Vec::new())
            }
            PlusKind::Call(call) => (vec![call], Vec::new()),
            PlusKind::If(test, then, otherwise) => {
                (vec![test], [&**then].into_iter().chain(otherwise.as_deref()).collect())
            }
            PlusKind::While(test, body) => (vec![test], vec![body]),
            PlusKind::Labelled(_, inner) => (Vec::new(), vec![inner]),
            PlusKind::Return(value) => (value.iter().collect(), Vec::new()),
            PlusKind::Goto(_) | PlusKind::Empty | PlusKind::Unreadable => Default::default(),
        }
    }
}
