//! Sorts the equations so that each follows those it uses, or names the loop that prevents it.

use super::names::{Names, Slot};
use super::structure::{Node, Structure};
use crate::diagnostic::Diagnostic;
use crate::text::{Text, abridged, text};

/// No more of a loop's variables than this are named.
const MOST_NAMED: usize = 8;

#[derive(Clone, Copy)]
enum Mark {
    Unseen,
    OnPath,
    Placed(usize),
}

/// An integrator's output uses only its initial condition, and so breaks any other loop.
pub fn sort(structure: &mut Structure, names: &Names) -> Result<(), Diagnostic> {
    let mut uses = vec![Vec::new(); structure.slots];
    structure.equations.iter().for_each(|it| collect(&it.value, &mut uses[it.slot]));
    let (mut marks, mut placed) = (vec![Mark::Unseen; structure.slots], 0..);
    // Depth first, with a stack of its own, since a chain of equations may be of any length.
    for root in 0..structure.slots {
        let mut path = Vec::from_iter(matches!(marks[root], Mark::Unseen).then_some(root));
        while let Some(&slot) = path.last() {
            marks[slot] = Mark::OnPath;
            match uses[slot].pop().map(|used| (used, marks[used])) {
                Some((used, Mark::Unseen)) => path.push(used),
                Some((used, Mark::OnPath)) => {
                    let start = path.iter().position(|&it| it == used).unwrap_or(0);
                    return Err(diagnose(&path[start..], structure, names));
                }
                Some((_, Mark::Placed(_))) => {}
                None => {
                    marks[slot] = Mark::Placed(placed.next().unwrap_or(0));
                    path.pop();
                }
            }
        }
    }
    structure
        .equations
        .sort_by_key(|it| if let Mark::Placed(at) = marks[it.slot] { at } else { 0 });
    Ok(())
}

fn collect(node: &Node, slots: &mut Vec<Slot>) {
    match node {
        Node::Number(_) => {}
        Node::Slot(slot) => slots.push(*slot),
        Node::Call(call) => call.arguments.iter().for_each(|it| collect(it, slots)),
    }
}

fn diagnose(cycle: &[Slot], structure: &Structure, names: &Names) -> Diagnostic {
    let named = cycle.iter().filter_map(|&it| Some((names.spelling(it)?, names.definition(it)?)));
    let named: Vec<_> = named.collect();
    let mut chain = abridged(named.iter().map(|(name, _)| format!("`{name}`")), MOST_NAMED);
    chain.extend(chain.first().cloned());
    let links = chain.into_iter().map(Text::verbatim).rev();
    let chain = links.reduce(|rest, name| text!("{name} needs {rest}", name, rest));
    let chain = chain.unwrap_or_else(|| Text::verbatim(""));
    let mut error = Diagnostic::error("algebraic-loop", text!("algebraic loop: {chain}", chain));
    for (index, &(_, span)) in named.iter().enumerate().take(MOST_NAMED) {
        let caption = text!("needs `{name}`", name = named[(index + 1) % named.len()].0);
        error =
            if index == 0 { error.at(span).caption(caption) } else { error.related(span, caption) };
    }
    match structure.integrals.iter().any(|it| cycle.contains(&it.output)) {
        true => {
            error.hint(text!("the loop passes an initial condition: give that a value of its own"))
        }
        false => error.hint(text!(
            "solve these equations for one variable, or put INTGRL or REALPL in the loop"
        )),
    }
}
