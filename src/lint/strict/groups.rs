//! The combinations of operands that ALTER, REMOVE, SCAN and UNLINK refuse in the originals.

use super::Critic;
use crate::language::{OperandEntry, Verb};
use crate::syntax::Statement;
use crate::text::{Text, text};

impl Critic<'_> {
    pub(super) fn groups(&mut self) {
        let original = self.program.dialect.title();
        for it in self.statements.clone() {
            if let Some(rule) = broken_rule(it) {
                let message = text!(
                    "{original} refuses this combination of operands of {verb}",
                    original,
                    verb = it.verb.name()
                );
                self.refuse(it.span, message, rule);
            }
        }
    }
}

fn broken_rule(it: &Statement) -> Option<Text> {
    let has = |at: usize| it.operand(at).is_some();
    // The operand that names the attribute to be tested. The next is what it is compared with.
    let at = match it.verb {
        Verb::Alter => 4,
        Verb::Remove | Verb::Unlink => 3,
        Verb::Scan => 1,
        _ => return None,
    };
    let [attribute, value] = [at, at + 1].map(OperandEntry::letter);
    let is_extreme = matches!(it.operator, Some("MIN" | "MAX"));
    Some(match it.verb {
        Verb::Remove if has(2) && (it.operator.is_some() || has(1) || has(3) || has(4)) => {
            text!(
                "with operand C, which means a numeric group, leave out the operator and operands B, D and E"
            )
        }
        Verb::Unlink
            if it.keyword(at) == Some("BACK") && (it.operator.is_some() || has(at + 1)) =>
        {
            text!("with BACK, leave out the operator and operand E")
        }
        _ if is_extreme && (!has(at) || has(at + 1)) => {
            text!(
                "with MIN or MAX, give operand {attribute} and leave out {value}",
                attribute,
                value
            )
        }
        _ if has(at + 1) && !has(at) => {
            text!("operand {value} needs operand {attribute}", value, attribute)
        }
        Verb::Alter | Verb::Remove if has(at) && !has(at + 1) && !is_extreme => {
            text!("operand {attribute} needs operand {value}, or MIN or MAX", attribute, value)
        }
        _ => return None,
    })
}
